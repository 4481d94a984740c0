// Package parse is the kit that the six grammars are written with.
//
// A [Grammar] is a table of operators and words, and two functions: one reads
// a statement and one an operand. The kit supplies the rest: tokens with
// look-ahead, precedence climbing, and the statements that several languages
// write alike.
//
// Parsing stops at the first error, since guesses at what was meant only add
// noise. An error at the end of the text means that the text is incomplete.
//
// Each loop that can span lines calls [Parser.Round], which is what lets
// [Lines] judge a long entry after every line in linear time.
package parse

import (
	"context"
	"strings"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// A Grammar describes the syntax of one language.
type Grammar struct {
	Name    string
	Lexicon *scan.Lexicon

	// Statement reads a statement or definition. It may return nil for an empty one.
	Statement func(*Parser) ast.Stmt
	// Operand reads what binary operators stand between.
	Operand func(*Parser) ast.Expr
	// Expression, if set, reads a whole expression where that is more than binary operations.
	Expression func(*Parser) ast.Expr
	// Type reads a type, void included.
	Type      func(*Parser) ast.Type
	Operators map[string]Operator
	Basics    map[string]ast.Basic

	Open, Close string // of a block
	Separator   string // between arguments
	Terminator  string
	True, False string
	// CallArrow stands between arguments and function, in a language whose calls have no parentheses.
	CallArrow string
	// Import is the word before the path of another file, in a language that has imports.
	Import string
	// ElseWords can continue an if on a later line.
	ElseWords []string
	// Omission says when a terminator may be left out.
	Omission Omission
	// Braceless lets any statement be a body.
	Braceless     bool
	TrailingComma bool
	// Slips gives help for a token that people bring along from other languages, or for two, parted by a space.
	Slips map[string]diag.Message
	// Increment is how to add 1 to n, in a language without ++ and +=.
	Increment string
}

// An Omission is a rule for missing terminators.
type Omission uint8

// The rules. A line's end is also before a closing brace or an else.
const (
	Required Omission = iota
	AtLineEnd
	AtLineEndWarned
)

// Options say what kind of text is parsed.
type Options struct {
	// Entry lets the last terminator be left out.
	Entry bool
	// Lenient supplies whatever is still owed at the end of the text.
	Lenient bool
}

// A Result is the outcome of a parse; syntax.Result describes the fields.
type Result struct {
	Program                              *ast.Program
	Diagnostics                          diag.List
	Incomplete, AwaitsElse, Unterminated bool
	Statements                           []int
}

// A Parser is a position in a text.
type Parser struct {
	*Grammar
	Options
	// Token is the next token.
	scan.Token
	// Bracketed is set where no statement can end, so that line breaks mean nothing.
	Bracketed bool

	file     *source.File
	scanner  *scan.Scanner
	ahead    []scan.Token
	previous scan.Token
	result   Result
	// trail is set if the text is parsed again and again as it grows.
	trail *trail

	depth, links int
	// misaligned is the first block that closed to the left of where it opened: the likely one to lack its end.
	misaligned source.Span
}

// Parse parses a whole file. If ctx ends first, that is the error.
func Parse(ctx context.Context, file *source.File, grammar *Grammar, options Options) Result {
	return newParser(ctx, file, grammar, options).parse()
}

func newParser(ctx context.Context, file *source.File, grammar *Grammar, options Options) *Parser {
	return &Parser{Grammar: grammar, Options: options, file: file, scanner: newScanner(ctx, file.Text, grammar)}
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
	p.Token = p.scan()
	program := &ast.Program{File: p.file}
	var loop Loop
	for p.Kind != scan.End {
		p.Round(&loop)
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

func (p *Parser) scan() scan.Token {
	for newLine := false; ; {
		t := p.scanner.Next()
		t.NewLine = t.NewLine || newLine
		if t.Kind == scan.End && p.trail != nil {
			p.trail.reachEnd(&t)
		}
		if t.Kind != scan.Comment {
			return t
		}
		newLine = t.NewLine || strings.Contains(p.file.Text[t.Start:t.End], "\n")
	}
}

// Peek returns the token that is n after the next one.
func (p *Parser) Peek(n int) *scan.Token {
	for len(p.ahead) < n {
		p.ahead = append(p.ahead, p.scan())
	}
	return &p.ahead[n-1]
}

// Take moves past the next token, and returns its span.
func (p *Parser) Take() source.Span {
	span := p.Here()
	if p.Kind == scan.End {
		return span
	}
	if p.previous = p.Token; len(p.ahead) > 0 {
		p.Token, p.ahead = p.ahead[0], p.ahead[1:]
	} else {
		p.Token = p.scan()
	}
	return span
}

// Here returns the span of the next token. The end of the text is right after the last token.
func (p *Parser) Here() source.Span {
	if p.Kind == scan.End {
		return p.file.Span(p.previous.End, p.previous.End)
	}
	return p.file.Span(p.Token.Start, p.Token.End)
}

// Since returns the extent from a span to the last token taken.
func (p *Parser) Since(start source.Span) ast.Extent {
	return ast.Extent{At: p.file.Span(int(start.Start), max(int(start.Start), p.previous.End))}
}

// Accept takes the next token if it is the given keyword or symbol.
func (p *Parser) Accept(word string) bool {
	found := p.Is(word)
	if found {
		p.Take()
	}
	return found
}

// AcceptName takes the next token if it is the given name.
func (p *Parser) AcceptName(name string) bool {
	found := p.Kind == scan.Name && p.Text == name
	if found {
		p.Take()
	}
	return found
}

// Expect takes the given keyword or symbol, or fails.
func (p *Parser) Expect(word string) source.Span {
	if !p.Is(word) && !p.Excused() {
		p.Fail(diag.M("expected-token", word))
	}
	return p.Take()
}

// Excused reports whether a lenient parse has reached the end, so that nothing more is owed.
func (p *Parser) Excused() bool { return p.Lenient && p.Kind == scan.End }

// Ident takes a name, or fails.
func (p *Parser) Ident() *ast.Ident {
	if p.Kind != scan.Name && !p.Excused() {
		d := p.Unexpected(diag.M("expected-name"))
		if p.Kind == scan.Keyword {
			d.Message, d.Label = diag.M("keyword-as-name", d.Span.Text()), diag.M("is-a-keyword", d.Span.Text())
			d.Help = []diag.Message{diag.M("choose-another-name")}
		}
		panic(d)
	}
	name := p.Text
	return &ast.Ident{Extent: ast.Extent{At: p.Take()}, Name: name}
}

// Fail stops the parse at the next token.
func (p *Parser) Fail(message diag.Message, help ...diag.Message) {
	d := p.Unexpected(message)
	if len(d.Help) == 0 && p.Kind != scan.Invalid {
		d.Help = help
	}
	panic(d)
}

// FailAt stops the parse at tokens that were already taken.
func (p *Parser) FailAt(span source.Span, message diag.Message, help ...diag.Message) {
	panic(&diag.Diagnostic{Stage: diag.Parsing, Language: p.Name, Span: span, Message: message, Help: help})
}

// Warn notes a warning.
func (p *Parser) Warn(span source.Span, message diag.Message, help ...diag.Message) {
	if len(p.result.Diagnostics) < diag.MaxErrors {
		d := &diag.Diagnostic{Warning: true, Stage: diag.Parsing, Language: p.Name, Span: span, Message: message, Help: help}
		p.result.Diagnostics = append(p.result.Diagnostics, d)
	}
}

// Unexpected returns the error that the next token does not fit. If it is no token at all, that is the error.
func (p *Parser) Unexpected(message diag.Message) *diag.Diagnostic {
	d := &diag.Diagnostic{Stage: diag.Parsing, Language: p.Name, Span: p.Here(), Message: message}
	switch p.Kind {
	case scan.End:
		p.result.Incomplete = true
		return d.Labelled(diag.M("found-end"))
	case scan.Invalid:
		p.result.Incomplete = p.Fault.Unfinished
		if d = p.Fault.Diagnostic(p.file, p.Name); len(d.Help) > 0 {
			return d
		}
	case scan.Name, scan.Keyword, scan.Symbol:
		d.Label = diag.M("found", d.Span.Text())
	case scan.Int, scan.Float:
	default:
		return d
	}
	if help, known := p.slip(); known {
		d.Helped(help)
	}
	return d
}

// MaxNesting is how deep brackets, blocks and prefixes may nest.
const MaxNesting = 1000

// Nested runs read one level deeper.
func Nested[T ast.Node](p *Parser, read func(*Parser) T) T {
	p.enter()
	node := read(p)
	p.depth--
	return node
}

func (p *Parser) enter() {
	if p.depth++; p.depth > MaxNesting {
		p.FailAt(p.Here(), diag.M("nested-too-deep"))
	}
}

// Link counts the nth step of a chain such as a.b().c(). Chains make the tree
// deep without nesting, so all long ones in a file share one generous limit.
func (p *Parser) Link(n int) {
	const short, limit = 16, 100_000
	if n > short {
		if p.links++; p.links > limit {
			p.FailAt(p.Here(), diag.M("chain-too-long"))
		}
	}
}

// AtTop reports whether the parser is outside every block and body.
func (p *Parser) AtTop() bool { return p.depth == 0 }

// NeedTop fails unless a definition may stand here.
func (p *Parser) NeedTop(start source.Span) {
	if !p.AtTop() {
		p.FailAt(start, diag.M("only-at-top-level"), diag.M("missing-close-above", p.Close))
	}
}
