package check

import (
	"slices"

	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

var basicTypes = [...]*types.Type{
	ast.Void:   types.Void,
	ast.Int:    types.Int,
	ast.Float:  types.Float,
	ast.Bool:   types.Bool,
	ast.String: types.String,
}

// typeOf resolves a type as written. One that is left out is Void. If any part is faulty, the whole is Invalid.
func (c *context) typeOf(written ast.Type) *types.Type {
	var t *types.Type
	switch written := written.(type) {
	case *ast.BasicType:
		t = basicTypes[written.Kind]
	case *ast.NamedType:
		t = c.namedType(reference{node: written, name: written.Name, at: written.At})
	case *ast.ListType:
		t = c.listType(written)
	case *ast.MapType:
		t = c.mapType(written)
	case *ast.FuncType:
		t = c.funcType(written)
	default:
		return types.Void
	}
	c.info.recordType(written, t)
	return t
}

func (c *context) namedType(ref reference) *types.Type {
	if c.placeholders != nil {
		if t := c.placeholders[ref.name]; t != nil {
			return t
		}
		return types.Invalid
	}
	s := c.resolve(ref, c.typePreference(), asType)
	if s == nil {
		return types.Invalid
	}
	if s.Type == nil {
		c.mendNotType(c.errorAt(ref.at, asType.unknown(ref.name)).Labelled(diag.M("not-a-type", ref.name)), ref)
		return types.Invalid
	}
	return s.Type
}

func (c *context) listType(written *ast.ListType) *types.Type {
	elem := c.typeOf(written.Elem)
	if elem == types.Invalid {
		return types.Invalid
	}
	return types.ListOf(elem)
}

func (c *context) mapType(written *ast.MapType) *types.Type {
	key := c.typeOf(written.Key)
	elem := c.typeOf(written.Elem)
	if key == types.Invalid || elem == types.Invalid {
		return types.Invalid
	}
	c.requireKey(key, written.Key.Span())
	return types.MapOf(key, elem)
}

func (c *context) funcType(written *ast.FuncType) *types.Type {
	params := make([]types.Param, len(written.Params))
	for i, param := range written.Params {
		params[i] = types.Param{Type: c.typeOf(param.Type), Ref: param.Passing == ast.Mutable}
	}
	f := types.FuncOf(params, c.typeOf(written.Result))
	if hasInvalidPart(f) {
		return types.Invalid
	}
	return f
}

// hasInvalidPart reports whether a parameter or the result of a function type is faulty.
func hasInvalidPart(f *types.Type) bool {
	isFaulty := func(p types.Param) bool { return p.Type == types.Invalid }
	return f.Result == types.Invalid || slices.ContainsFunc(f.Params, isFaulty)
}

// requireKey reports a type that cannot be the key of a map.
func (c *context) requireKey(key *types.Type, at source.Span) {
	check := func() {
		if key.Kind != types.PlaceholderKind && !key.IsKey() {
			c.errorAt(at, diag.M("bad-key-type", c.typeString(key)))
		}
	}
	if c.delayed != nil { // the key may be a struct that has no fields yet
		*c.delayed = append(*c.delayed, check)
	} else {
		check()
	}
}
