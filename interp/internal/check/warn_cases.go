package check

import (
	"cmp"
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// This file reasons about conditions: which are the same, and which cases they hold in.

// alike reports whether two expressions are written alike, and give one value if nothing changes between them.
func alike(a, b ir.Expr) bool {
	a = unchecked(a)
	b = unchecked(b)
	switch x := a.(type) {
	case *ir.Const:
		y, ok := b.(*ir.Const)
		return ok && x.T == y.T && x.T.IsScalar() && compareConstants(x, y) == 0
	case *ir.Load:
		y, ok := b.(*ir.Load)
		return ok && x.Var == y.Var
	case *ir.Field:
		y, ok := b.(*ir.Field)
		return ok && x.Index == y.Index && alike(x.X, y.X)
	case *ir.Index:
		y, ok := b.(*ir.Index)
		return ok && alike(x.Index, y.Index) && alike(x.X, y.X)
	case *ir.Unary:
		y, ok := b.(*ir.Unary)
		return ok && x.Op == y.Op && alike(x.X, y.X)
	case *ir.Binary:
		y, ok := b.(*ir.Binary)
		return ok && x.Op == y.Op && alike(x.Right, y.Right) && alike(x.Left, y.Left)
	case *ir.Logic:
		y, ok := b.(*ir.Logic)
		return ok && x.Op == y.Op && alike(x.Right, y.Right) && alike(x.Left, y.Left)
	case *ir.Native:
		y, ok := b.(*ir.Native)
		return ok && x.Func == y.Func && onlyComputes(x) && slices.EqualFunc(x.Args, y.Args, alike)
	}
	return false
}

// onlyComputes reports whether a native call depends on its arguments alone. Those of aspects are of type Any.
func onlyComputes(x *ir.Native) bool {
	isPlain := func(arg ir.Expr) bool {
		t := arg.Type()
		return t != types.Any && t != types.Record && t != types.RecordItem
	}
	return !x.Changes && len(x.Args) > 0 && isPlain(x.Args[0]) && x.Func.Effect(x.T == types.Void) == lib.Computes
}

// isSteady reports whether an expression changes nothing, and depends on nothing but its variables.
func isSteady(x ir.Expr) bool { return alike(x, x) }

// compareConstants orders two scalars of one type.
func compareConstants(a, b *ir.Const) int {
	switch a.T {
	case types.Float:
		return cmp.Compare(a.Value.Float(), b.Value.Float())
	case types.String:
		return cmp.Compare(a.Value.Str(), b.Value.Str())
	}
	return cmp.Compare(a.Value.Int(), b.Value.Int())
}

// knownValue is constantOf that also looks into named constants.
func knownValue(x ir.Expr) *ir.Const {
	if load, ok := unchecked(x).(*ir.Load); ok {
		return load.Var.Literal
	}
	return constantOf(x)
}

// constantOf returns the scalar literal that an expression is, or nil.
// A named constant is none: it is often a program's input, which is changed by editing.
func constantOf(x ir.Expr) *ir.Const {
	switch x := unchecked(x).(type) {
	case *ir.Const:
		if x.T.IsScalar() {
			return x
		}
	case *ir.Native:
		if x.Func != lib.IntToFloat {
			break
		}
		if k := constantOf(x.Args[0]); k != nil {
			return floatConst(float64(k.Value.Int()), k.At).(*ir.Const)
		}
	}
	return nil
}

// convertedConstant returns the literal that the checker has converted to a bool, or nil if x is not that.
func convertedConstant(x ir.Expr) *ir.Const {
	var operand ir.Expr
	switch x := x.(type) {
	case *ir.Binary:
		if x.Op == ast.Ne && x.Right.Span() == x.At { // the zero is not in the text
			operand = x.Left
		}
	case *ir.Native:
		if x.Func.Signature == "" && x.T == types.Bool && len(x.Args) == 1 {
			operand = x.Args[0]
		}
	}
	if k, ok := operand.(*ir.Const); ok && k.T.IsScalar() && k.T != types.Bool {
		return k
	}
	return nil
}

// withoutStop returns the condition of an `else if` without the place where the debugger can pause.
func withoutStop(condition ir.Expr) ir.Expr {
	if seq, ok := condition.(*ir.Seq); ok && len(seq.Stmts) == 1 {
		if _, isStop := seq.Stmts[0].(*ir.Stop); isStop {
			return seq.Value
		}
	}
	return condition
}

// logicOperands returns the operands of x if it is the given one of And and Or.
func logicOperands(x ir.Expr, op ast.Op) (left, right ir.Expr, ok bool) {
	switch x := x.(type) {
	case *ir.Logic:
		return x.Left, x.Right, x.Op == op
	case *ir.Binary:
		return x.Left, x.Right, x.Op == op
	}
	return nil, nil, false
}

// mostTerms bounds the conditions that are compared with one another, which keeps the work linear.
const mostTerms = 16

// appendTerms appends the last terms of a chain of And or of Or, from its end.
func appendTerms(terms []ir.Expr, x ir.Expr, op ast.Op) []ir.Expr {
	if len(terms) >= mostTerms {
		return terms
	}
	left, right, isChain := logicOperands(x, op)
	if !isChain {
		return append(terms, x)
	}
	return appendTerms(appendTerms(terms, right, op), left, op)
}

// outcomes is a set of the ways in which a subject can compare with a bound.
type outcomes uint8

const (
	below outcomes = 1 << iota
	equal
	above

	anyOutcome = below | equal | above
)

var outcomesOf = [...]outcomes{
	ast.Eq: equal,
	ast.Ne: below | above,
	ast.Lt: below,
	ast.Le: below | equal,
	ast.Gt: above,
	ast.Ge: above | equal,
}

// A test is a condition as a comparison of a subject with a bound. Any other condition is compared with true.
type test struct {
	subject ir.Expr
	bound   ir.Expr
	holds   outcomes
}

var trueBound = boolConst(true, source.Span{})

// testOf returns a condition as a test. If one side is constant, that is the bound.
func testOf(condition ir.Expr) test {
	switch x := condition.(type) {
	case *ir.Unary:
		return testOf(x.X).negated()
	case *ir.Binary:
		if !x.Op.Compares() {
			break
		}
		t := test{subject: x.Left, bound: x.Right, holds: outcomesOf[x.Op]}
		if constantOf(x.Left) != nil {
			return t.mirrored()
		}
		return t
	}
	return test{subject: condition, bound: trueBound, holds: equal}
}

func (t test) negated() test {
	t.holds = anyOutcome &^ t.holds
	return t
}

// mirrored returns the same test with its sides changed over.
func (t test) mirrored() test {
	mirror := test{subject: t.bound, bound: t.subject, holds: t.holds & equal}
	if t.holds&below != 0 {
		mirror.holds |= above
	}
	if t.holds&above != 0 {
		mirror.holds |= below
	}
	return mirror
}

// neverAll reports whether the first test and those of the others that have its subject can never all hold.
func neverAll(tests ...test) bool {
	first := tests[0]
	if constantOf(first.subject) != nil {
		return false // two literals are compared to see what happens
	}
	if constantOf(first.bound) == nil {
		possible := anyOutcome
		for _, t := range tests {
			for _, side := range [...]test{t, t.mirrored()} {
				if alike(side.subject, first.subject) && alike(side.bound, first.bound) {
					possible &= side.holds
				}
			}
		}
		return possible == 0
	}

	var related []test
	for _, t := range tests {
		if k := constantOf(t.bound); k != nil && alike(t.subject, first.subject) {
			related = append(related, test{bound: k, holds: t.holds})
		}
	}
	return len(related) > 1 && !haveCommonCase(related)
}

// haveCommonCase reports whether some value passes all tests, whose bounds are constants of one type.
// It is enough to try each bound, and the values just beside it.
func haveCommonCase(tests []test) bool {
	for _, t := range tests {
		for _, side := range [...]outcomes{below, equal, above} {
			fails := func(other test) bool {
				return other.holds&outcomeBeside(t.bound.(*ir.Const), side, other.bound.(*ir.Const)) == 0
			}
			if !slices.ContainsFunc(tests, fails) {
				return true
			}
		}
	}
	return false
}

// outcomeBeside returns how the value on one side of k compares with a bound. It is none if there is no such value.
func outcomeBeside(k *ir.Const, side outcomes, bound *ir.Const) outcomes {
	order := compareConstants(k, bound)
	if k.T == types.Bool && side != equal && k.Value.Bool() == (side == above) {
		return 0
	}
	isNext := (k.T == types.Int || k.T == types.Bool) &&
		((side == above && order < 0 && k.Value.Int()+1 == bound.Value.Int()) ||
			(side == below && order > 0 && k.Value.Int()-1 == bound.Value.Int()))
	switch {
	case isNext:
		return equal
	case order < 0:
		return below
	case order > 0:
		return above
	}
	return side
}

// coversAllCases reports whether one of some conditions surely holds, or whether that is too hard to tell.
func coversAllCases(conditions []ir.Expr) bool {
	conditions = conditions[max(0, len(conditions)-mostTerms):]
	// There must be no way to make them all false, which takes a false term in each chain of And.
	budget := 1000
	var canAllFail func(rest []ir.Expr, assumed []test) bool
	canAllFail = func(rest []ir.Expr, assumed []test) bool {
		if len(rest) == 0 {
			return true
		}
		budget--
		if budget < 0 {
			return false
		}
		if left, right, isOr := logicOperands(rest[0], ast.Or); isOr {
			return canAllFail(append([]ir.Expr{left, right}, rest[1:]...), assumed)
		}
		if left, right, isAnd := logicOperands(rest[0], ast.And); isAnd {
			return canAllFail(append([]ir.Expr{left}, rest[1:]...), assumed) ||
				canAllFail(append([]ir.Expr{right}, rest[1:]...), assumed)
		}
		if k := constantOf(rest[0]); (k != nil && k.Value.Bool()) || isTrueNumber(rest[0]) {
			return false
		}
		assumed = append([]test{testOf(rest[0]).negated()}, assumed...)
		return !neverAll(assumed...) && !exhaustsRemainders(assumed) && canAllFail(rest[1:], assumed)
	}
	return !canAllFail(conditions, nil)
}

// exhaustsRemainders reports whether the tests leave no remainder of a division for a number that is not negative.
func exhaustsRemainders(tests []test) bool {
	remainder, ok := tests[0].subject.(*ir.Binary)
	if !ok || remainder.Op != ast.Rem || remainder.T != types.Int || constantOf(remainder.Right) == nil {
		return false
	}
	return neverAll(append([]test{
		{subject: remainder, bound: intConst(0, remainder.At), holds: equal | above},
		{subject: remainder, bound: remainder.Right, holds: below},
	}, tests...)...)
}
