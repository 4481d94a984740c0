package editor

import (
	"fmt"
	"strings"
)

// Hooks tell the editor about the language. Any of them may be nil. They run
// on the goroutine that called Read, and Prompt, Highlight and Hint run for
// each key. What they return is shown with control characters escaped, and
// offsets that are out of range do no harm. Neither does a panic: editing goes
// on without that answer.
type Hooks struct {
	// Prompt gives the plain text before the first line and before the others.
	Prompt func(Draft) (first, continuation string)

	// IsComplete says whether Enter submits the text or starts another line. To
	// wait for a possible "else", answer false until the text's last line is blank.
	// When Enter is pressed above the last line, the text that the hook sees has
	// such a line added. Without this hook every text is complete.
	IsComplete func(Draft) bool

	// FirstEnd saves asking IsComplete after each line of a long paste, which
	// starts at the cursor. It gives the first line end from there on where
	// the text could be complete. Too early an answer only costs time.
	FirstEnd func(Draft) int

	// Indent gives the number of spaces for the cursor's line, which starts at
	// lineStart and is never the first. It is asked for a new line, and as the
	// line's first word is typed: the line moves whenever the answer changes,
	// so "do" can dedent and "double" indent again.
	Indent func(d Draft, lineStart int) int

	// Highlight gives the styles of the text; of two that overlap, the later
	// wins. It is not called without colour.
	Highlight func(Draft) []Span

	// Complete gives the candidates that could replace Text[start:Cursor], in
	// the order of the menu. They need not begin with what they replace. The
	// editor sees to the part of the word that is after the cursor.
	Complete func(Draft) (start int, candidates []Candidate)

	// Hint gives a line to show dimly below the entry, or "".
	Hint func(Draft) string

	// Panicked is told of each panic in another hook. It must not write to the terminal.
	Panicked func(cause string)
}

// A Draft is an entry while it is being written.
type Draft struct {
	Text string
	// Cursor is a byte offset in Text.
	Cursor int
	// Tag and Pasted are what the Entry would have if it were submitted now.
	Tag    string
	Pasted bool
}

// A Span gives a style to the bytes Start to End (exclusive) of a draft.
type Span struct {
	Start, End int
	Style      Style
}

// A Candidate is one way to complete a word.
type Candidate struct {
	Text string
	// Detail, such as a type, stands beside the text in the menu.
	Detail string
}

// guarded returns hooks that are never nil and never panic. Each starts with
// a default answer, which stands unless the caller's hook returns.
func (h Hooks) guarded() Hooks {
	try := func(present bool, call func()) {
		defer func() {
			cause := recover()
			if cause != nil && h.Panicked != nil {
				h.Panicked(fmt.Sprint(cause))
			}
		}()
		if present {
			call()
		}
	}
	return Hooks{
		Prompt: func(d Draft) (first, continuation string) {
			first = "> "
			continuation = "  "
			try(h.Prompt != nil, func() { first, continuation = h.Prompt(d) })
			return first, continuation
		},
		IsComplete: func(d Draft) bool {
			// With no answer, the user can both go on and finish: a blank line submits.
			lastLine := d.Text[lineStart(d.Text, len(d.Text)):]
			complete := h.IsComplete == nil || strings.TrimSpace(lastLine) == ""
			try(h.IsComplete != nil, func() { complete = h.IsComplete(d) })
			return complete
		},
		FirstEnd: func(d Draft) int {
			end := lineEnd(d.Text, d.Cursor)
			try(h.FirstEnd != nil, func() { end = h.FirstEnd(d) })
			return end
		},
		Indent: func(d Draft, lineStart int) int {
			width := indentEnd(d.Text, lineStart) - lineStart // the line stays where it is
			try(h.Indent != nil, func() { width = h.Indent(d, lineStart) })
			return width
		},
		Highlight: func(d Draft) (spans []Span) {
			try(h.Highlight != nil, func() { spans = h.Highlight(d) })
			return spans
		},
		Complete: func(d Draft) (start int, candidates []Candidate) {
			try(h.Complete != nil, func() { start, candidates = h.Complete(d) })
			return start, candidates
		},
		Hint: func(d Draft) (hint string) {
			try(h.Hint != nil, func() { hint = h.Hint(d) })
			return hint
		},
	}
}
