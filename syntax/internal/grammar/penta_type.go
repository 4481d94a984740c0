package grammar

import (
	"penta/syntax/ast"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
)

// atPentaType reports whether a declaration's type comes next, and not an expression.
func atPentaType(p *parse.Parser) bool {
	switch {
	case p.AtBasicType():
		return !p.Peek(1).Is("(") // else it is a mistaken conversion
	case p.At("func"):
		return !p.Peek(1).Is(".") // else it is the call that fired an aspect
	case atCollectionType(p):
		return true
	}
	// The name of a type, then that of a variable.
	return p.AtName() && p.Peek(1).Kind == scan.Name && !p.Peek(1).NewLine
}

// atCollectionType reports whether list< or map< comes next. The two words are no keywords.
func atCollectionType(p *parse.Parser) bool {
	return (p.Tok.IsName("list") || p.Tok.IsName("map")) && p.Peek(1).Is("<")
}

func pentaType(p *parse.Parser) ast.Type {
	switch {
	case p.At("func"):
		return pentaFuncType(p)
	case atCollectionType(p):
		return pentaCollectionType(p)
	}
	return p.BasicOrNamedType()
}

func pentaFuncType(p *parse.Parser) ast.Type {
	start := p.Consume()
	t := new(ast.FuncType)
	t.Params = parse.List(p, "(", ")", pentaParamType)
	if p.Accept(":") {
		t.Result = parse.Nested(p, pentaType)
	}
	t.Extent = p.ExtentFrom(start)
	return t
}

func pentaParamType(p *parse.Parser) *ast.Param { return p.ParamType("ref", ast.Mutable) }

func pentaCollectionType(p *parse.Parser) ast.Type {
	isMap := p.Tok.IsName("map")
	start := p.Consume()
	var key, elem ast.Type
	p.InBrackets("<", ">", func() {
		if isMap {
			key = p.ValueType()
			p.Expect(",")
		}
		elem = p.ValueType()
		p.Accept(",")
	})
	if isMap {
		return &ast.MapType{Extent: p.ExtentFrom(start), Key: key, Elem: elem}
	}
	return &ast.ListType{Extent: p.ExtentFrom(start), Elem: elem}
}
