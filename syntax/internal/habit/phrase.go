package habit

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file finds where operands, expressions, types and bodies end, by what is common to most languages.

// A phrase is the tokens from..to (exclusive) of a scanner. It sees nothing outside itself.
type phrase struct {
	*scanner
	from, to int
}

// phraseAt returns all the tokens from an offset on.
func phraseAt(l *language, text string, offset int) phrase {
	return phrase{newScanner(l, text, offset), 0, math.MaxInt}
}

func (p phrase) slice(from, to int) phrase { return phrase{p.scanner, from, to} }

func (p phrase) isEmpty() bool { return p.from >= p.to }

func (p phrase) at(i int) token {
	if i < p.from || i >= p.to {
		return token{startsLine: true}
	}
	return p.token(i)
}

// start and end return the phrase's offsets. An empty phrase lies at the end of the token before it.
func (p phrase) start() int {
	if p.isEmpty() {
		return p.end()
	}
	return p.token(p.from).start
}

func (p phrase) end() int { return p.token(p.to - 1).end }

func (p phrase) source() string { return p.text[p.start():p.end()] }

func (p phrase) contains(word string) bool {
	return slices.ContainsFunc(p.tokens[p.from:p.to], func(t token) bool { return t.text == word })
}

// A level is how tightly a binary operator binds.
type level uint8

const (
	noLevel level = iota
	logicLevel
	comparisonLevel
	sumLevel
	productLevel
	operandLevel
)

var levels = func() map[string]level {
	levels := map[string]level{}
	for level, operators := range map[level]string{
		logicLevel: "? && || & | and or AND OR oraz lub",
		comparisonLevel: "== != === !== <> ~= < <= > >= is in równe nierówne większe_niż mniejsze_niż " +
			"rowne nierowne wieksze_niz mniejsze_niz",
		sumLevel:     "+ - plus minus złącz zlacz",
		productLevel: "* / % ** ^ mod div razy przez as na -> ->> @",
	} {
		for operator := range strings.FieldsSeq(operators) {
			levels[operator] = level
		}
	}
	return levels
}()

var (
	prefixes = setOf("- + ! not nie new")
	openers  = setOf("( [ {")
	closers  = setOf(") ] }")
	// structureWords are never an operand.
	structureWords = setOf(`if else elif while for return ret then do and or in as not
		jeżeli wtedy inaczej_gdy ostatecznie od krotnie robi zwróć oraz lub nie`)
	// A statement may start after a statementOpener, and ends before a statementCloser.
	statementOpeners = setOf("; { } : . else od do wtedy ostatecznie robi krotnie")
	statementClosers = setOf("} else do ostatecznie inaczej_gdy")
	elseWords        = setOf("else elif elsif elseif inaczej_gdy ostatecznie")
	// bodyOpeners stand between a header and its body, and bodyClosers after an indented body.
	bodyOpeners = setOf(": then do begin wtedy to robi krotnie razy")
	bodyClosers = setOf("end endif endwhile endfor fi done koniec")
)

// groupEnd returns the end of the brackets that open at i.
func (p phrase) groupEnd(i int) (int, bool) {
	depth := 0
	for ; p.at(i).kind != endToken; i++ {
		switch text := p.at(i).text; {
		case openers[text]:
			depth++
		case closers[text]:
			depth--
		}
		if depth <= 0 {
			return i + 1, true
		}
	}
	return i, false
}

// skip passes one token, or a whole group in brackets.
func (p phrase) skip(i int) int {
	end, _ := p.groupEnd(i)
	return end
}

// isParenthesised reports whether the phrase is one group in parentheses.
func (p phrase) isParenthesised() bool { return p.at(p.from).text == "(" && p.skip(p.from) == p.to }

// split cuts the phrase at the separators that are in no brackets.
func (p phrase) split(separators ...string) []phrase {
	var items []phrase
	from := p.from
	for i := from; i < p.to; i = p.skip(i) {
		if i > from && slices.Contains(separators, p.at(i).text) {
			items = append(items, p.slice(from, i))
			from = i + 1
		}
	}
	if from < p.to {
		items = append(items, p.slice(from, p.to))
	}
	return items
}

func (p phrase) isName(i int) bool { return p.at(i).kind == wordToken && !structureWords[p.at(i).text] }

// isMemberDot tells the dot of a.b from a full stop.
func (p phrase) isMemberDot(i int) bool {
	next := p.at(i + 1)
	return p.at(i).text == "." && next.kind == wordToken && next.start == p.at(i).end
}

