package repair

import (
	"slices"
	"strings"

	"penta/syntax/diag"
	"penta/syntax/source"
)

// settle tries the proposals of some faults, a round for each fault's next one. Before is the outcome without them.
func (w *workshop) settle(faults []*fault, before *outcome) {
	// A part of the budget is kept for the errors that the syntax errors have hidden.
	reserve := 0
	if len(faults) > 0 && faults[0].isSyntax {
		reserve = w.budget / 3
	}
	w.budget -= reserve
	defer func() { w.budget += reserve }()

	const cheap = 256 << 10
	for w.canTry() {
		var round []attempt
		for _, f := range faults {
			if f.isOpen() {
				round = append(round, attempt{f, f.proposals[f.tried]})
			}
		}
		switch {
		case round == nil:
			return
		case len(round)*w.cost() > cheap:
			w.tryTogether(round, before)
		default:
			for _, a := range round {
				w.tryAlone(a, before)
			}
		}
	}
}

func (w *workshop) canTry() bool { return w.budget > 0 && w.ctx.Err() == nil }

func (w *workshop) tryAlone(a attempt, before *outcome) {
	if !w.canTry() {
		return
	}
	after := w.trial([]attempt{a})
	a.tried++
	if after.program == nil || a.isRefutedBy(after, before) {
		return
	}
	revealed := len(newErrors(after, before))
	if revealed > 0 && !a.mayReveal(a.fix) {
		return
	}
	r := result{Fix: a.fix, revealed: revealed}
	if a.fix.Confidence != diag.Sure && a.drawsWarning(after, before) {
		r.revealed++
	}
	for _, d := range before.diagnostics {
		if !after.has(d) && d != a.diagnostic {
			r.cured = append(r.cured, identityOf(d))
		}
	}
	a.pass(r)
}

// tryTogether spends one trial on proposals for several faults, for a text that is too long for one each.
func (w *workshop) tryTogether(attempts []attempt, before *outcome) {
	if len(attempts) == 1 {
		w.tryAlone(attempts[0], before)
	}
	if len(attempts) <= 1 || !w.canTry() {
		return
	}
	after := w.trial(attempts)
	unexplained := newErrors(after, before)
	var rest []attempt
	for _, a := range attempts {
		isOwn := func(d *diag.Diagnostic) bool { return a.touches(d.Span) || contains(a.unsure, d.Span) }
		if a.isRefutedBy(after, before) || slices.ContainsFunc(unexplained, isOwn) && !a.mayReveal(a.fix) {
			a.tried++
			unexplained = slices.DeleteFunc(unexplained, isOwn)
		} else {
			rest = append(rest, a)
		}
	}

	isHarmless := func(a attempt) bool { return len(unexplained) == 0 || a.mayReveal(a.fix) }
	var suspects []attempt
	for _, a := range rest {
		if after.program != nil && isHarmless(a) {
			a.tried++
			a.pass(result{Fix: a.fix})
		} else {
			suspects = append(suspects, a)
		}
	}
	if len(suspects) < len(attempts) {
		w.tryTogether(suspects, before)
		return
	}
	w.tryTogether(suspects[:len(suspects)/2], before)
	w.tryTogether(suspects[len(suspects)/2:], before)
}

// isRefutedBy reports whether a trial shows at once that a proposal has failed: its fault stays, or has only changed.
func (a attempt) isRefutedBy(after, before *outcome) bool {
	if !a.isSyntax && after.has(a.diagnostic) {
		return true
	}
	isNewHere := func(d *diag.Diagnostic) bool { return !d.Warning && !before.has(d) && a.touches(d.Span) }
	if slices.ContainsFunc(after.diagnostics, isNewHere) {
		return true
	}
	return a.fix.Confidence == diag.Possible && a.drawsWarning(after, before)
}

func (a attempt) drawsWarning(after, before *outcome) bool {
	isNewHere := func(d *diag.Diagnostic) bool { return d.Warning && !before.has(d) && a.touches(d.Span) }
	return slices.ContainsFunc(after.diagnostics, isNewHere)
}

// touches reports whether a span starts on a line that a proposal edits.
func (a attempt) touches(span source.Span) bool {
	return slices.ContainsFunc(a.fix.Edits, func(edit diag.Edit) bool {
		text := edit.Span.File.Text
		start := strings.LastIndexByte(text[:edit.Span.Start], '\n') + 1
		end := len(text)
		if n := strings.IndexByte(text[edit.Span.End:], '\n'); n >= 0 {
			end = int(edit.Span.End) + n
		}
		return contains(edit.Span.File.Span(start, end), span)
	})
}

func newErrors(after, before *outcome) (errors diag.List) {
	// A list that was cut short may have had those after its last one.
	var last source.Span
	count := 0
	for _, d := range before.diagnostics {
		if !d.Warning {
			last = d.Span
			count++
		}
	}
	for _, d := range after.diagnostics {
		wasCut := count >= diag.MaxErrors && d.Span.Start > last.Start
		if !d.Warning && !wasCut && !before.has(d) {
			errors = append(errors, d)
		}
	}
	return errors
}
