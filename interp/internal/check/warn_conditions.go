package check

import (
	"slices"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file warns of conditions that cannot be what was meant.

// noteOperation is told of each binary operation, with its operands as they were before any conversion.
func (w *watch) noteOperation(e *ast.Binary, left, right, x ir.Expr) {
	switch {
	case w == nil:
	case e.Op == ast.Div || e.Op == ast.Rem:
		w.noteDivision(e, x)
	case e.Op.Compares():
		w.warnOfComparison(e, left, right)
	case isLogical(e.Op):
		w.warnOfLogic(e, x)
	}
}

func (w *watch) warnOfComparison(e *ast.Binary, left, right ir.Expr) {
	if first, isChain := e.Left.(*ast.Binary); isChain && first.Op.Compares() {
		// `a < b == c` compares two truths, if c is one.
		if right.Type() != types.Bool {
			w.warnOfChain(e, first)
		}
		return
	}
	if choice, ok := unparen(e.Right).(*ast.Binary); ok && choice.Op == ast.Or && left.Type() != types.Bool {
		w.warnOfChoice(e, choice)
		return
	}

	// A float that differs from itself is NaN, and that is how to ask. Two literals are compared to see what happens.
	mayAskForNaN := left.Type() == types.Float && (e.Op == ast.Eq || e.Op == ast.Ne)
	if mayAskForNaN || !alike(left, right) || !hasVariable(left) {
		return
	}
	message := diag.M("always-false")
	if outcomesOf[e.Op]&equal != 0 {
		message = diag.M("always-true")
	}
	found := w.warn(e.At, message, diag.M("compared-with-itself", shortTextOf(e.Left)))
	found.lost = left.Type()
}

func hasVariable(x ir.Expr) bool { return len(variablesOf(x)) > 0 }

// variablesOf returns the variables that an expression reads.
func variablesOf(x ir.Expr) (variables []*ir.Var) {
	walker := ir.Walker{Expr: func(part ir.Expr) bool {
		if load, ok := part.(*ir.Load); ok {
			variables = append(variables, load.Var)
		}
		return true
	}}
	walker.WalkExprs(x)
	return variables
}

// warnOfChain warns of `a < b < c`.
func (w *watch) warnOfChain(e, first *ast.Binary) {
	and := " " + w.rules.Phrases.operator(ast.And) + " "
	middle := first.Right.Span()
	mended := shortTextOf(first) + and + shortened(middle.To(e.At).Text())
	message := diag.M("comparison-of-a-truth", shortTextOf(first), shortTextOf(e.Right))
	found := w.warn(e.At, message, diag.M("join-comparisons", mended))
	found.offer(diag.Likely, found.Help[0], insertAfter(middle, and+middle.Text()))
}

// warnOfChoice warns of `x == (1 || 2)`.
func (w *watch) warnOfChoice(e, choice *ast.Binary) {
	if (e.Op != ast.Eq && e.Op != ast.Ne) || !isPlainValue(choice.Left) || !isPlainValue(choice.Right) {
		return
	}
	joint := w.rules.Phrases.operator(ast.Or)
	if e.Op == ast.Ne {
		joint = w.rules.Phrases.operator(ast.And)
	}
	comparison := e.Left.Span().To(e.OpAt).Text() + " "
	mended := comparison + textOf(choice.Left) + " " + joint + " " + comparison + textOf(choice.Right)
	message := diag.M("value-as-condition", shortTextOf(choice.Right))
	found := w.warn(e.At, message, diag.M("compare-with-each", shortened(mended)))
	found.offer(diag.Likely, found.Help[0], replace(e.At, "("+mended+")"))
}

// isPlainValue reports whether e is a literal of a number or a string.
func isPlainValue(e ast.Expr) bool {
	switch e.(type) {
	case *ast.IntLit, *ast.FloatLit, *ast.StringLit:
		return true
	}
	return false
}

// warnOfLogic compares the last term of a chain of And or of Or with those before it.
func (w *watch) warnOfLogic(e *ast.Binary, x ir.Expr) {
	left, right, ok := logicOperands(x, e.Op)
	if !ok {
		return
	}
	if convertedConstant(right) != nil && isPlainValue(e.Right) {
		w.warnOfBareValue(e)
		return
	}
	if !isSteady(right) || constantOf(right) != nil {
		return
	}
	// An Or always holds if its terms cannot all fail.
	testFor := func(term ir.Expr) test {
		if e.Op == ast.Or {
			return testOf(term).negated()
		}
		return testOf(term)
	}
	last := testFor(right)
	var buffer [mostTerms]ir.Expr
	for _, term := range appendTerms(buffer[:0], left, e.Op) {
		switch {
		case !isSteady(term):
			return // it may change the subject
		case alike(term, right):
			found := w.warn(e.Right.Span(), diag.M("repeated-test", shortTextOf(e.Right)), diag.M("change-one-test"))
			found.lost = last.subject.Type()
			return
		case neverAll(last, testFor(term)) && !mayExcludeNaN(e.Op, last, testFor(term)):
			w.warnOfWrongJoint(e, neverAll(last.negated(), testFor(term).negated()))
			return
		}
	}
}

// mayExcludeNaN reports whether two negated tests are those of `x < 0 || x >= 0`, which is false for NaN.
func mayExcludeNaN(op ast.Op, a, b test) bool {
	return op == ast.Or && a.subject.Type() == types.Float && a.holds|b.holds == anyOutcome && alike(a.bound, b.bound)
}

// warnOfWrongJoint warns of a chain of And that never holds, or one of Or that always does.
// If two of its tests are each other's opposite, the other operator would be no better.
func (w *watch) warnOfWrongJoint(e *ast.Binary, hasOpposites bool) {
	message := diag.M("always-false")
	other := w.rules.Phrases.operator(ast.Or)
	help := diag.M("cannot-both-hold", other, e.OpAt.Text())
	if e.Op == ast.Or {
		message = diag.M("always-true")
		other = w.rules.Phrases.operator(ast.And)
		help = diag.M("one-always-holds", other, e.OpAt.Text())
	}
	if hasOpposites {
		w.warn(e.At, message, diag.M("opposite-tests"))
		return
	}
	found := w.warn(e.At, message, help)

	// The fix is for a chain that tests one subject throughout.
	subject := subjectOf(e.Right)
	var edits []diag.Edit
	rest := ast.Expr(e)
	for link := e; link != nil && link.Op == e.Op; link, _ = rest.(*ast.Binary) {
		if subjectOf(link.Right) != subject || len(edits) == mostTerms {
			return
		}
		edits = append(edits, replace(link.OpAt, other))
		rest = link.Left
	}
	if subject != "" && subjectOf(rest) == subject {
		found.offer(diag.Likely, help, edits...)
	}
}

// subjectOf returns the text of what a comparison tests, or "" for any other expression.
func subjectOf(e ast.Expr) string {
	comparison, ok := unparen(e).(*ast.Binary)
	switch {
	case !ok || !comparison.Op.Compares():
		return ""
	case isPlainValue(comparison.Left):
		return textOf(comparison.Right)
	}
	return textOf(comparison.Left)
}

// warnOfBareValue warns of `x == 1 || 2`, where the language converts the last value to a bool.
func (w *watch) warnOfBareValue(e *ast.Binary) {
	values := []source.Span{e.Right.Span()}
	rest := e.Left
	for link, ok := rest.(*ast.Binary); ok && link.Op == e.Op; link, ok = rest.(*ast.Binary) {
		if !isPlainValue(link.Right) {
			rest = link.Right
			break
		}
		if len(values) == mostTerms {
			return
		}
		values = append(values, link.Right.Span())
		rest = link.Left
	}
	first, ok := rest.(*ast.Binary)
	if !ok || !first.Op.Compares() {
		return
	}
	comparison := first.Left.Span().To(first.OpAt).Text() + " "
	value := shortened(values[len(values)-1].Text())
	mended := shortTextOf(first) + " " + e.OpAt.Text() + " " + shortened(comparison+value)
	found := w.warn(first.At.To(e.At), diag.M("value-as-condition", value), diag.M("compare-with-each", mended))
	var edits []diag.Edit
	for _, value := range values {
		edits = append(edits, insertBefore(value, comparison))
	}
	found.offer(diag.Likely, found.Help[0], edits...)
}

// warnOfText warns of a string literal as a whole condition.
func (w *watch) warnOfText(condition ast.Expr) {
	text, ok := unparen(condition).(*ast.StringLit)
	if !ok || text.Value == w.rules.Style.True || strings.TrimSpace(text.Value) == "" {
		return
	}
	found := w.warn(text.At, diag.M("text-as-condition"), diag.M("unquote-or-compare"))
	found.offer(diag.Likely, diag.M("remove-the-quotes"), replace(text.At, text.Value))
}

// A branchTest is the condition of a branch, as it is written and as it runs.
type branchTest struct {
	written ast.Expr
	x       ir.Expr
}

// warnOfBranches warns of a branch that an earlier one of its chain always takes the place of.
func (w *watch) warnOfBranches(s *ast.If, chain *ir.If) {
	for _, branch := range s.Branches {
		w.warnOfText(branch.Cond)
	}
	if len(chain.Bodies) == 1 {
		return
	}
	var buffer [4]branchTest
	tests := appendBranchTests(buffer[:0], s, chain)
	own := len(s.Branches) // the others have been compared among themselves
	first := 0             // of the branches since the last whose condition may change something
	for i := 1; i < len(tests); i++ {
		w.pass.poll()
		condition := tests[i].x
		if !isSteady(tests[i-1].x) {
			first = i
		}
		if !isSteady(condition) || constantOf(condition) != nil || convertedConstant(condition) != nil {
			continue
		}
		for j := max(first, i-mostTerms); j < min(i, own); j++ {
			if implies(condition, tests[j].x) {
				w.warnOfDeadBranch(tests[i], tests[j])
				return // the rest of the chain is likely to be out of order in the same way
			}
		}
	}
}

// appendBranchTests appends those of a chain, and the first of the chains that go on with `else { if …`.
func appendBranchTests(tests []branchTest, s *ast.If, chain *ir.If) []branchTest {
	most := len(s.Branches) + mostTerms
	for {
		for i, branch := range s.Branches[:min(len(s.Branches), most-len(tests))] {
			tests = append(tests, branchTest{written: branch.Cond, x: withoutStop(chain.Conds[i])})
		}
		if s.Else == nil || len(tests) == most || len(statementsOf(s.Else)) == 0 {
			return tests
		}
		next, goesOn := statementsOf(s.Else)[0].(*ast.If)
		if !goesOn {
			return tests
		}
		s = next
		chain = chain.Bodies[len(chain.Conds)].Stmts[1].(*ir.If) // which follows its Stop
	}
}

func (w *watch) warnOfDeadBranch(dead, earlier branchTest) {
	at := earlier.written.Span()
	help := diag.M("test-narrower-first", shortTextOf(earlier.written)).About(at)
	if alike(dead.x, earlier.x) {
		help = diag.M("change-repeated-test").About(at)
	}
	found := w.warn(dead.written.Span(), diag.M("dead-branch"), help)
	found.lost = testOf(dead.x).subject.Type()
	found.reach = at
	found.isCause = func(*warning) bool { return true }
}

// implies reports whether b holds wherever a does.
func implies(a, b ir.Expr) bool {
	if left, right, isOr := logicOperands(a, ast.Or); isOr {
		return alike(a, b) || (implies(right, b) && implies(left, b))
	}
	var givenBuffer, wantedBuffer [mostTerms]ir.Expr
	given := appendTerms(givenBuffer[:0], a, ast.And)
	isImplied := func(wanted ir.Expr) bool {
		impliesWanted := func(term ir.Expr) bool { return termImplies(term, wanted) }
		return alike(a, wanted) || slices.ContainsFunc(given, impliesWanted)
	}
	return slices.ContainsFunc(appendTerms(wantedBuffer[:0], b, ast.Or), isImplied)
}

func termImplies(a, b ir.Expr) bool {
	given := testOf(a)
	wanted := testOf(b)
	if given.holds == equal && wanted.holds == equal && isMultipleTest(given, wanted) {
		return true
	}
	return neverAll(given, wanted.negated())
}

// isMultipleTest reports whether two tests for equality are like `n % 15 == 0` and `n % 3 == 0`.
func isMultipleTest(a, b test) bool {
	dividendA, divisorA := divisibility(a)
	dividendB, divisorB := divisibility(b)
	return divisorA > 0 && divisorB > 0 && divisorA%divisorB == 0 && alike(dividendA, dividendB)
}

// divisibility returns the parts of a test like `n % 3 == 0`. For any other, the divisor is 0.
func divisibility(t test) (dividend ir.Expr, divisor int64) {
	remainder, ok := t.subject.(*ir.Binary)
	if !ok || remainder.Op != ast.Rem || remainder.T != types.Int {
		return nil, 0
	}
	bound := constantOf(t.bound)
	k := constantOf(remainder.Right)
	if bound == nil || bound.Value.Int() != 0 || k == nil {
		return nil, 0
	}
	return remainder.Left, k.Value.Int()
}
