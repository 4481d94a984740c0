package shell

// --fix: the sure fixes of files, written back.

import (
	"bytes"
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"penta/interp"
	"penta/repl/internal/mend"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
	"penta/syntax/source/files"
)

// A Mendable is a file for [Shell.Fix].
type Mendable struct {
	interp.File
	// Stream, if set, is read instead of the path, and then nothing is written.
	Stream io.Reader
	// Bytes is its content afterwards, if it could be read.
	Bytes []byte

	stored *source.Stored
	// trouble says why it cannot be read or changed, and left lists what is wrong in it.
	trouble, left diag.List
}

// Fix applies the sure fixes of some files, each of which sees those before it, and replies with them.
// It then replies with what is still wrong, and returns that too. Nothing is run.
func (sh *Shell) Fix(all []*Mendable, encoding string) diag.List {
	all = withoutRepeats(all)
	for _, m := range all {
		sh.read(m, encoding)
	}
	// A file is held up by the errors of one that it imports, which may be named after it.
	for range all {
		changed := false
		for i, m := range all {
			if m.stored != nil && sh.Context().Err() == nil && sh.fixFile(m, all[:i]) {
				changed = true
			}
		}
		if !changed || !slices.ContainsFunc(all, (*Mendable).hasFaultyImport) {
			break
		}
	}

	left := whatIsLeft(all)
	if err := context.Cause(sh.Context()); err != nil {
		left = diag.List{{Message: Reason(err)}}
	}
	sh.report(left...)
	return left
}

// withoutRepeats leaves out a file that has been named before, by any path.
func withoutRepeats(all []*Mendable) (distinct []*Mendable) {
	var known []os.FileInfo
	for _, m := range all {
		info, err := os.Stat(files.Find(m.Path))
		if m.Stream == nil && err == nil {
			if slices.ContainsFunc(known, func(other os.FileInfo) bool { return os.SameFile(info, other) }) {
				continue
			}
			known = append(known, info)
		}
		distinct = append(distinct, m)
	}
	return distinct
}

// read fills in a file's content, or else its trouble.
func (sh *Shell) read(m *Mendable, encoding string) {
	var stored *source.Stored
	data, err := sh.bytesOf(m)
	if err == nil {
		m.Bytes = data
		stored, err = source.DecodeStored(data, encoding)
	}
	isSession := interp.IsSavedSession(string(data[:min(len(data), headerSize)]))
	switch {
	case isSession || err == nil && interp.IsSavedSession(stored.Text):
		m.trouble = diag.List{{Warning: true, Message: diag.M("session-not-fixed", m.Path)}}
	case err != nil:
		m.trouble = diag.List{{Message: diag.M("cannot-read", m.Path).Because(reasonFor(sh.Context(), m.Path, err))}}
	default:
		m.stored = stored
		if stored.Doubt != nil && !confirmsEncoding(stored.Text, m.Language) {
			doubt := diag.M("about-file", m.Path).Because(diag.MessageOf(stored.Doubt))
			m.trouble = diag.List{{Warning: true, Message: doubt}}
		}
	}
}

// bytesOf reads one byte more than a source may have, so that one which is too large is known.
func (sh *Shell) bytesOf(m *Mendable) ([]byte, error) {
	ctx := sh.Context()
	if m.Stream != nil {
		return within(ctx, func() ([]byte, error) { return io.ReadAll(io.LimitReader(m.Stream, source.MaxSize+1)) })
	}
	if info, err := os.Stat(files.Find(m.Path)); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return nil, diag.M("not-a-regular-file")
	}
	file, err := files.Open(ctx, m.Path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, source.MaxSize+1))
}

