// Package interp runs programs and entries in a live session.
//
// A [Session] takes source text in any of the six languages and returns
// values, names and diagnostics as data. It has no terminal and no global
// state: its input, output and context are handed in.
//
// Each entry or load is a transaction. It is checked, compiled and run, and
// every change that it makes to names and values goes to one journal. If it
// fails, the journal is played backwards; if it succeeds, its part of the
// journal is kept for [Session.Undo].
package interp

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"math/rand/v2"
	"strings"
	"time"

	"penta/interp/internal/check"
	"penta/interp/internal/compile"
	"penta/interp/internal/lib"
	"penta/interp/internal/vm"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// The limits of a session whose Options leave them out.
const (
	DefaultMaxDepth  = 1_000_000
	DefaultMaxMemory = 2 << 30
)

// Options are the settings of a session. The zero value is a silent penta session without input.
type Options struct {
	Language syntax.Language
	// Stdin is the programs' input, as UTF-8. If it is a ContextReader, a read can be interrupted.
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Args is what the library's args() gives.
	Args []string
	// Encoding is that of the files which are read. If it is empty, it is detected.
	Encoding string
	// Seed, if set, makes random numbers repeatable.
	Seed *uint64

	MaxDepth int
	// MaxMemory is in bytes, and is measured on the heap of the whole process.
	MaxMemory int64
	// Timeout bounds each entry, load or run.
	Timeout time.Duration

	// Warned, if set, gets the warnings of a check before its code runs. They are then left out of the run's Result.
	Warned func(*Result)

	// Script promises that no entries will follow the files. The session then keeps nothing for them.
	Script bool
}

// A ContextReader is a reader that stops waiting when a context ends.
type ContextReader interface {
	ReadContext(ctx context.Context, p []byte) (int, error)
}

// A ContextWriter is a writer that stops waiting when a context ends.
type ContextWriter interface {
	WriteContext(ctx context.Context, p []byte) (int, error)
}

// A Session is a set of names and values that entries build on. It is not safe for concurrent use.
type Session struct {
	// Language is that of entries, and the one in which values and types are written.
	Language syntax.Language
	// ValueLimit, if not 0, cuts the text of an entry's value to about that many bytes.
	ValueLimit int

	options Options
	in      *bufio.Reader
	host    []*lib.Func
	entries int
	state
}

// state is all that Reset discards.
type state struct {
	machine  *vm.Machine
	checker  *check.Checker
	compiler *compile.Compiler

	// active is the transaction that is paused, and fault the last one that failed while running.
	active *transaction
	fault  *transaction
	undo   []*transaction
	debugger

	// These are journaled.
	log []*record
	// files holds the text of each file that has run, by absolute path, and loaded those that were asked for.
	files      map[string]*source.File
	loaded     []File
	calledMain *check.Symbol
}

// NewSession returns a session without names.
func NewSession(options Options) *Session {
	s := &Session{Language: options.Language, options: options}
	s.in = bufio.NewReaderSize(cmp.Or(options.Stdin, io.Reader(strings.NewReader(""))), 1<<16)
	if r, ok := options.Stdin.(ContextReader); ok {
		s.in.Reset(readerFunc(func(p []byte) (int, error) { return r.ReadContext(s.machine.Context(), p) }))
	}
	s.Reset()
	return s
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

// Reset forgets all names, files and breakpoints. Functions added by Define stay.
func (s *Session) Reset() {
	o, m := s.options, vm.New()
	m.MaxDepth, m.MaxMemory, m.Relieve = cmp.Or(o.MaxDepth, DefaultMaxDepth), o.MemoryLimit(), s.relieve
	m.World.In, m.World.Err = s.in, cmp.Or(o.Stderr, io.Discard)
	m.World.Out = bufio.NewWriterSize(cmp.Or(o.Stdout, io.Discard), 1<<16)
	m.World.Argv, m.World.Encoding, m.World.Started = o.Args, o.Encoding, time.Now()
	m.World.Warn = func(diag.Message) {}
	if m.World.Chance.Seed(rand.Uint64(), 0); o.Seed != nil {
		m.World.Chance.Seed(*o.Seed, 0)
	}
	checker := check.New(&m.Journal)
	checker.Live = !o.Script
	for _, f := range s.host {
		checker.Define(f)
	}
	s.state = state{machine: m, checker: checker, compiler: compile.New(&checker.Session, m), files: map[string]*source.File{}}
}

// Unread returns the input that the session has read ahead and no program has
// taken. A caller that reads its entries from the same stream puts it back there.
func (s *Session) Unread() []byte {
	ahead := make([]byte, s.in.Buffered())
	io.ReadFull(s.in, ahead) // cannot fail: the bytes are there
	return ahead
}

// A Result is what became of an entry, a load or a step of the debugger.
type Result struct {
	Diagnostics diag.List
	// Source is the entry's text, which the diagnostics refer to.
	Source *source.File
	// Value is set if the entry ends in an expression that has one.
	Value *Value
	// Declared lists the top-level names that it declared.
	Declared []Name
	// Broken and Mended list other definitions that it made unfit, or fit again.
	Broken, Mended []Name
	// Pause is set if the run has stopped in the debugger, and waits for Resume.
	Pause *Pause
	// Exited is set if the program called exit. Status is the argument of that, or main's result, modulo 256.
	Exited bool
	Status int
	// Interrupted is set if the run failed because the caller's context was cancelled.
	Interrupted bool
}

// Err returns the first error, or nil. It is a *diag.Diagnostic.
func (r *Result) Err() error {
	if d := r.Diagnostics.FirstError(); d != nil {
		return d
	}
	return nil
}

func failure(message diag.Message, help ...diag.Message) *Result {
	return &Result{Diagnostics: diag.List{{Message: message, Help: help}}}
}
