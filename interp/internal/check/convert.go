package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// This file writes out conversions. Its functions report nothing: they tell whether there is a way.

// coerceWritten is coerce that also knows how the value was written.
func (c *context) coerceWritten(x ir.Expr, e ast.Expr, want *types.Type) (ir.Expr, bool) {
	if want == types.Float && c.isWideningLiteral(x, e) {
		return c.native(lib.IntToFloat, want, e.Span(), x), true
	}
	return c.coerce(x, want, e.Span())
}

// isWideningLiteral reports whether x is an int literal, with or without a sign, that may count as a float.
func (c *context) isWideningLiteral(x ir.Expr, e ast.Expr) bool {
	if !c.rules.LiteralsWiden || x.Type() != types.Int {
		return false
	}
	e = unparen(asWritten(e))
	if signed, ok := e.(*ast.Unary); ok {
		e = unparen(signed.X)
	}
	_, isLiteral := e.(*ast.IntLit)
	return isLiteral
}

// coerce converts x implicitly, if the language can.
func (c *context) coerce(x ir.Expr, want *types.Type, at source.Span) (ir.Expr, bool) {
	c.pass.poll()
	t := x.Type()
	switch {
	case types.Identical(t, want):
		return x, true
	case want.HasMember(t):
		return &ir.ToVariant{Typed: typed(want, at), X: x}, true
	case t.Kind == want.Kind && t.IsCollection():
		return c.coerceLiteral(x, want)
	}
	return c.convertBy(c.rules.Implicit, x, want, at)
}

// coerceAll converts each expression implicitly. No expression converts to a nil type.
func (c *context) coerceAll(want *types.Type, list ...ir.Expr) ([]ir.Expr, bool) {
	if want == nil {
		return nil, false
	}
	converted := make([]ir.Expr, len(list))
	for i, x := range list {
		y, ok := c.coerce(x, want, x.Span())
		if !ok {
			return nil, false
		}
		converted[i] = y
	}
	return converted, true
}

// coerceLiteral gives a list or map the type of its use. Only one that is made of literals can change its type.
func (c *context) coerceLiteral(x ir.Expr, want *types.Type) (ir.Expr, bool) {
	switch x := x.(type) {
	case *ir.Make:
		made := &ir.Make{Typed: typed(want, x.At), Parts: make([]ir.Expr, len(x.Parts))}
		for i, part := range x.Parts {
			t := want.Elem
			if want.Kind == types.MapKind && i%2 == 0 { // keys and elements take turns
				t = want.Key
			}
			converted, ok := c.coerce(part, t, part.Span())
			if !ok {
				return nil, false
			}
			made.Parts[i] = converted
		}
		return made, true
	case *ir.Choice:
		if both, ok := c.coerceAll(want, x.Then, x.Else); ok {
			return &ir.Choice{Typed: typed(want, x.At), Cond: x.Cond, Then: both[0], Else: both[1]}, true
		}
	case *ir.Native:
		if x.Func != lib.JoinLists {
			break
		}
		if lists, ok := c.coerceAll(want, x.Args...); ok {
			return c.native(x.Func, want, x.At, lists...), true
		}
	}
	return nil, false
}

// convertBy converts x by a table, if the table has the way.
func (c *context) convertBy(table conversionTable, x ir.Expr, want *types.Type, at source.Span) (ir.Expr, bool) {
	t := x.Type()
	switch {
	case t == want:
		return x, true
	case t == types.Any && want == types.String:
		return c.text(x, at), true
	case t == types.Any && want.IsScalar():
		return c.convertAny(table, x, want, at), true
	}
	convert := table.find(t, want)
	if convert == nil {
		return nil, false
	}
	c.watch.noteConversion(x, want)
	fits := t == types.Bool // as 0 or 1
	return c.checkWidth(convert(c, x, want, at), fits), true
}

// text gives x as the language prints it.
func (c *context) text(x ir.Expr, at source.Span) ir.Expr {
	switch x.Type() {
	case types.String:
		return x
	case types.Int:
		// A Concat writes digits without making a string of them first.
		return &ir.Concat{Typed: typed(types.String, at), Parts: []ir.Expr{x}}
	}
	return c.native(lib.ToText, types.String, at, x)
}
