package editor

import (
	"context"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// A flood is more text at once than a person types: a paste without brackets. Key
// by key it would take time with the square of its length, as hooks read the whole
// draft. So it goes in as it is, in portions that grow with the draft.
const (
	floodLength = 1024
	// Into a long draft, where each key is dear, a short burst counts as a flood.
	longDraft, shortFloodLength = 4096, 16
	// floodPatience is how long a flood is given to go on.
	floodPatience = 10 * time.Millisecond
)

// takeFlood moves a portion of a flood into the draft, and reports whether there was one.
func (in *input) takeFlood(ctx context.Context, e *edit) bool {
	least := floodLength
	if len(e.Text) >= longDraft {
		least = shortFloodLength
	}
	if in.pasted != "" || e.menu != nil || e.search != nil || len(in.queue) < least || in.textLength(least) < least {
		return false
	}
	portion := floodLength + 3*len(e.Text)
	for len(in.queue) < portion && in.fillWithin(ctx, floodPatience) {
	}
	// A last CR stays, for the LF that may follow it.
	text := strings.TrimSuffix(string(in.queue[:in.textLength(portion)]), "\r")
	lines := strings.Split(lineEnds(text), "\n")
	rest := text
	for i, line := range lines[:e.pour(lines)] {
		if i > 0 {
			rest = strings.TrimPrefix(strings.TrimPrefix(rest, "\r"), "\n")
		}
		rest = rest[len(line):]
	}
	in.take(len(text) - len(rest))
	return true
}

// textLength measures the characters, tabs and line ends that start the queue, until it has enough.
func (in *input) textLength(enough int) int {
	n := 0
	for n < enough && n < len(in.queue) {
		r, size := utf8.DecodeRune(in.queue[n:])
		if r == utf8.RuneError && size == 1 || unicode.IsControl(r) && r != '\t' && r != '\r' && r != '\n' {
			break
		}
		n += size
	}
	return n
}

// atLineEnd reports whether the next key is Enter.
func (in *input) atLineEnd() bool {
	return len(in.queue) > 0 && (in.queue[0] == '\r' || in.queue[0] == '\n')
}

// pour inserts lines up to the first after which Enter could submit the entry.
// It returns how many went in, the last of them without its line end.
func (e *edit) pour(lines []string) int {
	e.goalColumn, e.cutting = -1, false
	text := strings.Join(lines, "\n")
	e.insertIndented(text)
	if e.Cursor < len(e.Text) {
		return len(lines) // the entry is being mended, and not about to be run
	}

	start := len(e.Text) - len(text)
	end := e.hooks.FirstEnd(Draft{Text: e.Text, Cursor: start, Tag: e.Tag, Pasted: e.Pasted})
	end = lineEnd(e.Text, min(max(start, end), len(e.Text)))
	e.replace(end, len(e.Text), "")
	return 1 + strings.Count(e.Text[start:], "\n")
}
