package compile

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
)

// native compiles a call of a function in Go. Some of those have an instruction of their own.
func (u *unit) native(e *ir.Native, to register) {
	op, isInstruction := instructionFor(e)
	switch {
	case e.Func.Form == lib.Pushing:
		u.push(e)
	case e.Changes:
		u.changing(e, to)
	case e.Func.Form == lib.Retyping:
		u.into(e.Args[0], to)
	case e.Func.Form == lib.GettingKey:
		r := u.operands(e.Args...)
		u.emitAt(e.At, vm.Instr{Op: vm.KeyOr, A: to, B: r[0], C: r[1], K: value.Int(int64(r[2]))})
		if e.T.IsCounted() {
			u.emit(vm.Instr{Op: vm.Hold, A: to, B: to})
		}
	case isInstruction:
		r := append(u.operands(e.Args...), 0) // most have no second operand
		u.emitAt(e.At, vm.Instr{Op: op, A: to, B: r[0], C: r[1], K: nativeSite(e)})
	case len(e.Args) == 1:
		u.emitNative(e, u.operand(e.Args[0]), to)
	default:
		u.emitNative(e, u.row(e.Args), to)
	}
}

// instructions gives the operations that do a library function's work, by the type of its first argument.
var instructions = map[lib.Form]struct{ usual, forFloat, forString vm.Op }{
	lib.Length:     {usual: vm.Len, forString: vm.Chars},
	lib.Absolute:   {usual: vm.Abs, forFloat: vm.AbsFloat},
	lib.Minimum:    {usual: vm.Min, forFloat: vm.MinFloat},
	lib.Maximum:    {usual: vm.Max, forFloat: vm.MaxFloat},
	lib.SquareRoot: {forFloat: vm.Sqrt},
	lib.Ordinal:    {forString: vm.Ord},
	lib.Widening:   {usual: vm.ToFloat},
	lib.Truncating: {forFloat: vm.Truncate},
	lib.HavingKey:  {usual: vm.HasKey},
}

func instructionFor(e *ir.Native) (vm.Op, bool) {
	ops, ok := instructions[e.Func.Form]
	if !ok {
		return 0, false
	}
	switch e.Args[0].Type() {
	case types.Float:
		return ops.forFloat, true
	case types.String:
		return ops.forString, true
	}
	return ops.usual, true
}

// emitNative emits the call, for arguments that are in a row from first.
func (u *unit) emitNative(e *ir.Native, first, to register) {
	u.at = e.At
	u.noted(e.Func.Name(), vm.Instr{Op: vm.Native, A: to, B: first, C: int32(len(e.Args)), K: nativeSite(e)})
}

func nativeSite(e *ir.Native) value.Value {
	site := &lib.Site{Func: e.Func, Result: e.T, Style: e.Style, Types: make([]*types.Type, len(e.Args))}
	for i, arg := range e.Args {
		site.Types[i] = arg.Type()
	}
	return value.Of(site)
}

func (u *unit) push(e *ir.Native) {
	p := u.pathOf(e.Args[0], ir.Acts(e.Args[1]))
	elem := u.owned(e.Args[1])
	list := u.claim(p.base.(*ir.Load), p.steps)
	op := byElemSize(e.Args[1].Type(), vm.PushWord, vm.PushByte, vm.PushValue)
	u.emitAt(e.At, vm.Instr{Op: op, A: elem, B: list})
}

// changing calls a function in Go that changes its first argument, and takes over the others.
func (u *unit) changing(e *ir.Native, to register) {
	p := u.pathOf(e.Args[0], ir.AnyActs(e.Args[1:]))
	first := u.reserve(len(e.Args))
	for i, arg := range e.Args[1:] {
		u.own(arg, nth(first, 1+i))
	}
	u.claimWhole(p, first)
	u.emitNative(e, first, to)
}
