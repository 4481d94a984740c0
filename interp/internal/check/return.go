package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file checks how a function ends.

func (c *context) returnStmt(out []ir.Stmt, s *ast.Return) []ir.Stmt {
	result := c.fn.ir.Type.Result
	leave := &ir.Return{Span: s.At}
	switch {
	case c.fn.isTopLevel() || c.fn.aspect != nil:
		c.errorAt(s.At, diag.M("return-outside-function"))
		if s.Value != nil {
			c.expr(s.Value, types.Invalid)
		}
	case s.Value == nil:
		if result != types.Void && result != types.Invalid {
			c.mendBareReturn(c.errorAt(s.At, diag.M("return-needs-value", c.typeString(result))), s)
		}
	case result == types.Void:
		x := c.expr(s.Value, nil)
		c.reportValueInVoid(x, s.Value.Span())
		out = appendDropped(out, x)
	default:
		leave.Value = c.exprAs(s.Value, result, blame{role: asResult})
		leave.Name = nameOf(s.Value)
	}
	return append(out, leave)
}

// reportValueInVoid reports a value that a void function returns, as far as the language minds.
func (c *context) reportValueInVoid(x ir.Expr, at source.Span) {
	t := x.Type()
	rule := c.rules.ValueInVoid
	c.noteDropped(t)
	if t == types.Invalid || rule == Dropped || (rule == DroppedWithWarning && t == types.Void) {
		return
	}
	d := c.errorAt(at, diag.M("return-in-void"))
	d.Warning = rule == DroppedWithWarning
	c.mendValueInVoid(d, t)
	if t != types.Void && t != types.Any {
		d.Helped(diag.M("declare-result", c.typeString(t)))
	}
}

// missingReturn returns what happens at the end of a function that owes a result.
func (c *context) missingReturn(body source.Span) ir.Stmt {
	f := c.fn.ir
	at := body
	at.Start = max(body.Start, body.End-1) // its closing brace
	switch c.rules.MissingReturn {
	case RefusedBeforeRun:
		if c.fn.nameAt.File != nil {
			at = c.fn.nameAt
		}
		d := c.errorAt(at, diag.M("not-all-paths-return", c.typeString(f.Type.Result)))
		c.mendMissingReturn(d.Helped(diag.M("add-return")))
	case FailsAtName:
		at = c.fn.nameAt
	case FailsAtCall:
		f.MayLackResult = true
		return &ir.ReturnNothing{Span: at}
	}
	if c.rules.Main == MainReturnsZero && f.Name == mainName && f.Type.Result == types.Int {
		return &ir.Return{Span: at, Value: intConst(0, at)}
	}
	return &ir.Eval{X: c.native(lib.Failing(diag.M("missing-result", f.Name)), types.Void, at)}
}

// isTerminating reports whether control never gets past a statement.
func (f *function) isTerminating(stmt ir.Stmt) bool {
	switch s := stmt.(type) {
	case *ir.Return:
		return true
	case *ir.Eval:
		if native, ok := s.X.(*ir.Native); ok && native.Func.Form == lib.Ending {
			return true
		}
		return isInvalid(s.X) // it may have been meant to end, and has its error
	case *ir.Block:
		return slices.ContainsFunc(s.Stmts, f.isTerminating)
	case *ir.If:
		hasElse := len(s.Bodies) > len(s.Conds)
		goesOn := func(body *ir.Block) bool { return !f.isTerminating(body) }
		return hasElse && !slices.ContainsFunc(s.Bodies, goesOn)
	case *ir.Match:
		goesOn := func(arm ir.Arm) bool { return !f.isTerminating(arm.Body) }
		return !slices.ContainsFunc(s.Arms, goesOn)
	case *ir.Loop:
		return s.Cond == nil && !f.brokenLoops[s]
	}
	return false
}

// returnsValue reports whether a body has a return with a value. It is asked before the body is checked.
func returnsValue(stmt ast.Stmt) bool {
	switch s := stmt.(type) {
	case *ast.Return:
		return s.Value != nil
	case *ast.BadStmt:
		return true // it may have been one
	case *ast.Block:
		return slices.ContainsFunc(s.Stmts, returnsValue)
	case *ast.If:
		inBranch := func(b ast.Branch) bool { return returnsValue(b.Body) }
		return slices.ContainsFunc(s.Branches, inBranch) || returnsValue(s.Else)
	case *ast.While:
		return returnsValue(s.Body)
	case *ast.ForUpdate:
		return returnsValue(s.Body)
	}
	return false
}
