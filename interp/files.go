package interp

import (
	"context"
	"io"
	"slices"

	"penta/interp/internal/driver"
	"penta/interp/internal/engine"
	"penta/interp/internal/load"
	"penta/interp/internal/saved"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A File is a source file to load.
type File struct {
	// Path names it, and is where its imports start from.
	Path string
	// Text, if set, is used instead of reading Path.
	Text *string
	// Language, if set, overrides the extension and the content.
	Language *syntax.Language
	// Classic allows only definitions at the top level, and requires a main.
	Classic bool
}

// Load checks files in order, each seeing the ones before it, and then runs
// their top levels, all or none. It does not call main. A file may also be a saved session.
func (s *Session) Load(ctx context.Context, files ...File) *Result {
	return s.transact(ctx, titleOf(":load", files), func(job *driver.Job) { job.Load(toLoad(files)) })
}

// Run is Load followed by a call of main, if the program has one and has not called it.
func (s *Session) Run(ctx context.Context, files ...File) *Result {
	isClassic := slices.ContainsFunc(files, func(f File) bool { return f.Classic })
	return s.transact(ctx, titleOf(":run", files), func(job *driver.Job) {
		job.Load(toLoad(files))
		if isClassic {
			job.Main()
		} else {
			job.MainIfDue()
		}
	})
}

// Reload loads again the files that were loaded. What they no longer define is gone.
func (s *Session) Reload(ctx context.Context) *Result {
	return s.transact(ctx, ":reload", (*driver.Job).Reload)
}

// Check reports what is wrong with files, and neither runs nor keeps them.
func (s *Session) Check(files ...File) diag.List {
	return s.CheckContext(context.Background(), files...)
}

// CheckContext is Check, but stops with an error when ctx ends.
func (s *Session) CheckContext(ctx context.Context, files ...File) diag.List {
	report := s.engine.Rehearse(ctx, func(t *engine.Transaction) {
		s.driver.NewJob(t, s.Language).Load(toLoad(files))
	})
	return report.Diagnostics
}

// Open reads a file and works out its language, as Load would.
func (s *Session) Open(f File) (*source.File, syntax.Language, diag.List) {
	return s.OpenContext(context.Background(), f)
}

// OpenContext is Open, but stops with an error when ctx ends.
func (s *Session) OpenContext(ctx context.Context, f File) (*source.File, syntax.Language, diag.List) {
	return s.driver.Loader.Peek(ctx, load.File(f), s.Language)
}

// Save writes the entries and files that are in effect, so that loading the text rebuilds the session.
// It reports whether that is exact. It is not if an entry has read more than 4 MiB,
// or if a run was changed in the debugger after it had paused 10,000 times.
func (s *Session) Save(w io.Writer) (exact bool, err error) {
	s.engine.AsCommitted(func() { exact, err = s.driver.Log.Write(w) })
	return exact, err
}

// IsSavedSession reports whether a text starts as Save writes.
func IsSavedSession(text string) bool { return saved.Begins(text) }

func toLoad(files []File) []load.File {
	converted := make([]load.File, len(files))
	for i, f := range files {
		converted[i] = load.File(f)
	}
	return converted
}

func titleOf(command string, files []File) string {
	for _, f := range files {
		command += " " + f.Path
	}
	return command
}
