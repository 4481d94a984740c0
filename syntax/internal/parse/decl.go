package parse

import (
	"slices"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/scan"
)

// Function reads the parameters and body of a function whose result type and name have been read.
func (p *Parser) Function(result ast.Type, name *ast.Ident, param func(*Parser) *ast.Param) ast.Stmt {
	f := &ast.FuncDecl{Name: name, Result: result}
	f.Params = List(p, "(", ")", param)
	f.Body = p.Block()
	f.Extent = p.ExtentFrom(result.Span())
	return f
}

// Struct reads a struct's definition.
func (p *Parser) Struct() *ast.StructDecl {
	p.RequireTopLevel(p.Here())
	start := p.Consume()
	decl := &ast.StructDecl{Name: p.Ident()}
	p.inBraces(func() {
		t := p.ValueType()
		name := p.Ident()
		decl.Fields = append(decl.Fields, ast.Field{Type: t, Name: name})
		p.endField()
	})
	decl.Extent = p.ExtentFrom(start)
	return decl
}

// endField reads what parts a field from the next. A line break does too, by the rule for terminators.
func (p *Parser) endField() {
	switch {
	case p.At(","), p.At(";"):
		p.Consume()
	case p.At(p.Grammar.Close), p.AtEOF():
		// It was the last.
	case !p.Tok.NewLine:
		p.Fail(diag.M("expected-token", ","))
	case p.Grammar.TerminatorRule == WarnedAtLineEnd:
		p.warnOfTerminator()
	}
}

// Variant reads a variant's definition.
func (p *Parser) Variant() ast.Stmt {
	p.RequireTopLevel(p.Here())
	start := p.Consume()
	name := p.Ident()
	members := List(p, "{", "}", (*Parser).ValueType)
	if len(members) == 0 {
		p.FailAt(name.At, diag.M("empty-variant"))
	}
	return &ast.VariantDecl{Extent: p.ExtentFrom(start), Name: name, Members: members}
}

// Aspect reads an aspect's definition:
//
//	aspect NAME: on [func] start|call|end like PATTERN[:] BLOCK
func (p *Parser) Aspect() ast.Stmt {
	p.RequireTopLevel(p.Here())
	start := p.Consume()
	decl := &ast.AspectDecl{Name: p.Ident()}
	p.Expect(":", diag.M("aspect-form"))
	p.aspectWord("on")
	p.Accept("func")
	decl.OnEnd = p.Tok.IsName("end")
	p.aspectWord("start", "call", "end")
	p.aspectWord("like")
	if p.Tok.Kind != scan.String && !p.AtName() && !p.AtDraftEnd() {
		p.Fail(diag.M("expected-token", `"`), diag.M("aspect-form"))
	}
	decl.Pattern = p.StringLit()
	p.Accept(":")
	decl.Body = p.Block()
	decl.Extent = p.ExtentFrom(start)
	return decl
}

// aspectWord consumes one of some names that are keywords only in an aspect's head. An error names the first.
func (p *Parser) aspectWord(names ...string) {
	if !slices.ContainsFunc(names, p.Tok.IsName) && !p.AtDraftEnd() {
		p.Fail(diag.M("expected-token", names[0]), diag.M("aspect-form"))
	}
	p.Consume()
}
