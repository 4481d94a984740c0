package load

import (
	"slices"

	"penta/interp/internal/check"
	"penta/interp/internal/engine"
	"penta/interp/internal/journal"
	"penta/interp/internal/saved"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// Options say how a batch finds and treats files.
type Options struct {
	// Preferred settles a tie between the languages that accept a file.
	Preferred syntax.Language
	// Reload is set if files that have run count as new, but only once.
	Reload *Reload
	// Copies, if set, stands in for the disk.
	Copies *Copies
}

// A Batch is the checking of one program.
type Batch struct {
	// Files lists the files that it has checked, each after those that it imports.
	Files []saved.File
	// Main is the entry point, if the program calls that itself.
	Main *check.Symbol

	loader  *Loader
	options Options
	t       *engine.Transaction
	since   uint64
	// importers lists the files whose imports are being checked.
	importers []importer
	// trial marks a check that only tests a language, and is taken back.
	trial bool
	// info, if set, gets what the checks learn.
	info *check.Info
}

type importer struct{ name, absolute string }

// NewBatch starts a program within a transaction.
func (l *Loader) NewBatch(t *engine.Transaction, options Options) *Batch {
	return &Batch{loader: l, options: options, t: t, since: l.engine.Checker.Clock()}
}

// CheckRoot checks a file that was asked for by name. If that fails, so does the transaction, and the result is nil.
func (b *Batch) CheckRoot(opened *Opened) *check.Result {
	checked, diagnostics := b.checkFile(opened, false)
	b.t.Add(diagnostics...)
	if diagnostics.Failed() {
		return nil
	}
	f := opened.File
	switch {
	case f.Text != nil:
	case b.options.Copies == nil:
		b.loader.addRoot(f)
	case exists(f.Path): // a saved session may have outlived its files
		language, _ := syntax.LanguageNamed(opened.Source.Language)
		b.loader.addRoot(File{Path: f.Path, Language: &language})
	}
	return checked
}

// CheckEntry is CheckRoot for an entry, whose parse gave the warnings.
func (b *Batch) CheckEntry(unit check.Unit, warnings diag.List) *check.Result {
	checked, diagnostics := b.checkUnit(unit, warnings)
	b.t.Add(diagnostics...)
	if diagnostics.Failed() {
		return nil
	}
	return checked
}

func (b *Batch) checkFile(opened *Opened, isImport bool) (*check.Result, diag.List) {
	language, notes := b.languageOf(opened)
	if notes.Failed() {
		return nil, notes
	}
	checked, diagnostics := b.checkAs(language, opened, isImport)
	return checked, slices.Concat(opened.doubts(language), notes, diagnostics)
}

func (b *Batch) checkAs(language syntax.Language, opened *Opened, isImport bool) (*check.Result, diag.List) {
	file := opened.Source
	parsed := b.t.Parse(file, language, opened.mode())
	if parsed.Program == nil {
		return nil, parsed.Diagnostics
	}

	path := Absolute(file.Name)
	unit := check.Unit{Program: parsed.Program, Language: language, Imported: isImport}
	reload := b.options.Reload
	if reload != nil {
		unit.Replaces = reload.declared[path]
	}
	b.importers = append(b.importers, importer{name: file.Name, absolute: path})
	checked, diagnostics := b.checkUnit(unit, parsed.Diagnostics)
	b.importers = b.importers[:len(b.importers)-1]

	journal.Put(b.loader.engine.Journal(), b.loader.sources, path, file)
	if reload != nil {
		reload.note(b.loader.engine.Journal(), path, file, checked)
	}
	b.Files = append(b.Files, saved.File{Path: opened.Path, Source: file})
	return checked, diagnostics
}

// checkUnit checks a unit after the files that it imports. The warnings are those of its parse.
func (b *Batch) checkUnit(unit check.Unit, warnings diag.List) (*check.Result, diag.List) {
	imports, imported := b.checkImports(unit.Program)
	if imported.Failed() {
		return nil, imported
	}
	unit.Imports = imports
	unit.Since = b.since
	unit.Tentative = b.trial
	unit.Info = b.info
	unit.Warns = !b.trial && b.options.Copies == nil
	checked := b.t.Check(unit)
	if checked.CallsMain {
		b.Main = b.loader.engine.Checker.Main(true)
	}
	if !b.trial {
		b.t.Note(checked)
	}
	return checked, slices.Concat(imported, explained(checked.Diagnostics, warnings))
}

func (b *Batch) checkImports(program *ast.Program) (imports map[*ast.Import]*check.Result, all diag.List) {
	imports = map[*ast.Import]*check.Result{}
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
		if checked != nil {
			imports[stmt] = checked
		}
	}
	return imports, all
}

// explained merges the warnings of a parse with the errors of the check. A
// warning with help on the line of an error is its likely cause, and gives it that help.
func explained(checked, warnings diag.List) (merged diag.List) {
	for _, warning := range warnings {
		line := warning.Span.Position().Line
		effect := slices.IndexFunc(checked, func(d *diag.Diagnostic) bool {
			return !d.Warning && d.Span.Position().Line == line
		})
		if effect >= 0 && len(warning.Help) > 0 {
			checked[effect].Help = warning.Help
		} else {
			merged = append(merged, warning)
		}
	}
	return append(merged, checked...)
}
