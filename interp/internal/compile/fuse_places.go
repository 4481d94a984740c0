package compile

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax/ast"
)

// splitOffset matches an index of the form i + k.
func (u *unit) splitOffset(index ir.Expr) (ir.Expr, int64) {
	if sum, ok := index.(*ir.Binary); ok {
		// A small offset cannot wrap an index around into the list.
		x, op, k, ok := u.withConstant(sum)
		if ok && op == ast.Add && fits32(k) {
			return x, k.Int()
		}
	}
	return index, 0
}

// readStep returns the instruction for the first steps of a path, and how many it takes.
func (u *unit) readStep(steps []step, container register) (vm.Instr, int) {
	s := steps[0]
	isStructElem := s.container.Kind == types.ListKind && s.part.Kind == types.StructKind && s.offset == 0
	if !u.Plain && isStructElem && len(steps) > 1 && steps[1].part.IsWord() {
		return vm.Instr{Op: vm.ElemField, B: container, C: s.index, K: value.Int(int64(steps[1].index))}, 2
	}
	return s.reading(container), 1
}

// updatesInPlace reports whether e can be evaluated while a place is claimed: it neither
// acts nor takes a hold, and cannot see a key that claiming has added on the way.
func (u *unit) updatesInPlace(place path, e ir.Expr) bool {
	all := func(list ...ir.Expr) bool {
		return !slices.ContainsFunc(list, func(e ir.Expr) bool { return !u.updatesInPlace(place, e) })
	}
	switch e := e.(type) {
	case *ir.Const, *ir.Current:
		return !u.Plain
	case *ir.Load:
		// By type, since a reference may give the map another name.
		return !u.Plain && !e.T.Holds(place.leadsThroughMap)
	case *ir.Unary:
		return all(e.X)
	case *ir.Field:
		return all(e.X)
	case *ir.Index:
		return all(e.X, e.Index)
	case *ir.Binary:
		return all(e.Left, e.Right)
	case *ir.Concat:
		return all(e.Parts...)
	case *ir.Native:
		return e.T.IsScalar() && !e.Changes && all(e.Args...)
	}
	return false
}
