package interp

import (
	"context"
	"slices"

	"penta/interp/internal/check"
	"penta/interp/internal/debug"
	"penta/interp/internal/driver"
	"penta/interp/internal/engine"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// An Entry is text for the session, with what its reader knows of it.
type Entry struct {
	Text     string
	Language syntax.Language
	// LinesBefore counts the lines of the same input that came before it.
	LinesBefore int
	// QuietCalls leaves out the value of a call that ends with its terminator, as a file would.
	QuietCalls bool
}

// Eval runs one entry in the session's language. If it fails, the session is as it was.
func (s *Session) Eval(ctx context.Context, text string) *Result {
	return s.Enter(ctx, Entry{Text: text, Language: s.Language})
}

// Enter is Eval with more to say. While a run is paused or examined, the entry runs in the chosen frame.
func (s *Session) Enter(ctx context.Context, entry Entry) *Result {
	s.entries++
	file := &source.File{Entry: s.entries, LinesBefore: entry.LinesBefore, Text: source.Normalize(entry.Text)}
	if s.InFrame() {
		return s.resultOf(s.driver.Debugger.Eval(ctx, file, entry.Language, s.noteInFrame))
	}

	result := s.transact(ctx, entry.Text, func(job *driver.Job) {
		job.Source = file
		shown := job.Entry(file, entry.Language, entry.QuietCalls)
		if job.OK() && s.engine.Checker.Live { // a script shows no values
			s.noteValue(job.Transaction, shown)
		}
	})
	// Other languages are tried only after the rollback, on the session as it was.
	fault := result.Diagnostics.FirstError()
	if fault != nil && driver.MayBeForeign(fault) {
		s.driver.SuggestLanguages(ctx, fault, file.Text, entry.Language)
	}
	return result
}

// noteValue notes the value of an entry for its Result.
func (s *Session) noteValue(t *engine.Transaction, shown engine.Shown) {
	if shown.Type != nil {
		s.effects.Value = s.describeValue(t.Context(), shown.Value, shown.Type)
	}
}

// noteInFrame is noteValue for an entry in a frame, whose variables are noted too.
func (s *Session) noteInFrame(t *engine.Transaction, shown engine.Shown, declared []debug.Variable) {
	s.noteValue(t, shown)
	for _, v := range declared {
		s.effects.Declared = append(s.effects.Declared, s.variable(v.Var, *v.Cell.At, true, holdsDepth))
	}
}

// Drop forgets a top-level name.
func (s *Session) Drop(ctx context.Context, name string) *Result {
	return s.transact(ctx, ":drop "+name, func(job *driver.Job) { job.Drop(name) })
}

// OpenScope opens a scope at the top level. Names declared in it hide outer ones until CloseScope.
func (s *Session) OpenScope(ctx context.Context) *Result {
	return s.transact(ctx, ":enter", (*driver.Job).OpenScope)
}

// CloseScope closes the innermost scope that OpenScope opened, and forgets its names.
func (s *Session) CloseScope(ctx context.Context) *Result {
	return s.transact(ctx, ":leave", (*driver.Job).CloseScope)
}

// OpenScopes returns how many scopes CloseScope could close.
func (s *Session) OpenScopes() int { return s.engine.Checker.Levels() - 1 }

// RunMain calls the session's main. The result's Status is what it returns.
func (s *Session) RunMain(ctx context.Context) *Result {
	return s.transact(ctx, ":run", (*driver.Job).Main)
}

// Finish ends a series of entries as a file would end: a definition that still
// waits for a name is an error, and a main that an entry defined and none called is called.
func (s *Session) Finish(ctx context.Context) *Result {
	var waiting diag.List
	var main *check.Symbol
	s.engine.AsCommitted(func() {
		waiting = s.waitingFaults()
		main = s.engine.Checker.Main(false)
	})
	if waiting != nil || main == nil || main.Span.File.Name != "" {
		return &Result{Diagnostics: waiting}
	}
	return s.transact(ctx, "main", (*driver.Job).MainIfDue)
}

// waitingFaults returns the errors of the definitions that wait for a name.
func (s *Session) waitingFaults() (faults diag.List) {
	for symbol := range s.engine.Symbols {
		if symbol.Waits != nil && len(faults) < diag.MaxErrors && !slices.Contains(faults, symbol.Fault) {
			faults = append(faults, symbol.Fault)
		}
	}
	return faults
}
