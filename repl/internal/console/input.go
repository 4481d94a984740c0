package console

import (
	"bytes"
	"context"
	"errors"
	"io"

	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// An Input is a stream that entries and running programs share. A wait for it
// can be given up: the read goes on in the background, and its bytes are kept.
type Input struct {
	source io.Reader
	// arriving is set while a read is under way.
	arriving chan chunk
	buffer   []byte
	// searched is how much of the buffer is known to hold no line end.
	searched int
	// lines counts the lines that have been taken.
	lines int

	// doubt is the decoder's warning, if it has one. It is given at most once.
	doubt      *source.Error
	doubtGiven bool
}

// A chunk is what one read brings.
type chunk struct {
	data  []byte
	doubt *source.Error
	err   error
}

func newInput(r io.Reader, encoding string, typed bool) *Input {
	if typed {
		return &Input{source: newTypedText(r, encoding)}
	}
	return &Input{source: source.NewStream(r, encoding)}
}

// A typedText decodes what a terminal sends. Unlike a pipe, it goes on after a line that is damaged.
type typedText struct {
	terminal io.Reader
	encoding string
	stream   *source.Stream
}

func newTypedText(terminal io.Reader, encoding string) *typedText {
	if encoding == "" {
		encoding = "utf-8" // a guess from one stray key would spoil all later lines
	}
	return &typedText{terminal, encoding, source.NewStream(terminal, encoding)}
}

func (t *typedText) Read(p []byte) (int, error) {
	n, err := t.stream.Read(p)
	if _, damaged := errors.AsType[*source.Error](err); damaged {
		t.stream = source.NewStream(t.terminal, t.encoding)
		err = diag.M("damaged-typing", t.encoding)
	}
	return n, err
}

// fill adds to the buffer, unless the stream or the context ends first.
func (in *Input) fill(ctx context.Context) error {
	if in.arriving == nil {
		arriving := make(chan chunk, 1)
		in.arriving = arriving
		go func() { arriving <- readChunk(in.source) }()
	}
	select {
	case c := <-in.arriving:
		in.arriving = nil
		in.buffer = append(in.buffer, c.data...)
		in.doubt = c.doubt
		return c.err
	case <-ctx.Done():
		return ctx.Err()
	}
}

func readChunk(r io.Reader) chunk {
	data := make([]byte, 32<<10)
	n, err := io.ReadAtLeast(r, data, 1)
	c := chunk{data: data[:n], err: err}
	if stream, ok := r.(*source.Stream); ok {
		c.doubt = stream.Doubt()
	}
	return c
}

// takeWarning returns the warning of a guessed encoding, once the line that raised the doubt has been
// taken. The code is the entry that took it, if one did: its keywords or the next may confirm the guess.
func (in *Input) takeWarning(code string, language syntax.Language) (warning diag.Message, ok bool) {
	if in.doubt == nil || in.doubtGiven {
		return diag.Message{}, false
	}
	if in.lines < in.doubt.Line && len(in.buffer) > 0 { // a last line may lack the end that would count it
		return diag.Message{}, false
	}
	in.doubtGiven = true
	confirmed := code != "" && syntax.ConfirmsEncoding(code+"\n"+string(in.buffer), language)
	return diag.MessageOf(in.doubt), !confirmed
}

// ReadContext gives a program what has arrived. It may take more than it needs, and put the rest back.
func (in *Input) ReadContext(ctx context.Context, p []byte) (int, error) {
	if len(in.buffer) == 0 {
		if err := in.fill(ctx); err != nil {
			return 0, err
		}
	}
	n := copy(p, in.buffer)
	in.Take(n)
	return n, nil
}

// Lines returns how many lines have been taken.
func (in *Input) Lines() int { return in.lines }

// Take drops bytes that PeekLine has shown.
func (in *Input) Take(n int) {
	in.lines += bytes.Count(in.buffer[:n], []byte("\n"))
	in.buffer = in.buffer[n:]
	in.searched = 0
}

func (in *Input) putBack(data []byte) {
	if len(data) > 0 {
		in.lines -= bytes.Count(data, []byte("\n"))
		in.buffer = append(data, in.buffer...)
		in.searched = 0
	}
}

// PeekLine returns the next line, with its line end if it has one, and does not take it.
func (in *Input) PeekLine(ctx context.Context) (string, error) {
	for {
		end := bytes.IndexByte(in.buffer[in.searched:], '\n')
		if end >= 0 {
			in.searched += end
		} else {
			in.searched = len(in.buffer)
		}
		if in.searched >= source.MaxSize {
			return "", diag.M("source-too-large")
		}
		if end >= 0 {
			return string(in.buffer[:in.searched+1]), nil
		}
		err := in.fill(ctx)
		if err == io.EOF && len(in.buffer) > 0 {
			return string(in.buffer), nil
		}
		if err != nil {
			return "", err
		}
	}
}

// HasLine reports whether PeekLine would answer without a wait.
func (in *Input) HasLine() bool { return bytes.IndexByte(in.buffer[in.searched:], '\n') >= 0 }

// SkipLine takes the next line, and keeps no more of it than one read brings.
// It gives up on a stream that is no text.
func (in *Input) SkipLine(ctx context.Context) error {
	for !in.HasLine() {
		if bytes.IndexByte(in.buffer, 0) >= 0 {
			return diag.M("not-text")
		}
		in.buffer = nil
		in.searched = 0
		if err := in.fill(ctx); err != nil {
			return err
		}
	}
	in.Take(bytes.IndexByte(in.buffer, '\n') + 1)
	return nil
}
