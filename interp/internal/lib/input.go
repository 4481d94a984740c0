package lib

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"penta/interp/internal/value"
	"penta/syntax/diag"
)

var inputFuncs = []*Func{
	{"string input()", "Reads a line, without its line end. It is an error at the end of input.", Plain, input},
	{"string input(string prompt)", "Writes the prompt, then reads a line.", Plain, input},
	{"bool eof()", "Tells whether no input is left.", Plain, eof},
	{"string readAll()", "Reads the rest of the input.", Plain, readAll},
}

func eof(c *Call) value.Value { return value.Bool(c.atEnd()) }

func input(c *Call) value.Value {
	if len(c.Args) > 0 {
		c.write(c.str(0))
	}
	line := c.readLine()
	if line == "" {
		fail(diag.M("end-of-input"))
	}
	if text, ok := strings.CutSuffix(line, "\n"); ok {
		line = strings.TrimSuffix(text, "\r")
	}
	return value.Str(line)
}

// ReadWord writes a prompt and reads one word, or "" at the end of input.
func ReadWord(c *Call) value.Value {
	c.write(c.str(0))
	return value.Str(c.readWord())
}

func readAll(c *Call) value.Value {
	var text strings.Builder
	for line := c.readLine(); line != ""; line = c.readLine() {
		c.Poll()
		text.WriteString(line)
		if !strings.HasSuffix(line, "\n") {
			break // the input has ended, which a terminal says only once
		}
	}
	return value.Str(text.String())
}

// input returns the program's input: in a replay, what it read the first time.
func (w *World) input() *bufio.Reader {
	if w.Replay != nil {
		return w.Replay.in
	}
	return w.In
}

// await flushes the output if reading a line may have to wait.
func (w *World) await() {
	in := w.input()
	ready, _ := in.Peek(in.Buffered()) // cannot fail: the bytes are there
	if bytes.IndexByte(ready, '\n') < 0 {
		w.Flush()
	}
}

// ended reports whether err is the end of input, and fails on any other error.
func (w *World) ended(err error) bool {
	switch {
	case err == nil:
		return false
	case w.Context().Err() != nil:
		panic(value.Stopped(w.Context()))
	case !errors.Is(err, io.EOF):
		panic(&value.Fault{Message: diag.MessageOf(err), Err: err})
	}
	return true
}

// peek returns the next byte of input without taking it, or false at the end.
func (w *World) peek() (next byte, ok bool) {
	w.await()
	ahead, err := w.input().Peek(1)
	if w.ended(err) {
		return 0, false
	}
	return ahead[0], true
}

func (w *World) atEnd() bool {
	_, more := w.peek()
	w.heard(nil, !more)
	if more && w.Tape != nil && !w.Tape.Full {
		w.Tape.MoreInput = true
	}
	return !more
}

// readLine returns the next line with its line end, or "" at the end of input.
func (w *World) readLine() string {
	w.await()
	var line []byte
	for {
		part, err := w.input().ReadSlice('\n')
		w.Reserve(2*len(line), 1)
		line = append(line, part...)
		if err != bufio.ErrBufferFull {
			return w.heard(line, w.ended(err))
		}
	}
}

// readWord skips blanks, and returns what follows them up to the next one.
func (w *World) readWord() string {
	var taken, word []byte
	next, more := w.peek()
	for ; more; next, more = w.peek() {
		isBlank := strings.IndexByte(asciiSpace, next) >= 0
		if isBlank && len(word) > 0 {
			break
		}
		if !isBlank {
			word = append(word, next)
		}
		taken = append(taken, next)
		w.input().Discard(1) // cannot fail: peek has seen it
		w.Poll()
	}
	w.heard(taken, !more)
	return valid(string(word))
}

// heard records on the tape what a read took, and whether it then met the end. It returns that as text.
func (w *World) heard(input []byte, metEnd bool) string {
	text := valid(string(input))
	if text != "" && w.Tape.takes(text) {
		w.Tape.AddInput(text)
	}
	if metEnd && w.Tape != nil && !w.Tape.Full {
		w.Tape.AddEnds(1)
	}
	return text
}
