package load

import (
	"context"

	"penta/interp/internal/check"
	"penta/interp/internal/engine"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// An Inspected is a file that has been checked for the sake of what that learns.
type Inspected struct {
	Source      *source.File // nil if it could not be read
	Language    syntax.Language
	Diagnostics diag.List
	// Info tells of the file and its imports. It is empty if the check was stopped.
	Info *check.Info
}

// Inspect reads a file as a source and checks it with its imports, but changes nothing.
func (l *Loader) Inspect(ctx context.Context, f File, preferred syntax.Language) Inspected {
	inspected := Inspected{Language: preferred, Info: new(check.Info)}
	report := l.engine.Rehearse(ctx, func(t *engine.Transaction) {
		b := l.NewBatch(t, Options{Preferred: preferred})
		b.info = check.NewInfo()
		opened, fault := b.open(f, false)
		if fault != nil {
			t.Add(fault)
			return
		}
		inspected.Source = opened.Source
		_, diagnostics := b.checkFile(opened, false)
		t.Add(diagnostics...)
		inspected.Language, _ = syntax.LanguageNamed(opened.Source.Language)
		inspected.Info = b.info
	})
	inspected.Diagnostics = report.Diagnostics
	return inspected
}
