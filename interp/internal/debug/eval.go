package debug

import (
	"context"
	"slices"

	"penta/interp/internal/check"
	"penta/interp/internal/engine"
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/repair"
	"penta/interp/internal/saved"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Show is given what an entry ends in and what it declares, while those can still be read.
type Show func(t *engine.Transaction, shown engine.Shown, declared []Variable)

// An entry is text to run in a frame.
type entry struct {
	source   *source.File
	language syntax.Language
	frame    int
	show     Show        // may be nil
	replayed *saved.Step // set if it comes from a saved session
}

// Eval runs an entry in the chosen frame. If it fails, the run is as it was.
func (d *Debugger) Eval(ctx context.Context, file *source.File, language syntax.Language, show Show) engine.Report {
	report, effect := d.eval(ctx, entry{source: file, language: language, frame: d.chosen, show: show})
	fault := report.Diagnostics.FirstError()
	if fault != nil && fault.Stage != diag.Running && fault.Span.File == file {
		if mended := d.withFixes(ctx, file, language); mended != nil {
			report.Diagnostics = mended
		}
	}
	// In the other modes the run has failed, or a function in Go is asking, which a replay calls again.
	if d.engine.Mode() == engine.Paused {
		d.trail.addEntry(effect)
	}
	return report
}

// withFixes returns all the errors of an entry that has failed before it ran, with their fixes.
// It returns nil if it is stopped.
func (d *Debugger) withFixes(ctx context.Context, file *source.File, language syntax.Language) diag.List {
	var diagnostics diag.List
	d.engine.Rehearse(ctx, func(t *engine.Transaction) {
		checkInFrame := func(program *ast.Program) (checked *check.Result) {
			unit := d.engine.EntryUnit(program, language)
			unit.Frame = d.CheckerFrame()
			d.engine.Tentatively(func() { checked = t.Check(unit) })
			return checked
		}
		text := repair.Text{File: file, Language: language, Mode: syntax.Entry, Check: checkInFrame}
		recovery := syntax.Recover(ctx, file, language, syntax.Entry)
		switch {
		case recovery.Program == nil:
		case len(recovery.Faults) > 0:
			diagnostics, _ = repair.Recovered(ctx, text, recovery)
		default:
			diagnostics = repair.Checked(ctx, text, checkInFrame(recovery.Program))
		}
	})
	return diagnostics
}

// eval returns, if the entry has an effect on what follows, the step that repeats it.
func (d *Debugger) eval(ctx context.Context, e entry) (report engine.Report, effect *saved.Step) {
	step := &saved.Step{Kind: saved.PausedEntry, Source: e.source, Language: e.language, Frame: e.frame}
	evaluation := &evaluation{Debugger: d, entry: e, view: d.viewOf(d.engine.Frame(e.frame))}

	wasEvaluating := d.evaluating
	d.evaluating = true
	report, changed := d.engine.Aside(ctx, func(t *engine.Transaction) {
		t.Source = e.source
		replay := evaluation.rewind(t)
		d.log.Record(step, replay, func() bool {
			evaluation.run(t)
			return t.OK()
		})
	})
	d.evaluating = wasEvaluating

	// The journal points to the registers through the loans, so they end only after a rollback.
	// The frames of a failed run never move on, and all that was done to them is yet to be taken back.
	if d.engine.Mode() != engine.Examining {
		evaluation.endLoans()
	}
	if report.Exited || report.Diagnostics.Failed() {
		return report, nil
	}
	d.own.add(evaluation.view, evaluation.declared)
	if !changed && evaluation.declared == nil {
		return report, nil
	}
	return report, step
}

// An evaluation is one entry at work, as a closure over the variables of a frame.
type evaluation struct {
	*Debugger
	entry
	view *view

	loans    []loan
	declared []Variable
}

// A loan is a cell that stands for a register.
type loan struct {
	cell *value.Cell
	// mayEscape is set if a function value that the entry makes holds the cell.
	mayEscape bool
}

func (e *evaluation) rewind(t *engine.Transaction) *lib.Replay {
	if e.replayed == nil {
		return nil
	}
	replay, err := e.log.Rewind(e.replayed)
	if err != nil {
		t.Fail(diag.M("system-says", err.Error()))
	}
	return replay
}

func (e *evaluation) run(t *engine.Transaction) {
	parsed := t.Parse(e.source, e.language, syntax.Entry)
	if parsed.Program == nil {
		t.Add(parsed.Diagnostics...)
		return
	}
	frame := &check.Frame{Vars: e.view.vars}
	unit := e.engine.EntryUnit(parsed.Program, e.language)
	unit.Frame = frame
	checked := t.Check(unit)
	t.Add(checked.Diagnostics...)
	if !t.OK() {
		return
	}
	captures := checked.Func.Captures
	cells := e.cellsFor(t, captures, frame.Keeper)
	result := t.RunAside(checked.Func, cells)
	if !t.OK() {
		return
	}

	if frame.Keeper != nil {
		keeper := value.As[vm.Closure](*cells[slices.Index(captures, frame.Keeper)].At)
		for i, v := range frame.Declared {
			e.declared = append(e.declared, Variable{Var: v, Cell: keeper.Cells[i]})
		}
	}
	if e.show != nil {
		e.show(t, engine.Shown{Value: result, Type: checked.Shown}, e.declared)
	}

	// After a fault, entries only read, except that they may have variables of their own.
	writesOwn := slices.ContainsFunc(captures, func(v *ir.Var) bool { return mayWrite(v) && e.view.own[v] != nil })
	if e.engine.Mode() == engine.Examining && e.declared == nil && !writesOwn {
		t.Discard()
	}
}

// cellsFor returns the cells of the variables that an entry has captured.
func (e *evaluation) cellsFor(t *engine.Transaction, captures []*ir.Var, keeper *ir.Var) (cells []*value.Cell) {
	for _, v := range captures {
		var cell *value.Cell
		switch {
		case v == keeper:
			cell = e.engine.Machine.NewCell(value.Value{}, v.Type)
		case e.view.own[v] != nil:
			cell = e.view.own[v]
		default:
			cell = e.borrow(v)
		}
		if cell == nil {
			t.Fail(diag.M("element-is-gone"))
			return nil
		}
		v.IsPart = cell.Part != nil
		cells = append(cells, cell)
	}
	return cells
}

// borrow returns a cell for one of the frame's variables, or nil if that refers to an element which is gone.
func (e *evaluation) borrow(v *ir.Var) *value.Cell {
	machine := e.engine.Machine
	local := e.view.locals[v]
	content, exists := machine.Read(e.view.frame, local)
	if !exists {
		return nil
	}
	cell, lent := machine.CellFor(e.view.frame, local)
	if lent == nil {
		return cell
	}
	e.loans = append(e.loans, loan{cell: lent, mayEscape: len(v.CapturedBy) > 1})
	// A frame need not own what its code never changes, and a change must not reach the owner.
	if lent == cell && mayWrite(v) {
		value.Retained(content, v.Type)
	}
	return cell
}

func mayWrite(v *ir.Var) bool { return v.Assigned || v.Referenced || len(v.SharedWith) > 0 }

func (e *evaluation) endLoans() {
	for _, loan := range e.loans {
		if loan.mayEscape {
			value.Retained(*loan.cell.At, loan.cell.Type)
		}
		loan.cell.Detach()
	}
}
