package compile

import (
	"unicode/utf8"

	"penta/interp/internal/ir"
	"penta/interp/internal/vm"
	"penta/syntax/source"
)

// stop marks the next instruction as one that the debugger can pause at.
func (u *unit) stop(at source.Span, again bool) {
	u.at = at
	if u.hasStops(at) {
		u.Stops = append(u.Stops, vm.Stop{At: len(u.Instrs), Span: at, Again: again})
	}
}

func (u *unit) hasStops(at source.Span) bool { return at.File != nil && u.Func.Role != ir.Adapter }

// tagFrame gives code for the debugger a register that each call clears,
// by which the debugger can tell a call from a later one in the same place.
func (u *unit) tagFrame() {
	if !u.isDebugged() {
		return
	}
	u.Tagged = true
	u.Tag = u.temp()
	u.emit(vm.Instr{Op: vm.Const, A: u.Tag})
}

// closingStop gives code for the debugger a stop at the end of a block, so that each variable has one in its scope.
func (u *unit) closingStop(block source.Span) {
	if !u.Tagged || !u.hasStops(block) {
		return
	}
	u.Stops = append(u.Stops, vm.Stop{At: len(u.Instrs), Span: lastCharacter(block), Closing: true})
	// It needs an instruction of its own: the next one may also be reached from outside the block.
	u.emit(vm.Instr{Op: vm.MoveWord, A: u.Tag, B: u.Tag})
}

// stopIfImplied is closingStop for a return that the checker has put at the end of a function.
func (u *unit) stopIfImplied(at source.Span) {
	if !u.topLevel && u.Tagged && at == lastCharacter(u.Func.Span) {
		u.closingStop(at)
	}
}

func lastCharacter(span source.Span) source.Span {
	_, size := utf8.DecodeLastRuneInString(span.Text())
	return source.Span{File: span.File, Start: span.End - int32(size), End: span.End}
}
