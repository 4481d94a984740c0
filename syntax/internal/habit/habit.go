// Package habit proposes repairs for code that is written in the manner of another language.
//
// What it knows is in table/*.txt. A meaning, such as "print a line", has forms, which are the ways that
// languages write it: console.log($values), puts $x. Each of the six gives its own spelling of the meaning,
// or advice if it has none. [Propose] finds the forms that lie at a fault, and spells them anew with the
// same text in their holes. Habits inside the holes are mended on the way.
//
// Nothing here parses or checks. A proposal may be wrong, and its caller must try it.
package habit

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"penta/syntax/diag"
	"penta/syntax/source"
)

// Propose returns untried fixes for a fault in a text of the named language, best first.
// The last may have no edits: it is advice, for when none of the others works.
func Propose(file *source.File, language string, fault source.Span) []diag.Fix {
	l := habits().languages[language]
	if l == nil || fault.Start < 0 || fault.End < fault.Start || int(fault.End) > len(file.Text) {
		return nil
	}
	const mostFixes = 8
	var fixes []diag.Fix
	var advice diag.Message
	for _, c := range candidates(l, file.Text, int(fault.Start), int(fault.End)) {
		if len(fixes) >= mostFixes {
			break
		}
		proposed, words := c.propose(file)
		for _, fix := range proposed {
			if !slices.ContainsFunc(fixes, func(f diag.Fix) bool { return slices.Equal(f.Edits, fix.Edits) }) {
				fixes = append(fixes, fix)
			}
		}
		b, _ := c.body()
		if advice.Code == "" && (c.bearing == onKey || c.bearing == onForm && b.isToCome) {
			advice = words
		}
	}
	fixes = fixes[:min(len(fixes), mostFixes)]
	if advice.Code != "" {
		fixes = append(fixes, diag.Fix{Message: advice})
	}
	return fixes
}

// A bearing says how closely a fault points at a form.
type bearing uint8

const (
	unrelated bearing = iota
	nearby            // it is in a hole, or the parser got a little way past the form
	onForm            // it covers some of the form's own tokens
	onKey             // it is at the very tokens that make the form foreign, so that even untried advice is safe
)

// A candidate is a match that may explain the fault.
type candidate struct {
	*match
	bearing bearing
}

