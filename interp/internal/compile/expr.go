package compile

import (
	"fmt"
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
)

// into evaluates e into a register, which it writes only when it has read all
// else. The value is owned unless borrows says otherwise.
func (u *unit) into(e ir.Expr, to register) {
	u.machine.Poll()
	if r, ok := u.inRegister(e); ok {
		u.move(to, r, e.Type())
		return
	}
	if k, ok := u.constant(e); ok {
		u.constantInto(k, e.Type(), to)
		return
	}
	defer u.free(u.mark())
	switch e := e.(type) {
	case *ir.Const:
		u.constantInto(e.Value, e.T, to)
	case *ir.Load:
		u.load(e, to)
	case *ir.Named:
		u.noted(e.Slot.Func.Name, vm.Instr{Op: vm.Const, A: to, K: value.Of(&vm.Closure{Function: u.functionValue(e.Slot.Func)})})
	case *ir.Closure:
		u.closure(e.Func, to)
	case *ir.Unary:
		u.unary(e, to)
	case *ir.Binary:
		u.binary(e, to)
	case *ir.Logic:
		u.truth(e, to)
	case *ir.Narrowed:
		u.narrowed(e, to)
	case *ir.Concat:
		u.concat(e, to)
	case *ir.Choice:
		u.choice(e, to)
	case *ir.ToVariant:
		u.own(e.X, to)
	case *ir.Make:
		u.make(e, to)
	case *ir.Field, *ir.Index:
		u.read(u.pathOf(e, false), to, false)
	case *ir.Call:
		u.call(e, to)
	case *ir.Native:
		u.native(e, to)
	case *ir.Seq:
		u.seq(e, to)
	default:
		panic(fmt.Sprintf("cannot compile %T", e))
	}
}

// borrows reports whether the value of e counts its holders, and e is not one of them.
func borrows(e ir.Expr) bool {
	if !e.Type().IsCounted() {
		return false
	}
	switch base := baseOf(e); base.(type) {
	case *ir.Load, *ir.Current:
		return true
	default:
		return base != e && !base.Type().IsReleased()
	}
}

// own evaluates e into a register as an owned value.
func (u *unit) own(e ir.Expr, to register) {
	from, ready := u.inRegister(e)
	if !ready || !borrows(e) {
		u.into(e, to)
		from = to
	}
	if borrows(e) {
		u.emit(vm.Instr{Op: vm.Hold, A: to, B: from})
	}
}

// owned returns a register with the value of e, for an instruction that takes it over.
func (u *unit) owned(e ir.Expr) register {
	if !e.Type().IsCounted() {
		return u.operand(e)
	}
	r := u.temp()
	u.own(e, r)
	return r
}

// operand returns a register with the value of e, for an instruction that reads it at once.
func (u *unit) operand(e ir.Expr) register { return u.operandBefore(e, false) }

// operandBefore is operand for a value that must stay as it is, even if what is evaluated next acts.
func (u *unit) operandBefore(e ir.Expr, acts bool) register {
	if r, ok := u.inRegister(e); ok && !u.isAtRisk(e, acts) {
		return r
	}
	r := u.temp()
	u.lend(e, r, acts)
	return r
}

func (u *unit) isAtRisk(e ir.Expr, acts bool) bool {
	if !acts {
		return false
	}
	root := ir.Root(e)
	return root != nil && !u.isSteady(root)
}

// lend evaluates e into a register that keeps the value alive and unchanged until it is freed.
func (u *unit) lend(e ir.Expr, to register, acts bool) {
	if borrows(e) && !u.isAtRisk(e, acts) {
		u.into(e, to)
		return
	}
	u.own(e, to)
	u.hold(to, e.Type())
}

// operands evaluates expressions in order, each to a value that the later ones cannot change.
func (u *unit) operands(list ...ir.Expr) []register {
	registers := make([]register, len(list))
	for i, e := range list {
		registers[i] = u.operandBefore(e, ir.AnyActs(list[i+1:]))
	}
	return registers
}

