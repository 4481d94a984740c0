package vm

import (
	"iter"
	"unsafe"

	"penta/interp/internal/value"
	"penta/syntax/source"
)

// A Frame is a call in a run that has paused or failed.
type Frame struct {
	Code *Code
	At   int // the instruction that it is at
	fp   unsafe.Pointer
}

// Frames yields the calls of the run, innermost first.
func (m *Machine) Frames() iter.Seq[Frame] {
	return func(yield func(Frame) bool) {
		pc := m.pc
		fp := m.fp
		for pc != nil && pc.Real != halt {
			code := m.codeOf(pc)
			if !yield(Frame{code, code.indexOf(pc), fp}) {
				return
			}
			pc, fp = caller(fp)
		}
	}
}

// Depth returns how many calls the run is inside.
func (m *Machine) Depth() int { return m.MaxDepth - int(reg(m.fp, linkSlot).N) }

// DepthOf is Depth for one of the run's frames.
func (m *Machine) DepthOf(f Frame) int { return m.MaxDepth - int(reg(f.fp, linkSlot).N) }

// Span returns what the frame is doing.
func (f Frame) Span() source.Span { return f.Code.Spans[f.At] }

// codeOf finds the code that an instruction belongs to, by walking to the mark at its end.
func (m *Machine) codeOf(in *Instr) *Code {
	if code := m.callers[in]; code != nil {
		return code
	}
	if m.callers == nil {
		m.callers = map[*Instr]*Code{}
	}
	// The calls on the way are noted too, or a long function would be walked once for each.
	passed := []*Instr{in}
	var code *Code
	for at := in; code == nil; {
		switch at.Real {
		case end:
			code = value.As[Code](at.K)
			continue
		case Call, CallValue:
			code = m.callers[at]
			passed = append(passed, at)
		}
		at = jump(at, InstrSize)
	}
	for _, at := range passed {
		m.callers[at] = code
	}
	return code
}
