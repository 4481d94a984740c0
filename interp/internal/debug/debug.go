// Package debug pauses runs, and evaluates entries in their frames.
//
// A [Debugger] patches a Break over the instructions at which a run may have to
// pause (patch.go), and decides at each whether it does. Without a breakpoint
// it patches nothing, and so costs nothing.
//
// An entry in a frame is a closure over that frame's variables, and a
// transaction of its own within the run's (eval.go). Those that change anything
// are noted with the moment of their pause, so that a saved session can pause
// at the same moment and make the same change (trail.go).
package debug

import (
	"context"

	"penta/interp/internal/engine"
	"penta/interp/internal/load"
	"penta/interp/internal/saved"
	"penta/interp/internal/vm"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Motion is how a paused run goes on. The values are those of interp.Motion.
type Motion uint8

// The motions.
const (
	Continue Motion = iota
	Step
	Next
	Finish
)

// A Pause is where a run has stopped. Its fields are those of interp.Pause.
type Pause struct {
	Breakpoint int
	Function   string
	Place      source.Span
}

// A Debugger holds the breakpoints of a session, and what it knows of the present run.
type Debugger struct {
	engine *engine.Engine
	loader *load.Loader
	log    *saved.Log

	breakpoints []*Breakpoint
	lastID      int

	runState
}

// runState is what a debugger forgets when a transaction starts.
type runState struct {
	// traps holds the code that was made to be patched, and for each the breakpoints at its instructions.
	// It is nil while the compiler makes ordinary code.
	traps map[*vm.Code]map[int][]trap

	motion Motion
	depth  int // of the frame in which the motion started
	pause  Pause
	chosen int // the number of the frame in which entries run

	trail *trail
	own   ownVariables
	// evaluating is set while an entry in a frame is at work.
	evaluating bool
}

// New returns the debugger of an engine.
func New(e *engine.Engine, loader *load.Loader, log *saved.Log) *Debugger {
	d := &Debugger{engine: e, loader: loader, log: log}
	e.Debugger = d
	return d
}

// Arm readies the debugger for a transaction, and reports whether that may pause.
func (d *Debugger) Arm() bool {
	if d.traps != nil {
		d.engine.Instrument(nil)
	}
	d.runState = runState{}
	if len(d.breakpoints) == 0 {
		return false
	}
	d.instrument()
	return true
}

// ShouldPause decides, at a patched instruction, whether the user wants to stop there.
func (d *Debugger) ShouldPause(t *engine.Transaction) bool {
	d.chosen = 0
	frame := d.Frame()
	stops := frame.Code.StopsAt(frame.At)
	d.trail.pass(stops)
	d.replayEntries(t)
	if !t.OK() {
		return false
	}

	breakpoint := 0
	stop, pauses := d.steppedTo(stops)
	for _, trap := range d.traps[frame.Code][frame.At] {
		holds := d.holds(t, trap) // this runs the breakpoint's condition
		if holds {
			trap.Hits++
			breakpoint = trap.ID
			stop = trap.stop
			pauses = true
			break
		}
	}
	if pauses {
		d.pause = Pause{Breakpoint: breakpoint, Function: engine.FunctionName(frame), Place: stop.Span}
		d.trail.notePause(stop)
	}
	return pauses
}

// steppedTo returns the stop at which the motion ends, if it ends at one of these.
func (d *Debugger) steppedTo(stops []vm.Stop) (chosen vm.Stop, ends bool) {
	depth := d.engine.Machine.Depth()
	isInSkippedCall := d.motion == Next && depth > d.depth
	isYetToReturn := d.motion == Finish && depth >= d.depth
	if d.motion == Continue || isInSkippedCall || isYetToReturn {
		return chosen, false
	}
	// Of statements that start at one instruction, all but the last are empty.
	for _, stop := range stops {
		if !stop.Closing && (!ends || !stop.Again) {
			chosen = stop
			ends = true
		}
	}
	return chosen, ends
}

// Pause returns where the run has paused.
func (d *Debugger) Pause() Pause { return d.pause }

// Resume goes on with the paused run.
func (d *Debugger) Resume(ctx context.Context, motion Motion) engine.Report {
	if d.engine.Mode() == engine.Paused {
		d.motion = motion
		d.depth = d.engine.Machine.DepthOf(d.Frame())
		d.patchAll()
	}
	report := d.engine.Resume(ctx)
	d.chosen = 0
	return report
}

// Abort takes back the paused run, or leaves the frames of a failed one.
func (d *Debugger) Abort() error {
	d.chosen = 0
	return d.engine.Abort()
}

// Examine opens the frames of the run that has failed, and returns its error.
func (d *Debugger) Examine() (*diag.Diagnostic, error) {
	fault, err := d.engine.Examine()
	if err == nil {
		d.chosen = 0
	}
	return fault, err
}

// Chosen returns the number of the frame in which entries run.
func (d *Debugger) Chosen() int { return d.chosen }

// Frame returns the frame in which entries run.
func (d *Debugger) Frame() vm.Frame { return d.engine.Frame(d.chosen) }

// Choose moves the frame in which entries run: by a positive number towards the callers.
func (d *Debugger) Choose(by int) error {
	if !d.engine.InFrame() {
		return diag.M("not-paused")
	}
	outermost := d.engine.FrameCount() - 1
	switch {
	case by > 0 && d.chosen >= outermost:
		return diag.M("outermost-frame")
	case by < 0 && d.chosen == 0:
		return diag.M("innermost-frame")
	}
	d.chosen = max(d.chosen+min(by, outermost-d.chosen), 0)
	return nil
}

// PlaceOf returns what a frame is doing or, where a run has paused, is about to do.
func (d *Debugger) PlaceOf(number int, frame vm.Frame) source.Span {
	if number == 0 && d.engine.Mode() == engine.Paused {
		return d.pause.Place
	}
	return frame.Span()
}
