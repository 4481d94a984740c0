// Package vm is the register machine that runs compiled code.
//
// The parts of the machine:
//
//   - Instructions are typed, so a register carries no tag and numbers are never boxed.
//   - A frame is a run of registers. The one before it links to the caller's
//     call instruction, and the one before that holds the running closure.
//   - The stack is a series of chunks that never move, so a reference is a
//     plain pointer. Calls use no Go stack: a run can pause, and recursion is
//     limited by a count.
//   - The globals are the first registers of the top level's frame.
//   - The inner loop (run.go) does what is common. Whatever allocates,
//     journals or fails goes to the slow path (slow.go).
//
// The loop reaches registers and instructions through unchecked pointers.
// [Code.Seal] proves them in bounds beforehand; the indexes of lists and
// strings are checked at each use.
package vm

import (
	"context"
	"unsafe"

	"penta/interp/internal/aspect"
	"penta/interp/internal/lib"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// A Machine runs the code of one session.
type Machine struct {
	value.Heap
	Thread
	World    lib.World
	Weaving  aspect.Weaving
	MaxDepth int

	base    unsafe.Pointer // the first global
	bottom  []value.Value  // the first chunk of the top level's stack
	globals []global

	// These only save work: the arguments of a function in Go, room for the digits
	// of ints, the code of each call that was asked about, and the last such call.
	call    lib.Call
	digits  []byte
	callers map[*Instr]*Code
	recent  callSite
}

// New returns a machine without globals.
func New() *Machine {
	m := new(Machine)
	m.World.Heap = &m.Heap
	m.OnTick = m.World.Flush
	m.call.World = &m.World
	return m
}

// An Unfit is the panic with which compiling refuses a function that cannot be called.
type Unfit struct{ *diag.Diagnostic }

// An Outcome is how a run ended. If nothing is set, it returned Result.
type Outcome struct {
	Result value.Value
	// AtBreak is set if it has come to a Break. Whether that is a pause is for the caller to decide.
	AtBreak bool
	Exit    *lib.Exit
	Fault   *value.Fault
	Unfit   *diag.Diagnostic
}

// Sweep drops what finished runs left on the stack, so that its memory can be freed.
func (m *Machine) Sweep() {
	used := min(frameHead+len(m.globals), len(m.bottom))
	clear(m.bottom[used:max(used, m.reach)])
	m.Thread = Thread{}
	m.callers = nil
	m.recent = callSite{}
}

// Start runs top-level code.
func (m *Machine) Start(ctx context.Context, code *Code, globals int) Outcome {
	m.fit(globals, code.Registers)
	// The top level writes globals as plain registers, which no instruction journals.
	for _, v := range code.Writes {
		m.saveGlobal(v.Global, v.Type)
	}
	m.Weaving.Busy = false
	// Calls use only the start of what is free, so that sweeping stays cheap however many globals there are.
	reach := min(len(m.bottom), frameHead+code.Registers+1024)
	m.begin(code, m.bottom[:reach], value.Value{})
	m.reach = reach
	return m.Resume(ctx)
}

// Aside runs a function without parameters on a stack of its own. The paused or failed run stays as it is.
func (m *Machine) Aside(ctx context.Context, code *Code, cells []*value.Cell, inspect func(Outcome)) {
	around := m.Thread
	weaving := m.Weaving
	defer func() {
		m.Thread = around
		m.Weaving = weaving
	}()
	const spare = 64 // lets a few calls stay in the first chunk
	m.begin(code, make([]value.Value, frameHead+code.Registers+spare), value.Of(&Closure{Cells: cells}))
	m.around = &around

	outcome := m.Resume(ctx)
	for outcome.AtBreak { // breakpoints are only for the run itself
		outcome = m.Resume(ctx)
	}
	inspect(outcome)
}

// Resume goes on with a run that is at its start or at a Break. What ends a run early arrives here as a panic.
func (m *Machine) Resume(ctx context.Context) (outcome Outcome) {
	defer m.Watch(ctx)()
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *value.Fault:
			outcome.Fault = cause
		case lib.Exit:
			outcome.Exit = &cause
		case Unfit:
			outcome.Unfit = cause.Diagnostic
		default:
			panic(cause)
		}
	}()
	op := m.pc.Op
	if m.atBreak {
		op = m.pc.Real // or it would stop here again
	}
	m.atBreak = false
	m.run(op)
	m.atBreak = m.pc.Real != halt
	// The first frame returns its result into its own closure slot. See newChunk.
	return Outcome{AtBreak: m.atBreak, Result: *reg(m.fp, closureSlot)}
}
