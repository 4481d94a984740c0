package check

import (
	"slices"

	"penta/interp/internal/aspect"
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// This file checks the parts of a value: elements, slices and fields.

// elementTypes returns the types of a value's keys or positions and of its elements, if it has any.
func (c *context) elementTypes(t *types.Type) (key, elem *types.Type, ok bool) {
	switch {
	case t.Kind == types.ListKind:
		return types.Int, t.Elem, true
	case t.Kind == types.MapKind:
		return t.Key, t.Elem, true
	case t == types.String && c.rules.StringsHaveElements:
		return types.Int, types.String, true
	}
	return types.Invalid, types.Invalid, false
}

func (c *context) index(e *ast.Index) ir.Expr {
	x := c.baseExpr(e.X)
	t := x.Type()
	if t == types.Record {
		return c.native(aspect.Shown, types.RecordItem, e.At, x, c.exprAs(e.Index, types.Int, blame{}))
	}
	key, elem, ok := c.elementTypes(t)
	if !ok {
		if t != types.Invalid {
			c.mendNotIndexed(c.errorAt(e.X.Span(), diag.M("cannot-index", c.typeString(t))), e, t)
		}
		return c.discard(e.At, e.Index)
	}
	return &ir.Index{Typed: typed(elem, e.At), X: x, Index: c.exprAs(e.Index, key, blame{})}
}

func (c *context) slice(e *ast.Slice) ir.Expr {
	x := c.valueExpr(e.X)
	from := intConst(0, e.At)
	if e.From != nil {
		from = c.exprAs(e.From, types.Int, blame{})
	}
	args := []ir.Expr{x, from}
	if e.To != nil {
		args = append(args, c.exprAs(e.To, types.Int, blame{}))
	}
	t := x.Type()
	if t.Kind != types.ListKind && t != types.String && t != types.Invalid {
		return c.badExpr(e.X.Span(), diag.M("cannot-index", c.typeString(t)))
	}
	return c.native(lib.Cut, t, e.At, args...)
}

func (c *context) selector(e *ast.Selector) ir.Expr {
	if x, ok := c.namedAttribute(e); ok {
		return x
	}
	x := c.baseExpr(e.X)
	c.recordReceiver(e, x)
	return c.member(x, e)
}

// member returns a field of x or, if that is a part of a call record, an attribute.
func (c *context) member(x ir.Expr, e *ast.Selector) ir.Expr {
	t := x.Type()
	if t == types.Invalid {
		return x
	}
	if i := t.FieldIndex(e.Name.Name); i >= 0 {
		c.info.recordFieldUse(e.Name, t, i)
		return &ir.Field{Typed: typed(t.Fields[i].Type, e.At), X: x, Index: i}
	}
	if attribute, ok := recordAttributes[t][e.Name.Name]; ok {
		return c.native(attribute.get, attribute.typ, e.At, x)
	}
	c.reportNoMember(t, e)
	return invalid(e.At)
}

func (c *context) reportNoMember(t *types.Type, e *ast.Selector) {
	name := e.Name
	d := c.errorAt(name.At, diag.M("no-such-field", c.typeString(t), name.Name))
	members := recordAttributeNames(t)
	for _, field := range t.Fields {
		members = append(members, field.Name)
	}
	c.mendNoMember(d, e, t, members)
	if near := diag.Nearest(name.Name, slices.Values(members)); near != "" {
		d.Helped(diag.M("did-you-mean", near))
		return
	}
	s := c.lookup(name.Name, (*Symbol).mayBeCalled)
	switch {
	case s != nil && s.Type == nil && s.mayBeCalled() && c.rules.MethodCalls:
		d.Helped(diag.M("write-instead", "."+name.Name+"()"))
	case t.Kind == types.VariantKind:
		d.Helped(diag.M("use-match"))
	}
}
