package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"syscall"

	"penta/interp/internal/check"
	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Report is what has become of a transaction so far.
type Report struct {
	// Source is the text of the entry, if it is one.
	Source *source.File
	// Diagnostics holds those since it began or was resumed.
	Diagnostics diag.List
	Paused      bool
	// Exited is set if the program called exit. Status is the argument of that, or main's result.
	Exited bool
	Status int
	// Interrupted is set if it failed because its context was cancelled.
	Interrupted bool
}

// Refusal returns the report of something that was not begun.
func Refusal(message diag.Message, help ...diag.Message) Report {
	return Report{Diagnostics: diag.List{{Message: message, Help: help}}}
}

// A Shown is the value that an entry ends in. Its Type is nil if there is none.
type Shown struct {
	Value value.Value
	Type  *types.Type
}

// A Transaction is work that succeeds or fails as a whole. Once it is not OK, its body should return.
type Transaction struct {
	Report
	// Declared lists the top-level names that its units declared. Broken and
	// Mended list the other definitions that they made unfit, or fit again.
	Declared, Broken, Mended []*check.Symbol

	engine        *Engine
	ctx           context.Context
	title         string
	mark          journal.Mark
	memoryAtStart int64
	// lastParsed is the start of the text that it is working on, where a limit outside a run is shown.
	lastParsed source.Span
	// changes holds those of a transaction that failed while running.
	changes journal.Changes
	// warned holds the warnings that its runs have given.
	warned map[string]bool

	rehearsal bool // it runs nothing
	discarded bool // it is taken back even if it succeeds
	faulted   bool // a run failed, and its frames are on the stack
	aborted   bool

	// proceed runs the body until it pauses or ends. If it can pause, it calls
	// pause, which returns false when unwind is called instead of proceed.
	proceed func() (paused bool)
	pause   func() (resumed bool)
	unwind  func()
}

// OK reports whether the transaction may go on.
func (t *Transaction) OK() bool { return !t.Exited && !t.aborted && !t.Diagnostics.Failed() }

// IsRehearsal reports whether the transaction only checks.
func (t *Transaction) IsRehearsal() bool { return t.rehearsal }

// Context returns the context of the call that began or last resumed the transaction.
func (t *Transaction) Context() context.Context { return t.ctx }

// Add adds diagnostics. An error among them fails the transaction.
func (t *Transaction) Add(diagnostics ...*diag.Diagnostic) {
	t.Diagnostics = append(t.Diagnostics, diagnostics...)
}

// Fail fails the transaction with an error that has no place.
func (t *Transaction) Fail(message diag.Message) { t.Add(&diag.Diagnostic{Message: message}) }

// Discard has a transaction that Aside began taken back, even if it succeeds.
func (t *Transaction) Discard() { t.discarded = true }

// Poll ends the body at once if the context has ended.
func (t *Transaction) Poll() { t.engine.Poll() }

// Parse parses a text, and notes in the file which language it is in.
func (t *Transaction) Parse(file *source.File, language syntax.Language, mode syntax.Mode) syntax.Result {
	file.Language = language.String()
	t.lastParsed = file.Span(0, 0)
	parsed := syntax.ParseContext(t.ctx, file, language, mode)
	if parsed.Program == nil {
		t.Poll() // the parser has given up, and the text may be sound
	}
	return parsed
}

// Check checks a unit, and enters its names. It leaves the diagnostics to the caller.
func (t *Transaction) Check(unit check.Unit) *check.Result {
	unit.Poll = t.Poll
	return t.engine.Checker.Check(unit)
}

// Note remembers what a checked unit has done to the top-level names.
func (t *Transaction) Note(checked *check.Result) {
	t.Declared = append(t.Declared, checked.Declared...)
	t.Broken = append(t.Broken, checked.Broken...)
	t.Mended = append(t.Mended, checked.Mended...)
}

// guard runs a body, and turns a panic into the transaction's error.
func (t *Transaction) guard(body func(*Transaction)) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *value.Fault: // a limit was reached outside a run
			t.Interrupted = t.isInterrupt(cause)
			t.Add(&diag.Diagnostic{Stage: diag.Running, Span: t.lastParsed, Message: cause.Message})
		default:
			t.engine.flush() // the error at hand matters more than a failed write
			t.Add(internalError(fmt.Sprint(cause)))
		}
		if !t.OK() && !t.Exited {
			t.Status = 0
		}
	}()
	body(t)
}

func internalError(cause string) *diag.Diagnostic {
	d := &diag.Diagnostic{Stage: diag.Running, Message: diag.M("internal-error", cause)}
	return d.Helped(diag.M("report-it"))
}

func (t *Transaction) isInterrupt(fault *value.Fault) bool {
	return errors.Is(fault.Err, context.Canceled) && t.ctx.Err() != nil
}

// Try runs a part of the transaction that may fail by itself. If the part
// gives an error and excuse accepts it, only the part is taken back.
func (t *Transaction) Try(part func(), excuse func(*diag.Diagnostic) bool) (excused bool) {
	mark := t.engine.Machine.Begin()
	part()
	first := t.Diagnostics.FirstError()
	if first == nil || t.ctx.Err() != nil || !excuse(first) {
		return false
	}
	t.engine.rollBack(mark)
	t.engine.Machine.Sweep()
	t.faulted = false
	t.Diagnostics = slices.DeleteFunc(t.Diagnostics, func(d *diag.Diagnostic) bool { return !d.Warning })
	return true
}

// Run compiles and runs a top level, and returns its result. It does nothing unless the transaction is OK.
func (t *Transaction) Run(f *ir.Func) value.Value {
	if !t.OK() || t.rehearsal {
		return value.Value{}
	}
	e := t.engine
	code := e.Compiler.TopLevel(f)
	t.passOnWarnings()

	outcome := e.Machine.Start(t.ctx, code, e.Checker.Session.Globals)
	for outcome.Paused {
		outcome = t.passBreak()
	}
	t.finishRun(outcome)
	return outcome.Result
}

// passBreak goes on from a patched instruction, after a pause if the debugger wants one.
func (t *Transaction) passBreak() vm.Outcome {
	e := t.engine
	pauses := e.Debugger.ShouldPause(t) && t.pause != nil
	if t.ctx.Err() != nil { // it may have stopped a breakpoint's condition
		return vm.Outcome{Fault: value.Stopped(t.ctx)}
	}
	if pauses {
		if fault := e.flush(); fault != nil {
			return vm.Outcome{Fault: fault}
		}
		t.aborted = !t.pause()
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

func (t *Transaction) passOnWarnings() {
	if warned := t.engine.config.Warned; warned != nil && len(t.Diagnostics) > 0 {
		warned(t.Report)
		t.Diagnostics = nil
	}
}
