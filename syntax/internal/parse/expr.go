package parse

import (
	"math"
	"slices"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/scan"
)

// Expr reads an expression.
func (p *Parser) Expr() ast.Expr {
	if p.Grammar.Expression != nil {
		return p.Grammar.Expression(p)
	}
	return p.Binary(LowestPrecedence)
}

// Binary reads operations whose operators have at least the given precedence.
func (p *Parser) Binary(precedence int) ast.Expr {
	x := p.Grammar.Operand(p)
	// A right operand takes all tighter operators, so the next one here is no tighter than the last.
	// One that is follows a cast, which has no such operand, or continues a chain that is forbidden.
	tightest := math.MaxInt
	casts := 0
	var loop Loop
	for p.atOperator(precedence) {
		p.Checkpoint(&loop)
		operator := p.Grammar.Operators[p.Tok.Text]
		if operator.Precedence > tightest {
			p.failTooTight(operator)
		}
		tightest = operator.Precedence
		if operator.NonAssociative {
			tightest--
		}

		if operator.Op == ast.NoOp {
			casts++
			x = p.Cast(x, casts)
		} else {
			x = p.operation(x, operator)
		}
	}
	return x
}

// atOperator reports whether the next token is a binary operator of at least the given precedence.
func (p *Parser) atOperator(precedence int) bool {
	if !p.Tok.Kind.IsFixed() {
		return false
	}
	operator, ok := p.Grammar.Operators[p.Tok.Text]
	if !ok || operator.Precedence < precedence {
		return false
	}
	return operator.NotBefore == "" || !p.Peek(1).Is(operator.NotBefore)
}

func (p *Parser) failTooTight(operator Operator) {
	if operator.NonAssociative {
		p.Fail(diag.M("chained-comparison"), diag.M("compare-twice"))
	}
	p.Fail(diag.M("operator-after-cast"), diag.M("add-parentheses"))
}

// operation reads a binary operator and its right operand.
func (p *Parser) operation(left ast.Expr, operator Operator) ast.Expr {
	binary := &ast.Binary{Op: operator.Op, Left: left}
	binary.OpAt = p.Consume()
	binary.Right = p.Binary(operator.Precedence + 1)
	binary.Extent = p.ExtentFrom(left.Span())
	if operator.Regroup != nil {
		return operator.Regroup(binary)
	}
	return binary
}

// Cast reads the nth cast of x, from its keyword on.
func (p *Parser) Cast(x ast.Expr, n int) ast.Expr {
	p.CountLink(n)
	cast := &ast.Cast{X: x}
	cast.OpAt = p.Consume()
	cast.Type = p.ValueType()
	cast.Extent = p.ExtentFrom(x.Span())
	return cast
}

// Unary reads a prefix operator and its operand.
func (p *Parser) Unary(op ast.Op, operand func(*Parser) ast.Expr) ast.Expr {
	opAt := p.Consume()
	x := Nested(p, operand)
	return &ast.Unary{Extent: p.ExtentFrom(opAt), Op: op, OpAt: opAt, X: x}
}

// AtPrimary reports whether a literal, a name or an opening parenthesis comes next.
func (p *Parser) AtPrimary() bool { return p.Tok.Kind.StartsOperand() || p.atBool() || p.At("(") }

func (p *Parser) atBool() bool { return p.At(p.Grammar.True) || p.At(p.Grammar.False) }

// Primary reads a literal, a name, or an expression in parentheses.
func (p *Parser) Primary() ast.Expr {
	switch {
	case p.AtName(), p.AtDraftEnd():
		return p.Ident()
	case p.Tok.Kind == scan.String:
		return p.StringLit()
	case p.At("("):
		start := p.Here()
		x := p.parenthesized()
		return &ast.Paren{Extent: p.ExtentFrom(start), X: x}
	}

	extent := ast.Extent{At: p.Here()}
	var literal ast.Expr
	switch {
	case p.Tok.Kind == scan.Int:
		literal = &ast.IntLit{Extent: extent, Value: p.Tok.Int}
	case p.Tok.Kind == scan.Float:
		literal = &ast.FloatLit{Extent: extent, Value: p.Tok.Float}
	case p.atBool():
		literal = &ast.BoolLit{Extent: extent, Value: p.At(p.Grammar.True)}
	default:
		p.Fail(diag.M("expected-expression"))
	}
	p.Consume()
	return literal
}

