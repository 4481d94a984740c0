package editor

import (
	"bytes"
	"context"
	"io"
	"slices"
	"strings"
	"time"
)

// How long the rest of something that has begun to arrive is waited for.
const (
	escapePatience   = 50 * time.Millisecond // Escape is also a key by itself
	sequencePatience = 500 * time.Millisecond
	pastePatience    = 3 * time.Second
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
	// line is input that was made ready for a program, which has not taken it.
	line []byte
}

const readSize = 4096

func (in *input) pending() bool { return len(in.queue) > 0 }

func (in *input) discard() { in.queue, in.line = nil, nil }

// fill waits for more bytes and adds them to the queue.
func (in *input) fill(ctx context.Context) error {
	in.queue = slices.Grow(in.queue, readSize)
	n, err := in.source.read(ctx, in.queue[len(in.queue):cap(in.queue)])
	in.queue = in.queue[:len(in.queue)+n]
	return err
}

// fillWithin reports whether more bytes came in time.
func (in *input) fillWithin(patience time.Duration) bool {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	return in.fill(ctx) == nil
}

// collect queues all that has been typed. It precedes each change of mode,
// because the system garbles the input that it holds then: Ctrl-D turns into
// NUL one way, and Enter fails to end a line the other way.
func (in *input) collect() {
	if len(in.line) > 0 {
		in.queue, in.line = append(in.line, in.queue...), nil
	}
	for in.source.ready() {
		if err := in.fill(context.Background()); err != nil {
			in.queue = append(in.queue, ctrlD)
			return
		}
	}
}

// nextKey waits for a key. Only the wait for its first byte ends with ctx.
func (in *input) nextKey(ctx context.Context) (key, error) {
	for !in.pending() {
		if err := in.fill(ctx); err != nil {
			return key{}, err
		}
	}
	n, complete := keyLength(in.queue)
	for !complete {
		patience := sequencePatience
		if n == 1 && in.queue[0] == escape {
			patience = escapePatience
		}
		if !in.fillWithin(patience) {
			break
		}
		n, complete = keyLength(in.queue)
	}
	k := decodeKey(in.queue[:n])
	in.queue = in.queue[n:]
	switch k.action {
	case keyPaste:
		k.text = normalize(in.restOfPaste())
	case keyEnter:
		k.indented = in.pending() && (in.queue[0] == ' ' || in.queue[0] == '\t')
	}
	return k, nil
}

// restOfPaste takes the bytes up to the end of a paste. If that never comes,
// the paste is what has arrived.
func (in *input) restOfPaste() string {
	for searched := 0; ; {
		if i := bytes.Index(in.queue[searched:], []byte(pasteEnd)); i >= 0 {
			text := string(in.queue[:searched+i])
			in.queue = in.queue[len(text)+len(pasteEnd):]
			return text
		}
		searched = max(0, len(in.queue)-len(pasteEnd))
		if !in.fillWithin(pastePatience) {
			text := string(in.queue)
			in.queue = nil
			return text
		}
	}
}

// A programInput is the input as a running program sees it.
type programInput struct {
	ctx   context.Context
	input *input
	echo  func(string)
}

func (r *programInput) Read(p []byte) (int, error) {
	in := r.input
	if err := r.ctx.Err(); err != nil || len(p) == 0 {
		return 0, err
	}
	for len(in.line) == 0 {
		next := r.readTerminal
		if in.pending() {
			next = r.cookTypeAhead
		}
		if err := next(); err != nil {
			return 0, err
		}
	}
	end := len(in.line)
	if i := bytes.IndexByte(in.line, '\n'); i >= 0 {
		end = i + 1
	}
	n := copy(p, in.line[:end])
	in.line = in.line[n:]
	return n, nil
}

// readTerminal takes a line that the system has echoed and let the user edit.
func (r *programInput) readTerminal() error {
	in := r.input
	err := in.fill(r.ctx)
	in.line, in.queue = []byte(lineEnds(string(in.queue))), nil
	return err
}

// cookTypeAhead does for a line that was typed in raw mode what the system
// would have done: it applies Backspace and Ctrl-D, and echoes the result.
func (r *programInput) cookTypeAhead() error {
	var line string
	for r.input.pending() && !strings.HasSuffix(line, "\n") {
		k, err := r.input.nextKey(r.ctx)
		if err != nil {
			return err
		}
		switch k.action {
		case keyText, keyPaste:
			line += k.text
		case keyTab:
			line += "\t"
		case keyEnter:
			line += "\n"
		case keyBackspace:
			line = line[:previousCharacter(line, len(line))]
		case keyEndOfInput:
			if line == "" {
				return io.EOF
			}
		}
	}
	r.input.line = []byte(line)
	lines := strings.Split(line, "\n")
	for i := range lines {
		lines[i] = printable(lines[i])
	}
	r.echo(strings.Join(lines, "\r\n"))
	return nil
}
