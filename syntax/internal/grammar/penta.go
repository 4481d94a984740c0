package grammar

import (
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
)

// Penta is the syntax of penta. Its expressions are in penta_expr.go, and its types in penta_type.go.
var Penta = cLike(parse.Grammar{
	Name: "penta",
	Lexicon: &scan.Lexicon{
		Keywords: "int float bool string void var const ref func struct variant match default if else while " +
			"for in break continue return true false and or not as",
		Symbols:       "+ - * / % ! && || = += -= *= /= %= ++ -- -> => ? : @ . .. ( ) [ ] { } , ; " + comparisons,
		LineComments:  "// #",
		BlockComments: true,
		Numbers:       scan.Numbers{Point: '.', Extended: true, Bits: 64},
		Strings:       scan.Strings{Quotes: `"`, Escapes: `ntr\"$u`, Interpolation: true},
	},
	Operators: byPrecedence(
		left("|| or"),
		left("&& and"),
		left("== !="),
		nonAssociative("< <= > >="),
		left("+ -"),
		left("* / %"),
		left("as"),
	),
	Statement:         pentaStatement,
	Expression:        pentaExpression,
	Operand:           pentaOperand,
	Type:              pentaType,
	Import:            "import",
	TerminatorRule:    parse.OptionalAtLineEnd,
	Braceless:         true,
	TrailingSeparator: true,
	Hints: map[string]diag.Message{
		"++":   diag.M("step-is-a-statement"),
		"--":   diag.M("step-is-a-statement"),
		"else": diag.M("else-without-if"),
	},
})

func pentaStatement(p *parse.Parser) ast.Stmt {
	start := p.Here()
	switch {
	case p.At(";"):
		p.Consume()
		return nil
	case p.Options.Entry && p.AtTopLevel() && (atMapLit(p) || atFuncLit(p)):
		// In a file these tokens could only be a mistake; at the prompt they are a value to show.
		return p.Terminate(start, &ast.ExprStmt{X: p.Expr()})
	case p.At("{"):
		return p.Block()
	case p.At("if"):
		return p.If(ifElseIf)
	case p.At("while"):
		return p.While()
	case p.At("for"):
		return pentaFor(p)
	case p.At("match"):
		return p.Match(false)
	case p.At("struct"):
		return p.Struct()
	case p.At("variant"):
		return p.Variant()
	case p.At("return"):
		return p.Return(func(p *parse.Parser) bool { return !p.AtLineEnd() })
	case p.At("break"), p.At("continue"):
		return breakOrContinue(p)
	case atSoftKeyword(p, "repeat") && p.Peek(1).Is("("):
		return pentaRepeat(p)
	case atSoftKeyword(p, "aspect") && p.Peek(1).Kind == scan.Name:
		return p.Aspect()
	case atSoftKeyword(p, p.Grammar.Import) && p.Peek(1).Kind == scan.String:
		return pentaImport(p)
	}
	stmt := pentaSimpleStatement(p)
	if _, isFunction := stmt.(*ast.FuncDecl); isFunction {
		return stmt
	}
	return p.Terminate(start, stmt)
}

// atSoftKeyword reports whether the given name comes next, with more on its line.
// Such a name is a keyword only where it starts its own statement.
func atSoftKeyword(p *parse.Parser, name string) bool {
	return p.Tok.IsName(name) && !p.Peek(1).NewLine
}

// atMapLit tells a map literal from a block, if its first key is one token.
func atMapLit(p *parse.Parser) bool {
	return p.At("{") && p.Peek(1).Kind != scan.EOF && p.Peek(2).Is(":")
}

// atFuncLit tells a function literal from a function type, by what follows the parameters.
func atFuncLit(p *parse.Parser) bool {
	if !p.At("func") || !p.Peek(1).Is("(") {
		return false
	}
	n := 2
	for depth := 1; depth > 0 && p.Peek(n).Kind != scan.EOF; n++ {
		switch {
		case p.Peek(n).Is("("):
			depth++
		case p.Peek(n).Is(")"):
			depth--
		}
	}
	if p.Peek(n).Is(":") {
		n += 2 // the colon, and a result type of one word
	}
	return p.Peek(n).Is("=>") || p.Peek(n).Is("{")
}

func pentaRepeat(p *parse.Parser) ast.Stmt {
	start := p.Consume()
	count := p.Condition()
	body := p.Body()
	return &ast.Repeat{Extent: p.ExtentFrom(start), Count: count, Body: body}
}

