package vm

import (
	"unsafe"

	"penta/interp/internal/aspect"
	"penta/interp/internal/value"
)

// A callSite caches how the arguments of one call instruction were written.
type callSite struct {
	call *Instr
	args []ArgInfo
}

func (m *Machine) openRecord(in *Instr, fp unsafe.Pointer) {
	function := value.As[aspect.Function](in.K)
	args := make([]aspect.Argument, in.C)
	m.describeArgs(args, function, in, fp)
	*reg(fp, in.A) = value.Of(function.Open(&m.Heap, args))
}

func (m *Machine) remember(in *Instr, fp unsafe.Pointer) {
	memo := value.As[Memo](in.K)
	result := aspect.Argument{Name: memo.ResultName, Type: memo.Function.Type.Result, Value: *reg(fp, in.A)}
	m.describeArgs(memo.Function.Remember(&m.Heap, result), memo.Function, in, fp)
}

// describeArgs fills in the arguments of the running call as its caller wrote them.
func (m *Machine) describeArgs(args []aspect.Argument, function *aspect.Function, in *Instr, fp unsafe.Pointer) {
	for i := range args {
		args[i] = aspect.Argument{Type: function.Type.Params[i].Type, Value: *reg(fp, in.B+int32(i)*RegisterSize)}
		written, writerFP := m.writtenArg(fp, i)
		args[i].Name = written.Name
		if written.Type != nil {
			args[i].Type = written.Type
			args[i].Value = *reg(writerFP, written.Register)
		}
	}
}

// writtenArg returns how an argument of a frame was written, and the frame that wrote it.
// It looks through the bound functions that only passed the argument on.
func (m *Machine) writtenArg(fp unsafe.Pointer, i int) (ArgInfo, unsafe.Pointer) {
	for {
		call, callerFP := caller(fp)
		if m.recent.call != call {
			code := m.codeOf(call)
			m.recent = callSite{call, code.Calls[code.indexOf(call)]}
		}
		if i >= len(m.recent.args) {
			return ArgInfo{}, callerFP
		}
		written := m.recent.args[i]
		if written.Forwards == 0 {
			return written, callerFP
		}
		fp = callerFP
		i = written.Forwards - 1
	}
}
