package repl

import (
	"errors"
	"io"
	"slices"
	"strings"

	"penta/interp"
	"penta/repl/internal/editor"
	"penta/syntax"
	"penta/syntax/diag"
)

// readTerminal runs the entries that are written in the editor. It reports whether the editor could be opened.
func (sh *shell) readTerminal() bool {
	var err error
	if sh.editor, err = editor.Open(editor.Options{Color: sh.Color}); err != nil {
		sh.warn(diag.MessageOf(err))
		return false
	}
	defer sh.editor.Close()
	for _, entry := range sh.history.Entries() {
		sh.editor.Remember(entry.Text, entry.Language)
	}
	for carried := ""; !sh.quitting; {
		carried = sh.readEntry(carried)
	}
	return true
}

// readEntry reads and runs one entry, which starts with the given text. It returns the start of the next one.
func (sh *shell) readEntry(start string) (carried string) {
	defer sh.survive(func() {})
	hooks := editor.Hooks{
		Prompt: func(d editor.Draft) (string, string) { return sh.prompt(sh.languageOf(d.Tag)) },
		Whole:  sh.whole, Indent: sh.indent, Highlight: sh.highlight, Complete: sh.complete, Hint: sh.hint,
	}
	sh.out.midLine = false // the editor starts on a fresh line by itself
	written, err := sh.editor.Read(editor.Request{Text: start, Tag: sh.session.Language.String(), Hooks: hooks})
	if err != nil {
		if sh.quitting = !errors.Is(err, editor.ErrInterrupted); sh.quitting && err != io.EOF {
			sh.fail(diag.MessageOf(err))
		}
		return ""
	}
	language, text := sh.languageOf(written.Tag), written.Text
	if before, next, ok := afterIf(text, language); ok && !written.Pasted {
		sh.submit(before, language)
		if text = strings.TrimSpace(next); !sh.whole(editor.Draft{Text: text, Tag: written.Tag}) {
			return text + "\n" + strings.Repeat(" ", sh.indent(editor.Draft{Text: text + "\n", Tag: written.Tag}, len(text)+1))
		}
	}
	sh.submit(text, language)
	return ""
}

func (sh *shell) submit(text string, language syntax.Language) {
	if strings.TrimSpace(text) == "" || sh.quitting {
		return
	}
	sh.remember(text, language)
	if hasCommands(text, language) {
		sh.readPlain(&input{source: strings.NewReader(text)})
	} else {
		sh.handle(interp.Entry{Text: text, Language: language})
	}
}

// hasCommands reports whether a text of several lines, such as a paste, mixes entries and commands.
func hasCommands(text string, language syntax.Language) bool {
	lines := strings.Split(text, "\n")
	return len(lines) > 1 && slices.ContainsFunc(lines, isCommand) && parseEntry(text, language).Program == nil
}

// languageOf returns the language of a draft: the one that it was first written in.
func (sh *shell) languageOf(tag string) syntax.Language {
	if language, ok := syntax.LanguageNamed(tag); ok {
		return language
	}
	return sh.session.Language
}

// afterIf splits a text whose last line follows an if of several lines, and does not continue it.
func afterIf(text string, language syntax.Language) (before, last string, ok bool) {
	i := strings.LastIndexByte(text, '\n')
	before, last = text[:max(i, 0)], text[i+1:]
	return before, last, strings.Contains(before, "\n") && !syntax.StartsWithElse(last, language) && parseEntry(before, language).AwaitsElse
}

func (sh *shell) whole(d editor.Draft) bool {
	language := sh.languageOf(d.Tag)
	if isCommand(d.Text) || hasCommands(d.Text, language) {
		return true
	}
	if _, _, ok := afterIf(d.Text, language); ok && !d.Pasted {
		return true
	}
	state := parseEntry(d.Text, language)
	lastLine := d.Text[strings.LastIndexByte(d.Text, '\n')+1:]
	waits := state.AwaitsElse && (d.Pasted || lastLine != d.Text) && strings.TrimSpace(lastLine) != ""
	return !state.Incomplete && !waits
}

// indent puts a line one step further in than the line of the innermost open bracket.
func (sh *shell) indent(d editor.Draft, lineStart int) int {
	const step = 4
	language, before := sh.languageOf(d.Tag), d.Text[:lineStart]
	var open []int
	for token := range syntax.Tokens(before, language) {
		switch {
		case token.Unfinished:
			return 0
		case token.Nesting > 0:
			open = append(open, token.Start)
		case token.Nesting < 0 && len(open) > 0:
			open = open[:len(open)-1]
		}
	}
	line, _, _ := strings.Cut(d.Text[lineStart:], "\n")
	first := 0
	for token := range syntax.Tokens(line, language) {
		first = token.Nesting
		break
	}
	if len(open) == 0 {
		if first == 0 && parseEntry(before, language).Incomplete { // a body without braces, or the rest of an expression
			return step
		}
		return 0
	}
	opening := before[strings.LastIndexByte(before[:open[len(open)-1]], '\n')+1:]
	width := len(opening) - len(strings.TrimLeft(opening, " "))
	if first < 0 {
		return width
	}
	return width + step
}
