package shell

import (
	"embed"
	"slices"
	"strings"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
)

// pages has a screenful for each language, and one on the keys.
//
//go:embed help/*.txt
var pages embed.FS

func (sh *Shell) help(topic string) error {
	replies := sh.helpOn(topic)
	if len(replies) > 0 {
		sh.show(replies...)
		return nil
	}
	help := diag.M("see-help")
	if near := diag.Nearest(topic, slices.Values(sh.topics())); near != "" {
		help = diag.M("did-you-mean", near)
	}
	return failure(diag.M("unknown-topic", topic), help)
}

// helpOn returns all that is known on a topic. One word may name a function, and a page or a command too.
func (sh *Shell) helpOn(topic string) []Reply {
	switch topic {
	case "":
		return overview()
	case "library":
		return []Reply{libraryTable(sh.Language())}
	}
	replies := sh.describeBuiltin(topic)
	isBuiltin := len(replies) > 0
	if page, err := pages.ReadFile("help/" + strings.ToLower(topic) + ".txt"); err == nil {
		if isBuiltin {
			replies = append(replies, Line{})
		}
		return append(replies, Page{Text: string(page)})
	}
	c := findCommand(strings.TrimPrefix(topic, ":"))
	if c != nil && (!isBuiltin || c.name == topic) { // a function's name counts for more than a command's prefix
		replies = append(replies, helpSection(c.usage(), c.summary))
	}
	return replies
}

// topics returns what :help knows of, besides commands and languages.
func (sh *Shell) topics() []string {
	topics := []string{"keys", "library"}
	for _, b := range interp.Builtins(sh.Language()) {
		topics = append(topics, b.Name)
	}
	slices.Sort(topics)
	return slices.Compact(topics)
}

func overview() []Reply {
	table := Table{Columns: []string{"command", "what it does"}}
	for _, c := range commands {
		table.Rows = append(table.Rows, Row{Cells: []Cell{{c.usage(), NameRole}, {c.summary, DescriptionRole}}})
	}
	more := "\nA unique prefix of a command is enough. Other topics: library, keys,\n" +
		strings.Join(languageNames(), ", ") + ".\n"
	return []Reply{table, Page{Text: more}}
}

// libraryTable lists a language's built-ins by their groups.
func libraryTable(language syntax.Language) Table {
	var groups []string
	names := map[string][]string{}
	for _, b := range interp.Builtins(language) {
		if names[b.Group] == nil {
			groups = append(groups, b.Group)
		}
		if !slices.Contains(names[b.Group], b.Name) { // it may have several signatures
			names[b.Group] = append(names[b.Group], b.Name)
		}
	}
	table := Table{Columns: []string{"group", "functions"}}
	for _, group := range groups {
		functions := strings.Join(names[group], " ")
		table.Rows = append(table.Rows, Row{Cells: []Cell{{group, NameRole}, {functions, WordsRole}}})
	}
	return table
}

// describeBuiltin returns the help on a built-in of the session's language or else of another, if there is one.
func (sh *Shell) describeBuiltin(name string) (replies []Reply) {
	for _, language := range append([]syntax.Language{sh.Language()}, syntax.Languages()...) {
		for _, b := range interp.Builtins(language) {
			if b.Name == name {
				replies = append(replies, helpSection(b.Signature, b.Doc))
			}
		}
		if len(replies) == 0 {
			continue
		}
		if language != sh.Language() {
			replies = append(replies, Line{"It is built into " + language.String() + ".", NoteRole})
		}
		return replies
	}
	return nil
}

func helpSection(usage, description string) Section {
	section := Section{Title: Line{usage, NameRole}}
	if description != "" {
		section.Body = []Reply{Line{Text: description}}
	}
	return section
}
