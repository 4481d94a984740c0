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
		Keywords:      "int float str string bool null true false func aspect if else while for in return as",
		Symbols:       "+ - * / && || = ( ) [ ] { } , . : ; " + comparisons,
		LineComments:  "#",
		BlockComments: true,
		Numbers:       scan.Numbers{Point: '.', NoLeadingZero: true, Bits: 64},
		Strings:       scan.Strings{Quotes: `"`, Multiline: `"`, Escapes: `nt\"'`},
	},
	Operators: byPrecedence(
		left("||"),
		left("&&"),
		left(comparisons),
		left("+ -"),
		left("* /"),
	),
	BasicTypes:     map[string]ast.Basic{"str": ast.String, "null": ast.Void},
	Statement:      aspectoStatement,
	Operand:        aspectoOperand,
	Type:           (*parse.Parser).BasicType,
	TerminatorRule: parse.OptionalAtLineEnd,
	Increment:      "n = n + 1",
})

func aspectoStatement(p *parse.Parser) ast.Stmt {
	start := p.Here()
	switch {
	case p.At("func") && !p.Peek(1).Is("."):
		return aspectoFunction(p)
	case p.At("aspect"):
		return p.Aspect()
	case p.At("if"):
		return p.If(ifElse)
	case p.At("while"):
		return p.While()
	case p.At("for"):
		return aspectoFor(p)
	case p.At("return"):
		return p.Return(atAspectoOperand)
	case p.AtBasicType() && !p.At("null"):
		t := p.BasicType()
		name := p.Ident()
		return p.Terminate(start, declaration(false, t, name, initialValue(p)))
	}
	return p.Terminate(start, p.AssignOrExpr())
}

func aspectoFor(p *parse.Parser) ast.Stmt {
	start := p.Consume()
	stmt := &ast.ForIn{Names: []*ast.Ident{p.Ident()}}
	p.Expect("in")
	stmt.X = p.Expr()
	p.Accept(";")
	stmt.Body = p.Block()
	stmt.Extent = p.ExtentFrom(start)
	return stmt
}

func aspectoFunction(p *parse.Parser) ast.Stmt {
	start := p.Consume()
	f := &ast.FuncDecl{Name: p.Ident()}
	p.RequireTopLevel(start)
	f.Params = parse.List(p, "(", ")", aspectoParam)
	p.Expect(":", diag.M("write-instead", "func "+f.Name.Name+"(…): null { … }"))
	f.Result = p.BasicType()
	f.Body = p.Block()
	f.Extent = p.ExtentFrom(start)
	return f
}

func aspectoParam(p *parse.Parser) *ast.Param {
	param := unmarkedParamType(p)
	p.Accept(":")
	return p.ParamName(param)
}

func atAspectoOperand(p *parse.Parser) bool {
	return p.AtPrimary() || p.At("-") || p.At("null") || p.At("func")
}

// aspectoOperand reads the casts too, since they bind tighter than a minus.
func aspectoOperand(p *parse.Parser) ast.Expr {
	if p.At("-") {
		return p.Unary(ast.Sub, aspectoOperand)
	}
	x := aspectoPostfix(p)
	var loop parse.Loop
	for n := 1; p.At("as"); n++ {
		p.Checkpoint(&loop)
		x = p.Cast(x, n)
	}
	return x
}

// aspectoPostfix reads a primary with its selections and indexes.
func aspectoPostfix(p *parse.Parser) ast.Expr {
	x := aspectoPrimary(p)
	var loop parse.Loop
	for n := 1; p.At(".") || p.At("["); n++ {
		p.Checkpoint(&loop)
		p.CountLink(n)
		if p.At(".") {
			x = p.Selector(x)
			continue
		}
		var index ast.Expr
		p.InBrackets("[", "]", func() { index = p.Expr() })
		x = &ast.Index{Extent: p.ExtentFrom(x.Span()), X: x, Index: index}
	}
	return x
}

func aspectoPrimary(p *parse.Parser) ast.Expr {
	switch {
	case p.At("null"):
		return &ast.NullLit{Extent: ast.Extent{At: p.Consume()}}
	case p.At("func"):
		return firedCall(p)
	}
	return p.PrimaryOrCall()
}
