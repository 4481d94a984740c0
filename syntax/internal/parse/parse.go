// Package parse is the kit that the six grammars are written with.
//
// A [Grammar] is a table of operators and words, and a few functions that read a
// statement, an operand and a type. The kit supplies the rest: tokens with
// look-ahead, precedence climbing, and the statements that several languages
// write alike.
//
// Parsing stops at the first error, since guesses at what was meant only add
// noise: the error is a panic with a diagnostic, which [Parse] recovers. An
// error at the end of the text means that the text is incomplete.
//
// Each loop that can span lines calls [Parser.Checkpoint], which is what lets
// [Lines] judge a long entry after every line in linear time.
package parse

import (
	"context"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// Options say what kind of text is parsed.
type Options struct {
	// Entry lets the last terminator be left out.
	Entry bool
	// Draft supplies whatever is still owed at the end of the text.
	Draft bool
}

// A Result is the outcome of a parse; syntax.Result describes the fields.
type Result struct {
	Program      *ast.Program
	Diagnostics  diag.List
	Incomplete   bool
	AwaitsElse   bool
	Unterminated bool
	Statements   []int
}

// A Parser is a position in a text.
type Parser struct {
	Grammar *Grammar
	Options Options
	// Tok is the next token.
	Tok scan.Token
	// Bracketed is set where no statement can end, so that line breaks mean nothing.
	Bracketed bool

	file     *source.File
	scanner  *scan.Scanner
	previous scan.Token   // the last one consumed
	ahead    []scan.Token // those after Tok that Peek has scanned
	result   Result
	// replay is set if the text is parsed again and again as it grows.
	replay *replay

	depth      int // of nesting
	chainLinks int // in all long chains so far
	// misaligned is the first block that closed to the left of where it opened: the likely one to lack its end.
	misaligned source.Span
}

// Parse parses a whole file. If ctx ends first, that is the error.
func Parse(ctx context.Context, file *source.File, grammar *Grammar, options Options) Result {
	return newParser(ctx, file, grammar, options).parse()
}

func newParser(ctx context.Context, file *source.File, grammar *Grammar, options Options) *Parser {
	return &Parser{
		Grammar: grammar,
		Options: options,
		file:    file,
		scanner: newScanner(ctx, file.Text, grammar),
	}
}

// newScanner returns a scanner that panics with a diagnostic if ctx ends.
func newScanner(ctx context.Context, text string, grammar *Grammar) *scan.Scanner {
	scanner := scan.New(text, grammar.Lexicon)
	scanner.Poll = func() {
		if ctx.Err() != nil {
			panic(stopped(ctx))
		}
	}
	return scanner
}

// stopped returns the error of a parse whose context has ended.
func stopped(ctx context.Context) *diag.Diagnostic {
	message, ok := context.Cause(ctx).(diag.Message)
	if !ok {
		message = diag.M("interrupted")
	}
	return &diag.Diagnostic{Stage: diag.Parsing, Message: message}
}

func (p *Parser) parse() (result Result) {
	defer func() {
		if cause := recover(); cause != nil {
			result = failure(cause)
			result.Incomplete = p.result.Incomplete
		}
	}()
	p.Tok = p.scan()
	program := &ast.Program{File: p.file}
	var loop Loop
	for !p.AtEOF() {
		p.Checkpoint(&loop)
		if stmt := p.statement(); stmt != nil {
			program.Stmts = append(program.Stmts, stmt)
		}
	}
	p.result.Program = program
	return p.result
}

// failure returns the result of a parse that has panicked with its error. Any other panic goes on.
func failure(cause any) Result {
	d, ok := cause.(*diag.Diagnostic)
	if !ok {
		panic(cause)
	}
	return Result{Diagnostics: diag.List{d}}
}
