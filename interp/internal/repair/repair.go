// Package repair offers only the fixes that it has tried.
//
// Recovery, the table of habits and the checker all propose edits, and none of
// them knows whether those work. This package applies each to a copy of the
// text, parses and checks that, and keeps the fix if its fault is gone and no new
// one has come. The copy's spans lead back to the text, so diagnostics can be compared.
//
// Syntax errors are settled first, each while the others are holes. The text
// with their fixes is then checked, and its errors are settled in the same way.
// The work is bounded by the bytes that are checked, and a text without
// diagnostics never gets here.
package repair

import (
	"cmp"
	"context"
	"slices"

	"penta/interp/internal/check"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Text is a file or an entry that has diagnostics.
type Text struct {
	File     *source.File
	Language syntax.Language
	Mode     syntax.Mode
	// Check checks a tree of the text, and takes back all that this changes.
	Check func(*ast.Program) *check.Result
}

// Recovered returns all the errors of a text that does not parse, with their fixes, and its best tree.
func Recovered(ctx context.Context, text Text, recovery syntax.Recovery) (diag.List, *ast.Program) {
	mistakes, closers := withoutOpenBlocks(text, recovery.Faults)
	var faults []*fault
	for _, f := range mistakes {
		found := newFault(f.Diagnostic, f.Proposals)
		found.isSyntax = true
		found.endsBlock = f.EndsBlock
		found.edits = f.Fallback
		found.unsure = f.Statement
		faults = append(faults, found)
	}
	w := newWorkshop(ctx, text, faults)
	w.closers = closers
	holed := w.trial(nil)
	if holed.program == nil { // recovery has tried its guesses together, but not its holes
		for i, f := range mistakes {
			if len(f.Proposals) > 0 && f.Proposals[0].Edits != nil {
				faults[i].edits = f.Proposals[0].Edits
			}
		}
		holed = w.trial(nil)
	}
	if holed.program == nil {
		return first(offer(faults)), recovery.Program
	}
	w.settle(faults, holed)
	doubtBlockEnds(faults)

	for _, f := range faults {
		f.adopt()
	}
	mended := w.trial(nil)
	if mended.program == nil { // the fixes work one by one, and not together
		return first(offer(faults)), recovery.Program
	}
	// Warnings can wait until the text is whole.
	errors := slices.DeleteFunc(slices.Clone(mended.diagnostics), func(d *diag.Diagnostic) bool { return d.Warning })
	all := append(offer(faults), w.settleChecked(errors, mended)...)
	slices.SortStableFunc(all, func(a, b *diag.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return first(all), mended.program
}

// first returns as many diagnostics as are shown.
func first(all diag.List) diag.List { return all[:min(len(all), diag.MaxErrors)] }

// IsNeeded reports whether a check has found anything that could get a fix.
func IsNeeded(checked *check.Result) bool {
	mayGetFix := func(d *diag.Diagnostic) bool { return !d.Warning || checked.Proposals[d] != nil }
	return slices.ContainsFunc(checked.Diagnostics, mayGetFix)
}

// Checked returns the diagnostics of a text that parses, with their fixes. The caller has taken the check back.
func Checked(ctx context.Context, text Text, checked *check.Result) diag.List {
	w := newWorkshop(ctx, text, nil)
	found := &outcome{diagnostics: checked.Diagnostics, proposals: checked.Proposals}
	return w.settleChecked(checked.Diagnostics, found)
}

// settleChecked gives fixes to some of the diagnostics that a check has found.
func (w *workshop) settleChecked(diagnostics diag.List, checked *outcome) diag.List {
	var faults []*fault
	for _, d := range diagnostics {
		var proposals []diag.Fix
		if d.Span.File == w.text.File { // else it is in a definition from elsewhere
			if !d.Warning {
				proposals = syntax.Habits(w.text.File, w.text.Language, d.Span)
			}
			proposals = append(proposals, checked.proposals[d]...)
		}
		faults = append(faults, newFault(d, w.inText(proposals)))
	}
	w.settle(faults, checked)
	return offer(faults)
}

// inText leaves out the proposals that would edit another text, such as an earlier entry.
func (w *workshop) inText(proposals []diag.Fix) []diag.Fix {
	isElsewhere := func(edit diag.Edit) bool { return edit.Span.File != w.text.File }
	return slices.DeleteFunc(proposals, func(fix diag.Fix) bool { return slices.ContainsFunc(fix.Edits, isElsewhere) })
}
