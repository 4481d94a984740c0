package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

func stop(at source.Span) ir.Stmt { return &ir.Stop{Span: at} }

// stmt checks a statement, and appends what it does.
func (c *context) stmt(out []ir.Stmt, stmt ast.Stmt) []ir.Stmt {
	c.poll()
	switch s := stmt.(type) {
	case nil:
		return out
	case *ast.Block:
		return append(out, c.block(ir.Braces, s))
	case *ast.FuncDecl:
		return append(out, c.nestedFunction(s))
	case *ast.Import:
		return c.runImport(out, s)
	}
	out = append(out, stop(stmt.Span()))
	switch s := stmt.(type) {
	case *ast.VarDecl:
		for _, v := range s.Vars {
			out = c.declare(out, s, v)
		}
		return out
	case *ast.Assign:
		return evaluated(out, c.assign(s))
	case *ast.ExprStmt:
		return dropped(out, c.expr(s.X, nil))
	case *ast.If:
		return append(out, c.branches(s))
	case *ast.Match:
		return append(out, c.match(s))
	case *ast.Return:
		return c.leave(out, s)
	case *ast.Break, *ast.Continue:
		return append(out, c.jump(s))
	}
	return c.loopStmt(out, stmt)
}

func evaluated(out []ir.Stmt, s ir.Stmt) []ir.Stmt {
	if s == nil {
		return out
	}
	return append(out, s)
}

// dropped appends the evaluation of an expression whose value is not needed.
func dropped(out []ir.Stmt, x ir.Expr) []ir.Stmt {
	switch x := x.(type) {
	case *ir.Call:
		x.Dropped = true
	case *ir.Seq:
		if x.Value == nil && len(x.Stmts) == 1 {
			return append(out, x.Stmts[0])
		}
	}
	return append(out, &ir.Eval{X: x})
}

// lastStmt is stmt for the end of an entry, whose value is shown.
func (c *context) lastStmt(out []ir.Stmt, stmt ast.Stmt) []ir.Stmt {
	s, ok := stmt.(*ast.ExprStmt)
	if !ok {
		return c.stmt(out, stmt)
	}
	out = append(out, stop(s.At))
	x := c.expr(s.X, hole)
	call, isCall := x.(*ir.Call)
	if t := x.Type(); t == types.Void || t == types.Invalid || isCall && s.Terminated && call.Slot != nil && call.Slot.Func.MayLackResult {
		return dropped(out, x)
	}
	c.result.Shown, c.result.shown = x.Type(), s
	c.ending = []ir.Stmt{&ir.Return{Span: s.At, Value: c.stash(&out, x)}}
	return out
}

// It makes the value that an entry has returned the variable `it`.
func (c *Checker) It(entry *Result, v value.Value, language syntax.Language) *Result {
	p := c.newPass(Unit{Language: language, Since: c.clock})
	it := &Symbol{Name: "it", Language: language, Span: entry.shown.X.Span(), Decl: entry.shown}
	it.Var = &ir.Var{Name: it.Name, Type: entry.Shown, Span: it.Span}
	p.top.declareGlobal(it)
	p.result.Declared, p.result.Func.Span = nil, it.Span
	p.result.Func.Body.Stmts = []ir.Stmt{&ir.Declare{Var: it.Var, Value: ir.ConstOf(v, entry.Shown, it.Span)}}
	return p.finish()
}

func (c *context) runImport(out []ir.Stmt, s *ast.Import) []ir.Stmt {
	imported := c.Imports[s]
	if imported == nil { // it has run before
		return out
	}
	c.notYetRun = c.firstOwn
	for later, result := range c.Imports {
		if later.At.Start > s.At.Start {
			c.notYetRun = min(c.notYetRun, result.FirstGlobal)
		}
	}
	return append(out, imported.Func.Body.Stmts...)
}

func statementsOf(body ast.Stmt) []ast.Stmt {
	if block, ok := body.(*ast.Block); ok {
		return block.Stmts
	}
	return []ast.Stmt{body}
}

// block checks a body in a scope of its own.
func (c *context) block(kind ir.BlockKind, body ast.Stmt) *ir.Block {
	defer c.open()()
	return c.blockHere(kind, body)
}

// blockHere checks a body in the scope that is already open.
func (c *context) blockHere(kind ir.BlockKind, body ast.Stmt) *ir.Block {
	block := &ir.Block{Kind: kind, Span: body.Span()}
	for _, stmt := range statementsOf(body) {
		block.Stmts = c.stmt(block.Stmts, stmt)
	}
	return block
}

func (c *context) condition(e ast.Expr) ir.Expr {
	return c.convert(e, types.Bool, blame{role: asCondition})
}

func (c *context) branches(s *ast.If) ir.Stmt {
	chain := new(ir.If)
	for i, branch := range s.Branches {
		condition := c.condition(branch.Cond)
		if at := branch.Cond.Span(); i > 0 && c.Live {
			condition = &ir.Seq{Typed: ir.Typed{T: types.Bool, At: at}, Stmts: []ir.Stmt{stop(at)}, Value: condition}
		}
		chain.Conds, chain.Bodies = append(chain.Conds, condition), append(chain.Bodies, c.block(ir.Branch, branch.Body))
	}
	if s.Else != nil {
		chain.Bodies = append(chain.Bodies, c.block(ir.Branch, s.Else))
	}
	return chain
}

// constantNamed declares the variable of a loop or arm.
func (c *context) constantNamed(name *ast.Ident, t *types.Type) *ir.Var {
	v := &ir.Var{Name: name.Name, Type: t, Span: name.At, Constant: true}
	c.declareLocal(v, nil, name.At)
	return v
}

func (c *context) leave(out []ir.Stmt, s *ast.Return) []ir.Stmt {
	result, leave := c.fn.Type.Result, &ir.Return{Span: s.At}
	switch {
	case c.fn.Role == ir.TopLevel || c.fn.aspect != nil:
		if c.errorAt(s.At, diag.M("return-outside-function")); s.Value != nil {
			c.expr(s.Value, types.Invalid)
		}
	case s.Value == nil:
		if result != types.Void && result != types.Invalid {
			c.errorAt(s.At, diag.M("return-needs-value", c.spell(result)))
		}
	case result != types.Void:
		leave.Value, leave.Name = c.convert(s.Value, result, blame{role: asResult}), nameOf(s.Value)
	default:
		x := c.expr(s.Value, nil)
		if out = dropped(out, x); isInvalid(x) || c.rules.VoidReturn == Dropped || c.rules.VoidReturn == DroppedWithWarning && x.Type() == types.Void {
			break
		}
		d := c.errorAt(s.Value.Span(), diag.M("return-in-void"))
		if d.Warning = c.rules.VoidReturn == DroppedWithWarning; x.Type() != types.Void && x.Type() != types.Any {
			d.Helped(diag.M("declare-result", c.spell(x.Type())))
		}
	}
	return append(out, leave)
}

func unparen(e ast.Expr) ast.Expr {
	for {
		paren, ok := e.(*ast.Paren)
		if !ok {
			return e
		}
		e = paren.X
	}
}

// nameOf returns the name that an expression is, or "".
func nameOf(e ast.Expr) string {
	if name, ok := unparen(e).(*ast.Ident); ok {
		return name.Name
	}
	return ""
}
