package habit

import (
	"cmp"
	"strings"

	"penta/syntax/diag"
)

// A style says how much a writer does with the holes.
type style uint8

const (
	verbatim   style = iota // they stay as they are, to show whether the spelling itself changes anything
	translated              // habits in them are mended too
	brief                   // as translated, but bodies are left out, for a message
)

// A writer spells matches in one language.
type writer struct {
	language *language
	style    style
	guesser  guesser
	// assumed is the type to take where none can be guessed.
	assumed string
	depth   int

	pieces []piece
	// confidence falls with each guess.
	confidence diag.Confidence
	hasAssumed bool
	failed     bool
}

func newWriter(l *language, s style, assumed string) *writer {
	w := &writer{language: l, style: s, assumed: assumed, confidence: diag.Sure}
	w.guesser.locals = map[string]string{}
	return w
}

func (w *writer) add(text string) { w.pieces = append(w.pieces, piece{text: text, origin: -1}) }

// keep copies the source between two offsets.
func (w *writer) keep(p phrase, start, end int) {
	if start < end {
		w.pieces = append(w.pieces, piece{text: p.text[start:end], origin: start})
	}
}

// part returns the template of a meaning that serves others, or "" if the language has none.
func (w *writer) part(name string) string {
	m := habits().meanings[name]
	if m == nil || len(m.spellings[w.language.name]) == 0 {
		return ""
	}
	return m.spellings[w.language.name][0].template
}

// write spells a match, and sets it apart from its neighbours.
func (w *writer) write(m *match, s spelling) {
	w.confidence = min(w.confidence, s.confidence)
	template := s.template
	if inside, ok := strings.CutPrefix(template, "«"); ok {
		template = strings.TrimSuffix(inside, "»")
		if !m.around.standsAlone(m.found.from, m.found.to) {
			template = "(" + template + ")"
		}
	}
	text := m.found.text
	if wordLength(template) > 0 && m.found.at(m.found.from).kind == symbolToken && w.style != brief &&
		m.around.endsOperand(m.found.from-1) && !isBlank(text, m.found.start()-1) {
		w.add(" ")
	}
	w.writeTemplate(m, template)
	last := m.found.at(m.found.to - 1)
	if endsInWord(template) && last.kind == symbolToken && last.text != ")" && !isBlank(text, last.end) &&
		w.style != brief && m.around.operandEnds(m.found.to) != nil {
		w.add(" ")
	}
}

func isBlank(text string, i int) bool {
	return i < 0 || i >= len(text) || strings.IndexByte(" \t\n", text[i]) >= 0
}

func endsInWord(text string) bool { return strings.TrimRightFunc(text, isWordRune) != text }

func (w *writer) writeTemplate(m *match, template string) {
	for {
		i := strings.IndexAny(template, "$⏎⇥")
		if i < 0 {
			w.add(template)
			return
		}
		before := template[:i]
		w.add(before)
		template = template[i:]
		if rest, ok := strings.CutPrefix(template, "⏎"); ok {
			w.add(w.lineBreak(m))
			template = rest
			continue
		}
		if rest, ok := strings.CutPrefix(template, "⇥"); ok {
			w.add(w.deeper(m))
			template = rest
			continue
		}
		if rest, ok := strings.CutPrefix(template, "$("); ok {
			var name string
			name, template, _ = strings.Cut(rest, ")")
			w.writeOperand(m, name)
			continue
		}
		name := template[1 : 1+wordLength(template[1:])]
		template = template[1+len(name):]
		p, ok := m.hole(name)
		if ok && p.isParenthesised() && strings.HasSuffix(before, " (") && strings.HasPrefix(template, ") ") {
			w.writeTranslated(p.slice(p.from+1, p.to-1)) // a condition needs no second pair
			continue
		}
		w.writeHole(m, name)
	}
}

// isOneLine reports whether a spelling of several lines is to be written on one, as its body is.
func (w *writer) isOneLine(m *match) bool {
	_, hasBody := m.body()
	return w.style == brief || hasBody && !strings.Contains(m.found.source(), "\n")
}

func (w *writer) lineBreak(m *match) string {
	if w.isOneLine(m) {
		return " "
	}
	return "\n" + m.found.at(m.found.from).indent
}

// deeper returns what a body is indented by.
func (w *writer) deeper(m *match) string {
	if w.isOneLine(m) {
		return ""
	}
	if b, ok := m.body(); ok {
		step, _ := strings.CutPrefix(b.inner.at(b.inner.from).indent, m.found.at(m.found.from).indent)
		return step
	}
	return "    "
}

