// Package parse is the kit that the six grammars are written with.
//
// A [Grammar] is a table of operators and words, and a few functions that read a
// statement, an operand and a type. The kit supplies the rest: tokens with
// look-ahead, precedence climbing, and the statements that several languages
// write alike.
//
// A parse ends at its first error, which is a panic with a diagnostic that [Parse]
// recovers. An error at the end of the text means that the text is incomplete.
// To go on after an error, package recovery mends a copy of the text, guided by [Probe].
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
	// Holes lets a [Hole] stand for a statement.
	Holes bool
	// Origin, if set, gives the span for some bytes of a text that is an edited copy of another.
	Origin func(start, end int) source.Span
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
	// trace is set in a Probe.
	trace *Trace

	depth      int // of nesting
	chainLinks int // in all long chains so far
	blocks     int // that are open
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
