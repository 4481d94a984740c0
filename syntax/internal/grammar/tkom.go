package grammar

import (
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// Tkom is the syntax of tkom. Data flows from left to right: `x -> f` calls, `x ->> f` binds and `x => n` stores.
var Tkom = cLike(parse.Grammar{
	Name: "tkom",
	Lexicon: &scan.Lexicon{
		Keywords:     "int flt string bool void mut if elif else while for ret true false",
		Symbols:      "->> -> => && || :: + - * / ! @ ( ) { } [ ] , ; _ " + comparisons,
		LineComments: "//",
		LetterFirst:  true,
		Numbers:      scan.Numbers{Point: '.', BarePoint: true, Bits: 64},
		Strings:      scan.Strings{Quotes: `"`, Escapes: "ntr", AnyEscape: true},
	},
	Operators: byPrecedence(
		left("||"),
		left("&&"),
		nonAssociative(comparisons),
		left("+ -"),
		left("* /"),
	),
	BasicTypes:      map[string]ast.Basic{"flt": ast.Float},
	Statement:       tkomStatement,
	Operand:         tkomOperand,
	Type:            tkomType,
	CallArrow:       "->",
	ElseWords:       []string{"elif"},
	BlamesNextToken: true, // as its document shows
	Increment:       "n + 1 => n",
	Hints: map[string]diag.Message{
		"=": diag.M("tkom-equals"),
		"(": diag.M("tkom-parenthesis"),
		"@": diag.M("tkom-one-decorator"),
	},
})

func tkomStatement(p *parse.Parser) ast.Stmt {
	switch {
	case atTkomType(p):
		return tkomFunction(p)
	case p.At("if"):
		return p.If(ifElifElse)
	case p.At("while"):
		return p.While()
	case p.At("for"):
		return tkomFor(p)
	case p.At("ret"):
		return p.Return(nil)
	}

	// The other statements start with an expression.
	start := p.Here()
	x := p.Expr()
	switch {
	case p.At("=>"):
		return p.Terminate(start, tkomStore(p, x))
	case atArrowToRet(p):
		p.Consume()
		p.Consume()
		return p.Terminate(start, &ast.Return{Value: x})
	case p.At("->") && p.Peek(1).Kind == scan.EOF:
		// The ret may come on the next line, so the text is only incomplete.
		p.Consume()
		p.Expect("ret")
	}
	return p.Terminate(start, &ast.ExprStmt{X: x})
}

// atArrowToRet reports whether `-> ret` comes next, which returns the whole expression before it.
func atArrowToRet(p *parse.Parser) bool { return p.At("->") && p.Peek(1).Is("ret") }

// tkomStore reads where a value goes: `=> name` assigns it, and `=> type name` declares a variable.
func tkomStore(p *parse.Parser, value ast.Expr) ast.Stmt {
	arrow := p.Expect("=>")
	if !atTkomType(p) {
		return &ast.Assign{Target: p.Ident(), OpAt: arrow, Value: value}
	}
	marked := tkomMarkedType(p)
	constant := marked.Passing != ast.Mutable
	return declaration(constant, marked.Type, p.Ident(), value)
}

// tkomFunction reads `result name :: params { … }`.
func tkomFunction(p *parse.Parser) ast.Stmt {
	start := p.Here()
	f := new(ast.FuncDecl)
	f.Result = tkomResultType(p)
	f.Name = p.Ident()
	if p.Accept("::") {
		f.Params = parse.Separated(p, tkomParam, ",")
	} else if p.Lacks("{") {
		p.Fail(diag.M("expected-token", "::"))
	}
	p.RequireTopLevel(start)
	f.Body = p.Block()
	f.Extent = p.ExtentFrom(start)
	return f
}

func tkomParam(p *parse.Parser) *ast.Param { return p.ParamName(tkomMarkedType(p)) }

// tkomFor reads `for (head; cond) { … } -> update;`.
func tkomFor(p *parse.Parser) ast.Stmt {
	start := p.Consume()
	stmt := new(ast.ForUpdate)
	p.InBrackets("(", ")", func() {
		stmt.Head, stmt.Name = tkomForHead(p)
		p.Expect(";")
		stmt.Cond = p.Expr()
	})
	stmt.Body = p.Block()
	stmt.OpAt = p.Expect("->", diag.M("tkom-loop-tail"))
	stmt.Update = tkomCallee(p)
	return p.Terminate(start, stmt)
}

// tkomForHead reads a loop's variable: a bare name, or a statement that stores in it.
func tkomForHead(p *parse.Parser) (store ast.Stmt, variable *ast.Ident) {
	if p.AtName() && p.Peek(1).Is(";") {
		return nil, p.Ident()
	}
	start := p.Here()
	store = tkomStore(p, p.Expr())
	store.Cover(p.ExtentFrom(start).At)
	if decl, ok := store.(*ast.VarDecl); ok {
		return store, decl.Vars[0].Name
	}
	return store, store.(*ast.Assign).Target.(*ast.Ident)
}

func atTkomType(p *parse.Parser) bool { return p.AtBasicType() || p.At("mut") || p.At("[") }

// tkomMarkedType reads the type of a parameter or a variable, which mut may precede.
func tkomMarkedType(p *parse.Parser) *ast.Param { return p.ParamType("mut", ast.Mutable) }

// tkomResultType reads the type of a result, before which mut means nothing.
func tkomResultType(p *parse.Parser) ast.Type {
	if p.At("mut") {
		return tkomMarkedType(p).Type
	}
	return tkomType(p)
}

// tkomType reads a basic type, or one such as `[bool :: int, int]`.
func tkomType(p *parse.Parser) ast.Type {
	if !p.At("[") {
		return p.BasicType()
	}
	start := p.Here()
	t := new(ast.FuncType)
	p.InBrackets("[", "]", func() {
		t.Result = tkomResultType(p)
		p.Expect("::")
		if !p.At("]") {
			t.Params = parse.Separated(p, tkomMarkedType, ",")
		}
	})
	t.Extent = p.ExtentFrom(start)
	return t
}

// tkomOperand reads a factor, after at most one prefix.
func tkomOperand(p *parse.Parser) ast.Expr {
	switch {
	case p.At("!"):
		return p.Unary(ast.Not, tkomFactor)
	case p.At("+"), p.At("-"):
		return p.Unary(operators[p.Tok.Text], tkomFactor)
	}
	return tkomFactor(p)
}

func tkomFactor(p *parse.Parser) ast.Expr {
	switch {
	case p.At("("):
		return tkomParenthesized(p)
	case p.AtName() && p.Peek(1).Is("@"):
		return tkomFunctionName(p)
	}
	x := p.Primary()
	if atTkomApply(p) {
		return tkomApply(p, x.Span(), []ast.Expr{x})
	}
	return x
}

// tkomParenthesized reads a list in parentheses. What follows tells whether it is arguments.
func tkomParenthesized(p *parse.Parser) ast.Expr {
	start := p.Here()
	list := p.Args()
	if !atTkomApply(p) && len(list) == 1 {
		return &ast.Paren{Extent: p.ExtentFrom(start), X: list[0]}
	}
	return tkomApply(p, start, list)
}

func atTkomApply(p *parse.Parser) bool { return p.At("->>") || p.At("->") && !atArrowToRet(p) }

// tkomApply reads the arrow after some arguments, and the function that they are bound to or passed to.
func tkomApply(p *parse.Parser, start source.Span, args []ast.Expr) ast.Expr {
	if p.At("->>") {
		arrow := p.Consume()
		f := tkomFunctionName(p)
		return &ast.Bind{Extent: p.ExtentFrom(start), Args: args, OpAt: arrow, Func: f}
	}
	if atArrowToRet(p) {
		// Only one value can be returned, and this is a list of none or several.
		p.FailAt(p.ExtentFrom(start).At, diag.M("expected-expression"))
	}
	arrow := p.Expect("->")
	f := tkomCallee(p)
	return &ast.Call{Extent: p.ExtentFrom(start), Args: args, OpAt: arrow, Func: f}
}

func tkomCallee(p *parse.Parser) ast.Expr {
	if p.At("(") {
		return parse.Nested(p, tkomParenthesized)
	}
	return tkomFunctionName(p)
}

// tkomFunctionName reads `name` or `name @ decorator`.
func tkomFunctionName(p *parse.Parser) ast.Expr {
	if p.At("(") {
		p.FailAt(p.Here(), diag.M("expected-name")) // without the hint for "(", which is about calls
	}
	name := p.Ident()
	if !p.At("@") {
		return name
	}
	opAt := p.Consume()
	decorator := p.Ident()
	return &ast.Decorate{Extent: p.ExtentFrom(name.At), Func: name, OpAt: opAt, Decorator: decorator}
}
