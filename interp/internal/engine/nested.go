package engine

import (
	"context"
)

// Aside runs body as a transaction of its own beside the present run, for an
// entry in one of its frames. If that succeeds, its changes last as long as
// those of the run. It reports whether there were any.
func (e *Engine) Aside(ctx context.Context, body func(*Transaction)) (report Report, changed bool) {
	before := e.Machine.Checkpoint()
	t := &Transaction{engine: e, mark: e.Machine.Begin()}
	e.nest(ctx, t, body)

	changed = e.Journal().Mark() > t.mark
	switch {
	case !changed:
		// In a new epoch the run would save all that it changes once more,
		// and a breakpoint's condition would cost as much as the data.
		e.Machine.Restore(before)
	case !t.OK() || t.discarded:
		e.rollBack(t.mark)
		changed = false
	case e.mode == Examining:
		e.outer.changes = append(e.outer.changes, e.Journal().Take(t.mark)...)
	}
	return t.Report, changed
}

// Rehearse runs body as a transaction that only checks, and takes all of it back. It works in any mode.
func (e *Engine) Rehearse(ctx context.Context, body func(*Transaction)) Report {
	t := &Transaction{engine: e, rehearsal: true}
	wasLive := e.Checker.Live // the load of a saved session sets it, and it is not journaled
	e.Tentatively(func() { e.nest(ctx, t, body) })
	e.Checker.Live = wasLive
	return t.Report
}

// nest makes t the transaction that is at work, for as long as body runs.
func (e *Engine) nest(ctx context.Context, t *Transaction, body func(*Transaction)) {
	ctx, cancel := e.bounded(ctx)
	defer cancel()
	t.ctx = ctx

	around := e.atWork
	e.atWork = t
	t.guard(body)
	e.atWork = around
}

// Tentatively runs a check, and takes back all that it changes. Since nothing
// runs, no value changes and no code is made: the epoch and the code stay.
func (e *Engine) Tentatively(try func()) {
	defer e.BeforeCheck()()
	try()
}

// BeforeCheck is Tentatively for a caller that decides afterwards. It returns the function that takes the check back.
func (e *Engine) BeforeCheck() (takeBack func()) {
	mark := e.Journal().Mark()
	version := e.Checker.Session.Version
	return func() {
		e.Journal().Rollback(mark)
		e.Checker.Session.Version = version
	}
}
