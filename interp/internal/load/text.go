package load

import (
	"slices"

	"penta/interp/internal/check"
	"penta/interp/internal/repair"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A text is a file or an entry on its way through the checker.
type text struct {
	file   *source.File
	mode   syntax.Mode
	parsed syntax.Result
	unit   check.Unit
	// imports holds the checked files that it imports, by where their paths stand.
	imports map[int32]*check.Result
}

// checkText checks a text after the files that it imports. Its diagnostics come with their fixes.
func (b *Batch) checkText(t *text) (*check.Result, diag.List) {
	t.unit.Since = b.since
	t.unit.Tentative = b.trial
	t.unit.Warns = !b.trial && !b.options.NoWarnings
	if t.parsed.Program == nil {
		return nil, b.diagnoseBroken(t)
	}
	imported := b.checkImports(t, t.parsed.Program)
	if imported.Failed() {
		return nil, imported
	}

	// Fixes are tried on the names as they were before this text, so the check is then taken back.
	// If it gave only warnings, the text will run, and is checked again to enter its names.
	takeBack := b.loader.engine.BeforeCheck()
	checked := b.check(t, t.parsed.Program, b.info)
	diagnostics := checked.Diagnostics
	if !b.trial && repair.IsNeeded(checked) {
		takeBack()
		diagnostics = repair.Checked(b.transaction.Context(), b.forRepair(t), checked)
		if !diagnostics.Failed() {
			checked = b.check(t, t.parsed.Program, nil)
		}
	}

	if checked.CallsMain {
		b.Main = b.loader.engine.Checker.Main(true)
	}
	if !b.trial {
		b.transaction.NoteNames(checked)
	}
	diagnostics = explained(diagnostics, t.parsed.Diagnostics)
	if b.options.NoWarnings {
		diagnostics = slices.DeleteFunc(diagnostics, func(d *diag.Diagnostic) bool { return d.Warning })
	}
	return checked, slices.Concat(imported, diagnostics)
}

// diagnoseBroken returns the errors of a text that does not parse: all those of its syntax, and those of what is left.
func (b *Batch) diagnoseBroken(t *text) diag.List {
	if b.trial {
		return t.parsed.Diagnostics
	}
	recovery := syntax.Recover(b.transaction.Context(), t.file, t.unit.Language, t.mode)
	if recovery.Program == nil || len(recovery.Faults) == 0 {
		b.transaction.Poll()
		return t.parsed.Diagnostics
	}
	imported := b.checkImports(t, recovery.Program)
	if imported.Failed() {
		return append(t.parsed.Diagnostics, imported...)
	}
	diagnostics, program := repair.Recovered(b.transaction.Context(), b.forRepair(t), recovery)
	if b.info != nil {
		b.check(t, program, b.info)
	}
	return diagnostics
}

// check checks one tree of a text.
func (b *Batch) check(t *text, program *ast.Program, info *check.Info) *check.Result {
	unit := t.unit
	unit.Program = program
	unit.Info = info
	unit.Imports = map[*ast.Import]*check.Result{}
	for _, stmt := range program.Stmts {
		if stmt, ok := stmt.(*ast.Import); ok && t.imports[stmt.Path.At.Start] != nil {
			unit.Imports[stmt] = t.imports[stmt.Path.At.Start]
		}
	}
	return b.transaction.Check(unit)
}

func (b *Batch) forRepair(t *text) repair.Text {
	trial := *t
	trial.unit.Tentative = true
	checkTentatively := func(program *ast.Program) (checked *check.Result) {
		b.loader.engine.Tentatively(func() { checked = b.check(&trial, program, nil) })
		return checked
	}
	return repair.Text{File: t.file, Language: t.unit.Language, Mode: t.mode, Check: checkTentatively}
}

func (b *Batch) checkImports(t *text, program *ast.Program) (all diag.List) {
	t.imports = map[int32]*check.Result{}
	for _, stmt := range program.Stmts {
		stmt, isImport := stmt.(*ast.Import)
		if !isImport {
			continue
		}
		checked, diagnostics := b.checkImport(stmt, program.File)
		all = append(all, diagnostics...)
		if diagnostics.Failed() {
			break
		}
		t.imports[stmt.Path.At.Start] = checked
	}
	return all
}

// explained merges the warnings of a parse with the errors of the check. A
// warning with advice on the line of an error is its likely cause, and gives it that help.
func explained(checked, warnings diag.List) (merged diag.List) {
	for _, warning := range warnings {
		if slices.ContainsFunc(checked, func(d *diag.Diagnostic) bool { return rewrites(d, warning) }) {
			continue
		}
		line := warning.Span.Position().Line
		effect := slices.IndexFunc(checked, func(d *diag.Diagnostic) bool {
			isUnexplained := d.Fixes == nil || d.Fixes[0].Edits[0].Span == warning.Span
			return !d.Warning && isUnexplained && d.Span.Position().Line == line
		})
		if effect >= 0 && len(warning.Help) > 0 && warning.Fixes == nil {
			checked[effect].Help = warning.Help
		} else {
			merged = append(merged, warning)
		}
	}
	return append(merged, checked...)
}

// rewrites reports whether the best fix of a diagnostic replaces the text that a warning is about.
func rewrites(d, warning *diag.Diagnostic) bool {
	return len(d.Fixes) > 0 && slices.ContainsFunc(d.Fixes[0].Edits, func(edit diag.Edit) bool {
		return edit.Span.Start <= warning.Span.Start && warning.Span.End <= edit.Span.End
	})
}