// Ident reads a name. At the end of a draft, the name is empty.
func (p *Parser) Ident() *ast.Ident {
	if !p.AtName() && !p.AtDraftEnd() {
		d := p.unexpected(diag.M("expected-name"))
		if p.Tok.Kind == scan.Keyword {
			d.Message = diag.M("keyword-as-name", d.Span.Text())
			d.Label = diag.M("is-a-keyword", d.Span.Text())
			d.Help = []diag.Message{diag.M("choose-another-name")}
		}
		panic(d)
	}
	ident := &ast.Ident{Name: p.Tok.Text}
	ident.At = p.Consume()
	return ident
}

// StringLit consumes a string, or a part of one, as a literal.
func (p *Parser) StringLit() *ast.StringLit {
	literal := &ast.StringLit{Value: p.Tok.Text}
	literal.At = p.Consume()
	return literal
}

func (p *Parser) parenthesized() (x ast.Expr) {
	p.InBrackets("(", ")", func() { x = p.Expr() })
	return x
}

// InBrackets reads something between brackets.
func (p *Parser) InBrackets(open, close string, read func()) {
	wasBracketed := p.Bracketed
	p.Bracketed = true
	p.enter()

	opening := p.Expect(open)
	read()
	if p.Lacks(close) {
		help := diag.M("still-open", open).About(opening)
		switch {
		case p.At("="):
			help = diag.M("compare-with", "==")
		case p.AtPrimary() && !p.Tok.NewLine:
			help = diag.M("missing-between", p.Grammar.Separator)
		}
		p.Fail(diag.M("expected-token", close), help)
	}
	p.Consume()

	p.leave()
	p.Bracketed = wasBracketed
}

// List reads items between brackets, parted by the language's separator.
func List[T any](p *Parser, open, close string, item func(*Parser) T) (items []T) {
	p.InBrackets(open, close, func() {
		if p.At(close) || p.AtDraftEnd() {
			return
		}
		// A replay never skips the first item, so that a list of several never passes for a list of one.
		items = append(items, item(p))
		var loop Loop
		for p.Accept(p.Grammar.Separator) {
			if p.Grammar.TrailingSeparator && p.At(close) {
				break
			}
			p.Checkpoint(&loop)
			items = append(items, item(p))
		}
	})
	return items
}

// Separated reads one or more items, parted by any of the separators.
func Separated[T any](p *Parser, item func(*Parser) T, separators ...string) (items []T) {
	var loop Loop
	for {
		p.Checkpoint(&loop)
		items = append(items, item(p))
		if !slices.ContainsFunc(separators, p.At) {
			return items
		}
		p.Consume()
	}
}

// Args reads the arguments of a call.
func (p *Parser) Args() []ast.Expr { return List(p, "(", ")", (*Parser).Expr) }

// Call reads the arguments that f is called with.
func (p *Parser) Call(f ast.Expr) ast.Expr {
	call := &ast.Call{Func: f, OpAt: p.Here()}
	call.Args = p.Args()
	call.Extent = p.ExtentFrom(f.Span())
	return call
}

// PrimaryOrCall reads a primary and, if it is a name, a call of it.
func (p *Parser) PrimaryOrCall() ast.Expr {
	isName := p.AtName()
	x := p.Primary()
	if isName && p.At("(") {
		return p.Call(x)
	}
	return x
}

// Selector reads a point and the name after it.
func (p *Parser) Selector(x ast.Expr) ast.Expr {
	p.Consume()
	name := p.Ident()
	return &ast.Selector{Extent: p.ExtentFrom(x.Span()), X: x, Name: name}
}
