package repl

import (
	"embed"
	"slices"
	"strings"

	"github.com/fatih/color"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
)

// pages has a screenful for each language, and one on the keys.
//
//go:embed help/*.txt
var pages embed.FS

func (sh *shell) help(topic string) {
	if topic == "" {
		sh.overview()
		return
	}
	found := sh.describeBuiltin(topic)
	if page, err := pages.ReadFile("help/" + strings.ToLower(topic) + ".txt"); err == nil {
		if found { // keys is a function too
			sh.say("")
		}
		sh.sayCode("", "", string(page))
		return
	}
	c, _ := findCommand(strings.TrimPrefix(topic, ":"))
	switch {
	case topic == "library":
		sh.library()
	case c != nil && (!found || c.name == topic):
		sh.say(sh.paint.Paint(c.usage(), color.Bold))
		sh.say("    " + c.summary)
	case found:
	case diag.Nearest(topic, slices.Values(sh.topics())) != "":
		sh.fail(diag.M("unknown-topic", topic), diag.M("did-you-mean", diag.Nearest(topic, slices.Values(sh.topics()))))
	default:
		sh.fail(diag.M("unknown-topic", topic), diag.M("see-help"))
	}
}

func (sh *shell) overview() {
	var rows [][]cell
	for _, c := range commands() {
		rows = append(rows, []cell{tonedCell(c.usage(), color.Bold), plainCell(" " + c.summary)})
	}
	sh.table("", rows)
	sh.say("")
	sh.say("A unique prefix of a command is enough. Other topics: library, keys,")
	sh.say("penta, tkom, stud, tpj, aspecto, polang.")
}

// topics returns what :help knows of, besides commands and languages.
func (sh *shell) topics() []string {
	topics := []string{"keys", "library"}
	for _, b := range interp.Builtins(sh.session.Language) {
		topics = append(topics, b.Name)
	}
	slices.Sort(topics)
	return slices.Compact(topics)
}

func (sh *shell) library() {
	var groups []string
	names := map[string][]string{}
	for _, b := range interp.Builtins(sh.session.Language) {
		if names[b.Group] == nil {
			groups = append(groups, b.Group)
		}
		if !slices.Contains(names[b.Group], b.Name) {
			names[b.Group] = append(names[b.Group], b.Name)
		}
	}
	var rows [][]cell
	for _, group := range groups {
		for line := range slices.Chunk(names[group], 7) {
			rows, group = append(rows, []cell{tonedCell(group, color.Bold), plainCell(strings.Join(line, " "))}), ""
		}
	}
	sh.table("", rows)
}

// describeBuiltin shows a built-in of the session's language or else of another, and reports whether there is one.
func (sh *shell) describeBuiltin(name string) bool {
	for _, language := range append([]syntax.Language{sh.session.Language}, syntax.Languages()...) {
		found := slices.DeleteFunc(interp.Builtins(language), func(b interp.Builtin) bool { return b.Name != name })
		for _, b := range found {
			if sh.say(sh.paint.Paint(b.Signature, color.Bold)); b.Doc != "" {
				sh.say("    " + b.Doc)
			}
		}
		if len(found) > 0 {
			if language != sh.session.Language {
				sh.say(sh.dim("It is built into " + language.String() + "."))
			}
			return true
		}
	}
	return false
}
