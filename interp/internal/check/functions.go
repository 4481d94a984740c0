package check

import (
	"strconv"

	"penta/interp/internal/aspect"
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A function is one whose body is being checked. An aspect's body and the top level count as functions.
type function struct {
	ir     *ir.Func
	outer  *function
	params []*ast.Param
	nameAt source.Span // zero if it has no name
	// aspect is set if this is an aspect's body.
	aspect *ir.Aspect

	// captures is the set of ir.Captures.
	captures map[*ir.Var]bool
	// loop is the innermost loop that the check is in, or nil.
	loop *loopExits
	// brokenLoops holds the loops that a break leaves.
	brokenLoops map[*ir.Loop]bool
	// aspectDecls holds the statements that fix an aspect for the function.
	aspectDecls map[*ast.Assign]bool
}

func (f *function) isTopLevel() bool { return f.ir.Role == ir.TopLevel }

// funcHeader returns a function with the declared parameters and result, and no body.
func (c *context) funcHeader(decl *ast.FuncDecl) *ir.Func {
	f := &ir.Func{Name: decl.Name.Name, Span: decl.At}
	c.parameters(f, decl.Params, nil)
	f.Type.Result = c.typeOf(decl.Result)
	if c.rules.VoidUnlessReturned && !returnsValue(decl.Body) {
		f.Type.Result = types.Void
	}
	return f
}

// parameters gives a function its parameters, and a type whose result is still void.
// Types that are left out come from the hint, which is nil, Invalid or a function type of as many parameters.
func (c *context) parameters(f *ir.Func, params []*ast.Param, hint *types.Type) {
	f.Type = types.FuncOf(make([]types.Param, len(params)), types.Void)
	for i, param := range params {
		rule := c.rules.paramRule(param.Passing)
		v := &ir.Var{
			Name:     param.Name.Name,
			Span:     param.Name.At,
			Func:     f,
			Passing:  rule.Passing,
			Constant: rule.Constant,
			Narrow:   c.rules.NarrowInts,
		}
		if c.rules.BlamesWholeParams {
			v.Span = param.At
		}
		switch {
		case param.Type != nil:
			v.Type = c.typeOf(param.Type)
		case hint == types.Invalid:
			v.Type = types.Invalid
		case hint != nil && !hasHole(hint.Params[i].Type):
			v.Type = hint.Params[i].Type
			if hint.Params[i].Ref {
				v.Passing = ir.ByRef
			}
		default:
			d := c.errorAt(param.At, diag.M("parameter-needs-type", v.Name))
			c.mendUntypedParam(d.Helped(diag.M("write-instead", "int "+v.Name)), param)
			v.Type = types.Invalid
		}
		f.Params = append(f.Params, v)
		f.Type.Params[i] = types.Param{Type: v.Type, Ref: v.Passing == ir.ByRef}
	}
}

// enterFunction opens the scope of a function's parameters, which covers its body.
func (c *context) enterFunction(fn *function, body source.Span) {
	fn.outer = c.fn
	c.fn = fn
	c.openScope(body)
	for i, param := range fn.params {
		v := fn.ir.Params[i]
		s := c.declareLocal(param.Name, v, nil, v.Span)
		c.recordVisible(s, body.Start)
	}
}

func (c *context) leaveFunction() {
	c.closeScope()
	c.fn = c.fn.outer
}

// funcBody checks the statements of a function.
func (c *context) funcBody(fn *function, body ast.Stmt) {
	c.enterFunction(fn, body.Span())
	defer c.leaveFunction()
	if c.rules.ParamsOwnScope {
		c.openScope(body.Span())
		defer c.closeScope()
	}

	c.findAspectDecls(statementsOf(body))
	block := c.stmtList(ir.FuncBody, body)
	fn.ir.Body = block
	c.watch.noteBody(fn, body)

	result := fn.ir.Type.Result
	owesResult := result != types.Void && result != types.Invalid
	if owesResult && !fn.isTerminating(block) {
		block.Stmts = append(block.Stmts, c.missingReturn(body.Span()))
	}
}

// exprBody makes an expression the body of a function. A result type with a hole is inferred.
func (c *context) exprBody(f *ir.Func, e ast.Expr) {
	var x ir.Expr
	switch result := f.Type.Result; {
	case result == types.Void:
		x = c.expr(e, nil)
	case hasHole(result):
		x = c.expr(e, nil)
		f.Type.Result = x.Type()
	default:
		x = c.exprAs(e, result, blame{role: asResult})
	}
	f.Body = &ir.Block{Kind: ir.FuncBody, Span: e.Span(), Stmts: []ir.Stmt{stopAt(e.Span()), resultStmt(f, x)}}
}

// nestedFunction declares a constant that holds a closure, which may call itself.
func (c *context) nestedFunction(decl *ast.FuncDecl) ir.Stmt {
	f := c.funcHeader(decl)
	v := &ir.Var{Name: f.Name, Type: f.Type, Span: decl.Name.At, Constant: true}
	if hasInvalidPart(f.Type) {
		v.Type = types.Invalid
	}
	f.History = new(aspect.History)
	f.Holder = v

	s := c.declareLocal(decl.Name, v, decl, v.Span)
	c.recordVisible(s, decl.Name.At.End)
	c.funcBody(&function{ir: f, params: decl.Params, nameAt: v.Span}, decl.Body)
	return &ir.Declare{Var: v, Value: c.closure(f), Early: true}
}

func (c *context) funcLit(lit *ast.FuncLit, hint *types.Type) ir.Expr {
	isFuncWanted := hint != nil && hint.Kind == types.FuncKind
	if isFuncWanted && len(hint.Params) != len(lit.Params) {
		message := diag.M("literal-arity", strconv.Itoa(len(hint.Params)), strconv.Itoa(len(lit.Params)))
		return c.badExpr(lit.At, message)
	}
	if !isFuncWanted && hint != types.Invalid {
		hint = nil
	}

	f := &ir.Func{Span: lit.At}
	c.parameters(f, lit.Params, hint)
	f.Type.Result = c.typeOf(lit.Result)
	fn := &function{ir: f, params: lit.Params}
	if lit.Body != nil {
		c.funcBody(fn, lit.Body)
		return c.closure(f)
	}

	// After `=>`, a result that is left out is the wanted one, or else the value's.
	if lit.Result == nil {
		f.Type.Result = hole
		if isFuncWanted {
			f.Type.Result = hint.Result
		}
	}
	c.enterFunction(fn, lit.Value.Span())
	c.exprBody(f, lit.Value)
	c.leaveFunction()
	return c.closure(f)
}

// closure returns a function that has been checked as a value.
func (c *context) closure(f *ir.Func) ir.Expr {
	if hasInvalidPart(f.Type) {
		return invalid(f.Span)
	}
	c.facts.useAsValue(f)
	return &ir.Closure{Typed: typed(f.Type, f.Span), Func: f}
}
