// Package driver takes each kind of step from its text to its end.
//
// A step is one thing that is done to a session: an entry (entry.go), a load
// (files.go), or a command that changes names or calls main (commands.go).
//
// A [Job] does steps within one transaction of the engine. Every step goes the
// same way down: it is checked, its code is run, and it is added to the log
// with what it took from outside. Loading a saved session does the same steps
// once more, with that log in place of the outside (restore.go).
package driver

import (
	"penta/interp/internal/check"
	"penta/interp/internal/debug"
	"penta/interp/internal/engine"
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/load"
	"penta/interp/internal/saved"
	"penta/interp/internal/value"
	"penta/syntax"
)

// A Driver holds the parts of a session.
type Driver struct {
	Engine   *engine.Engine
	Loader   *load.Loader
	Log      *saved.Log
	Debugger *debug.Debugger

	logsSteps  bool // a script does not, since nothing can save it
	noWarnings bool
	// calledMain is the last entry point that was called. It rolls back with the session.
	calledMain *check.Symbol
}

// New returns the parts of an empty session.
func New(config engine.Config) *Driver {
	d := &Driver{Engine: engine.New(config), logsSteps: !config.Script, noWarnings: config.NoWarnings}
	d.Loader = load.New(d.Engine, config.Encoding)
	d.Log = saved.NewLog(&d.Engine.Machine.World, d.Engine.Poll)
	d.Debugger = debug.New(d.Engine, d.Loader, d.Log)
	return d
}

// A Job does the steps of one transaction. Once that has failed, further steps do nothing.
type Job struct {
	*engine.Transaction
	driver *Driver
	// language is the session's.
	language syntax.Language
	// replay is set while the step comes from a saved session.
	replay *replay
}

// A replay is a saved step that is being done again.
type replay struct {
	step   *saved.Step
	tape   *lib.Replay
	copies *load.Copies
}

// NewJob returns a job within a transaction, for a session in the given language.
func (d *Driver) NewJob(t *engine.Transaction, language syntax.Language) *Job {
	return &Job{Transaction: t, driver: d, language: language}
}

// newBatch starts the check of a program, which may be part of a reload.
func (j *Job) newBatch(reload *load.Reload) *load.Batch {
	options := load.Options{Preferred: j.language, Reload: reload, NoWarnings: j.driver.noWarnings}
	if j.replay != nil {
		options.NoWarnings = true // they were given the first time
		options.Copies = j.replay.copies
	}
	return j.driver.Loader.NewBatch(j.Transaction, options)
}

// runBatch is run for a step whose code a batch has checked.
func (j *Job) runBatch(step *saved.Step, batch *load.Batch, code *ir.Func) value.Value {
	step.Files = batch.Files
	if batch.Main != nil {
		j.noteMainCall(batch.Main)
	}
	return j.run(step, code)
}

// run runs the code of a step, if it has any, and logs the step.
func (j *Job) run(step *saved.Step, code *ir.Func) (result value.Value) {
	d := j.driver
	var tape *lib.Replay
	var pauses []saved.Pause
	if j.replay != nil {
		tape = j.replay.tape
		pauses = j.replay.step.Pauses
		step.At = j.replay.step.At
	}
	runCode := func() (ok bool) {
		if code != nil {
			d.Debugger.Follow(j.Transaction, step, pauses, func() { result = j.Run(code) })
		}
		return j.OK()
	}

	if !d.logsSteps || j.IsRehearsal() {
		detach := d.Engine.Machine.World.Attach(nil, tape)
		defer detach()
		runCode()
		return result
	}
	d.Log.Record(step, tape, runCode)
	if j.OK() {
		d.Log.Append(step)
	}
	return result
}
