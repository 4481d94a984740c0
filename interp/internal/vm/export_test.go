package vm

import (
	"slices"
	"unsafe"

	"penta/interp/internal/value"
)

// MayWrite reports whether the table lets an instruction change a register of its frame.
func (in *Instr) MayWrite(register int32) bool {
	p := properties[in.Real]
	if p.effect == storesAnywhere {
		return true
	}
	for i, first := range in.operands() {
		role := p.operands[i]
		count, _ := role.registers(in)
		end := first + count*RegisterSize
		switch role {
		case cursor:
			first += RegisterSize
		case written, updated, spentRow:
		default:
			continue
		}
		if first <= register && register < end {
			return true
		}
	}
	return false
}

// StaysInFrame reports whether the next instruction is in the same call.
func (in *Instr) StaysInFrame() bool {
	effect := properties[in.Real].effect
	return effect != calls && effect != returns
}

// Registers returns a copy of a frame's registers.
func (f Frame) Registers() []value.Value {
	return slices.Clone(unsafe.Slice(reg(f.fp, 0), f.Code.Registers))
}
