package check

import (
	"slices"
	"strings"

	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file proposes repairs for a result that is missing, or that a function was not declared to have.

// enclosingDecl returns the declaration of the function that the error is in, or nil if that has none.
func (m *mender) enclosingDecl() *ast.FuncDecl {
	if m.fn == nil || m.fn.nameAt.File == nil {
		return nil
	}
	decl, _ := innermost[*ast.FuncDecl](m.pathTo(m.fn.nameAt))
	return decl
}

// lastStatements returns the simple statements and the loops that a body can end with.
func lastStatements(body ast.Stmt) []ast.Stmt {
	var bodies []ast.Stmt
	switch s := body.(type) {
	case nil:
	case *ast.Block:
		bodies = s.Stmts[max(0, len(s.Stmts)-1):]
	case *ast.If:
		for _, branch := range s.Branches {
			bodies = append(bodies, branch.Body)
		}
		bodies = append(bodies, s.Else)
	case *ast.Match:
		for _, arm := range s.Arms {
			bodies = append(bodies, arm.Body)
		}
	default:
		return []ast.Stmt{s}
	}
	var last []ast.Stmt
	for _, inner := range bodies {
		last = append(last, lastStatements(inner)...)
	}
	return last
}

// returnedValues returns the values of the return statements in a body.
func returnedValues(body ast.Node) []ast.Expr {
	if s, isReturn := body.(*ast.Return); isReturn && s.Value != nil {
		return []ast.Expr{s.Value}
	}
	var values []ast.Expr
	for _, part := range partsOf(body) {
		_, isStmt := part.(ast.Stmt)
		_, isNested := part.(*ast.FuncDecl)
		if isStmt && !isNested {
			values = append(values, returnedValues(part)...)
		}
	}
	return values
}

// mendMissingReturn is for a function that can reach its end.
func (c *context) mendMissingReturn(d *diag.Diagnostic) {
	c.proposeLater(d, func(m *mender) {
		decl := m.enclosingDecl()
		if decl == nil {
			if literal, ok := innermost[*ast.FuncLit](m.pathTo(d.Span)); ok && literal.Body != nil {
				m.proposeReturnWord(literal.Body)
			}
			return
		}
		m.proposeReturnWord(decl.Body)
		values := returnedValues(decl.Body)
		if values == nil {
			m.proposeVoid(decl)
		}
		m.proposeElse(decl.Body)
		m.proposeLastReturn(decl, values)
	})
}

// opposites pairs each comparison with the one that holds when it does not.
var opposites = map[ast.Op]ast.Op{
	ast.Eq: ast.Ne, ast.Ne: ast.Eq, ast.Lt: ast.Ge, ast.Ge: ast.Lt, ast.Gt: ast.Le, ast.Le: ast.Gt,
}

// proposeElse drops the last test of a function if that only says that the one before it has failed.
func (m *mender) proposeElse(body ast.Stmt) {
	stmts := statementsOf(body)
	var branches []ast.Branch
	for _, stmt := range stmts[max(0, len(stmts)-2):] {
		choice, ok := stmt.(*ast.If)
		if !ok || choice.Else != nil {
			branches = nil
			continue
		}
		branches = append(branches, choice.Branches...)
	}
	if len(branches) < 2 {
		return
	}
	before := branches[len(branches)-2]
	last := branches[len(branches)-1]
	a, isTest := unparen(before.Cond).(*ast.Binary)
	b, isTestToo := unparen(last.Cond).(*ast.Binary)
	if !isTest || !isTestToo || opposites[a.Op] != b.Op {
		return
	}
	if textOf(a.Left) != textOf(b.Left) || textOf(a.Right) != textOf(b.Right) {
		return
	}
	head := before.Body.Span()
	head.Start = head.End
	head = upTo(head, last.Body.Span())
	blanks := strings.TrimSuffix(head.Text(), strings.TrimLeft(head.Text(), " \t\r\n"))
	m.suggest(diag.Likely, diag.M("end-with-else"), replace(head, blanks+"else "))
}

// proposeReturnWord returns the values that a body ends with.
func (m *mender) proposeReturnWord(body ast.Stmt) {
	var edits []diag.Edit
	for _, stmt := range lastStatements(body) {
		if dropped, ok := stmt.(*ast.ExprStmt); ok {
			edits = append(edits, insertBefore(dropped.At, m.say.Return+" "))
		}
	}
	m.suggest(diag.Likely, diag.M("add-return-word", m.say.Return), edits...)
}

func (m *mender) proposeVoid(decl *ast.FuncDecl) {
	void := m.typeString(types.Void)
	m.suggest(diag.Likely, diag.M("declare-void", decl.Name.Name, void), replace(decl.Result.Span(), void))
}

// proposeLastReturn adds the return that a function lacks at its end, given the values that it does return.
func (m *mender) proposeLastReturn(decl *ast.FuncDecl, values []ast.Expr) {
	stmts := statementsOf(decl.Body)
	if len(stmts) == 0 {
		return
	}
	last := stmts[len(stmts)-1]
	add := func(confidence diag.Confidence, value string) {
		code := m.say.Return + " " + value
		m.suggest(confidence, diag.M("add-last-return", m.say.Return, code), m.statementAfter(last, code))
	}

	// It prints what it should return.
	if s, ok := last.(*ast.ExprStmt); ok {
		if call, isCall := s.X.(*ast.Call); isCall && len(call.Args) == 1 && m.calledDecl(call) == nil {
			code := m.say.Return + " " + textOf(call.Args[0])
			m.suggest(diag.Likely, diag.M("return-it", m.say.Return, code), replace(call.At, code))
		}
	}
	// A test that only ever says yes is meant to say no otherwise.
	answers := slices.Compact(textsOf(values))
	if len(answers) == 1 && (answers[0] == m.truth(true) || answers[0] == m.truth(false)) {
		add(diag.Likely, m.truth(answers[0] == m.truth(false)))
		return
	}
	if name := m.resultVariable(decl); name != "" && !slices.Contains(answers, name) {
		confidence := diag.Possible
		if values == nil {
			confidence = diag.Likely
		}
		add(confidence, name)
	}
}

// resultVariable returns the variable that a function has worked out, or "": the one that it changes or declares last.
func (m *mender) resultVariable(decl *ast.FuncDecl) string {
	stmts := statementsOf(decl.Body)
	isResult := func(d *ast.Declarator) bool { return d.Type == nil || textOf(d.Type) == textOf(decl.Result) }
	if store, ok := stmts[len(stmts)-1].(*ast.Assign); ok {
		return nameOf(store.Target)
	}
	if last, ok := stmts[len(stmts)-1].(*ast.VarDecl); ok {
		return last.Vars[len(last.Vars)-1].Name.Name
	}
	// After a loop it is the variable that the loop's condition does not test, if there is just one.
	var tested []string
	if loop, ok := stmts[len(stmts)-1].(*ast.While); ok {
		if test, isTest := unparen(loop.Cond).(*ast.Binary); isTest {
			tested = []string{nameOf(test.Left), nameOf(test.Right)}
		}
	}
	var names []string
	for _, stmt := range stmts {
		if local, ok := stmt.(*ast.VarDecl); ok {
			for _, d := range local.Vars {
				if isResult(d) && !slices.Contains(tested, d.Name.Name) {
					names = append(names, d.Name.Name)
				}
			}
		}
	}
	if len(names) != 1 {
		return ""
	}
	return names[0]
}

// mendBareReturn is for a return without the value that its function owes.
func (c *context) mendBareReturn(d *diag.Diagnostic, s *ast.Return) {
	c.proposeLater(d, func(m *mender) {
		decl := m.enclosingDecl()
		if decl == nil {
			return
		}
		word := m.withoutEnd(s)
		if block, ok := m.parentOf(s).(*ast.Block); ok {
			rest := block.Stmts[slices.Index(block.Stmts, ast.Stmt(s))+1:]
			if len(rest) == 1 && word == s.At {
				m.suggest(diag.Likely, diag.M("value-on-same-line", m.say.Return),
					replace(upTo(s.At, rest[0].Span()), m.say.Return+" "))
			}
		}
		if decl.Name.Name == mainName {
			m.suggest(diag.Likely, diag.M("write-instead", m.say.Return+" 0"), replace(word, m.say.Return+" 0"))
		}
		if returnedValues(decl.Body) == nil {
			m.proposeVoid(decl)
		}
		body := *decl
		stmts := statementsOf(decl.Body)
		if len(stmts) > 1 && stmts[len(stmts)-1] == s {
			body.Body = &ast.Block{Stmts: stmts[:len(stmts)-1]}
			if name := m.resultVariable(&body); name != "" {
				code := m.say.Return + " " + name
				m.suggest(diag.Likely, diag.M("return-it", m.say.Return, code), replace(word, code))
			}
		}
	})
}

// mendValueInVoid is for a value of the type t that a void function returns.
func (c *context) mendValueInVoid(d *diag.Diagnostic, t *types.Type) {
	c.proposeLater(d, func(m *mender) {
		decl := m.enclosingDecl()
		s, ok := innermost[*ast.Return](m.pathTo(d.Span))
		if decl == nil || !ok {
			return
		}
		// A zero is more likely a way to leave than a result, unless other values are returned too.
		values := slices.Compact(textsOf(returnedValues(decl.Body)))
		isExit := len(values) == 1 && values[0] == "0" && decl.Name.Name != mainName
		if isWritable(t) && !isExit {
			m.proposeResult(decl, t)
			if t == types.Int {
				m.proposeResult(decl, types.Float) // for its other values
			}
		}
		if isLiteral(s.Value) {
			code := m.say.Return + m.say.Nothing
			m.suggest(diag.Possible, diag.M("return-nothing", code), replace(m.withoutEnd(s), code))
		}
	})
}

func (m *mender) proposeResult(decl *ast.FuncDecl, t *types.Type) {
	message := diag.M("change-result", decl.Name.Name, m.typeString(t))
	m.suggest(diag.Likely, message, replace(decl.Result.Span(), m.typeString(t)))
}

// noteDropped records the type of a value that a void function returns, where the language lets it.
func (c *context) noteDropped(t *types.Type) {
	if c.pass.dropped == nil {
		c.pass.dropped = map[source.Span]*types.Type{}
	}
	c.pass.dropped[c.fn.nameAt] = t
}

// mendNoValue is for a void expression whose own type is taken.
func (c *context) mendNoValue(d *diag.Diagnostic) {
	c.proposeLater(d, func(m *mender) {
		if e, ok := innermost[ast.Expr](m.pathTo(d.Span)); ok {
			m.proposeForVoid(e, types.Invalid)
		}
	})
}

// proposeForVoid is for a call without a result, where a value is wanted.
func (m *mender) proposeForVoid(e ast.Expr, want *types.Type) {
	if _, isNull := e.(*ast.NullLit); isNull && m.zeroText(want) != "" && textOf(e) == m.typeString(types.Void) {
		m.rewrite(diag.Possible, diag.M("write-instead"), e, m.zeroText(want))
	}
	call, ok := unparen(asWritten(e)).(*ast.Call)
	if !ok {
		return
	}
	if decl := m.calledDecl(call); decl != nil {
		m.proposeGivingResult(decl)
	}
	switch parent := m.parentOf(call).(type) {
	case *ast.Binary, *ast.Unary:
		if argumentsComeFirst(call) && len(call.Args) == 1 {
			m.proposeWholeArgument(call)
		}
	case *ast.Assign:
		// In `xs = xs.push(1)`, the call has changed the variable already.
		if parent.Op == ast.NoOp && len(m.wordsIn(call.At, textOf(parent.Target))) > 0 {
			m.suggest(diag.Likely, diag.M("call-alone", textOf(call)), replace(m.withoutEnd(parent), textOf(call)))
		}
	case *ast.Call:
		// In `print(greet())`, it prints by itself.
		if len(parent.Args) == 1 && m.calledDecl(parent) == nil && m.calledDecl(call) != nil {
			m.rewrite(diag.Possible, diag.M("call-alone"), parent, textOf(call))
		}
	}
	m.proposeSibling(call.Func)
}

// proposeGivingResult makes a function give the result that its caller wants.
func (m *mender) proposeGivingResult(decl *ast.FuncDecl) {
	if t := m.pass.dropped[decl.Name.At]; t != nil && isWritable(t) {
		m.proposeResult(decl, t)
		return
	}
	if m.typeOf(decl.Result) != types.Void { // it is void only for want of a return
		m.proposeReturnWord(decl.Body)
		m.proposeLastReturn(decl, nil)
	}
}

// proposeWholeArgument is for `a + b -> f`, in which the arrow has taken only the last operand.
func (m *mender) proposeWholeArgument(call *ast.Call) {
	whole := call.At
	for _, node := range m.around(call) {
		_, isBinary := node.(*ast.Binary)
		_, isUnary := node.(*ast.Unary)
		if (!isBinary && !isUnary) || node.Span().End != call.At.End {
			break
		}
		whole = node.Span()
	}
	argument := upTo(whole, call.OpAt)
	argument.End = argument.Start + int32(len(strings.TrimSpace(argument.Text())))
	m.parenthesize(diag.Sure, diag.M("arrow-takes-one-operand", call.OpAt.Text()), argument)
}

// mendMain takes away the parameters of main.
func (c *context) mendMain(d *diag.Diagnostic, decl *ast.FuncDecl) {
	c.proposeLater(d, func(m *mender) {
		if len(decl.Params) == 0 {
			return
		}
		params := decl.Params[0].At.To(decl.Params[len(decl.Params)-1].At)
		if m.say.BeforeParams != "" {
			params.Start = decl.Name.At.End
		}
		m.suggest(diag.Likely, diag.M("remove-parameters"), replace(params, ""))
	})
}
