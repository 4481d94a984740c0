package repair

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"penta/syntax/diag"
	"penta/syntax/source"
)

// A fault is a diagnostic whose proposals are being tried.
type fault struct {
	diagnostic *diag.Diagnostic
	isSyntax   bool
	endsBlock  bool
	// proposals holds those with edits, the most confident first, and advice the others.
	proposals []diag.Fix
	advice    []diag.Fix

	// edits keep a syntax error out of the way while other faults are tried.
	edits []diag.Edit
	// unsure is the statement that they take away or guess at. Errors that may come of that do not count.
	unsure source.Span

	tried  int
	passed []result // best first
	// isInDoubt is set if the trials have rested on a guess at what the text holds.
	isInDoubt bool
}

// A result is a proposal that has worked.
type result struct {
	diag.Fix
	// revealed counts the errors that a syntax error had hidden, or that the fix has caused after all.
	revealed int
	// cured lists the other diagnostics that have gone with it.
	cured []identity
}

func newFault(d *diag.Diagnostic, proposals []diag.Fix) *fault {
	f := &fault{diagnostic: d}
	for _, fix := range proposals {
		isSame := func(other diag.Fix) bool { return slices.Equal(other.Edits, fix.Edits) }
		switch {
		case fix.Edits == nil:
			f.advice = append(f.advice, fix)
		case !slices.ContainsFunc(f.proposals, isSame):
			f.proposals = append(f.proposals, fix)
		}
	}
	slices.SortStableFunc(f.proposals, func(a, b diag.Fix) int { return cmp.Compare(b.Confidence, a.Confidence) })
	return f
}

// isOpen reports whether trying another proposal could change what is offered.
func (f *fault) isOpen() bool {
	switch {
	case f.tried == len(f.proposals):
		return false
	case len(f.passed) == 0 || f.passed[0].revealed > 0:
		return true
	}
	return f.passed[0].Confidence == diag.Possible && !f.hasRival()
}

func (f *fault) pass(r result) {
	f.passed = append(f.passed, r)
	slices.SortStableFunc(f.passed, func(a, b result) int { return cmp.Compare(a.revealed, b.revealed) })
}

func (f *fault) hasRival() bool {
	return len(f.passed) > 1 && f.passed[1].revealed == f.passed[0].revealed
}

// isUnclear reports whether the best fix is a guess, and another guess works as well or was never tried.
func (f *fault) isUnclear() bool {
	return f.passed[0].Confidence == diag.Possible && (f.hasRival() || f.tried < len(f.proposals))
}

// mayReveal reports whether new errors after a fix would be ones that the syntax error had hidden.
// If the fix chooses among words, such as types, they more likely show that it has chosen wrongly.
func (f *fault) mayReveal(fix diag.Fix) bool {
	switch {
	case !f.isSyntax || fix.Confidence == diag.Possible:
		return false
	case fix.Confidence == diag.Sure || len(f.proposals) == 1:
		return true
	}
	return onlyAddsPunctuation(fix)
}

func onlyAddsPunctuation(fix diag.Fix) bool {
	return !slices.ContainsFunc(fix.Edits, func(edit diag.Edit) bool {
		return edit.Span.End > edit.Span.Start || strings.ContainsFunc(edit.Text, unicode.IsLetter)
	})
}

// adopt has later trials use the best fix of a syntax error, if it has one.
func (f *fault) adopt() {
	if len(f.passed) == 0 {
		return
	}
	f.edits = f.passed[0].Edits
	if !f.isUnclear() {
		f.unsure = source.Span{}
	}
}

// offer returns the diagnostics of some faults with their fixes, and without those that an earlier fix cures too.
func offer(faults []*fault) (diagnostics diag.List) {
	cured := map[identity]bool{}
	for i, f := range faults {
		if cured[identityOf(f.diagnostic)] || slices.ContainsFunc(faults[:i], f.repeats) {
			continue
		}
		diagnostics = append(diagnostics, f.offered())
		if len(f.passed) > 0 {
			for _, other := range f.passed[0].cured {
				cured[other] = true
			}
		}
	}
	return diagnostics
}

