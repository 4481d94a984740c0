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
	c := p.root
	call := c.enterFrame(p.unit.Frame.Vars)
	body := p.result.Func.Body
	stmts := p.unit.Program.Stmts
	for i, stmt := range stmts {
		switch {
		case isDefinition(stmt):
			c.errorAt(stmt.Span(), diag.M("not-while-paused")).Helped(diag.M("continue-or-abort"))
		case i == len(stmts)-1:
			body.Stmts = c.shownStmt(body.Stmts, stmt)
		default:
			body.Stmts = c.stmt(body.Stmts, stmt)
		}
	}
	p.keepDeclared(call)
}

// enterFrame puts the entry inside a function that has the given variables, and returns that function.
func (c *context) enterFrame(vars []*ir.Var) *ir.Func {
	entry := c.fn
	call := &function{ir: new(ir.Func)}
	entry.outer = call

	c.fn = call
	c.openScope(entry.ir.Span)
	for _, v := range vars {
		v.Func = call.ir
		s := &Symbol{Name: v.Name, Var: v, Span: v.Span, Language: c.language}
		c.scope.insert(s)
		c.recordVisible(s, 0)
	}

	c.fn = entry
	c.openScope(entry.ir.Span)
	return call.ir
}

// keepDeclared lets the variables that an entry in a frame has declared outlive it.
func (p *pass) keepDeclared(call *ir.Func) {
	frame := p.unit.Frame
	body := p.result.Func.Body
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
	at := p.result.Func.Span
	frame.Keeper = &ir.Var{Type: keeping.Type, Span: at, Func: call, Assigned: true}
	body.Stmts = append(body.Stmts, &ir.Assign{
		Place: p.root.load(frame.Keeper, at),
		Value: &ir.Closure{Typed: typed(keeping.Type, at), Func: keeping},
	})
}
