package repl

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"penta/repl/internal/editor"
	"penta/syntax"
)

func (sh *shell) complete(d editor.Draft) (int, []editor.Candidate) {
	before := d.Text[:d.Cursor]
	start := codeStart(before)
	if strings.TrimSpace(before) == ":" || start > 0 && !strings.Contains(strings.TrimSpace(before), " ") && !strings.HasSuffix(before, " ") {
		colon := strings.IndexByte(before, ':')
		return colon, starting(before[colon:], commandCandidates(":"))
	}
	if start > len(before) {
		name, argument := splitCommand(before)
		return len(before) - len(argument), starting(argument, sh.arguments(name, argument))
	}
	code, language := before[start:], sh.languageOf(d.Tag)
	head := strings.TrimRightFunc(code, syntax.IsNamePart)
	word := code[len(head):]
	if isInText(code, language) || word != "" && unicode.IsDigit([]rune(word)[0]) {
		return 0, nil
	}
	var candidates []editor.Candidate
	for _, c := range sh.session.Complete(head, language) {
		candidates = append(candidates, editor.Candidate{Text: c.Name, Detail: c.Type})
	}
	if afterPoint := strings.HasSuffix(head, ".") && !strings.HasSuffix(head, ".."); !afterPoint || language == syntax.Polang {
		for _, keyword := range language.Keywords() {
			candidates = append(candidates, editor.Candidate{Text: keyword, Detail: "keyword"})
		}
	}
	return start + len(head), starting(word, candidates)
}

// isInText reports whether code ends inside a string or a comment.
func isInText(code string, language syntax.Language) bool {
	var last syntax.Token
	for last = range syntax.Tokens(code, language) {
	}
	return last.Unfinished && last.Start < last.End || last.Kind == syntax.Comment && last.End == len(code) && !strings.HasSuffix(code, "*/")
}

// starting keeps the candidates that start with a word, whatever their accents.
func starting(word string, candidates []editor.Candidate) []editor.Candidate {
	word = unaccented(word)
	return slices.DeleteFunc(candidates, func(c editor.Candidate) bool { return !strings.HasPrefix(unaccented(c.Text), word) })
}

func unaccented(word string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return cmp.Or(map[rune]rune{'ł': 'l', 'Ł': 'L'}[r], r)
	}, norm.NFD.String(word))
}

func commandCandidates(prefix string) (candidates []editor.Candidate) {
	for _, c := range commands() {
		candidates = append(candidates, editor.Candidate{Text: prefix + c.name, Detail: c.summary})
	}
	return candidates
}

// arguments returns what a command could be given.
func (sh *shell) arguments(command, typed string) (candidates []editor.Candidate) {
	c, _ := findCommand(command)
	if c == nil {
		return nil
	}
	if c.takes&takesTopic != 0 {
		candidates = commandCandidates("")
		for _, topic := range sh.topics() {
			candidates = append(candidates, editor.Candidate{Text: topic})
		}
	}
	if c.takes&takesLanguage != 0 {
		for _, language := range syntax.Languages() {
			candidates = append(candidates, editor.Candidate{Text: language.String()})
		}
	}
	if c.takes&takesName != 0 {
		for _, n := range sh.session.Names() {
			candidates = append(candidates, editor.Candidate{Text: n.Name, Detail: n.Type})
		}
	}
	if c.takes&takesBreakpoint != 0 {
		for _, b := range sh.session.Breakpoints() {
			candidates = append(candidates, editor.Candidate{Text: strconv.Itoa(b.ID), Detail: b.String()})
		}
	}
	if c.takes&takesPath != 0 {
		candidates = append(candidates, paths(typed)...)
	}
	return candidates
}

func paths(typed string) (candidates []editor.Candidate) {
	quote := typed[:len(typed)-len(strings.TrimLeft(typed, `"'`))]
	folder, name := filepath.Split(typed[len(quote):])
	entries, _ := os.ReadDir(cmp.Or(expandHome(folder), ".")) // no folder, no candidates
	for _, entry := range entries {
		path := folder + entry.Name()
		if info, err := os.Stat(expandHome(path)); err == nil && info.IsDir() {
			path += string(filepath.Separator)
		} else {
			path += quote
		}
		if name != "" || !strings.HasPrefix(entry.Name(), ".") {
			candidates = append(candidates, editor.Candidate{Text: quote + path})
		}
	}
	return candidates
}

// hint gives the signature of the call that the cursor is in, or how a command is used.
func (sh *shell) hint(d editor.Draft) string {
	const longest = 1 << 15 // beyond this, checking at each key would be felt
	before := d.Text[:d.Cursor]
	start := codeStart(before)
	if start > len(before) {
		if name, argument := splitCommand(before); argument == "" && strings.HasSuffix(before, " ") {
			if c, _ := findCommand(name); c != nil {
				return c.usage() + "  " + c.summary
			}
		}
		return ""
	}
	code, language := before[start:], sh.languageOf(d.Tag)
	callee, ok := calleeAt(code, language)
	if !ok || len(code) > longest {
		return ""
	}
	for _, c := range sh.session.Complete(code[:callee.Start], language) {
		if c.Name == code[callee.Start:callee.End] {
			return strings.Join(c.Signatures, "  |  ")
		}
	}
	return ""
}

// calleeAt returns the name before the innermost open parenthesis or, as tkom calls, after a last arrow.
func calleeAt(code string, language syntax.Language) (callee syntax.Token, ok bool) {
	var open []syntax.Token
	var previous, beforeThat syntax.Token
	for t := range syntax.Tokens(code, language) {
		switch {
		case t.Nesting > 0 && code[t.Start] == '(' && previous.Kind == syntax.Name:
			open = append(open, previous)
		case t.Nesting > 0:
			open = append(open, syntax.Token{})
		case t.Nesting < 0 && len(open) > 0:
			open = open[:len(open)-1]
		}
		previous, beforeThat = t, previous
	}
	if language == syntax.Tkom {
		return previous, previous.Kind == syntax.Name && strings.HasPrefix(code[beforeThat.Start:], "->")
	}
	if len(open) > 0 {
		callee = open[len(open)-1]
	}
	return callee, callee.End > 0
}