// repeats reports whether a syntax error would add nothing to an earlier one: recovery may take several steps past it.
func (f *fault) repeats(earlier *fault) bool {
	if !f.isSyntax || f.hasFix() || earlier.hasFix() {
		return false
	}
	return f.sharesPlace(earlier) && f.diagnostic.Error() == earlier.diagnostic.Error()
}

func (f *fault) hasFix() bool { return len(f.passed) > 0 && !f.isUnclear() && !f.isInDoubt }

// doubtBlockEnds leaves only words for the end of a block, where there is no telling that it belongs there.
func doubtBlockEnds(faults []*fault) {
	// In a list that was cut short, more blocks may be open at one place than have been found.
	wasCut := len(faults) >= diag.MaxErrors
	for _, f := range faults {
		if f.endsBlock && f.hasFix() {
			isOneOfMany := wasCut && slices.ContainsFunc(faults, f.sharesPlace)
			f.isInDoubt = isOneOfMany || slices.ContainsFunc(faults, f.enclosesUnmended)
		}
	}
}

func (f *fault) sharesPlace(other *fault) bool {
	return other != f && other.diagnostic.Span == f.diagnostic.Span
}

// enclosesUnmended reports whether the block that f ends holds another error, which has no fix.
// That statement may open or close blocks of its own.
func (f *fault) enclosesUnmended(other *fault) bool {
	opener := f.passed[0].Message.At // empty if it is not known
	isInBlock := other.diagnostic.Span.End >= opener.Start && other.unsure.Start <= f.diagnostic.Span.End
	return isInBlock && !other.endsBlock && !other.hasFix()
}

// offered returns the diagnostic with what has been learnt. It is a copy, since a definition may keep the first.
func (f *fault) offered() *diag.Diagnostic {
	const mostFixes = 3
	d := *f.diagnostic
	switch {
	case f.hasFix():
		for _, r := range f.passed[:min(len(f.passed), mostFixes)] {
			if r.revealed == f.passed[0].revealed {
				d.Fixes = append(d.Fixes, r.Fix)
			}
		}
		if f.isOnlyPlace() {
			d.Fixes[0].Confidence = diag.Sure
		}
		d.Help = []diag.Message{d.Fixes[0].Message}
	case len(f.advice) > 0:
		d.Help = []diag.Message{f.advice[0].Message}
	case len(f.passed) > 0:
		d.Help = []diag.Message{f.passed[0].Message}
	case len(f.proposals) > 0 && f.isWorthSaying(f.proposals[0]):
		d.Help = []diag.Message{f.proposals[0].Message}
	case f.isSyntax:
		d.Help = slices.DeleteFunc(slices.Clone(d.Help), func(help diag.Message) bool { return refuted[help.Code] })
	}
	return &d
}

// refuted holds the parser's guesses that recovery always tries. Without a fix, they are known to be wrong.
var refuted = map[string]bool{"missing-between": true, "end-statement": true}

// isWorthSaying reports whether a proposal that has failed is still right, and only not enough.
func (f *fault) isWorthSaying(fix diag.Fix) bool {
	if fix.Confidence != diag.Likely {
		return fix.Confidence == diag.Sure
	}
	isMereSlip := strings.HasPrefix(fix.Message.Code, "fix-") // which recovery proposes wherever it parses
	return f.isSyntax && !isMereSlip || !f.isSyntax && len(f.diagnostic.Help) == 0
}

// isOnlyPlace reports whether a bracket or a quote was missing, and just one of the places tried for it fits.
func (f *fault) isOnlyPlace() bool {
	best := f.passed[0].Fix
	// Where any other token fits, an operator may be missing instead.
	// The end of a block is tried at one place only, which says nothing of the others.
	edit := best.Edits[0]
	isHalfOfPair := strings.ContainsAny(edit.Text, `()[]{"`)
	// Before a comma, a bracket takes an item out of a list, which may have been too long by a mistake of its own.
	if strings.HasPrefix(edit.Span.File.Text[edit.Span.End:], ",") && strings.ContainsAny(edit.Text, ")]") {
		return false
	}
	isAlone := f.tried == len(f.proposals) && len(f.passed) == 1
	return f.isSyntax && isAlone && isHalfOfPair && len(best.Edits) == 1 && onlyAddsPunctuation(best)
}
