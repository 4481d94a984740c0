package interp

import (
	"context"
	"strconv"

	"penta/interp/internal/debug"
	"penta/interp/internal/engine"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Breakpoint pauses a run at the start of a function or at a line.
type Breakpoint struct {
	ID int
	// Function is set, or else Line and Source, which is a path or <N> for an entry.
	Function string
	Source   string
	Line     int
	// Condition, if set, must hold in the frame.
	Condition string
	Hits      int
}

// String returns the place, as it is given to Break.
func (b Breakpoint) String() string {
	if b.Function != "" {
		return b.Function
	}
	return b.Source + ":" + strconv.Itoa(b.Line)
}

func describeBreakpoint(b *debug.Breakpoint) Breakpoint {
	return Breakpoint{
		ID:        b.ID,
		Function:  b.Function,
		Source:    b.Source,
		Line:      b.Line,
		Condition: b.Condition,
		Hits:      b.Hits,
	}
}

// Breakpoints returns the breakpoints that are set.
func (s *Session) Breakpoints() (all []Breakpoint) {
	for _, b := range s.driver.Debugger.Breakpoints() {
		all = append(all, describeBreakpoint(b))
	}
	return all
}

// Break sets a breakpoint at a FUNCTION or a FILE:LINE. The file need not be loaded yet.
// A condition may name what the line declares, and the run then pauses where that is in scope.
func (s *Session) Break(place, condition string) (Breakpoint, error) {
	return s.BreakContext(context.Background(), place, condition)
}

// BreakContext is Break, but stops looking through the file when ctx ends.
func (s *Session) BreakContext(ctx context.Context, place, condition string) (Breakpoint, error) {
	b, err := s.driver.Debugger.Break(ctx, place, condition, s.Language)
	if err != nil {
		return Breakpoint{}, err
	}
	return describeBreakpoint(b), nil
}

// Delete removes a breakpoint.
func (s *Session) Delete(id int) error { return s.driver.Debugger.Delete(id) }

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

// Paused reports whether a run waits for Resume or Abort. Until then it holds a goroutine.
func (s *Session) Paused() bool { return s.engine.Mode() == engine.Paused }

// InFrame reports whether entries run in a frame: of a paused run, or of a failed one that is examined.
func (s *Session) InFrame() bool { return s.engine.InFrame() }

// Resume goes on with the paused run.
func (s *Session) Resume(ctx context.Context, motion Motion) *Result {
	return s.resultOf(s.driver.Debugger.Resume(ctx, debug.Motion(motion)))
}

// Abort ends the paused run and takes back all that it changed, or leaves the frames that Examine opened.
func (s *Session) Abort() error { return s.driver.Debugger.Abort() }

// Examine opens the frames of the last run-time error, and returns that error. Entries can then read them.
func (s *Session) Examine() (*diag.Diagnostic, error) { return s.driver.Debugger.Examine() }

// Choose moves the frame in which entries run: by a positive number towards the callers.
func (s *Session) Choose(by int) error { return s.driver.Debugger.Choose(by) }

// Where returns up to limit frames around the chosen one, the number of the
// first, that of the chosen one, and the count of all.
func (s *Session) Where(limit int) (frames []diag.Frame, first, chosen, count int) {
	debugger := s.driver.Debugger
	chosen = debugger.Chosen()
	first = max(0, chosen-limit/2)
	for number, frame := range s.engine.Frames {
		count++
		if s.InFrame() && first <= number && len(frames) < limit {
			place := debugger.PlaceOf(number, frame)
			frames = append(frames, diag.Frame{Function: engine.FunctionName(frame), Span: place})
		}
	}
	return frames, first, chosen, count
}
