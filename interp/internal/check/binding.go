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

// adapter returns a closure that the checker has made up. Its body gets the parameters as expressions.
func (c *context) adapter(params []types.Param, result *types.Type, at source.Span, body func(f *ir.Func, args []ast.Expr)) ir.Expr {
	f := &ir.Func{Role: ir.Adapter, Span: at, Type: types.FuncOf(params, result)}
	args := make([]ast.Expr, len(params))
	for i, param := range params {
		v := &ir.Var{Type: param.Type, Span: at, Func: f, Passing: ir.Shared, Narrow: true}
		if param.Ref {
			v.Passing = ir.ByRef
		}
		f.Params, args[i] = append(f.Params, v), checked(ir.LoadOf(v, at), at)
	}
	c.inside(&function{Func: f}, func() { body(f, args) })
	return c.closure(f)
}

// bind fixes the first arguments of a function. Errors in them are shown at the operator, if the language does so.
func (c *context) bind(f ir.Expr, args []ast.Expr, at, operator source.Span) ir.Expr {
	if !c.needFunction(f) {
		return c.skip(args, at)
	}
	params := f.Type().Params
	if len(args) > len(params) {
		c.errorAt(operator, diag.M("too-many-bound", strconv.Itoa(len(params)), strconv.Itoa(len(args))))
		return c.skip(args, at)
	}
	values := make([]ir.Expr, len(args))
	for i, arg := range args {
		if values[i] = c.convert(arg, params[i].Type, c.argumentBlame(operator)); params[i].Ref && !c.rules.RefTakesValues {
			c.errorAt(arg.Span(), diag.M("bound-ref"))
		}
	}
	return c.bindValues(f, values, at)
}

func (c *context) bindValues(f ir.Expr, values []ir.Expr, at source.Span) ir.Expr {
	var stmts []ir.Stmt
	callee := c.stash(&stmts, f).Var
	callee.Label = "function"
	c.noteValueCall()
	bound := make([]*ir.Var, len(values))
	for i, x := range values {
		bound[i] = c.stash(&stmts, x).Var
		if bound[i].Label = "#" + strconv.Itoa(i+1); asNamed(f) != nil {
			bound[i].Label = asNamed(f).Func.Params[i].Name
		}
	}
	t := f.Type()
	closure := c.adapter(t.Params[len(values):], t.Result, at, func(adapter *ir.Func, _ []ast.Expr) {
		call := &ir.Call{Typed: ir.Typed{T: t.Result, At: at}, Callee: c.use(callee, at)}
		for _, v := range bound {
			call.Args = append(call.Args, ir.Arg{X: c.use(v, at)})
		}
		for _, param := range adapter.Params {
			param.SharedWith = []ir.SharedUse{{}}
			call.Args = append(call.Args, ir.Arg{X: ir.LoadOf(param, at), IsPlace: true})
		}
		adapter.Body = &ir.Block{Stmts: []ir.Stmt{giving(adapter, call)}}
	})
	return &ir.Seq{Typed: ir.Typed{T: closure.Type(), At: at}, Stmts: stmts, Value: closure}
}

func asNamed(f ir.Expr) *ir.Slot {
	if named, ok := f.(*ir.Named); ok {
		return named.Slot
	}
	return nil
}

func (c *context) needFunction(f ir.Expr) bool {
	if f.Type().Kind != types.FuncKind && !isInvalid(f) {
		c.errorAt(f.Span(), diag.M("not-a-function", c.spell(f.Type())))
	}
	return f.Type().Kind == types.FuncKind
}

func (c *context) decorate(e *ast.Decorate) ir.Expr {
	decorator := c.functionValue(e.Decorator)
	t := decorator.Type()
	if t.Kind == types.FuncKind && len(t.Params) > 0 && t.Params[0].Type.Kind != types.FuncKind {
		c.errorAt(e.OpAt, diag.M("argument-mismatch", c.spell(t.Params[0].Type), "func")).Labelled(diag.M("decorator-form"))
		return c.skip([]ast.Expr{e.Func}, e.At)
	}
	if t.Kind != types.FuncKind || len(t.Params) == 0 || t.Params[0].Ref || !ir.Acts(decorator) {
		return c.bind(decorator, []ast.Expr{e.Func}, e.At, e.OpAt)
	}
	var stmts []ir.Stmt
	f := c.stash(&stmts, c.convert(e.Func, t.Params[0].Type, c.argumentBlame(e.OpAt)))
	bound := c.bindValues(decorator, []ir.Expr{f}, e.At)
	return &ir.Seq{Typed: ir.Typed{T: bound.Type(), At: e.At}, Stmts: stmts, Value: bound}
}

// sample fixes every argument of a function to a random value.
func (c *context) sample(f ir.Expr, at source.Span) ir.Expr {
	if !c.needFunction(f) {
		return invalid(at)
	}
	var values []ir.Expr
	for _, param := range f.Type().Params {
		if !param.Type.IsScalar() || param.Ref && !c.rules.RefTakesValues {
			return c.wrong(at, diag.M("cannot-sample", c.spell(f.Type())))
		}
		values = append(values, c.native(lib.Draw, param.Type, at))
	}
	return c.bindValues(f, values, at)
}
