// Package syntax turns source text in any of the six languages into one tree.
//
// [Parse] answers in one of three ways: a whole program, a text that is
// incomplete and could still become one, or an error. The shell asks it after
// each line, and so needs no idea of its own of where an entry ends.
package syntax

import (
	"context"
	"path/filepath"
	"strings"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/grammar"
	"penta/syntax/internal/parse"
	"penta/syntax/source"
)

// A Language is one of the six. The zero Language is penta.
type Language uint8

// The languages.
const (
	Penta Language = iota
	Tkom
	Stud
	Tpj
	Aspecto
	Polang
)

var grammars = [...]*parse.Grammar{
	Penta: grammar.Penta, Tkom: grammar.Tkom, Stud: grammar.Stud, Tpj: grammar.Tpj, Aspecto: grammar.Aspecto, Polang: grammar.Polang,
}

// Languages returns all the languages, penta first.
func Languages() []Language {
	all := make([]Language, len(grammars))
	for i := range all {
		all[i] = Language(i)
	}
	return all
}

// String returns the language's name, which is also the extension of its files.
func (l Language) String() string { return grammars[l].Name }

// Keywords returns the language's reserved words, in their usual spelling.
func (l Language) Keywords() []string { return strings.Fields(grammars[l].Lexicon.Keywords) }

// A Notation is what a tool that reads tokens must know of a language. What the language lacks is empty.
type Notation struct {
	// Terminator ends a statement.
	Terminator string
	// CallArrow stands between arguments and function, where calls have no parentheses.
	CallArrow string
	// Import is the word before the path of another file.
	Import string
}

// Notation returns the language's notation.
func (l Language) Notation() Notation {
	g := grammars[l]
	return Notation{Terminator: g.Terminator, CallArrow: g.CallArrow, Import: g.Import}
}

// LanguageNamed finds a language by its name, in any case.
func LanguageNamed(name string) (Language, bool) {
	for i, g := range grammars {
		if strings.EqualFold(g.Name, name) {
			return Language(i), true
		}
	}
	return Penta, false
}

// LanguageOfPath finds the language that a file's extension names.
func LanguageOfPath(path string) (Language, bool) {
	return LanguageNamed(strings.TrimPrefix(filepath.Ext(path), "."))
}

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

// Cursor is the name that stands for the word being completed in a Draft.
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
	options := parse.Options{Entry: mode >= Entry, Lenient: mode == Draft}
	result := Result(parse.Parse(ctx, file, grammars[language], options))
	if mode != Classic || result.Program == nil {
		return result
	}
	for _, stmt := range result.Program.Stmts {
		switch stmt.(type) {
		case *ast.FuncDecl, *ast.StructDecl, *ast.VariantDecl, *ast.AspectDecl, *ast.Import:
		default:
			d := &diag.Diagnostic{Stage: diag.Parsing, Language: language.String(), Span: stmt.Span(), Message: diag.M("classic-statement")}
			return Result{Diagnostics: diag.List{d.Helped(diag.M("move-into-main"))}}
		}
	}
	return result
}
