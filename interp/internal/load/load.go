// Package load reads source files, works out their languages, and checks them with what they import.
//
// A [Loader] remembers which files have run in a session, so that each is
// imported once and can be loaded again. A [Batch] is the checking of one
// program: an entry, or the files of one command. Running it is left to the caller.
package load

import (
	"path/filepath"

	"penta/interp/internal/check"
	"penta/interp/internal/engine"
	"penta/interp/internal/journal"
	"penta/syntax"
	"penta/syntax/source"
	"penta/syntax/source/files"
)

// A File is a source to load. Its fields are those of interp.File.
type File struct {
	Path     string
	Text     *string
	Language *syntax.Language
	Classic  bool
}

func (f File) mode() syntax.Mode {
	if f.Classic {
		return syntax.Classic
	}
	return syntax.Inline
}

// A Loader knows the files of a session. It rolls back with the session.
type Loader struct {
	engine   *engine.Engine
	encoding string

	// sources holds each file that has run, by its absolute path.
	sources map[string]*source.File
	// roots lists the files that were asked for by name, and rootAt holds them by their absolute paths.
	roots  []File
	rootAt map[string]*File
}

// New returns a loader of files in the given encoding. An empty one is detected.
func New(e *engine.Engine, encoding string) *Loader {
	return &Loader{engine: e, encoding: encoding, sources: map[string]*source.File{}, rootAt: map[string]*File{}}
}

// Roots returns the files that a reload loads, oldest first.
func (l *Loader) Roots() []File { return l.roots }

// SourceAt returns the file that has last run from an absolute path, or nil.
func (l *Loader) SourceAt(absolute string) *source.File { return l.sources[absolute] }

// Find returns a file that has run, and its absolute path. A bare name also finds one in another folder.
func (l *Loader) Find(path string) (*source.File, string) {
	if absolute := Absolute(path); l.sources[absolute] != nil {
		return l.sources[absolute], absolute
	}
	found := ""
	for absolute := range l.sources {
		if filepath.Base(absolute) == path && (found == "" || absolute < found) {
			found = absolute
		}
	}
	return l.sources[found], found
}

// Forget lets the files that declared some symbols be imported again.
func (l *Loader) Forget(symbols []*check.Symbol) {
	declaring := map[*source.File]bool{}
	for _, symbol := range symbols {
		declaring[symbol.Span.File] = true
	}
	for path, file := range l.sources {
		if declaring[file] {
			journal.Put(l.engine.Journal(), l.sources, path, nil)
		}
	}
}

func (l *Loader) addRoot(f File) {
	path := Absolute(f.Path)
	if l.rootAt[path] == nil {
		journal.Put(l.engine.Journal(), l.rootAt, path, &f)
		journal.Set(l.engine.Journal(), &l.roots, append(l.roots, f))
	}
}

// Absolute returns the one path by which a file is known, however it was reached.
func Absolute(path string) string {
	path = files.Find(path)
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return path
}
