package repl

import (
	"bytes"
	"context"
	"io"

	"penta/syntax/diag"
	"penta/syntax/source"
)

// An input is a stream that entries and running programs share. A wait for it
// can be given up: the read goes on in the background, and its bytes are kept.
type input struct {
	source io.Reader
	// arriving is set while a read is under way.
	arriving chan chunk
	buffer   []byte
	// searched is how much of the buffer is known to hold no line end.
	searched int
	// lines counts the lines that have been taken.
	lines int
}

type chunk struct {
	data []byte
	err  error
}

func newInput(r io.Reader, encoding string, typed bool) *input {
	if typed && encoding == "" { // and a terminal goes on after Ctrl-D, which a decoder would not
		return &input{source: r}
	}
	return &input{source: source.NewReader(r, encoding)}
}

func (in *input) fill(ctx context.Context) error {
	if in.arriving == nil {
		in.arriving = make(chan chunk, 1)
		go func(arriving chan<- chunk) {
			data := make([]byte, 1<<15)
			n, err := io.ReadAtLeast(in.source, data, 1)
			arriving <- chunk{data[:n], err}
		}(in.arriving)
	}
	select {
	case c := <-in.arriving:
		in.arriving, in.buffer = nil, append(in.buffer, c.data...)
		return c.err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// read gives a program what has arrived. It may take more than it needs, and put the rest back.
func (in *input) read(ctx context.Context, p []byte) (int, error) {
	if len(in.buffer) == 0 {
		if err := in.fill(ctx); err != nil {
			return 0, err
		}
	}
	n := copy(p, in.buffer)
	in.take(n)
	return n, nil
}

func (in *input) take(n int) {
	in.lines += bytes.Count(in.buffer[:n], []byte("\n"))
	in.buffer, in.searched = in.buffer[n:], 0
}

func (in *input) putBack(data []byte) {
	if len(data) > 0 {
		in.lines -= bytes.Count(data, []byte("\n"))
		in.buffer, in.searched = append(data, in.buffer...), 0
	}
}

// peekLine returns the next line, with its line end if it has one, and does not take it.
func (in *input) peekLine(ctx context.Context) (string, error) {
	for {
		if i := bytes.IndexByte(in.buffer[in.searched:], '\n'); i >= 0 {
			return string(in.buffer[:in.searched+i+1]), nil
		}
		if in.searched = len(in.buffer); in.searched > source.MaxSize {
			return "", diag.M("source-too-large")
		}
		if err := in.fill(ctx); err == io.EOF && len(in.buffer) > 0 {
			return string(in.buffer), nil
		} else if err != nil {
			return "", err
		}
	}
}

func (in *input) hasLine() bool { return bytes.IndexByte(in.buffer[in.searched:], '\n') >= 0 }

// skipLine takes the next line, and keeps no more of it than one read brings. It gives up on a stream that is no text.
func (in *input) skipLine(ctx context.Context) error {
	for !in.hasLine() {
		if bytes.IndexByte(in.buffer, 0) >= 0 {
			return diag.M("not-text")
		}
		in.buffer = nil
		in.searched = 0
		if err := in.fill(ctx); err != nil {
			return err
		}
	}
	in.take(bytes.IndexByte(in.buffer, '\n') + 1)
	return nil
}
