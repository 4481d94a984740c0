package compile

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax/ast"
)

// This file has the plain instruction for each operator. Faster ones are chosen in fuse.go.

var (
	intOps   = map[ast.Op]vm.Op{ast.Add: vm.Add, ast.Sub: vm.Sub, ast.Mul: vm.Mul, ast.Div: vm.Div, ast.Rem: vm.Rem, ast.And: vm.And, ast.Or: vm.Or}
	floatOps = map[ast.Op]vm.Op{ast.Add: vm.AddFloat, ast.Sub: vm.SubFloat, ast.Mul: vm.MulFloat, ast.Div: vm.DivFloat, ast.Rem: vm.RemFloat}
)

// instructionFor returns the instruction that does a library function's work, if there is one.
func instructionFor(e *ir.Native) (vm.Op, bool) {
	ops, ok := map[lib.Form][2]vm.Op{
		lib.Length: {vm.Len, vm.Chars}, lib.Absolute: {vm.Abs, vm.AbsFloat}, lib.Minimum: {vm.Min, vm.MinFloat},
		lib.Maximum: {vm.Max, vm.MaxFloat}, lib.SquareRoot: {1: vm.Sqrt}, lib.Ordinal: {1: vm.Ord},
		lib.Widening: {vm.ToFloat}, lib.Truncating: {1: vm.Truncate}, lib.HavingKey: {vm.HasKey},
	}[e.Func.Form]
	if ok && (e.Args[0].Type() == types.Float || e.Args[0].Type() == types.String) {
		return ops[1], true
	}
	return ops[0], ok
}

func (u *unit) unary(e *ir.Unary, to register) {
	op := vm.Negate
	if e.Op == ast.Not {
		op = vm.Not
	} else if e.T == types.Float {
		op = vm.NegateFloat
	}
	u.emitAt(e.At, vm.Instr{Op: op, A: to, B: u.operand(e.X)})
}

func (u *unit) binary(e *ir.Binary, to register) {
	if e.Op.Compares() {
		u.truth(e, to)
		return
	}
	if u.fusedArithmetic(e, to) {
		return
	}
	op, r := intOps[e.Op], u.operands(e.Left, e.Right)
	if e.T == types.Float {
		op = floatOps[e.Op]
	}
	u.emitAt(e.At, vm.Instr{Op: op, A: to, B: r[0], C: r[1]})
}

func (u *unit) narrowed(e *ir.Narrowed, to register) {
	if !u.fusedNarrowing(e, to) {
		u.emitAt(e.At, vm.Instr{Op: vm.Check32, A: to, B: u.operand(e.X)})
	}
}

// truth puts the outcome of a condition in a register.
func (u *unit) truth(e ir.Expr, to register) {
	var no, done label
	u.branch(e, false, &no)
	u.constantInto(value.Bool(true), types.Bool, to)
	u.jump(&done, vm.Instr{Op: vm.Jump})
	u.place(&no)
	u.constantInto(value.Bool(false), types.Bool, to)
	u.place(&done)
}

// branch jumps if a condition has the wanted outcome.
func (u *unit) branch(e ir.Expr, want bool, to *label) {
	u.machine.Poll()
	if k, ok := u.constant(e); ok {
		if k.Bool() == want {
			u.jump(to, vm.Instr{Op: vm.Jump})
		}
		return
	}
	switch e := e.(type) {
	case *ir.Unary:
		u.branch(e.X, !want, to)
		return
	case *ir.Seq:
		if stop, ok := e.Stmts[0].(*ir.Stop); ok && len(e.Stmts) == 1 {
			u.stop(stop.Span, false)
			u.branch(e.Value, want, to)
			return
		}
	case *ir.Logic:
		decided := to
		if decisive := e.Op == ast.Or; decisive != want {
			decided = new(label)
			defer u.place(decided)
		}
		u.branch(e.Left, e.Op == ast.Or, decided)
		u.branch(e.Right, want, to)
		return
	}
	// The test is made first, then the operands are released, then comes the jump.
	m := u.mark()
	in := u.test(e, want)
	u.free(m)
	u.jump(to, in)
}

func (u *unit) test(e ir.Expr, want bool) vm.Instr {
	comparison, ok := e.(*ir.Binary)
	if !ok || !comparison.Op.Compares() {
		return testOf(u.operand(e), want)
	}
	if in, ok := u.fusedTest(comparison, want); ok {
		return in
	}
	op, t, r := comparison.Op, comparison.Left.Type(), u.operands(comparison.Left, comparison.Right)
	a, b := r[0], r[1]
	switch u.at = comparison.At; op {
	case ast.Ne:
		op, want = ast.Eq, !want
	case ast.Gt, ast.Ge:
		op, a, b = mirrored[op], b, a
	}
	switch {
	case t == types.Float:
		return vm.Instr{Op: map[ast.Op]vm.Op{ast.Eq: vm.IfEqualFloat, ast.Lt: vm.IfLessFloat, ast.Le: vm.IfAtMostFloat}[op], A: a, B: b, Flag: want}
	case t.IsWord() && want:
		return vm.Instr{Op: map[ast.Op]vm.Op{ast.Eq: vm.IfEqual, ast.Lt: vm.IfLess, ast.Le: vm.IfAtMost}[op], A: a, B: b}
	case t.IsWord():
		return vm.Instr{Op: map[ast.Op]vm.Op{ast.Eq: vm.IfUnequal, ast.Lt: vm.IfAtMost, ast.Le: vm.IfLess}[op], A: b, B: a}
	case t == types.String && op == ast.Eq:
		return vm.Instr{Op: vm.IfEqualString, A: a, B: b, Flag: want}
	}
	outcome := u.temp()
	if op == ast.Eq {
		u.emit(vm.Instr{Op: vm.Equal, A: outcome, B: a, C: b, K: value.Of(t)})
		return testOf(outcome, want)
	}
	u.emit(vm.Instr{Op: vm.Compare, A: outcome, B: a, C: b, K: value.Of(t)})
	if op == ast.Le {
		return testBelow(outcome, 1, want)
	}
	return testBelow(outcome, 0, want)
}

// mirrored gives the comparison with its operands swapped.
var mirrored = map[ast.Op]ast.Op{ast.Eq: ast.Eq, ast.Ne: ast.Ne, ast.Lt: ast.Gt, ast.Le: ast.Ge, ast.Gt: ast.Lt, ast.Ge: ast.Le}

func testOf(r register, want bool) vm.Instr {
	if want {
		return vm.Instr{Op: vm.IfTrue, A: r}
	}
	return vm.Instr{Op: vm.IfFalse, A: r}
}

func testBelow(r register, limit int64, want bool) vm.Instr {
	if want {
		return vm.Instr{Op: vm.IfLessK, A: r, K: value.Int(limit)}
	}
	return vm.Instr{Op: vm.IfAtLeastK, A: r, K: value.Int(limit)}
}
