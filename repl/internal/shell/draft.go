package shell

import (
	"context"
	"slices"
	"strings"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/source"
)

// A Draft is an entry while it is being written in an editor. Any of its lines
// can still change, so each question is answered from the text alone.
type Draft struct {
	Text string
	// Cursor is a byte offset in Text.
	Cursor   int
	Language syntax.Language
	// Pasted says that some of the text was pasted.
	Pasted bool
}

// IsComplete reports whether Enter should submit the draft, and not start another line.
func (d Draft) IsComplete() bool {
	if isCommand(d.Text) || d.mixesCommands() || d.leavesIf() {
		return true
	}
	parsed := parseEntry(d.Text, d.Language)
	_, lastLine := cutLastLine(d.Text)
	typedOnOneLine := !d.Pasted && lastLine == d.Text
	waits := parsed.AwaitsElse && !typedOnOneLine && !isBlank(lastLine)
	return !parsed.Incomplete && !waits
}

// mixesCommands reports whether the draft is several entries of which some are commands, as a paste may be.
func (d Draft) mixesCommands() bool {
	lines := strings.Split(d.Text, "\n")
	if len(lines) == 1 || !slices.ContainsFunc(lines, isCommand) {
		return false
	}
	return parseEntry(d.Text, d.Language).Program == nil // else the colon is code, or in a string
}

// leavesIf reports whether the last line was typed after an if of several lines, and does not continue it.
func (d Draft) leavesIf() bool {
	before, lastLine := cutLastLine(d.Text)
	if d.Pasted || !strings.Contains(before, "\n") || syntax.StartsWithElse(lastLine, d.Language) {
		return false
	}
	return parseEntry(before, d.Language).AwaitsElse
}

// FirstEnd finds the first line end, from the cursor on, at which the draft could be whole.
// It takes one pass, where asking IsComplete after each line would take a pass for each.
func (d Draft) FirstEnd() int {
	if isCommand(d.Text) {
		return d.Cursor
	}
	parser := syntax.NewLineParser(d.Language)
	start := 0
	waited := false
	for line := range strings.Lines(d.Text) {
		end := start + len(strings.TrimSuffix(line, "\n"))
		progress, _ := parser.Add(context.Background(), source.Normalize(line)) // it fails only with its context
		waits := progress.AwaitsElse && start > 0 && !isBlank(line)
		leavesIf := waited && !d.Pasted && !syntax.StartsWithElse(line, d.Language)
		if end >= d.Cursor && (leavesIf || !progress.Incomplete && !waits) {
			return end
		}
		start += len(line)
		waited = waits
	}
	return len(d.Text)
}

// Indent returns the number of spaces for the line that starts at an offset:
// one step more than the line of the innermost open bracket has.
func (d Draft) Indent(lineStart int) int {
	const step = 4
	before := d.Text[:lineStart]
	var open []syntax.Token
	for token := range syntax.Tokens(before, d.Language) {
		switch {
		case token.Unfinished: // spaces would become part of the string or comment
			return 0
		case token.Nesting > 0:
			open = append(open, token)
		case token.Nesting < 0 && len(open) > 0:
			open = open[:len(open)-1]
		}
	}
	line, _, _ := strings.Cut(d.Text[lineStart:], "\n")
	first := firstToken(line, d.Language)
	if len(open) == 0 {
		if first.Nesting == 0 && parseEntry(before, d.Language).Incomplete {
			return step // a body without braces, or the rest of an expression
		}
		return 0
	}
	_, opening := cutLastLine(before[:open[len(open)-1].Start])
	spaces := len(opening) - len(strings.TrimLeft(opening, " "))
	if first.Nesting < 0 {
		return spaces
	}
	return spaces + step
}

// Submit runs a draft that is whole, and adds it to the history. If its last
// line only began another entry, the result is the start of the next draft.
func (sh *Shell) Submit(d Draft) (next string) {
	sh.ended = false
	if !d.leavesIf() {
		sh.submit(d)
		return ""
	}
	before, lastLine := cutLastLine(d.Text)
	sh.submit(Draft{Text: before, Language: d.Language})

	rest := Draft{Text: strings.TrimSpace(lastLine), Language: d.Language}
	if rest.IsComplete() {
		sh.submit(rest)
		return ""
	}
	rest.Text += "\n"
	return rest.Text + strings.Repeat(" ", rest.Indent(len(rest.Text)))
}

func (sh *Shell) submit(d Draft) {
	if isBlank(d.Text) || sh.ended {
		return
	}
	entry := interp.Entry{Text: d.Text, Language: d.Language}
	sh.Remember(entry)
	if d.mixesCommands() {
		sh.DoAll(d.Text)
	} else {
		sh.Do(entry)
	}
}

func parseEntry(text string, language syntax.Language) syntax.Result {
	return syntax.Parse(fileOf(text), language, syntax.Entry)
}

func fileOf(text string) *source.File { return &source.File{Text: source.Normalize(text)} }

// cutLastLine parts a text at its last line end, which is in neither part.
func cutLastLine(text string) (before, lastLine string) {
	end := strings.LastIndexByte(text, '\n')
	return text[:max(end, 0)], text[end+1:]
}

// firstToken returns the zero Token if the text has none.
func firstToken(text string, language syntax.Language) syntax.Token {
	for token := range syntax.Tokens(text, language) {
		return token
	}
	return syntax.Token{}
}
