package compile

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax/ast"
)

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
	case *ir.Unary: // on a bool, that is `not`
		u.branch(e.X, !want, to)
		return
	case *ir.Seq: // the condition of an `else if`, with its stop
		if stop, ok := e.Stmts[0].(*ir.Stop); ok && len(e.Stmts) == 1 {
			u.stop(stop.Span, false)
			u.branch(e.Value, want, to)
			return
		}
	case *ir.Logic:
		u.branchOnLogic(e, want, to)
		return
	}
	// The test is made first, then the operands are released, then comes the jump.
	m := u.mark()
	in := u.test(e, want)
	u.free(m)
	u.jump(to, in)
}

func (u *unit) branchOnLogic(e *ir.Logic, want bool, to *label) {
	decisive := e.Op == ast.Or // the outcome of the left side that settles the whole
	if decisive == want {
		u.branch(e.Left, decisive, to)
		u.branch(e.Right, want, to)
		return
	}
	var settled label
	u.branch(e.Left, decisive, &settled)
	u.branch(e.Right, want, to)
	u.place(&settled)
}

// tests gives the instructions for the three comparisons that the others are turned into.
// The opposite takes its operands swapped. Floats have none, since nan fails both, and use the Flag.
var tests = map[ast.Op]struct{ forWords, opposite, forFloats vm.Op }{
	ast.Eq: {vm.IfEqual, vm.IfUnequal, vm.IfEqualFloat},
	ast.Lt: {vm.IfLess, vm.IfAtMost, vm.IfLessFloat},
	ast.Le: {vm.IfAtMost, vm.IfLess, vm.IfAtMostFloat},
}

// test evaluates the operands of a condition, and returns the instruction that jumps on the wanted outcome.
func (u *unit) test(e ir.Expr, want bool) vm.Instr {
	comparison, ok := e.(*ir.Binary)
	if !ok || !comparison.Op.Compares() {
		return testOf(u.operand(e), want)
	}
	if in, ok := u.fuseTest(comparison, want); ok {
		return in
	}
	r := u.operands(comparison.Left, comparison.Right)
	u.at = comparison.At
	t := comparison.Left.Type()
	switch op := comparison.Op; op {
	case ast.Ne:
		return u.compare(ast.Eq, t, r[0], r[1], !want)
	case ast.Gt, ast.Ge:
		return u.compare(mirrored[op], t, r[1], r[0], want)
	default:
		return u.compare(op, t, r[0], r[1], want)
	}
}

// compare is test for two registers of type t, and one of the comparisons in tests.
func (u *unit) compare(op ast.Op, t *types.Type, a, b register, want bool) vm.Instr {
	switch {
	case t == types.Float:
		return vm.Instr{Op: tests[op].forFloats, A: a, B: b, Flag: want}
	case t.IsWord() && want:
		return vm.Instr{Op: tests[op].forWords, A: a, B: b}
	case t.IsWord():
		return vm.Instr{Op: tests[op].opposite, A: b, B: a}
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
var mirrored = map[ast.Op]ast.Op{
	ast.Eq: ast.Eq,
	ast.Ne: ast.Ne,
	ast.Lt: ast.Gt,
	ast.Le: ast.Ge,
	ast.Gt: ast.Lt,
	ast.Ge: ast.Le,
}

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
