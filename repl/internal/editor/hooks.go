package editor

// Hooks tell the editor about the language. Any of them may be nil. They run
// on the goroutine that called Read, and Prompt, Highlight and Hint run for
// each key. What they return is shown with control characters escaped, and
// offsets that are out of range do no harm.
type Hooks struct {
	// Prompt gives the plain text before the first line and before the others.
	Prompt func(Draft) (first, continuation string)

	// Whole says whether Enter submits the text or starts another line. To wait
	// for a possible "else", answer false until the text's last line is blank.
	// When Enter is pressed above the last line, the text that Whole sees has
	// such a line added. Without this hook every text is whole.
	Whole func(Draft) bool

	// Indent gives the number of spaces for the cursor's line, which starts at
	// lineStart and is never the first. It is asked for a new line, and as the
	// line's first word is typed: the line moves whenever the answer changes,
	// so "do" can dedent and "double" indent again.
	Indent func(d Draft, lineStart int) int

	// Highlight gives the styles of the text; of two that overlap, the later
	// wins. It is not called without colour.
	Highlight func(Draft) []Span

	// Complete gives the candidates that could replace Text[start:Cursor], in
	// the order of the menu. They need not begin with what they replace.
	Complete func(Draft) (start int, candidates []Candidate)

	// Hint gives a line to show dimly below the entry, or "".
	Hint func(Draft) string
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

// withDefaults fills in the hooks that are nil.
func (h Hooks) withDefaults() Hooks {
	if h.Prompt == nil {
		h.Prompt = func(Draft) (string, string) { return "> ", "  " }
	}
	if h.Whole == nil {
		h.Whole = func(Draft) bool { return true }
	}
	if h.Indent == nil {
		h.Indent = func(Draft, int) int { return 0 }
	}
	if h.Highlight == nil {
		h.Highlight = func(Draft) []Span { return nil }
	}
	if h.Complete == nil {
		h.Complete = func(Draft) (int, []Candidate) { return 0, nil }
	}
	if h.Hint == nil {
		h.Hint = func(Draft) string { return "" }
	}
	return h
}
