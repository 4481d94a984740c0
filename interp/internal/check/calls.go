package check

import (
	"slices"
	"strconv"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A site is a call as written, with the receiver of `x.f(a)` as its first argument.
type site struct {
	name string
	args []ast.Expr
	at   source.Span
	// operator is where the language shows errors that concern the whole call.
	operator source.Span
	want     *types.Type
}

func (c *context) call(e *ast.Call, want *types.Type) ir.Expr {
	s := site{name: quoted(e.Func.Span()), args: e.Args, at: e.At, operator: e.At, want: want}
	if c.rules.BlamesArrows {
		s.operator = e.OpAt
	}
	switch callee := e.Func.(type) {
	case *ast.Ident:
		var suits func(*Symbol) bool
		if c.rules.CallsSkipVariables {
			suits = notVariable
		}
		return c.callSymbol(c.resolve(callee, suits, unknownCallee), callee, s)
	case *ast.Selector:
		return c.callMethod(callee, s)
	}
	return c.callValue(c.functionValue(e.Func), s)
}

// callMethod checks `x.f(a)`, which is `f(x, a)` unless f is a field.
func (c *context) callMethod(e *ast.Selector, s site) ir.Expr {
	x := c.loose(e.X, hole)
	s.name, s.at = e.Name.Name, e.Name.At.To(s.at)
	if s.operator = s.at; x.Type().FieldIndex(s.name) >= 0 || s.name == syntax.Cursor {
		return c.callValue(c.member(x, e), s)
	}
	if isInvalid(x) && c.lookup(s.name, nil) == nil { // it may have been a field
		return c.skip(s.args, s.at)
	}
	s.args = append([]ast.Expr{done{e.X, x}}, s.args...)
	return c.callSymbol(c.resolve(e.Name, isCallable, unknownCallee), e.Name, s)
}

func (c *context) callSymbol(symbol *Symbol, name *ast.Ident, s site) ir.Expr {
	switch {
	case symbol == nil:
		return c.skip(s.args, s.at)
	case symbol.Var != nil:
		if c.rules.CallsSkipVariables && !isCallable(symbol) {
			c.errorAt(name.At, unknownCallee(name.Name))
			return c.skip(s.args, s.at)
		}
		if symbol.Var.Func != nil {
			symbol.Var.Calls++
		}
		return c.callValue(c.use(symbol.Var, name.At), s)
	case symbol.Slot != nil:
		return c.callNamed(symbol, s)
	case symbol.builtins != nil:
		return c.callBuiltin(symbol, s)
	case symbol.Type != nil && symbol.Type.Kind == types.StructKind:
		return c.construct(symbol, s)
	}
	c.errorAt(name.At, diag.M("not-callable", name.Name))
	return c.skip(s.args, s.at)
}

// hasArity reports whether a call has as many arguments as it must.
func (c *context) hasArity(s site, count int, help diag.Message) bool {
	if len(s.args) != count {
		for _, arg := range s.args {
			if _, isNumber := arg.(*ast.FloatLit); isNumber && len(s.args) < count && strings.Contains(arg.Span().Text(), ",") {
				help = diag.M("comma-makes-fraction", quoted(arg.Span()))
			}
		}
		takes, given := strconv.Itoa(count), strconv.Itoa(len(s.args))
		c.errorAt(s.operator, diag.M("argument-count", s.name)).Labelled(diag.M("takes-given", takes, given)).Helped(help)
	}
	return len(s.args) == count
}

func (c *context) construct(symbol *Symbol, s site) ir.Expr {
	t := symbol.Type
	if !c.hasArity(s, len(t.Fields), diag.M("declared-at", t.Name).About(symbol.Span)) {
		return c.skip(s.args, s.at)
	}
	made := &ir.Make{Typed: ir.Typed{T: t, At: s.at}}
	for i, arg := range s.args {
		made.Parts = append(made.Parts, c.convert(arg, t.Fields[i].Type, c.argumentBlame(s.operator)))
	}
	return made
}

func (c *context) callValue(f ir.Expr, s site) ir.Expr {
	t := f.Type()
	if !c.needFunction(f) || !c.hasArity(s, len(t.Params), diag.M("its-type-is", c.spell(t))) {
		return c.skip(s.args, s.at)
	}
	c.noteValueCall()
	call := &ir.Call{Typed: ir.Typed{T: t.Result, At: s.at}, Callee: f}
	for i, e := range s.args {
		if t.Params[i].Ref {
			call.Args = append(call.Args, c.refArgument(e, t.Params[i].Type, c.rules, s.operator))
		} else {
			call.Args = append(call.Args, c.argument(e, t.Params[i].Type, &ir.SharedUse{}, s.operator))
		}
	}
	return c.entering(call, false)
}

func (c *context) callNamed(symbol *Symbol, s site) ir.Expr {
	f, callee := symbol.Slot.Func, RulesOf(symbol.Language)
	if !c.hasArity(s, len(f.Params), diag.M("its-type-is", c.spell(f.Type))) {
		return c.skip(s.args, s.at)
	}
	c.result.CallsMain = c.result.CallsMain || f.Name == "main" && c.fn.Role == ir.TopLevel
	call := &ir.Call{Typed: ir.Typed{T: f.Type.Result, At: s.at}, Slot: symbol.Slot}
	var checks []ir.Stmt
	for i, param := range f.Params {
		var arg ir.Arg
		switch param.Passing {
		case ir.ByRef:
			arg = c.refArgument(s.args[i], param.Type, callee, s.operator)
		case ir.Shared:
			arg = c.argument(s.args[i], param.Type, &ir.SharedUse{Slot: symbol.Slot, Param: i}, s.operator)
		default:
			arg = c.argument(s.args[i], param.Type, nil, s.operator)
		}
		if callee.Narrow && !c.rules.Narrow && param.Type == types.Int {
			if check := narrowed(arg.X, s.args[i].Span()); arg.IsPlace {
				checks = append(checks, &ir.Eval{X: check})
				c.noteLentToNarrow(ir.Root(arg.X))
			} else {
				arg.X = check
			}
		}
		call.Args = append(call.Args, arg)
	}
	if checks != nil {
		return &ir.Seq{Typed: call.Typed, Stmts: checks, Value: call}
	}
	return c.entering(call, callee.Narrow)
}

// variableOf returns the reading of a variable that an argument just names, or nil.
func variableOf(e ast.Expr, x ir.Expr) *ir.Load {
	if check, ok := x.(*ir.Narrowed); ok {
		x = check.X
	}
	load, _ := x.(*ir.Load)
	if _, isName := unparen(written(e)).(*ast.Ident); !isName && load != nil && load.Var.Name != "" {
		return nil
	}
	return load
}

// argument checks an argument for a parameter that is not ByRef. If it may be Shared, use says which it is.
func (c *context) argument(e ast.Expr, t *types.Type, use *ir.SharedUse, operator source.Span) ir.Arg {
	x := c.loose(e, t)
	arg := ir.Arg{X: c.convert(done{written(e), x}, t, c.argumentBlame(operator))}
	if x.Type().IsScalar() && arg.X.Type() != x.Type() {
		arg.Written = x
	}
	load := variableOf(e, x)
	if load == nil {
		return arg
	}
	v := load.Var
	if arg.Name = v.Name; use == nil || arg.X != x {
		return arg
	}
	isView := v.Passing == ir.Shared && c.rules.ViewsPassOn && use.Slot != nil && use.Slot.Func.Params[use.Param].Constant
	if v.Constant && !isView {
		return arg
	}
	arg.X = load
	arg.IsPlace = true
	c.noteShared(v, *use)
	return arg
}

// noteShared is told of each variable that is passed to a parameter which may be Shared.
func (c *context) noteShared(v *ir.Var, use ir.SharedUse) {
	c.noteChanger(v)
	if c.rules.Narrow {
		c.noteLentToNarrow(v)
	}
	if v.Passing == ir.ByRef {
		c.raise(&c.SharedParts)
	}
	if v.Func == nil {
		c.note(v, &v.Referenced)
		return
	}
	// A repeat does no harm, so only the latest uses are searched for one.
	const searched = 8
	latest := v.SharedWith[max(len(v.SharedWith)-searched, 0):]
	if !slices.Contains(latest, use) {
		v.SharedWith = append(v.SharedWith, use)
	}
}

// noteLentToNarrow is told of each variable that code with narrow ints gets by reference.
// A check at the call is not enough, since the variable's own language can widen it afterwards.
func (c *context) noteLentToNarrow(v *ir.Var) {
	if v.Type == types.Int && !v.Narrow {
		c.raise(&c.WideWrites)
	}
}

// refArgument checks an argument for a ByRef parameter, by the rules of the callee's language.
func (c *context) refArgument(e ast.Expr, t *types.Type, callee *Rules, operator source.Span) ir.Arg {
	x, b := c.loose(e, t), c.argumentBlame(operator)
	load := variableOf(e, x)
	if load != nil {
		x = load
	} else if callee.RefTakesValues {
		return ir.Arg{X: c.convert(done{written(e), x}, t, b)}
	}
	root := ir.Root(x)
	switch {
	case isInvalid(x) || t == types.Invalid:
	case root == nil:
		c.errorAt(e.Span(), diag.M("ref-needs-place")).Helped(diag.M("store-it-first"))
	case !types.Identical(x.Type(), t):
		c.mismatch(x.Type(), t, e, b).Help = []diag.Message{diag.M("ref-needs-exact-type")}
	case root.Constant && c.rules.BlamesArrows:
		c.mismatch(x.Type(), t, e, b).Labelled(diag.M("assigned-constant", root.Name)).Helped(c.howToChange(root))
	default:
		if root.Narrow && root.Name != "" {
			c.raise(&c.WideWrites)
		}
		if !isInvalid(c.changeable(x, e.Span())) {
			c.note(root, &root.Referenced)
		}
	}
	arg := ir.Arg{X: x, IsPlace: true}
	if load != nil {
		arg.Name = load.Var.Name
	}
	return arg
}
