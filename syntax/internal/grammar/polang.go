package grammar

import (
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
)

// Polang is the syntax of Polang.
var Polang = &parse.Grammar{
	Name: "polang",
	Lexicon: &scan.Lexicon{
		Keywords: "numer ułamek fakt wyraz praca stały nic prawda fałsz to na i od do " +
			"jeżeli wtedy inaczej_gdy ostatecznie powtórz krotnie daje dająca robi zwróć " +
			"plus minus razy przez złącz równe nierówne większe_niż mniejsze_niż nie oraz lub przykład skrócona_o",
		Spellings: map[string]string{
			"ulamek":       "ułamek",
			"staly":        "stały",
			"falsz":        "fałsz",
			"jezeli":       "jeżeli",
			"powtorz":      "powtórz",
			"dajaca":       "dająca",
			"zwroc":        "zwróć",
			"zwróc":        "zwróć",
			"zlacz":        "złącz",
			"rowne":        "równe",
			"nierowne":     "nierówne",
			"wieksze_niz":  "większe_niż",
			"mniejsze_niz": "mniejsze_niż",
			"przyklad":     "przykład",
			"skrocona_o":   "skrócona_o",
		},
		SplitKeywords: true,
		Symbols:       ". ( ) ,",
		LineComments:  "PS:",
		Numbers:       scan.Numbers{Point: ',', BarePoint: true, Signed: true, Bits: 32},
		Strings:       scan.Strings{Quotes: `"`, Multiline: `"`, Escapes: `ntr\"`},
	},
	Operators: polangOperators(),
	BasicTypes: map[string]ast.Basic{
		"nic": ast.Void, "numer": ast.Int, "ułamek": ast.Float, "fakt": ast.Bool, "wyraz": ast.String,
	},
	Statement:  polangStatement,
	Operand:    polangOperand,
	Type:       polangType,
	Open:       "od",
	Close:      "do",
	Separator:  "i",
	Terminator: ".",
	True:       "prawda",
	False:      "fałsz",
	ElseWords:  []string{"inaczej_gdy", "ostatecznie"},
	Braceless:  true,
	Hints: map[string]diag.Message{
		"=":    diag.M("polang-equals"),
		"do .": diag.M("no-terminator-after", "do", "."),
	},
}

func polangOperators() map[string]parse.Operator {
	table := byPrecedence(
		left("oraz lub"),
		left("równe nierówne większe_niż mniejsze_niż"),
		left("plus minus złącz"),
		left("razy przez"),
		left("na"),
	)
	product := table["razy"].Precedence
	// In `powtórz 3 razy od … do`, razy means "times" and ends the count.
	table["razy"] = parse.Operator{Op: ast.Mul, Precedence: product, Regroup: castWholeProduct, NotBefore: "od"}
	table["przez"] = parse.Operator{Op: ast.Div, Precedence: product, Regroup: castWholeProduct}
	return table
}

// castWholeProduct reads `a razy b na wyraz` as `(a razy b) na wyraz`.
func castWholeProduct(product *ast.Binary) ast.Expr {
	cast, ok := product.Right.(*ast.Cast)
	if !ok || !parse.IsBasic(cast.Type, ast.String) {
		return product
	}
	whole := product.At
	product.Right = cast.X
	product.At = whole.To(cast.X.Span())
	cast.X = product
	cast.At = whole
	return cast
}

var polangIf = parse.IfForm{Condition: polangCondition, ElseIf: accepting("inaczej_gdy"), Else: "ostatecznie"}

