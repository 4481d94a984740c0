// Package syntax turns source text in any of the six languages into one tree.
//
// [Parse] answers in one of three ways: a whole program, a text that is
// incomplete and could still become one, or an error. The shell asks it after
// each line, and so needs no idea of its own of where an entry ends.
package syntax

import (
	"context"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/source"
)

// A Mode says what kind of text is parsed.
type Mode uint8

// The modes.
const (
	Inline  Mode = iota // a file, whose top level may hold statements
	Classic             // a file of definitions only
	Entry               // as Inline, but the last terminator may be left out
	// Draft is an entry up to the cursor: whatever is still owed at its end is supplied.
	Draft
)

// modes holds what each mode allows.
var modes = map[Mode]parse.Options{
	Inline:  {},
	Classic: {},
	Entry:   {Entry: true},
	Draft:   {Entry: true, Draft: true},
}

// Cursor is the name that stands for the word being completed in a Draft.
// Its first letter keeps it apart from the names that people write.
const Cursor = "ǂcursor"

// A Result is what became of a text.
type Result struct {
	// Program is nil if there is an error.
	Program     *ast.Program
	Diagnostics diag.List
	// Incomplete marks an error that more lines could mend.
	Incomplete bool
	// AwaitsElse marks a program that an else could continue.
	AwaitsElse bool
	// Unterminated marks an entry whose last terminator was left out.
	Unterminated bool
	// Statements holds the offsets at which code that can run starts, in no particular order.
	Statements []int
}

// Parse parses a file's text.
func Parse(file *source.File, language Language, mode Mode) Result {
	return ParseContext(context.Background(), file, language, mode)
}

// ParseContext is Parse, but gives up soon after ctx ends. The error is then the
// context's cause if that is a [diag.Message], and otherwise "interrupted".
func ParseContext(ctx context.Context, file *source.File, language Language, mode Mode) Result {
	if len(file.Text) > source.MaxSize {
		return Result{Diagnostics: diag.List{{Message: diag.M("source-too-large")}}}
	}
	result := Result(parse.Parse(ctx, file, grammars[language], modes[mode]))
	if mode == Classic && result.Program != nil {
		if d := requireDefinitions(result.Program, language); d != nil {
			return Result{Diagnostics: diag.List{d}}
		}
	}
	return result
}

// requireDefinitions returns the error of the first top-level statement that is no definition, or nil.
func requireDefinitions(program *ast.Program, language Language) *diag.Diagnostic {
	for _, stmt := range program.Stmts {
		switch stmt.(type) {
		case *ast.FuncDecl, *ast.StructDecl, *ast.VariantDecl, *ast.AspectDecl, *ast.Import:
			continue
		}
		return &diag.Diagnostic{
			Stage:    diag.Parsing,
			Language: language.String(),
			Span:     stmt.Span(),
			Message:  diag.M("classic-statement"),
			Help:     []diag.Message{diag.M("move-into-main")},
		}
	}
	return nil
}