// candidates returns the forms at a fault, the likeliest first.
func candidates(l *language, text string, start, end int) []candidate {
	const reach = 40 // tokens on either side of the fault's start

	// The parser may give up only on the line after the habit.
	from := lineStart(text, start)
	if above := strings.TrimRight(text[max(from-reach, 0):from], " \t\n"); above != "" {
		from = lineStart(text, max(from-reach, 0)+len(above))
	}
	p := phraseAt(l, text, from)
	first := 0
	for p.at(first).kind != endToken && p.at(first).end <= start {
		first++
	}
	last := first
	for last < first+reach && p.at(last+1).kind != endToken && p.at(last+1).start < end {
		last++
	}
	fault := p.slice(first, last+1)

	var found []candidate
	lowest := max(first-reach, 0)
	for _, f := range formsFor(p, lowest, min(restOfLine(p, last+1)[0], last+reach)) {
		for i := lowest; i <= last && p.at(i).kind != endToken; i++ {
			m, ok := f.matchAt(p, i)
			if !ok {
				continue
			}
			b := m.bearingOf(fault)
			if b != unrelated && (b > nearby || !f.meaning.isDoubtful) && m.isForeign() {
				found = append(found, candidate{m, b})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int {
		return cmp.Or(
			cmp.Compare(min(b.bearing, onForm), min(a.bearing, onForm)),
			cmp.Compare(a.found.from, b.found.from),
			cmp.Compare(b.found.to, a.found.to),
		)
	})
	return found
}

// formsFor returns the forms whose keys are among some tokens and that are habits in the language, in table order.
func formsFor(p phrase, from, to int) []*form {
	keys := set{"": true}
	for i := from; i < to; i++ {
		keys[p.at(i).text] = true
		if p.at(i).kind == numberToken {
			keys["number"] = true
		}
	}
	var forms []*form
	for key := range keys {
		for _, f := range habits().forms[key] {
			name := p.language.name
			if len(f.meaning.spellings[name]) > 0 && f.except != name && f.hasTokensAmong(keys) {
				forms = append(forms, f)
			}
		}
	}
	slices.SortFunc(forms, func(a, b *form) int { return cmp.Compare(a.order, b.order) })
	return forms
}

// hasTokensAmong reports whether the tokens that a form needs on its first line are all present.
func (f *form) hasTokensAmong(present set) bool {
	for _, it := range f.items {
		if it.breaks {
			break
		}
		if it.kind == nil && !present[it.text] {
			return false
		}
	}
	return true
}

// bearingOf relates a fault to the match.
func (m *match) bearingOf(fault phrase) bearing {
	if fault.from >= m.found.to {
		return m.bearingOfLater(fault.from)
	}
	if m.form.pattern != nil || len(m.form.items) == 1 {
		if fault.from >= m.found.from && fault.to <= m.found.to {
			return onKey
		}
		return onForm
	}

	result := nearby
	for n, it := range m.form.items {
		taken := m.item(n)
		holdsStart := taken.from <= fault.from && fault.from < taken.to
		isKey := it.kind == nil && (!punctuation[it.text] || it.text == m.form.key) || it.kind != nil && it.kind.isWord
		switch {
		case isKey && holdsStart && fault.to <= m.runEnd(n):
			return onKey
		case isKey && taken.to == fault.from && fault.to-fault.from == 1 && taken.isTakenForName(taken.from):
			return onKey // the parser took the foreign word for a name
		case it.kind == nil && fault.from < taken.to && taken.from < fault.to:
			result = onForm
		case it.kind != nil && it.kind.breaks && holdsStart && fault.from == taken.from:
			result = onForm
		case it.kind != nil && it.kind.breaks && holdsStart && fault.from > taken.from+1:
			return unrelated // it is somewhere in a body
		}
	}
	return result
}

// bearingOfLater relates a token after the match to it.
func (m *match) bearingOfLater(fault int) bearing {
	p := m.around
	items := m.form.items
	nextLine := restOfLine(p, m.found.to)[0]
	if fault == m.found.to && fault < nextLine && len(items) > 0 && !m.isWhole() {
		endsInWord := items[len(items)-1].kind == nil && p.isTakenForName(fault-1)
		startsWithWord := m.form.isStatement && items[0].kind == nil && p.isTakenForName(m.found.from)
		if endsInWord || startsWithWord {
			return onKey
		}
	}
	if fault == m.found.to || fault == nextLine || m.form.isStatement && fault < nextLine {
		return nearby
	}
	return unrelated
}

// isTakenForName reports whether the language's parser reads a word as a name.
func (p phrase) isTakenForName(i int) bool {
	return p.at(i).kind == wordToken && !p.language.keywords[p.at(i).text]
}

// runEnd returns the end of the form's own tokens that follow on from item n.
func (m *match) runEnd(n int) int {
	for n+1 < len(m.form.items) && m.form.items[n+1].kind == nil {
		n++
	}
	return m.item(n).to
}

// isForeign reports false for a match whose words are the writer's own names.
func (m *match) isForeign() bool {
	first := m.found.at(m.found.from)
	isAll := m.found.from == m.around.from && m.found.to == m.around.to
	if m.form.meaning.isType && first.kind == wordToken && m.found.to-m.found.from == 1 &&
		!isAll && !m.around.standsAsType(m.found.from, m.found.to) {
		return false
	}
	for n, it := range m.form.items {
		isWord := n == 0 && it.kind == nil || it.kind != nil && it.kind.isWord
		if isWord && m.found.isTakenForName(m.starts[n]) && isDeclared(m.found.text, m.found.at(m.starts[n])) {
			return false
		}
	}
	return true
}

// propose returns the fixes of a candidate, and the words to show if they all fail.
func (c candidate) propose(file *source.File) (fixes []diag.Fix, words diag.Message) {
	l := c.found.language
	for _, s := range c.form.meaning.spellings[l.name] {
		if !s.suits(c.match) {
			continue
		}
		if s.isAdvice {
			return fixes, c.message(s, "")
		}
		if !changes(c.match, s) {
			if len(fixes) == 0 && c.canBeSpelt(s) {
				return nil, diag.Message{} // it is written as the language writes it
			}
			continue
		}
		fixes = append(fixes, c.spell(file, s)...)
		if words.Code == "" && len(fixes) > 0 && s.confidence > diag.Possible && c.isPlainlyForeign() {
			words = fixes[0].Message
		}
		// A spelling that goes on after the body can only be told, until that is typed.
		if b, _ := c.body(); b.isToCome && len(fixes) == 0 && c.canBeSpelt(s) {
			return nil, c.message(s, "int")
		}
	}
	return fixes, words
}

// isPlainlyForeign reports whether a form is wrong in the language whatever else is.
func (m *match) isPlainlyForeign() bool {
	return !m.form.meaning.isDoubtful && !m.found.language.accepts(m.form.key)
}

func (m *match) canBeSpelt(s spelling) bool {
	w := newWriter(m.found.language, verbatim, "int")
	w.write(m, s)
	return !w.failed
}

// spell returns the fix of one spelling, or a fix for each type if it has to assume one.
func (m *match) spell(file *source.File, s spelling) []diag.Fix {
	var fixes []diag.Fix
	for _, assumed := range []string{"int", "string", "float", "bool"} {
		w := newWriter(m.found.language, translated, assumed)
		w.write(m, s)
		const mostPieces = 2000 // working out the edits takes their square
		if w.failed || len(w.pieces) > mostPieces {
			break
		}
		edits := editsFor(file, m.found.start(), m.found.end(), w.pieces)
		if s.template == "" {
			edits = removal(file, m.found.start(), m.found.end())
		}
		if len(edits) > 0 {
			fixes = append(fixes, diag.Fix{Message: m.message(s, assumed), Edits: edits, Confidence: w.confidence})
		}
		if !w.hasAssumed {
			break
		}
	}
	return fixes
}

// message words a spelling. Its arguments are the language, the foreign word and the new text.
func (m *match) message(s spelling, assumed string) diag.Message {
	w := newWriter(m.found.language, brief, assumed)
	s.template = strings.Trim(s.template, "«»")
	w.write(m, s)
	args := []string{m.found.language.name, shortened(m.foreignWords()), shortened(textOf(w.pieces))}
	switch {
	case s.message != "" && s.message != "habit-lacks":
		return diag.M(s.message, args...)
	case m.found.language.accepts(args[1]) || strings.HasPrefix(args[2], args[1]+" "):
		return diag.M("habit-write", args...)
	}
	return diag.M("habit-lacks", args...)
}

// foreignWords returns the run of the form's own tokens that holds its key.
func (m *match) foreignWords() string {
	items := m.form.items
	n := slices.IndexFunc(items, func(it item) bool { return it.kind == nil && it.text == m.form.key })
	if n < 0 {
		return m.found.source()
	}
	words := m.found.slice(m.starts[n], m.runEnd(n)).source()
	if first := m.found.at(m.starts[n]); first.kind == symbolToken && first.text != "#" {
		return first.text
	}
	if before, _, ok := strings.Cut(words, "("); ok && before != "" {
		words = before
	}
	return strings.TrimSpace(words)
}

// shortened makes a text fit in a line of help.
func shortened(text string) string {
	const longest = 80
	if strings.Contains(text, "\n") {
		text = strings.Join(strings.Fields(text), " ")
	}
	if utf8.RuneCountInString(text) > longest {
		runes := []rune(text)
		text = string(runes[:longest/2]) + "…" + string(runes[len(runes)-longest/2:])
	}
	// A form may take in an = or => only to be sure of its place.
	text = strings.TrimSuffix(strings.TrimSuffix(text, " ="), " =>")
	return strings.TrimSpace(strings.TrimPrefix(text, "= "))
}
