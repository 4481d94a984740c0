package vm

import (
	"unsafe"

	"penta/interp/internal/value"
)

// The registers before a frame. The link's pointer is the call instruction,
// and its word how many more calls may nest.
const (
	frameHead   = 2
	linkSlot    = -1 * RegisterSize
	closureSlot = -2 * RegisterSize
)

// A Thread is the state of one run.
type Thread struct {
	pc      *Instr
	fp      unsafe.Pointer
	limit   uint64 // the address at which the present chunk ends
	chunk   *chunk
	reach   int // how much of the machine's bottom chunk the run may have used
	atBreak bool
	around  *Thread // the run that this one is beside, if there is one
}

// A chunk is a part of the stack. Its first frame returns to its own two
// instructions, which lead back to the caller in the chunk before.
type chunk struct {
	exit      [2]Instr
	registers []value.Value
	before    *chunk
	after     *chunk // kept for the next call that overflows
	callerPC  *Instr
	callerFP  unsafe.Pointer
}

func newChunk(registers []value.Value, leave Op) *chunk {
	c := &chunk{registers: registers}
	c.exit = [2]Instr{{Real: crossing, B: closureSlot, K: value.Of(c)}, {Op: leave, Real: leave}}
	return c
}

func (m *Machine) enterChunk(c *chunk) {
	m.chunk = c
	m.limit = uint64(uintptr(unsafe.Pointer(&c.registers[len(c.registers)-1])))
}

// begin starts a thread whose first frame is at the start of the registers.
func (m *Machine) begin(code *Code, registers []value.Value, closure value.Value) {
	m.Thread = Thread{pc: &code.Instrs[0], fp: unsafe.Pointer(&registers[frameHead])}
	m.enterChunk(newChunk(registers, halt))
	*reg(m.fp, closureSlot) = closure
	*reg(m.fp, linkSlot) = value.Value{N: uint64(m.MaxDepth), P: unsafe.Pointer(&m.chunk.exit[0])}
}

func (m *Machine) nextChunk(registers int) *chunk {
	const (
		smallest = 1 << 12
		largest  = 1 << 18
	)
	needed := frameHead + registers + 1
	next := m.chunk.after
	if next == nil || len(next.registers) < needed {
		size := max(needed, smallest, min(2*len(m.chunk.registers), largest))
		m.Reserve(size, value.Size)
		next = newChunk(make([]value.Value, size), leaveChunk)
		next.before = m.chunk
		m.chunk.after = next
	}
	return next
}

// leave returns from the first frame of a chunk.
func (m *Machine) leave() {
	c := m.chunk
	*reg(c.callerFP, c.callerPC.B) = *reg(m.fp, closureSlot)
	m.enterChunk(c.before)
	m.pc = c.callerPC
	m.fp = c.callerFP
}

// caller returns the call that made a frame, and the frame that made it. They are nil for the first frame.
func caller(fp unsafe.Pointer) (*Instr, unsafe.Pointer) {
	link := (*Instr)(reg(fp, linkSlot).P)
	if link.Real == crossing {
		c := value.As[chunk](link.K)
		return c.callerPC, c.callerFP
	}
	return link, unsafe.Add(fp, -link.A)
}

// onStack reports whether a place is a register of the present run, or of one that it is beside.
func (m *Machine) onStack(place *value.Value) bool {
	for thread := &m.Thread; thread != nil; thread = thread.around {
		for c := thread.chunk; c != nil; c = c.before {
			if _, inside := indexIn(c.registers, place); inside {
				return true
			}
		}
	}
	return false
}

// indexIn returns the number of a place among some registers, if it is one of them.
func indexIn(registers []value.Value, place *value.Value) (int, bool) {
	// For a place before the first, the difference wraps around to a large number.
	offset := uintptr(unsafe.Pointer(place)) - uintptr(unsafe.Pointer(unsafe.SliceData(registers)))
	i := offset / uintptr(RegisterSize)
	return int(i), i < uintptr(len(registers))
}
