package vm

import (
	"slices"
	"sort"
	"unsafe"

	"penta/interp/internal/aspect"
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/source"
)

// Code is one compiled version of a function, with what carets, :scopes and
// the debugger need to know of it. A run reads only Instrs.
type Code struct {
	Func      *ir.Func
	Instrs    []Instr
	Registers int
	// Writes lists the globals that top-level code changes as its own registers.
	Writes []*ir.Var

	Spans  []source.Span       // of each instruction
	Inner  map[int]source.Span // of the first operation of a fused one
	Notes  map[int]string
	Stops  []Stop
	Scopes []*Scope // an inner one after the ones around it
	Calls  map[int][]ArgInfo

	// Tagged marks code for the debugger. Tag is then a register that each call clears, and nothing else changes.
	Tagged bool
	Tag    int32
}

// A Stop is an instruction at which a statement starts.
type Stop struct {
	At   int
	Span source.Span
	// Again marks the test that starts a loop's later rounds.
	Again bool
	// Closing marks the end of a block, where no statement starts and stepping does not pause.
	Closing bool
}

// StopsAt returns the stops at an instruction.
func (c *Code) StopsAt(at int) []Stop {
	from := sort.Search(len(c.Stops), func(i int) bool { return c.Stops[i].At >= at })
	to := sort.Search(len(c.Stops), func(i int) bool { return c.Stops[i].At > at })
	return c.Stops[from:to]
}

// A Scope is a block, and the instructions From up to To that are in it.
type Scope struct {
	Block    *ir.Block
	From, To int
	Locals   []Local
}

// Covers reports whether an instruction is in the block.
func (s *Scope) Covers(at int) bool { return s.From <= at && at < s.To }

// A Local says where a variable is, from an instruction to the end of its scope.
type Local struct {
	Var *ir.Var
	Location
	From int
}

// A Location is where the code of a function finds a variable.
type Location struct {
	Storage Storage
	Index   int32 // the offset of a register or global, or the number of a captured cell
}

// A Storage is a way to keep a variable.
type Storage uint8

// The ways.
const (
	InRegister Storage = iota
	InCell             // whose pointer is in a register
	BehindRef          // which is in a register
	InCapture
	InGlobal
)

// An ArgInfo tells a call record how an argument was written.
type ArgInfo struct {
	Name string
	// Type is set if the argument was converted. It was then this register of the caller.
	Type     *types.Type
	Register int32
	// Forwards, if not 0, says that a bound function passes on its own argument of that number, from 1.
	Forwards int
}

// A Memo is the constant of a Remember instruction.
type Memo struct {
	Function   *aspect.Function
	ResultName string
}

// Seal checks the code and readies it to run.
func (c *Code) Seal(globals int) error {
	if err := c.verify(globals); err != nil {
		return err
	}
	for i := range c.Instrs {
		c.Instrs[i].Real = c.Instrs[i].Op
	}
	// Just past the last instruction lies one that leads back here, so that a frame need not point to its code.
	length := len(c.Instrs)
	c.Instrs = append(slices.Clip(c.Instrs), Instr{Op: end, Real: end, K: value.Of(c)})[:length]
	return nil
}

// SetBreak makes the machine pause before instruction i, or no longer.
func (c *Code) SetBreak(i int, on bool) {
	in := &c.Instrs[i]
	if on {
		in.Op = Break
	} else {
		in.Op = in.Real
	}
}

func (c *Code) indexOf(in *Instr) int {
	return int(uintptr(unsafe.Pointer(in))-uintptr(unsafe.Pointer(&c.Instrs[0]))) / int(InstrSize)
}
