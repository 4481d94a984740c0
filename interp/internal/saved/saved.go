// Package saved keeps the steps that built a session, and reads and writes them as text.
//
// A session is not saved as values but as the [Step]s that are in effect, to be
// run again. Each step carries all that it took from outside: the files that it
// loaded, its input, what the system answered, the state of the random numbers,
// and the entries that changed it while it was paused. docs/formats.md
// describes the text.
package saved

import (
	"math/rand/v2"

	"penta/interp/internal/journal"
	"penta/interp/internal/lib"
	"penta/syntax"
	"penta/syntax/source"
)

// A Kind says what a step did. It is the word of the step's directive.
type Kind string

// The kinds.
const (
	Entry       Kind = "entry"
	PausedEntry Kind = "paused-entry" // only in a Pause
	Load        Kind = "load"
	Reload      Kind = "reload"
	Drop        Kind = "drop"
	Enter       Kind = "enter"
	Leave       Kind = "leave"
	Main        Kind = "run"
)

// A Step is one thing that was done to a session.
type Step struct {
	Kind Kind
	// At is its directive, if it was read.
	At source.Span

	// Source and Language are those of an entry.
	Source   *source.File
	Language syntax.Language
	// Quiet marks an entry whose last call does not set `it`.
	Quiet bool
	// Frame numbers the call in which a paused entry ran, from 0 for the innermost.
	Frame int
	// Name is what was dropped.
	Name string
	// Roots lists the paths that were loaded, and Files all that was read for them or for an entry.
	Roots []string
	Files []File

	// Pauses lists where its run paused, up to the last time that an entry changed something there.
	Pauses []Pause
	// Inexact is set if something that it depends on was too much to keep.
	Inexact bool

	tape   storedTape
	random *rand.PCG // the state before the step, if it drew numbers
}

// A File is a source that a step has read.
type File struct {
	// Path is what was asked for. The source has another name if it was found elsewhere.
	Path   string
	Source *source.File
}

// A Pause is a moment in a run: when it came to a stop for the Hits-th time since the pause before.
type Pause struct {
	Stop    Stop
	Hits    int
	Entries []*Step
}

// A Stop names a place where runs can pause, in a way that holds in another process.
type Stop struct {
	Checksum   uint32 // CRC-32 of the source's text
	Start, End int32  // bytes in that text
	Kind       StopKind
}

// A StopKind tells apart the stops of one piece of text.
type StopKind string

// The kinds of stop.
const (
	BeforeStatement StopKind = "statement"
	BeforeRound     StopKind = "round" // a later one of a loop
	AtBlockEnd      StopKind = "end"
)

// A Log holds the steps that are in effect. It rolls back with the session.
type Log struct {
	world *lib.World
	poll  func()
	steps []*Step
	spool spool
}

// NewLog returns an empty log of what programs take from a world.
// Poll is called now and then during long work, and may stop it by panicking.
func NewLog(world *lib.World, poll func()) *Log { return &Log{world: world, poll: poll} }

// Append adds a step that has succeeded.
func (l *Log) Append(step *Step) {
	journal.Set(&l.world.Journal, &l.steps, append(l.steps, step))
}

// Record calls run, and notes in step what that takes from outside, unless run
// says that the step is not to be kept. A replay, if there is one, stands in for the outside.
func (l *Log) Record(step *Step, replay *lib.Replay, run func() (keep bool)) {
	tape := new(lib.Tape)
	random := l.world.Random
	defer l.world.Attach(tape, replay)()
	keep := run()
	if !keep {
		return
	}
	step.tape = l.store(tape)
	step.Inexact = step.Inexact || tape.Full
	if l.world.Random != random {
		step.random = &random
	}
}

// Rewind sets the random numbers as a step found them, and returns the replay of all else that it took.
func (l *Log) Rewind(step *Step) (*lib.Replay, error) {
	tape, err := step.tape.load(l.poll)
	if err != nil {
		return nil, err
	}
	if step.random != nil {
		journal.Set(&l.world.Journal, &l.world.Random, *step.random)
	}
	return lib.NewReplay(tape), nil
}
