package grammar

import (
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
)

// Penta is the syntax of penta. Its expressions and types are in penta_expr.go.
var Penta = cLike(parse.Grammar{
	Name: "penta",
	Lexicon: &scan.Lexicon{
		Keywords: "int float bool string void var const ref func struct variant match default if else while " +
			"for in break continue return true false and or not as",
		Symbols:      "+ - * / % ! && || = += -= *= /= %= ++ -- -> => ? : @ . .. ( ) [ ] { } , ; " + comparisons,
		LineComments: "// #", BlockComments: true,
		Numbers: scan.Numbers{Point: '.', Rich: true, Bits: 64},
		Strings: scan.Strings{Quotes: `"`, Escapes: `ntr\"$u`, Interpolation: true},
	},
	Operators: precedence(row{words: "|| or"}, row{words: "&& and"}, row{words: "== !="}, row{"< <= > >=", true},
		row{words: "+ -"}, row{words: "* / %"}, row{words: "as"}),
	Statement: pentaStatement, Expression: pentaExpression, Operand: pentaOperand, Type: pentaType,
	Omission: parse.AtLineEnd, Braceless: true, TrailingComma: true, Import: "import",
	Slips: map[string]diag.Message{
		"'": diag.M("double-quotes"), "&": diag.M("write-instead", "&&"), "|": diag.M("write-instead", "||"),
		"^": diag.M("write-instead", "pow(x, y)"), "++": diag.M("step-is-a-statement"), "--": diag.M("step-is-a-statement"),
		"print": diag.M("write-instead", "print(…)"), "else": diag.M("else-without-if"), "ref": diag.M("call-without-ref"),
	},
})

func pentaStatement(p *parse.Parser) ast.Stmt {
	start := p.Here()
	switch {
	case p.Accept(";"):
		return nil
	case p.Entry && p.AtTop() && atLiteral(p):
		return p.End(start, &ast.ExprStmt{X: p.Expr()})
	case p.Is("{"):
		return p.Block()
	case p.Is("if"):
		return p.If((*parse.Parser).Condition, (*parse.Parser).ElseIf, "else")
	case p.Is("while"):
		return p.While()
	case p.Is("for"):
		return pentaFor(p)
	case p.Is("match"):
		return p.Match(false)
	case p.Is("struct"):
		return p.Struct()
	case p.Is("variant"):
		return p.Variant()
	case p.Is("return"):
		return p.Return(func(p *parse.Parser) bool { return !p.AtLineEnd() })
	case p.Is("break") || p.Is("continue"):
		return jump(p)
	case p.Kind == scan.Name && !p.Peek(1).NewLine:
		if stmt := pentaSoftKeyword(p); stmt != nil {
			return stmt
		}
	}
	stmt := pentaSimple(p)
	if _, isFunction := stmt.(*ast.FuncDecl); isFunction {
		return stmt
	}
	return p.End(start, stmt)
}

// atLiteral reports whether an entry starts with a map or function literal. In a
// file those tokens could only be a mistake; at the prompt they are a value to show.
func atLiteral(p *parse.Parser) bool {
	if p.Is("{") {
		return p.Peek(1).Kind != scan.End && p.Peek(2).Is(":")
	}
	if !p.Is("func") || !p.Peek(1).Is("(") {
		return false
	}
	n := 2
	for open := 1; open > 0 && p.Peek(n).Kind != scan.End; n++ {
		if p.Peek(n).Is("(") {
			open++
		} else if p.Peek(n).Is(")") {
			open--
		}
	}
	if p.Peek(n).Is(":") {
		n += 2
	}
	return p.Peek(n).Is("=>") || p.Peek(n).Is("{")
}

