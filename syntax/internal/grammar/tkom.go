package grammar

import (
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// Tkom is the syntax of tkom.
var Tkom = cLike(parse.Grammar{
	Name: "tkom",
	Lexicon: &scan.Lexicon{
		Keywords:     "int flt string bool void mut if elif else while for ret true false",
		Symbols:      "->> -> => && || :: + - * / ! @ ( ) { } [ ] , ; _ " + comparisons,
		LineComments: "//", LetterFirst: true,
		Numbers: scan.Numbers{Point: '.', BarePoint: true, Bits: 64},
		Strings: scan.Strings{Quotes: `"`, Escapes: "ntr", AnyEscape: true},
	},
	Operators: precedence(row{words: "||"}, row{words: "&&"}, row{comparisons, true}, row{words: "+ -"}, row{words: "* /"}),
	Basics:    map[string]ast.Basic{"flt": ast.Float},
	Statement: tkomStatement, Operand: tkomOperand, Type: tkomType,
	CallArrow: "->", ElseWords: []string{"elif"}, Increment: "n + 1 => n",
	Slips: map[string]diag.Message{
		"=": diag.M("tkom-equals"), "(": diag.M("tkom-parenthesis"), "if": diag.M("write-instead", "elif"),
		"->": diag.M("tkom-no-pipeline"), "return": diag.M("write-instead", "ret"), "float": diag.M("write-instead", "flt"),
		"%": diag.M("no-remainder"), "'": diag.M("double-quotes"), "#": diag.M("comment-with", "//"),
		"! !": diag.M("write-instead", "!(!x)"), "@": diag.M("tkom-one-decorator"),
	},
})

func tkomStatement(p *parse.Parser) ast.Stmt {
	start := p.Here()
	switch {
	case atTkomType(p):
		return tkomFunction(p)
	case p.Is("if"):
		return p.If((*parse.Parser).Condition, func(p *parse.Parser) bool { return p.Accept("elif") }, "else")
	case p.Is("while"):
		return p.While()
	case p.Is("for"):
		return tkomFor(p)
	case p.Is("ret"):
		return p.Return(nil)
	}
	x := p.Expr()
	switch {
	case p.Is("=>"):
		return p.End(start, tkomStore(p, x))
	case p.Is("->") && p.Peek(1).Is("ret"):
		p.Take()
		p.Take()
		return p.End(start, &ast.Return{Value: x})
	case p.Is("->") && p.Peek(1).Kind == scan.End:
		p.Take()
		p.Expect("ret")
	}
	return p.End(start, &ast.ExprStmt{X: x})
}

func atTkomType(p *parse.Parser) bool { return p.AtBasic() || p.Is("mut") || p.Is("[") }

func tkomStore(p *parse.Parser, value ast.Expr) ast.Stmt {
	arrow := p.Expect("=>")
	if !atTkomType(p) {
		return &ast.Assign{Target: p.Ident(), OpAt: arrow, Value: value}
	}
	slot := tkomSlot(p)
	return declaration(slot.Passing != ast.Mutable, slot.Type, p.Ident(), value)
}

func tkomFunction(p *parse.Parser) ast.Stmt {
	start := p.Here()
	f := &ast.FuncDecl{Result: tkomResult(p), Name: p.Ident()}
	if p.Accept("::") {
		var loop parse.Loop
		for more := true; more; more = p.Accept(",") {
			p.Round(&loop)
			f.Params = append(f.Params, p.Named(tkomSlot(p)))
		}
	} else if !p.Is("{") {
		p.Expect("::")
	}
	p.NeedTop(start)
	f.Body = p.Block()
	f.Extent = p.Since(start)
	return f
}

func tkomFor(p *parse.Parser) ast.Stmt {
	start, loop := p.Take(), new(ast.ForUpdate)
	p.Within("(", ")", func() {
		if head := p.Here(); p.Kind == scan.Name && p.Peek(1).Is(";") {
			loop.Name = p.Ident()
		} else {
			loop.Head = tkomStore(p, p.Expr())
			loop.Head.Cover(p.Since(head).At)
		}
		p.Expect(";")
		loop.Cond = p.Expr()
	})
	switch head := loop.Head.(type) {
	case *ast.VarDecl:
		loop.Name = head.Vars[0].Name
	case *ast.Assign:
		loop.Name = head.Target.(*ast.Ident)
	}
	if loop.Body = p.Block(); !p.Is("->") && !p.Excused() {
		p.Fail(diag.M("expected-token", "->"), diag.M("tkom-loop-tail"))
	}
	loop.OpAt, loop.Update = p.Take(), tkomCallee(p)
	return p.End(start, loop)
}

func tkomSlot(p *parse.Parser) *ast.Param { return p.Slot("mut", ast.Mutable) }

func tkomResult(p *parse.Parser) ast.Type {
	if p.Is("mut") {
		return tkomSlot(p).Type
	}
	return tkomType(p)
}

func tkomType(p *parse.Parser) ast.Type {
	if !p.Is("[") {
		return p.Basic()
	}
	start, t := p.Here(), new(ast.FuncType)
	p.Within("[", "]", func() {
		t.Result = tkomResult(p)
		p.Expect("::")
		var loop parse.Loop
		for more := !p.Is("]"); more; more = p.Accept(",") {
			p.Round(&loop)
			t.Params = append(t.Params, tkomSlot(p))
		}
	})
	t.Extent = p.Since(start)
	return t
}

func tkomOperand(p *parse.Parser) ast.Expr {
	switch {
	case p.Is("!"):
		return p.Prefix(ast.Not, tkomFactor)
	case p.Is("+") || p.Is("-"):
		return p.Prefix(meanings[p.Text], tkomFactor)
	}
	return tkomFactor(p)
}

func tkomFactor(p *parse.Parser) ast.Expr {
	switch {
	case p.Is("("):
		return tkomGroup(p)
	case p.Kind == scan.Name && p.Peek(1).Is("@"):
		return tkomNamed(p)
	}
	x := p.Primary()
	if atTkomApply(p) {
		return tkomApply(p, x.Span(), []ast.Expr{x})
	}
	return x
}

func atTkomApply(p *parse.Parser) bool { return p.Is("->>") || p.Is("->") && !p.Peek(1).Is("ret") }

// tkomGroup reads a list in parentheses. What follows tells whether it is arguments.
func tkomGroup(p *parse.Parser) ast.Expr {
	start, list := p.Here(), p.Args()
	if !atTkomApply(p) && len(list) == 1 {
		return &ast.Paren{Extent: p.Since(start), X: list[0]}
	}
	return tkomApply(p, start, list)
}

func tkomApply(p *parse.Parser, start source.Span, args []ast.Expr) ast.Expr {
	if p.Is("->>") {
		bind := &ast.Bind{Args: args, OpAt: p.Take(), Func: tkomNamed(p)}
		bind.Extent = p.Since(start)
		return bind
	}
	if p.Is("->") && p.Peek(1).Is("ret") {
		p.FailAt(p.Since(start).At, diag.M("expected-expression"))
	}
	call := &ast.Call{Args: args, OpAt: p.Expect("->"), Func: tkomCallee(p)}
	call.Extent = p.Since(start)
	return call
}

func tkomCallee(p *parse.Parser) ast.Expr {
	if p.Is("(") {
		return parse.Nested(p, tkomGroup)
	}
	return tkomNamed(p)
}

func tkomNamed(p *parse.Parser) ast.Expr {
	if p.Is("(") {
		p.FailAt(p.Here(), diag.M("expected-name"))
	}
	name := p.Ident()
	if !p.Is("@") {
		return name
	}
	decorate := &ast.Decorate{Func: name, OpAt: p.Take(), Decorator: p.Ident()}
	decorate.Extent = p.Since(name.At)
	return decorate
}