// writeOperand writes a hole in parentheses, unless it needs none.
func (w *writer) writeOperand(m *match, name string) {
	p, ok := m.named(name)
	if !ok || p.isOperand() && (p.to-p.from == 1 || p.isParenthesised() || w.part("loose-call") == "") {
		w.writeHole(m, name)
		return
	}
	w.add("(")
	w.writeHole(m, name)
	w.add(")")
}

func (w *writer) writeHole(m *match, name string) {
	if text, ok := m.given(name); ok {
		if len(m.groups) == 0 {
			text = cmp.Or(w.part(text), text)
		}
		w.add(text)
		return
	}
	p, isBound := m.named(name)
	switch name {
	case "":
		w.add("$")
	case "body", "block", "inner":
		w.writeBody(m, name)
	case "chain":
		w.writeChain(m, p)
	case "end":
		w.writeTerminator(p, isBound)
	case "step":
		w.writeStatements(p)
	case "members":
		w.writeMembers(p)
	case "branches":
		w.writeCases(m)
	case "params":
		w.writeParameters(m)
	case "type", "result", "key":
		w.writeType(m, name)
	case "gap":
		statement, _ := m.hole("statement")
		w.keep(statement, statement.token(statement.from-1).end, statement.start())
	case "mark":
		w.add(w.part("comment-mark"))
	case "remark":
		w.writeRemark(m)
	case "text", "printed", "line", "ended", "list":
		w.writeSegments(m, name)
	case "rest":
		w.writeRest(p)
	case "name", "other":
		w.failed = w.failed || !isBound
		if isBound {
			w.keep(p, p.start(), p.end())
		}
	default:
		w.writeTranslated(p)
	}
}

func (w *writer) writeRest(p phrase) {
	if w.style != brief {
		w.keep(p, p.token(p.from-1).end, p.end())
	}
}

// writeRemark writes the text of a block comment as line comments.
func (w *writer) writeRemark(m *match) {
	mark := w.part("comment-mark")
	if w.style == brief {
		w.add(mark)
		return
	}
	var lines []string
	for line := range strings.Lines(strings.Trim(m.groups[1], " \t\n*")) {
		lines = append(lines, strings.TrimSpace(mark+" "+strings.TrimLeft(line, " \t*")))
	}
	w.add(strings.Join(lines, w.lineBreak(m)))
}

func (w *writer) writeSegments(m *match, name string) {
	segments, ok := m.segments()
	w.failed = w.failed || !ok
	if _, isFormat := m.hole("format", "stream"); name == "line" || name == "list" && isFormat {
		segments, _ = cutLineEnd(segments)
	}
	if _, endsLine := cutLineEnd(segments); name == "ended" && !endsLine {
		segments = merged(append(segments, segment{text: `\n`}))
	}
	if name == "list" {
		w.writeList(segments)
		return
	}
	w.writeText(segments, name != "text")
}

// writeTerminator ends a statement. Where the terminator may be left out, the writer's choice stands.
func (w *writer) writeTerminator(p phrase, isBound bool) {
	switch {
	case w.style == brief:
	case w.style == verbatim && isBound:
		w.add(p.source())
	case isBound && !p.isEmpty():
		w.add(w.language.terminator)
	default:
		w.add(w.part("terminator"))
	}
}

// writeType writes the type that the form gives, or else a guess.
func (w *writer) writeType(m *match, name string) {
	if p, ok := m.hole(name); ok {
		w.writeTranslated(p)
		return
	}
	if value, ok := m.hole("x", "from", "a"); ok && name == "type" {
		w.writeGuess(w.guesser.typeOf(value))
		return
	}
	b, ok := m.body()
	if !ok {
		w.writeGuess("")
		return
	}
	for _, parameter := range w.parameters(m) {
		w.guesser.locals[parameter.name] = parameter.guess
	}
	if function, ok := m.hole("name"); ok {
		w.guesser.locals[function.source()] = "bool" // the narrowest, so that a recursive call adds nothing
	}
	w.writeGuess(w.guesser.typeOfResult(b.inner))
}

func (w *writer) writeGuess(guess string) {
	w.confidence = min(w.confidence, diag.Likely)
	if guess == "" {
		guess = w.assumed
		w.hasAssumed = true
		w.confidence = diag.Possible
	}
	if guess == "list" {
		guess = "list-of-ints"
		w.confidence = diag.Possible
	}
	if isCapitalised(guess) {
		w.add(guess) // a struct
		return
	}
	w.failed = w.failed || w.part(guess) == ""
	w.add(w.part(guess))
}

// A parameter is one of a function's header, in any form.
type parameter struct {
	match *match
	name  string
	guess string
}

