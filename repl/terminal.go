package repl

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"penta/interp"
	"penta/repl/internal/editor"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// readTerminal runs the entries that are written in the editor. It reports whether the editor could be opened.
func (sh *shell) readTerminal() bool {
	var err error
	if sh.editor, err = sh.keyboard.open(); err != nil {
		sh.warn(diag.MessageOf(err))
		sh.Editor = false
		return false
	}
	for _, entry := range sh.history.Entries() {
		sh.editor.Remember(entry.Text, entry.Language)
	}
	// A fault of the editor's own is survived, but one that comes back each time would never end.
	const mostFaults = 3
	carried := ""
	for faults := 0; !sh.quitting; {
		written, err := sh.readDraft(carried)
		carried = ""
		switch {
		case err == errEditorFault:
			faults++
			if faults == mostFaults {
				sh.quitWith(statusError)
			}
			continue
		case err == nil:
			carried = sh.runWritten(written)
		case err == io.EOF:
			sh.quitting = true
		case !errors.Is(err, editor.ErrInterrupted):
			sh.fail(diag.M("cannot-read", "<stdin>").Because(diag.MessageOf(err)))
			sh.quitWith(StatusUsage)
		}
		faults = 0
	}
	return true
}

var errEditorFault = errors.New("the editor panicked")

// readDraft lets the user write an entry, which starts with the given text.
// The first fault in a hook is reported afterwards, when the screen is free.
func (sh *shell) readDraft(start string) (written editor.Entry, err error) {
	defer sh.survive(func() { err = errEditorFault })
	var fault string
	hooks := editor.Hooks{
		Prompt:     func(d editor.Draft) (string, string) { return sh.prompt(sh.languageOf(d.Tag)) },
		IsComplete: sh.whole,
		FirstEnd:   sh.firstEnd,
		Indent:     sh.indent,
		Highlight:  sh.highlight,
		Complete:   sh.complete,
		Hint:       sh.hint,
		Panicked:   func(cause string) { fault = cmp.Or(fault, cause) },
	}
	sh.out.midLine = false // the editor starts on a fresh line by itself
	sh.keyboard.question = nil
	written, err = sh.editor.Read(editor.Request{Text: start, Tag: sh.session.Language.String(), Hooks: hooks})
	if fault != "" {
		sh.warn(diag.M("fault-while-editing", fault))
	}
	return written, err
}

// runWritten runs what was written in the editor. It returns the start of the next entry, if that came with it.
func (sh *shell) runWritten(written editor.Entry) (carried string) {
	defer sh.survive(func() { sh.editor.Remember(written.Text, written.Tag) })
	language, text := sh.languageOf(written.Tag), written.Text
	if before, next, ok := afterIf(text, language); ok && !written.Pasted {
		sh.submit(before, language)
		text = strings.TrimSpace(next)
		if !sh.whole(editor.Draft{Text: text, Tag: written.Tag}) {
			text += "\n"
			return text + strings.Repeat(" ", sh.indent(editor.Draft{Text: text, Tag: written.Tag}, len(text)))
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
	if !strings.Contains(before, "\n") || syntax.StartsWithElse(last, language) {
		return before, last, false
	}
	return before, last, parseEntry(before, language).AwaitsElse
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

// firstEnd finds, in one pass, the first line end from the cursor on at which whole could agree.
func (sh *shell) firstEnd(d editor.Draft) int {
	if isCommand(d.Text) {
		return d.Cursor
	}
	language := sh.languageOf(d.Tag)
	parser := syntax.NewLineParser(language)
	start, waited := 0, false
	for line := range strings.Lines(d.Text) {
		end := start + len(strings.TrimSuffix(line, "\n"))
		progress, _ := parser.Add(context.Background(), source.Normalize(line)) // it fails only with its context
		waits := progress.AwaitsElse && start > 0 && strings.TrimSpace(line) != ""
		leavesIf := waited && !d.Pasted && !syntax.StartsWithElse(line, language)
		if end >= d.Cursor && (leavesIf || !progress.Incomplete && !waits) {
			return end
		}
		start += len(line)
		waited = waits
	}
	return len(d.Text)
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
