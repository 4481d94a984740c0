package check

import (
	"slices"
	"strings"

	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// The files propose_*.go ask of each error what its writer meant, and propose the repair.
// Package repair tries the proposals, so one may be wrong in its types. It must not be wrong in its meaning.
//
// The checking code only notes a question with [context.proposeLater]. It is answered when the unit has
// been checked, and only for the few errors that are shown. So correct code pays nothing, very many errors
// cost no more than they did, and an answer can look at the text below the error too.

// propose notes fixes for a diagnostic, for package repair to try. One without edits is advice in words.
func (c *context) propose(d *diag.Diagnostic, fixes ...diag.Fix) {
	result := &c.pass.result
	if result.Proposals == nil {
		result.Proposals = map[*diag.Diagnostic][]diag.Fix{}
	}
	result.Proposals[d] = append(result.Proposals[d], fixes...)
}

// A place is where a check has got to.
type place struct {
	origin *context
	fn     *function
	scope  *blockScope
}

func (c *context) placeOfCheck() place { return place{origin: c, fn: c.fn, scope: c.scope} }

// A question asks for the proposals for one error.
type question struct {
	place  place
	answer func(*mender)
}

// proposeLater has answer called at the end of the pass, if d is among the diagnostics that are shown.
func (c *context) proposeLater(d *diag.Diagnostic, answer func(m *mender)) {
	if c.isScratch {
		return
	}
	if c.pass.questions == nil {
		c.pass.questions = map[*diag.Diagnostic]question{}
	}
	c.pass.questions[d] = question{place: c.placeOfCheck(), answer: answer}
}

// answerQuestions makes the proposals for the unit's diagnostics.
func (p *pass) answerQuestions() {
	for _, d := range p.result.Diagnostics {
		q, isAsked := p.questions[d]
		if !isAsked || p.unit.Program == nil || d.Span.File != p.unit.Program.File {
			continue
		}
		p.poll()
		m := p.menderAt(q.place, d)
		isCutNumber := m.proposeDecimalMark()
		if !isCutNumber {
			q.answer(m)
		}
	}
}

func (p *pass) menderAt(where place, fault *diag.Diagnostic) *mender {
	scratch := p.newContext(where.origin.language, where.origin.level)
	scratch.isScratch = true
	scratch.fn = where.fn
	scratch.scope = where.scope
	return &mender{context: scratch, origin: where.origin, fault: fault, say: &scratch.rules.Phrases}
}

// at returns a mender that stands where another error does.
func (m *mender) at(other *diag.Diagnostic) *mender {
	return m.pass.menderAt(m.pass.questions[other].place, other)
}

// A mender makes the proposals for one error.
// Its context stands where the error does, but the open scopes hold the names from below it too.
type mender struct {
	*context
	origin *context // the one that found the error
	fault  *diag.Diagnostic
	say    *Phrases
}

// suggest proposes some edits, unless one of them lies in another file or entry.
func (m *mender) suggest(confidence diag.Confidence, message diag.Message, edits ...diag.Edit) {
	isElsewhere := func(edit diag.Edit) bool { return edit.Span.File != m.fault.Span.File }
	if len(edits) == 0 || slices.ContainsFunc(edits, isElsewhere) {
		return
	}
	// A message quotes code, which may be long.
	message.Args = slices.Clone(message.Args)
	for i, arg := range message.Args {
		message.Args[i] = shortened(arg)
	}
	m.propose(m.fault, diag.Fix{Message: message, Edits: edits, Confidence: confidence})
}

// rewrite proposes another text for a node. The new text is the last argument of the message.
func (m *mender) rewrite(confidence diag.Confidence, message diag.Message, node ast.Node, text string) {
	message.Args = append(slices.Clip(message.Args), text)
	m.suggest(confidence, message, replace(node.Span(), text))
}

// advise gives words for when no edit is offered.
func (m *mender) advise(message diag.Message) { m.propose(m.fault, diag.Fix{Message: message}) }

// typeOfExpr checks an expression again for its type. That marks variables as
// used, so it is only for a unit that has failed, and whose marks are taken back.
func (m *mender) typeOfExpr(e ast.Expr) *types.Type {
	if m.fn == nil {
		return types.Invalid
	}
	return m.untypedExpr(e, hole).Type()
}

// isBelow reports whether a symbol is declared below the error.
func (m *mender) isBelow(s *Symbol) bool {
	return s.Span.File == m.fault.Span.File && s.Span.Start >= m.fault.Span.End
}

// variableOf returns the variable that an expression just names, or nil.
func (m *mender) variableOf(e ast.Expr) *Symbol {
	for s := range m.meanings(nameOf(asWritten(e))) {
		if s.isVariable() && (!m.isBelow(s) || isGlobal(s.Var)) {
			return s
		}
	}
	return nil
}

// These bound the work for one error, in a text that no person has written.
const (
	mostSearchedNames = 3000 // in one scope, for the one that was meant
	mostSearchedUses  = 200  // of one name, where each takes a look at its surroundings
)

// searchedTables returns the maps of the names in scope, innermost first, less any that is too large to search.
func (m *mender) searchedTables() []map[string]*Symbol {
	isTooLarge := func(table map[string]*Symbol) bool { return len(table) > mostSearchedNames }
	return slices.DeleteFunc(m.visibleTables(), isTooLarge)
}

// variables returns those in scope above the error, the latest first.
func (m *mender) variables() []*Symbol {
	var found []*Symbol
	for _, table := range m.searchedTables() {
		for _, s := range table {
			if s.isVariable() && !m.isBelow(s) {
				found = append(found, s)
			}
		}
	}
	slices.SortFunc(found, func(a, b *Symbol) int {
		if a.Span.Start == b.Span.Start {
			return strings.Compare(a.Name, b.Name)
		}
		return int(b.Span.Start - a.Span.Start)
	})
	return found
}

// shortened returns code on one line that is short enough for help.
func shortened(code string) string {
	const limit = 70
	first, _, isLonger := strings.Cut(code, "\n")
	if len(first) > limit {
		return strings.ToValidUTF8(first[:limit], "") + "…"
	}
	if isLonger {
		return strings.TrimSpace(first) + " …"
	}
	return code
}

func textOf(node ast.Node) string { return node.Span().Text() }

func holds(outer, inner source.Span) bool {
	return outer.File == inner.File && outer.Start <= inner.Start && inner.End <= outer.End
}
