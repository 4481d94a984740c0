package compile

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/vm"
)

// This file has the ways to get the value of an expression, which differ in who holds it and for how long.

// borrows reports whether the value of e counts its holders, and e is not one of them.
func borrows(e ir.Expr) bool {
	if !e.Type().IsCounted() {
		return false
	}
	base := baseOf(e)
	switch base.(type) {
	case *ir.Load, *ir.Current:
		return true
	}
	// A part of a temporary is held by read if that is released, and else stays where it is.
	return base != e && !base.Type().IsReleased()
}

// own evaluates e into a register as an owned value.
func (u *unit) own(e ir.Expr, to register) {
	from, ready := u.inRegister(e)
	if !ready || !borrows(e) {
		u.into(e, to)
		from = to
	}
	if borrows(e) {
		u.emit(vm.Instr{Op: vm.Hold, A: to, B: from})
	}
}

// owned returns a register with the value of e, for an instruction that takes it over.
func (u *unit) owned(e ir.Expr) register {
	if !e.Type().IsCounted() {
		return u.operand(e)
	}
	r := u.temp()
	u.own(e, r)
	return r
}

// operand returns a register with the value of e, for an instruction that reads it at once.
func (u *unit) operand(e ir.Expr) register { return u.operandBefore(e, false) }

// operandBefore is operand for a value that must stay as it is, even if what is evaluated next acts.
func (u *unit) operandBefore(e ir.Expr, acts bool) register {
	if r, ok := u.inRegister(e); ok && !u.isAtRisk(e, acts) {
		return r
	}
	r := u.temp()
	u.lend(e, r, acts)
	return r
}

// isAtRisk reports whether the variable that e reads could change before its value is used.
func (u *unit) isAtRisk(e ir.Expr, acts bool) bool {
	if !acts {
		return false
	}
	root := ir.Root(e)
	return root != nil && !u.isSteady(root)
}

// lend evaluates e into a register that keeps the value alive and unchanged until it is freed.
func (u *unit) lend(e ir.Expr, to register, acts bool) {
	if borrows(e) && !u.isAtRisk(e, acts) {
		u.into(e, to)
		return
	}
	u.own(e, to)
	u.hold(to, e.Type())
}

// operands evaluates expressions in order, each to a value that the later ones cannot change.
func (u *unit) operands(list ...ir.Expr) []register {
	registers := make([]register, len(list))
	for i, e := range list {
		registers[i] = u.operandBefore(e, ir.AnyActs(list[i+1:]))
	}
	return registers
}

// lastActing returns the index of the last expression that acts, or -1. The first has nothing before it to spoil.
func lastActing(list []ir.Expr) int {
	for i := len(list) - 1; i > 0; i-- {
		if ir.Acts(list[i]) {
			return i
		}
	}
	return -1
}

// row is operands into consecutive registers, and returns the first.
func (u *unit) row(list []ir.Expr) register {
	first := u.reserve(len(list))
	last := lastActing(list)
	for i, e := range list {
		u.lend(e, nth(first, i), i < last)
	}
	return first
}