func (w *writer) parameters(m *match) []parameter {
	list, ok := m.hole("params")
	if !ok || list.source() == "void" {
		return nil
	}
	separators := []string{",", ";"}
	if w.language.keywords["i"] || !list.contains(",") && list.to-list.from > 4 {
		separators = append(separators, "i")
	}
	var all []parameter
	for n, p := range list.split(separators...) {
		found := matchWhole(p, "parameter", "reference-parameter")
		if found == nil {
			w.failed = true
			return nil
		}
		name, _ := found.hole("name")
		next := parameter{match: found, name: name.source()}
		function, isNamed := m.hole("name")
		if t, ok := found.hole("type"); ok {
			next.guess = typeNamed(t.at(t.from).text)
		} else if isNamed {
			next.guess = w.guesser.typeOfArgument(list, function.at(function.from), n)
		}
		all = append(all, next)
	}
	return all
}

// matchWhole finds a form of the named meanings that covers a phrase.
func matchWhole(p phrase, meanings ...string) *match {
	for _, name := range meanings {
		for _, f := range habits().meanings[name].forms {
			if m, ok := f.matchAt(p, p.from); ok && m.found.to == p.to {
				return m
			}
		}
	}
	return nil
}

func (w *writer) writeParameters(m *match) {
	for i, p := range w.parameters(m) {
		if i > 0 {
			w.add(w.language.between())
		}
		template := w.part(p.match.form.meaning.name)
		w.failed = w.failed || template == ""
		if _, ok := p.match.hole("type"); !ok {
			w.writeGuess(p.guess)
			template = " $name"
		}
		w.writeTemplate(p.match, template)
	}
}

// writeTranslated copies a phrase, and mends the habits in it.
func (w *writer) writeTranslated(p phrase) { w.translate(p, false) }

// writeStatements is writeTranslated for lines that may lack their terminators.
func (w *writer) writeStatements(p phrase) { w.translate(p, true) }

func (w *writer) translate(p phrase, areStatements bool) {
	const deepest = 8
	if p.scanner == nil {
		w.failed = true // the spelling uses a hole that the form lacks
		return
	}
	if w.style == verbatim || w.depth >= deepest {
		w.keep(p, p.start(), p.end())
		return
	}
	w.depth++
	forms := formsFor(p, p.from, p.to)
	done := p.start()
	brackets := 0
	for i := p.from; i < p.to; {
		m, s, found := w.habitAt(p, i, forms, areStatements)
		if found {
			w.keep(p, done, m.found.start())
			w.write(m, s)
			done = m.found.end()
			i = m.found.to
		} else {
			brackets += strings.Count("([", p.at(i).text) - strings.Count(")]", p.at(i).text)
			i++
		}
		if areStatements && brackets == 0 && p.at(i).startsLine && p.endsOperand(i-1) && !(found && m.isWhole()) {
			w.keep(p, done, p.at(i-1).end)
			w.add(w.part("terminator"))
			done = p.at(i - 1).end
		}
	}
	w.keep(p, done, p.end())
	w.depth--
}

// isWhole reports whether a match is a statement with its end, or a comment.
func (m *match) isWhole() bool {
	_, ok := m.hole("end", "body", "block", "braced", "marked", "rest")
	return ok
}

// habitAt returns the longest form at a token that is surely foreign and that the language can spell.
func (w *writer) habitAt(p phrase, i int, forms []*form, areStatements bool) (best *match, how spelling, found bool) {
	for _, f := range forms {
		if f.meaning.isDoubtful || f.isStatement && !areStatements {
			continue
		}
		m, ok := f.matchAt(p, i)
		if !ok || found && m.found.to <= best.found.to || !m.isForeign() {
			continue
		}
		for _, s := range f.meaning.spellings[w.language.name] {
			if !s.isAdvice && s.suits(m) {
				if s.confidence > diag.Possible && changes(m, s) {
					best = m
					how = s
					found = true
				}
				break
			}
		}
	}
	return best, how, found
}

// changes reports whether a spelling differs from the text in more than blanks.
func changes(m *match, s spelling) bool {
	w := newWriter(m.found.language, verbatim, "int")
	s.template = strings.Trim(s.template, "«»")
	w.writeTemplate(m, s.template)
	return !w.failed && !sameTokens(phraseAt(w.language, textOf(w.pieces), 0), m.found)
}

// sameTokens compares two phrases.
func sameTokens(a, b phrase) bool {
	for i := 0; ; i++ {
		x := a.at(a.from + i)
		if x.text != b.at(b.from+i).text {
			return false
		}
		if x.kind == endToken {
			return true
		}
	}
}
