package driver

import (
	"penta/interp/internal/engine"
	"penta/interp/internal/saved"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// Entry runs an entry, and returns the value that it ends in, which becomes `it`.
// With quietCalls, a call that ends with its terminator has none.
func (j *Job) Entry(file *source.File, language syntax.Language, quietCalls bool) engine.Shown {
	e := j.driver.Engine
	parsed := j.Parse(file, language, syntax.Entry)
	step := &saved.Step{Kind: saved.Entry, Source: file, Language: language}
	step.Quiet = quietCalls && parsed.Program != nil && endsInTerminatedCall(parsed.Program)

	unit := e.EntryUnit(parsed.Program, language)
	unit.ShowsValue = !step.Quiet
	batch := j.newBatch(nil)
	checked := batch.CheckEntry(file, parsed, unit)
	if checked == nil {
		return engine.Shown{}
	}

	result := j.runBatch(step, batch, checked.Func)
	if !j.OK() || checked.Shown == nil {
		return engine.Shown{}
	}
	// `it` is declared only now, since the entry may have used the old one.
	it := e.Checker.DeclareIt(checked, result, language)
	j.NoteNames(it)
	j.Run(it.Func)
	return engine.Shown{Value: result, Type: checked.Shown}
}

func endsInTerminatedCall(program *ast.Program) bool {
	if len(program.Stmts) == 0 {
		return false
	}
	last, isExpression := program.Stmts[len(program.Stmts)-1].(*ast.ExprStmt)
	if !isExpression {
		return false
	}
	_, isCall := last.X.(*ast.Call)
	return isCall && last.Terminated
}
