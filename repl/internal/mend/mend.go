// Package mend applies the fixes that diagnostics carry.
//
// Each fix was tried on its own. An entry gets the best fix of every diagnostic at
// once, since a person looks at the result. A file is changed unseen, so it gets
// only the sure ones, and is checked again after each round of them.
package mend

import (
	"slices"

	"penta/syntax/diag"
	"penta/syntax/source"
)

// Text returns a text with the best fix of each of its diagnostics, and the diagnostics that this leaves.
func Text(file *source.File, diagnostics diag.List) (mended string, left diag.List) {
	var chosen selection
	for _, d := range diagnostics {
		if EditedBy(d) != file || !chosen.add(d) {
			left = append(left, d)
		}
	}
	return diag.Apply(file.Text, chosen.edits), left
}

// EditedBy returns the text that a diagnostic's best fix changes, or nil if it has no fix.
func EditedBy(d *diag.Diagnostic) *source.File {
	if len(d.Fixes) == 0 {
		return nil
	}
	return d.Fixes[0].Edits[0].Span.File
}

// IsSure reports whether a diagnostic's best fix may be applied unseen.
func IsSure(d *diag.Diagnostic) bool { return len(d.Fixes) > 0 && d.Fixes[0].Confidence == diag.Sure }

// A selection is diagnostics whose best fixes can be applied together.
type selection struct {
	diagnostics diag.List
	edits       []diag.Edit
}

// add takes a diagnostic, unless its fix is in the way of an earlier one. It reports whether it did.
func (s *selection) add(d *diag.Diagnostic) bool {
	edits := d.Fixes[0].Edits
	// Two errors may want the same 'var' in one declaration, but two missing braces are two.
	if d.Stage == diag.Checking || d.Stage == diag.Running {
		edits = slices.DeleteFunc(slices.Clone(edits), func(e diag.Edit) bool { return slices.Contains(s.edits, e) })
	}
	if slices.ContainsFunc(edits, s.overlaps) {
		return false
	}
	s.diagnostics = append(s.diagnostics, d)
	s.edits = append(s.edits, edits...)
	return true
}

func (s *selection) overlaps(edit diag.Edit) bool {
	return slices.ContainsFunc(s.edits, func(other diag.Edit) bool {
		return edit.Span.Start < other.Span.End && other.Span.Start < edit.Span.End
	})
}
