package check

import (
	"cmp"

	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file reports values of the wrong type, and chooses where errors are shown, in which the languages differ.

// A blame says how to report a value that does not fit. The zero blame is a plain mismatch at the value.
type blame struct {
	role role
	name string      // of the variable stored in
	at   source.Span // if not the value itself
}

// A role is what a value is for.
type role uint8

const (
	asOther role = iota
	asStored
	asArgument
	asResult
	asCondition
)

// storeBlame is for the value that a statement stores in a target.
func (c *context) storeBlame(stmt ast.Stmt, target source.Span) blame {
	b := blame{role: asStored, name: quoted(target)}
	if c.rules.BlamesStoreStatements {
		b.at = stmt.Span()
	}
	return b
}

// argumentBlame is for an argument of the call that has the given operator.
func (c *context) argumentBlame(operator source.Span) blame {
	b := blame{role: asArgument}
	if c.rules.BlamesCallOperators {
		b.at = operator
	}
	return b
}

// nameBlame returns where to show that the name which a statement declares is taken, or that it assigns is unknown.
func (c *context) nameBlame(stmt ast.Stmt, name source.Span) source.Span {
	if c.rules.BlamesStatementsForNames {
		return stmt.Span()
	}
	return name
}

// operationBlame returns where to show the errors of an operation, at run time too.
func (c *context) operationBlame(whole, operator source.Span) source.Span {
	if c.rules.BlamesWholeOperations {
		return whole
	}
	return operator
}

// reportMismatch reports that e, of the type got, stands where another is wanted.
func (c *context) reportMismatch(e ast.Expr, got, want *types.Type, b blame) *diag.Diagnostic {
	d := c.mismatchError(e, c.typeString(got), c.typeString(want), b)
	c.explainMismatch(d, e, got, want, b)
	return d
}

// mismatchError is reportMismatch for types that are already spelt, and without help.
func (c *context) mismatchError(e ast.Expr, got, want string, b blame) *diag.Diagnostic {
	var message diag.Message
	switch b.role {
	case asStored:
		message = diag.M("store-mismatch", want, got, b.name)
	case asArgument:
		message = diag.M("argument-mismatch", want, got)
	case asResult:
		message = diag.M("result-mismatch", want, got)
	case asCondition:
		message = diag.M("condition-mismatch", want, got)
	default:
		message = diag.M("type-mismatch", want, got)
	}
	return c.errorAt(cmp.Or(b.at, e.Span()), message).Labelled(diag.M("expected-found", want, got))
}

// explainMismatch adds help to a mismatch, if there is any to give.
func (c *context) explainMismatch(d *diag.Diagnostic, e ast.Expr, got, want *types.Type, b blame) {
	c.mendMismatch(d, e, got, want, b)
	_, isText := asWritten(e).(*ast.StringLit) // of which a proposal tells whether it is a number
	switch {
	case got == types.Void:
		d.Helped(diag.M("returns-nothing"))
	case got.Outdated || want.Outdated:
		d.Helped(diag.M("outdated-type"))
	case got.HasMember(want):
		d.Helped(diag.M("use-match"))
	case b.role == asCondition && got == types.Int:
		d.Helped(diag.M("compare-explicitly"))
	case c.rules.Phrases.Cast != "" && c.rules.Casts.find(got, want) != nil && !isText && b.role != asCondition:
		cast := c.rules.Phrases.Cast + " " + c.typeString(want)
		if _, isOperation := asWritten(e).(*ast.Binary); isOperation {
			d.Helped(diag.M("convert-whole-with", cast))
		} else {
			d.Helped(diag.M("convert-with", cast))
		}
	}
}