func pentaImport(p *parse.Parser) ast.Stmt {
	start := p.Consume()
	p.RequireTopLevel(start)
	return p.Terminate(start, &ast.Import{Path: p.StringLit()})
}

// pentaSimpleStatement reads a function, or a statement that could stand in the head of a for.
// It leaves the terminator.
func pentaSimpleStatement(p *parse.Parser) ast.Stmt {
	if p.At("var") || p.At("const") || atPentaType(p) {
		return pentaDeclaration(p)
	}
	stmt := p.AssignOrExpr()
	simple, isExpr := stmt.(*ast.ExprStmt)
	if !isExpr || p.Tok.Kind != scan.Symbol {
		return stmt
	}
	op := operators[p.Tok.Text[:1]]
	switch p.Tok.Text {
	case "+=", "-=", "*=", "/=", "%=":
		opAt := p.Consume()
		return &ast.Assign{Target: simple.X, Op: op, OpAt: opAt, Value: p.Expr()}
	case "++", "--":
		if !p.Tok.NewLine {
			return &ast.Assign{Target: simple.X, Op: op, OpAt: p.Consume()}
		}
	}
	return stmt
}

// pentaDeclaration reads variables or a function, which start alike.
func pentaDeclaration(p *parse.Parser) ast.Stmt {
	decl := &ast.VarDecl{Constant: p.At("const")}
	hasKeyword := p.Accept("var") || p.Accept("const")
	if p.At("func") && p.Peek(1).Kind == scan.Name {
		p.Fail(diag.M("expected-type"), diag.M("function-form", p.Peek(1).Text))
	}
	var t ast.Type
	if atPentaType(p) {
		t = pentaType(p)
	}
	name := p.Ident()
	if !hasKeyword && p.At("(") && !p.Bracketed && !p.Tok.NewLine {
		return p.Function(t, name, func(p *parse.Parser) *ast.Param { return p.ParamName(pentaParamType(p)) })
	}

	p.RequireValueType(t)
	var loop parse.Loop
	for {
		p.Checkpoint(&loop)
		decl.Vars = append(decl.Vars, &ast.Declarator{Name: name, Type: t, Value: initialValue(p)})
		if !p.Accept(",") {
			return decl
		}
		name = p.Ident()
	}
}

func pentaFor(p *parse.Parser) ast.Stmt {
	start := p.Consume()
	if p.Lacks("(") {
		p.Fail(diag.M("expected-token", "("), diag.M("write-instead", "for (x in xs) …"))
	}
	var stmt ast.Stmt
	var body *ast.Stmt // the field of stmt
	p.InBrackets("(", ")", func() {
		if p.AtName() && (p.Peek(1).Is("in") || p.Peek(1).Is(",")) {
			stmt, body = pentaForInHead(p)
		} else {
			stmt, body = pentaForClauses(p)
		}
	})
	*body = p.Body()
	stmt.Cover(p.ExtentFrom(start).At)
	return stmt
}

// pentaForInHead reads the head of a loop with `in`, and returns the loop and the place for its body.
func pentaForInHead(p *parse.Parser) (ast.Stmt, *ast.Stmt) {
	names := []*ast.Ident{p.Ident()}
	if p.Accept(",") {
		names = append(names, p.Ident())
	}
	p.Expect("in")
	x := p.Expr()
	if len(names) == 1 && p.At("..") {
		p.Consume()
		stmt := &ast.ForRange{Name: names[0], From: x, To: p.Expr()}
		return stmt, &stmt.Body
	}
	stmt := &ast.ForIn{Names: names, X: x}
	return stmt, &stmt.Body
}

// pentaForClauses reads `init; cond; post`, and returns the loop and the place for its body.
func pentaForClauses(p *parse.Parser) (ast.Stmt, *ast.Stmt) {
	stmt := new(ast.For)
	if !p.At(";") {
		stmt.Init = pentaForClause(p)
	}
	p.Expect(";")
	if !p.At(";") {
		stmt.Cond = p.Expr()
	}
	p.Expect(";")
	if !p.At(")") {
		stmt.Post = pentaForClause(p)
	}
	return stmt, &stmt.Body
}

func pentaForClause(p *parse.Parser) ast.Stmt {
	start := p.Here()
	stmt := pentaSimpleStatement(p)
	stmt.Cover(p.ExtentFrom(start).At)
	return stmt
}
