package repair

import (
	"context"
	"slices"
	"strings"

	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A workshop tries edits on one text.
type workshop struct {
	ctx  context.Context
	text Text
	// syntaxFaults holds those whose edits every trial needs.
	syntaxFaults []*fault
	// closers end the blocks that an unfinished entry leaves open, the innermost first.
	closers []diag.Edit
	// budget is how many more bytes may be checked.
	budget int
}

func newWorkshop(ctx context.Context, text Text, syntaxFaults []*fault) *workshop {
	const budget = 2500 << 10
	return &workshop{ctx: ctx, text: text, syntaxFaults: syntaxFaults, budget: budget}
}

// cost is what one trial takes of the budget.
func (w *workshop) cost() int {
	const overhead = 2 << 10
	return overhead + len(w.text.File.Text)
}

// An attempt is one proposal for one fault.
type attempt struct {
	*fault
	fix diag.Fix
}

// An outcome is what a trial has found.
type outcome struct {
	program     *ast.Program // nil if the copy did not parse
	diagnostics diag.List
	proposals   map[*diag.Diagnostic][]diag.Fix
}

// An identity is what a diagnostic keeps from one trial to the next.
type identity struct {
	code  string
	file  *source.File
	start int32
}

func identityOf(d *diag.Diagnostic) identity {
	return identity{d.Message.Code, d.Span.File, d.Span.Start}
}

func (o *outcome) has(d *diag.Diagnostic) bool {
	isSame := func(other *diag.Diagnostic) bool { return identityOf(other) == identityOf(d) }
	return slices.ContainsFunc(o.diagnostics, isSame)
}

// trial checks the text with some proposals applied, and with its other syntax errors out of the way.
func (w *workshop) trial(attempts []attempt) *outcome {
	w.budget -= w.cost()
	var edits []diag.Edit
	var unsure []source.Span
	for _, f := range w.syntaxFaults {
		if !slices.ContainsFunc(attempts, func(a attempt) bool { return a.fault == f }) {
			edits = append(edits, f.edits...)
			unsure = append(unsure, f.unsure)
		}
	}
	for _, a := range attempts {
		edits = append(edits, a.fix.Edits...)
	}

	parsed := w.parse(edits)
	if parsed.Program == nil {
		return &outcome{diagnostics: parsed.Diagnostics}
	}
	checked := w.text.Check(parsed.Program)
	diagnostics := slices.DeleteFunc(checked.Diagnostics, func(d *diag.Diagnostic) bool {
		return isExcused(d, unsure, attempts)
	})
	diagnostics = slices.DeleteFunc(diagnostics, w.awaitsRest)
	return &outcome{parsed.Program, diagnostics, checked.Proposals}
}

// isExcused reports whether a diagnostic may come of one of the statements that are not understood.
func isExcused(d *diag.Diagnostic, unsure []source.Span, attempts []attempt) bool {
	// A proposal that writes an assignment cannot count on a statement further down to declare its variable.
	isRewritten := func(a attempt) bool { return a.touches(d.Span) && !onlyAddsPunctuation(a.fix) }
	isProposed := d.Message.Code == "unknown-target" && slices.ContainsFunc(attempts, isRewritten)
	for _, statement := range unsure {
		comesTooLate := isProposed && statement.Start > d.Span.Start
		if !comesTooLate && mayComeOf(d, statement) {
			return true
		}
	}
	return false
}

// mayComeOf reports whether a diagnostic is in a statement that is not understood,
// or is about a name that it may declare or read.
func mayComeOf(d *diag.Diagnostic, statement source.Span) bool {
	if statement.File == nil {
		return false
	}
	if contains(statement, d.Span) {
		return true
	}
	isAboutName := strings.HasPrefix(d.Message.Code, "unknown-") || d.Message.Code == "never-read"
	return isAboutName && len(d.Message.Args) > 0 && mentions(statement.Text(), d.Message.Args[0])
}

func contains(outer, inner source.Span) bool {
	return inner.File == outer.File && outer.Start <= inner.Start && inner.Start <= outer.End
}

// mentions reports whether a text has a name: as a word or, since a slip may have joined two, at either end of one.
func mentions(text, name string) bool {
	const shortestPart = 2
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !syntax.IsNamePart(r) }) {
		isPart := strings.HasPrefix(word, name) || strings.HasSuffix(word, name)
		if word == name || isPart && len(name) >= shortestPart {
			return true
		}
	}
	return false
}
