package habit

import "strings"

// This file spells what holds statements: bodies, else branches, a class's members and a switch's cases.

// writeBody writes a match's body. A $block always has brackets, a $body may be a bare statement
// where the language allows it, and $inner is only what stands between the brackets.
func (w *writer) writeBody(m *match, name string) {
	b, ok := m.body()
	l := w.language
	switch {
	case !ok, b.isToCome && name == "inner" && w.style == translated:
		w.failed = true
	case b.isToCome && w.style == verbatim:
		w.add(":")
	case b.isToCome && w.style == translated:
		w.add(l.open)
	case name == "inner":
		w.writeInner(m, b)
	case name == "body" && b.isBare && w.part("bare-body") != "":
		if w.style == brief {
			w.add("…")
			return
		}
		w.trimBlank()
		w.writeInner(m, b)
	case w.style == brief:
		w.add(l.open + " … " + l.close)
	case b.opener.text == l.open && w.depth == 0:
		w.keep(b.inner, b.opener.start, b.inner.token(b.end-1).end)
	case b.opener.text != "":
		w.add(l.open)
		w.writeInner(m, b)
		w.add(blankAtLeast(b.inner.text[b.inner.end():b.inner.token(b.end-1).start]) + l.close)
	default:
		w.add(l.open)
		w.writeInner(m, b)
		w.add(w.lineBreakLike(m, b.inner) + l.close)
	}
}

// writeInner writes a body's statements, with the blanks and comments before and after them on their lines.
func (w *writer) writeInner(m *match, b body) {
	if w.style == brief {
		w.add(" …")
		return
	}
	p := b.inner
	before := p.token(p.from - 1).end
	if before == p.start() {
		w.add(" ")
	}
	w.keep(p, before, p.start())
	if w.depth == 0 && (b.opener.text == w.language.open || b.isBare && w.part("bare-body") != "") {
		w.keep(p, p.start(), p.end())
	} else {
		w.writeStatements(p)
	}
	rest := p.text[p.end():]
	rest = strings.TrimSuffix(rest[:lengthThrough(rest, "\n")], "\n")
	hasOwnCloser := b.opener.text != "" && b.opener.text != w.language.open
	if !hasOwnCloser && w.style != verbatim && b.end > p.to && w.language.startsComment(strings.TrimSpace(rest)) {
		w.keep(p, p.end(), p.end()+len(rest))
	}
}

// lineBreakLike returns a line break if the statements start on a line of their own, and else a space.
func (w *writer) lineBreakLike(m *match, statements phrase) string {
	if statements.token(statements.from).startsLine {
		return "\n" + m.found.at(m.found.from).indent
	}
	return " "
}

func blankAtLeast(gap string) string {
	if gap == "" {
		return " "
	}
	return gap
}

// trimBlank takes back a space that was just added.
func (w *writer) trimBlank() {
	last := &w.pieces[len(w.pieces)-1]
	last.text = strings.TrimSuffix(last.text, " ")
}

// writeChain writes the else branches after a body, with their own habits mended.
func (w *writer) writeChain(m *match, chain phrase) {
	if chain.scanner == nil || chain.isEmpty() || w.style == brief {
		return
	}
	if chain.isSpent() { // each branch reads all those after it
		w.failed = true
		return
	}
	w.keep(chain, chain.token(chain.from-1).end, chain.start())
	done := chain.start()
	forms := formsFor(chain, chain.from, chain.to)
	for i := chain.from; i < chain.to && w.style != verbatim; i = chain.skip(i) {
		if !elseWords[chain.at(i).text] {
			continue
		}
		if branch, s, ok := w.habitAt(chain, i, forms, true); ok {
			w.keep(chain, done, branch.found.start())
			w.write(branch, s)
			done = branch.found.end()
			i = branch.found.to - 1
		}
	}
	w.keep(chain, done, chain.end())
}

// writeMembers writes what a class holds, as if it stood at the top level.
func (w *writer) writeMembers(p phrase) {
	if w.style == brief {
		w.add("…")
		return
	}
	w.translate(p, true)
}

// writeCases writes the cases of a switch as a chain of ifs. It fails if one case falls into the next.
func (w *writer) writeCases(m *match) {
	cases, _ := m.hole("cases")
	var labels []int
	for i := cases.from; i < cases.to; i = cases.skip(i) {
		if cases.at(i).text == "case" || cases.at(i).text == "default" {
			labels = append(labels, i)
		}
	}
	if len(labels) == 0 || labels[0] != cases.from {
		w.failed = true
		return
	}
	subject, _ := m.hole("x")
	if subject.isParenthesised() {
		subject = subject.slice(subject.from+1, subject.to-1)
	}
	fallsThrough := cases.contains("break") // without any, it is a switch as in Go
	labels = append(labels, cases.to)
	for n, label := range labels[:len(labels)-1] {
		branch := cases.slice(label, labels[n+1])
		colon := label
		for colon < branch.to && branch.at(colon).text != ":" {
			colon++
		}
		statements, breaks := cutBreak(branch.slice(min(colon+1, branch.to), branch.to))
		isLast := branch.to == cases.to
		isDefault := branch.at(label).text == "default"
		mayGoOn := fallsThrough && !breaks && !statements.contains("return")
		if statements.isEmpty() || statements.contains("break") || !isLast && (mayGoOn || isDefault) {
			w.failed = true
			return
		}
		test := " (" + subject.source() + " == " + branch.slice(label+1, colon).source() + ") "
		switch {
		case n == 0:
			w.add("if" + test)
		case isDefault:
			w.add(" else ")
		default:
			w.add(" " + w.part("next-branch") + test)
		}
		if w.style == brief {
			w.add("{ … } " + w.part("next-branch") + " …")
			return
		}
		indent := m.found.at(m.found.from).indent
		lines := strings.ReplaceAll(statements.source(), "\n"+statements.at(statements.from).indent, "\n"+indent+"    ")
		w.add("{\n" + indent + "    " + lines + "\n" + indent + "}")
	}
}

// cutBreak takes a last break off some statements.
func cutBreak(p phrase) (phrase, bool) {
	last := p.to - 1
	if p.at(last).text == ";" {
		last--
	}
	if p.at(last).text != "break" {
		return p, false
	}
	return p.slice(p.from, last), true
}
