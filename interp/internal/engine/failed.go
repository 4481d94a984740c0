package engine

import (
	"runtime"

	"penta/syntax/diag"
)

// This file has what can be done with a transaction that failed while it ran.

// Examine puts the changes of the failed transaction back in place, and returns its error.
func (e *Engine) Examine() (*diag.Diagnostic, error) {
	switch e.mode {
	case Failed:
		e.outer.changes.Redo()
		e.mode = Examining
	case Examining:
	default:
		return nil, diag.M("no-fault")
	}
	return e.outer.Diagnostics.FirstError(), nil
}

// AtFault runs look on the state that the failed transaction had reached, if there is one.
func (e *Engine) AtFault(look func()) {
	if e.mode == Failed {
		e.outer.changes.Redo()
		defer e.takeBack(e.outer.changes)
	}
	look()
}

// AsCommitted runs look without the changes that Examine has put back.
func (e *Engine) AsCommitted(look func()) {
	if e.mode == Examining {
		e.takeBack(e.outer.changes)
		defer e.outer.changes.Redo()
	}
	look()
}

// forgetFault lets go of the failed transaction, if there is one. The engine must not be busy.
func (e *Engine) forgetFault() {
	if e.mode == Idle {
		return
	}
	if e.mode == Examining {
		e.takeBack(e.outer.changes)
	}
	ranOutOfMemory := e.outer.Diagnostics.FirstError().Message.Code == "out-of-memory"
	e.becomeIdle()
	if ranOutOfMemory {
		runtime.GC() // so that the next transaction knows what it starts with
	}
}
