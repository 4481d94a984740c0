package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/diag"
)

// A Frame is what an entry in the debugger sees of a call. The entry becomes a closure over its variables.
type Frame struct {
	// Vars holds the variables, a later one hiding an earlier one of its name.
	Vars []*ir.Var

	// The check sets the rest if the entry declares variables. The entry then
	// ends by storing in Keeper a closure that has captured those, in this order.
	Declared []*ir.Var
	Keeper   *ir.Var
}

func (p *pass) checkPaused() {
	c := p.top
	call := &function{Func: new(ir.Func)}
	c.scope = &scope{fn: call}
	for _, v := range p.Frame.Vars {
		v.Func = call.Func
		c.scope.put(&Symbol{Name: v.Name, Var: v, Span: v.Span, Language: p.Language})
	}
	c.fn.outer = call
	c.scope = &scope{outer: c.scope, fn: c.fn}

	body := p.result.Func.Body
	for i, stmt := range p.Program.Stmts {
		switch {
		case isDefinition(stmt):
			c.errorAt(stmt.Span(), diag.M("not-while-paused")).Helped(diag.M("continue-or-abort"))
		case i == len(p.Program.Stmts)-1:
			body.Stmts = c.lastStmt(body.Stmts, stmt)
		default:
			body.Stmts = c.stmt(body.Stmts, stmt)
		}
	}
	p.keepDeclared(call.Func)
}

// keepDeclared lets the variables that an entry in a frame has declared outlive it.
func (p *pass) keepDeclared(call *ir.Func) {
	frame, body, at := p.Frame, p.result.Func.Body, p.result.Func.Span
	for _, stmt := range body.Stmts {
		if declaration, ok := stmt.(*ir.Declare); ok && declaration.Var.Name != "" {
			frame.Declared = append(frame.Declared, declaration.Var)
		}
	}
	if frame.Declared == nil {
		return
	}
	keeping := &ir.Func{Role: ir.Adapter, Type: types.FuncOf(nil, types.Void), Captures: frame.Declared}
	for _, v := range frame.Declared {
		v.Captured = true
		v.CapturedBy = append(v.CapturedBy, keeping)
	}
	frame.Keeper = &ir.Var{Type: keeping.Type, Span: at, Func: call, Assigned: true}
	body.Stmts = append(body.Stmts, &ir.Assign{
		Place: p.top.use(frame.Keeper, at),
		Value: &ir.Closure{Typed: ir.Typed{T: keeping.Type, At: at}, Func: keeping},
	})
}
