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
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax/source"
)

// A Compiler makes the code of one session.
type Compiler struct {
	// Plain turns off constant operands and fused instructions, for comparison.
	Plain bool
	// Made, which the debugger sets, is told of each new piece of code before it runs.
	Made func(*vm.Code)
	// Poll, if set, is called now and then. It stops the compiler by panicking.
	Poll func()

	session   *ir.Session
	machine   *vm.Machine
	version   int
	functions map[*ir.Slot]*vm.Function
	values    map[*ir.Func]*vm.Function
	compiled  []*vm.Function
	changes   map[*ir.Var]bool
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
	c.compiled, c.version = nil, c.session.Version
	c.values, c.changes = map[*ir.Func]*vm.Function{}, map[*ir.Var]bool{}
}

func (c *Compiler) catchUp() {
	if c.version != c.session.Version {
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

// A unit is the compiling of one version of one function.
type unit struct {
	*Compiler
	*vm.Code
	topLevel bool
	at       source.Span // of the instructions being emitted

	next      register
	held      []holding
	locations map[*ir.Var]vm.Location
	writes    map[*ir.Var]bool
	scope     *vm.Scope
	loop      *loop
	// known gives the registers of expressions that are already evaluated.
	known map[ir.Expr]register
	// current is where the value of an ir.Current is.
	current register
	weave   weave
}

func (c *Compiler) code(f *ir.Func, version vm.Version, topLevel bool) *vm.Code {
	u := &unit{
		Compiler: c, Code: &vm.Code{Func: f, Notes: map[int]string{}}, topLevel: topLevel, at: f.Span,
		locations: map[*ir.Var]vm.Location{}, writes: map[*ir.Var]bool{}, known: map[ir.Expr]register{},
	}
	if topLevel {
		u.reserve(c.session.Globals)
	}
	u.function(version)
	if err := u.Seal(c.session.Globals); err != nil {
		panic(err)
	}
	if c.Made != nil {
		c.Made(u.Code)
	}
	return u.Code
}

func (u *unit) function(version vm.Version) {
	f := u.Func
	u.openScope(f.Body)
	for i, v := range f.Captures {
		u.bind(v, vm.Location{Storage: vm.InCapture, Index: int32(i)})
	}
	for _, param := range f.Params {
		u.locations[param] = vm.Location{Index: u.temp()}
		if u.arrivesByRef(param, version) {
			u.locations[param] = vm.Location{Storage: vm.BehindRef, Index: u.locations[param].Index}
		}
	}
	u.reserve(1) // so that even an empty frame has a register to name
	u.tagFrame()
	u.weaveStart()
	for _, param := range f.Params {
		u.receive(param)
	}
	u.stmts(f.Body.Stmts)
	u.at = lastCharacter(f.Span)
	if len(u.Stops) == 0 && !u.topLevel {
		u.stop(u.at, false) // so that a breakpoint has a place
	}
	u.closingStop(f.Span)
	u.leave(nil, "")
	u.weaveEnd()
	u.scope.To = len(u.Instrs)
}

func (c *Compiler) arrivesByRef(param *ir.Var, version vm.Version) bool {
	return param.Passing == ir.ByRef || version == vm.References || version == vm.Changed && param.Passing == ir.Shared && c.mayChange(param)
}

// receive moves a parameter from how it arrives to how the body keeps it.
func (u *unit) receive(param *ir.Var) {
	at, t := u.locations[param], param.Type
	r := at.Index
	switch copied := at.Storage == vm.BehindRef && param.Passing == ir.ByValue; {
	case at.Storage == vm.BehindRef && !copied:
		if param.Captured {
			u.emit(vm.Instr{Op: vm.CaptureRef, A: r, B: r, K: value.Of(t)})
			at.Storage = vm.InCell
		}
		u.bind(param, at)
	case copied || u.mayChange(param):
		u.own(ir.LoadOf(param, param.Span), r)
		u.adopt(param, r)
	default:
		u.bind(param, at)
	}
}
