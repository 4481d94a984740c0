package vm

import (
	"iter"
	"strconv"
	"unsafe"

	"penta/interp/internal/value"
	"penta/syntax/diag"
	"penta/syntax/source"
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
	pc     *Instr
	fp     unsafe.Pointer
	limit  uint64 // the address at which the present chunk ends
	chunk  *chunk
	reach  int // how much of the machine's bottom chunk the run may have used
	paused bool
	around *Thread // the run that this one is beside, if there is one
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

func (m *Machine) begin(code *Code, registers []value.Value, closure value.Value) {
	m.Thread = Thread{pc: &code.Instrs[0], fp: unsafe.Pointer(&registers[frameHead])}
	m.enterChunk(newChunk(registers, halt))
	*reg(m.fp, closureSlot) = closure
	*reg(m.fp, linkSlot) = value.Value{N: uint64(m.MaxDepth), P: unsafe.Pointer(&m.chunk.exit[0])}
}

// enter makes a call that the inner loop could not.
func (m *Machine) enter(in *Instr, entry *Entry) {
	m.Poll()
	entry.resolve()
	room := reg(m.fp, linkSlot).N
	if room == 0 {
		panic(value.Fail(diag.M("too-deep", strconv.Itoa(m.MaxDepth))))
	}
	frame, link := unsafe.Add(m.fp, in.A), in
	if uint64(uintptr(frame))+entry.size > m.limit {
		next := m.nextChunk(entry.code.Registers)
		next.callerPC, next.callerFP = in, m.fp
		next.exit[0].Flag, next.exit[0].Recursive = in.Flag, in.Recursive
		copy(next.registers, unsafe.Slice(reg(frame, closureSlot), frameHead+len(entry.code.Func.Params)))
		m.enterChunk(next)
		frame, link = unsafe.Pointer(&next.registers[frameHead]), &next.exit[0]
	}
	*reg(frame, linkSlot) = value.Value{N: room - 1, P: unsafe.Pointer(link)}
	m.pc, m.fp = entry.start, frame
}

func (m *Machine) nextChunk(registers int) *chunk {
	const smallest, largest = 1 << 12, 1 << 18
	needed := frameHead + registers + 1
	if next := m.chunk.after; next == nil || len(next.registers) < needed {
		size := max(needed, smallest, min(2*len(m.chunk.registers), largest))
		m.Reserve(size, value.Size)
		m.chunk.after = newChunk(make([]value.Value, size), leaveChunk)
		m.chunk.after.before = m.chunk
	}
	return m.chunk.after
}

// leave returns from the first frame of a chunk.
func (m *Machine) leave() {
	c := m.chunk
	*reg(c.callerFP, c.callerPC.B) = *reg(m.fp, closureSlot)
	m.enterChunk(c.before)
	m.pc, m.fp = c.callerPC, c.callerFP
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

func indexIn(registers []value.Value, place *value.Value) (int, bool) {
	i := (uintptr(unsafe.Pointer(place)) - uintptr(unsafe.Pointer(unsafe.SliceData(registers)))) / uintptr(RegisterSize)
	return int(i), i < uintptr(len(registers))
}

// codeOf finds the code that an instruction belongs to.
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

// A Frame is a call in a run that has paused or failed.
type Frame struct {
	Code *Code
	At   int // the instruction that it is at
	fp   unsafe.Pointer
}

// Frames yields the calls of the run, innermost first.
func (m *Machine) Frames() iter.Seq[Frame] {
	return func(yield func(Frame) bool) {
		for pc, fp := m.pc, m.fp; pc != nil && pc.Real != halt; pc, fp = caller(fp) {
			code := m.codeOf(pc)
			if !yield(Frame{code, code.indexOf(pc), fp}) {
				return
			}
		}
	}
}

// Depth returns how many calls the run is inside.
func (m *Machine) Depth() int { return m.MaxDepth - int(reg(m.fp, linkSlot).N) }

// DepthOf is Depth for one of the run's frames.
func (m *Machine) DepthOf(f Frame) int { return m.MaxDepth - int(reg(f.fp, linkSlot).N) }

// Span returns what the frame is doing.
func (f Frame) Span() source.Span { return f.Code.Spans[f.At] }

// Closure returns the function value that the frame runs, if its function captures anything.
func (f Frame) Closure() *Closure { return value.As[Closure](*reg(f.fp, closureSlot)) }
