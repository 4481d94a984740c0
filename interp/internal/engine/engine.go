// Package engine begins, commits and rolls back everything that a session does.
//
// An [Engine] holds the checker, the compiler and the machine, whose changes all
// go to one journal. Work on them happens inside a [Transaction]: a plain
// function that checks units and runs their code. If it fails, the journal is
// played backwards; if it succeeds, its part of the journal is kept for
// [Engine.Undo].
//
// The engine is always in one [Mode]:
//
//	Idle ─ Transact ─▶ Running ─ commit, or fail before running ─▶ Idle
//	                   Running ─ breakpoint ─▶ Paused ─ Resume ─▶ Running
//	                   Running ─ run-time error ─▶ Failed ─ Examine ─▶ Examining
//
// Abort leads from Paused to Idle, and from Examining back to Failed. A new
// transaction, or an undo, leaves Failed and Examining for good (failed.go).
package engine

import (
	"context"
	"iter"

	"penta/interp/internal/check"
	"penta/interp/internal/compile"
	"penta/interp/internal/journal"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax/diag"
)

// A Mode is what an engine is doing.
type Mode uint8

// The modes.
const (
	Idle    Mode = iota
	Running      // a transaction is under way
	Paused       // a transaction waits for Resume or Abort
	// Failed follows a run-time error. The transaction is rolled back, but its frames are still on the stack.
	Failed
	// Examining is Failed with the transaction's changes back in place, so that entries can read them.
	Examining
)

// A Debugger decides where runs pause.
type Debugger interface {
	// Arm is called before each transaction, and reports whether that may pause.
	Arm() bool
	// ShouldPause is called at each instruction that the debugger has patched.
	ShouldPause(*Transaction) bool
}

// An Engine is the state of one session.
type Engine struct {
	Machine  *vm.Machine
	Checker  *check.Checker
	Compiler *compile.Compiler
	Debugger Debugger

	config Config
	mode   Mode
	// outer is the transaction that the mode speaks of.
	outer *Transaction
	// atWork is the one whose body is running: outer, one that is nested in it (nested.go), or none.
	atWork *Transaction
	undo   []undoStep
}

// New returns an idle engine without names. Its Debugger must be set before the first transaction.
func New(config Config) *Engine {
	e := &Engine{config: config, Machine: vm.New()}
	e.Checker = check.New(&e.Machine.Journal)
	e.Checker.Live = !config.Script
	e.Compiler = compile.New(&e.Checker.Session, e.Machine)
	e.Compiler.Poll = e.Poll
	e.Machine.MaxDepth = config.MaxDepth
	e.Machine.MaxMemory = config.MaxMemory
	e.Machine.Reclaim = e.shedUndo
	e.connectWorld()
	return e
}

// Mode returns what the engine is doing.
func (e *Engine) Mode() Mode { return e.mode }

// InFrame reports whether new entries belong in a frame of the present run, and so go to Aside.
// That holds while Running too, since a function in Go that the program calls may make an entry.
func (e *Engine) InFrame() bool { return e.isBusy() || e.mode == Examining }

// HasFrames reports whether the machine's stack holds a run.
func (e *Engine) HasFrames() bool { return e.mode != Idle }

func (e *Engine) isBusy() bool { return e.mode == Running || e.mode == Paused }

// Journal returns the log of changes, for state that must roll back with the engine's.
func (e *Engine) Journal() *journal.Journal { return &e.Machine.Journal }

// Transact runs body as one transaction, until it ends or pauses. The title is what Undo will return for it.
func (e *Engine) Transact(ctx context.Context, title string, body func(*Transaction)) Report {
	if e.isBusy() {
		return Refusal(diag.M("not-while-paused"), diag.M("continue-or-abort"))
	}
	e.forgetFault()
	mayPause := e.Debugger.Arm()

	t := &Transaction{engine: e, title: title, memoryAtStart: value.MemoryInUse()}
	t.mark = e.Machine.Begin()
	if mayPause {
		t.makeCoroutine(body)
	} else {
		t.proceed = func() (paused bool) {
			t.guard(body)
			return false
		}
	}
	e.outer = t
	return e.advance(ctx)
}

