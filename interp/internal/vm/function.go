package vm

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/value"
)

// A Version is which code of a function a caller needs.
type Version int

// The versions differ in how Shared parameters arrive.
const (
	Values Version = iota
	References
	// Changed has references only for the parameters that the function may change.
	// A function value does not show which those are, so only a call by name uses it.
	Changed
	versionCount
)

// A Function is something to call. Its code is made when it is first needed.
type Function struct {
	Versions [versionCount]Callee
	Slot     *ir.Slot
	compile  func(Version) *Code
}

// A Callee is what a call needs of one version of a function.
type Callee struct {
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
	for version := range f.Versions {
		f.Versions[version] = Callee{size: impossible, function: f, version: Version(version)}
	}
}

// compile makes the code, unless that is there.
func (c *Callee) compile() {
	if c.code != nil {
		return
	}
	c.code = c.function.compile(c.version)
	c.start = &c.code.Instrs[0]
	c.size = uint64(c.code.Registers) * uint64(RegisterSize)
}

// A Closure is a function value.
type Closure struct {
	Function *Function
	Cells    []*value.Cell
	few      [2]*value.Cell // saves most closures a second allocation
}

// newClosure returns a function value with the cells in some registers.
func newClosure(function *Function, cells []value.Value) *Closure {
	closure := &Closure{Function: function}
	closure.Cells = closure.few[:0]
	for _, c := range cells {
		closure.Cells = append(closure.Cells, value.As[value.Cell](c))
	}
	return closure
}
