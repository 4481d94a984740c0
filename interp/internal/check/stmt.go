package check

import (
	"penta/interp/internal/ir"
	"penta/syntax/ast"
)

// stmt checks a statement, which may be nil, and appends what it does.
func (c *context) stmt(out []ir.Stmt, stmt ast.Stmt) []ir.Stmt {
	c.pass.poll()
	// The debugger does not pause before these, but inside them.
	switch s := stmt.(type) {
	case nil:
		return out
	case *ast.Block:
		return append(out, c.block(ir.Braces, s))
	case *ast.FuncDecl:
		return append(out, c.nestedFunction(s))
	case *ast.Import:
		return c.pass.importStmt(out, s)
	}
	out = append(out, stopAt(stmt.Span()))
	return c.stmtWithoutStop(out, stmt)
}

// stmtWithoutStop is stmt without the place before it where the debugger can pause.
func (c *context) stmtWithoutStop(out []ir.Stmt, stmt ast.Stmt) []ir.Stmt {
	start := len(out)
	out = c.stmtByKind(out, stmt)
	c.watch.noteStmt(stmt, out[start:])
	return out
}

func (c *context) stmtByKind(out []ir.Stmt, stmt ast.Stmt) []ir.Stmt {
	switch s := stmt.(type) {
	case *ast.VarDecl:
		for _, d := range s.Vars {
			out = c.declarator(out, s, d)
		}
		return out
	case *ast.Assign:
		return c.assignStmt(out, s)
	case *ast.ExprStmt:
		return appendDropped(out, c.expr(s.X, nil))
	case *ast.BadStmt:
		return append(out, &ir.Eval{X: invalid(s.At)})
	case *ast.If:
		return append(out, c.ifStmt(s))
	case *ast.Match:
		return append(out, c.matchStmt(s))
	case *ast.Return:
		return c.returnStmt(out, s)
	case *ast.Break:
		c.enclosingLoop(s).broken = true
		return append(out, new(ir.Break))
	case *ast.Continue:
		c.enclosingLoop(s).continued = true
		return append(out, new(ir.Continue))
	case *ast.While:
		return append(out, c.conditionLoop(s.At, s.Cond, s.Body))
	case *ast.For:
		return append(out, c.forStmt(s))
	case *ast.Repeat:
		return append(out, c.repeatStmt(s))
	case *ast.ForRange:
		return append(out, c.forRangeStmt(s))
	case *ast.ForIn:
		return append(out, c.forInStmt(s))
	case *ast.ForUpdate:
		return c.forUpdateStmt(out, s)
	}
	panic("check: unknown kind of statement")
}

// block checks a body in a scope of its own.
func (c *context) block(kind ir.BlockKind, body ast.Stmt) *ir.Block {
	c.openScope(body.Span())
	defer c.closeScope()
	return c.stmtList(kind, body)
}

// stmtList checks a body in the scope that is already open.
func (c *context) stmtList(kind ir.BlockKind, body ast.Stmt) *ir.Block {
	block := &ir.Block{Kind: kind, Span: body.Span()}
	stmts := statementsOf(body)
	for _, stmt := range stmts {
		block.Stmts = c.stmt(block.Stmts, stmt)
	}
	c.watch.noteList(stmts, block.Stmts)
	return block
}

func (c *context) ifStmt(s *ast.If) ir.Stmt {
	chain := new(ir.If)
	for i, branch := range s.Branches {
		condition := c.condition(branch.Cond)
		// The debugger can pause at an `else if` too.
		if i > 0 && c.pass.checker.Live {
			at := branch.Cond.Span()
			condition = sequence([]ir.Stmt{stopAt(at)}, condition, at)
		}
		chain.Conds = append(chain.Conds, condition)
		chain.Bodies = append(chain.Bodies, c.block(ir.Branch, branch.Body))
	}
	if s.Else != nil {
		chain.Bodies = append(chain.Bodies, c.block(ir.Branch, s.Else))
	}
	return chain
}
