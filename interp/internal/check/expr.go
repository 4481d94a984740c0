package check

import (
	"penta/interp/internal/aspect"
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// An expression is checked by one of these, according to what its place accepts:
//
//	             void   a type with a hole   a call record, or an item of one
//	rawExpr      yes    yes                  yes
//	baseExpr     yes    no                   yes
//	untypedExpr  yes    yes                  an item gives its value
//	expr         yes    no                   an item gives its value
//	valueExpr    no     no                   an item gives its value
//	exprAs       converts to a given type, which fills the holes
//
// A hint is the type that the place would like. It only helps literals and
// generic built-ins to their types; the caller must still check what it gets.
// It is nil for none, hole for "a value, even a function, of any type", and
// Invalid where an error has made the wanted type unknown.

// exprAs checks an expression where a type is wanted, and converts it.
func (c *context) exprAs(e ast.Expr, want *types.Type, b blame) ir.Expr {
	x := c.untypedExpr(e, want)
	if isInvalid(x) || want == types.Invalid {
		return invalid(e.Span())
	}
	converted, ok := c.coerceWritten(x, e, want)
	if !ok {
		c.reportMismatch(e, x.Type(), want, b)
		return invalid(e.Span())
	}
	if c.info != nil && hasHole(x.Type()) {
		c.info.recordType(asWritten(e), want)
	}
	return converted
}

// valueExpr checks an expression whose own type is taken, and which must have a value.
func (c *context) valueExpr(e ast.Expr) ir.Expr {
	return c.requireValue(c.expr(e, nil), e.Span())
}

// expr checks an expression whose own type is taken.
func (c *context) expr(e ast.Expr, hint *types.Type) ir.Expr {
	return c.requireType(c.untypedExpr(e, hint))
}

// untypedExpr is expr that lets the type of an empty literal have a hole, for the caller to fill.
func (c *context) untypedExpr(e ast.Expr, hint *types.Type) ir.Expr {
	x := c.rawExpr(e, hint)
	switch x.Type() {
	case types.RecordItem:
		c.info.recordType(e, types.Any)
		return c.native(aspect.Value, types.Any, e.Span(), x)
	case types.Record:
		return c.badExpr(e.Span(), diag.M("table-is-no-value"), diag.M("use-an-item", quoted(e.Span())))
	}
	return x
}

// baseExpr is expr for what stands before a point or an index, which may be a part of a call record.
func (c *context) baseExpr(e ast.Expr) ir.Expr {
	return c.requireType(c.rawExpr(e, nil))
}

// rawExpr checks any expression.
func (c *context) rawExpr(e ast.Expr, hint *types.Type) ir.Expr {
	c.pass.poll()
	x := c.exprByKind(e, hint)
	c.info.recordType(e, x.Type())
	c.watch.noteExpr(e, x)
	return x
}

func (c *context) exprByKind(e ast.Expr, hint *types.Type) ir.Expr {
	switch e := e.(type) {
	case checkedExpr:
		return e.x
	case *ast.Paren:
		return c.rawExpr(e.X, hint)
	case *ast.IntLit:
		return intConst(e.Value, e.At)
	case *ast.FloatLit:
		return floatConst(e.Value, e.At)
	case *ast.BoolLit:
		return boolConst(e.Value, e.At)
	case *ast.StringLit:
		return stringConst(e.Value, e.At)
	case *ast.NullLit:
		return zero(types.Void, e.At)
	case *ast.EmptyLit:
		return c.emptyLit(e, hint)
	case *ast.Interpolation:
		return c.interpolation(e)
	case *ast.ListLit:
		return c.listLit(e, hint)
	case *ast.MapLit:
		return c.mapLit(e, hint)
	case *ast.FuncLit:
		return c.funcLit(e, hint)
	case *ast.Ident:
		return c.ident(e, hint)
	case *ast.Unary:
		return c.unary(e)
	case *ast.Binary:
		return c.binaryChain(e, hint)
	case *ast.Conditional:
		return c.conditional(e, hint)
	case *ast.Cast:
		return c.cast(e)
	case *ast.Call:
		return c.call(e, hint)
	case *ast.Bind:
		return c.bind(c.funcExpr(e.Func), e.Args, e.At, e.OpAt)
	case *ast.Decorate:
		return c.decorate(e)
	case *ast.Sample:
		return c.sample(c.funcExpr(e.Func), e.At)
	case *ast.Index:
		return c.index(e)
	case *ast.Slice:
		return c.slice(e)
	case *ast.Selector:
		return c.selector(e)
	}
	panic("check: unknown kind of expression")
}

// funcExpr checks an expression that should be a function, of no type that is known beforehand.
func (c *context) funcExpr(e ast.Expr) ir.Expr { return c.expr(e, hole) }

// condition checks an expression that decides a branch or a loop.
func (c *context) condition(e ast.Expr) ir.Expr {
	return c.exprAs(e, types.Bool, blame{role: asCondition})
}

// discard checks expressions whose use is already known to be wrong, for the errors in them.
// It returns what stands for that use.
func (c *context) discard(at source.Span, list ...ast.Expr) ir.Expr {
	for _, e := range list {
		c.untypedExpr(e, types.Invalid)
	}
	return invalid(at)
}

// requireValue reports an expression that is void.
func (c *context) requireValue(x ir.Expr, at source.Span) ir.Expr {
	if x.Type() == types.Void {
		c.mendNoValue(c.errorAt(at, diag.M("no-value")))
		return invalid(at)
	}
	return x
}

// requireType reports a literal whose type still has a hole.
func (c *context) requireType(x ir.Expr) ir.Expr {
	if hasHole(x.Type()) {
		d := c.errorAt(x.Span(), diag.M("untyped-literal")).Helped(diag.M("write-instead", "list<int> xs = []"))
		c.mendUntypedLiteral(d, x.Type())
		return invalid(x.Span())
	}
	return x
}

// ident checks a name that stands for a value.
func (c *context) ident(name *ast.Ident, hint *types.Type) ir.Expr {
	s := c.resolve(referenceOf(name), c.valuePreference(), asValue)
	switch {
	case s == nil:
		return invalid(name.At)
	case s.isVariable():
		return c.checkWidth(c.load(s.Var, name.At), s.Var.Narrow)
	case s.builtins != nil && s.builtins[0].fn.Form == lib.Constant:
		constant := s.builtins[0]
		return ir.ConstOf(constant.fn.Do(nil), constant.typ().Result, name.At)
	case s.Slot == nil && s.builtins == nil:
		c.mendUncalled(c.errorAt(name.At, diag.M("not-a-value", name.Name)), name, s)
		return invalid(name.At)
	}

	// It is a function. A language without function values can still hand one to another language's.
	isWanted := hint != nil && (hint.Kind == types.FuncKind || hint == types.Invalid || hint == hole)
	if !c.rules.FunctionValues && !isWanted {
		d := c.errorAt(name.At, diag.M("function-is-no-value", name.Name))
		c.mendUncalled(d.Helped(diag.M("write-instead", name.Name+"(…)")), name, s)
		return invalid(name.At)
	}
	if s.Slot == nil {
		return c.builtinValue(s, name, hint)
	}
	c.facts.useAsValue(s.Slot.Func)
	return &ir.Named{Typed: typed(s.Slot.Func.Type, name.At), Slot: s.Slot}
}

// checkWidth checks an int that comes into code whose ints are narrow, unless it is known to fit.
func (c *context) checkWidth(x ir.Expr, fits bool) ir.Expr {
	if !c.rules.NarrowInts || x.Type() != types.Int {
		return x
	}
	if !fits {
		return narrowed(x, x.Span())
	}
	// These fit only for as long as no other language can widen them, which the compiler knows.
	switch x := x.(type) {
	case *ir.Load:
		x.Narrow = true
	case *ir.Call:
		x.Narrow = true
	}
	return x
}

func (c *context) conditional(e *ast.Conditional, hint *types.Type) ir.Expr {
	condition := c.condition(e.Cond)
	then := c.untypedExpr(e.Then, hint)
	elseHint := hint
	if hint == nil || hint == hole {
		elseHint = siblingHint(then.Type())
	}
	otherwise := c.untypedExpr(e.Else, elseHint)
	if isInvalid(then) || isInvalid(otherwise) {
		return invalid(e.At)
	}

	// Two members of a variant have nothing in common but the type that is wanted.
	for _, t := range []*types.Type{commonType(then.Type(), otherwise.Type()), hint} {
		if both, ok := c.coerceAll(t, then, otherwise); ok {
			return &ir.Choice{Typed: typed(t, e.At), Cond: condition, Then: both[0], Else: both[1]}
		}
	}
	message := diag.M("branches-differ", c.typeString(then.Type()), c.typeString(otherwise.Type()))
	c.mendBranches(c.errorAt(e.Else.Span(), message), e, then.Type(), otherwise.Type())
	return invalid(e.Else.Span())
}
