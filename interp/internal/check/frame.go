package check

import (
	"penta/interp/internal/ir"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// A Frame is what an entry in the debugger sees of a call.
type Frame struct{ Vars []*ir.Var }

func (p *pass) checkPaused() {
	c := p.top
	c.scope = &scope{fn: &function{Func: new(ir.Func)}}
	for _, v := range p.Frame.Vars {
		v.Func = c.scope.fn.Func
		c.scope.put(&Symbol{Name: v.Name, Var: v, Span: v.Span, Language: p.Language})
	}
	c.fn.outer = c.scope.fn
	c.scope = &scope{outer: c.scope, fn: c.fn}
	body := p.result.Func.Body
	for i, stmt := range p.Program.Stmts {
		_, declares := stmt.(*ast.VarDecl)
		switch isLast := i == len(p.Program.Stmts)-1; {
		case isDefinition(stmt):
			c.errorAt(stmt.Span(), diag.M("not-while-paused")).Helped(diag.M("continue-or-abort"))
		case isLast && declares:
			c.errorAt(stmt.Span(), diag.M("lasts-one-entry")).Warning = true
			fallthrough
		case !isLast:
			body.Stmts = c.stmt(body.Stmts, stmt)
		default:
			body.Stmts = c.lastStmt(body.Stmts, stmt)
		}
	}
}
