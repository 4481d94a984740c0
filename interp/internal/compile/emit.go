package compile

import (
	"penta/interp/internal/types"
	"penta/interp/internal/vm"
	"penta/syntax/source"
)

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
func (u *unit) noted(note string, in vm.Instr) {
	i := u.emit(in)
	u.Notes[i] = note
}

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

// jump emits an instruction that may jump to a label.
func (u *unit) jump(to *label, in vm.Instr) {
	i := u.emit(in)
	if to.placed {
		u.Instrs[i].C = int32(to.at-i) * vm.InstrSize
	} else {
		to.waiting = append(to.waiting, i)
	}
}

// place puts a label at the next instruction.
func (u *unit) place(l *label) {
	l.at = len(u.Instrs)
	l.placed = true
	for _, i := range l.waiting {
		u.Instrs[i].C = int32(l.at-i) * vm.InstrSize
	}
}
