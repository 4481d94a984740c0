package grammar

import (
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
)

// pentaExpression reads a chain of conditionals without recursion, since a long one is not nesting.
func pentaExpression(p *parse.Parser) ast.Expr {
	var chain []*ast.Conditional
	x := p.Binary(1)
	var loop parse.Loop
	for p.Is("?") {
		p.Round(&loop)
		choice := &ast.Conditional{Cond: x}
		p.Within("?", ":", func() { choice.Then = p.Expr() })
		chain = append(chain, choice)
		p.Link(len(chain))
		x = p.Binary(1)
	}
	for i := len(chain) - 1; i >= 0; i-- {
		chain[i].Else, chain[i].Extent = x, p.Since(chain[i].Cond.Span())
		x = chain[i]
	}
	return x
}

func pentaOperand(p *parse.Parser) ast.Expr {
	switch {
	case p.Is("-"):
		return p.Prefix(ast.Sub, pentaOperand)
	case p.Is("!") || p.Is("not"):
		return p.Prefix(ast.Not, pentaOperand)
	}
	x := pentaPostfix(p)
	var loop parse.Loop
	for n := 1; p.Is("@"); n++ {
		p.Round(&loop)
		p.Link(n)
		decorate := &ast.Decorate{Func: x, OpAt: p.Take(), Decorator: pentaPostfix(p)}
		decorate.Extent, x = p.Since(x.Span()), decorate
	}
	return x
}

func pentaPostfix(p *parse.Parser) ast.Expr {
	x := pentaPrimary(p)
	var loop parse.Loop
	for n := 1; atPostfix(p); n++ {
		p.Round(&loop)
		switch {
		case p.Is("."):
			x = p.Select(x)
		case p.Is("("):
			x = p.Call(x)
		default:
			x = pentaIndex(p, x)
		}
		p.Link(n)
	}
	return x
}

// atPostfix reports whether a selection, a call or an index comes next.
func atPostfix(p *parse.Parser) bool {
	continues := p.Bracketed || !p.NewLine
	return p.Is(".") || continues && (p.Is("(") || p.Is("["))
}

func pentaIndex(p *parse.Parser, x ast.Expr) ast.Expr {
	var from, to ast.Expr
	isSlice := false
	p.Within("[", "]", func() {
		if !p.Is("..") {
			from = p.Expr()
		}
		if p.Is(":") {
			p.Fail(diag.M("expected-token", "]"), diag.M("write-instead", "xs[a..b]"))
		}
		if isSlice = p.Accept(".."); isSlice && !p.Is("]") {
			to = p.Expr()
		}
	})
	if isSlice {
		return &ast.Slice{Extent: p.Since(x.Span()), X: x, From: from, To: to}
	}
	return &ast.Index{Extent: p.Since(x.Span()), X: x, Index: from}
}

func pentaPrimary(p *parse.Parser) ast.Expr {
	start := p.Here()
	switch {
	case p.Kind == scan.StringHead:
		return parse.Nested(p, pentaInterpolation)
	case p.Is("["):
		elems := parse.List(p, "[", "]", (*parse.Parser).Expr)
		return &ast.ListLit{Extent: p.Since(start), Elems: elems}
	case p.Is("{"):
		entries := parse.List(p, "{", "}", func(p *parse.Parser) ast.MapEntry {
			key := p.Expr()
			p.Expect(":")
			return ast.MapEntry{Key: key, Value: p.Expr()}
		})
		return &ast.MapLit{Extent: p.Since(start), Entries: entries}
	case p.Is("func") && p.Peek(1).Is("."):
		return firedCall(p)
	case p.Is("func"):
		return pentaFuncLit(p)
	case p.AtBasic() && p.Peek(1).Is("("):
		p.Fail(diag.M("expected-expression"), diag.M("write-instead", "x as "+p.Text))
	}
	return p.Primary()
}

func pentaInterpolation(p *parse.Parser) ast.Expr {
	start, text := p.Here(), new(ast.Interpolation)
	for more := true; more && !p.Excused(); {
		more = p.Kind != scan.StringTail
		if part := p.StringPart(); part.Value != "" {
			text.Parts = append(text.Parts, part)
		}
		if more {
			text.Parts = append(text.Parts, p.Expr())
			if p.Kind != scan.StringMiddle && p.Kind != scan.StringTail && !p.Lenient {
				p.Fail(diag.M("expected-token", "}"))
			}
		}
	}
	text.Extent = p.Since(start)
	return text
}

func pentaFuncLit(p *parse.Parser) ast.Expr {
	start, f := p.Take(), new(ast.FuncLit)
	f.Params = parse.List(p, "(", ")", func(p *parse.Parser) *ast.Param {
		param := &ast.Param{Extent: ast.Extent{At: p.Here()}}
		if p.Accept("ref") {
			param.Passing = ast.Mutable
		}
		if p.Kind != scan.Name || p.Peek(1).Kind == scan.Name || p.Peek(1).Is("<") {
			param.Type = p.ValueType()
		}
		return p.Named(param)
	})
	if p.Accept(":") {
		f.Result = pentaType(p)
	}
	if p.Accept("=>") {
		f.Value = parse.Nested(p, pentaExpression)
		p.Runs(f.Value)
	} else {
		f.Body = p.Block()
	}
	f.Extent = p.Since(start)
	return f
}

func atGeneric(p *parse.Parser) bool {
	return p.Kind == scan.Name && (p.Text == "list" || p.Text == "map") && p.Peek(1).Is("<")
}

// atPentaType reports whether a declaration's type comes next.
func atPentaType(p *parse.Parser) bool {
	return p.AtBasic() && !p.Peek(1).Is("(") || p.Is("func") && !p.Peek(1).Is(".") || atGeneric(p) ||
		p.Kind == scan.Name && p.Peek(1).Kind == scan.Name && !p.Peek(1).NewLine
}

func pentaType(p *parse.Parser) ast.Type {
	start := p.Here()
	switch {
	case p.Accept("func"):
		t := &ast.FuncType{Params: parse.List(p, "(", ")", func(p *parse.Parser) *ast.Param { return p.Slot("ref", ast.Mutable) })}
		if p.Accept(":") {
			t.Result = parse.Nested(p, pentaType)
		}
		t.Extent = p.Since(start)
		return t
	case atGeneric(p):
		isMap := p.Take().Text() == "map"
		var key, elem ast.Type
		p.Within("<", ">", func() {
			if isMap {
				key = p.ValueType()
				p.Expect(",")
			}
			elem = p.ValueType()
			p.Accept(",")
		})
		if isMap {
			return &ast.MapType{Extent: p.Since(start), Key: key, Elem: elem}
		}
		return &ast.ListType{Extent: p.Since(start), Elem: elem}
	}
	return p.BasicOrNamed()
}
