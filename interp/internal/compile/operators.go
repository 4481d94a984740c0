package compile

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/vm"
	"penta/syntax/ast"
)

// This file has the plain instruction for each operator. Faster ones are chosen in fuse.go.

var arithmetic = map[ast.Op]struct{ forWords, forFloats vm.Op }{
	ast.Add: {vm.Add, vm.AddFloat},
	ast.Sub: {vm.Sub, vm.SubFloat},
	ast.Mul: {vm.Mul, vm.MulFloat},
	ast.Div: {vm.Div, vm.DivFloat},
	ast.Rem: {vm.Rem, vm.RemFloat},
	ast.And: {forWords: vm.And},
	ast.Or:  {forWords: vm.Or},
}

// floatOr chooses an operation by the type of a number.
func floatOr(t *types.Type, forFloat, otherwise vm.Op) vm.Op {
	if t == types.Float {
		return forFloat
	}
	return otherwise
}

func (u *unit) unary(e *ir.Unary, to register) {
	op := floatOr(e.T, vm.NegateFloat, vm.Negate)
	if e.Op == ast.Not {
		op = vm.Not
	}
	u.emitAt(e.At, vm.Instr{Op: op, A: to, B: u.operand(e.X)})
}

func (u *unit) binary(e *ir.Binary, to register) {
	if e.Op.Compares() {
		u.truth(e, to)
		return
	}
	if u.fuseArithmetic(e, to) {
		return
	}
	op := floatOr(e.T, arithmetic[e.Op].forFloats, arithmetic[e.Op].forWords)
	r := u.operands(e.Left, e.Right)
	u.emitAt(e.At, vm.Instr{Op: op, A: to, B: r[0], C: r[1]})
}

func (u *unit) narrowed(e *ir.Narrowed, to register) {
	if u.fuseNarrowing(e, to) {
		return
	}
	u.emitAt(e.At, vm.Instr{Op: vm.Check32, A: to, B: u.operand(e.X)})
}
