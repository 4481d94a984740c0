package habit

import (
	"slices"
	"strconv"
	"strings"
)

// A holeKind says what a hole of a form takes. The hole's name selects it.
type holeKind struct {
	// ends returns where a hole that starts at i may end, shortest first.
	ends func(p phrase, i int) []int
	// level is set for an expression, which takes in what stands next to it.
	level level
	// breaks lets the hole, and what follows it, start on a new line.
	breaks bool
	// isWord marks a hole that is as telling as a word of the form itself.
	isWord bool
}

func holeKinds() map[string]*holeKind {
	kinds := map[string]*holeKind{}
	for names, kind := range map[string]*holeKind{
		"name other":        {ends: oneToken(isVariableName)},
		"a b":               {ends: phrase.operandEnds, level: operandLevel},
		"product":           expression(productLevel),
		"left middle right": expression(sumLevel),
		"test second":       expression(comparisonLevel),
		"x y z from to":     expression(logicLevel),
		"sum":               {ends: joinEnds, level: sumLevel},
		"args values":       {ends: untilCloser},
		"params step":       {ends: untilBody},
		"bare":              {ends: bareEnds},
		"format":            {ends: formatEnds},
		"stream":            {ends: streamEnds},
		"statement":         {ends: oneEnd(simpleStatementEnd)},
		"rest":              {ends: restOfLine},
		"type result key":   {ends: phrase.typeEnds},
		"int":               typeWord("int"),
		"float":             typeWord("float"),
		"string":            typeWord("string"),
		"bool":              typeWord("bool"),
		"digits":            tokenOf(func(t token) bool { return t.kind == numberToken }),
		"pattern":           tokenOf(func(t token) bool { return t.kind == stringToken }),
		"quoted":            tokenOf(isForeignString),
		"template":          tokenOf(isTemplate),
		"literal":           {ends: oneToken(isLastLiteral)},
		"block":             bodyAfter(setOf("{ : od robi begin do")),
		"body":              bodyAfter(nil),
		"braced":            bodyAfter(setOf("{")),
		"marked":            bodyAfter(setOf("{ : wtedy")),
		"chain":             {ends: func(p phrase, i int) []int { return []int{p.chainEnd(i)} }, breaks: true},
		"cases members":     {ends: untilCloser, breaks: true},
		"end":               {ends: oneEnd(phrase.terminatorEnd), breaks: true},
	} {
		for name := range strings.FieldsSeq(names) {
			kinds[name] = kind
		}
	}
	return kinds
}

func expression(loosest level) *holeKind {
	return &holeKind{level: loosest, ends: func(p phrase, i int) []int { return p.expressionEnds(i, loosest) }}
}

// typeWord takes any language's word for one type.
func typeWord(name string) *holeKind {
	kind := tokenOf(func(t token) bool { return typeNamed(t.text) == name })
	kind.isWord = true
	return kind
}

func oneToken(fits func(phrase, int) bool) func(phrase, int) []int {
	return oneEnd(func(p phrase, i int) (int, bool) { return i + 1, fits(p, i) })
}

func oneEnd(find func(phrase, int) (int, bool)) func(phrase, int) []int {
	return func(p phrase, i int) []int {
		if end, ok := find(p, i); ok {
			return []int{end}
		}
		return nil
	}
}

func tokenOf(fits func(token) bool) *holeKind {
	return &holeKind{ends: oneToken(func(p phrase, i int) bool { return fits(p.at(i)) })}
}

func isVariableName(p phrase, i int) bool {
	word := p.at(i).text
	return p.isName(i) && (!p.language.keywords[word] || word == p.language.separator) // Polang's i is a usual counter
}

func isLastLiteral(p phrase, i int) bool {
	isLiteral := p.at(i).kind == numberToken || p.at(i).kind == stringToken
	return isLiteral && levels[p.at(i+1).text] <= logicLevel && !p.isMemberDot(i+1)
}

// bodyAfter takes a body that starts with one of some marks, or with nil any body.
func bodyAfter(marks set) *holeKind {
	return &holeKind{breaks: true, ends: oneEnd(func(p phrase, i int) (int, bool) {
		if marks != nil && !marks[p.at(i).text] {
			return i, false
		}
		b, ok := p.bodyAt(i)
		return b.end, ok
	})}
}

// joinEnds takes operands, a string among them, with nothing but + between.
func joinEnds(p phrase, i int) []int {
	ends := p.expressionEnds(i, sumLevel)
	if len(ends) < 2 {
		return nil
	}
	sum := p.slice(i, ends[len(ends)-1])
	if len(sum.split("+")) != len(ends) || new(guesser).typeOf(sum) != "string" {
		return nil
	}
	return []int{sum.to}
}

// bareEnds takes values that stand in no parentheses.
func bareEnds(p phrase, i int) []int {
	if p.at(i).kind == symbolToken {
		return nil
	}
	return listEnds(p, i, ",")
}

// simpleStatementEnd takes a statement that starts with a word and has no body.
func simpleStatementEnd(p phrase, i int) (int, bool) {
	end := p.statementEnd(i)
	statement := p.slice(i, min(end, len(p.tokens)))
	return end, p.isName(i) && !statement.contains("krotnie") && !statement.contains("od")
}

