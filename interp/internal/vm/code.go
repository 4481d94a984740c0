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
	length := len(c.Instrs)
	c.Instrs = append(slices.Clip(c.Instrs), Instr{Op: end, Real: end, K: value.Of(c)})[:length]
	return nil
}

// SetBreak makes the machine pause before instruction i, or no longer.
func (c *Code) SetBreak(i int, on bool) {
	if c.Instrs[i].Op = c.Instrs[i].Real; on {
		c.Instrs[i].Op = Break
	}
}

func (c *Code) indexOf(in *Instr) int {
	return int(uintptr(unsafe.Pointer(in))-uintptr(unsafe.Pointer(&c.Instrs[0]))) / int(InstrSize)
}

// A Version is which code of a function a caller needs.
type Version int

// The versions differ in how Shared parameters arrive.
const (
	Values Version = iota
	References
	// Changed has references only for the parameters that the function may change.
	// A function value does not show which those are, so only a call by name uses it.
	Changed
)

// A Function is something to call. Its code is made when it is first needed.
type Function struct {
	Entries [3]Entry
	Slot    *ir.Slot
	compile func(Version) *Code
}

// An Entry is the way into one version of a function.
type Entry struct {
	start    *Instr
	size     uint64 // of the frame, in bytes
	code     *Code
	function *Function
	version  Version
}

// NewFunction returns a function whose code comes from compile.
func NewFunction(slot *ir.Slot, compile func(Version) *Code) *Function {
	f := &Function{Slot: slot, compile: compile}
	f.Reset()
	return f
}

// Reset makes the function ask for its code again.
func (f *Function) Reset() {
	// No stack has room for such a frame, so a call takes the slow path without a test of its own.
	const impossible = 1 << 60
	for version := range f.Entries {
		f.Entries[version] = Entry{size: impossible, function: f, version: Version(version)}
	}
}

// Code returns a version of the function's code, compiling it if need be.
func (f *Function) Code(version Version) *Code {
	f.Entries[version].resolve()
	return f.Entries[version].code
}

func (e *Entry) resolve() {
	if e.code == nil {
		e.code = e.function.compile(e.version)
		e.start, e.size = &e.code.Instrs[0], uint64(e.code.Registers)*uint64(RegisterSize)
	}
}

// A Closure is a function value.
type Closure struct {
	Function *Function
	Cells    []*value.Cell
	few      [2]*value.Cell // saves most closures a second allocation
}
