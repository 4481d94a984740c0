package shell

// :fix, and what it remembers.

import (
	"cmp"
	"slices"
	"strings"

	"penta/interp"
	"penta/repl/internal/mend"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A fault is the latest code that drew an error or a warning.
type fault struct {
	// entry is nil if the code was loaded from a file.
	entry       *source.File
	language    syntax.Language
	diagnostics diag.List
	// command stands before the code, if that was its argument.
	command string
	// waits says that the entry has defined something which waits for a name that looks misspelt.
	waits bool
}

// noteFault remembers the diagnostics of a step, unless they are about no code, as those of a misused command.
// The warnings of an entry come before it runs, and an error of the run is added to them.
func (sh *Shell) noteFault(entry *source.File, diagnostics diag.List) {
	isAboutCode := func(d *diag.Diagnostic) bool {
		if d.Warning {
			return d.Stage != diag.Reading && d.Stage != diag.Running && d.Span.File != nil
		}
		return entry != nil || d.Span.File != nil
	}
	if !slices.ContainsFunc(diagnostics, isAboutCode) {
		return
	}
	if entry == nil || sh.fault == nil || sh.fault.entry != entry {
		sh.fault = &fault{entry: entry, language: sh.Language()}
	}
	sh.fault.diagnostics = append(sh.fault.diagnostics, diagnostics...)
}

// isOf reports whether the fault is in the entry of a result. It may be nil.
func (f *fault) isOf(result *interp.Result) bool {
	return f != nil && f.entry != nil && f.entry == result.Source
}

// hasFix reports whether there is an entry that can be mended.
func (f *fault) hasFix() bool {
	editsEntry := func(d *diag.Diagnostic) bool { return mend.EditedBy(d) == f.entry }
	return f.entry != nil && slices.ContainsFunc(f.diagnostics, editsEntry)
}

// noteEntry completes what is remembered of an entry. It tells of :fix after the first failed one that has a fix.
func (sh *Shell) noteEntry(entry interp.Entry, result *interp.Result) {
	if slices.ContainsFunc(result.Declared, waitsForSlip) {
		sh.fault = &fault{entry: result.Source, waits: true}
	}
	if !sh.fault.isOf(result) {
		return
	}
	sh.fault.language = entry.Language // one that was recalled may not be the prompt's
	if !sh.knowsFix && sh.fault.diagnostics.Failed() && sh.fault.hasFix() {
		sh.knowsFix = true
		sh.confirm("type :fix to get this entry back, mended")
	}
}

func (sh *Shell) fix(string) error {
	f := sh.fault
	if f != nil && f.waits {
		f = sh.checkedAsFile(*f)
	}
	if f == nil {
		return failure(diag.M("nothing-to-fix"))
	}
	if !f.hasFix() {
		return f.whyNoFix()
	}
	sh.knowsFix = true
	text, left := mend.Text(f.entry, f.diagnostics)
	if !f.diagnostics.Failed() {
		sh.confirm("the entry has run as it was; this would run it again")
	} else if d := left.FirstError(); d != nil && d.Stage != diag.Running {
		sh.confirm("still to mend: " + d.Error())
	}
	if isBlank(text) {
		sh.confirm("the fix leaves nothing of the entry")
		return nil
	}
	sh.show(Mended{Text: f.command + strings.TrimRight(text, " \t\n"), Language: f.language})
	return nil
}

// checkedAsFile returns the errors that an entry would have in a file, where no name may come later, or else nil.
func (sh *Shell) checkedAsFile(f fault) *fault {
	f.diagnostics = sh.session.CheckContext(sh.Context(), interp.File{Text: &f.entry.Text, Language: &f.language})
	first := f.diagnostics.FirstError()
	if first == nil {
		return nil
	}
	f.entry = first.Span.File
	return &f
}

// whyNoFix returns the error of a :fix that has nothing to give, with what else could be done.
func (f *fault) whyNoFix() error {
	first := cmp.Or(f.diagnostics.FirstError(), f.diagnostics[0])
	file := first.Span.File
	switch {
	case first.Stage == diag.Running:
		return failure(diag.M("no-fix-for-run"))
	case file == nil || file.Name == "":
		return failure(diag.M("no-fix-known"))
	case slices.ContainsFunc(f.diagnostics, mend.IsSure):
		return failure(diag.M("fault-in-file", file.Name), diag.M("fix-the-file", file.Name))
	}
	return failure(diag.M("fault-in-file", file.Name))
}
