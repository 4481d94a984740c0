package driver

import (
	"context"
	"strings"

	"penta/interp/internal/engine"
	"penta/interp/internal/saved"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// Entry runs an entry, and returns the value that it ends in, which becomes `it`.
// With quietCalls, a call that ends with its terminator has none.
func (j *Job) Entry(file *source.File, language syntax.Language, quietCalls bool) engine.Shown {
	e := j.driver.Engine
	parsed := j.Parse(file, language, syntax.Entry)
	step := &saved.Step{Kind: saved.Entry, Source: file, Language: language}
	step.Quiet = quietCalls && parsed.Program != nil && endsInTerminatedCall(parsed.Program)

	unit := e.EntryUnit(parsed.Program, language)
	unit.ShowsValue = !step.Quiet
	batch := j.newBatch(nil)
	checked := batch.CheckEntry(file, parsed, unit)
	if checked == nil {
		return engine.Shown{}
	}

	result := j.runBatch(step, batch, checked.Func)
	if !j.OK() || checked.Shown == nil {
		return engine.Shown{}
	}
	// `it` is declared only now, since the entry may have used the old one.
	it := e.Checker.DeclareIt(checked, result, language)
	j.Note(it)
	j.Run(it.Func)
	return engine.Shown{Value: result, Type: checked.Shown}
}

func endsInTerminatedCall(program *ast.Program) bool {
	if len(program.Stmts) == 0 {
		return false
	}
	last, isExpression := program.Stmts[len(program.Stmts)-1].(*ast.ExprStmt)
	if !isExpression {
		return false
	}
	_, isCall := last.X.(*ast.Call)
	return isCall && last.Terminated
}

// MayBeForeign reports whether an entry's first error is more than a slip, which another language may happen to allow.
func MayBeForeign(fault *diag.Diagnostic) bool {
	if fault.Stage != diag.Scanning && fault.Stage != diag.Parsing || fault.Span.File == nil {
		return false
	}
	if fault.Fixes == nil {
		return true
	}
	rewritten := 0
	for _, edit := range fault.Fixes[0].Edits {
		for word := range strings.FieldsSeq(edit.Span.Text()) {
			if !strings.Contains(edit.Text, word) {
				rewritten += len(word)
			}
		}
	}
	return 4*rewritten >= len(strings.TrimSpace(fault.Span.File.Text)) || len(fault.Fixes[0].Edits) > 2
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
