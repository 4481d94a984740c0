package grammar

import (
	"unicode"
	"unicode/utf8"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
)

// Stud is the syntax of stud.
var Stud = cLike(parse.Grammar{
	Name: "stud",
	Lexicon: &scan.Lexicon{
		Keywords:     "and as bool default else false float if int match or return string struct true var variant void while",
		Symbols:      "+ - * / % ! = -> ( ) { } , ; . " + comparisons,
		LineComments: "//", BlockComments: true,
		Numbers: scan.Numbers{Point: '.', NoLeadingZero: true, Bits: 64},
		Strings: scan.Strings{Quotes: `"`, Escapes: "n", AnyEscape: true},
	},
	Operators: precedence(row{words: "and"}, row{words: "or"}, row{comparisons, true}, row{words: "+ - as"}, row{words: "* / %"}),
	Statement: studStatement, Operand: studOperand, Type: (*parse.Parser).BasicOrNamed,
	Omission: parse.AtLineEndWarned, Braceless: true, Increment: "n = n + 1",
	Slips: map[string]diag.Message{
		"&": diag.M("write-instead", "and"), "|": diag.M("write-instead", "or"),
		"'": diag.M("double-quotes"), "#": diag.M("comment-with", "//"),
	},
})

func studStatement(p *parse.Parser) ast.Stmt {
	start := p.Here()
	switch {
	case p.Is("{"):
		return p.Block()
	case p.Is("if"):
		return p.If((*parse.Parser).Condition, (*parse.Parser).ElseIf, "else")
	case p.Is("while"):
		return p.While()
	case p.Is("match"):
		return p.Match(true)
	case p.Is("struct"):
		decl := p.Struct()
		if first, _ := utf8.DecodeRuneInString(decl.Name.Name); !unicode.IsUpper(first) {
			p.FailAt(decl.Name.At, diag.M("struct-name-case"))
		}
		return decl
	case p.Is("variant"):
		return p.Variant()
	case p.Is("return"):
		return p.Return(func(p *parse.Parser) bool { return p.AtPrimary() || p.Is("-") || p.Is("!") })
	case p.Is("var") || p.AtBasic() || p.Kind == scan.Name && p.Peek(1).Kind == scan.Name:
		return studDeclaration(p)
	case p.Kind == scan.Name && p.Text == "for" && p.Peek(1).Is("(") && p.Peek(2).Kind == scan.Keyword && !p.Peek(2).Is("true") && !p.Peek(2).Is("false"):
		p.Fail(diag.M("expected-statement"), diag.M("loop-with", "while"))
	}
	return p.End(start, p.NameAssignOrExpr())
}

func studDeclaration(p *parse.Parser) ast.Stmt {
	start := p.Here()
	mutable := p.Accept("var")
	t := p.BasicOrNamed()
	if mutable && p.Is("=") {
		p.Fail(diag.M("expected-name"), diag.M("write-instead", "var int "+t.Span().Text()+" = …"))
	}
	name := p.Ident()
	if !mutable && p.Is("(") {
		p.NeedTop(start)
		return p.Function(t, name, func(p *parse.Parser) *ast.Param { return p.Named(p.Slot("var", ast.Mutable)) })
	}
	if !p.Is("=") && !p.Excused() {
		p.Fail(diag.M("expected-token", "="), diag.M("needs-initial-value"))
	}
	p.NeedValueType(t)
	return p.End(start, declaration(!mutable, t, name, initialValue(p)))
}

func studOperand(p *parse.Parser) ast.Expr {
	switch {
	case p.Is("-"):
		return p.Prefix(ast.Sub, studOperand)
	case p.Is("!"):
		return p.Prefix(ast.Not, studOperand)
	}
	x := p.NameOrCall()
	var loop parse.Loop
	for n := 1; p.Is("."); n++ {
		p.Round(&loop)
		p.Link(n)
		x = p.Select(x)
	}
	return x
}
