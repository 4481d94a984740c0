// Package compile turns the typed tree into code for the register machine.
//
// A function is compiled when it is first called, and again after anything
// that its code assumes has changed. So the code can rely on what the session
// holds now: which aspects match, which globals exist, which parameters are
// ever changed.
//
// Registers are handed out like a stack: first the parameters, then variables
// and temporaries, then the frames of calls. The top level's first registers
// are the globals.
//
// The compiler also keeps the counts of holders right (see package value). The
// value of an expression is either borrowed from a variable or owned. Whatever
// stores a value must own it, and an owned value that is not stored is
// released when its register is freed.
package compile

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/vm"
)

// A Compiler makes the code of one session.
type Compiler struct {
	// Plain turns off constant operands and fused instructions, for comparison.
	Plain bool
	// Made, which the debugger sets, is told of each new piece of code before it runs.
	Made func(*vm.Code)
	// Poll, if set, is called now and then. It stops the compiler by panicking.
	Poll func()

	session *ir.Session
	machine *vm.Machine
	// functions holds what the calls of each name go through.
	functions map[*ir.Slot]*vm.Function

	// The rest is good for one version of the session.
	sessionVersion int
	compiled       []*vm.Function            // those that have code
	values         map[*ir.Func]*vm.Function // see functionValue
	changes        map[*ir.Var]bool          // see mayChange
}

// New returns a compiler for the code that a machine will run.
func New(session *ir.Session, machine *vm.Machine) *Compiler {
	c := &Compiler{session: session, machine: machine, functions: map[*ir.Slot]*vm.Function{}}
	c.Forget()
	return c
}

// Forget drops all code, so that functions are compiled again when they are next called.
func (c *Compiler) Forget() {
	for _, f := range c.compiled {
		f.Reset()
	}
	c.sessionVersion = c.session.Version
	c.compiled = nil
	c.values = map[*ir.Func]*vm.Function{}
	c.changes = map[*ir.Var]bool{}
}

// catchUp drops the code if the session has changed under it.
func (c *Compiler) catchUp() {
	if c.sessionVersion != c.session.Version {
		c.Forget()
	}
}

// TopLevel compiles the top level of a file or an entry.
func (c *Compiler) TopLevel(f *ir.Func) *vm.Code {
	c.catchUp()
	return c.code(f, vm.Values, true)
}

// Aside compiles an entry that runs beside a paused top level, and so reaches globals as a function does.
func (c *Compiler) Aside(f *ir.Func) *vm.Code {
	c.catchUp()
	return c.code(f, vm.Values, false)
}

// Function returns what calls of a named function go through.
func (c *Compiler) Function(slot *ir.Slot) *vm.Function {
	c.catchUp()
	if c.functions[slot] == nil {
		c.functions[slot] = c.newFunction(slot)
	}
	return c.functions[slot]
}

// Listing compiles a function for reading: for arguments that are values, and without what the debugger adds.
func (c *Compiler) Listing(f *ir.Func) *vm.Code {
	c.catchUp()
	made := c.Made
	defer func() { c.Made = made }()
	c.Made = nil
	return c.code(f, vm.Values, false)
}

// functionValue returns a function that stays as it is defined now.
func (c *Compiler) functionValue(f *ir.Func) *vm.Function {
	if c.values[f] == nil {
		c.values[f] = c.newFunction(&ir.Slot{Func: f})
	}
	return c.values[f]
}

// newFunction returns a function that is compiled when it is first called.
func (c *Compiler) newFunction(slot *ir.Slot) (f *vm.Function) {
	f = vm.NewFunction(slot, func(version vm.Version) *vm.Code {
		if slot.Func.Unfit != nil {
			panic(vm.Unfit{Diagnostic: slot.Func.Unfit})
		}
		c.compiled = append(c.compiled, f)
		return c.code(slot.Func, version, false)
	})
	return f
}
