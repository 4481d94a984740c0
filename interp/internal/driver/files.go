package driver

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/load"
	"penta/interp/internal/saved"
	"penta/syntax/diag"
)

// Load checks files in order, each seeing the ones before it, and then runs their top levels.
// A saved session among them is restored in its turn.
func (j *Job) Load(files []load.File) { j.load(files, nil) }

// Reload loads again the files that were loaded. What they no longer define is gone.
func (j *Job) Reload() {
	roots := j.driver.Loader.Roots()
	if len(roots) == 0 {
		j.Fail(diag.M("nothing-to-reload"))
	}
	reload := j.driver.Loader.NewReload(j.Transaction)
	for _, root := range roots {
		j.load([]load.File{root}, reload)
	}
}

func (j *Job) load(files []load.File, reload *load.Reload) {
	for len(files) > 0 && j.OK() {
		done := j.loadProgram(files, reload)
		files = files[done:]
	}
}

// loadProgram loads files up to and including the first saved session, and returns how many that is.
func (j *Job) loadProgram(files []load.File, reload *load.Reload) (done int) {
	step := &saved.Step{Kind: saved.Load}
	if reload != nil {
		step.Kind = saved.Reload
	}
	batch := j.newBatch(reload)
	var program *ir.Func
	var session *saved.Session
	for _, f := range files {
		done++
		opened := batch.Open(f)
		if opened == nil {
			return done
		}
		if opened.Session != nil {
			session = j.readSession(opened)
			break
		}
		checked := batch.CheckRoot(opened)
		if checked == nil {
			return done
		}
		step.Roots = append(step.Roots, f.Path)
		program = joined(program, checked.Func)
		if f.Classic && done == len(files) {
			j.needMain(opened)
		}
	}

	if program != nil && j.OK() {
		j.runBatch(step, batch, program)
	}
	if session != nil && j.OK() {
		j.restore(session)
	}
	return done
}

// joined returns one top level that does the first, if there is one, and then the second.
func joined(first, second *ir.Func) *ir.Func {
	if first == nil {
		return second
	}
	first.Body.Stmts = append(first.Body.Stmts, second.Body.Stmts...)
	return first
}

func (j *Job) needMain(last *load.Opened) {
	if j.driver.Engine.Checker.Main(true) != nil {
		return
	}
	j.Add(&diag.Diagnostic{
		Stage:    diag.Checking,
		Language: last.Source.Language,
		Span:     last.Source.Span(0, 0),
		Message:  diag.M("classic-needs-main"),
	})
}
