package parse

import (
	"math"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// An Operator is a binary operator or, without an Op, a cast.
type Operator struct {
	Op ast.Op
	// Level is higher for one that binds tighter, and at least 1.
	Level int
	// Alone forbids chains such as a < b < c.
	Alone bool
	// Unless is a token that, coming next, makes the word no operator.
	Unless string
	// Regroup, if set, may rearrange the operation.
	Regroup func(*ast.Binary) ast.Expr
}

// Expr reads an expression.
func (p *Parser) Expr() ast.Expr {
	if p.Expression != nil {
		return p.Expression(p)
	}
	return p.Binary(1)
}

// Binary reads operations whose operators are of the given level or tighter.
func (p *Parser) Binary(level int) ast.Expr {
	x := p.Operand(p)
	var loop Loop
	for ceiling, casts := math.MaxInt, 0; p.atOperator(level); {
		p.Round(&loop)
		operator := p.Operators[p.Text]
		if operator.Level > ceiling && operator.Alone {
			p.Fail(diag.M("chained-comparison"), diag.M("compare-twice"))
		} else if operator.Level > ceiling {
			p.Fail(diag.M("operator-after-cast"), diag.M("add-parentheses"))
		}
		if ceiling = operator.Level; operator.Alone {
			ceiling--
		}
		if operator.Op == ast.NoOp {
			casts++
			x = p.Cast(x, casts)
			continue
		}
		binary := &ast.Binary{Op: operator.Op, OpAt: p.Take(), Left: x, Right: p.Binary(operator.Level + 1)}
		if binary.Extent, x = p.Since(x.Span()), binary; operator.Regroup != nil {
			x = operator.Regroup(binary)
		}
	}
	return x
}

// atOperator reports whether the next token is a binary operator of the given level or tighter.
func (p *Parser) atOperator(level int) bool {
	if p.Kind != scan.Symbol && p.Kind != scan.Keyword {
		return false
	}
	operator := p.Operators[p.Text]
	return operator.Level >= level && (operator.Unless == "" || !p.Peek(1).Is(operator.Unless))
}

// Cast reads the nth cast of x, from its keyword on.
func (p *Parser) Cast(x ast.Expr, n int) ast.Expr {
	p.Link(n)
	cast := &ast.Cast{X: x, OpAt: p.Take(), Type: p.ValueType()}
	cast.Extent = p.Since(x.Span())
	return cast
}

// Prefix takes an operator, and reads its operand.
func (p *Parser) Prefix(op ast.Op, operand func(*Parser) ast.Expr) ast.Expr {
	at := p.Take()
	x := Nested(p, operand)
	return &ast.Unary{Extent: p.Since(at), Op: op, OpAt: at, X: x}
}

// AtPrimary reports whether Primary has something to read.
func (p *Parser) AtPrimary() bool {
	return scan.Int <= p.Kind && p.Kind <= scan.StringHead || p.Kind == scan.Name || p.Is(p.True) || p.Is(p.False) || p.Is("(")
}

// Primary reads a literal, a name, or an expression in parentheses.
func (p *Parser) Primary() ast.Expr {
	here := ast.Extent{At: p.Here()}
	var x ast.Expr
	switch {
	case p.Kind == scan.Name || p.Excused():
		return p.Ident()
	case p.Is("("):
		p.Within("(", ")", func() { x = p.Expr() })
		return &ast.Paren{Extent: p.Since(here.At), X: x}
	case p.Kind == scan.Int:
		x = &ast.IntLit{Extent: here, Value: p.Int}
	case p.Kind == scan.Float:
		x = &ast.FloatLit{Extent: here, Value: p.Float}
	case p.Kind == scan.String:
		return p.StringPart()
	case p.Is(p.True) || p.Is(p.False):
		x = &ast.BoolLit{Extent: here, Value: p.Is(p.True)}
	default:
		p.Fail(diag.M("expected-expression"))
	}
	p.Take()
	return x
}

// StringPart takes a string, or a part of one, as a literal.
func (p *Parser) StringPart() *ast.StringLit {
	text := p.Text
	return &ast.StringLit{Extent: ast.Extent{At: p.Take()}, Value: text}
}

// Within reads something between brackets.
func (p *Parser) Within(open, close string, read func()) {
	outer := p.Bracketed
	p.Bracketed = true
	p.enter()
	opening := p.Expect(open)
	read()
	if !p.Is(close) && !p.Excused() {
		help := diag.M("still-open", open).About(opening)
		if p.Is("=") {
			help = diag.M("compare-with", "==")
		} else if p.AtPrimary() && !p.NewLine {
			help = diag.M("missing-between", p.Separator)
		}
		p.Fail(diag.M("expected-token", close), help)
	}
	p.Take()
	p.depth--
	p.Bracketed = outer
}

// List reads items between brackets, parted by the language's separator.
func List[T comparable](p *Parser, open, close string, item func(*Parser) T) (items []T) {
	p.Within(open, close, func() {
		if p.Is(close) || p.Excused() {
			return
		}
		// The first item is no round, so that a list of several never passes for a list of one.
		items = append(items, item(p))
		var loop Loop
		for p.Accept(p.Separator) && !(p.TrailingComma && p.Is(close)) {
			p.Round(&loop)
			items = append(items, item(p))
		}
	})
	return items
}

// Args reads the arguments of a call.
func (p *Parser) Args() []ast.Expr { return List(p, "(", ")", (*Parser).Expr) }

// Call reads the arguments that f is called with.
func (p *Parser) Call(f ast.Expr) ast.Expr {
	call := &ast.Call{Func: f, OpAt: p.Here(), Args: p.Args()}
	call.Extent = p.Since(f.Span())
	return call
}

// NameOrCall reads a primary and, if it is a name, a call of it.
func (p *Parser) NameOrCall() ast.Expr {
	isName := p.Kind == scan.Name
	x := p.Primary()
	if isName && p.Is("(") {
		return p.Call(x)
	}
	return x
}

// Select reads a point and the name after it.
func (p *Parser) Select(x ast.Expr) ast.Expr {
	p.Take()
	name := p.Ident()
	return &ast.Selector{Extent: p.Since(x.Span()), X: x, Name: name}
}

// AtBasic reports whether the next token names a basic type or void.
func (p *Parser) AtBasic() bool {
	_, found := p.Basics[p.Text]
	return found && p.Kind == scan.Keyword
}

// Basic reads a basic type or void.
func (p *Parser) Basic() ast.Type {
	if p.Excused() {
		return &ast.NamedType{Extent: ast.Extent{At: p.Here()}}
	}
	if !p.AtBasic() {
		p.Fail(diag.M("expected-type"))
	}
	kind := p.Basics[p.Text]
	return &ast.BasicType{Extent: ast.Extent{At: p.Take()}, Kind: kind}
}

// BasicOrNamed reads a basic type, void, or the name of a type.
func (p *Parser) BasicOrNamed() ast.Type {
	if p.Kind != scan.Name {
		return p.Basic()
	}
	name := p.Ident()
	return &ast.NamedType{Extent: name.Extent, Name: name.Name}
}

// ValueType reads a type other than void.
func (p *Parser) ValueType() ast.Type {
	t := p.Type(p)
	p.NeedValueType(t)
	return t
}

// NeedValueType fails if t is void.
func (p *Parser) NeedValueType(t ast.Type) {
	if basic, ok := t.(*ast.BasicType); ok && basic.Kind == ast.Void {
		p.FailAt(t.Span(), diag.M("expected-type"), diag.M("only-a-result", t.Span().Text()))
	}
}

// Slot reads a parameter's type, which the given keyword may precede as a mark.
func (p *Parser) Slot(keyword string, mark ast.Passing) *ast.Param {
	start, param := p.Here(), new(ast.Param)
	if p.Accept(keyword) {
		param.Passing = mark
	}
	param.Type = p.ValueType()
	param.Extent = p.Since(start)
	return param
}

// Named reads the name of a parameter whose type has been read.
func (p *Parser) Named(param *ast.Param) *ast.Param {
	if p.Is(p.Separator) || p.Is(")") {
		p.Fail(diag.M("expected-name"), diag.M("parameter-form"))
	}
	param.Name = p.Ident()
	param.Extent = p.Since(param.At)
	return param
}

// Span returns the span of a token.
func (p *Parser) Span(t *scan.Token) source.Span { return p.file.Span(t.Start, t.End) }
