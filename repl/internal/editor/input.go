package editor

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"time"
)

// How long the rest of something that has begun to arrive is waited for.
const (
	escapeTimeout   = 50 * time.Millisecond // Escape is also a key by itself
	sequenceTimeout = 500 * time.Millisecond
	pasteTimeout    = 3 * time.Second
	reportTimeout   = 250 * time.Millisecond
)

// A source gives the bytes that the user types.
type source interface {
	// read waits for input or for the end of ctx.
	read(ctx context.Context, p []byte) (int, error)
	// ready reports whether read would return at once.
	ready() bool
}

// An input is the only reader of the terminal. What it has read waits in a
// queue for whoever asks next, the prompt or a program.
type input struct {
	source source
	queue  []byte
	// echoed counts the bytes at the start of the queue that the system has shown.
	echoed int
	// pasted is the part of a paste that a program has not taken. It comes before the queue.
	pasted string
	// escapedAt is when the last key came, if that was Escape with nothing behind it.
	escapedAt time.Time
}

const readSize = 4096

func (in *input) pending() bool { return len(in.queue) > 0 || in.pasted != "" }

// idle reports whether every key that was typed has been taken.
func (in *input) idle() bool { return !in.pending() && !in.source.ready() }

func (in *input) discard() { *in = input{source: in.source} }

// take removes bytes from the start of the queue.
func (in *input) take(n int) {
	in.queue = in.queue[n:]
	in.echoed = max(0, in.echoed-n)
}

// fill waits for more bytes and adds them to the queue.
func (in *input) fill(ctx context.Context) error {
	in.queue = slices.Grow(in.queue, readSize)
	n, err := in.source.read(ctx, in.queue[len(in.queue):cap(in.queue)])
	in.queue = in.queue[:len(in.queue)+n]
	return err
}

// fillWithin is fill with a timeout, and reports whether more bytes came.
// If the read failed, so will the next.
func (in *input) fillWithin(ctx context.Context, timeout time.Duration) bool {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	return in.fill(ctx) == nil
}

// collect queues all that has been typed. It precedes each change of mode,
// because the system garbles the input that it holds then: Ctrl-D turns into
// NUL one way, and Enter fails to end a line the other way.
func (in *input) collect() {
	for in.source.ready() {
		err := in.fill(context.Background())
		if errors.Is(err, io.EOF) {
			in.queue = append(in.queue, ctrlD) // the key that the system has turned into an end of input
		}
		if err != nil {
			return
		}
	}
}

// collectEchoed is collect for a terminal in its normal mode.
func (in *input) collectEchoed() {
	allEchoed := in.echoed == len(in.queue)
	in.collect()
	if allEchoed { // the count can only cover a start of the queue
		in.echoed = len(in.queue)
	}
}

// nextLineEchoed reports whether the next line is whole, and on the screen already.
func (in *input) nextLineEchoed() bool {
	return in.pasted == "" && bytes.IndexByte(in.queue[:in.echoed], '\n') >= 0
}

// nextKey waits for a key. If ctx ends first, it has taken nothing.
func (in *input) nextKey(ctx context.Context) (key, error) {
	if in.pasted != "" {
		k := key{action: keyPaste, text: in.pasted}
		in.pasted = ""
		return k, nil
	}
	for len(in.queue) == 0 {
		if err := in.fill(ctx); err != nil {
			return key{}, err
		}
	}
	in.rejoinEscape()
	n := in.awaitKey(ctx)
	k := decodeKey(in.queue[:n])
	if k.action == keyPaste {
		k.text, n = in.awaitPaste(ctx)
	}
	if err := ctx.Err(); err != nil {
		return key{}, err
	}
	in.take(n)

	if k.action == keyEscape && len(in.queue) == 0 {
		in.escapedAt = time.Now()
	}
	if k.action == keyEnter && len(in.queue) > 0 {
		k.indented = in.queue[0] == ' ' || in.queue[0] == '\t'
	}
	return k, nil
}

