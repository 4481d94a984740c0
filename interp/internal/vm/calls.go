package vm

import (
	"strconv"
	"unsafe"

	"penta/interp/internal/lib"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// enter makes a call that the inner loop could not, mostly for want of code or of room in the chunk.
func (m *Machine) enter(in *Instr, callee *Callee) {
	m.Poll()
	callee.compile()
	room := reg(m.fp, linkSlot).N
	if room == 0 {
		panic(value.Fail(diag.M("too-deep", strconv.Itoa(m.MaxDepth))))
	}
	frame := unsafe.Add(m.fp, in.A)
	link := in
	if uint64(uintptr(frame))+callee.size > m.limit {
		next := m.cross(in, callee.code)
		frame = unsafe.Pointer(&next.registers[frameHead])
		link = &next.exit[0]
	}
	*reg(frame, linkSlot) = value.Value{N: room - 1, P: unsafe.Pointer(link)}
	m.pc = callee.start
	m.fp = frame
}

// cross moves the start of a call's frame to the next chunk, and returns that.
func (m *Machine) cross(call *Instr, code *Code) *chunk {
	next := m.nextChunk(code.Registers)
	next.callerPC = call
	next.callerFP = m.fp
	// The callee asks its link how it was called.
	next.exit[0].Flag = call.Flag
	next.exit[0].Recursive = call.Recursive

	head := reg(m.fp, call.A+closureSlot)
	copy(next.registers, unsafe.Slice(head, frameHead+len(code.Func.Params)))
	m.enterChunk(next)
	return next
}

// returnNothing leaves a function that has no result to give. That is a fault of the call, unless it drops the result.
func (m *Machine) returnNothing(in *Instr) {
	link := (*Instr)(reg(m.fp, linkSlot).P)
	if isDropped := link.Flag; !isDropped {
		m.pc, m.fp = caller(m.fp)
		panic(value.Fail(diag.M("missing-result", value.As[Function](in.K).Slot.Func.Name)))
	}
	m.pc = link
	m.fp = unsafe.Add(m.fp, -link.A)
	*reg(m.fp, link.B) = value.Value{}
}

// native calls a function in Go.
func (m *Machine) native(in *Instr, args []value.Value) value.Value {
	m.call.Site = value.As[lib.Site](in.K)
	m.call.Args = args
	return m.call.Func.Do(&m.call)
}
