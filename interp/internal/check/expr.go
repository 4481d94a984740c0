package check

import (
	"slices"

	"penta/interp/internal/aspect"
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A done is an expression that has been checked, where the tree wants one that has not.
type done struct {
	ast.Expr
	x ir.Expr
}

func checked(x ir.Expr, at source.Span) ast.Expr {
	return done{&ast.NullLit{Extent: ast.Extent{At: at}}, x}
}

// written returns an expression as it was in the source.
func written(e ast.Expr) ast.Expr {
	if d, ok := e.(done); ok {
		return d.Expr
	}
	return e
}

// value checks an expression whose own type is taken, and which must have a value.
func (c *context) value(e ast.Expr) ir.Expr { return c.needValue(c.expr(e, nil), e.Span()) }

func (c *context) needValue(x ir.Expr, at source.Span) ir.Expr {
	if x.Type() == types.Void {
		return c.wrong(at, diag.M("no-value"))
	}
	return x
}

// expr checks an expression. The wanted type, which may be nil, is only a hint.
func (c *context) expr(e ast.Expr, want *types.Type) ir.Expr { return c.whole(c.loose(e, want)) }

// whole reports a literal whose type is still not known.
func (c *context) whole(x ir.Expr) ir.Expr {
	if hasHole(x.Type()) {
		return c.wrong(x.Span(), diag.M("untyped-literal"), diag.M("write-instead", "list<int> xs = []"))
	}
	return x
}

// loose is expr that lets the type of an empty literal have a hole, for the caller to fill.
func (c *context) loose(e ast.Expr, want *types.Type) ir.Expr {
	switch x := c.anything(e, want); x.Type() {
	case types.RecordItem:
		return c.native(aspect.Value, types.Any, e.Span(), x)
	case types.Record:
		return c.wrong(e.Span(), diag.M("table-is-no-value"))
	default:
		return x
	}
}

// part is expr for what stands before a point or an index, which may be a part of a call record.
func (c *context) part(e ast.Expr) ir.Expr { return c.whole(c.anything(e, nil)) }

func (c *context) anything(e ast.Expr, want *types.Type) ir.Expr {
	c.poll()
	at := e.Span()
	switch e := e.(type) {
	case done:
		return e.x
	case *ast.Paren:
		return c.anything(e.X, want)
	case *ast.IntLit:
		return intConst(e.Value, at)
	case *ast.FloatLit:
		return ir.ConstOf(value.Float(e.Value), types.Float, at)
	case *ast.BoolLit:
		return ir.ConstOf(value.Bool(e.Value), types.Bool, at)
	case *ast.StringLit:
		return stringConst(e.Value, at)
	case *ast.NullLit:
		return zero(types.Void, at)
	case *ast.EmptyLit:
		if !want.HasZero() {
			return c.wrong(at, diag.M("no-empty-value", c.spell(want)))
		}
		return zero(want, at)
	case *ast.Interpolation:
		text := &ir.Concat{Typed: ir.Typed{T: types.String, At: at}}
		for _, part := range e.Parts {
			text.Parts = appendText(text.Parts, toText(c, c.value(part), types.String, part.Span()))
		}
		return text
	case *ast.ListLit:
		return c.listLit(e, want)
	case *ast.MapLit:
		return c.mapLit(e, want)
	case *ast.FuncLit:
		return c.funcLit(e, want)
	case *ast.Ident:
		return c.name(e, want)
	case *ast.Unary:
		return c.unary(e)
	case *ast.Binary:
		return c.chain(e, want)
	case *ast.Conditional:
		return c.conditional(e, want)
	case *ast.Cast:
		return c.cast(e)
	case *ast.Call:
		return c.call(e, want)
	case *ast.Bind:
		return c.bind(c.functionValue(e.Func), e.Args, at, e.OpAt)
	case *ast.Decorate:
		return c.decorate(e)
	case *ast.Sample:
		return c.sample(c.functionValue(e.Func), at)
	case *ast.Index:
		return c.index(e)
	case *ast.Slice:
		return c.slice(e)
	}
	return c.selector(e.(*ast.Selector))
}

func stringConst(s string, at source.Span) ir.Expr { return ir.ConstOf(value.Str(s), types.String, at) }

func (c *context) native(f *lib.Func, result *types.Type, at source.Span, args ...ir.Expr) *ir.Native {
	return &ir.Native{Typed: ir.Typed{T: result, At: at}, Func: f, Style: c.rules.Style, Args: args}
}

// skip checks expressions whose use is already known to be wrong, for the errors in them.
func (c *context) skip(list []ast.Expr, at source.Span) ir.Expr {
	for _, e := range list {
		c.loose(e, types.Invalid)
	}
	return invalid(at)
}

// valueFilter says which meaning of a name is preferred where a value is wanted.
func (c *context) valueFilter() func(*Symbol) bool {
	if c.rules.CallsSkipVariables {
		return isVariable
	}
	return nil
}

func (c *context) name(name *ast.Ident, want *types.Type) ir.Expr {
	s := c.resolve(name, c.valueFilter(), unknownName)
	wantsFunction := want != nil && (want.Kind == types.FuncKind || want == types.Invalid)
	switch {
	case s == nil:
		return invalid(name.At)
	case s.Var != nil:
		return c.entering(c.use(s.Var, name.At), s.Var.Narrow)
	case s.builtins != nil && s.builtins[0].Form == lib.Constant:
		return ir.ConstOf(s.builtins[0].Do(nil), s.builtins[0].typ().Result, name.At)
	case s.Slot == nil && s.builtins == nil:
		return c.wrong(name.At, diag.M("not-a-value", name.Name))
	case !c.rules.FunctionValues && !wantsFunction && want != hole:
		return c.wrong(name.At, diag.M("function-is-no-value", name.Name), diag.M("write-instead", name.Name+"(…)"))
	case s.Slot != nil:
		c.noteValue(s.Slot.Func)
		return &ir.Named{Typed: ir.Typed{T: s.Slot.Func.Type, At: name.At}, Slot: s.Slot}
	}
	return c.builtinValue(s, name, want)
}

// functionValue checks an expression that should be a function, of no type that is known beforehand.
func (c *context) functionValue(e ast.Expr) ir.Expr { return c.expr(e, hole) }

// entering checks an int that comes into code whose ints are narrow, unless it is known to fit.
func (c *context) entering(x ir.Expr, fits bool) ir.Expr {
	if !c.rules.Narrow || x.Type() != types.Int {
		return x
	}
	if !fits {
		return narrowed(x, x.Span())
	}
	switch x := x.(type) {
	case *ir.Load:
		x.Narrow = true
	case *ir.Call:
		x.Narrow = true
	}
	return x
}

// noteValueCall is told of each call of a function value.
func (c *context) noteValueCall() {
	if !c.rules.Narrow {
		c.raise(&c.WideCalls)
	}
}

func narrowed(x ir.Expr, at source.Span) ir.Expr {
	return &ir.Narrowed{Typed: ir.Typed{T: x.Type(), At: at}, X: x}
}

func (c *context) listLit(e *ast.ListLit, want *types.Type) ir.Expr {
	var wantElem *types.Type
	if want != nil && want.Kind == types.ListKind {
		wantElem = want.Elem
	}
	parts, elem := c.elements(e.Elems, wantElem)
	if elem == types.Invalid || want == types.Invalid {
		return invalid(e.At)
	}
	return &ir.Make{Typed: ir.Typed{T: types.ListOf(elem), At: e.At}, Parts: parts}
}

func (c *context) mapLit(e *ast.MapLit, want *types.Type) ir.Expr {
	var wantKey, wantElem *types.Type
	if want != nil && want.Kind == types.MapKind {
		wantKey, wantElem = want.Key, want.Elem
	}
	var writtenKeys, writtenElems []ast.Expr
	for _, entry := range e.Entries {
		writtenKeys, writtenElems = append(writtenKeys, entry.Key), append(writtenElems, entry.Value)
	}
	keys, key := c.elements(writtenKeys, wantKey)
	elems, elem := c.elements(writtenElems, wantElem)
	if key == types.Invalid || elem == types.Invalid || want == types.Invalid {
		return invalid(e.At)
	}
	made := &ir.Make{Typed: ir.Typed{T: types.MapOf(key, elem), At: e.At}}
	for i := range keys {
		made.Parts = append(made.Parts, keys[i], elems[i])
	}
	if wantKey == nil && !hasHole(key) {
		c.needKey(key, keys[0].Span())
	}
	return made
}

// elements converts expressions to the wanted type or, if there is none, to one that they all fit.
func (c *context) elements(list []ast.Expr, t *types.Type) ([]ir.Expr, *types.Type) {
	list = slices.Clone(list)
	if t == nil || hasHole(t) {
		t = hole
		for i, e := range list {
			x := c.needValue(c.loose(e, siblingHint(t)), e.Span())
			if list[i] = (done{e, x}); commonType(t, x.Type()) != nil {
				t = commonType(t, x.Type())
			}
		}
	}
	parts := make([]ir.Expr, len(list))
	for i, e := range list {
		parts[i] = c.convert(e, t, blame{})
	}
	if slices.ContainsFunc(parts, isInvalid) {
		t = types.Invalid
	}
	return parts, t
}

// siblingHint returns what one value's type says of the values beside it. Ints say nothing, since those may be floats.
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

func (c *context) conditional(e *ast.Conditional, want *types.Type) ir.Expr {
	condition := c.condition(e.Cond)
	branches := []ir.Expr{c.loose(e.Then, want), nil}
	hint := want
	if hint == nil || hint == hole {
		hint = siblingHint(branches[0].Type())
	}
	branches[1] = c.loose(e.Else, hint)
	if slices.ContainsFunc(branches, isInvalid) {
		return invalid(e.At)
	}
	for _, t := range []*types.Type{commonType(branches[0].Type(), branches[1].Type()), want} {
		if fitted, ok := c.fitAll(branches, t); ok {
			return &ir.Choice{Typed: ir.Typed{T: t, At: e.At}, Cond: condition, Then: fitted[0], Else: fitted[1]}
		}
	}
	return c.wrong(e.Else.Span(), diag.M("branches-differ", c.spell(branches[0].Type()), c.spell(branches[1].Type())))
}

func (c *context) index(e *ast.Index) ir.Expr {
	x := c.part(e.X)
	t := x.Type()
	key, elem := types.Int, t.Elem
	switch {
	case t == types.Record:
		return c.native(aspect.Shown, types.RecordItem, e.At, x, c.convert(e.Index, key, blame{}))
	case t.Kind == types.MapKind:
		key = t.Key
	case t == types.String && c.rules.Collections:
		elem = t
	case t.Kind != types.ListKind:
		if t != types.Invalid {
			c.errorAt(e.X.Span(), diag.M("cannot-index", c.spell(t)))
		}
		return c.skip([]ast.Expr{e.Index}, e.At)
	}
	return &ir.Index{Typed: ir.Typed{T: elem, At: e.At}, X: x, Index: c.convert(e.Index, key, blame{})}
}

func (c *context) slice(e *ast.Slice) ir.Expr {
	args := []ir.Expr{c.value(e.X), intConst(0, e.At)}
	if e.From != nil {
		args[1] = c.convert(e.From, types.Int, blame{})
	}
	if e.To != nil {
		args = append(args, c.convert(e.To, types.Int, blame{}))
	}
	t := args[0].Type()
	if t.Kind != types.ListKind && t != types.String && t != types.Invalid {
		return c.wrong(e.X.Span(), diag.M("cannot-index", c.spell(t)))
	}
	return c.native(lib.Cut, t, e.At, args...)
}

func (c *context) selector(e *ast.Selector) ir.Expr {
	if x, ok := c.namedAttribute(e); ok {
		return x
	}
	return c.member(c.part(e.X), e)
}

// member returns a field or an attribute of x.
func (c *context) member(x ir.Expr, e *ast.Selector) ir.Expr {
	t, name := x.Type(), e.Name.Name
	if name == syntax.Cursor {
		c.offerMembers(x)
	}
	if i := t.FieldIndex(name); i >= 0 {
		return &ir.Field{Typed: ir.Typed{T: t.Fields[i].Type, At: e.At}, X: x, Index: i}
	}
	if read := attributes[t][name]; read != nil {
		return c.native(read.get, read.t, e.At, x)
	}
	if t == types.Invalid {
		return x
	}
	d := c.errorAt(e.Name.At, diag.M("no-such-field", c.spell(t), name))
	if near := diag.Nearest(name, slices.Values(memberNames(t))); near != "" {
		d.Helped(diag.M("did-you-mean", near))
	} else if s := c.lookup(name, isCallable); s != nil && c.rules.Collections && s.Type == nil {
		d.Helped(diag.M("write-instead", "."+name+"()"))
	} else if t.Kind == types.VariantKind {
		d.Helped(diag.M("use-match"))
	}
	return invalid(e.At)
}

func intConst(n int64, at source.Span) *ir.Const { return ir.ConstOf(value.Int(n), types.Int, at) }
