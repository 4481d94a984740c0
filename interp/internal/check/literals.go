package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// hole is a type that is not known yet, such as that of the elements of [].
var hole = &types.Type{Kind: types.PlaceholderKind, Name: "?"}

// hasHole reports whether t is a hole or a placeholder, or a list or map of one.
func hasHole(t *types.Type) bool {
	switch t.Kind {
	case types.ListKind:
		return hasHole(t.Elem)
	case types.MapKind:
		return hasHole(t.Key) || hasHole(t.Elem)
	}
	return t.Kind == types.PlaceholderKind
}

// emptyLit checks the word for a type's zero value. The grammar allows it only where a type is wanted.
func (c *context) emptyLit(e *ast.EmptyLit, want *types.Type) ir.Expr {
	if !want.HasZero() {
		return c.badExpr(e.At, diag.M("no-empty-value", c.typeString(want)))
	}
	return zero(want, e.At)
}

func (c *context) interpolation(e *ast.Interpolation) ir.Expr {
	text := &ir.Concat{Typed: typed(types.String, e.At)}
	for _, part := range e.Parts {
		text.Parts = appendText(text.Parts, c.text(c.valueExpr(part), part.Span()))
	}
	return text
}

func (c *context) listLit(e *ast.ListLit, hint *types.Type) ir.Expr {
	var wantElem *types.Type
	if hint != nil && hint.Kind == types.ListKind {
		wantElem = hint.Elem
	}
	parts, elem := c.elements(e.Elems, wantElem)
	if elem == types.Invalid || hint == types.Invalid {
		return invalid(e.At)
	}
	return &ir.Make{Typed: typed(types.ListOf(elem), e.At), Parts: parts}
}

func (c *context) mapLit(e *ast.MapLit, hint *types.Type) ir.Expr {
	var wantKey, wantElem *types.Type
	if hint != nil && hint.Kind == types.MapKind {
		wantKey = hint.Key
		wantElem = hint.Elem
	}
	var writtenKeys, writtenElems []ast.Expr
	for _, entry := range e.Entries {
		writtenKeys = append(writtenKeys, entry.Key)
		writtenElems = append(writtenElems, entry.Value)
	}
	keys, key := c.elements(writtenKeys, wantKey)
	elems, elem := c.elements(writtenElems, wantElem)
	if key == types.Invalid || elem == types.Invalid || hint == types.Invalid {
		return invalid(e.At)
	}
	// A key type that is wanted has been checked where it was written.
	if wantKey == nil && !hasHole(key) {
		c.requireKey(key, keys[0].Span())
	}
	made := &ir.Make{Typed: typed(types.MapOf(key, elem), e.At)}
	for i := range keys {
		made.Parts = append(made.Parts, keys[i], elems[i])
	}
	return made
}

// elements converts expressions to the wanted type or, if there is none, to one that they all fit.
// It returns that type too.
func (c *context) elements(list []ast.Expr, want *types.Type) ([]ir.Expr, *types.Type) {
	if want == nil || hasHole(want) {
		list, want = c.inferElements(list)
	}
	parts := make([]ir.Expr, len(list))
	for i, e := range list {
		parts[i] = c.exprAs(e, want, blame{})
	}
	if slices.ContainsFunc(parts, isInvalid) {
		return parts, types.Invalid
	}
	return parts, want
}

// inferElements checks expressions, and returns them with the type that they have in common.
// One that has nothing in common with those before it is passed over, and will fail to convert.
func (c *context) inferElements(list []ast.Expr) ([]ast.Expr, *types.Type) {
	done := make([]ast.Expr, len(list))
	t := hole
	for i, e := range list {
		x := c.requireValue(c.untypedExpr(e, siblingHint(t)), e.Span())
		done[i] = checked(e, x)
		if common := commonType(t, x.Type()); common != nil {
			t = common
		}
	}
	return done, t
}

// siblingHint returns what one value's type says of the values beside it.
// Ints say nothing, since the others may be floats.
func siblingHint(t *types.Type) *types.Type {
	innermost := t
	for innermost.Elem != nil {
		innermost = innermost.Elem
	}
	if innermost == types.Int {
		return hole
	}
	return t
}

// commonType returns the type that two values could both take, or nil.
// Whether a list can change its type is for [context.coerce] to say.
func commonType(a, b *types.Type) *types.Type {
	switch {
	case types.Identical(a, b) || subsumes(a, b):
		return a
	case subsumes(b, a):
		return b
	case a.Kind == types.ListKind && b.Kind == types.ListKind:
		if elem := commonType(a.Elem, b.Elem); elem != nil {
			return types.ListOf(elem)
		}
	case a.Kind == types.MapKind && b.Kind == types.MapKind:
		key := commonType(a.Key, b.Key)
		elem := commonType(a.Elem, b.Elem)
		if key != nil && elem != nil {
			return types.MapOf(key, elem)
		}
	}
	return nil
}

// subsumes reports whether a value of the type narrow takes the type wide when it stands beside one.
func subsumes(wide, narrow *types.Type) bool {
	return narrow == hole ||
		wide == types.Invalid ||
		(wide == types.Float && narrow == types.Int) ||
		wide.HasMember(narrow)
}
