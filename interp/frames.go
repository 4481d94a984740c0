package interp

import (
	"context"

	"penta/interp/internal/check"
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// Examine opens the frames of the last run-time error, and returns that error. Entries can then read them.
func (s *Session) Examine() (*diag.Diagnostic, error) {
	if s.fault == nil {
		return nil, diag.M("no-fault")
	}
	s.examining, s.chosen = true, 0
	return s.fault.Diagnostics.FirstError(), nil
}

// Where returns up to limit frames around the chosen one, the number of the first, that of the chosen one, and the count of all.
func (s *Session) Where(limit int) (frames []diag.Frame, first, chosen, count int) {
	first = max(0, s.chosen-limit/2)
	for number, frame := range s.frames {
		if count++; s.InFrame() && first <= number && len(frames) < limit {
			frames = append(frames, diag.Frame{Function: functionName(frame.Code.Func), Span: s.placeOf(number, frame)})
		}
	}
	return frames, first, s.chosen, count
}

// Choose moves the frame in which entries run: by a positive number towards the callers.
func (s *Session) Choose(by int) error {
	_, _, chosen, count := s.Where(1)
	switch {
	case !s.InFrame():
		return diag.M("not-paused")
	case by > 0 && chosen >= count-1:
		return diag.M("outermost-frame")
	case by < 0 && chosen == 0:
		return diag.M("innermost-frame")
	}
	s.chosen = min(max(chosen+min(by, count), 0), count-1)
	return nil
}

func (s *Session) chosenFrame() (chosen vm.Frame) {
	for number, frame := range s.frames {
		if chosen = frame; number == s.chosen {
			break
		}
	}
	return chosen
}

// A standIn is the variables of a frame, as an entry in that frame sees them.
type standIn struct {
	vars   []*ir.Var
	locals map[*ir.Var]vm.Local
}

func standIns(frame vm.Frame) standIn {
	in := standIn{locals: map[*ir.Var]vm.Local{}}
	if frame.Code == nil {
		return in
	}
	for _, scope := range liveScopes(frame) {
		for _, local := range scope.Locals {
			v := &ir.Var{Name: local.Var.Name, Type: local.Var.Type, Span: local.Var.Span, Constant: local.Var.Constant, Narrow: local.Var.Narrow}
			in.vars, in.locals[v] = append(in.vars, v), local
		}
	}
	return in
}

// evalInFrame runs an entry as a closure over the chosen frame's variables, on a stack of its own.
func (s *Session) evalInFrame(ctx context.Context, file *source.File, language syntax.Language) *Result {
	ctx, cancel := s.bounded(ctx)
	defer cancel()
	result := &Result{Source: file}
	s.atFault(func() {
		mark := s.machine.Begin()
		defer func() {
			if cause := recover(); cause != nil {
				result.Diagnostics = append(result.Diagnostics, internalError(cause))
			}
			if result.Diagnostics.Failed() || s.examining {
				s.machine.Journal.Rollback(mark)
				s.compiler.Forget()
			}
		}()
		unit, diagnostics := s.parseEntry(file, language, syntax.Entry)
		if result.Diagnostics = diagnostics; unit.Program == nil {
			return
		}
		frame := s.chosenFrame()
		in := standIns(frame)
		unit.Frame = &check.Frame{Vars: in.vars}
		checked := s.checker.Check(unit)
		if result.Diagnostics = checked.Diagnostics; !result.Diagnostics.Failed() {
			s.runInFrame(ctx, checked.Func, checked.Shown, frame, in, result)
		}
	})
	return result
}

func (s *Session) runInFrame(ctx context.Context, f *ir.Func, shown *types.Type, frame vm.Frame, in standIn, result *Result) {
	cells := make([]*value.Cell, len(f.Captures))
	for i, v := range f.Captures {
		if cells[i] = frame.Cell(in.locals[v]); cells[i] != nil {
			continue
		}
		content, ok := s.machine.Read(frame, in.locals[v])
		if !ok {
			result.Diagnostics = failure(diag.M("element-is-gone")).Diagnostics
			return
		}
		cells[i] = s.machine.NewCell(value.Retained(content, v.Type), v.Type)
	}
	s.machine.Aside(ctx, s.compiler.Aside(f), cells, func(outcome vm.Outcome) {
		if !s.ended(ctx, result, s.flushed(outcome)) && shown != nil {
			result.Value = s.shown(ctx, outcome.Result, shown)
		}
	})
	if result.Diagnostics.Failed() || s.active == nil {
		return
	}
	s.active.altered = s.active.altered || shown == nil
	for i, v := range f.Captures {
		if local := in.locals[v]; v.Assigned && frame.Cell(local) == nil {
			s.machine.Write(frame, local, value.Retained(*cells[i].At, v.Type))
		}
	}
}
