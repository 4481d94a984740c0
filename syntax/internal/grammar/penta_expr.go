package grammar

import (
	"slices"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
)

// pentaExpression reads a chain of conditionals without recursion, since a long one is not nesting.
func pentaExpression(p *parse.Parser) ast.Expr {
	var chain []*ast.Conditional
	x := p.Binary(parse.LowestPrecedence)
	var loop parse.Loop
	for p.At("?") {
		p.Checkpoint(&loop)
		conditional := &ast.Conditional{Cond: x}
		p.InBrackets("?", ":", func() { conditional.Then = p.Expr() })
		chain = append(chain, conditional)
		p.CountLink(len(chain))
		x = p.Binary(parse.LowestPrecedence)
	}
	// Each is the else of the one before it.
	for _, conditional := range slices.Backward(chain) {
		conditional.Else = x
		conditional.Extent = p.ExtentFrom(conditional.Cond.Span())
		x = conditional
	}
	return x
}

func pentaOperand(p *parse.Parser) ast.Expr {
	switch {
	case p.At("-"):
		return p.Unary(ast.Sub, pentaOperand)
	case p.At("!"), p.At("not"):
		return p.Unary(ast.Not, pentaOperand)
	}
	x := pentaPostfix(p)
	var loop parse.Loop
	for n := 1; p.At("@"); n++ {
		p.Checkpoint(&loop)
		p.CountLink(n)
		opAt := p.Consume()
		decorator := pentaPostfix(p)
		x = &ast.Decorate{Extent: p.ExtentFrom(x.Span()), Func: x, OpAt: opAt, Decorator: decorator}
	}
	return x
}

// pentaPostfix reads a primary with its selections, calls and indexes.
func pentaPostfix(p *parse.Parser) ast.Expr {
	x := pentaPrimary(p)
	var loop parse.Loop
	for n := 1; atPostfix(p); n++ {
		p.Checkpoint(&loop)
		switch {
		case p.At("."):
			x = p.Selector(x)
		case p.At("("):
			x = p.Call(x)
		default:
			x = pentaIndexOrSlice(p, x)
		}
		p.CountLink(n)
	}
	return x
}

// atPostfix reports whether a selection, a call or an index comes next.
func atPostfix(p *parse.Parser) bool {
	if p.At("(") || p.At("[") {
		return p.Bracketed || !p.Tok.NewLine // on a new line, these start a statement
	}
	return p.At(".")
}

func pentaIndexOrSlice(p *parse.Parser, x ast.Expr) ast.Expr {
	var from, to ast.Expr
	isSlice := false
	p.InBrackets("[", "]", func() {
		if !p.At("..") {
			from = p.Expr()
		}
		if p.At(":") {
			p.Fail(diag.M("expected-token", "]"), diag.M("write-instead", "xs[a..b]"))
		}
		isSlice = p.Accept("..")
		if isSlice && !p.At("]") {
			to = p.Expr()
		}
	})
	if isSlice {
		return &ast.Slice{Extent: p.ExtentFrom(x.Span()), X: x, From: from, To: to}
	}
	return &ast.Index{Extent: p.ExtentFrom(x.Span()), X: x, Index: from}
}

func pentaPrimary(p *parse.Parser) ast.Expr {
	start := p.Here()
	switch {
	case p.Tok.Kind == scan.StringHead:
		return parse.Nested(p, pentaInterpolation)
	case p.At("["):
		elems := parse.List(p, "[", "]", (*parse.Parser).Expr)
		return &ast.ListLit{Extent: p.ExtentFrom(start), Elems: elems}
	case p.At("{"):
		entries := parse.List(p, "{", "}", pentaMapEntry)
		return &ast.MapLit{Extent: p.ExtentFrom(start), Entries: entries}
	case p.At("func") && p.Peek(1).Is("."):
		return firedCall(p)
	case p.At("func"):
		return pentaFuncLit(p)
	case p.AtBasicType() && p.Peek(1).Is("("):
		// A conversion as other languages write it: int(x).
		p.Fail(diag.M("expected-expression"), diag.M("write-instead", "x as "+p.Tok.Text))
	}
	return p.Primary()
}

func pentaMapEntry(p *parse.Parser) ast.MapEntry {
	key := p.Expr()
	p.Expect(":")
	return ast.MapEntry{Key: key, Value: p.Expr()}
}

// pentaInterpolation reads a string with ${…} in it, from its head to its tail.
func pentaInterpolation(p *parse.Parser) ast.Expr {
	start := p.Here()
	var parts []ast.Expr
	for !p.AtDraftEnd() {
		isTail := p.Tok.Kind == scan.StringTail
		text := p.StringLit()
		if text.Value != "" {
			parts = append(parts, text)
		}
		if isTail {
			break
		}
		parts = append(parts, p.Expr())
		if !p.Tok.Kind.ResumesString() && !p.Options.Draft {
			p.Fail(diag.M("expected-token", "}"))
		}
	}
	return &ast.Interpolation{Extent: p.ExtentFrom(start), Parts: parts}
}

func pentaFuncLit(p *parse.Parser) ast.Expr {
	start := p.Consume()
	f := new(ast.FuncLit)
	f.Params = parse.List(p, "(", ")", pentaFuncLitParam)
	if p.Accept(":") {
		f.Result = pentaType(p)
	}
	if p.Accept("=>") {
		f.Value = parse.Nested(p, pentaExpression)
		p.NoteCodeAt(f.Value)
	} else {
		f.Body = p.Block()
	}
	f.Extent = p.ExtentFrom(start)
	return f
}

// pentaFuncLitParam reads a parameter whose type may be left out.
func pentaFuncLitParam(p *parse.Parser) *ast.Param {
	param := &ast.Param{Extent: ast.Extent{At: p.Here()}}
	if p.Accept("ref") {
		param.Passing = ast.Mutable
	}
	isBareName := p.AtName() && p.Peek(1).Kind != scan.Name && !p.Peek(1).Is("<")
	if !isBareName {
		param.Type = p.ValueType()
	}
	return p.ParamName(param)
}
