package engine

import (
	"errors"
	"syscall"

	"penta/interp/internal/ir"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax/diag"
)

// Run compiles and runs a top level, and returns its result. It does nothing unless the transaction is OK.
func (t *Transaction) Run(f *ir.Func) value.Value {
	if !t.OK() || t.rehearsal {
		return value.Value{}
	}
	e := t.engine
	code := e.Compiler.TopLevel(f)
	t.passOnWarnings()

	outcome := e.Machine.Start(t.ctx, code, e.Checker.Session.Globals)
	for outcome.AtBreak {
		outcome = t.passBreak()
	}
	t.finishRun(outcome)
	return outcome.Result
}

// passBreak goes on from a patched instruction, after a pause if the debugger wants one.
func (t *Transaction) passBreak() vm.Outcome {
	e := t.engine
	// The debugger is asked in any case: it replays a saved session's pauses, which need no coroutine.
	wantsPause := e.Debugger.ShouldPause(t)
	if t.ctx.Err() != nil { // it may have stopped a breakpoint's condition
		return vm.Outcome{Fault: value.Stopped(t.ctx)}
	}
	if wantsPause && t.pause != nil {
		failedWrite := e.flush()
		if failedWrite != nil {
			return vm.Outcome{Fault: failedWrite}
		}
		// Here Transact or Resume returns to its caller. This goes on at the next Resume or Abort.
		resumed := t.pause()
		t.aborted = !resumed
	}
	if !t.OK() {
		return vm.Outcome{}
	}
	return e.Machine.Resume(t.ctx)
}

// RunAside is Run for an entry in a frame. It is given the cells of what it captures.
func (t *Transaction) RunAside(f *ir.Func, cells []*value.Cell) (result value.Value) {
	if !t.OK() {
		return result
	}
	e := t.engine
	e.Machine.Aside(t.ctx, e.Compiler.Aside(f), cells, func(outcome vm.Outcome) {
		t.finishRun(outcome)
		result = outcome.Result
	})
	return result
}

// finishRun passes on the output of a run, and notes why it ended if it did not return.
func (t *Transaction) finishRun(outcome vm.Outcome) {
	const closedPipe = 128 + 13 // as if by SIGPIPE

	fault := outcome.Fault
	failedWrite := t.engine.flush()
	if fault == nil {
		fault = failedWrite
	}
	switch {
	case fault != nil && errors.Is(fault.Err, syscall.EPIPE):
		t.Exited = true
		t.Status = closedPipe
	case fault != nil:
		t.faulted = true
		t.Interrupted = t.isInterrupt(fault)
		t.Add(t.engine.placed(diag.Diagnostic{Message: fault.Message, Label: fault.Label}, fault.Inner))
	case outcome.Exit != nil:
		t.Exited = true
		t.Status = int(uint8(*outcome.Exit))
	case outcome.Unfit != nil:
		t.faulted = true
		t.Add(t.engine.placed(*outcome.Unfit, false))
	}
}

// warnAtCall gives a warning of a function of the library, once.
func (t *Transaction) warnAtCall(message diag.Message) {
	if t.warned[message.Error()] {
		return
	}
	if t.warned == nil {
		t.warned = map[string]bool{}
	}
	t.warned[message.Error()] = true

	warning := t.engine.placed(diag.Diagnostic{Warning: true, Message: message}, false)
	warning.Stack = nil
	t.Add(warning)
	t.engine.Machine.World.Flush() // so that it stands after what was printed before it
	t.passOnWarnings()
}

// passOnWarnings gives the diagnostics so far to Config.Warned, so that they are seen before
// what the code prints. All are warnings, since code runs only while the transaction is OK.
func (t *Transaction) passOnWarnings() {
	warned := t.engine.config.Warned
	if warned != nil && len(t.Diagnostics) > 0 {
		warned(t.Report)
		t.Diagnostics = nil
	}
}
