package lib

import (
	"bufio"
	"context"
	"io"
	"math/rand/v2"
	"strings"
	"time"

	"penta/interp/internal/journal"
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
	Random   rand.PCG
	Started  time.Time

	// Tape, if set, records what the program takes from outside.
	Tape *Tape
	// Replay, if set, gives it earlier answers again, and keeps it from writing files and waiting.
	Replay *Replay

	// Warn reports something doubtful at the call that is running.
	Warn func(diag.Message)

	patterns    patterns
	randomSaved uint32 // the epoch in which Random was last journaled
}

// An Exit is the panic with which a program ends itself, and its status.
type Exit int

// Flush passes on the buffered output.
func (w *World) Flush() { w.checkWrite(w.Out.Flush()) }

func (w *World) write(s string) {
	_, err := w.Out.WriteString(s)
	w.checkWrite(err)
}

func (w *World) checkWrite(err error) {
	if err != nil {
		panic(WriteFault(w.Context(), err))
	}
}

// WriteFault returns the fault of a failed write to the program's output.
func WriteFault(ctx context.Context, err error) *value.Fault {
	if ctx.Err() != nil { // that is what ended the wait
		return value.Stopped(ctx)
	}
	return &value.Fault{Message: diag.M("cannot-write-output", err.Error()), Err: err}
}

// valid makes text from outside fit to be a string value.
func valid(text string) string { return strings.ToValidUTF8(text, "\uFFFD") }

// random returns the source of random numbers, whose state rolls back with the variables.
func (w *World) random() *rand.Rand {
	if w.randomSaved != w.Journal.Epoch {
		w.randomSaved = w.Journal.Epoch
		journal.Save(&w.Journal, &w.Random)
	}
	return rand.New(&w.Random)
}