func untilBody(p phrase, i int) []int {
	for p.at(i).kind != endToken && !closers[p.at(i).text] && p.at(i).text != "{" {
		i = p.skip(i)
	}
	return []int{i}
}

func untilCloser(p phrase, i int) []int {
	for p.at(i).kind != endToken && !closers[p.at(i).text] {
		i = p.skip(i)
	}
	return []int{i}
}

func formatEnds(p phrase, i int) []int {
	if p.at(i).kind != stringToken {
		return nil
	}
	return untilCloser(p, i)
}

// streamEnds takes a << b << c.
func streamEnds(p phrase, i int) []int { return listEnds(p, i, "<<") }

func listEnds(p phrase, i int, separator string) []int {
	for {
		if p.at(i).text == "std" && p.at(i+1).text == "::" {
			i += 2
		}
		ends := p.expressionEnds(i, logicLevel)
		if ends == nil {
			return nil
		}
		i = ends[len(ends)-1]
		if p.at(i).text != separator {
			return []int{i}
		}
		i++
	}
}

func restOfLine(p phrase, i int) []int {
	for !p.at(i).startsLine {
		i++
	}
	return []int{i}
}

// mostItems is the length of the longest form.
const mostItems = 24

// A match is a form found in the text.
type match struct {
	form *form
	// around is the phrase that was searched, and found the part of it that the form covers.
	around, found phrase
	// starts holds the first token of each item of the form.
	starts [mostItems]int
	// groups holds what a regular expression captured.
	groups []string
}

// matchAt tries a form at a token.
func (f *form) matchAt(p phrase, i int) (*match, bool) {
	if p.isSpent() || f.isStatement && !p.startsStatement(i) {
		return nil, false
	}
	if place := f.meaning.place; place != anywhere && p.followsOperand(i) != (place == infix) {
		return nil, false
	}
	if f.pattern != nil {
		return f.matchPatternAt(p, i)
	}
	first := f.items[0]
	if first.kind == nil && p.at(i).text != first.text || p.isMemberDot(i-1) {
		return nil, false
	}
	if first.kind != nil && first.kind.level != noLevel && !p.startsExpression(i, first.kind.level) {
		return nil, false
	}
	trial := match{form: f, around: p} // most trials fail, and cost no allocation
	if !trial.extend(0, i) {
		return nil, false
	}
	found := trial
	return &found, true
}

func (f *form) matchPatternAt(p phrase, i int) (*match, bool) {
	start := p.at(i).start
	groups := f.pattern.FindStringSubmatch(p.text[start:p.limit])
	if groups == nil {
		return nil, false
	}
	end := i
	for p.at(end).kind != endToken && p.at(end).start < start+len(groups[0]) {
		end++
	}
	m := &match{form: f, around: p, found: p.slice(i, end), groups: groups}
	return m, end > i && m.found.source() == groups[0]
}

// extend matches the items from n on at token i.
func (m *match) extend(n, i int) bool {
	p := m.around
	items := m.form.items
	if n == len(items) {
		m.found = p.slice(m.starts[0], i)
		return i > m.starts[0]
	}
	item := items[n]
	m.starts[n] = i
	if p.isSpent() || n > 0 && p.at(i).startsLine && !item.breaks {
		return false
	}
	if item.kind == nil {
		return p.at(i).text == item.text && m.extend(n+1, i+1)
	}

	ends := item.kind.ends(p, i)
	if n == len(items)-1 && len(ends) > 1 {
		ends = ends[len(ends)-1:] // a last hole takes all that it can
	}
	const mostTried = 16 // keeps a form of several holes from taking long over a long expression
	ends = ends[max(len(ends)-mostTried, 0):]
	earlier := slices.IndexFunc(items[:n], item.isSameHole)
	for _, end := range slices.Backward(ends) {
		if earlier >= 0 && p.slice(i, end).source() != p.slice(m.starts[earlier], m.starts[earlier+1]).source() {
			continue
		}
		if m.extend(n+1, end) {
			return true
		}
	}
	return false
}

// item returns the tokens that an item of the form took.
func (m *match) item(n int) phrase {
	if n+1 < len(m.form.items) {
		return m.found.slice(m.starts[n], m.starts[n+1])
	}
	return m.found.slice(m.starts[n], m.found.to)
}

// hole returns the tokens of the first hole that has one of the names.
func (m *match) hole(names ...string) (phrase, bool) {
	for n, item := range m.form.items {
		if item.kind != nil && slices.Contains(names, item.text) {
			return m.item(n), true
		}
	}
	return phrase{}, false
}

// named is hole for a name in a spelling, where $value stands for the hole that the form is about.
func (m *match) named(name string) (phrase, bool) {
	if name != "value" {
		return m.hole(name)
	}
	if p, ok := m.hole("x", "a"); ok {
		return p, true
	}
	return m.hole("name", "type")
}

// given returns the text that a hole has without taking tokens: by the form's word, or from its regular expression.
func (m *match) given(name string) (string, bool) {
	if n, err := strconv.Atoi(name); err == nil && n < len(m.groups) {
		return m.groups[n], true
	}
	text, ok := m.form.given[name]
	return text, ok
}

func (m *match) body() (body, bool) {
	p, ok := m.hole("body", "block", "braced", "marked")
	if !ok {
		return body{}, false
	}
	return m.around.bodyAt(p.from)
}
