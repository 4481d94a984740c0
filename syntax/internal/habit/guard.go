package habit

import (
	"slices"
	"strings"
)

// A guard is a condition on a spelling. The tables name it by a flag.
type guard func(m *match) bool

func guards() map[string]guard {
	return map[string]guard{
		"int":    subjectIs("int"),
		"float":  subjectIs("float"),
		"string": subjectIs("string"),
		"bool":   subjectIs("bool"),

		"line":          (*match).endsLine,
		"several":       (*match).hasSeveralValues,
		"parameters":    (*match).hasParameters,
		"no-parameters": not((*match).hasParameters),
		"listed":        (*match).isPlainList,
		"pure":          (*match).makesNoCall,
		"computed":      (*match).storesNoName,
		"whole":         func(m *match) bool { return m.around.at(m.found.to).text != "(" },
		"comparison":    func(m *match) bool { return subjectIs("bool")(m) && !m.found.contains("in") },
		"unsigned":      func(m *match) bool { return !prefixes[m.found.at(m.found.from).text] },
		"in-variant":    func(m *match) bool { return m.found.token(m.lineStart()).text == "variant" },
		"in-list":       (*match).isInParentheses,
		"literal":       (*match).storesLiteral,
		"main":          func(m *match) bool { return m.found.contains("main") || m.found.contains("Main") },
		"collection":    func(m *match) bool { return m.found.contains("<") },
		"changed":       func(m *match) bool { return !m.found.language.accepts(m.form.key) },
		"straight":      func(m *match) bool { return !m.found.contains("continue") },
		"uncounted":     (*match).ignoresCounter,

		"used":      func(m *match) bool { return !m.around.startsStatement(m.found.from) },
		"condition": (*match).isInCondition,
		"argument":  (*match).isArgument,
		"passed":    (*match).isPassed,
		"unlisted":  func(m *match) bool { return m.enclosingBracket() < 0 || m.isInCondition() },
		"remark":    (*match).isRemark,
		"calls":     (*match).isCall,

		"called":   (*match).isCalled,
		"uncalled": not((*match).isCalled),
		"function": (*match).namesFunction,
	}
}

func not(g guard) guard { return func(m *match) bool { return !g(m) } }

func (s spelling) suits(m *match) bool {
	return !slices.ContainsFunc(s.guards, func(g guard) bool { return !g(m) })
}

// subjectIs tests the guessed type of the value that a form is about.
func subjectIs(name string) guard {
	return func(m *match) bool {
		if m.form.meaning.place == infix {
			before := m.around.at(m.found.from - 1)
			return before.kind == stringToken || m.around.at(m.found.to).kind == stringToken
		}
		if _, isText := m.hole("format", "stream", "values", "bare"); isText {
			segments, _ := m.segments()
			segments, _ = cutLineEnd(segments)
			return len(segments) == 1 && segments[0].isValue() && new(guesser).typeOf(segments[0].value) == name
		}
		value, ok := m.hole("x", "a", "name")
		return ok && new(guesser).typeOf(value) == name
	}
}

func (m *match) endsLine() bool {
	segments, _ := m.segments()
	_, ok := cutLineEnd(segments)
	return ok
}

func (m *match) hasSeveralValues() bool {
	values, _ := m.hole("values")
	return len(values.split(",")) > 1
}

func (m *match) hasParameters() bool {
	list, ok := m.hole("params")
	return ok && !list.isEmpty() && list.source() != "void"
}

// isPlainList tells {1, 2} from a map.
func (m *match) isPlainList() bool {
	items, _ := m.hole("args")
	return !items.isEmpty() && len(items.split(":")) == 1
}

// makesNoCall reports whether the match can be worked out twice without harm.
func (m *match) makesNoCall() bool {
	p := m.found
	for i := p.from + 1; i < p.to; i++ {
		isCall := p.at(i).text == "(" && p.endsOperand(i-1) && p.at(i-1).text != m.form.key && p.at(i-1).text != "len"
		if p.at(i).text == "->" || isCall && !p.isMemberDot(i-2) {
			return false
		}
	}
	return true
}

// storesLiteral reports whether the match's value is one token that the language would write otherwise.
func (m *match) storesLiteral() bool {
	value, _ := m.hole("x")
	if value.to-value.from > 1 {
		return false
	}
	w := newWriter(value.language, translated, "")
	w.writeTranslated(value)
	return textOf(w.pieces) != value.source()
}

func (m *match) storesNoName() bool {
	value, _ := m.hole("x")
	return value.to-value.from > 1 || !value.isName(value.from)
}

