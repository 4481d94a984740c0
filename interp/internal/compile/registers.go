package compile

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
)

// A register is an offset in the frame, in bytes.
type register = int32

// reserve returns the first of n free registers.
func (u *unit) reserve(n int) register {
	first := u.next
	u.next += int32(n) * vm.RegisterSize
	u.Registers = max(u.Registers, int(u.next/vm.RegisterSize))
	return first
}

func (u *unit) temp() register { return u.reserve(1) }

// nth returns the register n after the first.
func nth(first register, n int) register { return first + int32(n)*vm.RegisterSize }

// A holding is a register whose value must be released.
type holding struct {
	r       register
	t       *types.Type
	release vm.Op
}

// hold notes that a register owns its value.
func (u *unit) hold(r register, t *types.Type) {
	if t.IsReleased() {
		u.held = append(u.held, holding{r, t, vm.Release})
	}
}

// A mark is the registers in use at some moment.
type mark struct {
	next register
	held int
}

func (u *unit) mark() mark { return mark{u.next, len(u.held)} }

// free gives back the registers taken since the mark, and releases what they own.
func (u *unit) free(m mark) {
	u.release(m.held, nowhere)
	u.next = m.next
	u.held = u.held[:m.held]
}

// nowhere is no register.
const nowhere register = -1

// release emits, for a way out of their scope, the releases of the holdings from the given one on.
// It leaves out a register whose value is handed over.
func (u *unit) release(from int, except register) {
	for _, h := range slices.Backward(u.held[from:]) {
		if h.r != except {
			u.emit(vm.Instr{Op: h.release, A: h.r, K: value.Of(h.t)})
		}
	}
}

// owner returns the register of e if it is a variable that owns its value since the given holding, or else nowhere.
func (u *unit) owner(e ir.Expr, from int) register {
	r, ok := u.inRegister(e)
	if ok && slices.ContainsFunc(u.held[from:], func(h holding) bool { return h.r == r }) {
		return r
	}
	return nowhere
}
