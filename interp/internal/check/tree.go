package check

import (
	"penta/interp/internal/ir"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// This file has helpers for the syntax tree.

// A checkedExpr is an expression that has been checked, where a function takes one that has not.
// Checking it again gives x, and reports nothing twice.
type checkedExpr struct {
	ast.Expr // as it was written
	x        ir.Expr
}

// checked returns e, with x as the outcome of its check.
func checked(e ast.Expr, x ir.Expr) checkedExpr {
	return checkedExpr{Expr: asWritten(e), x: x}
}

// madeUp is checked for an expression that is not in the text.
func madeUp(x ir.Expr, at source.Span) ast.Expr {
	return checkedExpr{Expr: &ast.NullLit{Extent: ast.Extent{At: at}}, x: x}
}

// asWritten returns an expression as it is in the text.
func asWritten(e ast.Expr) ast.Expr {
	if c, ok := e.(checkedExpr); ok {
		return c.Expr
	}
	return e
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

// statementsOf returns the statements of a body, which need not be a block.
func statementsOf(body ast.Stmt) []ast.Stmt {
	if block, ok := body.(*ast.Block); ok {
		return block.Stmts
	}
	return []ast.Stmt{body}
}
