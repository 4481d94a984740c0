package grammar

import (
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// Tpj is the syntax of tpj.
var Tpj = cLike(parse.Grammar{
	Name: "tpj",
	Lexicon: &scan.Lexicon{
		Keywords:     "int float bool string void if else while return break continue true false",
		Reserved:     "for switch case default class struct public private protected new cout EOF",
		Symbols:      "+ - * / ! && || = ( ) { } , ; " + comparisons,
		LineComments: "//", BlockComments: true,
		Numbers: scan.Numbers{Point: '.', BarePoint: true, Bits: 64},
		Strings: scan.Strings{Quotes: `"'`, Multiline: "'"},
	},
	Operators: precedence(row{words: "||"}, row{words: "&&"}, row{words: comparisons}, row{words: "+ -"}, row{words: "* /"}),
	Statement: tpjStatement, Operand: tpjOperand, Type: (*parse.Parser).Basic,
	Increment: "n = n + 1",
	Slips: map[string]diag.Message{
		"if": diag.M("no-else-if"), "for": diag.M("loop-with", "while"), "%": diag.M("no-remainder"),
		"cout": diag.M("print-with", "printINT(…), printSTRING(…)"), "#": diag.M("comment-with", "//"),
	},
})

func tpjStatement(p *parse.Parser) ast.Stmt {
	start := p.Here()
	switch {
	case p.Is("if"):
		return p.If((*parse.Parser).Condition, nil, "else")
	case p.Is("while"):
		return p.While()
	case p.Is("return"):
		return p.Return(nil)
	case p.Is("break") || p.Is("continue"):
		return jump(p)
	case p.AtBasic():
		return tpjDeclaration(p, start)
	}
	return p.End(start, p.NameAssignOrExpr())
}

func tpjDeclaration(p *parse.Parser, start source.Span) ast.Stmt {
	t, name := p.Basic(), p.Ident()
	if p.Is("(") {
		p.NeedTop(start)
		return p.Function(t, name, func(p *parse.Parser) *ast.Param { return p.Named(p.Slot("", ast.Unmarked)) })
	}
	if p.Kind == scan.End && t.(*ast.BasicType).Kind == ast.Void {
		p.Expect("(")
	}
	p.NeedValueType(t)
	decl := declaration(false, t, name, initialValue(p))
	var loop parse.Loop
	for p.Accept(",") {
		p.Round(&loop)
		if p.AtBasic() {
			t = p.ValueType()
		}
		decl.Vars = append(decl.Vars, &ast.Declarator{Type: t, Name: p.Ident(), Value: initialValue(p)})
	}
	return p.End(start, decl)
}

func tpjOperand(p *parse.Parser) ast.Expr {
	switch {
	case p.Is("+") || p.Is("-"):
		return p.Prefix(meanings[p.Text], tpjOperand)
	case p.Is("!"):
		return p.Prefix(ast.Not, func(p *parse.Parser) ast.Expr { return p.Binary(p.Operators["=="].Level) })
	}
	return p.NameOrCall()
}
