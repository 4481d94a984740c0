package debug

import (
	"cmp"
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/vm"
	"penta/syntax/source"
)

// A trap is a breakpoint at one stop.
type trap struct {
	*Breakpoint
	stop vm.Stop
}

// instrument has all code made anew, in a form that can pause. No run may be under way.
func (d *Debugger) instrument() {
	d.traps = map[*vm.Code]map[int][]trap{}
	d.engine.Instrument(d.patch)
}

func (d *Debugger) patchAll() {
	for code := range d.traps {
		d.patch(code)
	}
}

// patch puts a Break at each stop of some code where the debugger has to look.
func (d *Debugger) patch(code *vm.Code) {
	if d.evaluating && code.Func.Role == ir.TopLevel {
		return // it never pauses, and a condition makes such code at each hit
	}
	traps := map[int][]trap{}
	for _, b := range d.breakpoints {
		last := -1
		for _, stop := range b.stopsIn(code) {
			if stop.At != last {
				traps[stop.At] = append(traps[stop.At], trap{b, stop})
			}
			last = stop.At
		}
	}
	d.traps[code] = traps

	// Several stops may share an instruction, so all are cleared before any is set.
	for _, stop := range code.Stops {
		code.SetBreak(stop.At, false)
	}
	var file *source.File
	inTwin := false
	for _, stop := range code.Stops {
		if stop.Span.File != file {
			file = stop.Span.File
			inTwin = d.isTwin(file)
		}
		isStepped := d.motion != Continue && !stop.Closing
		if isStepped || inTwin || traps[stop.At] != nil || d.trail.awaits(stop) {
			code.SetBreak(stop.At, true)
		}
	}
}

// isTwin reports whether a file has the same text as another that a breakpoint is in.
// A saved pause cannot tell the two apart, so its hits must be counted in both.
func (d *Debugger) isTwin(file *source.File) bool {
	return file != nil && slices.ContainsFunc(d.breakpoints, func(b *Breakpoint) bool {
		own := cmp.Or(b.entry, d.loader.SourceAt(b.path))
		return own != nil && !b.isIn(file) && own.Text == file.Text
	})
}
