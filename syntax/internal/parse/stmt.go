package parse

import (
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// statement reads a statement, and notes where it starts if it is one that runs.
func (p *Parser) statement() ast.Stmt {
	var stmt ast.Stmt
	if p.trace != nil {
		stmt = p.tracedStatement()
	} else {
		stmt = p.statementOrHole()
	}
	switch s := stmt.(type) {
	case nil:
		// An empty statement.
	case *ast.Block, *ast.FuncDecl, *ast.StructDecl, *ast.VariantDecl, *ast.AspectDecl, *ast.Import, *ast.BadStmt:
		// These have no code of their own.
	case *ast.If:
		for _, branch := range s.Branches[1:] {
			p.NoteCodeAt(branch.Cond) // each else if runs as a statement would
		}
		p.NoteCodeAt(s)
	default:
		p.NoteCodeAt(s)
	}
	return stmt
}

// NoteCodeAt records that code which can run starts at a node.
func (p *Parser) NoteCodeAt(node ast.Node) {
	p.result.Statements = append(p.result.Statements, int(node.Span().Start))
}

// AtLineEnd reports whether a statement could end before the next token without its terminator.
func (p *Parser) AtLineEnd() bool {
	return p.Tok.NewLine || p.AtEOF() || p.At(p.Grammar.Close) || p.At("else")
}

// Terminate reads the terminator of a simple statement, sets the statement's extent, and returns the statement.
func (p *Parser) Terminate(start source.Span, stmt ast.Stmt) ast.Stmt {
	// Where a point is the terminator, 1.5 is two statements.
	if p.insideNumber() && p.At(p.Grammar.Terminator) {
		p.warn(p.Here(), diag.M("point-ends-statement"), p.decimalMarkHint())
	}
	written := p.Accept(p.Grammar.Terminator)
	if !written {
		p.omitTerminator()
	}
	if x, ok := stmt.(*ast.ExprStmt); ok {
		x.Terminated = written
	}
	stmt.Cover(p.ExtentFrom(start).At)
	return stmt
}

// omitTerminator applies the language's rule to a statement that has none.
func (p *Parser) omitTerminator() {
	switch rule := p.Grammar.TerminatorRule; {
	case p.AtEOF() && p.Options.Entry:
		p.result.Unterminated = true
	case rule == Required, !p.AtLineEnd():
		panic(p.missingTerminator())
	case rule == WarnedAtLineEnd:
		p.warnOfTerminator()
	}
}

// missingTerminator returns the error of a statement that does not end where it must.
func (p *Parser) missingTerminator() *diag.Diagnostic {
	d := p.unexpected(diag.M("expected-token", p.Grammar.Terminator))
	hasHelp := len(d.Help) > 0
	hint, isForeign := p.Grammar.Hints[p.previous.Text]
	switch {
	case !hasHelp && isForeign && p.previous.Kind == scan.Name:
		// Another language's keyword was read as a name, and so as a whole statement.
		d.Helped(hint)
	case p.Tok.Kind == scan.Invalid:
		// The token's own error stands.
	case !hasHelp, p.Tok.NewLine:
		// A hint about a token on the next line would mislead.
		d.Help = []diag.Message{diag.M("end-statement", p.Grammar.Terminator).About(p.afterPrevious())}
	}
	return d
}

// warnOfTerminator warns that one is missing after the last token.
// Its fix needs no trial, since the parser goes on just as if it had been applied.
func (p *Parser) warnOfTerminator() {
	terminator := p.Grammar.Terminator
	at := p.afterPrevious()
	help := diag.M("fix-add", terminator)
	d := p.warn(at, diag.M("terminator-supplied", terminator), help)
	d.Fixes = []diag.Fix{{Message: help, Edits: []diag.Edit{{Span: at, Text: terminator}}, Confidence: diag.Sure}}
}

// inBraces reads the items of a block, or of anything else that is written like one.
func (p *Parser) inBraces(item func()) {
	open := p.Grammar.Open
	close := p.Grammar.Close
	wasBracketed := p.Bracketed
	p.Bracketed = false
	p.enter()

	if p.Lacks(open) {
		p.Fail(diag.M("expected-token", open), diag.M("body-in-braces", open, close))
	}
	opening := p.Consume()
	p.blocks++
	var loop Loop
	for !p.At(close) && !p.AtEOF() {
		p.Checkpoint(&loop)
		item()
	}
	if p.Lacks(close) {
		p.Fail(diag.M("expected-token", close), diag.M("still-open", open).About(opening))
	}
	p.blocks--
	p.Consume()

	p.leave()
	p.Bracketed = wasBracketed
}

// Block reads a block.
func (p *Parser) Block() *ast.Block {
	start := p.Here()
	block := new(ast.Block)
	p.inBraces(func() {
		if stmt := p.statement(); stmt != nil {
			block.Stmts = append(block.Stmts, stmt)
		}
	})
	block.Extent = p.ExtentFrom(start)
	return block
}

// Body reads the body of a branch or loop.
func (p *Parser) Body() ast.Stmt {
	if !p.Grammar.Braceless || p.At(p.Grammar.Open) || p.AtDraftEnd() {
		return p.Block()
	}
	start := p.Here()
	stmt := Nested(p, (*Parser).statement)
	if stmt == nil {
		return &ast.Block{Extent: p.ExtentFrom(start)}
	}
	return stmt
}

// Condition reads an expression in parentheses.
func (p *Parser) Condition() ast.Expr {
	if p.Lacks("(") {
		p.Fail(diag.M("expected-token", "("), diag.M("condition-in-parentheses"))
	}
	return p.parenthesized()
}

// An IfForm is how a language writes a chain of branches.
type IfForm struct {
	// Condition reads what stands between a branch's keyword and its body.
	Condition func(*Parser) ast.Expr
	// ElseIf consumes the words that start another branch, if they come next. It is nil if there can be none.
	ElseIf func(*Parser) bool
	Else   string
}

// If reads a chain of branches, from its first keyword on.
func (p *Parser) If(form IfForm) ast.Stmt {
	start := p.Consume()
	stmt := new(ast.If)
	var loop Loop
	for {
		p.Checkpoint(&loop)
		cond := form.Condition(p)
		body := p.Body()
		stmt.Branches = append(stmt.Branches, ast.Branch{Cond: cond, Body: body})
		if form.ElseIf == nil || !form.ElseIf(p) {
			break
		}
	}
	if p.Accept(form.Else) {
		stmt.Else = p.Body()
	} else if p.AtEOF() {
		p.result.AwaitsElse = true
	}
	stmt.Extent = p.ExtentFrom(start)
	return stmt
}

// While reads a while loop.
func (p *Parser) While() ast.Stmt {
	start := p.Consume()
	cond := p.Condition()
	body := p.Body()
	return &ast.While{Extent: p.ExtentFrom(start), Cond: cond, Body: body}
}

// Return reads a return statement. If atValue is set, it decides whether what follows the keyword is a value.
func (p *Parser) Return(atValue func(*Parser) bool) ast.Stmt {
	start := p.Consume()
	stmt := new(ast.Return)
	ended := p.AtEOF() || p.At(p.Grammar.Terminator) || p.At(p.Grammar.Close)
	if !ended && (atValue == nil || atValue(p)) {
		stmt.Value = p.Expr()
	}
	return p.Terminate(start, stmt)
}

// AssignOrExpr reads an expression and, after an =, the value to store in it.
func (p *Parser) AssignOrExpr() ast.Stmt {
	x := p.Expr()
	if !p.At("=") {
		return &ast.ExprStmt{X: x}
	}
	opAt := p.Consume()
	return &ast.Assign{Target: x, OpAt: opAt, Value: p.Expr()}
}

// NameAssignOrExpr is AssignOrExpr for a language in which only a name can be assigned.
func (p *Parser) NameAssignOrExpr() ast.Stmt {
	stmt := p.AssignOrExpr()
	assign, ok := stmt.(*ast.Assign)
	if !ok {
		return stmt
	}
	switch target := assign.Target.(type) {
	case *ast.Ident:
	case *ast.Selector:
		p.FailAt(target.Span(), diag.M("field-is-read-only"), diag.M("replace-whole-struct"))
	default:
		p.FailAt(target.Span(), diag.M("not-a-place"))
	}
	return stmt
}

// Match reads a match. If mustBind is set, each member is followed by a name.
func (p *Parser) Match(mustBind bool) ast.Stmt {
	match := new(ast.Match)
	match.Keyword = p.Consume()
	match.X = p.Condition()
	p.inBraces(func() {
		if !mustBind && p.At(";") {
			p.Consume()
			return
		}
		match.Arms = append(match.Arms, p.arm(mustBind))
	})
	match.Extent = p.ExtentFrom(match.Keyword)
	return match
}

func (p *Parser) arm(mustBind bool) *ast.Arm {
	if p.AtBasicType() {
		p.Fail(diag.M("member-not-struct", p.Tok.Text))
	}
	start := p.Here()
	arm := new(ast.Arm)
	if !p.Accept("default") {
		arm.Type = p.Ident()
		if mustBind || p.AtName() {
			arm.Name = p.Ident()
		}
	}
	p.Expect("->")
	arm.Body = p.Body()
	arm.Extent = p.ExtentFrom(start)
	return arm
}
