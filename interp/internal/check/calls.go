package check

import (
	"strconv"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A callSite is a call as written, with the receiver of `x.f(a)` as its first argument.
type callSite struct {
	name string // of the callee, for messages
	args []ast.Expr
	at   source.Span
	// operator is where the language shows errors that concern the whole call.
	operator source.Span
	hint     *types.Type // for its result
}

func (c *context) call(e *ast.Call, hint *types.Type) ir.Expr {
	site := callSite{name: quoted(e.Func.Span()), args: e.Args, at: e.At, operator: e.At, hint: hint}
	if c.rules.BlamesCallOperators {
		site.operator = e.OpAt
	}
	switch callee := e.Func.(type) {
	case *ast.Ident:
		return c.callByName(callee, c.calleePreference(), site)
	case *ast.Selector:
		return c.callMethod(callee, site)
	}
	return c.callValue(c.funcExpr(e.Func), site)
}

// discardCall checks the arguments of a call that is already known to be wrong.
func (c *context) discardCall(site callSite) ir.Expr { return c.discard(site.at, site.args...) }

// callMethod checks `x.f(a)`, which is `f(x, a)` unless f is a field.
func (c *context) callMethod(e *ast.Selector, site callSite) ir.Expr {
	x := c.untypedExpr(e.X, hole)
	c.recordReceiver(e, x)

	// In a chain of such calls, errors are shown from the name on.
	site.name = e.Name.Name
	site.at = e.Name.At.To(site.at)
	site.operator = site.at

	if x.Type().FieldIndex(site.name) >= 0 {
		return c.callValue(c.member(x, e), site)
	}
	if isInvalid(x) { // the name may have been a field, and the receiver no argument
		if s := c.lookup(site.name, (*Symbol).mayBeCalled); s != nil {
			c.info.recordUse(e.Name, s)
		}
		return c.discardCall(site)
	}
	site.args = append([]ast.Expr{checked(e.X, x)}, site.args...)
	return c.callByName(e.Name, (*Symbol).mayBeCalled, site)
}

func (c *context) callByName(name *ast.Ident, preferred preference, site callSite) ir.Expr {
	s := c.resolve(referenceOf(name), preferred, asCallee)
	switch {
	case s == nil:
		// It has been reported.
	case c.rules.CallsSkipVariables && !s.mayBeCalled():
		c.mendNotCallable(c.errorAt(name.At, asCallee.unknown(name.Name)), s.Var.Type)
	case s.isVariable():
		if !isGlobal(s.Var) {
			s.Var.Calls++
		}
		return c.callValue(c.load(s.Var, name.At), site)
	case s.Slot != nil:
		return c.callFunction(s, site)
	case s.builtins != nil:
		return c.callBuiltin(s, site)
	case s.Type != nil && s.Type.Kind == types.StructKind:
		return c.construct(s, site)
	default:
		c.mendBuiltVariant(c.errorAt(name.At, diag.M("not-callable", name.Name)))
	}
	return c.discardCall(site)
}

// badArity reports a call that has not as many arguments as it must, and checks those that it has.
func (c *context) badArity(site callSite, count int, help diag.Message) ir.Expr {
	if len(site.args) < count {
		// Where the comma is the decimal mark, `f(1,2)` has one argument.
		for _, arg := range site.args {
			if _, isNumber := arg.(*ast.FloatLit); isNumber && strings.Contains(arg.Span().Text(), ",") {
				help = diag.M("comma-makes-fraction", quoted(arg.Span()))
			}
		}
	}
	d := c.errorAt(site.operator, diag.M("argument-count", site.name))
	d.Labelled(diag.M("takes-given", strconv.Itoa(count), strconv.Itoa(len(site.args))))
	c.mendArity(d.Helped(help), site, count)
	return c.discardCall(site)
}

// construct checks the call of a struct's name.
func (c *context) construct(s *Symbol, site callSite) ir.Expr {
	t := s.Type
	if len(site.args) != len(t.Fields) {
		return c.badArity(site, len(t.Fields), diag.M("declared-at", t.Name).About(s.Span))
	}
	made := &ir.Make{Typed: typed(t, site.at)}
	for i, arg := range site.args {
		made.Parts = append(made.Parts, c.exprAs(arg, t.Fields[i].Type, c.argumentBlame(site.operator)))
	}
	return made
}

// requireFunction reports a value that is no function, and tells whether it is one.
func (c *context) requireFunction(f ir.Expr) bool {
	isFunction := f.Type().Kind == types.FuncKind
	if !isFunction && !isInvalid(f) {
		c.mendNotCallable(c.errorAt(f.Span(), diag.M("not-a-function", c.typeString(f.Type()))), f.Type())
	}
	return isFunction
}

// callValue checks the call of a function value. Its language is not known, so any parameter may be Shared.
func (c *context) callValue(f ir.Expr, site callSite) ir.Expr {
	if !c.requireFunction(f) {
		return c.discardCall(site)
	}
	t := f.Type()
	if len(site.args) != len(t.Params) {
		return c.badArity(site, len(t.Params), diag.M("its-type-is", c.typeString(t)))
	}
	c.noteValueCall()
	call := &ir.Call{Typed: typed(t.Result, site.at), Callee: f}
	b := c.argumentBlame(site.operator)
	for i, param := range t.Params {
		if param.Ref {
			call.Args = append(call.Args, c.refArgument(site.args[i], param.Type, c.rules, b))
		} else {
			call.Args = append(call.Args, c.argument(site.args[i], param.Type, &ir.SharedUse{}, b))
		}
	}
	return c.checkWidth(call, false)
}

// callFunction checks the call of a top-level function, whose own language says how it takes its arguments.
func (c *context) callFunction(s *Symbol, site callSite) ir.Expr {
	f := s.Slot.Func
	if len(site.args) != len(f.Params) {
		return c.badArity(site, len(f.Params), diag.M("its-type-is", c.typeString(f.Type)))
	}
	if f.Name == mainName && c.fn.isTopLevel() {
		c.pass.result.CallsMain = true
	}

	callee := RulesOf(s.Language)
	entersNarrowCode := callee.NarrowInts && !c.rules.NarrowInts
	call := &ir.Call{Typed: typed(f.Type.Result, site.at), Slot: s.Slot}
	b := c.argumentBlame(site.operator)
	var widthChecks []ir.Stmt
	for i, param := range f.Params {
		e := site.args[i]
		var arg ir.Arg
		switch param.Passing {
		case ir.ByRef:
			arg = c.refArgument(e, param.Type, callee, b)
		case ir.Shared:
			arg = c.argument(e, param.Type, &ir.SharedUse{Slot: s.Slot, Param: i}, b)
		default:
			arg = c.argument(e, param.Type, nil, b)
		}
		if entersNarrowCode && param.Type == types.Int {
			check := narrowed(arg.X, e.Span())
			if arg.IsPlace { // it must stay a place, so it is checked before the call
				widthChecks = append(widthChecks, &ir.Eval{X: check})
				c.facts.lendToNarrow(ir.Root(arg.X))
			} else {
				arg.X = check
			}
		}
		call.Args = append(call.Args, arg)
	}
	if widthChecks != nil {
		return sequence(widthChecks, call, site.at)
	}
	return c.checkWidth(call, callee.NarrowInts)
}
