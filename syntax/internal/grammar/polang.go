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
		Keywords: "numer ułamek fakt wyraz praca stały nic prawda fałsz to na i od do jeżeli wtedy inaczej_gdy ostatecznie " +
			"powtórz krotnie daje dająca robi zwróć plus minus razy przez złącz równe nierówne większe_niż mniejsze_niż " +
			"nie oraz lub przykład skrócona_o",
		Spellings: map[string]string{
			"ulamek": "ułamek", "staly": "stały", "falsz": "fałsz", "jezeli": "jeżeli", "powtorz": "powtórz",
			"dajaca": "dająca", "zwroc": "zwróć", "zwróc": "zwróć", "zlacz": "złącz", "rowne": "równe", "nierowne": "nierówne",
			"wieksze_niz": "większe_niż", "mniejsze_niz": "mniejsze_niż", "przyklad": "przykład", "skrocona_o": "skrócona_o",
		},
		SplitKeywords: true,
		Symbols:       ". ( ) ,",
		LineComments:  "PS:",
		Numbers:       scan.Numbers{Point: ',', BarePoint: true, Signed: true, Bits: 32},
		Strings:       scan.Strings{Quotes: `"`, Multiline: `"`, Escapes: `ntr\"`},
	},
	Operators: polangOperators(),
	Basics:    map[string]ast.Basic{"nic": ast.Void, "numer": ast.Int, "ułamek": ast.Float, "fakt": ast.Bool, "wyraz": ast.String},
	Statement: polangStatement, Operand: polangOperand, Type: polangType,
	Open: "od", Close: "do", Separator: "i", Terminator: ".", True: "prawda", False: "fałsz",
	ElseWords: []string{"inaczej_gdy", "ostatecznie"}, Braceless: true,
	Slips: map[string]diag.Message{
		"=": diag.M("polang-equals"), ",": diag.M("missing-between", "i"), ";": diag.M("write-instead", "."),
		"{": diag.M("write-instead", "od"), "}": diag.M("write-instead", "do"), "+": diag.M("write-instead", "plus"),
		"-": diag.M("polang-minus"), "*": diag.M("write-instead", "razy"), "/": diag.M("write-instead", "przez"),
		"<": diag.M("write-instead", "mniejsze_niż"), ">": diag.M("write-instead", "większe_niż"),
		"!": diag.M("write-instead", "nie"), "'": diag.M("double-quotes"), "#": diag.M("comment-with", "PS:"),
		"inaczej": diag.M("write-instead", "ostatecznie"), "do .": diag.M("no-terminator-after", "do", "."),
		"zwróć .": diag.M("write-instead", "zwróć nic."),
	},
}

func polangOperators() map[string]parse.Operator {
	operators := precedence(row{words: "oraz lub"}, row{words: "równe nierówne większe_niż mniejsze_niż"},
		row{words: "plus minus złącz"}, row{words: "razy przez"}, row{words: "na"})
	level := operators["razy"].Level
	operators["razy"] = parse.Operator{Op: ast.Mul, Level: level, Regroup: castTakesProduct, Unless: "od"}
	operators["przez"] = parse.Operator{Op: ast.Div, Level: level, Regroup: castTakesProduct}
	return operators
}

// castTakesProduct reads `a razy b na wyraz` as `(a razy b) na wyraz`.
func castTakesProduct(product *ast.Binary) ast.Expr {
	if cast, ok := product.Right.(*ast.Cast); ok {
		if basic, ok := cast.Type.(*ast.BasicType); ok && basic.Kind == ast.String {
			cast.At, product.At = product.At, product.At.To(cast.X.Span())
			product.Right, cast.X = cast.X, product
			return cast
		}
	}
	return product
}

func polangStatement(p *parse.Parser) ast.Stmt {
	start := p.Here()
	switch {
	case p.Is("od"):
		return p.Block()
	case p.Is("jeżeli"):
		return p.If(polangCondition, func(p *parse.Parser) bool { return p.Accept("inaczej_gdy") }, "ostatecznie")
	case p.Accept("powtórz"):
		loop := &ast.Repeat{Count: p.Expr()}
		if !p.Accept("razy") {
			p.Expect("krotnie")
		}
		loop.Body = p.Body()
		loop.Extent = p.Since(start)
		return loop
	case p.Is("praca") && !p.Peek(1).Is("("):
		return polangFunction(p)
	case p.Accept("zwróć"):
		if p.Accept("nic") {
			return p.End(start, new(ast.Return))
		}
		return p.End(start, &ast.Return{Value: p.Expr()})
	case p.Is("stały") || p.Is("praca") || p.AtBasic() && !p.Is("nic"):
		constant, t, name := p.Accept("stały"), p.ValueType(), p.Ident()
		if !p.Accept("to") && !p.Excused() {
			p.Fail(diag.M("expected-token", "to"), diag.M("needs-initial-value"))
		}
		return p.End(start, declaration(constant, t, name, polangValue(p)))
	case p.Kind == scan.Name && p.Peek(1).Is("to"):
		return p.End(start, &ast.Assign{Target: p.Ident(), OpAt: p.Take(), Value: polangValue(p)})
	}
	return p.End(start, &ast.ExprStmt{X: p.Expr()})
}

func polangCondition(p *parse.Parser) ast.Expr {
	condition := p.Expr()
	if p.Is("to") {
		p.Fail(diag.M("expected-token", "wtedy"), diag.M("compare-with", "równe"))
	}
	p.Expect("wtedy")
	return condition
}

func polangValue(p *parse.Parser) ast.Expr {
	if p.Is("nic") {
		return &ast.EmptyLit{Extent: ast.Extent{At: p.Take()}}
	}
	return p.Expr()
}

func polangFunction(p *parse.Parser) ast.Stmt {
	start := p.Take()
	f := &ast.FuncDecl{Name: p.Ident()}
	f.Params = parse.List(p, "(", ")", func(p *parse.Parser) *ast.Param { return p.Named(p.Slot("stały", ast.ReadOnly)) })
	p.Expect("daje")
	f.Result = polangType(p)
	p.Expect("robi")
	f.Body = p.Body()
	f.Extent = p.Since(start)
	return f
}

func polangType(p *parse.Parser) ast.Type {
	if !p.Is("praca") {
		return p.Basic()
	}
	start, t := p.Take(), new(ast.FuncType)
	p.Within("(", ")", func() {
		var loop parse.Loop
		for more := !p.Is(")"); more; more = p.Accept("i") || p.Accept(",") {
			p.Round(&loop)
			t.Params = append(t.Params, p.Slot("stały", ast.ReadOnly))
		}
	})
	p.Expect("dająca")
	t.Result = parse.Nested(p, polangType)
	t.Extent = p.Since(start)
	return t
}

func polangOperand(p *parse.Parser) ast.Expr {
	start := p.Here()
	switch {
	case p.Is("nie"):
		return p.Prefix(ast.Not, polangOperand)
	case p.Accept("przykład"):
		f := parse.Nested(p, polangOperand)
		return &ast.Sample{Extent: p.Since(start), Func: f}
	case p.Accept("skrócona_o"):
		bind := &ast.Bind{OpAt: start, Args: p.Args(), Func: parse.Nested(p, polangOperand)}
		bind.Extent = p.Since(start)
		return bind
	}
	x := p.Primary()
	var loop parse.Loop
	for n := 1; p.Is("("); n++ {
		p.Round(&loop)
		p.Link(n)
		x = p.Call(x)
	}
	return x
}
