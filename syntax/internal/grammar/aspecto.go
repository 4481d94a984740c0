package grammar

import (
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
)

// Aspecto is the syntax of aspecto.
var Aspecto = cLike(parse.Grammar{
	Name: "aspecto",
	Lexicon: &scan.Lexicon{
		Keywords:     "int float str string bool null true false func aspect if else while for in return as",
		Symbols:      "+ - * / && || = ( ) [ ] { } , . : ; " + comparisons,
		LineComments: "#", BlockComments: true,
		Numbers: scan.Numbers{Point: '.', NoLeadingZero: true, Bits: 64},
		Strings: scan.Strings{Quotes: `"`, Multiline: `"`, Escapes: `nt\"'`},
	},
	Operators: precedence(row{words: "||"}, row{words: "&&"}, row{words: comparisons}, row{words: "+ -"}, row{words: "* /"}),
	Basics:    map[string]ast.Basic{"str": ast.String, "null": ast.Void},
	Statement: aspectoStatement, Operand: aspectoOperand, Type: (*parse.Parser).Basic,
	Omission: parse.AtLineEnd, Increment: "n = n + 1",
	Slips: map[string]diag.Message{
		"if": diag.M("no-else-if"), "!": diag.M("write-instead", "-"), "%": diag.M("no-remainder"),
		"'": diag.M("double-quotes"), "/": diag.M("comment-with", "#"),
	},
})

func aspectoStatement(p *parse.Parser) ast.Stmt {
	start := p.Here()
	switch {
	case p.Is("func") && !p.Peek(1).Is("."):
		return aspectoFunction(p)
	case p.Is("aspect"):
		return p.Aspect()
	case p.Is("if"):
		return p.If((*parse.Parser).Condition, nil, "else")
	case p.Is("while"):
		return p.While()
	case p.Accept("for"):
		loop := &ast.ForIn{Names: []*ast.Ident{p.Ident()}}
		p.Expect("in")
		loop.X = p.Expr()
		p.Accept(";")
		loop.Body = p.Block()
		loop.Extent = p.Since(start)
		return loop
	case p.Is("return"):
		return p.Return(func(p *parse.Parser) bool { return p.AtPrimary() || p.Is("-") || p.Is("null") || p.Is("func") })
	case p.AtBasic() && !p.Is("null"):
		return p.End(start, declaration(false, p.Basic(), p.Ident(), initialValue(p)))
	}
	return p.End(start, p.AssignOrExpr())
}

func aspectoFunction(p *parse.Parser) ast.Stmt {
	start := p.Take()
	f := &ast.FuncDecl{Name: p.Ident()}
	p.NeedTop(start)
	f.Params = parse.List(p, "(", ")", func(p *parse.Parser) *ast.Param {
		param := p.Slot("", ast.Unmarked)
		p.Accept(":")
		return p.Named(param)
	})
	if !p.Accept(":") && !p.Excused() {
		p.Fail(diag.M("expected-token", ":"), diag.M("write-instead", "func "+f.Name.Name+"(…): null { … }"))
	}
	f.Result, f.Body = p.Basic(), p.Block()
	f.Extent = p.Since(start)
	return f
}

func aspectoOperand(p *parse.Parser) ast.Expr {
	var x ast.Expr
	switch {
	case p.Is("-"):
		return p.Prefix(ast.Sub, aspectoOperand)
	case p.Is("null"):
		x = &ast.NullLit{Extent: ast.Extent{At: p.Take()}}
	case p.Is("func"):
		x = firedCall(p)
	default:
		x = p.NameOrCall()
	}
	var selections parse.Loop
	for n := 1; p.Is(".") || p.Is("["); n++ {
		p.Round(&selections)
		if p.Link(n); p.Is(".") {
			x = p.Select(x)
			continue
		}
		index := &ast.Index{X: x}
		p.Within("[", "]", func() { index.Index = p.Expr() })
		index.Extent, x = p.Since(x.Span()), index
	}
	var casts parse.Loop
	for n := 1; p.Is("as"); n++ {
		p.Round(&casts)
		x = p.Cast(x, n)
	}
	return x
}

// firedCall reads the `func` that, before a point, means the call that fired an aspect.
func firedCall(p *parse.Parser) ast.Expr {
	x := &ast.Ident{Extent: ast.Extent{At: p.Take()}, Name: "func"}
	if !p.Is(".") {
		p.Expect(".")
	}
	return x
}
