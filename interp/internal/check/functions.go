package check

import (
	"slices"
	"strconv"

	"penta/interp/internal/aspect"
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A function is one whose body is being checked.
type function struct {
	*ir.Func
	outer    *function
	name     source.Span
	captures map[*ir.Var]bool
	loop     *loop
	// aspect is set if this is an aspect's body.
	aspect *ir.Aspect
	// declarations holds the statements that fix an aspect for the function.
	declarations map[*ast.Assign]bool
	// left holds the loops that a break leaves.
	left map[*ir.Loop]bool
}

// header returns a function with the declared parameters and result, and no body.
func (c *context) header(decl *ast.FuncDecl) *ir.Func {
	f := &ir.Func{Name: decl.Name.Name, Span: decl.At}
	c.parameters(f, decl.Params, nil)
	if f.Type.Result = c.typeOf(decl.Result); c.rules.VoidUnlessReturned && !returnsValue(decl.Body) {
		f.Type.Result = types.Void
	}
	return f
}

// parameters gives a function its parameters. Types that are left out come from want.
func (c *context) parameters(f *ir.Func, params []*ast.Param, want *types.Type) {
	f.Type = types.FuncOf(make([]types.Param, len(params)), types.Void)
	for i, param := range params {
		rule := c.rules.Params[param.Passing]
		v := &ir.Var{Name: param.Name.Name, Span: param.Name.At, Func: f, Passing: rule.Passing, Constant: rule.Constant, Narrow: c.rules.Narrow}
		switch {
		case param.Type != nil:
			v.Type = c.typeOf(param.Type)
		case want == types.Invalid:
			v.Type = want
		case want != nil && len(want.Params) == len(params) && !hasHole(want.Params[i].Type):
			if v.Type = want.Params[i].Type; want.Params[i].Ref {
				v.Passing = ir.ByRef
			}
		default:
			v.Type = c.wrong(param.At, diag.M("parameter-needs-type", v.Name), diag.M("write-instead", "int "+v.Name)).Type()
		}
		if c.rules.BlamesStatements {
			v.Span = param.At
		}
		f.Params, f.Type.Params[i] = append(f.Params, v), types.Param{Type: v.Type, Ref: v.Passing == ir.ByRef}
	}
}

func returnsValue(stmt ast.Stmt) bool {
	switch s := stmt.(type) {
	case *ast.Return:
		return s.Value != nil
	case *ast.Block:
		return slices.ContainsFunc(s.Stmts, returnsValue)
	case *ast.If:
		return returnsValue(s.Else) || slices.ContainsFunc(s.Branches, func(b ast.Branch) bool { return returnsValue(b.Body) })
	case *ast.While:
		return returnsValue(s.Body)
	case *ast.ForUpdate:
		return returnsValue(s.Body)
	}
	return false
}

// inside runs check in the scope of a function's parameters.
func (c *context) inside(fn *function, check func()) {
	fn.outer, c.fn = c.fn, fn
	defer func() { c.fn = fn.outer }()
	defer c.open()()
	for _, param := range fn.Params {
		if param.Name != "" {
			c.declareLocal(param, nil, param.Span)
		}
	}
	check()
}

func (c *context) body(fn *function, body ast.Stmt) {
	c.inside(fn, func() {
		if c.rules.ParamsOwnScope {
			defer c.open()()
		}
		c.findDeclarations(statementsOf(body))
		fn.Body = c.blockHere(ir.FuncBody, body)
		if result := fn.Type.Result; result != types.Void && result != types.Invalid && !fn.ends(fn.Body) {
			fn.Body.Stmts = append(fn.Body.Stmts, c.lackingResult(body.Span()))
		}
	})
}

// lackingResult returns what happens at the end of a function that has not returned.
func (c *context) lackingResult(body source.Span) ir.Stmt {
	at, message := source.Span{File: body.File, Start: max(body.Start, body.End-1), End: body.End}, diag.M("missing-result", c.fn.Name)
	switch c.rules.AtEnd {
	case RefusedBeforeRun:
		if c.fn.name.File != nil {
			at = c.fn.name
		}
		c.errorAt(at, diag.M("not-all-paths-return", c.spell(c.fn.Type.Result))).Helped(diag.M("add-return"))
	case FailsAtName:
		at = c.fn.name
	case FailsAtCall:
		c.fn.MayLackResult = true
		return &ir.ReturnNothing{Span: at}
	}
	if c.rules.Main == MainReturnsZero && c.fn.Name == "main" && c.fn.Type.Result == types.Int {
		return &ir.Return{Span: at, Value: intConst(0, at)}
	}
	return &ir.Eval{X: c.native(lib.Failing(message), types.Void, at)}
}

// ends reports whether control never gets past a statement.
func (f *function) ends(stmt ir.Stmt) bool {
	all := func(blocks ...*ir.Block) bool {
		return !slices.ContainsFunc(blocks, func(b *ir.Block) bool { return !f.ends(b) })
	}
	switch s := stmt.(type) {
	case *ir.Return:
		return true
	case *ir.Eval:
		native, ok := s.X.(*ir.Native)
		return ok && native.Func.Form == lib.Ending || isInvalid(s.X)
	case *ir.Block:
		return slices.ContainsFunc(s.Stmts, f.ends)
	case *ir.If:
		return len(s.Bodies) > len(s.Conds) && all(s.Bodies...)
	case *ir.Match:
		return !slices.ContainsFunc(s.Arms, func(arm ir.Arm) bool { return !all(arm.Body) })
	case *ir.Loop:
		return s.Cond == nil && !f.left[s]
	}
	return false
}

// nestedFunction declares a constant that holds a closure.
func (c *context) nestedFunction(decl *ast.FuncDecl) ir.Stmt {
	f := c.header(decl)
	v := &ir.Var{Name: f.Name, Type: f.Type, Span: decl.Name.At, Constant: true}
	if f.History, f.Holder = new(aspect.History), v; !isSound(f.Type) {
		v.Type = types.Invalid
	}
	c.declareLocal(v, decl, v.Span)
	c.body(&function{Func: f, name: v.Span}, decl.Body)
	return &ir.Declare{Var: v, Value: c.closure(f), Early: true}
}

func (c *context) closure(f *ir.Func) ir.Expr {
	if !isSound(f.Type) {
		return invalid(f.Span)
	}
	c.noteValue(f)
	return &ir.Closure{Typed: ir.Typed{T: f.Type, At: f.Span}, Func: f}
}

// noteValue is told of each function that becomes a value.
func (c *context) noteValue(f *ir.Func) {
	if f.Role == ir.Written && slices.ContainsFunc(f.Params, func(p *ir.Var) bool { return p.Passing == ir.Shared }) {
		c.raise(&c.SharedValues)
	}
}

func (c *context) funcLit(lit *ast.FuncLit, want *types.Type) ir.Expr {
	if want != nil && want.Kind != types.FuncKind && want != types.Invalid {
		want = nil
	}
	if want != nil && want != types.Invalid && len(want.Params) != len(lit.Params) {
		return c.wrong(lit.At, diag.M("literal-arity", strconv.Itoa(len(want.Params)), strconv.Itoa(len(lit.Params))))
	}
	f := &ir.Func{Span: lit.At}
	c.parameters(f, lit.Params, want)
	if f.Type.Result = c.typeOf(lit.Result); lit.Body != nil {
		c.body(&function{Func: f}, lit.Body)
		return c.closure(f)
	}
	if lit.Result == nil {
		if f.Type.Result = hole; want != nil && want.Result != nil {
			f.Type.Result = want.Result
		}
	}
	c.inside(&function{Func: f}, func() { c.giveValue(f, lit.Value) })
	return c.closure(f)
}

// giveValue makes an expression the body of a function. A result type with a hole is inferred.
func (c *context) giveValue(f *ir.Func, e ast.Expr) {
	var x ir.Expr
	switch result := f.Type.Result; {
	case hasHole(result) || result == types.Void:
		if x = c.expr(e, nil); result != types.Void {
			f.Type.Result = x.Type()
		}
	default:
		x = c.convert(e, result, blame{role: asResult})
	}
	f.Body = &ir.Block{Kind: ir.FuncBody, Span: e.Span(), Stmts: []ir.Stmt{stop(e.Span()), giving(f, x)}}
}

func giving(f *ir.Func, x ir.Expr) ir.Stmt {
	if f.Type.Result == types.Void {
		return &ir.Eval{X: x}
	}
	return &ir.Return{Span: x.Span(), Value: x}
}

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

func intConst(n int64, at source.Span) *ir.Const { return ir.ConstOf(value.Int(n), types.Int, at) }