// fixFile mends one file, and reports whether it has changed.
func (sh *Shell) fixFile(m *Mendable, earlier []*Mendable) bool {
	if m.trouble.Failed() { // in an earlier pass
		return false
	}
	check := sh.checkAfter(earlier, m.File)
	outcome, err := mend.File(m.Path, m.stored, check)
	if err == nil && len(outcome.Applied) > 0 {
		err = sh.keep(m, outcome)
	}
	if err != nil {
		refusal := diag.M("cannot-fix", m.Path).Because(reasonFor(sh.Context(), m.Path, err))
		m.trouble = append(m.trouble, &diag.Diagnostic{Message: refusal})
		m.left = check(m.stored.Text)
		return false
	}
	m.stored = outcome.Stored
	m.Bytes = outcome.Stored.Bytes
	m.left = outcome.Left
	if len(outcome.Applied) > 0 {
		sh.show(Fixed{List: outcome.Applied})
	}
	return len(outcome.Applied) > 0
}

// checkAfter returns the check of a file that sees the sound ones among those before it.
func (sh *Shell) checkAfter(earlier []*Mendable, f interp.File) mend.Check {
	var program []interp.File
	missing := ""
	for _, m := range earlier {
		if m.isSound() {
			seen := m.File
			seen.Text = &m.stored.Text
			program = append(program, seen)
		} else {
			missing = m.Path
		}
	}
	return func(text string) diag.List {
		f.Text = &text
		// Alone first, or else a folder of programs would take quadratic time.
		diagnostics := sh.session.CheckContext(sh.Context(), f)
		if program != nil && slices.ContainsFunc(diagnostics, mayDependOnNames) {
			diagnostics = sh.session.CheckContext(sh.Context(), append(program, f)...)
		}
		if missing != "" && slices.ContainsFunc(diagnostics, isUnknownName) {
			// Any error of the checker may come of what the missing file declares, and so may its fix.
			diagnostics = slices.DeleteFunc(diagnostics, isOfChecker)
			diagnostics = append(diagnostics, &diag.Diagnostic{Message: diag.M("needs-faulty-file", f.Path, missing)})
		}
		return diagnostics
	}
}

// mayDependOnNames reports whether other files' names could change a diagnostic, or let a fix for it pass its trial.
func mayDependOnNames(d *diag.Diagnostic) bool { return isOfChecker(d) || !mend.IsSure(d) }

func isUnknownName(d *diag.Diagnostic) bool {
	return isOfChecker(d) && strings.HasPrefix(d.Message.Code, "unknown-")
}

func isOfChecker(d *diag.Diagnostic) bool { return d.Stage == diag.Checking }

func (m *Mendable) isSound() bool { return m.stored != nil && !m.trouble.Failed() && !m.left.Failed() }

func (m *Mendable) hasFaultyImport() bool {
	return slices.ContainsFunc(m.left, func(d *diag.Diagnostic) bool {
		return d.Span.File != nil && d.Span.File.Name != m.Path
	})
}

// keep writes a mended file, unless that would be a risk.
func (sh *Shell) keep(m *Mendable, outcome mend.Outcome) error {
	// The language of a faulty text is a guess, which only a result without errors bears out.
	_, hasExtension := syntax.LanguageOfPath(m.Path)
	if m.Language == nil && !hasExtension && outcome.Left.Failed() {
		return diag.M("language-unsure")
	}
	if m.Stream != nil {
		return nil
	}
	present, err := sh.bytesOf(m)
	if err != nil {
		return err
	}
	if !bytes.Equal(present, m.stored.Bytes) {
		return diag.M("changed-meanwhile")
	}
	const mode = 0o666 // in case it is removed just now
	return files.Replace(sh.Context(), m.Path, mode, func(w io.Writer) error {
		_, err := w.Write(outcome.Stored.Bytes)
		return err
	})
}

// whatIsLeft lists the diagnostics of some files. Those of a file that several see are given once.
func whatIsLeft(all []*Mendable) (left diag.List) {
	type identity struct {
		path, message string
		offset        int32
	}
	given := map[identity]bool{}
	for _, m := range all {
		for _, d := range slices.Concat(m.trouble, m.left) {
			id := identity{message: d.Error(), offset: d.Span.Start}
			if d.Span.File != nil {
				id.path = filepath.Clean(d.Span.File.Name)
			}
			if given[id] {
				continue
			}
			given[id] = true
			if len(d.Fixes) > 0 && !mend.IsSure(d) {
				d.Helped(diag.M("fix-not-sure"))
			}
			left = append(left, d)
		}
	}
	return left
}