func (m *match) ignoresCounter() bool {
	b, _ := m.body()
	name, _ := m.hole("name")
	uses := b.inner.contains(name.source())
	if uses && name.source() == m.found.language.separator {
		// In Polang an i that follows an operand parts two arguments.
		uses = false
		for i := b.inner.from; i < b.inner.to; i++ {
			uses = uses || b.inner.at(i).text == name.source() && !b.inner.endsOperand(i-1)
		}
	}
	return !uses
}

// lineStart returns the first token of the match's line.
func (m *match) lineStart() int {
	i := m.found.from
	for !m.found.token(i).startsLine {
		i--
	}
	return i
}

// isInParentheses reports whether the match starts an argument or a parameter.
func (m *match) isInParentheses() bool {
	open := m.enclosingBracket()
	before := m.found.token(m.found.from - 1).text
	return open > 0 && m.around.isName(open-1) && (before == "(" || before == ",")
}

// enclosingBracket returns the innermost open bracket before the match on its line, or -1.
func (m *match) enclosingBracket() int {
	depth := 0
	for i := m.found.from - 1; i >= 0 && !m.found.token(i+1).startsLine; i-- {
		switch m.found.token(i).text {
		case ")", "]":
			depth++
		case "(", "[":
			depth--
		}
		if depth < 0 {
			return i
		}
	}
	return -1
}

var conditionWords = setOf("if elif while jeżeli jezeli inaczej_gdy gdy")

// isInCondition reports whether the match is in the condition of a branch or loop, and not among a call's arguments.
func (m *match) isInCondition() bool {
	all := m.found.slice(0, m.found.to)
	if open := m.enclosingBracket(); open >= 0 && all.isName(open-1) && levels[all.at(open-1).text] == noLevel {
		return false
	}
	isInside := m.enclosingBracket() >= 0
	for i := m.found.from - 1; i >= 0 && !all.at(i+1).startsLine; i-- {
		switch word := all.at(i).text; {
		case conditionWords[word]:
			return isInside || all.at(i+1).text != "(" || all.language.keywords["wtedy"]
		case word == "wtedy" || word == "{":
			return false
		}
	}
	return false
}

// isArgument reports whether the match is a whole argument or initial value.
func (m *match) isArgument() bool {
	before := m.found.token(m.found.from - 1).text
	return before == "=" || (before == "(" || before == ",") && m.enclosingBracket() >= 0
}

// isPassed reports whether the match is a whole argument of a call, and not a parameter.
func (m *match) isPassed() bool {
	open := m.enclosingBracket()
	p := m.around
	after := p.at(m.found.to).text
	if open < 1 || !p.isName(open-1) || after != ")" && after != "," && after != p.language.separator {
		return false
	}
	_, isHeader := declaringWordBefore(p.text, p.at(open-1).start, p.at(open-1).text)
	return !isHeader && m.namesFunctionAt(p.at(open-1)) && p.at(p.skip(open)).text != "{"
}

func (m *match) namesFunctionAt(name token) bool {
	return !m.found.language.keywords[name.text] && !declaringWords[name.text]
}

// isRemark tells what can only be a comment from a division or a directive of C.
func (m *match) isRemark() bool {
	word := m.found.at(m.found.from + 1).text
	return !m.around.followsOperand(m.found.from) && word != "include" && word != "define"
}

// isCall tells f(x) from the header of a function or statement.
func (m *match) isCall() bool {
	name := m.found.at(m.found.from)
	_, isHeader := declaringWordBefore(m.found.text, name.start, name.text)
	return !isHeader && m.namesFunctionAt(name) && m.around.at(m.found.to).text != "{"
}

// isCalled reports whether the function that the match declares is named with parentheses elsewhere.
func (m *match) isCalled() bool {
	name := token{text: "main", start: m.found.start()}
	if p, ok := m.hole("name"); ok {
		name = p.at(p.from)
	}
	text := m.found.text
	for offset := range occurrences(text, name.text, name.start) {
		isOutside := offset < m.found.start() || offset >= m.found.end()
		if isOutside && strings.HasPrefix(text[offset+len(name.text):], "(") {
			return true
		}
	}
	return false
}

// namesFunction reports whether the match's name is declared as a function.
func (m *match) namesFunction() bool {
	p, _ := m.hole("name")
	name := p.at(p.from)
	for offset := range occurrences(p.text, name.text, name.start) {
		if _, ok := declaringWordBefore(p.text, offset, name.text); ok {
			return slices.Contains([]string{"(", "::", "{"}, phraseAt(p.language, p.text, offset).at(1).text)
		}
	}
	return false
}
