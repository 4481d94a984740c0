package check

import (
	"slices"
	"strconv"

	"penta/interp/internal/aspect"
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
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