// operandEnds returns the ends of the operand at i and of each of its calls, indexes and members.
func (p phrase) operandEnds(i int) []int {
	for prefixes[p.at(i).text] {
		i++
	}
	first := p.at(i)
	isLiteral := first.kind == numberToken || first.kind == stringToken
	if !isLiteral && !p.isName(i) && first.text != "(" && first.text != "[" {
		return nil
	}
	i, closed := p.groupEnd(i)
	var ends []int
	for closed {
		ends = append(ends, i)
		next := p.at(i)
		switch {
		case p.isMemberDot(i):
			i += 2
		case !next.startsLine && (next.text == "[" || next.text == "(" && p.at(i-1).kind == wordToken):
			i, closed = p.groupEnd(i)
		default:
			return ends
		}
	}
	return nil
}

func (p phrase) isOperand() bool {
	return !prefixes[p.at(p.from).text] && slices.Contains(p.operandEnds(p.from), p.to)
}

// expressionEnds returns the end of each operand of the expression at i, whose operators are of a level or tighter.
func (p phrase) expressionEnds(i int, loosest level) []int {
	var ends []int
	choices := 0 // each ? lets one : be an operator
	for {
		operand := p.operandEnds(i)
		if operand == nil {
			return ends
		}
		i = operand[len(operand)-1]
		ends = append(ends, i)
		operator := p.at(i)
		switch {
		case operator.text == ":" && choices > 0:
			choices--
		case operator.startsLine || levels[operator.text] < loosest:
			return ends
		case operator.text == "?":
			choices++
		}
		i++
	}
}

// startsExpression reports whether nothing before i belongs to an expression of the given level that goes on at i.
func (p phrase) startsExpression(i int, loosest level) bool {
	before := p.at(i - 1)
	if p.isMemberDot(i-1) || p.at(i).text == "(" && p.isName(i-1) && !p.at(i).startsLine && levels[before.text] == 0 {
		return false
	}
	if prefixes[p.at(i).text] && levels[p.at(i).text] != noLevel && p.followsOperand(i) {
		return false // a binary + or -
	}
	return levels[before.text] < loosest
}

func (p phrase) endsOperand(i int) bool {
	t := p.at(i)
	if t.kind == numberToken || t.kind == stringToken || t.text == ")" || t.text == "]" {
		return true
	}
	if !p.isName(i) || levels[t.text] != noLevel || t.text == "to" {
		return false
	}
	return t.text != p.language.separator || !p.endsOperand(i-1)
}

func (p phrase) followsOperand(i int) bool { return p.endsOperand(i-1) && !p.at(i).startsLine }

// standsAlone reports whether no operator takes the tokens from..to as its operand.
func (p phrase) standsAlone(from, to int) bool {
	before := p.at(from - 1).text
	after := p.at(to)
	isTaken := !after.startsLine && (levels[after.text] != noLevel || after.text == "[" || p.isMemberDot(to))
	return !isTaken && levels[before] == noLevel && !prefixes[before]
}

// typeEnds returns the ends of the type at i: a known word or a capitalised one with any <…>, and each [] after it.
func (p phrase) typeEnds(i int) []int {
	if p.at(i).kind != wordToken || typeNamed(p.at(i).text) == "" && !isCapitalised(p.at(i).text) {
		return nil
	}
	i++
	for depth := 0; depth > 0 || p.at(i).text == "<" || p.at(i).text == "<>"; i++ {
		t := p.at(i)
		if t.startsLine || t.kind != wordToken && strings.Trim(t.text, "<>,[]") != "" {
			return nil
		}
		depth += strings.Count(t.text, "<") - strings.Count(t.text, ">")
	}
	ends := []int{i}
	for p.at(i).text == "[" && p.at(i+1).text == "]" {
		i += 2
		ends = append(ends, i)
	}
	return ends
}

func isCapitalised(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(first)
}

// standsAsType reports whether the tokens from..to are where a type would be, and not a variable.
func (p phrase) standsAsType(from, to int) bool {
	before := p.at(from - 1).text
	after := p.at(to)
	switch {
	case before == "as" || before == "na" || before == "daje" || before == "dająca":
		return true
	case before == ":" && p.at(from-2).text == ")":
		return true
	case before == "<" || before == ",":
		return after.text == ">" || after.text == ">>" || after.text == "," && before == "<" || p.isName(to)
	}
	isArray := after.text == "[" && p.at(to+1).text == "]"
	return isArray || !after.startsLine && p.isName(to) && levels[after.text] == noLevel && after.text != "to"
}

