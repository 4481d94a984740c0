package interp

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"penta/interp/internal/check"
	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/syntax"
	"penta/syntax/ast"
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
	return s.transact(ctx, titleOf(":load", files), new(Result), s.loadJob(files, false))
}

// Run is Load followed by a call of main, if the program has one and has not called it.
func (s *Session) Run(ctx context.Context, files ...File) *Result {
	isClassic := slices.ContainsFunc(files, func(f File) bool { return f.Classic })
	return s.transact(ctx, titleOf(":run", files), new(Result), s.loadJob(files, false), s.mainJob(isClassic))
}

// Reload loads again the files that were loaded. What they no longer define is gone.
func (s *Session) Reload(ctx context.Context) *Result {
	if len(s.loaded) == 0 {
		return failure(diag.M("nothing-to-reload"))
	}
	var jobs []job
	for _, f := range s.loaded {
		jobs = append(jobs, s.loadJob([]File{f}, true))
	}
	return s.transact(ctx, ":reload", new(Result), jobs...)
}

// Check reports what is wrong with files, and neither runs nor keeps them.
func (s *Session) Check(files ...File) diag.List {
	t := &transaction{Result: new(Result)}
	s.tentatively(func() {
		defer func(live bool) { s.checker.Live = live }(s.checker.Live)
		for t.jobs = []job{s.loadJob(files, false)}; len(t.jobs) > 0 && !t.Diagnostics.Failed(); {
			next := t.jobs[0]
			t.jobs = t.jobs[1:]
			next(t)
		}
	})
	s.reconnect()
	return t.Diagnostics
}

// Open reads a file and works out its language, as Load would.
func (s *Session) Open(f File) (*source.File, syntax.Language, diag.List) {
	l := s.newLoader(&transaction{Result: new(Result)}, new(record))
	file, d := l.read(f, source.Span{})
	if d != nil {
		return nil, syntax.Penta, diag.List{d}
	}
	language, diagnostics := l.languageOf(f, file)
	return file, language, diagnostics
}

func titleOf(command string, files []File) string {
	for _, f := range files {
		command += " " + f.Path
	}
	return command
}

func absolute(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}

// A loader checks the units of one job, and the files that they import.
type loader struct {
	*Session
	t *transaction
	// record gathers the text of the files that are read.
	record *record
	since  uint64
	// again makes files that an earlier transaction has run count as new.
	again bool
	// chain lists the files whose imports are being checked.
	chain []string
	dry   bool
}

func (s *Session) newLoader(t *transaction, r *record) *loader {
	return &loader{Session: s, t: t, record: r, since: s.checker.Clock()}
}

func (s *Session) loadJob(files []File, again bool) job {
	return func(t *transaction) *ir.Func {
		r := &record{kind: loadRecord, again: again}
		l := s.newLoader(t, r)
		l.again = again
		var program *ir.Func
		for i, f := range files {
			file, d := l.read(f, source.Span{})
			if d != nil {
				t.Diagnostics = append(t.Diagnostics, d)
				return nil
			}
			if IsSavedSession(file.Text) { // it runs in jobs of its own, and the other files after it
				t.jobs = slices.Concat(s.restoreJobs(t, file), []job{s.loadJob(files[i+1:], again)}, t.jobs)
				break
			}
			checked, diagnostics := l.checkFile(f, file, false)
			if t.Diagnostics = append(t.Diagnostics, diagnostics...); diagnostics.Failed() {
				return nil
			}
			if r.roots = append(r.roots, file.Name); program == nil {
				program = checked.Func
			} else {
				program.Body.Stmts = append(program.Body.Stmts, checked.Func.Body.Stmts...)
			}
			if last := i == len(files)-1; last && f.Classic && s.checker.Main(true) == nil {
				t.Diagnostics = append(t.Diagnostics, &diag.Diagnostic{
					Stage: diag.Checking, Language: file.Language, Span: file.Span(0, 0), Message: diag.M("classic-needs-main"),
				})
			}
			l.remember(f)
		}
		if program != nil {
			s.keep(t, r)
		}
		return program
	}
}

// remember notes a file for Reload.
func (l *loader) remember(f File) {
	isSame := func(other File) bool { return absolute(other.Path) == absolute(f.Path) }
	if f.Text == nil && !slices.ContainsFunc(l.loaded, isSame) {
		journal.Set(&l.machine.Journal, &l.loaded, append(slices.Clip(l.loaded), f))
	}
}

// read returns a file's text. If that fails, the error is placed at the given import, if any.
func (l *loader) read(f File, at source.Span) (*source.File, *diag.Diagnostic) {
	if f.Text != nil {
		return &source.File{Name: f.Path, Text: source.Normalize(*f.Text)}, nil
	}
	if saved := l.t.embedded[f.Path]; saved != nil {
		return &source.File{Name: f.Path, Text: saved.Text, Language: saved.Language}, nil
	}
	text, err := source.Read(f.Path, l.options.Encoding)
	if err != nil {
		d := &diag.Diagnostic{Span: at, Message: diag.M("cannot-read", f.Path).Because(diag.MessageOf(err))}
		if at.File != nil {
			d.Stage = diag.Checking
		}
		if near := nearestFile(f.Path); near != "" {
			d.Helped(diag.M("did-you-mean", near))
		}
		return nil, d
	}
	return &source.File{Name: f.Path, Text: text}, nil
}