// makeCoroutine lets a body stop in the middle of a run, and go on in a later call.
func (t *Transaction) makeCoroutine(body func(*Transaction)) {
	next, stop := iter.Pull(func(yield func(struct{}) bool) {
		t.pause = func() (resumed bool) { return yield(struct{}{}) }
		t.guard(body)
	})
	t.proceed = func() (paused bool) {
		_, paused = next()
		return paused
	}
	t.unwind = stop
}

// Resume goes on with the paused transaction.
func (e *Engine) Resume(ctx context.Context) Report {
	if e.mode != Paused {
		return Refusal(diag.M("not-paused"), diag.M("set-breakpoint"))
	}
	return e.advance(ctx)
}

// advance lets the outer transaction work until it pauses or ends, and sets the mode that follows.
func (e *Engine) advance(ctx context.Context) Report {
	t := e.outer
	ctx, cancel := e.bounded(ctx)
	defer cancel()
	t.ctx = ctx
	t.Diagnostics = nil // those from before a pause have been reported

	e.mode = Running
	e.atWork = t
	t.Paused = t.proceed()
	e.atWork = nil

	switch {
	case t.Paused:
		e.mode = Paused
	case t.OK():
		e.keepForUndo(t.title, e.Journal().Take(t.mark))
		e.becomeIdle()
	case t.faulted: // the frames and the changes are kept, for Examine and AtFault
		t.changes = e.rollBack(t.mark)
		e.mode = Failed
	default:
		e.rollBack(t.mark)
		e.becomeIdle()
	}
	return t.Report
}

// Abort takes back the paused transaction, or leaves the frames that Examine opened.
func (e *Engine) Abort() error {
	t := e.outer
	switch e.mode {
	case Paused:
		t.unwind()
		e.rollBack(t.mark)
		e.becomeIdle()
	case Examining:
		e.takeBack(t.changes)
		e.mode = Failed
	default:
		return diag.M("not-paused")
	}
	return nil
}

func (e *Engine) becomeIdle() {
	e.mode = Idle
	e.outer = nil
	e.Machine.Sweep()
}

// rollBack takes back the changes made since a mark, and returns them.
func (e *Engine) rollBack(mark journal.Mark) journal.Changes {
	changes := e.Journal().Take(mark)
	e.takeBack(changes)
	return changes
}

// takeBack is the one place where changes are undone.
func (e *Engine) takeBack(changes journal.Changes) {
	if len(changes) == 0 {
		return
	}
	changes.Undo()
	// Objects note the epoch in which they were saved, and those savings are gone.
	e.Machine.Begin()
	// Code may rely on what was undone: a definition, or that a global has been declared.
	e.Compiler.Forget()
}

// Instrument makes the compiler tell made of all code from now on. Nil ends that.
func (e *Engine) Instrument(made func(*vm.Code)) {
	e.Compiler.Made = made
	e.Compiler.Forget()
}

// bounded applies the time limit.
func (e *Engine) bounded(ctx context.Context) (context.Context, context.CancelFunc) {
	limit := e.config.Timeout
	if limit <= 0 {
		return ctx, func() {}
	}
	return context.WithTimeoutCause(ctx, limit, diag.M("timeout", limit.String()))
}

// Context returns that of the transaction which is at work.
func (e *Engine) Context() context.Context {
	if e.atWork == nil {
		return context.Background()
	}
	return e.atWork.ctx
}

// Poll stops work outside a run, by panicking, once the context has ended.
func (e *Engine) Poll() {
	if ctx := e.Context(); ctx.Err() != nil {
		panic(value.Stopped(ctx))
	}
}
