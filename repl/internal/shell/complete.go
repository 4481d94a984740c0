package shell

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"penta/syntax"
)

// A Candidate is one way to complete a word.
type Candidate struct {
	Text string
	// Detail tells candidates apart: it is a type, say, or what a command does.
	Detail string
}

// Complete returns what could replace the draft's text from start up to the cursor. Nothing is run.
func (sh *Shell) Complete(d Draft) (start int, candidates []Candidate) {
	before := d.Text[:d.Cursor]
	onlyColon := strings.TrimLeft(before, " \t") == ":"
	if onlyColon || isCommand(before) && commandNameEnd(before) == len(before) {
		colon := strings.IndexByte(before, ':')
		return colon, startingWith(before[colon:], commandCandidates(":"))
	}
	offset, hasCode := codeStart(before)
	if !hasCode {
		typed, candidates := sh.completeArgument(splitCommand(before))
		return len(before) - len(typed), candidates
	}
	start, candidates = sh.completeCode(d.Text[offset:], d.Cursor-offset, d.Language)
	return offset + start, candidates
}

func (sh *Shell) completeCode(code string, cursor int, language syntax.Language) (start int, candidates []Candidate) {
	before := code[:cursor]
	if text, ok := openText(before, language); ok {
		if text.Unfinished && wantsPath(code, text.Start, language) {
			return text.Start, literalPaths(before[text.Start:], language)
		}
		return 0, nil
	}
	head := strings.TrimRightFunc(before, syntax.IsNamePart)
	word := before[len(head):]
	if strings.IndexFunc(word, unicode.IsDigit) == 0 { // a number
		return 0, nil
	}
	for _, c := range sh.session.Complete(head, language) {
		candidates = append(candidates, Candidate{Text: c.Name, Detail: c.Type})
	}
	if !wantsMember(head, language) {
		for _, keyword := range language.Keywords() {
			candidates = append(candidates, Candidate{Text: keyword, Detail: "keyword"})
		}
	}
	return len(head), startingWith(word, candidates)
}

// wantsMember reports whether code ends in a point that is neither a range's nor the end of a statement.
func wantsMember(code string, language syntax.Language) bool {
	return strings.HasSuffix(code, ".") && !strings.HasSuffix(code, "..") && language.Notation().Terminator != "."
}

// openText returns the string or comment that code ends inside.
func openText(code string, language syntax.Language) (last syntax.Token, ok bool) {
	for t := range syntax.Tokens(code, language) {
		last = t
	}
	inComment := last.Kind == syntax.Comment && last.End == len(code) && !strings.HasSuffix(code, "*/")
	return last, last.Unfinished || inComment
}

// completeArgument returns the end of a command's argument that can be completed, and what could replace it.
func (sh *Shell) completeArgument(name, argument string) (typed string, candidates []Candidate) {
	c := findCommand(name)
	if c == nil {
		return "", nil
	}
	add := func(text, detail string) { candidates = append(candidates, Candidate{Text: text, Detail: detail}) }
	if c.takes&takesTopic != 0 {
		candidates = commandCandidates("")
		for _, topic := range sh.topics() {
			add(topic, "")
		}
	}
	if c.takes&takesLanguage != 0 {
		for _, language := range languageNames() {
			add(language, "")
		}
	}
	if c.takes&takesName != 0 {
		for _, n := range sh.session.Names() {
			add(n.Name, n.Type)
		}
	}
	if c.takes&takesBreakpoint != 0 {
		for _, b := range sh.session.Breakpoints() {
			add(strconv.Itoa(b.ID), b.String())
		}
	}
	typed = c.withoutFlag(argument)
	candidates = startingWith(typed, candidates)
	if c.takes&takesPath != 0 { // a path may be spelt otherwise than it was begun
		candidates = append(candidates, argumentPaths(typed)...)
	}
	return typed, candidates
}

func commandCandidates(prefix string) (candidates []Candidate) {
	for _, c := range commands {
		candidates = append(candidates, Candidate{Text: prefix + c.name, Detail: c.summary})
	}
	return candidates
}

// startingWith keeps the candidates that start with a word, whatever their accents.
func startingWith(word string, candidates []Candidate) []Candidate {
	word = unaccented(word)
	return slices.DeleteFunc(candidates, func(c Candidate) bool { return !strings.HasPrefix(unaccented(c.Text), word) })
}

// unstroked has the letters whose mark Unicode does not count as an accent.
var unstroked = map[rune]rune{'ł': 'l', 'Ł': 'L'}

func unaccented(word string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return cmp.Or(unstroked[r], r)
	}, norm.NFD.String(word))
}
