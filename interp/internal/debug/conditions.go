package debug

import (
	"penta/interp/internal/engine"
	"penta/interp/internal/types"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// holds evaluates a trap's condition. One that fails counts as true, and its error is shown.
func (d *Debugger) holds(t *engine.Transaction, trap trap) bool {
	if trap.Condition == "" {
		return true
	}
	var shown engine.Shown
	entry := entry{
		source:   &source.File{Name: "<if>", Text: trap.Condition},
		language: trap.language,
		show:     func(_ *engine.Transaction, result engine.Shown, _ []Variable) { shown = result },
	}
	report, effect := d.eval(t.Context(), entry)
	if t.Context().Err() != nil {
		return false // the run is stopped too, and says why
	}
	d.trail.noteEntry(trap.stop, effect)

	faults := report.Diagnostics
	first := faults.FirstError()
	switch {
	case first == nil && shown.Type == types.Bool:
		return shown.Value.Bool()
	case first == nil:
		faults = diag.List{{Message: diag.M("condition-not-bool", trap.Condition)}}
	case first.Message.Code == "unknown-name" && trap.lineNames[first.Span.Text()]:
		return false // it belongs to a function on this line, whose code has a trap of its own
	}
	for _, fault := range faults {
		fault.Warning = true // the run itself has not failed
	}
	t.Add(faults...)
	return true
}
