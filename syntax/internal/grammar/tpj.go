package grammar

import (
	"penta/syntax/ast"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
)

// Tpj is the syntax of tpj.
var Tpj = cLike(parse.Grammar{
	Name: "tpj",
	Lexicon: &scan.Lexicon{
		Keywords:      "int float bool string void if else while return break continue true false",
		Reserved:      "for switch case default class struct public private protected new cout EOF",
		Symbols:       "+ - * / ! && || = ( ) { } , ; " + comparisons,
		LineComments:  "//",
		BlockComments: true,
		Numbers:       scan.Numbers{Point: '.', BarePoint: true, Bits: 64},
		Strings:       scan.Strings{Quotes: `"'`, Multiline: "'"},
	},
	Operators: byPrecedence(
		left("||"),
		left("&&"),
		left(comparisons),
		left("+ -"),
		left("* /"),
	),
	Statement: tpjStatement,
	Operand:   tpjOperand,
	Type:      (*parse.Parser).BasicType,
	Increment: "n = n + 1",
})

func tpjStatement(p *parse.Parser) ast.Stmt {
	start := p.Here()
	switch {
	case p.At("if"):
		return p.If(ifElse)
	case p.At("while"):
		return p.While()
	case p.At("return"):
		return p.Return(nil)
	case p.At("break"), p.At("continue"):
		return breakOrContinue(p)
	case p.AtBasicType():
		return tpjDeclaration(p)
	}
	return p.Terminate(start, p.NameAssignOrExpr())
}

// tpjDeclaration reads variables or a function, which start alike.
func tpjDeclaration(p *parse.Parser) ast.Stmt {
	start := p.Here()
	t := p.BasicType()
	name := p.Ident()
	if p.At("(") {
		p.RequireTopLevel(start)
		return p.Function(t, name, tpjParam)
	}
	if p.AtEOF() && parse.IsBasic(t, ast.Void) {
		p.Expect("(") // it may come on the next line, so the text is only incomplete
	}

	p.RequireValueType(t)
	decl := declaration(false, t, name, initialValue(p))
	var loop parse.Loop
	for p.Accept(",") {
		p.Checkpoint(&loop)
		if p.AtBasicType() {
			t = p.ValueType() // which also serves the names after this one
		}
		name := p.Ident()
		decl.Vars = append(decl.Vars, &ast.Declarator{Type: t, Name: name, Value: initialValue(p)})
	}
	return p.Terminate(start, decl)
}

func tpjParam(p *parse.Parser) *ast.Param { return p.ParamName(unmarkedParamType(p)) }

func tpjOperand(p *parse.Parser) ast.Expr {
	switch {
	case p.At("+"), p.At("-"):
		return p.Unary(operators[p.Tok.Text], tpjOperand)
	case p.At("!"):
		return p.Unary(ast.Not, tpjComparison) // so !a == b is !(a == b)
	}
	return p.PrimaryOrCall()
}

func tpjComparison(p *parse.Parser) ast.Expr { return p.Binary(p.Grammar.Operators["=="].Precedence) }
