package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"penta/interp/internal/check"
	"penta/interp/internal/journal"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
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
	aborted   bool // Abort ended it while it was paused

	// proceed runs the body until it pauses or ends.
	proceed func() (paused bool)
	// pause is called by the body, and returns at the next proceed or unwind. It is nil unless the body is a coroutine.
	pause func() (resumed bool)
	// unwind lets a paused body come to its end without running more code.
	unwind func()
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

// NoteNames remembers what a checked unit has done to the top-level names.
func (t *Transaction) NoteNames(checked *check.Result) {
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
