package parse

import (
	"strings"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// statement reads a statement, and notes where it starts if it is one that runs.
func (p *Parser) statement() ast.Stmt {
	stmt := p.Statement(p)
	switch s := stmt.(type) {
	case nil: // an empty statement
		return nil
	case *ast.Block, *ast.FuncDecl, *ast.StructDecl, *ast.VariantDecl, *ast.AspectDecl, *ast.Import:
	case *ast.If:
		for _, branch := range s.Branches[1:] {
			p.Runs(branch.Cond)
		}
		p.Runs(s)
	default:
		p.Runs(s)
	}
	return stmt
}

// Runs notes that code starts at a node.
func (p *Parser) Runs(node ast.Node) {
	p.result.Statements = append(p.result.Statements, int(node.Span().Start))
}

// AtLineEnd reports whether a statement could end before the next token without its terminator.
func (p *Parser) AtLineEnd() bool {
	return p.NewLine || p.Kind == scan.End || p.Is(p.Close) || p.Is("else")
}

// End reads the terminator of a simple statement, and sets the statement's extent.
func (p *Parser) End(start source.Span, stmt ast.Stmt) ast.Stmt {
	if p.InsideNumber() && p.Is(p.Terminator) {
		p.Warn(p.Here(), diag.M("point-ends-statement"), diag.M("decimal-mark", string(p.Lexicon.Numbers.Point)))
	}
	last := p.Span(&p.previous)
	written := p.Accept(p.Terminator)
	switch {
	case written:
	case p.Kind == scan.End && p.Entry:
		p.result.Unterminated = true
	case p.Omission == Required || !p.AtLineEnd():
		d := p.Unexpected(diag.M("expected-token", p.Terminator))
		if help, known := p.Slips[last.Text()]; known && len(d.Help) == 0 && p.previous.Kind == scan.Name {
			d.Helped(help)
		} else if p.Kind != scan.Invalid && (len(d.Help) == 0 || p.NewLine) {
			d.Help = []diag.Message{diag.M("end-statement", p.Terminator).About(source.Span{File: p.file, Start: last.End, End: last.End})}
		}
		panic(d)
	case p.Omission == AtLineEndWarned:
		p.Supplied()
	}
	if x, ok := stmt.(*ast.ExprStmt); ok {
		x.Terminated = written
	}
	stmt.Cover(p.Since(start).At)
	return stmt
}

// Supplied warns that a terminator is missing after the last token.
func (p *Parser) Supplied() {
	p.Warn(p.file.Span(p.previous.End, p.previous.End), diag.M("terminator-supplied", p.Terminator))
}

// Braced reads the items of a block, or of anything else that is written like one.
func (p *Parser) Braced(item func()) {
	outer := p.Bracketed
	p.Bracketed = false
	p.enter()
	if !p.Is(p.Open) && !p.Excused() {
		p.Fail(diag.M("expected-token", p.Open), diag.M("body-in-braces", p.Open, p.Close))
	}
	opening := p.Take()
	var loop Loop
	for !p.Is(p.Close) && p.Kind != scan.End {
		p.Round(&loop)
		item()
	}
	if p.Kind == scan.End && !p.Lenient {
		if p.misaligned.File != nil {
			opening = p.misaligned
		}
		p.Fail(diag.M("expected-token", p.Close), diag.M("still-open", p.Open).About(opening))
	}
	if p.NewLine && p.misaligned.File == nil && p.indent(p.Here()) < p.indent(opening) {
		p.misaligned = opening
	}
	p.Take()
	p.depth--
	p.Bracketed = outer
}

func (p *Parser) indent(at source.Span) int {
	const far = 200 // a longer line is not laid out by a person
	line := p.file.Text[max(0, at.Start-far):at.Start]
	line = line[strings.LastIndexByte(line, '\n')+1:]
	return len(line) - len(strings.TrimLeft(line, " \t"))
}

// Block reads a block.
func (p *Parser) Block() *ast.Block {
	start, block := p.Here(), new(ast.Block)
	p.Braced(func() {
		if stmt := p.statement(); stmt != nil {
			block.Stmts = append(block.Stmts, stmt)
		}
	})
	block.Extent = p.Since(start)
	return block
}

// Body reads the body of a branch or loop.
func (p *Parser) Body() ast.Stmt {
	if !p.Braceless || p.Is(p.Open) || p.Excused() {
		return p.Block()
	}
	start := p.Here()
	if stmt := Nested(p, (*Parser).statement); stmt != nil {
		return stmt
	}
	return &ast.Block{Extent: p.Since(start)}
}

// Condition reads an expression in parentheses.
func (p *Parser) Condition() (x ast.Expr) {
	if !p.Is("(") && !p.Excused() {
		p.Fail(diag.M("expected-token", "("), diag.M("condition-in-parentheses"))
	}
	p.Within("(", ")", func() { x = p.Expr() })
	return x
}

// If reads a chain of branches. After the first keyword, each has a condition
// and a body; another takes the words that start one more, if they are there.
func (p *Parser) If(condition func(*Parser) ast.Expr, another func(*Parser) bool, otherwise string) ast.Stmt {
	start, stmt := p.Take(), new(ast.If)
	var loop Loop
	for more := true; more; more = another != nil && another(p) {
		p.Round(&loop)
		stmt.Branches = append(stmt.Branches, ast.Branch{Cond: condition(p), Body: p.Body()})
	}
	if p.Accept(otherwise) {
		stmt.Else = p.Body()
	} else if p.Kind == scan.End {
		p.result.AwaitsElse = true
	}
	stmt.Extent = p.Since(start)
	return stmt
}

// ElseIf takes the words `else if`, if they come next.
func (p *Parser) ElseIf() bool {
	return p.Is("else") && p.Peek(1).Is("if") && p.Accept("else") && p.Accept("if")
}

// While reads a while loop.
func (p *Parser) While() ast.Stmt {
	start := p.Take()
	loop := &ast.While{Cond: p.Condition(), Body: p.Body()}
	loop.Extent = p.Since(start)
	return loop
}

// Return reads a return statement, which has a value if hasValue says so of what follows the keyword.
func (p *Parser) Return(hasValue func(*Parser) bool) ast.Stmt {
	start, stmt := p.Take(), new(ast.Return)
	if p.Kind != scan.End && !p.Is(p.Terminator) && !p.Is(p.Close) && (hasValue == nil || hasValue(p)) {
		stmt.Value = p.Expr()
	}
	return p.End(start, stmt)
}

// Function reads the parameters and body of a function whose result type and name have been read.
func (p *Parser) Function(result ast.Type, name *ast.Ident, param func(*Parser) *ast.Param) ast.Stmt {
	f := &ast.FuncDecl{Name: name, Result: result, Params: List(p, "(", ")", param), Body: p.Block()}
	f.Extent = p.Since(result.Span())
	return f
}

// AssignOrExpr reads an expression and, after an =, the value to store in it.
func (p *Parser) AssignOrExpr() ast.Stmt {
	x := p.Expr()
	if p.Is("=") {
		return &ast.Assign{Target: x, OpAt: p.Take(), Value: p.Expr()}
	}
	return &ast.ExprStmt{X: x}
}

// NameAssignOrExpr is AssignOrExpr for a language in which only a name can be assigned.
func (p *Parser) NameAssignOrExpr() ast.Stmt {
	stmt := p.AssignOrExpr()
	if assign, ok := stmt.(*ast.Assign); ok {
		switch assign.Target.(type) {
		case *ast.Ident:
		case *ast.Selector:
			p.FailAt(assign.Target.Span(), diag.M("field-is-read-only"), diag.M("replace-whole-struct"))
		default:
			p.FailAt(assign.Target.Span(), diag.M("not-a-place"))
		}
	}
	return stmt
}

// Struct reads a struct's definition. A line break parts fields too, by the rule for terminators.
func (p *Parser) Struct() *ast.StructDecl {
	p.NeedTop(p.Here())
	start := p.Take()
	decl := &ast.StructDecl{Name: p.Ident()}
	p.Braced(func() {
		decl.Fields = append(decl.Fields, ast.Field{Type: p.ValueType(), Name: p.Ident()})
		switch {
		case p.Accept(",") || p.Accept(";") || p.Is(p.Close) || p.Kind == scan.End:
		case !p.NewLine:
			p.Fail(diag.M("expected-token", ","))
		case p.Omission == AtLineEndWarned:
			p.Supplied()
		}
	})
	decl.Extent = p.Since(start)
	return decl
}

// Variant reads a variant's definition.
func (p *Parser) Variant() ast.Stmt {
	p.NeedTop(p.Here())
	start := p.Take()
	decl := &ast.VariantDecl{Name: p.Ident(), Members: List(p, "{", "}", (*Parser).ValueType)}
	if decl.Extent = p.Since(start); len(decl.Members) == 0 {
		p.FailAt(decl.Name.At, diag.M("empty-variant"))
	}
	return decl
}

// Match reads a match. If mustBind is set, each member is followed by a name.
func (p *Parser) Match(mustBind bool) ast.Stmt {
	match := &ast.Match{Keyword: p.Take(), X: p.Condition()}
	p.Braced(func() {
		if !mustBind && p.Accept(";") {
			return
		}
		start, arm := p.Here(), new(ast.Arm)
		if p.AtBasic() {
			p.Fail(diag.M("member-not-struct", p.Text))
		}
		if !p.Accept("default") {
			if arm.Type = p.Ident(); mustBind || p.Kind == scan.Name {
				arm.Name = p.Ident()
			}
		}
		p.Expect("->")
		arm.Body = p.Body()
		arm.Extent = p.Since(start)
		match.Arms = append(match.Arms, arm)
	})
	match.Extent = p.Since(match.Keyword)
	return match
}

// Aspect reads an aspect's definition.
func (p *Parser) Aspect() ast.Stmt {
	p.NeedTop(p.Here())
	start := p.Take()
	decl := &ast.AspectDecl{Name: p.Ident()}
	word := func(found bool, expected string) {
		if !found && !p.Excused() {
			p.Fail(diag.M("expected-token", expected), diag.M("aspect-form"))
		}
	}
	word(p.Accept(":"), ":")
	word(p.AcceptName("on"), "on")
	p.Accept("func")
	decl.OnEnd = p.AcceptName("end")
	word(decl.OnEnd || p.AcceptName("start") || p.AcceptName("call"), "start")
	word(p.AcceptName("like"), "like")
	word(p.Kind == scan.String || p.Kind == scan.Name, `"`)
	decl.Pattern = p.StringPart()
	p.Accept(":")
	decl.Body = p.Block()
	decl.Extent = p.Since(start)
	return decl
}