// pentaSoftKeyword reads a statement that starts with a name that is a keyword only there, or returns nil.
func pentaSoftKeyword(p *parse.Parser) ast.Stmt {
	start := p.Here()
	switch next := p.Peek(1); {
	case p.Text == "repeat" && next.Is("("):
		p.Take()
		loop := &ast.Repeat{Count: p.Condition(), Body: p.Body()}
		loop.Extent = p.Since(start)
		return loop
	case p.Text == "aspect" && next.Kind == scan.Name:
		return p.Aspect()
	case p.Text == "import" && next.Kind == scan.String:
		p.NeedTop(p.Take())
		return p.End(start, &ast.Import{Path: p.StringPart()})
	}
	return nil
}

// pentaSimple reads a function, or a statement that could stand in the head of a for, without its terminator.
func pentaSimple(p *parse.Parser) ast.Stmt {
	if p.Is("var") || p.Is("const") || atPentaType(p) {
		return pentaDeclaration(p)
	}
	stmt := p.AssignOrExpr()
	simple, isExpr := stmt.(*ast.ExprStmt)
	if !isExpr || p.Kind != scan.Symbol {
		return stmt
	}
	switch op := meanings[p.Text[:1]]; p.Text {
	case "+=", "-=", "*=", "/=", "%=":
		return &ast.Assign{Target: simple.X, Op: op, OpAt: p.Take(), Value: p.Expr()}
	case "++", "--":
		if !p.NewLine {
			return &ast.Assign{Target: simple.X, Op: op, OpAt: p.Take()}
		}
	}
	return stmt
}

func pentaDeclaration(p *parse.Parser) ast.Stmt {
	decl := &ast.VarDecl{Constant: p.Is("const")}
	marked := p.Accept("var") || p.Accept("const")
	if p.Is("func") && p.Peek(1).Kind == scan.Name {
		p.Fail(diag.M("expected-type"), diag.M("function-form", p.Peek(1).Text))
	}
	var t ast.Type
	if atPentaType(p) {
		t = pentaType(p)
	}
	name := p.Ident()
	if !marked && p.Is("(") && !p.Bracketed && !p.NewLine {
		return p.Function(t, name, func(p *parse.Parser) *ast.Param { return p.Named(p.Slot("ref", ast.Mutable)) })
	}
	p.NeedValueType(t)
	var loop parse.Loop
	for {
		p.Round(&loop)
		decl.Vars = append(decl.Vars, &ast.Declarator{Name: name, Type: t, Value: initialValue(p)})
		if !p.Accept(",") {
			return decl
		}
		name = p.Ident()
	}
}

func pentaFor(p *parse.Parser) ast.Stmt {
	start := p.Take()
	var loop ast.Stmt
	var body *ast.Stmt
	if !p.Is("(") && !p.Excused() {
		p.Fail(diag.M("expected-token", "("), diag.M("write-instead", "for (x in xs) …"))
	}
	p.Within("(", ")", func() {
		if p.Kind == scan.Name && (p.Peek(1).Is("in") || p.Peek(1).Is(",")) {
			loop, body = pentaForIn(p)
			return
		}
		counted := new(ast.For)
		counted.Init = pentaForPart(p, ";")
		if p.Expect(";"); !p.Is(";") {
			counted.Cond = p.Expr()
		}
		p.Expect(";")
		counted.Post = pentaForPart(p, ")")
		loop, body = counted, &counted.Body
	})
	*body = p.Body()
	loop.Cover(p.Since(start).At)
	return loop
}

func pentaForPart(p *parse.Parser, end string) ast.Stmt {
	if p.Is(end) {
		return nil
	}
	start := p.Here()
	stmt := pentaSimple(p)
	stmt.Cover(p.Since(start).At)
	return stmt
}

// pentaForIn reads the head of a loop with `in`, and returns the loop and the place for its body.
func pentaForIn(p *parse.Parser) (ast.Stmt, *ast.Stmt) {
	names := []*ast.Ident{p.Ident()}
	if p.Accept(",") {
		names = append(names, p.Ident())
	}
	p.Expect("in")
	x := p.Expr()
	if len(names) == 1 && p.Accept("..") {
		loop := &ast.ForRange{Name: names[0], From: x, To: p.Expr()}
		return loop, &loop.Body
	}
	loop := &ast.ForIn{Names: names, X: x}
	return loop, &loop.Body
}
