package engine

import (
	"slices"

	"penta/interp/internal/journal"
	"penta/syntax/diag"
)

// An undoStep is a committed transaction.
type undoStep struct {
	title   string
	changes journal.Changes
}

func (e *Engine) keepForUndo(title string, changes journal.Changes) {
	if e.config.Script || len(changes) == 0 {
		return
	}
	if len(e.undo) == e.config.UndoSteps {
		e.undo = slices.Delete(e.undo, 0, 1)
	}
	e.undo = append(e.undo, undoStep{title, changes})
}

// Undo takes back the last committed transaction, and returns its title.
func (e *Engine) Undo() (title string, err error) {
	if e.isBusy() {
		return "", diag.M("not-while-paused")
	}
	if len(e.undo) == 0 {
		return "", diag.M("nothing-to-undo")
	}
	last := len(e.undo) - 1
	step := e.undo[last]
	e.undo = slices.Delete(e.undo, last, last+1)

	e.forgetFault()
	e.takeBack(step.changes)
	e.Machine.Sweep()
	return step.title, nil
}

// shedUndo gives up the older half of what could be undone, and reports whether it has.
// It does not if the session was small before this transaction, which must then be what fills the memory.
func (e *Engine) shedUndo() bool {
	if len(e.undo) == 0 || !e.isBusy() || e.outer.memoryAtStart < e.Machine.MaxMemory/4 {
		return false
	}
	e.undo = slices.Delete(e.undo, 0, (len(e.undo)+1)/2)
	return true
}
