package interp

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"syscall"

	"penta/interp/internal/check"
	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// UndoSteps is how many entries and loads can be taken back.
const UndoSteps = 200

// A transaction is a series of jobs that succeed or fail together.
type transaction struct {
	*Result
	// title says what it was, when it is undone.
	title   string
	mark    journal.Mark
	changes journal.Changes
	jobs    []job
	// record is that of the job which is running, and finish, if set, takes its result.
	record      *record
	finish      func(value.Value)
	checks      []*check.Result
	memoryAtTop int64
	// it is the value of an entry.
	it      value.Value
	itsType *types.Type
	// read lists the files that it has read, and embedded those that a saved session supplies.
	read     []*source.File
	embedded map[string]*source.File
	// altered marks one whose variables were assigned in the debugger.
	altered bool
}

// A job checks something, and returns the top level to run for it, or nil.
type job func(*transaction) *ir.Func

// transact runs jobs as one transaction.
func (s *Session) transact(ctx context.Context, title string, result *Result, jobs ...job) *Result {
	if s.active != nil {
		return failure(diag.M("not-while-paused"), diag.M("continue-or-abort"))
	}
	s.forgetFault()
	s.armDebugger()
	t := &transaction{Result: result, title: title, mark: s.machine.Begin(), jobs: jobs, memoryAtTop: value.MemoryInUse()}
	journal.Save(&s.machine.Journal, &s.machine.World.Chance)
	return s.drive(ctx, t, nil)
}

func (s *Session) forgetFault() {
	s.machine.Sweep()
	if s.fault != nil && s.fault.Diagnostics.FirstError().Message.Code == "out-of-memory" {
		defer runtime.GC() // so that what the next entry starts with is known
	}
	s.fault, s.examining = nil, false
}

// bounded applies the session's time limit.
func (s *Session) bounded(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.options.Timeout <= 0 {
		return ctx, func() {}
	}
	return context.WithTimeoutCause(ctx, s.options.Timeout, diag.M("timeout", s.options.Timeout.String()))
}

// drive goes on with a transaction until it ends or pauses. If resume is set, a paused job goes on with that.
func (s *Session) drive(ctx context.Context, t *transaction, resume func(context.Context) vm.Outcome) (result *Result) {
	ctx, cancel := s.bounded(ctx)
	defer cancel()
	s.active, t.Pause, result = t, nil, t.Result
	defer func() {
		if cause := recover(); cause != nil {
			t.Diagnostics = append(t.Diagnostics, internalError(cause))
			s.machine.World.Out.Flush()
			s.rollBack(t)
		}
	}()
	for resume != nil || len(t.jobs) > 0 {
		run := resume
		if resume = nil; run == nil {
			if run = s.nextJob(t); t.Diagnostics.Failed() {
				s.rollBack(t)
				return
			} else if run == nil {
				s.complete(t)
				continue
			}
			if s.options.Warned != nil && len(t.Diagnostics) > 0 {
				s.options.Warned(&Result{Source: t.Source, Diagnostics: t.Diagnostics})
				t.Diagnostics = nil
			}
		}
		outcome := run(ctx)
		for outcome.Paused && !s.shouldPause(ctx, t) {
			outcome = s.machine.Resume(ctx)
		}
		if outcome = s.flushed(outcome); outcome.Paused {
			return
		}
		if s.ended(ctx, t.Result, outcome) {
			if s.rollBack(t); !t.Exited {
				s.fault = t
			}
			return
		}
		if s.complete(t); t.finish != nil {
			t.finish(outcome.Result)
		}
	}
	s.commit(ctx, t)
	return
}

func (s *Session) nextJob(t *transaction) (run func(context.Context) vm.Outcome) {
	next := t.jobs[0]
	t.jobs, t.record, t.finish = t.jobs[1:], nil, nil
	f := next(t)
	if f == nil || t.Diagnostics.Failed() {
		return nil
	}
	code := s.compiler.TopLevel(f)
	return func(ctx context.Context) vm.Outcome { return s.machine.Start(ctx, code, s.checker.Globals) }
}

func internalError(cause any) *diag.Diagnostic {
	return &diag.Diagnostic{Stage: diag.Running, Message: diag.M("internal-error", fmt.Sprint(cause)), Help: []diag.Message{diag.M("report-it")}}
}

// flushed passes on the output of a run, which may make it fail after all.
func (s *Session) flushed(outcome vm.Outcome) vm.Outcome {
	out := s.machine.World.Out
	if err := out.Flush(); err != nil {
		if out.Reset(s.options.Stdout); outcome.Fault == nil {
			return vm.Outcome{Fault: &value.Fault{Message: diag.M("cannot-write-output", err.Error()), Err: err}}
		}
	}
	return outcome
}

