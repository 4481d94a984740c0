package engine

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/vm"
	"penta/syntax/diag"
)

// Frames yields the calls that the user wrote, innermost first, numbered from 0.
func (e *Engine) Frames(yield func(int, vm.Frame) bool) {
	number := 0
	for frame := range e.Machine.Frames() {
		if frame.Code.Func.Role == ir.Adapter {
			continue
		}
		if !yield(number, frame) {
			return
		}
		number++
	}
}

// Frame returns the call with the given number, or else the outermost. It is the zero Frame if there is none.
func (e *Engine) Frame(number int) (found vm.Frame) {
	for n, frame := range e.Frames {
		found = frame
		if n == number {
			break
		}
	}
	return found
}

// FrameCount returns how many calls Frames yields.
func (e *Engine) FrameCount() (count int) {
	for range e.Frames {
		count++
	}
	return count
}

// FunctionName returns what a call stack calls a frame's function. It is empty for the top level.
func FunctionName(frame vm.Frame) string {
	f := frame.Code.Func
	if f.Name == "" && f.Role != ir.TopLevel {
		return "func"
	}
	return f.Name
}

// placed completes a diagnostic with the machine's place and call stack.
// With atInner, the place is that of the first of two operations that one instruction does.
func (e *Engine) placed(d diag.Diagnostic, atInner bool) *diag.Diagnostic {
	d.Stage = diag.Running
	d.Stack = e.callStack()
	for innermost := range e.Machine.Frames() {
		d.Span = innermost.Span()
		if atInner {
			d.Span = innermost.Code.Inner[innermost.At]
		}
		break
	}
	if d.Span.File != nil {
		d.Language = d.Span.File.Language
	}
	return &d
}

// callStack returns the calls of the run, with repeats and the middle of a deep stack folded.
func (e *Engine) callStack() (stack []diag.Frame) {
	// So many lines are kept at the two ends.
	const (
		inner = 12
		outer = 4
	)
	for _, frame := range e.Frames {
		line := diag.Frame{Function: FunctionName(frame), Span: frame.Span()}
		last := len(stack) - 1
		if last >= 0 && stack[last].Span == line.Span && stack[last].Function == line.Function {
			stack[last].Repeats++
			continue
		}
		stack = append(stack, line)
		if len(stack) > inner+outer {
			stack[inner-1].Repeats += 1 + stack[inner].Repeats
			stack = slices.Delete(stack, inner, inner+1)
		}
	}
	return stack
}
