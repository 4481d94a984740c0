package parse

import (
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/scan"
)

// AtBasicType reports whether the next token names a basic type or void.
func (p *Parser) AtBasicType() bool {
	if p.Tok.Kind != scan.Keyword {
		return false
	}
	_, ok := p.Grammar.BasicTypes[p.Tok.Text]
	return ok
}

// BasicType reads a basic type or void. At the end of a draft, it gives a type with an empty name.
func (p *Parser) BasicType() ast.Type {
	if p.AtDraftEnd() {
		return &ast.NamedType{Extent: ast.Extent{At: p.Here()}}
	}
	if !p.AtBasicType() {
		p.Fail(diag.M("expected-type"))
	}
	t := &ast.BasicType{Kind: p.Grammar.BasicTypes[p.Tok.Text]}
	t.At = p.Consume()
	return t
}

// BasicOrNamedType reads a basic type, void, or the name of a type.
func (p *Parser) BasicOrNamedType() ast.Type {
	if !p.AtName() {
		return p.BasicType()
	}
	name := p.Ident()
	return &ast.NamedType{Extent: name.Extent, Name: name.Name}
}

// ValueType reads a type other than void.
func (p *Parser) ValueType() ast.Type {
	t := p.Grammar.Type(p)
	p.RequireValueType(t)
	return t
}

// RequireValueType fails if t is void.
func (p *Parser) RequireValueType(t ast.Type) {
	if IsBasic(t, ast.Void) {
		p.FailAt(t.Span(), diag.M("expected-type"), diag.M("only-a-result", t.Span().Text()))
	}
}

// IsBasic reports whether t is the given basic type.
func IsBasic(t ast.Type, kind ast.Basic) bool {
	basic, ok := t.(*ast.BasicType)
	return ok && basic.Kind == kind
}

// ParamType reads a parameter up to its name. The keyword, if it comes first, marks how it is passed.
func (p *Parser) ParamType(keyword string, passing ast.Passing) *ast.Param {
	start := p.Here()
	param := new(ast.Param)
	if p.Accept(keyword) {
		param.Passing = passing
	}
	param.Type = p.ValueType()
	param.Extent = p.ExtentFrom(start)
	return param
}

// ParamName reads the name of a parameter whose type has been read, and returns the parameter.
func (p *Parser) ParamName(param *ast.Param) *ast.Param {
	if p.At(p.Grammar.Separator) || p.At(")") {
		p.Fail(diag.M("expected-name"), diag.M("parameter-form"))
	}
	param.Name = p.Ident()
	param.Extent = p.ExtentFrom(param.At)
	return param
}
