package driver

import (
	"slices"

	"penta/interp/internal/check"
	"penta/interp/internal/load"
	"penta/interp/internal/saved"
	"penta/interp/internal/types"
	"penta/syntax/diag"
)

func (j *Job) readSession(opened *load.Opened) *saved.Session {
	defer opened.Session.Close()
	session, fault := j.driver.Log.Read(opened.Path, opened.Session)
	if fault != nil {
		j.Add(fault)
	}
	return session
}

// A restoration is one attempt to do the steps of a saved session.
type restoration struct {
	*Job
	// hasCopies is set once a step has come with copies of files.
	hasCopies bool
	// improvised is set once a step has asked the outside for something that was not saved.
	improvised bool
	// reload is shared by reloads that follow one another, since there is a step for each file.
	reload *load.Reload
}

// restore does the steps of a saved session: all or none, unless the file lacks something that
// they need. Such a session cannot come out as it was, and its other steps are worth more than nothing.
func (j *Job) restore(session *saved.Session) {
	j.driver.Engine.Checker.Live = true // the steps are entries, even in a script

	steps := session.Steps
	declaredBefore := len(j.Declared)
	first := &restoration{Job: j}
	begun := 0
	diverged := j.Try(
		func() {
			for ; begun < len(steps) && j.OK(); begun++ {
				first.redo(steps[begun])
			}
		},
		func(fault *diag.Diagnostic) bool {
			// A breakpoint needs a file or a function to be in.
			mayHavePaused := first.hasCopies || slices.ContainsFunc(j.Declared[declaredBefore:], holdsCode)
			return first.improvised || session.MayLackPauses && mayHavePaused && dependsOnState(fault)
		},
	)
	if !diverged {
		return
	}

	// Each step now needs a journal of its own, which is why the first attempt does without.
	second := &restoration{Job: j}
	for i, step := range steps {
		if j.OK() {
			second.redoOrSkip(step, i < begun)
		}
	}
}

func holdsCode(symbol *check.Symbol) bool {
	return symbol.Slot != nil || symbol.Var != nil && symbol.Var.Type.Kind == types.FuncKind
}

// dependsOnState reports whether earlier steps that came out otherwise could explain an error.
// They cannot if the text is damaged, or if it is this process that cannot do the step.
func dependsOnState(fault *diag.Diagnostic) bool {
	switch fault.Message.Code {
	case "out-of-memory", "too-deep", "cannot-write-output", "internal-error":
		return false
	}
	return fault.Stage == diag.Checking || fault.Stage == diag.Running
}

// redoOrSkip turns the error of a step into a warning. A muted step has printed its output before.
func (r *restoration) redoOrSkip(step *saved.Step, muted bool) {
	var fault *diag.Diagnostic
	skipped := r.Try(
		func() {
			if muted {
				defer r.driver.Engine.Mute()()
			}
			r.redo(step)
		},
		func(first *diag.Diagnostic) bool {
			fault = first
			return true
		},
	)
	if skipped {
		message := diag.M("saved-step-left-out").Because(fault.Message)
		r.Add(&diag.Diagnostic{Warning: true, Span: fault.Span, Message: message})
	}
}

func (r *restoration) redo(step *saved.Step) {
	tape, err := r.driver.Log.Rewind(step)
	if err != nil {
		r.Fail(diag.M("system-says", err.Error()))
		return
	}
	r.hasCopies = r.hasCopies || len(step.Files) > 0
	r.replay = &replay{step: step, tape: tape, copies: load.CopiesOf(step, r.hasCopies)}
	defer func() { r.replay = nil }()

	if step.Kind != saved.Reload {
		r.reload = nil
	} else if r.reload == nil {
		r.reload = r.driver.Loader.NewReload(r.Transaction)
	}

	switch step.Kind {
	case saved.Entry:
		r.Entry(step.Source, step.Language, step.Quiet)
	case saved.Load, saved.Reload:
		r.load(rootsOf(step), r.reload)
	case saved.Drop:
		r.Drop(step.Name)
	case saved.Enter:
		r.OpenScope()
	case saved.Leave:
		r.CloseScope()
	case saved.Main:
		r.Main()
	}
	r.improvised = r.improvised || tape.Improvised
}

func rootsOf(step *saved.Step) []load.File {
	files := make([]load.File, len(step.Roots))
	for i, path := range step.Roots {
		files[i] = load.File{Path: path}
	}
	return files
}
