package interp

import (
	"slices"

	"penta/syntax/source"
)

// An Instruction is one line of a function's code.
type Instruction struct {
	// Statement is set if a statement starts here.
	Statement           source.Span
	Operation, Operands string
}

// Disassemble returns the code of a function, as it would run now without the debugger.
func (s *Session) Disassemble(name string) ([]Instruction, error) {
	slot, err := s.engine.SlotOf(name)
	if err != nil {
		return nil, err
	}
	if slot.Func.Unfit != nil {
		return nil, slot.Func.Unfit
	}
	code := s.engine.Compiler.Listing(slot.Func)
	listing := make([]Instruction, len(code.Instrs))
	for i := range listing {
		listing[i].Operation, listing[i].Operands = code.Describe(i)
	}
	// Backwards, so that of several statements at one instruction the first is named.
	for _, stop := range slices.Backward(code.Stops) {
		listing[stop.At].Statement = stop.Span
	}
	return listing, nil
}
