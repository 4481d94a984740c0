package lib

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"time"

	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// A World is what a program can reach beyond its own variables.
type World struct {
	*value.Heap
	In       *bufio.Reader
	Out      *bufio.Writer
	Err      io.Writer
	Argv     []string
	Encoding string // of the files that it reads; empty to detect
	Chance   rand.PCG
	Started  time.Time
	// Tape, if set, records what the program takes from outside. Replay, if
	// set, gives it earlier answers again, and keeps it from writing files and waiting.
	Tape, Replay *Tape

	// Warn reports something doubtful at the call that is running.
	Warn func(diag.Message)

	patterns patterns
}

// An Exit is the panic with which a program ends itself, and its status.
type Exit int

// Flush passes on the buffered output.
func (w *World) Flush() { checkWrite(w.Out.Flush()) }

func (w *World) write(s string) {
	_, err := w.Out.WriteString(s)
	checkWrite(err)
}

func checkWrite(err error) {
	if err != nil {
		panic(&value.Fault{Message: diag.M("cannot-write-output", err.Error()), Err: err})
	}
}

// await flushes the output if reading a line may have to wait.
func (w *World) await() {
	ready, _ := w.In.Peek(w.In.Buffered()) // cannot fail: the bytes are there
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

func (w *World) atEnd() bool {
	w.await()
	_, err := w.In.Peek(1)
	return w.ended(err)
}

// readLine returns the next line with its line end, or "" at the end of input.
func (w *World) readLine() string {
	w.await()
	var line []byte
	for {
		part, err := w.In.ReadSlice('\n')
		w.Reserve(2*len(line), 1)
		if line = append(line, part...); err != bufio.ErrBufferFull {
			w.ended(err)
			return w.heard(line)
		}
	}
}

func (w *World) readWord() string {
	w.await()
	var taken, word []byte
	for !w.atEnd() {
		next, _ := w.In.Peek(1) // atEnd has just seen it
		if blank := strings.IndexByte(asciiSpace, next[0]) >= 0; !blank {
			word = append(word, next[0])
		} else if len(word) > 0 {
			break
		}
		taken = append(taken, next[0])
		w.In.Discard(1)
		w.Poll()
	}
	w.heard(taken)
	return valid(string(word))
}

func (w *World) heard(input []byte) string {
	text := valid(string(input))
	if w.Tape.takes(text) {
		w.Tape.Input = append(w.Tape.Input, text...)
	}
	return text
}

// valid makes text from outside fit to be a string value.
func valid(text string) string { return strings.ToValidUTF8(text, "\uFFFD") }

func (w *World) random() *rand.Rand { return rand.New(&w.Chance) }