func (p phrase) startsStatement(i int) bool {
	before := p.at(i - 1).text
	return p.at(i).startsLine || i == p.from || before == ")" || statementOpeners[before] && !p.isMemberDot(i-1)
}

func (p phrase) isTerminator(i int) bool {
	return p.at(i).text == ";" || p.at(i).text == "." && !p.isMemberDot(i)
}

// terminatorEnd passes the terminator at i, if there is one. It fails if the statement goes on.
func (p phrase) terminatorEnd(i int) (int, bool) {
	if p.isTerminator(i) {
		return i + 1, true
	}
	return i, p.at(i).startsLine || statementClosers[p.at(i).text]
}

// statementEnd returns the end of the simple statement at i.
func (p phrase) statementEnd(i int) int {
	for {
		i = p.skip(i)
		if end, ok := p.terminatorEnd(i); ok {
			return end
		}
	}
}

// A body is what a header governs.
type body struct {
	inner phrase // its statements
	end   int
	// opener is the bracket that stands before the statements, if one does.
	opener token
	// isBare marks one statement with nothing foreign around it.
	isBare bool
	// isToCome marks one that is still to be typed: the text ends with its header's colon.
	isToCome bool
}

// bodyAt reads a body: in brackets, indented, or the rest of the header's line.
func (p phrase) bodyAt(i int) (body, bool) {
	header := p.at(i - 1)
	marks := i
	for bodyOpeners[p.at(i).text] && (!p.at(i).startsLine || p.at(i).text == "begin" || p.at(i).text == "wtedy") {
		i++
	}
	hasMarks := i > marks
	isPlain := !hasMarks || p.language.keywords[p.at(marks).text]
	first := p.at(i)
	switch {
	case first.text == "{":
		end, closed := p.groupEnd(i)
		return body{inner: p.slice(i+1, end-1), end: end, opener: first}, closed
	case first.text == "od":
		end, closed := p.odEnd(i)
		return body{inner: p.slice(i+1, end-1), end: end, opener: first}, closed
	case first.kind == endToken && p.endsText(i-1) && p.at(i-1).text == ":":
		return body{inner: p.slice(i, i), end: i, isToCome: true}, true
	case first.kind == endToken || first.kind == symbolToken && first.text != "(":
		return body{}, false
	case !first.startsLine:
		end := p.statementEnd(i)
		isApart := hasMarks || header.kind != wordToken || elseWords[header.text] // "int x y" has no body
		return body{inner: p.slice(i, end), end: end, isBare: isPlain}, isApart
	}
	return p.indentedBodyAt(i, header, isPlain)
}

// endsText reports whether only blanks follow the token at i.
func (p phrase) endsText(i int) bool { return strings.TrimSpace(p.text[p.token(i).end:]) == "" }

// indentedBodyAt reads the lines that are deeper than a header, and an "end" after them.
func (p phrase) indentedBodyAt(i int, header token, isPlain bool) (body, bool) {
	end := i
	lines := 0
	for p.at(end).kind != endToken && (!p.at(end).startsLine || len(p.at(end).indent) > len(header.indent)) {
		if p.at(end).startsLine {
			lines++
		}
		end = p.skip(end)
	}
	b := body{inner: p.slice(i, end), end: end, isBare: isPlain && lines == 1}
	after := p.at(end)
	if after.indent == header.indent && bodyClosers[after.text] {
		b.end = p.statementEnd(end)
		b.isBare = false
	}
	lacksOpener := after.indent == header.indent && after.text == p.language.close
	return b, lines > 0 && !lacksOpener
}

// odEnd returns the end of the od … do that opens at i.
func (p phrase) odEnd(i int) (int, bool) {
	depth := 0
	for ; p.at(i).kind != endToken; i++ {
		switch p.at(i).text {
		case "od":
			depth++
		case "do":
			depth--
		}
		if depth == 0 {
			return i + 1, true
		}
	}
	return i, false
}

// chainEnd returns the end of the else branches that start at i, which is i if there are none.
func (p phrase) chainEnd(i int) int {
	indent := p.at(i - 1).indent
	for elseWords[p.at(i).text] && len(p.at(i).indent) <= len(indent) {
		next := i + 1
		hasCondition := p.at(i).text != "else" && p.at(i).text != "ostatecznie"
		if p.at(next).text == "if" {
			hasCondition = true
			next++
		}
		if ends := p.expressionEnds(next, logicLevel); hasCondition && ends != nil {
			next = ends[len(ends)-1]
		}
		b, ok := p.bodyAt(next)
		if !ok {
			break
		}
		i = b.end
		if !hasCondition {
			break
		}
	}
	return i
}