// rejoinEscape mends a sequence that a slow line has split after its first byte,
// which has passed for the Escape key. No person types the rest in one piece.
func (in *input) rejoinEscape() {
	recent := time.Since(in.escapedAt) < sequenceTimeout
	in.escapedAt = time.Time{}
	if !recent || in.queue[0] == escape {
		return
	}
	joined := append([]byte{escape}, in.queue...)
	n, status := scanKey(joined)
	if status != complete || n <= introducerLength {
		return
	}
	// What may be the start of a list, such as [1] or [x, is left as text.
	mayBeList := n == introducerLength+1 || joined[n-1] == ']'
	if opensString(joined) || isBound(joined[:n]) || !mayBeList {
		in.queue = joined
	}
}

// awaitKey waits until the first key in the queue is all there, and returns its length.
func (in *input) awaitKey(ctx context.Context) int {
	if string(in.queue) == "\r" && in.source.ready() {
		in.fillWithin(ctx, escapeTimeout) // its LF may be next
	}

	// A pause after an introducer suggests a person, who has pressed Alt with [, ] or the like.
	paused := false
	n, status := scanKey(in.queue)
	for status == partial {
		escaped := in.queue[0] == escape
		escapeAlone := escaped && n == 1
		introducerAlone := escaped && n == introducerLength && len(in.queue) == n
		// A digit after the pause suggests a slow line after all.
		looksTyped := paused && countInRange(in.queue[introducerLength:], '0', '9') == 0

		timeout := sequenceTimeout
		if escapeAlone || looksTyped {
			timeout = escapeTimeout
		}
		began := time.Now()
		arrived := in.fillWithin(ctx, timeout)
		if !arrived {
			break
		}
		if introducerAlone && time.Since(began) > escapeTimeout {
			paused = true
		}
		n, status = scanKey(in.queue)
	}
	if !paused {
		return n
	}

	// After a pause, what makes no sequence is text. So is one letter that makes no known key.
	oneLetter := n == introducerLength+1 && !isBound(in.queue[:n])
	if status != complete || oneLetter {
		return introducerLength
	}
	return n
}

// awaitPaste waits for the end of the paste that starts the queue, and returns its
// text and its length in the queue. If the end never comes, it is what has arrived.
func (in *input) awaitPaste(ctx context.Context) (text string, n int) {
	textUpTo := func(end int) string { return normalize(string(in.queue[len(pasteStart):end])) }
	searched := 0
	for {
		i := bytes.Index(in.queue[searched:], []byte(pasteEnd))
		if i >= 0 {
			end := searched + i
			return textUpTo(end), end + len(pasteEnd)
		}
		searched = max(0, len(in.queue)-len(pasteEnd)) // the end may have come in part

		arrived := in.fillWithin(ctx, pasteTimeout)
		if !arrived {
			return textUpTo(len(in.queue)), len(in.queue)
		}
	}
}

// A position is a cell of the screen, counted from 0.
type position struct{ row, column int }

// awaitPosition takes the terminal's report of the cursor from among the keys that come next.
func (in *input) awaitPosition() (at position, answered bool) {
	report := regexp.MustCompile(`\x1b\[[1-9]\d{0,4};[1-9]\d{0,4}R`)
	ctx, cancel := context.WithTimeout(context.Background(), reportTimeout)
	defer cancel()

	earlier := len(in.queue) // what came before the question cannot be its answer
	for {
		if err := in.fill(ctx); err != nil {
			return position{}, false
		}
		found := report.FindIndex(in.queue[earlier:])
		if found == nil {
			continue
		}
		start := earlier + found[0]
		end := earlier + found[1]

		var row, column int                                                  // counted from 1
		fmt.Sscanf(string(in.queue[start:end]), csi+"%d;%dR", &row, &column) // the pattern has checked the form
		in.queue = slices.Delete(in.queue, start, end)
		return position{row: row - 1, column: column - 1}, true
	}
}
