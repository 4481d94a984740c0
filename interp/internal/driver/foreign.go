package driver

import (
	"context"
	"strings"

	"penta/interp/internal/engine"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file finds out whether an entry that failed was meant for another language.

// MayBeForeign reports whether an entry's first error is more than a slip, which another language may happen to allow.
func MayBeForeign(fault *diag.Diagnostic) bool {
	isSyntaxError := fault.Stage == diag.Scanning || fault.Stage == diag.Parsing
	if !isSyntaxError || fault.Span.File == nil {
		return false
	}
	if fault.Fixes == nil {
		return true
	}
	// A slip is mended by one or two edits, which rewrite less than a quarter of the text.
	edits := fault.Fixes[0].Edits
	rewritten := 0
	for _, edit := range edits {
		for word := range strings.FieldsSeq(edit.Span.Text()) {
			if !strings.Contains(edit.Text, word) {
				rewritten += len(word)
			}
		}
	}
	return 4*rewritten >= len(strings.TrimSpace(fault.Span.File.Text)) || len(edits) > 2
}

// SuggestLanguages adds help to the error of an entry that other languages would take.
func (d *Driver) SuggestLanguages(ctx context.Context, fault *diag.Diagnostic, text string, tried syntax.Language) {
	const longest = 1 << 14
	if len(text) > longest {
		return
	}
	var fitting []string
	for _, language := range syntax.Languages() {
		if language != tried && d.accepts(ctx, text, language) {
			fitting = append(fitting, language.String())
		}
	}
	if fitting != nil {
		fault.Helped(diag.M("valid-in", strings.Join(fitting, ", "), fitting[0]))
	}
}

func (d *Driver) accepts(ctx context.Context, text string, language syntax.Language) (ok bool) {
	d.Engine.Rehearse(ctx, func(t *engine.Transaction) {
		parsed := t.Parse(&source.File{Text: text}, language, syntax.Entry)
		if parsed.Program == nil {
			return
		}
		unit := d.Engine.EntryUnit(parsed.Program, language)
		unit.Tentative = true
		unit.AtPrompt = false // a definition that would have to wait is no evidence
		ok = !t.Check(unit).Diagnostics.Failed()
	})
	return ok
}
