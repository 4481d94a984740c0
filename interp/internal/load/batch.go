package load

import (
	"slices"

	"penta/interp/internal/check"
	"penta/interp/internal/engine"
	"penta/interp/internal/journal"
	"penta/interp/internal/saved"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// Options say how a batch finds and treats files.
type Options struct {
	// Preferred settles a tie between the languages that accept a file.
	Preferred syntax.Language
	// Reload is set if files that have run count as new, but only once.
	Reload *Reload
	// NoWarnings leaves out the warnings about the texts.
	NoWarnings bool
	// Copies, if set, stands in for the disk.
	Copies *Copies
}

// A Batch is the checking of one program.
type Batch struct {
	// Files lists the files that it has checked, each after those that it imports.
	Files []saved.File
	// Main is the entry point, if the program calls that itself.
	Main *check.Symbol

	loader      *Loader
	options     Options
	transaction *engine.Transaction
	// since is the checker's clock at the start of the program.
	since uint64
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
	return &Batch{loader: l, options: options, transaction: t, since: l.engine.Checker.Clock()}
}

// CheckRoot checks a file that was asked for by name. If that fails, so does the transaction, and the result is nil.
func (b *Batch) CheckRoot(opened *Opened) *check.Result {
	checked, diagnostics := b.checkFile(opened, false)
	b.transaction.Add(diagnostics...)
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

// CheckEntry is CheckRoot for an entry that has been parsed, with or without success.
func (b *Batch) CheckEntry(file *source.File, parsed syntax.Result, unit check.Unit) *check.Result {
	checked, diagnostics := b.checkText(&text{file: file, mode: syntax.Entry, parsed: parsed, unit: unit})
	b.transaction.Add(diagnostics...)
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
	parsed := b.transaction.Parse(file, language, opened.mode())

	path := Absolute(file.Name)
	unit := check.Unit{Program: parsed.Program, Language: language, Imported: isImport}
	reload := b.options.Reload
	if reload != nil {
		unit.Replaces = reload.declared[path]
	}
	b.importers = append(b.importers, importer{name: file.Name, absolute: path})
	checked, diagnostics := b.checkText(&text{file: file, mode: opened.mode(), parsed: parsed, unit: unit})
	b.importers = b.importers[:len(b.importers)-1]

	journal.Put(b.loader.engine.Journal(), b.loader.sources, path, file)
	if reload != nil {
		reload.note(b.loader.engine.Journal(), path, file, checked)
	}
	b.Files = append(b.Files, saved.File{Path: opened.Path, Source: file})
	return checked, diagnostics
}