func (l *loader) checkFile(f File, file *source.File, isImport bool) (*check.Result, diag.List) {
	language, notes := l.languageOf(f, file)
	if notes.Failed() {
		return nil, notes
	}
	checked, diagnostics := l.checkAs(language, f, file, isImport)
	return checked, append(notes, diagnostics...)
}

func (l *loader) checkAs(language syntax.Language, f File, file *source.File, isImport bool) (*check.Result, diag.List) {
	mode := syntax.Inline
	if file.Language = language.String(); f.Classic {
		mode = syntax.Classic
	}
	parsed := syntax.Parse(file, language, mode)
	if parsed.Program == nil {
		return nil, parsed.Diagnostics
	}
	path := absolute(f.Path)
	unit := check.Unit{Program: parsed.Program, Language: language, Imported: isImport}
	if l.again {
		unit.Replaces = l.symbolsFrom(path)
	}
	l.chain = append(l.chain, f.Path)
	defer func() { l.chain = l.chain[:len(l.chain)-1] }()
	checked, diagnostics := l.check(unit, parsed.Diagnostics)
	if journal.Put(&l.machine.Journal, l.files, path, file); !l.dry {
		l.record.files, l.t.read = append(l.record.files, file), append(l.t.read, file)
	}
	return checked, diagnostics
}

func (s *Session) symbolsFrom(path string) (symbols []*check.Symbol) {
	paths := map[*source.File]string{}
	for symbol := range s.symbols {
		file := symbol.Span.File
		if _, known := paths[file]; !known && file.Name != "" {
			paths[file] = absolute(file.Name)
		}
		if paths[file] == path {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

// check checks a unit after the files that it imports. The warnings are those of its parse.
func (l *loader) check(unit check.Unit, warnings diag.List) (*check.Result, diag.List) {
	unit.Imports, unit.Since, unit.Dry = map[*ast.Import]*check.Result{}, l.since, l.dry
	var imported diag.List
	for _, stmt := range unit.Program.Stmts {
		if stmt, ok := stmt.(*ast.Import); ok {
			checked, diagnostics := l.checkImport(stmt, unit.Program.File)
			if imported = append(imported, diagnostics...); diagnostics.Failed() {
				return nil, imported
			} else if checked != nil {
				unit.Imports[stmt] = checked
			}
		}
	}
	checked := l.checker.Check(unit)
	if checked.CallsMain {
		journal.Set(&l.machine.Journal, &l.calledMain, l.checker.Main(true))
	}
	if !l.dry {
		l.t.checks = append(l.t.checks, checked)
	}
	return checked, slices.Concat(imported, explained(checked.Diagnostics, warnings))
}

// explained merges the warnings of a parse with the errors of the check. A
// warning with help on the line of an error is its likely cause, and gives it that help.
func explained(checked, warnings diag.List) diag.List {
	warnings = slices.DeleteFunc(warnings, func(warning *diag.Diagnostic) bool {
		i := slices.IndexFunc(checked, func(d *diag.Diagnostic) bool {
			return !d.Warning && len(warning.Help) > 0 && d.Span.Position().Line == warning.Span.Position().Line
		})
		if i >= 0 {
			checked[i].Help = warning.Help
		}
		return i >= 0
	})
	return append(warnings, checked...)
}

// forgetImports lets the files that declared some symbols be imported again.
func (s *Session) forgetImports(symbols []*check.Symbol) {
	for path, file := range s.files {
		if slices.ContainsFunc(symbols, func(symbol *check.Symbol) bool { return symbol.Span.File == file }) {
			journal.Put(&s.machine.Journal, s.files, path, nil)
		}
	}
}

// checkImport returns nil if the file has run before.
func (l *loader) checkImport(stmt *ast.Import, importer *source.File) (*check.Result, diag.List) {
	f := File{Path: filepath.Clean(stmt.Path.Value)}
	// An entry imports from the working folder, also when it comes from a saved session.
	if !filepath.IsAbs(f.Path) && len(l.chain) > 0 {
		f.Path = filepath.Join(filepath.Dir(importer.Name), f.Path)
	}
	path := absolute(f.Path)
	if start := slices.IndexFunc(l.chain, func(open string) bool { return absolute(open) == path }); start >= 0 {
		cycle := strings.Join(append(slices.Clone(l.chain[start:]), f.Path), " → ")
		return nil, diag.List{{Stage: diag.Checking, Span: stmt.Path.At, Message: diag.M("import-cycle", cycle)}}
	}
	if earlier := l.files[path]; earlier != nil && (!l.again || slices.Contains(l.t.read, earlier)) {
		return nil, nil
	}
	file, d := l.read(f, stmt.Path.At)
	if d != nil {
		return nil, diag.List{d}
	}
	return l.checkFile(f, file, true)
}
