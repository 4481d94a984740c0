package driver

import (
	"penta/interp/internal/load"
	"penta/interp/internal/saved"
	"penta/syntax/diag"
)

func (j *Job) readSession(opened *load.Opened) []*saved.Step {
	defer opened.Session.Close()
	steps, fault := j.driver.Log.Read(opened.Path, opened.Session, j.Poll)
	if fault != nil {
		j.Add(fault)
	}
	return steps
}

// A restoration is one attempt to do the steps of a saved session.
type restoration struct {
	*Job
	// hasCopies is set once a step has come with copies of files.
	hasCopies bool
	// improvised is set once a step has asked the outside for something that was not saved.
	improvised bool
}

// restore does the steps of a saved session: all or none, unless the file lacks something that
// they need. Such a session cannot come out as it was, and its other steps are worth more than nothing.
func (j *Job) restore(steps []*saved.Step) {
	j.driver.Engine.Checker.Live = true // the steps are entries, even in a script

	first := &restoration{Job: j}
	begun := 0
	diverged := j.Try(
		func() {
			for ; begun < len(steps) && j.OK(); begun++ {
				first.redo(steps[begun])
			}
		},
		func(*diag.Diagnostic) bool { return first.improvised },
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

	switch step.Kind {
	case saved.Entry:
		r.Entry(step.Source, step.Language, step.Quiet)
	case saved.Load:
		r.load(rootsOf(step), nil)
	case saved.Reload:
		r.load(rootsOf(step), map[string]bool{})
	case saved.Drop:
		r.Drop(step.Name)
	case saved.Enter:
		r.Enter()
	case saved.Leave:
		r.Leave()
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
