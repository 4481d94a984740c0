package repl

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"penta/repl/internal/editor"
	"penta/syntax"
)

func (sh *shell) complete(d editor.Draft) (start int, candidates []editor.Candidate) {
	before := d.Text[:d.Cursor]
	if isCommand(before) || strings.TrimLeft(before, " \t") == ":" {
		colon := strings.IndexByte(before, ':')
		name, argument := splitCommand(before)
		if colon+1+len(name) == len(before) {
			return colon, starting(before[colon:], commandCandidates(":"))
		}
		if codeStart(before) > len(before) {
			typed, candidates := sh.arguments(name, argument)
			return len(before) - len(typed), candidates
		}
	}
	offset := codeStart(before)
	start, candidates = sh.completeCode(d.Text[offset:], d.Cursor-offset, sh.languageOf(d.Tag))
	return offset + start, candidates
}

func (sh *shell) completeCode(code string, cursor int, language syntax.Language) (int, []editor.Candidate) {
	before := code[:cursor]
	if text, ok := openText(before, language); ok {
		if text.Unfinished && wantsPath(code, text.Start, language) {
			return text.Start, literalPaths(before[text.Start:], language)
		}
		return 0, nil
	}
	head := strings.TrimRightFunc(before, syntax.IsNamePart)
	word := before[len(head):]
	if strings.IndexFunc(word, unicode.IsDigit) == 0 {
		return 0, nil
	}
	var candidates []editor.Candidate
	for _, c := range sh.session.Complete(head, language) {
		candidates = append(candidates, editor.Candidate{Text: c.Name, Detail: c.Type})
	}
	afterPoint := strings.HasSuffix(head, ".") && !strings.HasSuffix(head, "..")
	if !afterPoint || language == syntax.Polang {
		for _, keyword := range language.Keywords() {
			candidates = append(candidates, editor.Candidate{Text: keyword, Detail: "keyword"})
		}
	}
	return len(head), starting(word, candidates)
}

// openText returns the string or comment that code ends inside.
func openText(code string, language syntax.Language) (last syntax.Token, ok bool) {
	for last = range syntax.Tokens(code, language) {
	}
	inComment := last.Kind == syntax.Comment && last.End == len(code) && !strings.HasSuffix(code, "*/")
	return last, last.Unfinished || inComment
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
		return cmp.Or(unstroked[r], r)
	}, norm.NFD.String(word))
}

// unstroked has the letters whose mark Unicode does not count as an accent.
var unstroked = map[rune]rune{'ł': 'l', 'Ł': 'L'}

func commandCandidates(prefix string) (candidates []editor.Candidate) {
	for _, c := range commands() {
		candidates = append(candidates, editor.Candidate{Text: prefix + c.name, Detail: c.summary})
	}
	return candidates
}

// arguments returns the end of a command's argument that can be completed, and what could replace it.
func (sh *shell) arguments(command, argument string) (typed string, candidates []editor.Candidate) {
	c, _ := findCommand(command)
	if c == nil {
		return "", nil
	}
	typed = c.withoutFlag(argument)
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
	candidates = starting(typed, candidates)
	if c.takes&takesPath != 0 {
		candidates = append(candidates, argumentPaths(typed)...)
	}
	return typed, candidates
}

// withoutFlag returns what follows the flag that an argument starts with, if the command has that flag.
func (c *command) withoutFlag(argument string) string {
	end := strings.IndexFunc(argument, unicode.IsSpace)
	if end < 0 || !strings.HasPrefix(c.argument, "["+argument[:end]+"]") || argument[0] != '-' {
		return argument
	}
	return strings.TrimLeftFunc(argument[end:], unicode.IsSpace)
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
