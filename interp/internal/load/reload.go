package load

import (
	"penta/interp/internal/check"
	"penta/interp/internal/engine"
	"penta/interp/internal/journal"
	"penta/syntax/source"
)

// A Reload is what the batches that load files again have in common. Both maps go by absolute paths.
type Reload struct {
	// sources holds the files that have run again.
	sources map[string]*source.File
	// declared holds the top-level names that each file has declared. Some may have gone since.
	declared map[string][]*check.Symbol
}

// NewReload starts a reload. It holds until anything else declares a name.
func (l *Loader) NewReload(t *engine.Transaction) *Reload {
	byFile := map[*source.File][]*check.Symbol{}
	var files []*source.File // in the order of their first names
	for symbol := range l.engine.Symbols {
		file := symbol.Span.File
		if byFile[file] == nil && file.Name != "" {
			files = append(files, file)
		}
		byFile[file] = append(byFile[file], symbol)
	}

	r := &Reload{sources: map[string]*source.File{}, declared: map[string][]*check.Symbol{}}
	for _, file := range files {
		t.Poll()
		path := Absolute(file.Name)
		r.declared[path] = append(r.declared[path], byFile[file]...)
	}
	return r
}

// note remembers a file that has been checked again. The result is nil if one of its imports has failed.
func (r *Reload) note(j *journal.Journal, path string, file *source.File, checked *check.Result) {
	journal.Put(j, r.sources, path, file)
	if checked != nil {
		r.declared[path] = append(r.declared[path], checked.Declared...)
	}
}
