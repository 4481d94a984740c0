package compile

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax/source"
)

// A unit is the compiling of one version of one function.
type unit struct {
	*Compiler
	*vm.Code
	// topLevel is set if the first registers are the globals.
	topLevel bool
	at       source.Span // of the instructions being emitted

	next      register // the first that is free
	held      []holding
	locations map[*ir.Var]vm.Location
	writes    map[*ir.Var]bool // the set of the code's Writes
	scope     *vm.Scope
	loop      *loop
	// known gives the registers of expressions that are already evaluated.
	known map[ir.Expr]register
	// current is where the value of an ir.Current is.
	current register
	weave   weave
}

// code compiles one version of a function.
func (c *Compiler) code(f *ir.Func, version vm.Version, topLevel bool) *vm.Code {
	u := &unit{
		Compiler:  c,
		Code:      &vm.Code{Func: f, Notes: map[int]string{}},
		topLevel:  topLevel,
		at:        f.Span,
		locations: map[*ir.Var]vm.Location{},
		writes:    map[*ir.Var]bool{},
		known:     map[ir.Expr]register{},
	}
	if topLevel {
		u.reserve(c.session.Globals)
	}
	u.prologue(version)
	u.stmts(f.Body.Stmts)
	u.epilogue()

	if err := u.Seal(c.session.Globals); err != nil {
		panic(err)
	}
	if c.Made != nil {
		c.Made(u.Code)
	}
	return u.Code
}

// isDebugged reports whether the code may pause, and have any of its variables changed meanwhile.
func (c *Compiler) isDebugged() bool { return c.Made != nil }

func (u *unit) prologue(version vm.Version) {
	f := u.Func
	u.openScope(f.Body)
	for i, v := range f.Captures {
		u.bind(v, vm.Location{Storage: vm.InCapture, Index: int32(i)})
	}
	for _, param := range f.Params {
		at := vm.Location{Storage: vm.InRegister, Index: u.temp()}
		if u.arrivesByRef(param, version) {
			at.Storage = vm.BehindRef
		}
		u.locations[param] = at
	}
	u.reserve(1) // so that even an empty frame has a register to name
	u.tagFrame()
	u.weaveStart()
	for _, param := range f.Params {
		u.receive(param)
	}
}

func (u *unit) epilogue() {
	u.at = lastCharacter(u.Func.Span)
	if len(u.Stops) == 0 && !u.topLevel {
		u.stop(u.at, false) // so that a breakpoint has a place
	}
	u.closingStop(u.Func.Span)
	u.leave(nil, "")
	u.weaveEnd()
	u.scope.To = len(u.Instrs)
}

func (c *Compiler) arrivesByRef(param *ir.Var, version vm.Version) bool {
	switch {
	case param.Passing == ir.ByRef, version == vm.References:
		return true
	case param.Passing == ir.Shared && version == vm.Changed:
		return c.mayChange(param)
	}
	return false
}

// receive moves a parameter from how it arrives to how the body keeps it.
func (u *unit) receive(param *ir.Var) {
	at := u.locations[param]
	isReference := at.Storage == vm.BehindRef
	switch {
	case isReference && param.Passing != ir.ByValue:
		if param.Captured {
			u.emit(vm.Instr{Op: vm.CaptureRef, A: at.Index, B: at.Index, K: value.Of(param.Type)})
			at.Storage = vm.InCell
		}
		u.bind(param, at)
	case isReference || u.mayChange(param): // it needs a value of its own
		u.own(ir.LoadOf(param, param.Span), at.Index)
		u.adopt(param, at.Index)
	default:
		u.bind(param, at)
	}
}

// leave returns from the function. The name is that of the variable returned, for a call record.
func (u *unit) leave(e ir.Expr, name string) {
	// The registers are given back without releases, which would come after the return.
	defer func(next register) { u.next = next }(u.next)

	in := vm.Instr{Op: vm.ReturnVoid}
	handed := nowhere // the variable whose hold goes to the caller
	if e != nil {
		in.Op = wordOr(e.Type(), vm.ReturnWord, vm.Return)
		handed = u.owner(e, 0)
		k, isConstant := u.constant(e)
		switch {
		case isConstant && e.Type().IsWord() && !u.weave.watched():
			in.Op = vm.ReturnK
			in.K = k
		case handed != nowhere:
			in.A = handed
		default:
			in.A = u.owned(e)
		}
	}
	u.release(0, handed)
	switch {
	case u.weaveReturn(in, name):
	case in.Op == vm.ReturnK:
		u.noted(u.show(in.K, e.Type()), in)
	default:
		u.emit(in)
	}
}

// leaveWithNothing ends a function that should have given a result.
func (u *unit) leaveWithNothing(s *ir.ReturnNothing) {
	u.at = s.Span
	u.release(0, nowhere)
	u.endCall(nil, ir.ConstOf(value.Value{}, types.String, s.Span))
	u.emitAt(s.Span, vm.Instr{Op: vm.ReturnNothing, K: value.Of(u.Function(u.Func.Slot))})
}
