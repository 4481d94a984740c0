package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

func (c *context) cast(e *ast.Cast) ir.Expr {
	want := c.typeOf(e.Type)
	if sum, ok := e.X.(*ast.Binary); ok && c.rules.CastTakesLastTerm && sum.Op == ast.Add && want == types.String {
		return c.castOfSum(e, sum)
	}
	x := c.needValue(c.loose(e.X, want), e.X.Span())
	if isInvalid(x) || want == types.Invalid {
		return invalid(e.At)
	}
	at := e.At
	if c.rules.BlamesCastWords {
		at = e.OpAt
	}
	if quotient := wholeQuotient(x); quotient != nil && want == types.Int && c.rules.Narrow {
		return narrowed(quotient, at)
	}
	// A type that not even text converts to is no target of a cast at all.
	isTarget := c.rules.Collections || want == types.String || c.rules.Casts[kinds{types.StringKind, want.Kind}] != nil
	if converted, ok := c.apply(c.rules.Casts, x, want, at); ok && isTarget {
		return converted
	}
	if want == types.String && c.rules.AnythingIsText {
		return toText(c, c.whole(x), want, at)
	}
	if fitted, ok := c.fit(x, want, at); ok && c.rules.Collections {
		return fitted
	}
	d := c.errorAt(at, diag.M("bad-cast", c.spell(x.Type()), c.spell(want)))
	if x.Type().HasMember(want) {
		d.Helped(diag.M("use-match"))
	}
	return invalid(e.At)
}

// castOfSum checks `L + R as string`, in which only R is converted if L is a string.
func (c *context) castOfSum(e *ast.Cast, sum *ast.Binary) ir.Expr {
	regrouped, cast := *sum, *e
	left := c.expr(sum.Left, nil)
	if regrouped.Left = (done{sum.Left, left}); left.Type() == types.String {
		cast.X, cast.At = &ast.Paren{Extent: ast.Extent{At: sum.Right.Span()}, X: sum.Right}, sum.Right.Span().To(e.At)
		regrouped.Right = &cast
		return c.expr(&regrouped, nil)
	}
	cast.X = &ast.Paren{Extent: sum.Extent, X: &regrouped}
	return c.cast(&cast)
}

// wholeQuotient returns the int division for a float division of two ints, which for narrow ints truncates alike.
func wholeQuotient(x ir.Expr) ir.Expr {
	widened := func(x ir.Expr) ir.Expr {
		if native, ok := x.(*ir.Native); ok && native.Func == lib.IntToFloat {
			return native.Args[0]
		}
		return nil
	}
	division, ok := x.(*ir.Binary)
	if !ok || division.Op != ast.Div || widened(division.Left) == nil || widened(division.Right) == nil {
		return nil
	}
	return &ir.Binary{Typed: ir.Typed{T: types.Int, At: division.At}, Op: ast.Div, Left: widened(division.Left), Right: widened(division.Right)}
}
