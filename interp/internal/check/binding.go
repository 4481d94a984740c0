package check

import (
	"strconv"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file checks the operations that fix arguments of a function. Each is written out as a closure.

// adapter returns a closure of the type t that the checker has made up. It calls fillBody inside that.
func (c *context) adapter(t *types.Type, at source.Span, fillBody func(f *ir.Func)) ir.Expr {
	// The type is copied, since filling the body may infer the result.
	f := &ir.Func{Role: ir.Adapter, Span: at, Type: types.FuncOf(t.Params, t.Result)}
	for _, param := range t.Params {
		// Shared, so that it hands on whatever it is given: a variable or a value.
		v := &ir.Var{Type: param.Type, Span: at, Func: f, Passing: ir.Shared, Narrow: true}
		if param.Ref {
			v.Passing = ir.ByRef
		}
		f.Params = append(f.Params, v)
	}
	c.enterFunction(&function{ir: f}, source.Span{})
	fillBody(f)
	c.leaveFunction()
	return c.closure(f)
}

// bind fixes the first arguments of a function. Errors in them are shown at the operator, if the language does so.
func (c *context) bind(f ir.Expr, args []ast.Expr, at, operator source.Span) ir.Expr {
	if !c.requireFunction(f) {
		return c.discard(at, args...)
	}
	params := f.Type().Params
	if len(args) > len(params) {
		c.errorAt(operator, diag.M("too-many-bound", strconv.Itoa(len(params)), strconv.Itoa(len(args))))
		return c.discard(at, args...)
	}
	values := make([]ir.Expr, len(args))
	for i, arg := range args {
		values[i] = c.exprAs(arg, params[i].Type, c.argumentBlame(operator))
		if params[i].Ref && !c.rules.RefTakesValues {
			c.errorAt(arg.Span(), diag.M("bound-ref"))
		}
	}
	return c.bindValues(f, values, at)
}

// bindValues evaluates a function and its first arguments, and gives a closure that takes the others.
func (c *context) bindValues(f ir.Expr, values []ir.Expr, at source.Span) ir.Expr {
	c.noteValueCall()
	var stmts []ir.Stmt
	callee := c.evalOnce(&stmts, f).Var
	callee.Label = "function"
	bound := make([]*ir.Var, len(values))
	for i, x := range values {
		bound[i] = c.evalOnce(&stmts, x).Var
		bound[i].Label = paramLabel(f, i)
	}

	t := f.Type()
	closure := c.adapter(types.FuncOf(t.Params[len(values):], t.Result), at, func(adapter *ir.Func) {
		call := &ir.Call{Typed: typed(t.Result, at), Callee: c.load(callee, at)}
		for _, v := range bound {
			call.Args = append(call.Args, ir.Arg{X: c.load(v, at)})
		}
		for _, param := range adapter.Params {
			param.SharedWith = []ir.SharedUse{{}} // with a function value
			call.Args = append(call.Args, ir.Arg{X: ir.LoadOf(param, at), IsPlace: true})
		}
		adapter.Body = blockOf(resultStmt(adapter, call))
	})
	return sequence(stmts, closure, at)
}

// paramLabel returns the name of a function's parameter if that is known, and else its number.
func paramLabel(f ir.Expr, i int) string {
	if slot := slotOf(f); slot != nil {
		return slot.Func.Params[i].Name
	}
	return "#" + strconv.Itoa(i+1)
}

// slotOf returns the slot of the top-level function that f names, or nil.
func slotOf(f ir.Expr) *ir.Slot {
	if named, ok := f.(*ir.Named); ok {
		return named.Slot
	}
	return nil
}

// decorate checks `f @ decorator`, which binds f as the decorator's first argument.
func (c *context) decorate(e *ast.Decorate) ir.Expr {
	decorator := c.funcExpr(e.Decorator)
	params := decorator.Type().Params
	if len(params) > 0 && params[0].Type.Kind != types.FuncKind {
		d := c.errorAt(e.OpAt, diag.M("argument-mismatch", c.typeString(params[0].Type), "func"))
		d.Labelled(diag.M("decorator-form"))
		return c.discard(e.At, e.Func)
	}
	if len(params) == 0 || params[0].Ref || !ir.Acts(decorator) {
		return c.bind(decorator, []ast.Expr{e.Func}, e.At, e.OpAt)
	}
	// The decorator's effects must come after those of f, which is written first.
	var stmts []ir.Stmt
	f := c.evalOnce(&stmts, c.exprAs(e.Func, params[0].Type, c.argumentBlame(e.OpAt)))
	bound := c.bindValues(decorator, []ir.Expr{f}, e.At)
	return sequence(stmts, bound, e.At)
}

// sample fixes every argument of a function to a random value.
func (c *context) sample(f ir.Expr, at source.Span) ir.Expr {
	if !c.requireFunction(f) {
		return invalid(at)
	}
	var values []ir.Expr
	for _, param := range f.Type().Params {
		if !param.Type.IsScalar() || (param.Ref && !c.rules.RefTakesValues) {
			return c.badExpr(at, diag.M("cannot-sample", c.typeString(f.Type())))
		}
		values = append(values, c.native(lib.Draw, param.Type, at))
	}
	return c.bindValues(f, values, at)
}
