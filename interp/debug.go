package interp

import (
	"context"
	"slices"

	"penta/interp/internal/types"
	"penta/interp/internal/vm"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// The debugger patches a Break over instructions. Without a breakpoint it patches nothing, and so costs nothing.
type debugger struct {
	breakpoints    []*Breakpoint
	lastBreakpoint int
	// traps holds the code made for this run, and for each the breakpoints at its instructions.
	traps map[*vm.Code]map[int][]trap

	motion Motion
	// depth is that of the frame which the motion started in.
	depth int
	// chosen is the frame in which entries run.
	chosen int
	// examining is set while the frames of a failed run are open, and redone while its changes are back in place.
	examining, redone bool
}

type trap struct {
	*Breakpoint
	at source.Span
}

// A Motion is how a paused run goes on.
type Motion uint8

// The motions.
const (
	Continue Motion = iota // to the next breakpoint
	Step                   // to the next statement
	Next                   // to the next statement that is not in a deeper call
	Finish                 // until the chosen frame has returned
)

// A Pause is where a run has stopped.
type Pause struct {
	// Breakpoint is 0 after a step.
	Breakpoint int
	Function   string
	// Place is the statement that is about to run.
	Place source.Span
}

// armDebugger is called before each transaction.
func (s *Session) armDebugger() {
	s.motion, s.chosen = Continue, 0
	if len(s.breakpoints) == 0 && s.traps == nil {
		return
	}
	s.compiler.Forget()
	if s.traps, s.compiler.Made = nil, nil; len(s.breakpoints) > 0 {
		s.traps, s.compiler.Made = map[*vm.Code]map[int][]trap{}, s.patch
	}
}

func (s *Session) patchAll() {
	for code := range s.traps {
		s.patch(code)
	}
}

func (s *Session) patch(code *vm.Code) {
	traps := map[int][]trap{}
	for _, b := range s.breakpoints {
		for _, stop := range s.stopsOf(b, code) {
			if !slices.ContainsFunc(traps[stop.At], func(t trap) bool { return t.Breakpoint == b }) {
				traps[stop.At] = append(traps[stop.At], trap{b, stop.Span})
			}
		}
	}
	for _, stop := range code.Stops {
		code.SetBreak(stop.At, s.motion != Continue || traps[stop.At] != nil)
	}
	s.traps[code] = traps
}

// shouldPause decides, at a patched instruction, whether the user wants to stop there.
func (s *Session) shouldPause(ctx context.Context, t *transaction) bool {
	s.chosen = 0
	frame := s.chosenFrame()
	pause := &Pause{Function: functionName(frame.Code.Func)}
	for _, trap := range s.traps[frame.Code][frame.At] {
		if pause.Breakpoint == 0 && s.holds(ctx, trap.Breakpoint, t) {
			trap.Hits++
			pause.Breakpoint, pause.Place = trap.ID, trap.at
		}
	}
	depth := s.machine.Depth()
	if pause.Breakpoint == 0 {
		if s.motion == Continue || s.motion == Next && depth > s.depth || s.motion == Finish && depth >= s.depth {
			return false
		}
		for _, stop := range frame.Code.Stops {
			if stop.At == frame.At && (pause.Place.File == nil || !stop.Again) {
				pause.Place = stop.Span
			}
		}
	}
	t.Pause = pause
	return true
}

// holds evaluates a breakpoint's condition. One that fails counts as true, and its error is shown.
func (s *Session) holds(ctx context.Context, b *Breakpoint, t *transaction) bool {
	if b.Condition == "" {
		return true
	}
	result := s.evalInFrame(ctx, &source.File{Name: "<if>", Text: b.Condition}, b.language)
	switch {
	case result.Diagnostics.Failed():
	case result.Value == nil || result.Value.t != types.Bool:
		result = failure(diag.M("condition-not-bool", b.Condition))
	default:
		return result.Value.Bool()
	}
	for _, d := range result.Diagnostics {
		d.Warning = true // the run itself has not failed
	}
	t.Diagnostics = append(t.Diagnostics, result.Diagnostics...)
	return true
}

// Paused reports whether a run waits for Resume or Abort.
func (s *Session) Paused() bool { return s.active != nil }

// InFrame reports whether entries run in a frame: of a paused run, or of a failed one that is examined.
func (s *Session) InFrame() bool { return s.active != nil || s.examining }

// Resume goes on with the paused run.
func (s *Session) Resume(ctx context.Context, motion Motion) *Result {
	t := s.active
	if t == nil {
		return failure(diag.M("not-paused"), diag.M("set-breakpoint"))
	}
	s.motion, s.depth = motion, s.machine.DepthOf(s.chosenFrame())
	s.patchAll()
	t.Result = &Result{Source: t.Source, Status: t.Status}
	return s.drive(ctx, t, s.machine.Resume)
}

// Abort ends the paused run and takes back all that it changed, or leaves the frames that Examine opened.
func (s *Session) Abort() error {
	switch {
	case s.active != nil:
		s.rollBack(s.active)
		s.machine.Sweep()
	case !s.examining:
		return diag.M("not-paused")
	}
	s.examining, s.chosen = false, 0
	return nil
}