// ended reports whether a run has stopped short, and if so notes why.
func (s *Session) ended(ctx context.Context, result *Result, outcome vm.Outcome) bool {
	const closedPipe = 128 + 13 // as if by SIGPIPE
	switch fault := outcome.Fault; {
	case outcome.Exit != nil:
		result.Exited, result.Status = true, int(uint8(*outcome.Exit))
	case fault != nil && errors.Is(fault.Err, syscall.EPIPE):
		result.Exited, result.Status = true, closedPipe
	case fault != nil:
		result.Interrupted = errors.Is(fault.Err, context.Canceled) && ctx.Err() != nil
		result.Diagnostics = append(result.Diagnostics, s.placed(diag.Diagnostic{Message: fault.Message, Label: fault.Label}, fault.Inner))
	case outcome.Unfit != nil:
		result.Diagnostics = append(result.Diagnostics, s.placed(*outcome.Unfit, false))
	default:
		return false
	}
	return true
}

// placed completes a run-time error with the place and the call stack of the machine.
func (s *Session) placed(d diag.Diagnostic, inner bool) *diag.Diagnostic {
	d.Stage = diag.Running
	for frame := range s.machine.Frames() {
		if d.Span = frame.Span(); inner {
			d.Span = frame.Code.Inner[frame.At]
		}
		break
	}
	if d.Stack = s.callStack(); d.Span.File != nil {
		d.Language = d.Span.File.Language
	}
	return &d
}

func (s *Session) rollBack(t *transaction) {
	t.changes = s.machine.Journal.Rollback(t.mark)
	if s.active = nil; !t.Exited {
		t.Status = 0
	}
	s.reconnect()
	s.compiler.Forget()
}

func (s *Session) commit(ctx context.Context, t *transaction) {
	if s.checker.Live {
		s.describeChanges(ctx, t)
	}
	if t.changes, t.checks, s.active = s.machine.Journal.Take(t.mark), nil, nil; !s.options.Script && len(t.changes) > 1 {
		s.undo = append(slices.Delete(s.undo, 0, max(len(s.undo)+1-UndoSteps, 0)), &transaction{title: t.title, changes: t.changes})
	}
	s.machine.Sweep()
}

func (s *Session) describeChanges(ctx context.Context, t *transaction) {
	if t.itsType != nil && t.Source != nil {
		t.Value = s.shown(ctx, t.it, t.itsType)
	}
	for _, checked := range t.checks {
		t.Declared = append(t.Declared, s.names(checked.Declared)...)
		t.Broken = append(t.Broken, s.names(slices.DeleteFunc(checked.Broken, func(b *check.Symbol) bool { return b.Fault == nil }))...)
		t.Mended = append(t.Mended, s.names(checked.Mended)...)
	}
}

// relieve gives up the older half of what could be undone, if that might be what fills the memory.
func (s *Session) relieve() bool {
	if len(s.undo) == 0 || s.active == nil || s.active.memoryAtTop < s.machine.MaxMemory/4 {
		return false
	}
	s.undo = slices.Delete(s.undo, 0, (len(s.undo)+1)/2)
	return true
}

// Undo takes back the last entry or load, and returns its first line. Nothing is run.
func (s *Session) Undo() (string, error) {
	last := len(s.undo) - 1
	switch {
	case s.active != nil:
		return "", diag.M("not-while-paused")
	case last < 0:
		return "", diag.M("nothing-to-undo")
	}
	t := s.undo[last]
	s.undo = slices.Delete(s.undo, last, last+1)
	s.forgetFault()
	t.changes.Undo()
	s.machine.Sweep()
	s.compiler.Forget()
	title, rest, _ := strings.Cut(strings.TrimSpace(t.title), "\n")
	if rest != "" {
		title += " …"
	}
	return title, nil
}

// tentatively runs a check, and takes back all that it changes.
func (s *Session) tentatively(try func()) {
	// The epoch stays, since no value changes.
	defer s.machine.Journal.Rollback(s.machine.Journal.Mark())
	defer func(version int) { s.checker.Version = version }(s.checker.Version)
	try()
}

// atFault runs look on the state that the last failed run had reached, if there is one.
func (s *Session) atFault(look func()) {
	if s.fault != nil && !s.redone {
		s.fault.changes.Redo()
		s.redone = true
		defer func() {
			s.fault.changes.Undo()
			s.compiler.Forget()
			s.redone = false
		}()
	}
	look()
}
