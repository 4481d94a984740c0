package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// callBuiltin checks the call of a function that no program defines.
func (c *context) callBuiltin(s *Symbol, site callSite) ir.Expr {
	first := s.builtins[0]
	switch first.fn.Form {
	case lib.Constant:
		c.mendNotCallable(c.errorAt(site.at, diag.M("not-callable", site.name)), first.typ().Result)
		return c.discardCall(site)
	case lib.Variadic:
		call := c.native(first.fn, types.Void, site.at)
		for _, e := range site.args {
			call.Args = append(call.Args, c.valueExpr(e))
		}
		return call
	case lib.Binding:
		if len(site.args) == 0 {
			return c.badArity(site, 1, signatureHelp(first))
		}
		return c.bind(c.funcExpr(site.args[0]), site.args[1:], site.at, site.operator)
	case lib.Sampling:
		if len(site.args) != 1 {
			return c.badArity(site, 1, signatureHelp(first))
		}
		return c.sample(c.funcExpr(site.args[0]), site.at)
	}
	chosen, args := c.chooseOverload(s.builtins, site)
	if chosen == nil {
		return invalid(site.at)
	}
	return c.callOverload(chosen, args, site)
}

func signatureHelp(b *builtin) diag.Message { return diag.M("signature-is", b.fn.Signature) }

// callOverload converts the checked arguments for the signature that was chosen, and writes the call out.
func (c *context) callOverload(o *overload, args []ast.Expr, site callSite) ir.Expr {
	call := c.native(o.builtin.fn, o.resultType(), site.at)
	b := c.argumentBlame(site.operator)
	for i, e := range args {
		if o.builtin.typ().Params[i].Ref {
			arg := c.refArgument(e, o.paramType(i), c.rules, b)
			call.Args = append(call.Args, arg.X)
			call.Changes = arg.IsPlace
		} else {
			call.Args = append(call.Args, c.exprAs(e, o.paramType(i), b))
		}
	}
	for _, x := range call.Args {
		if isInvalid(c.requireType(x)) {
			return invalid(site.at)
		}
	}

	if expand := loopExpansions[call.Func.Form]; expand != nil {
		return expand(c, call.Args, call.T, site.at)
	}
	if o.builtin.expand == nil {
		return c.checkWidth(call, false)
	}
	x := o.builtin.expand(c, call.Args, call.T, site.at)
	changesScalar := call.T == types.Void && x.Type() != types.Void
	if !changesScalar {
		return x
	}
	// x is the argument's new value, which is lost if the argument is a temporary.
	var store ir.Stmt = &ir.Eval{X: x}
	if call.Changes {
		store = &ir.Assign{Place: call.Args[0], Value: x}
	}
	return &ir.Seq{Typed: call.Typed, Stmts: []ir.Stmt{store}}
}

// builtinValue wraps a built-in in a closure, whose parameters are the wanted ones or else its own.
func (c *context) builtinValue(s *Symbol, name *ast.Ident, hint *types.Type) ir.Expr {
	first := s.builtins[0]
	generic := c.rules.GenericBuiltins
	var t *types.Type
	switch {
	case hint == types.Invalid:
		return invalid(name.At)
	case generic && hint != nil && hint.Kind == types.FuncKind:
		t = hint
	case hasOneType(s) && (hint != nil || !generic):
		t = first.typ()
	case generic:
		d := c.errorAt(name.At, diag.M("builtin-needs-type", name.Name))
		c.mendUncalled(d.Helped(signatureHelp(first)), name, s)
		return invalid(name.At)
	default:
		c.mendUncalled(c.errorAt(name.At, diag.M("function-is-no-value", name.Name)), name, s)
		return invalid(name.At)
	}
	return c.adapter(t, name.At, func(f *ir.Func) {
		site := callSite{name: name.Name, at: name.At, operator: name.At}
		for _, param := range f.Params {
			site.args = append(site.args, madeUp(ir.LoadOf(param, name.At), name.At))
		}
		c.exprBody(f, madeUp(c.callBuiltin(s, site), name.At))
	})
}

// hasOneType reports whether a built-in is neither overloaded nor generic.
// Signatures with more parameters only add options, as readFile's encoding does, so the first one stands for all.
func hasOneType(s *Symbol) bool {
	first := s.builtins[0]
	if !first.hasFixedParams() {
		return false
	}
	params := first.typ().Params
	isRival := func(b *builtin) bool { return len(b.typ().Params) <= len(params) }
	isGeneric := func(p types.Param) bool { return hasHole(p.Type) }
	return !slices.ContainsFunc(s.builtins[1:], isRival) && !slices.ContainsFunc(params, isGeneric)
}
