package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

func (c *context) cast(e *ast.Cast) ir.Expr {
	want := c.typeOf(e.Type)
	sum, isBinary := e.X.(*ast.Binary)
	if isBinary && sum.Op == ast.Add && want == types.String && c.rules.CastTakesLastTerm {
		return c.castOfSum(e, sum)
	}
	return c.castTo(e.X, want, e.At, e.OpAt)
}

// castOfSum checks `L + R as string`, in which only R is converted if L is a string.
func (c *context) castOfSum(e *ast.Cast, sum *ast.Binary) ir.Expr {
	left := c.expr(sum.Left, nil)
	if left.Type() == types.String {
		right := c.castTo(sum.Right, types.String, sum.Right.Span().To(e.At), e.OpAt)
		return c.binary(sum, left, right)
	}
	resumed := *sum
	resumed.Left = checked(sum.Left, left)
	x := c.binaryChain(&resumed, nil)
	c.info.recordType(sum, x.Type())
	return c.castTo(checked(sum, x), types.String, e.At, e.OpAt)
}

// castTo checks an operand and converts it explicitly.
func (c *context) castTo(operand ast.Expr, want *types.Type, whole, keyword source.Span) ir.Expr {
	x := c.requireValue(c.untypedExpr(operand, want), operand.Span())
	if isInvalid(x) || want == types.Invalid {
		return invalid(whole)
	}
	at := whole
	if c.rules.BlamesCastWords {
		at = keyword
	}
	if converted, ok := c.castOperation(x, want, at); ok {
		return converted
	}
	d := c.errorAt(at, diag.M("bad-cast", c.typeString(x.Type()), c.typeString(want)))
	c.mendBadCast(d, operand, x.Type(), want)
	if x.Type().HasMember(want) {
		d.Helped(diag.M("use-match"))
	}
	return invalid(whole)
}

// castOperation converts x explicitly, if the language can.
func (c *context) castOperation(x ir.Expr, want *types.Type, at source.Span) (ir.Expr, bool) {
	if want == types.Int && c.rules.NarrowInts {
		if quotient := intQuotient(x); quotient != nil {
			return narrowed(quotient, at), true
		}
	}
	// A type that not even text converts to is no target of a cast at all.
	isTarget := c.rules.CastsToAnyType || want == types.String || c.rules.Casts.find(types.String, want) != nil
	if isTarget {
		if converted, ok := c.convertBy(c.rules.Casts, x, want, at); ok {
			return converted, true
		}
	}
	if want == types.String && c.rules.CastsAnythingToText {
		return c.text(c.requireType(x), at), true
	}
	if c.rules.CastsToAnyType {
		return c.coerce(x, want, at)
	}
	return nil, false
}

// intQuotient returns the int division for a float division of two ints, or nil if x is not that.
// For narrow ints the two truncate alike, and the first is faster.
func intQuotient(x ir.Expr) ir.Expr {
	division, ok := x.(*ir.Binary)
	if !ok || division.Op != ast.Div {
		return nil
	}
	left := widenedInt(division.Left)
	right := widenedInt(division.Right)
	if left == nil || right == nil {
		return nil
	}
	return &ir.Binary{Typed: typed(types.Int, division.At), Op: ast.Div, Left: left, Right: right}
}

// widenedInt returns the int that x converts to a float, or nil.
func widenedInt(x ir.Expr) ir.Expr {
	if native, ok := x.(*ir.Native); ok && native.Func == lib.IntToFloat {
		return native.Args[0]
	}
	return nil
}
