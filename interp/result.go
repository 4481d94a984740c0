package interp

import (
	"context"

	"penta/interp/internal/check"
	"penta/interp/internal/driver"
	"penta/interp/internal/engine"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Result is what became of an entry, a load or a step of the debugger.
type Result struct {
	Diagnostics diag.List
	// Source is the entry's text, which the diagnostics refer to.
	Source *source.File
	// Value is set if the entry ends in an expression that has one.
	Value *Value
	// Declared lists the names that it declared at the top level, or in a frame of the debugger.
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

// transact does steps as one transaction, until that ends or pauses. The title is what Undo will return for it.
func (s *Session) transact(ctx context.Context, title string, steps func(*driver.Job)) *Result {
	return s.resultOf(s.engine.Transact(ctx, title, func(t *engine.Transaction) {
		steps(s.driver.NewJob(t, s.Language))
		if t.OK() && s.engine.Checker.Live {
			s.effects.Declared = s.describeIf(t, t.Declared, func(*check.Symbol) bool { return true })
			s.effects.Broken = s.describeIf(t, t.Broken, func(b *check.Symbol) bool { return b.Fault != nil })
			s.effects.Mended = s.describeIf(t, t.Mended, func(m *check.Symbol) bool { return m.Fault == nil })
		}
	}))
}

// describeIf describes the wanted symbols that are still there, each where its name first came up.
func (s *Session) describeIf(t *engine.Transaction, symbols []*check.Symbol, wanted func(*check.Symbol) bool) []Name {
	unsaid := map[*check.Symbol]bool{}
	for _, symbol := range symbols {
		unsaid[symbol] = wanted(symbol)
	}
	var names []Name
	for _, symbol := range symbols {
		t.Poll()
		for _, present := range s.engine.Checker.Lookup(symbol.Name) {
			if unsaid[present] {
				names = append(names, s.name(present))
				delete(unsaid, present)
			}
		}
	}
	return names
}

// resultOf completes a report with the effects that were noted for it.
func (s *Session) resultOf(report engine.Report) *Result {
	result := s.effects
	s.effects = Result{}
	if report.Diagnostics.Failed() {
		result = Result{}
	}
	result.Diagnostics = report.Diagnostics
	result.Source = report.Source
	result.Exited = report.Exited
	result.Status = report.Status
	result.Interrupted = report.Interrupted
	if report.Paused {
		result.Pause = new(Pause(s.driver.Debugger.Pause()))
	}
	return &result
}
