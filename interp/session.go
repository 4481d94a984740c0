// Package interp runs programs and entries in a live session.
//
// A [Session] takes source text in any of the six languages and returns
// values, names and diagnostics as data. It has no terminal and no global
// state: its input, output and context are handed in.
//
// Each entry or load is a transaction: if it fails, the session is as it was,
// and if it succeeds, [Session.Undo] can take it back.
//
// This package is the face of the session, and only turns calls into work and
// results into data. Package driver takes each kind of step from text to its
// end, within a transaction of package engine; load, debug and saved hold what
// is known of files, of paused runs, and of the steps so far.
package interp

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"strings"
	"time"

	"penta/interp/internal/driver"
	"penta/interp/internal/engine"
	"penta/interp/internal/lib"
	"penta/syntax"
)

// UndoSteps is how many entries and loads can be taken back.
const UndoSteps = 200

// The limits of a session whose Options leave them out.
const (
	DefaultMaxDepth  = 1_000_000
	DefaultMaxMemory = 2 << 30
)

// Options are the settings of a session. The zero value is a silent penta session without input.
type Options struct {
	Language syntax.Language
	// Stdin is the programs' input, as UTF-8. If it is a ContextReader, a read can be interrupted.
	Stdin io.Reader
	// Stdout and Stderr take their output. If one is a ContextWriter, a write can be interrupted.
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

	// NoWarnings leaves out the warnings about the code of files and entries.
	NoWarnings bool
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
	entries int // how many have been numbered

	driver *driver.Driver
	engine *engine.Engine // the driver's
	// effects is what the transaction at hand has done, from its last step until its Result is made.
	// It is kept here since a transaction that pauses ends in a later call than the one that began it.
	effects Result
}

// NewSession returns a session without names.
func NewSession(options Options) *Session {
	const inputBuffer = 1 << 16
	s := &Session{Language: options.Language, options: options}
	s.in = bufio.NewReaderSize(s.input(), inputBuffer)
	s.Reset()
	return s
}

func (s *Session) input() io.Reader {
	switch stdin := s.options.Stdin.(type) {
	case nil:
		return strings.NewReader("")
	case ContextReader:
		return readerFunc(func(p []byte) (int, error) { return stdin.ReadContext(s.engine.Context(), p) })
	default:
		return stdin
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func output(w io.Writer) engine.ContextWriter {
	if w, ok := w.(ContextWriter); ok {
		return w.WriteContext
	}
	w = cmp.Or(w, io.Discard)
	return func(_ context.Context, p []byte) (int, error) { return w.Write(p) }
}

// Reset forgets all names, files and breakpoints. Functions added by Define stay.
func (s *Session) Reset() {
	if s.engine != nil && s.engine.Mode() == engine.Paused {
		s.engine.Abort() // or its goroutine would wait for ever
	}
	s.driver = driver.New(s.config())
	s.engine = s.driver.Engine
	for _, f := range s.host {
		s.engine.Checker.Define(f)
	}
}

func (s *Session) config() engine.Config {
	o := s.options
	config := engine.Config{
		In:         s.in,
		Stdout:     output(o.Stdout),
		Stderr:     output(o.Stderr),
		Args:       o.Args,
		Encoding:   o.Encoding,
		Seed:       o.Seed,
		MaxDepth:   cmp.Or(o.MaxDepth, DefaultMaxDepth),
		MaxMemory:  o.MemoryLimit(),
		Timeout:    o.Timeout,
		UndoSteps:  UndoSteps,
		Script:     o.Script,
		NoWarnings: o.NoWarnings,
	}
	if o.Warned != nil {
		config.Warned = func(r engine.Report) { o.Warned(&Result{Source: r.Source, Diagnostics: r.Diagnostics}) }
	}
	return config
}

// Unread returns the input that the session has read ahead and no program has
// taken. A caller that reads its entries from the same stream puts it back there.
func (s *Session) Unread() []byte {
	ahead := make([]byte, s.in.Buffered())
	io.ReadFull(s.in, ahead) // cannot fail: the bytes are there
	return ahead
}

// Undo takes back the last entry or load, and returns its first line. Nothing is run.
func (s *Session) Undo() (string, error) {
	title, err := s.engine.Undo()
	title, rest, _ := strings.Cut(strings.TrimSpace(title), "\n")
	if rest != "" {
		title += " …"
	}
	return title, err
}