func polangStatement(p *parse.Parser) ast.Stmt {
	start := p.Here()
	switch {
	case p.At("od"):
		return p.Block()
	case p.At("jeżeli"):
		return p.If(polangIf)
	case p.At("powtórz"):
		return polangRepeat(p)
	case p.At("praca") && !p.Peek(1).Is("("): // else it starts a function type
		return polangFunction(p)
	case p.At("zwróć"):
		return polangReturn(p)
	case p.At("stały"), p.At("praca"), p.AtBasicType() && !p.At("nic"):
		return polangDeclaration(p)
	case p.AtName() && p.Peek(1).Is("to"):
		name := p.Ident()
		opAt := p.Consume()
		return p.Terminate(start, &ast.Assign{Target: name, OpAt: opAt, Value: polangValue(p)})
	}
	return p.Terminate(start, &ast.ExprStmt{X: p.Expr()})
}

func polangCondition(p *parse.Parser) ast.Expr {
	condition := p.Expr()
	if p.At("to") {
		p.Fail(diag.M("expected-token", "wtedy"), diag.M("compare-with", "równe"))
	}
	p.Expect("wtedy")
	return condition
}

func polangRepeat(p *parse.Parser) ast.Stmt {
	start := p.Consume()
	count := p.Expr()
	if !p.Accept("razy") {
		p.Expect("krotnie")
	}
	body := p.Body()
	return &ast.Repeat{Extent: p.ExtentFrom(start), Count: count, Body: body}
}

func polangReturn(p *parse.Parser) ast.Stmt {
	start := p.Consume()
	stmt := new(ast.Return)
	if !p.Accept("nic") {
		stmt.Value = p.Expr()
	}
	return p.Terminate(start, stmt)
}

func polangDeclaration(p *parse.Parser) ast.Stmt {
	start := p.Here()
	constant := p.Accept("stały")
	t := p.ValueType()
	name := p.Ident()
	p.Expect("to", diag.M("needs-initial-value"))
	return p.Terminate(start, declaration(constant, t, name, polangValue(p)))
}

// polangValue reads what a variable is given, which may be `nic`.
func polangValue(p *parse.Parser) ast.Expr {
	if p.At("nic") {
		return &ast.EmptyLit{Extent: ast.Extent{At: p.Consume()}}
	}
	return p.Expr()
}

func polangFunction(p *parse.Parser) ast.Stmt {
	start := p.Consume()
	f := &ast.FuncDecl{Name: p.Ident()}
	f.Params = parse.List(p, "(", ")", func(p *parse.Parser) *ast.Param { return p.ParamName(polangParamType(p)) })
	p.Expect("daje")
	f.Result = polangType(p)
	p.Expect("robi")
	f.Body = p.Body()
	f.Extent = p.ExtentFrom(start)
	return f
}

func polangParamType(p *parse.Parser) *ast.Param { return p.ParamType("stały", ast.ReadOnly) }

// polangType reads a basic type, or one such as `praca(numer i numer) dająca fakt`.
func polangType(p *parse.Parser) ast.Type {
	if !p.At("praca") {
		return p.BasicType()
	}
	start := p.Consume()
	t := new(ast.FuncType)
	p.InBrackets("(", ")", func() {
		if !p.At(")") {
			t.Params = parse.Separated(p, polangParamType, "i", ",")
		}
	})
	p.Expect("dająca")
	t.Result = parse.Nested(p, polangType)
	t.Extent = p.ExtentFrom(start)
	return t
}

func polangOperand(p *parse.Parser) ast.Expr {
	switch {
	case p.At("nie"):
		return p.Unary(ast.Not, polangOperand)
	case p.At("przykład"):
		start := p.Consume()
		f := parse.Nested(p, polangOperand)
		return &ast.Sample{Extent: p.ExtentFrom(start), Func: f}
	case p.At("skrócona_o"):
		start := p.Consume()
		args := p.Args()
		f := parse.Nested(p, polangOperand)
		return &ast.Bind{Extent: p.ExtentFrom(start), OpAt: start, Args: args, Func: f}
	}
	x := p.Primary()
	var loop parse.Loop
	for n := 1; p.At("("); n++ {
		p.Checkpoint(&loop)
		p.CountLink(n)
		x = p.Call(x)
	}
	return x
}