// lastActing returns the index of the last expression that acts, or -1.
func lastActing(list []ir.Expr) int {
	for i := len(list) - 1; i > 0; i-- {
		if ir.Acts(list[i]) {
			return i
		}
	}
	return -1
}

// row is operands into consecutive registers, and returns the first.
func (u *unit) row(list []ir.Expr) register {
	first, last := u.reserve(len(list)), lastActing(list)
	for i, e := range list {
		u.lend(e, nth(first, i), i < last)
	}
	return first
}

func (u *unit) constantInto(k value.Value, t *types.Type, to register) {
	u.noted(u.show(k, t), vm.Instr{Op: wordOr(t, vm.ConstWord, vm.Const), A: to, K: k})
}

var listingStyle = &value.Style{Float: lib.Shortest(1e21), True: "true", False: "false"}

func (u *unit) show(k value.Value, t *types.Type) string {
	const limit = 40
	if !t.IsScalar() {
		return t.String()
	}
	return u.machine.Literal(k, t, listingStyle, limit)
}

func (u *unit) closure(f *ir.Func, to register) {
	function := u.newFunction(&ir.Slot{Func: f})
	if len(f.Captures) == 0 {
		u.noted("func", vm.Instr{Op: vm.Const, A: to, K: value.Of(&vm.Closure{Function: function})})
		return
	}
	cells := u.reserve(len(f.Captures))
	for i, v := range f.Captures {
		u.move(nth(cells, i), u.cellOf(v, nth(cells, i)), types.Any)
	}
	u.emit(vm.Instr{Op: vm.MakeClosure, A: to, B: cells, C: int32(len(f.Captures)), K: value.Of(function)})
}

func (u *unit) choice(e *ir.Choice, to register) {
	var done label
	for more := true; more; {
		var otherwise label
		u.branch(e.Cond, false, &otherwise)
		u.own(e.Then, to)
		u.jump(&done, vm.Instr{Op: vm.Jump})
		u.place(&otherwise)
		last := e.Else
		if e, more = last.(*ir.Choice); !more {
			u.own(last, to)
		}
	}
	u.place(&done)
}

func (u *unit) make(e *ir.Make, to register) {
	if len(e.Parts) == 0 && e.T.Kind == types.StructKind {
		u.constantInto(value.Zero(e.T), e.T, to)
		return
	}
	first := u.reserve(len(e.Parts))
	for i, part := range e.Parts {
		u.own(part, nth(first, i))
	}
	op := [...]vm.Op{types.ListKind: vm.MakeList, types.MapKind: vm.MakeMap, types.StructKind: vm.MakeStruct}[e.T.Kind]
	u.emitAt(e.At, vm.Instr{Op: op, A: to, B: first, C: int32(len(e.Parts)), K: value.Of(e.T)})
}

func (u *unit) concat(e *ir.Concat, to register) {
	const most = 64 // the bits of the mask
	parts := e.Parts
	for len(parts) > most {
		var groups []ir.Expr
		for group := range slices.Chunk(parts, most) {
			groups = append(groups, &ir.Concat{Typed: e.Typed, Parts: group})
		}
		parts = groups
	}
	var ints uint64
	for i, part := range parts {
		if part.Type() == types.Int {
			ints |= 1 << i
		}
	}
	if len(parts) == 2 && ints == 0 {
		r := u.operands(parts...)
		u.emitAt(e.At, vm.Instr{Op: vm.Join, A: to, B: r[0], C: r[1]})
		return
	}
	first := u.row(parts)
	u.emitAt(e.At, vm.Instr{Op: vm.Concat, A: to, B: first, C: int32(len(parts)), K: value.Value{N: ints}})
}

func (u *unit) seq(e *ir.Seq, to register) {
	m := u.mark()
	u.stmts(e.Stmts)
	if e.Value == nil {
		return
	}
	r := u.owner(e.Value, m.held)
	if r == nowhere {
		u.own(e.Value, to)
		return
	}
	u.move(to, r, e.T)
	u.release(m.held, r)
	u.held = u.held[:m.held]
}
