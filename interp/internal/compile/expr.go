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
		u.constantFunction(e.Slot.Func.Name, u.functionValue(e.Slot.Func), to)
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

// constantFunction loads a function value that captures nothing.
func (u *unit) constantFunction(name string, function *vm.Function, to register) {
	u.noted(name, vm.Instr{Op: vm.Const, A: to, K: value.Of(&vm.Closure{Function: function})})
}

func (u *unit) closure(f *ir.Func, to register) {
	function := u.newFunction(&ir.Slot{Func: f})
	if len(f.Captures) == 0 {
		u.constantFunction("func", function, to)
		return
	}
	cells := u.reserve(len(f.Captures))
	for i, v := range f.Captures {
		u.move(nth(cells, i), u.cellOf(v, nth(cells, i)), types.Any)
	}
	u.emit(vm.Instr{Op: vm.MakeClosure, A: to, B: cells, C: int32(len(f.Captures)), K: value.Of(function)})
}

// choice compiles a chain of conditionals in a loop, so that a long one needs no deep stack.
func (u *unit) choice(first *ir.Choice, to register) {
	var done label
	var rest ir.Expr = first
	for {
		e, isChoice := rest.(*ir.Choice)
		if !isChoice {
			break
		}
		var otherwise label
		u.branch(e.Cond, false, &otherwise)
		u.own(e.Then, to)
		u.jump(&done, vm.Instr{Op: vm.Jump})
		u.place(&otherwise)
		rest = e.Else
	}
	u.own(rest, to)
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
	op := byKind(e.T, vm.MakeList, vm.MakeMap, vm.MakeStruct)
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
	// The value is one of the sequence's own variables, which hands over its hold.
	u.move(to, r, e.T)
	u.release(m.held, r)
	u.held = u.held[:m.held]
}
