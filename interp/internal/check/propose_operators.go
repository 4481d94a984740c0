package check

import (
	"slices"
	"strings"

	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// This file proposes repairs for operands that their operator does not take.
// An error hides those in the rest of its chain of operations, so a proposal mends the whole chain.

func (c *context) mendOperands(d *diag.Diagnostic, e *ast.Binary, left, right *types.Type) {
	c.proposeLater(d, func(m *mender) {
		hasText := left == types.String || right == types.String
		switch {
		case right == types.Void:
			m.proposeForVoid(e.Right, left)
		case left == types.Void:
			m.proposeForVoid(e.Left, right)
		case left.Kind == types.FuncKind:
			m.proposeCall(e.Left, left)
		case right.Kind == types.FuncKind:
			m.proposeCall(e.Right, right)
		case m.isCastTooNarrow(e, left):
			m.proposeWholeCast(e)
		case isLogical(e.Op):
			m.proposeConditions(e, left, right)
		case e.Op.Compares() && isComparison(e.Left):
			m.proposeTwoComparisons(e)
		case left.Kind == types.ListKind && e.Op == ast.Add && !hasText, types.Identical(types.ListOf(right), left):
			m.proposeForList(e, left, right)
		case left.IsCollection() != right.IsCollection() && (isNumber(left) || isNumber(right)):
			m.proposeForList(e, left, right)
		case hasText && (e.Op == ast.Add || e.Op == ast.Join):
			m.proposeJoin(e, left, right)
		case hasText:
			m.proposeForText(e, left, right)
		case e.Op == ast.Join:
			m.proposeJoin(e, left, right)
		case left == types.Bool || right == types.Bool:
			m.proposeForBool(e, left, right)
		case isNumber(left) && isNumber(right) && left != right:
			m.proposeFloats(e, left)
			m.proposeWholeQuotient(e)
		case left == types.Float && right == types.Float && (e.Op == ast.Eq || e.Op == ast.Ne):
			m.advise(diag.M("floats-have-no-equality", m.say.operator(ast.Lt), m.say.operator(ast.Gt)))
		}
	})
}

// isCastTooNarrow reports whether an operation on numbers has a cast that was meant for all of it, as in `a + b as T`.
func (m *mender) isCastTooNarrow(e *ast.Binary, left *types.Type) bool {
	cast, isCast := e.Right.(*ast.Cast)
	return isCast && slices.Contains(arithmetic, e.Op) && isNumber(left) && m.typeOfExpr(cast.X) == left &&
		m.typeOf(cast.Type) != types.Float // which is meant to keep a quotient's fraction
}

func (m *mender) proposeWholeCast(e *ast.Binary) {
	cast := e.Right.(*ast.Cast)
	m.parenthesize(diag.Likely, diag.M("cast-takes-one-operand", cast.OpAt.Text()), e.At.To(cast.X.Span()))
}

func isComparison(e ast.Expr) bool {
	operation, ok := e.(*ast.Binary)
	return ok && operation.Op.Compares()
}

func isAdditive(op ast.Op) bool { return op == ast.Add || op == ast.Sub || op == ast.Join }

// linksOf returns the operations down the left side of a sum, the innermost first.
func linksOf(sum *ast.Binary) []*ast.Binary {
	links := []*ast.Binary{sum}
	for {
		left, ok := links[len(links)-1].Left.(*ast.Binary)
		if !ok || !isAdditive(left.Op) {
			slices.Reverse(links)
			return links
		}
		links = append(links, left)
	}
}

// termsOf returns the operands of a sum.
func termsOf(sum *ast.Binary) []ast.Expr {
	links := linksOf(sum)
	terms := []ast.Expr{links[0].Left}
	for _, link := range links {
		terms = append(terms, link.Right)
	}
	return terms
}

// chainFrom returns an operation and those that have it on their left, as long as their operators pass a test.
func (m *mender) chainFrom(e *ast.Binary, passes func(ast.Op) bool) []*ast.Binary {
	chain := []*ast.Binary{e}
	for _, node := range m.around(e) {
		outer, ok := node.(*ast.Binary)
		if !ok || outer.Left != chain[len(chain)-1] || !passes(outer.Op) {
			break
		}
		chain = append(chain, outer)
	}
	return chain
}

// canJoin reports whether a string and a value of some type can be joined as they are.
func (m *mender) canJoin(t *types.Type) bool {
	_, ok := m.rules.Binary[operands{op: m.say.join(), left: types.StringKind, right: t.Kind}]
	return ok
}

// proposeJoin is for a sum of text and other values.
func (m *mender) proposeJoin(e *ast.Binary, left, right *types.Type) {
	// A number that is written as text is more likely added than joined.
	if e.Op == ast.Add && isNumber(left) != isNumber(right) && !m.isTextWanted(e) {
		m.proposeArithmetic(e, left, right, m.isNumeralText)
	}
	chain := m.chainFrom(e, isAdditive)
	if left != types.String && right != types.String && len(chain) == 1 && !m.isTextWanted(e) {
		plus := m.say.operator(ast.Add)
		m.suggest(diag.Possible, diag.M("write-instead", plus), replace(e.OpAt, plus))
	}
	m.proposeJoinedParts(chain[len(chain)-1])
}

// isTextWanted reports whether an operation's value is stored in a string.
func (m *mender) isTextWanted(e *ast.Binary) bool {
	_, written := m.destination(e)
	basic, isBasic := written.(*ast.BasicType)
	return isBasic && basic.Kind == ast.String
}

func (m *mender) isNumeralText(e ast.Expr) bool {
	literal, ok := m.firstValue(e).(*ast.StringLit)
	return ok && isNumeral(literal.Value, types.Float)
}

// proposeJoinedParts makes each part of a sum a string. Numbers that are added or subtracted are one part.
func (m *mender) proposeJoinedParts(sum *ast.Binary) {
	links := linksOf(sum)
	terms := termsOf(sum)
	termTypes := make([]*types.Type, len(terms))
	for i, term := range terms {
		termTypes[i] = m.typeOfExpr(term)
	}

	isArithmetic := func(link int) bool {
		return links[link].Op != ast.Join && isNumber(termTypes[link]) && isNumber(termTypes[link+1])
	}

	join := m.say.operator(m.say.join())
	var edits []diag.Edit
	var converts, replacesOperator bool
	for first := 0; first < len(terms); {
		last := first
		for last < len(links) && isArithmetic(last) {
			last++
		}
		part := terms[first].Span().To(terms[last].Span())
		text := operand(terms[first])
		if last > first {
			text = "(" + part.Text() + ")"
		}
		switch t := termTypes[first]; {
		case !m.canJoin(t) && m.canCast(t, types.String):
			edits = append(edits, replace(part, m.grouped(text+" "+m.castWords(types.String))))
			converts = true
		case last > first:
			edits = append(edits, replace(part, text))
		}
		if last < len(links) && links[last].Op == ast.Add && m.say.join() != ast.Add {
			edits = append(edits, replace(links[last].OpAt, join))
			replacesOperator = true
		}
		first = last + 1
	}

	switch {
	case converts && replacesOperator:
		m.suggest(diag.Likely, diag.M("join-and-convert", join, m.castWords(types.String)), edits...)
	case converts:
		m.suggest(diag.Likely, diag.M("convert-to-join", m.castWords(types.String)), edits...)
	case replacesOperator:
		m.suggest(diag.Sure, diag.M("join-with", join), edits...)
	default:
		m.suggest(diag.Likely, diag.M("group-the-arithmetic"), edits...)
	}
}

// proposeForText is for a string that is compared, or used as a number.
func (m *mender) proposeForText(e *ast.Binary, left, right *types.Type) {
	sum, followsSum := e.Left.(*ast.Binary)
	if followsSum && isAdditive(sum.Op) && right != types.String && m.typeOfExpr(sum.Right) != types.String {
		// In `"rest: " + a - b` the text has taken the first operand.
		if e.Op == ast.Sub {
			chain := m.chainFrom(e, isAdditive)
			m.proposeJoinedParts(chain[len(chain)-1])
		} else {
			m.parenthesize(diag.Likely, diag.M("put-in-parentheses"), sum.Right.Span().To(e.At))
		}
		return
	}

	switch {
	case left == right && e.Op.Compares():
		m.proposeArithmetic(e, left, right, m.isNumeralText)
		m.advise(diag.M("strings-are-not-compared", e.OpAt.Text()))
	case left == types.Bool || right == types.Bool:
		m.proposeForBool(e, left, right)
	case e.Op == ast.Mul && right == types.Int && !m.mayBeNumeral(e.Left) && m.say.Repeated != "":
		m.rewrite(diag.Likely, diag.M("write-instead"), e, fill(m.say.Repeated, operand(e.Left), textOf(e.Right)))
	case (e.Op == ast.Eq || e.Op == ast.Ne) && left == types.String && isLiteral(e.Right):
		m.rewrite(diag.Likely, diag.M("quote-or-convert", m.castWords(right)), e.Right, `"`+textOf(e.Right)+`"`)
		m.proposeArithmetic(e, left, right, m.mayBeNumeral)
	default:
		m.proposeArithmetic(e, left, right, m.mayBeNumeral)
		if left == types.String && right == types.Int && !m.mayBeNumeral(e.Left) && m.say.Length != "" {
			m.rewrite(diag.Possible, diag.M("use-its-length"), e.Left, fill(m.say.Length, textOf(e.Left), ""))
		}
	}
}

// proposeArithmetic makes numbers of the strings in an operation, if they all pass a test.
func (m *mender) proposeArithmetic(e *ast.Binary, left, right *types.Type, isNumeric func(ast.Expr) bool) {
	want := types.Int
	if left == types.Float || right == types.Float {
		want = types.Float
	}
	var texts []ast.Expr
	if left == types.String {
		texts = append(texts, e.Left)
	}
	if right == types.String {
		texts = append(texts, e.Right)
	}
	for _, text := range texts {
		if !isNumeric(text) {
			return
		}
		if value := m.firstValue(text); m.unquoted(value, types.Int) == "" && m.unquoted(value, types.Float) != "" {
			want = types.Float
		}
	}
	if len(texts) == 1 {
		m.proposeNumericVariable(texts[0], want)
	}

	var edits []diag.Edit
	message := diag.M("convert-with", m.castWords(want))
	for _, text := range texts {
		if literal := m.unquoted(text, want); literal != "" {
			message = diag.M("remove-quotes", m.typeString(want), literal)
		} else if m.say.Cast == "" {
			return
		}
		edits = append(edits, replace(text.Span(), m.asNumber(text, want)))
	}
	m.suggest(diag.Likely, message, edits...)
}

// proposeNumericVariable makes a number of a string variable where it is declared, which mends all its uses.
func (m *mender) proposeNumericVariable(e ast.Expr, want *types.Type) {
	s := m.variableOf(e)
	if s == nil {
		return
	}
	d := declaratorOf(s)
	if d == nil || d.Value == nil {
		return
	}
	value := m.unquoted(d.Value, want)
	if value == "" && m.say.Cast == "" {
		return
	}
	if value == "" {
		value = m.converted(d.Value, want)
	}
	edits := []diag.Edit{replace(d.Value.Span(), value)}
	if d.Type != nil {
		edits = append(edits, replace(d.Type.Span(), m.typeString(want)))
	}
	message := diag.M("declare-as", s.Name, m.typeString(want))
	if m.say.Cast != "" {
		message = diag.M("declare-as-or-convert", s.Name, m.typeString(want), m.castWords(want))
	}
	m.suggest(diag.Likely, message, edits...)
}

// proposeFloats converts the ints of a calculation that has a float in it.
func (m *mender) proposeFloats(e *ast.Binary, left *types.Type) {
	var edits []diag.Edit
	widen := func(term ast.Expr) {
		edits = append(edits, replace(term.Span(), m.grouped(m.converted(term, types.Float))))
	}
	if left == types.Int {
		widen(e.Left)
	}
	isNumeric := func(op ast.Op) bool { return !isLogical(op) && op != ast.Join }
	chain := m.chainFrom(e, isNumeric)
	for _, link := range chain {
		isWidened := m.rules.LiteralsWiden && isLiteral(link.Right)
		if m.typeOfExpr(link.Right) == types.Int && !isWidened {
			widen(link.Right)
		}
	}
	if len(edits) == 0 {
		return
	}
	message := diag.M("convert-so", m.castWords(types.Float), edited(chain[len(chain)-1].At, edits))
	m.suggest(diag.Likely, message, edits...)

	// In `total = total + price`, it is the variable that should be a float.
	if s := m.variableOf(e.Left); s != nil && left == types.Int {
		if d := declaratorOf(s); d != nil && d.Type != nil && d.Value != nil {
			name := m.typeString(types.Float)
			value := replace(d.Value.Span(), m.converted(d.Value, types.Float))
			m.suggest(diag.Likely, diag.M("declare-as", s.Name, name), replace(d.Type.Span(), name), value)
		}
	}
	// Or the result should.
	if name, written := m.destination(e); written != nil {
		retyped := replace(written.Span(), m.typeString(types.Float))
		message := diag.M("declare-as-and-convert", name, retyped.Text, m.castWords(types.Float))
		m.suggest(diag.Possible, message, append(edits, retyped)...)
	}
}

// proposeWholeQuotient is for a quotient of ints that is a float, in a calculation with ints.
func (m *mender) proposeWholeQuotient(e *ast.Binary) {
	for _, side := range []ast.Expr{e.Left, e.Right} {
		if m.isQuotientOfInts(side) {
			message := diag.M("quotient-is-float", m.typeString(types.Float), m.castWords(types.Int))
			m.rewrite(diag.Likely, message, side, m.converted(side, types.Int))
		}
	}
}

// proposeForBool is for a bool that is compared with a literal.
func (m *mender) proposeForBool(e *ast.Binary, left, right *types.Type) {
	if left != types.Bool || (e.Op != ast.Eq && e.Op != ast.Ne) {
		return
	}
	var value bool
	switch written := strings.ToLower(strings.Trim(textOf(e.Right), `"`)); written {
	case "1", m.truth(true):
		value = true
	case "0", m.truth(false):
	default:
		return
	}
	if right != types.Bool {
		m.rewrite(diag.Likely, diag.M("write-instead"), e.Right, m.truth(value))
	}
	test := textOf(e.Left)
	if value != (e.Op == ast.Eq) {
		test = m.say.operator(ast.Not) + operand(e.Left)
	}
	m.rewrite(diag.Likely, diag.M("bool-is-condition"), e, test)
}

// proposeForList is for a list beside one of its elements, or beside a number.
func (m *mender) proposeForList(e *ast.Binary, left, right *types.Type) {
	switch {
	case e.Op == ast.Add && left.Kind == types.ListKind:
		m.rewrite(diag.Likely, diag.M("add-as-list"), e.Right, "["+textOf(e.Right)+"]")
	case m.say.Length == "":
	case right.IsCollection() && left == types.Int:
		m.rewrite(diag.Possible, diag.M("use-its-length"), e.Right, fill(m.say.Length, textOf(e.Right), ""))
	case left.IsCollection() && right == types.Int && e.Op != ast.Mul:
		m.rewrite(diag.Possible, diag.M("use-its-length"), e.Left, fill(m.say.Length, textOf(e.Left), ""))
	}
}

// proposeTwoComparisons is for `a < b < c`.
func (m *mender) proposeTwoComparisons(e *ast.Binary) {
	first := e.Left.(*ast.Binary)
	second := textOf(first.Right) + " " + e.OpAt.To(e.At).Text()
	m.rewrite(diag.Likely, diag.M("unchain-comparison"), e, m.say.operation(textOf(first), ast.And, second))
}

// proposeConditions is for `and` and `or` on what is no bool.
func (m *mender) proposeConditions(e *ast.Binary, left, right *types.Type) {
	// In `a == 1 || 2`, each value is meant to be compared.
	compared := e.Left
	if earlier, ok := compared.(*ast.Binary); ok && isLogical(earlier.Op) {
		compared = earlier.Right
	}
	if comparison, ok := unparen(compared).(*ast.Binary); ok && comparison.Op.Compares() {
		m.proposeEachCompared(e, comparison)
	}

	// In `a && b > 0`, so is each variable, or it stands for being other than zero.
	if comparison, ok := e.Right.(*ast.Binary); ok && comparison.Op.Compares() && left != types.Bool {
		test := textOf(e.Left) + " " + comparison.OpAt.To(comparison.At).Text()
		m.rewrite(diag.Likely, diag.M("compare-each"), e.Left, test)
	}
	var edits []diag.Edit
	if test := m.zeroTest(e.Left, left, ast.Ne); test != "" {
		edits = append(edits, replace(e.Left.Span(), test))
	}
	if test := m.zeroTest(e.Right, right, ast.Ne); test != "" && !isLiteral(e.Right) {
		edits = append(edits, replace(e.Right.Span(), test))
	}
	if edits != nil {
		m.suggest(diag.Possible, diag.M("compare-so", edits[0].Text), edits...)
	}
}

// proposeEachCompared repeats the start of a comparison before each bare value that follows it.
func (m *mender) proposeEachCompared(e, comparison *ast.Binary) {
	start := upTo(comparison.At, comparison.Right.Span()).Text()
	var edits []diag.Edit
	chain := m.chainFrom(e, isLogical)
	for _, link := range chain {
		if m.typeOfExpr(link.Right) == types.Bool {
			continue
		}
		// "It is not this or that" means neither.
		if comparison.Op == ast.Ne && link.Op == ast.Or {
			edits = append(edits, replace(link.OpAt, m.say.operator(ast.And)))
		}
		edits = append(edits, insertBefore(link.Right.Span(), start))
	}
	confidence := diag.Possible
	if isLiteral(e.Right) {
		confidence = diag.Likely
	}
	m.suggest(confidence, diag.M("compare-each", edited(comparison.At.To(chain[len(chain)-1].At), edits)), edits...)
}

// mendOperand is for a prefix.
func (c *context) mendOperand(d *diag.Diagnostic, e *ast.Unary, t *types.Type) {
	c.proposeLater(d, func(m *mender) {
		outer, isOperand := m.parentOf(e).(*ast.Binary)
		switch {
		case t == types.Void:
			m.proposeForVoid(e.X, types.Invalid)
		case t.Kind == types.FuncKind:
			m.proposeCall(e.X, t)
		case e.Op == ast.Not && isOperand && outer.Left == e && !isLogical(outer.Op):
			// In `!a == b`, the prefix has taken only the first operand.
			chain := m.chainFrom(outer, func(op ast.Op) bool { return !isLogical(op) })
			whole := chain[len(chain)-1]
			negated := upTo(e.At, e.X.Span()).Text() + "(" + e.X.Span().To(whole.At).Text() + ")"
			m.rewrite(diag.Likely, diag.M("put-in-parentheses"), whole, negated)
		case e.Op == ast.Not && m.zeroTest(e.X, t, ast.Eq) != "":
			m.rewrite(diag.Likely, diag.M("compare-so"), e, m.zeroTest(e.X, t, ast.Eq))
		case e.Op == ast.Sub && t == types.Bool:
			m.rewrite(diag.Likely, diag.M("write-instead"), e, m.say.operator(ast.Not)+textOf(e.X))
		case e.Op == ast.Sub && t == types.String:
			// Where a cast is tighter than the sign, `-n as str` negates the text.
			if cast, isCast := e.X.(*ast.Cast); isCast {
				m.parenthesize(diag.Likely, diag.M("put-in-parentheses"), e.At.To(cast.X.Span()))
			}
		}
	})
}
