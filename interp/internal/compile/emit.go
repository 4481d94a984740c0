package compile

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax/source"
)

// A register is an offset in the frame, in bytes.
type register = int32

func (u *unit) emit(in vm.Instr) int {
	const betweenPolls = 1 << 10
	if len(u.Instrs)%betweenPolls == betweenPolls-1 && u.Poll != nil {
		u.Poll()
	}
	u.Instrs = append(u.Instrs, in)
	u.Spans = append(u.Spans, u.at)
	return len(u.Instrs) - 1
}

// emitAt emits an instruction whose fault is shown at the given place.
func (u *unit) emitAt(at source.Span, in vm.Instr) int {
	u.at = at
	return u.emit(in)
}

// noted emits an instruction with what a listing should say of its constant or variable.
func (u *unit) noted(note string, in vm.Instr) { u.Notes[u.emit(in)] = note }

func (u *unit) move(to, from register, t *types.Type) {
	if to != from {
		u.emit(vm.Instr{Op: wordOr(t, vm.MoveWord, vm.Move), A: to, B: from})
	}
}

func wordOr(t *types.Type, forWord, otherwise vm.Op) vm.Op {
	if t.IsWord() {
		return forWord
	}
	return otherwise
}

// A label is a place in the code that jumps may name before it is reached.
type label struct {
	at      int
	placed  bool
	waiting []int
}

func (u *unit) jump(to *label, in vm.Instr) {
	i := u.emit(in)
	if to.placed {
		u.Instrs[i].C = int32(to.at-i) * vm.InstrSize
	} else {
		to.waiting = append(to.waiting, i)
	}
}

func (u *unit) place(l *label) {
	l.at, l.placed = len(u.Instrs), true
	for _, i := range l.waiting {
		u.Instrs[i].C = int32(l.at-i) * vm.InstrSize
	}
}

// reserve returns the first of n free registers.
func (u *unit) reserve(n int) register {
	first := u.next
	u.next += int32(n) * vm.RegisterSize
	u.Registers = max(u.Registers, int(u.next/vm.RegisterSize))
	return first
}

func (u *unit) temp() register { return u.reserve(1) }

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
	u.next, u.held = m.next, u.held[:m.held]
}

const nowhere register = -1

// release emits the releases for a way out of the holdings from the given one on, except one whose value is handed over.
func (u *unit) release(from int, except register) {
	for _, h := range slices.Backward(u.held[from:]) {
		if h.r != except {
			u.emit(vm.Instr{Op: h.release, A: h.r, K: value.Of(h.t)})
		}
	}
}

// owner returns the register of e if it is a variable that owns its value since the given holding, or else nowhere.
func (u *unit) owner(e ir.Expr, from int) register {
	if r, ok := u.inRegister(e); ok && slices.ContainsFunc(u.held[from:], func(h holding) bool { return h.r == r }) {
		return r
	}
	return nowhere
}

func (u *unit) openScope(block *ir.Block) {
	u.scope = &vm.Scope{Block: block, From: len(u.Instrs)}
	u.Scopes = append(u.Scopes, u.scope)
}

// within compiles a block. Start, if set, first binds the variables that come with it.
func (u *unit) within(block *ir.Block, start func()) {
	outer, m := u.scope, u.mark()
	if block.Kind != ir.Unseen {
		u.openScope(block)
	}
	if start != nil {
		start()
	}
	u.stmts(block.Stmts)
	if u.scope != outer && (len(u.scope.Locals) > 0 || block.Kind == ir.LoopBody) {
		u.closingStop(block.Span)
	}
	u.scope.To = len(u.Instrs)
	u.free(m)
	u.scope = outer
}
