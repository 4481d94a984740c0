package editor

import (
	"context"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// A burst is more text at once than a person types: a paste without brackets. Key
// by key it would take time with the square of its length, as hooks read the whole
// draft. So it goes in as it is, in portions that grow with the draft.
const (
	// minBurst is the length from which text counts as a burst.
	minBurst = 1024

	// In a long draft each key is dear, so less text counts.
	longDraft           = 4096
	minBurstInLongDraft = 16

	// burstTimeout is how long a burst is given to go on.
	burstTimeout = 10 * time.Millisecond
)

// takeBurst moves a portion of a burst into the draft, and reports whether there was one.
func (in *input) takeBurst(ctx context.Context, e *edit) bool {
	if !in.atBurst(e) {
		return false
	}

	// Each portion costs a pass over the draft. As the draft grows fourfold, the passes add up to linear time.
	portion := minBurst + 3*len(e.Text)
	for len(in.queue) < portion {
		arrived := in.fillWithin(ctx, burstTimeout)
		if !arrived {
			break
		}
	}
	text := string(in.queue[:in.textLength(portion)])
	text = strings.TrimSuffix(text, "\r") // a last CR stays, for the LF that may follow it

	lines := strings.Split(normalizeLineEnds(text), "\n")
	inserted := e.insertLines(lines)
	in.take(sentLength(text, lines[:inserted]))
	return true
}

// atBurst reports whether the queue starts with a burst, and the draft is what it would go to.
func (in *input) atBurst(e *edit) bool {
	if in.pasted != "" || e.menu != nil || e.search != nil {
		return false
	}
	least := minBurst
	if len(e.Text) >= longDraft {
		least = minBurstInLongDraft
	}
	return len(in.queue) >= least && in.textLength(least) >= least
}

// sentLength measures the first lines of a text as they were sent, with CR, LF or both between them.
func sentLength(text string, lines []string) int {
	rest := text
	for i, line := range lines {
		if i > 0 {
			rest = strings.TrimPrefix(rest, "\r")
			rest = strings.TrimPrefix(rest, "\n")
		}
		rest = rest[len(line):]
	}
	return len(text) - len(rest)
}

// textLength measures the characters, tabs and line ends that start the queue, until it has enough.
func (in *input) textLength(enough int) int {
	n := 0
	for n < enough && n < len(in.queue) {
		r, size := utf8.DecodeRune(in.queue[n:])
		invalid := r == utf8.RuneError && size == 1
		command := unicode.IsControl(r) && !strings.ContainsRune("\t\r\n", r)
		if invalid || command {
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

// insertLines inserts lines up to the first after which Enter could submit the entry.
// It returns how many went in, the last of them without its line end.
func (e *edit) insertLines(lines []string) int {
	// Like any other text, this ends a run of vertical moves or of cuts.
	e.goalColumn = noColumn
	e.thisKeyCut = false

	text := strings.Join(lines, "\n")
	e.insertIndented(text)
	if e.Cursor < len(e.Text) {
		return len(lines) // the entry is being mended, and not about to be run
	}

	// Take back the lines that may belong to the next entry.
	start := len(e.Text) - len(text)
	fromStart := e.Draft
	fromStart.Cursor = start
	end := clamp(e.hooks.FirstEnd(fromStart), start, len(e.Text))
	e.replace(lineEnd(e.Text, end), len(e.Text), "")
	return 1 + strings.Count(e.Text[start:], "\n")
}
