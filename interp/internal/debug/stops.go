package debug

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/load"
	"penta/interp/internal/vm"
	"penta/syntax/source"
)

// stopsIn returns the stops of some code at which a breakpoint pauses, in order.
func (b *Breakpoint) stopsIn(code *vm.Code) []vm.Stop {
	if b.Function != "" {
		if b.Function != code.Func.Name {
			return nil
		}
		return code.Stops[:min(1, len(code.Stops))]
	}
	stops := b.stopsOnLine(code)
	needed := b.neededVariables(code)
	isBlind := func(stop vm.Stop) bool { return !needed.areLiveAt(stop.At) }
	if len(needed) == 0 || len(stops) > 0 && !slices.ContainsFunc(stops, isBlind) {
		return stops
	}
	return needed.firstStops(code)
}

// stopsOnLine returns the stops for a condition that needs nothing which the line declares.
func (b *Breakpoint) stopsOnLine(code *vm.Code) (stops []vm.Stop) {
	var onLine []vm.Stop
	for _, stop := range code.Stops {
		if !stop.Closing && b.isAt(stop.Span) {
			onLine = append(onLine, stop)
		}
	}
	// A loop on one line pauses in its body, where its variable is.
	for _, scope := range code.Scopes {
		inside := slices.IndexFunc(onLine, func(stop vm.Stop) bool { return scope.Covers(stop.At) })
		if inside > 0 && scope.Block.Kind == ir.LoopBody && b.isAt(scope.Block.Span) {
			return onLine[inside : inside+1]
		}
	}
	// Otherwise at the line's first statement, and at each later test of a loop.
	for i, stop := range onLine {
		if i == 0 || stop.Again {
			stops = append(stops, stop)
		}
	}
	return stops
}

// isAt reports whether a span starts on the breakpoint's line.
func (b *Breakpoint) isAt(span source.Span) bool {
	return span.File != nil && span.Position().Line == b.Line && b.isIn(span.File)
}

// isIn reports whether a file is the breakpoint's Source.
func (b *Breakpoint) isIn(file *source.File) bool {
	isSource, known := b.isSource[file]
	if !known {
		isSource = b.Source == entryName(file) || file.Name != "" && b.path == load.Absolute(file.Name)
		b.isSource[file] = isSource
	}
	return isSource
}

// A lifetime is the instructions from up to to, in which a variable can be named.
type lifetime struct {
	name     string
	from, to int
	// watchFrom is the first instruction that sees each of its values: for a loop's counter, in the body.
	watchFrom int
}

func (l lifetime) covers(at int) bool { return l.from <= at && at < l.to }

type lifetimes []lifetime

// neededVariables returns the variables of some code that the line declares and the condition names.
func (b *Breakpoint) neededVariables(code *vm.Code) (needed lifetimes) {
	isNeeded := func(v *ir.Var) bool { return b.lineNames[v.Name] && b.isAt(v.Span) }
	for i, scope := range code.Scopes {
		for _, local := range scope.Locals {
			if local.Storage != vm.InCapture && isNeeded(local.Var) {
				watchFrom := max(local.From, bodyStart(code.Scopes[i:]))
				needed = append(needed, lifetime{local.Var.Name, local.From, scope.To, watchFrom})
			}
		}
	}
	for _, global := range code.Writes {
		if !isNeeded(global) {
			continue
		}
		if from, ok := startAfter(code.Stops, global.Span); ok {
			needed = append(needed, lifetime{global.Name, from, len(code.Instrs), from})
		}
	}
	return needed
}

// bodyStart returns where the body starts if the first of the scopes is the head of a loop, and else 0.
func bodyStart(scopes []*vm.Scope) int {
	if scopes[0].Block.Kind != ir.LoopHead {
		return 0
	}
	for _, inner := range scopes[1:] {
		if inner.Block.Kind == ir.LoopBody {
			return inner.From
		}
	}
	return 0
}

// startAfter returns the instruction that follows the statement which holds a span.
func startAfter(stops []vm.Stop, span source.Span) (at int, ok bool) {
	for i, stop := range stops[:max(len(stops)-1, 0)] {
		if stop.Span.File == span.File && stop.Span.Start <= span.Start && span.End <= stop.Span.End {
			at = stops[i+1].At
			ok = true
		}
	}
	return at, ok
}

// areLiveAt reports whether each of the names means one of the variables at an instruction.
func (all lifetimes) areLiveAt(at int) bool {
	for _, one := range all {
		isLive := func(other lifetime) bool { return other.name == one.name && other.covers(at) }
		if !slices.ContainsFunc(all, isLive) {
			return false
		}
	}
	return true
}

// firstStops returns, for each variable, the first stop that sees it together with the other names.
func (all lifetimes) firstStops(code *vm.Code) (stops []vm.Stop) {
	for _, one := range all {
		first := slices.IndexFunc(code.Stops, func(stop vm.Stop) bool {
			return stop.At >= one.watchFrom && one.covers(stop.At) && all.areLiveAt(stop.At)
		})
		if first >= 0 && !slices.Contains(stops, code.Stops[first]) {
			stops = append(stops, code.Stops[first])
		}
	}
	return stops
}
