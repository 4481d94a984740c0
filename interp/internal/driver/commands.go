package driver

import (
	"penta/interp/internal/check"
	"penta/interp/internal/journal"
	"penta/interp/internal/saved"
	"penta/syntax/diag"
)

// Drop forgets a top-level name.
func (j *Job) Drop(name string) {
	e := j.driver.Engine
	symbols := e.Checker.Lookup(name)
	if symbols == nil {
		j.Add(e.UnknownName(name))
		return
	}
	j.driver.Loader.Forget(symbols)
	checked := e.Checker.Drop(symbols)
	j.NoteNames(checked)
	j.run(&saved.Step{Kind: saved.Drop, Name: name}, checked.Func)
}

// OpenScope opens a scope at the top level.
func (j *Job) OpenScope() {
	j.driver.Engine.Checker.OpenLevel()
	j.run(&saved.Step{Kind: saved.Enter}, nil)
}

// CloseScope closes the innermost scope that OpenScope opened.
func (j *Job) CloseScope() {
	checker := j.driver.Engine.Checker
	innermost := checker.Levels() - 1
	if innermost == 0 {
		j.Fail(diag.M("no-scope-to-leave"))
		return
	}
	j.driver.Loader.Forget(checker.Symbols(innermost))
	checked := checker.CloseLevel()
	j.NoteNames(checked)
	j.run(&saved.Step{Kind: saved.Leave}, checked.Func)
}

// Main calls the entry point, which must be there.
func (j *Job) Main() {
	if !j.OK() {
		return
	}
	main := j.driver.Engine.Checker.Main(true)
	if main == nil {
		j.Fail(diag.M("no-main"))
		return
	}
	j.call(main)
}

// MainIfDue calls the entry point if there is one that was never called.
func (j *Job) MainIfDue() {
	main := j.driver.Engine.Checker.Main(false)
	if j.OK() && main != nil && main != j.driver.calledMain {
		j.call(main)
	}
}

func (j *Job) call(main *check.Symbol) {
	j.noteMainCall(main)
	status := j.run(&saved.Step{Kind: saved.Main}, j.driver.Engine.Checker.MainCall(main))
	if j.OK() {
		j.Status = int(uint8(status.N))
	}
}

func (j *Job) noteMainCall(main *check.Symbol) {
	journal.Set(j.driver.Engine.Journal(), &j.driver.calledMain, main)
}
