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
		Keywords: "and as bool default else false float if int match or return string struct true " +
			"var variant void while",
		Symbols:       "+ - * / % ! = -> ( ) { } , ; . " + comparisons,
		LineComments:  "//",
		BlockComments: true,
		Numbers:       scan.Numbers{Point: '.', NoLeadingZero: true, Bits: 64},
		Strings:       scan.Strings{Quotes: `"`, Escapes: "n", AnyEscape: true},
	},
	Operators: byPrecedence(
		left("and"), // looser than or, as the language has it
		left("or"),
		nonAssociative(comparisons),
		left("+ - as"),
		left("* / %"),
	),
	Statement:      studStatement,
	Operand:        studOperand,
	Type:           (*parse.Parser).BasicOrNamedType,
	TerminatorRule: parse.WarnedAtLineEnd,
	Braceless:      true,
	Increment:      "n = n + 1",
})

func studStatement(p *parse.Parser) ast.Stmt {
	start := p.Here()
	switch {
	case p.At("{"):
		return p.Block()
	case p.At("if"):
		return p.If(ifElseIf)
	case p.At("while"):
		return p.While()
	case p.At("match"):
		return p.Match(true)
	case p.At("struct"):
		return studStruct(p)
	case p.At("variant"):
		return p.Variant()
	case p.At("return"):
		return p.Return(atStudOperand)
	case p.At("var"), p.AtBasicType(), p.AtName() && p.Peek(1).Kind == scan.Name:
		return studDeclaration(p)
	case atForeignFor(p):
		p.Fail(diag.M("expected-statement"), diag.M("loop-with", "while"))
	}
	return p.Terminate(start, p.NameAssignOrExpr())
}

// atForeignFor tells a loop such as `for (int i = …` from a call of a function named for.
func atForeignFor(p *parse.Parser) bool {
	if !p.Tok.IsName("for") || !p.Peek(1).Is("(") {
		return false
	}
	first := p.Peek(2)
	return first.Kind == scan.Keyword && !first.Is("true") && !first.Is("false")
}

func studStruct(p *parse.Parser) ast.Stmt {
	decl := p.Struct()
	initial, _ := utf8.DecodeRuneInString(decl.Name.Name)
	if !unicode.IsUpper(initial) {
		p.FailAt(decl.Name.At, diag.M("struct-name-case"))
	}
	return decl
}

// studDeclaration reads a variable or a function, which start alike.
func studDeclaration(p *parse.Parser) ast.Stmt {
	start := p.Here()
	mutable := p.Accept("var")
	t := p.BasicOrNamedType()
	if mutable && p.At("=") {
		// In `var x = 1`, the name was read as the type.
		p.Fail(diag.M("expected-name"), diag.M("write-instead", "var int "+t.Span().Text()+" = …"))
	}
	name := p.Ident()
	if !mutable && p.At("(") {
		p.RequireTopLevel(start)
		return p.Function(t, name, studParam)
	}
	if p.Lacks("=") {
		p.Fail(diag.M("expected-token", "="), diag.M("needs-initial-value"))
	}
	p.RequireValueType(t)
	return p.Terminate(start, declaration(!mutable, t, name, initialValue(p)))
}

func studParam(p *parse.Parser) *ast.Param { return p.ParamName(p.ParamType("var", ast.Mutable)) }

func atStudOperand(p *parse.Parser) bool { return p.AtPrimary() || p.At("-") || p.At("!") }

func studOperand(p *parse.Parser) ast.Expr {
	switch {
	case p.At("-"):
		return p.Unary(ast.Sub, studOperand)
	case p.At("!"):
		return p.Unary(ast.Not, studOperand)
	}
	x := p.PrimaryOrCall()
	var loop parse.Loop
	for n := 1; p.At("."); n++ {
		p.Checkpoint(&loop)
		p.CountLink(n)
		x = p.Selector(x)
	}
	return x
}
