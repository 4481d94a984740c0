package syntax

import (
	"context"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/recovery"
	"penta/syntax/source"
)

// A Recovery is the most that can be made of a text with syntax errors.
type Recovery struct {
	// Program is the tree of the text with each error's first proposal applied or,
	// where there is none, with an [ast.BadStmt]. Its spans are those of the text
	// as it was written. It is nil if the context has ended or the text is too large.
	Program *ast.Program
	// Faults lists the errors in the order of the text. The one after [diag.MaxErrors] takes away all that is left.
	Faults []Fault
}

// A Fault is one syntax error.
type Fault struct {
	Diagnostic *diag.Diagnostic
	// Proposals holds edits after which the parser goes on, best first, and then advice without edits.
	// Whether the text makes sense after them has not been checked.
	Proposals []diag.Fix
	// Fallback holds the edits with which [ParseEdited] gets past the error if no proposal will do.
	Fallback []diag.Edit
	// Statement is what those edits take away or guess at. It is zero if they only follow the indentation.
	Statement source.Span
	// EndsBlock is set if what is missing is the end of a block.
	EndsBlock bool
}

// Recover parses a text and goes on after its errors, which [Parse] does not.
func Recover(ctx context.Context, file *source.File, language Language, mode Mode) Recovery {
	if len(file.Text) > source.MaxSize {
		return Recovery{}
	}
	faults, edits := recovery.Recover(ctx, file, grammars[language], modes[mode])
	result := Recovery{Program: ParseEdited(ctx, file, language, mode, edits).Program}
	if result.Program == nil && ctx.Err() == nil { // the guesses have got in each other's way
		whole := ast.Extent{At: file.Span(0, len(file.Text))}
		result.Program = &ast.Program{File: file, Stmts: []ast.Stmt{&ast.BadStmt{Extent: whole}}}
	}
	for _, fault := range faults {
		result.Faults = append(result.Faults, Fault(fault))
	}
	return result
}

// ParseEdited parses a text as it would be after some edits, but gives the spans of the text as it is.
// It does not hold a Classic text to definitions.
func ParseEdited(ctx context.Context, file *source.File, language Language, mode Mode, edits []diag.Edit) Result {
	return Result(recovery.Parse(ctx, file, grammars[language], modes[mode], edits))
}
