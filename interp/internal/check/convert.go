package check

import (
	"cmp"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// hole is a type that is not known yet, such as that of the elements of [].
var hole = &types.Type{Kind: types.PlaceholderKind, Name: "?"}

func hasHole(t *types.Type) bool {
	switch t.Kind {
	case types.ListKind:
		return hasHole(t.Elem)
	case types.MapKind:
		return hasHole(t.Key) || hasHole(t.Elem)
	}
	return t.Kind == types.PlaceholderKind
}

// commonType returns the type that two values could both take, or nil.
// Whether a list can change its type is for fit to say.
func commonType(a, b *types.Type) *types.Type {
	switch {
	case b == hole || a == types.Invalid || types.Identical(a, b) || a == types.Float && b == types.Int || a.HasMember(b):
		return a
	case a == hole || b == types.Invalid || a == types.Int && b == types.Float || b.HasMember(a):
		return b
	case a.Kind != b.Kind:
	case a.Kind == types.ListKind:
		if elem := commonType(a.Elem, b.Elem); elem != nil {
			return types.ListOf(elem)
		}
	case a.Kind == types.MapKind:
		if key, elem := commonType(a.Key, b.Key), commonType(a.Elem, b.Elem); key != nil && elem != nil {
			return types.MapOf(key, elem)
		}
	}
	return nil
}

// A blame says how to report a value that does not fit.
type blame struct {
	role role
	name string      // of the variable stored in
	at   source.Span // if not the value itself
}

type role uint8

const (
	asOther role = iota
	asStored
	asArgument
	asResult
	asCondition
)

func (c *context) argumentBlame(operator source.Span) blame {
	if c.rules.BlamesArrows {
		return blame{role: asArgument, at: operator}
	}
	return blame{role: asArgument}
}

// convert checks an expression where a type is wanted.
func (c *context) convert(e ast.Expr, want *types.Type, b blame) ir.Expr {
	x := c.loose(e, want)
	if isInvalid(x) || want == types.Invalid {
		return invalid(e.Span())
	}
	if fitted, ok := c.fitWritten(x, e, want); ok {
		return fitted
	}
	c.mismatch(x.Type(), want, e, b)
	return invalid(e.Span())
}

func (c *context) mismatch(got, want *types.Type, e ast.Expr, b blame) *diag.Diagnostic {
	wanted, found := c.spell(want), c.spell(got)
	message := [...]diag.Message{
		asOther: diag.M("type-mismatch", wanted, found), asStored: diag.M("store-mismatch", wanted, found, b.name),
		asArgument: diag.M("argument-mismatch", wanted, found), asResult: diag.M("result-mismatch", wanted, found),
		asCondition: diag.M("condition-mismatch", wanted, found),
	}[b.role]
	d := c.errorAt(cmp.Or(b.at, e.Span()), message).Labelled(diag.M("expected-found", wanted, found))
	switch {
	case got == types.Void:
		d.Helped(diag.M("returns-nothing"))
	case got.Outdated || want.Outdated:
		d.Helped(diag.M("outdated-type"))
	case got.HasMember(want):
		d.Helped(diag.M("use-match"))
	case b.role == asCondition && got == types.Int:
		d.Helped(diag.M("compare-explicitly"))
	case c.rules.CastWord != "" && c.rules.Casts[kinds{got.Kind, want.Kind}] != nil:
		if _, isOperation := written(e).(*ast.Binary); isOperation {
			return d.Helped(diag.M("convert-whole-with", c.rules.CastWord+" "+wanted))
		}
		d.Helped(diag.M("convert-with", c.rules.CastWord+" "+wanted))
	}
	return d
}

// fitWritten is fit that also knows how the value was written.
func (c *context) fitWritten(x ir.Expr, e ast.Expr, want *types.Type) (ir.Expr, bool) {
	if want == types.Float && c.adapts(x, e) {
		return c.native(lib.IntToFloat, want, e.Span(), x), true
	}
	return c.fit(x, want, e.Span())
}

// adapts reports whether x is an int literal that may count as a float.
func (c *context) adapts(x ir.Expr, e ast.Expr) bool {
	if !c.rules.LiteralsWiden || x.Type() != types.Int {
		return false
	}
	e = unparen(written(e))
	if negation, ok := e.(*ast.Unary); ok {
		e = unparen(negation.X)
	}
	_, isLiteral := e.(*ast.IntLit)
	return isLiteral
}

// fit converts x implicitly, if the language can.
func (c *context) fit(x ir.Expr, want *types.Type, at source.Span) (ir.Expr, bool) {
	c.poll()
	t := x.Type()
	if types.Identical(t, want) {
		return x, true
	}
	if want.HasMember(t) {
		return &ir.ToVariant{Typed: ir.Typed{T: want, At: at}, X: x}, true
	}
	if t.Kind == want.Kind && (t.Kind == types.ListKind || t.Kind == types.MapKind) {
		return c.fitLiteral(x, want)
	}
	return c.apply(c.rules.Implicit, x, want, at)
}

func (c *context) fitAll(list []ir.Expr, want *types.Type) ([]ir.Expr, bool) {
	fitted := make([]ir.Expr, len(list))
	for i, x := range list {
		ok := want != nil
		if ok {
			fitted[i], ok = c.fit(x, want, x.Span())
		}
		if !ok {
			return nil, false
		}
	}
	return fitted, true
}

// fitLiteral gives a list or map literal the type of its use.
func (c *context) fitLiteral(x ir.Expr, want *types.Type) (ir.Expr, bool) {
	typed := ir.Typed{T: want, At: x.Span()}
	switch x := x.(type) {
	case *ir.Make:
		made := &ir.Make{Typed: typed, Parts: make([]ir.Expr, len(x.Parts))}
		for i, part := range x.Parts {
			t, ok := want.Elem, false
			if want.Kind == types.MapKind && i%2 == 0 {
				t = want.Key
			}
			if made.Parts[i], ok = c.fit(part, t, part.Span()); !ok {
				return nil, false
			}
		}
		return made, true
	case *ir.Choice:
		if branches, ok := c.fitAll([]ir.Expr{x.Then, x.Else}, want); ok {
			return &ir.Choice{Typed: typed, Cond: x.Cond, Then: branches[0], Else: branches[1]}, true
		}
	case *ir.Native:
		if x.Func == lib.JoinLists {
			lists, ok := c.fitAll(x.Args, want)
			return c.native(x.Func, want, x.At, lists...), ok
		}
	}
	return nil, false
}

// apply converts x by a table, if the table has the way.
func (c *context) apply(table conversions, x ir.Expr, want *types.Type, at source.Span) (ir.Expr, bool) {
	t := x.Type()
	switch way := table[kinds{t.Kind, want.Kind}]; {
	case t == want:
		return x, true
	case t == types.Any && want == types.String:
		return toText(c, x, want, at), true
	case t == types.Any && want.IsScalar():
		return c.unboxed(x, want, at, func(held ir.Expr) ir.Expr {
			if converted, ok := c.apply(table, held, want, at); ok {
				return converted
			}
			return c.native(lib.Refuse, want, at, held)
		}), true
	case way == nil:
		return nil, false
	default:
		return c.entering(way(c, x, want, at), t == types.Bool), true
	}
}

// unboxed looks at what an `any` holds when the program runs. For each kind it
// has the code that use makes of the held value; the rest are seen as null.
func (c *context) unboxed(box ir.Expr, result *types.Type, at source.Span, use func(held ir.Expr) ir.Expr) ir.Expr {
	var stmts []ir.Stmt
	stashed := c.stash(&stmts, box)
	x := use(zero(types.Void, at))
	for _, t := range types.Scalars {
		holds := comparison(ast.Eq, c.native(lib.Retype, types.Int, at, stashed), intConst(int64(t.Kind), at), at)
		x = &ir.Choice{Typed: ir.Typed{T: result, At: at}, Cond: holds, Then: use(c.native(lib.Unbox, t, at, stashed)), Else: x}
	}
	return &ir.Seq{Typed: ir.Typed{T: result, At: at}, Stmts: stmts, Value: x}
}

func comparison(op ast.Op, left, right ir.Expr, at source.Span) ir.Expr {
	return &ir.Binary{Typed: ir.Typed{T: types.Bool, At: at}, Op: op, Left: left, Right: right}
}

// The conversions that rules choose from.

type (
	conversion  func(c *context, x ir.Expr, to *types.Type, at source.Span) ir.Expr
	kinds       [2]types.Kind
	conversions map[kinds]conversion
)

// by converts with a function of the library.
func by(f *lib.Func) conversion {
	return func(c *context, x ir.Expr, to *types.Type, at source.Span) ir.Expr { return c.native(f, to, at, x) }
}

// viaInt converts a bool to 0 or 1, and that on.
func viaInt(next conversion) conversion {
	return func(c *context, x ir.Expr, to *types.Type, at source.Span) ir.Expr {
		return next(c, c.native(lib.Retype, types.Int, at, x), to, at)
	}
}

// nonZero tells whether x is not its type's zero value.
func nonZero(_ *context, x ir.Expr, _ *types.Type, at source.Span) ir.Expr {
	return comparison(ast.Ne, x, ir.ConstOf(value.Value{}, x.Type(), at), at)
}

// toText gives x as the language prints it.
func toText(c *context, x ir.Expr, _ *types.Type, at source.Span) ir.Expr {
	switch x.Type() {
	case types.String:
		return x
	case types.Int:
		return &ir.Concat{Typed: ir.Typed{T: types.String, At: at}, Parts: []ir.Expr{x}}
	}
	return c.native(lib.ToText, types.String, at, x)
}

// appendText adds a string to the parts of a Concat, or its own parts if it is one too.
func appendText(parts []ir.Expr, x ir.Expr) []ir.Expr {
	if inner, ok := x.(*ir.Concat); ok && len(inner.Parts) <= longestRun {
		return append(parts, inner.Parts...)
	}
	return append(parts, x)
}
