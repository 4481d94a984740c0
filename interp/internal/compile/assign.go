package compile

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
)

// claim makes a variable and the parts along the steps their holders' own, and
// returns a register with the last. A variable's own register is left to the
// instruction that changes it, which can do that in place.
func (u *unit) claim(root *ir.Load, steps []step) register {
	at := u.reachToChange(root)
	if u.mayBePart(root.Var) {
		at = vm.Location{Storage: vm.BehindRef, Index: u.temp()}
		u.refer(root, at.Index)
	}
	r := at.Index
	spare := u.temp()
	switch at.Storage {
	case vm.InRegister:
	case vm.InGlobal:
		u.noted(root.Var.Name, vm.Instr{Op: vm.OwnGlobal, A: spare, B: r, K: value.Of(root.T)})
	case vm.BehindRef:
		u.emit(vm.Instr{Op: vm.OwnRef, A: spare, B: r})
	default:
		u.emit(vm.Instr{Op: vm.OwnCell, A: spare, B: u.cellOf(root.Var, spare)})
	}
	if at.Storage != vm.InRegister {
		r = spare
	}
	for _, s := range steps {
		op := byKind(s.container, vm.OwnElem, vm.OwnKey, vm.OwnField)
		u.emitAt(s.at, s.instr(op, spare, r))
		r = spare
	}
	return r
}

// claimWhole is claim for a function in Go, which cannot reach the variable.
func (u *unit) claimWhole(p path, to register) {
	root := p.base.(*ir.Load)
	if _, ok := u.inRegister(root); ok && len(p.steps) == 0 {
		u.refer(root, to)
		u.emit(vm.Instr{Op: vm.OwnRef, A: to, B: to})
		return
	}
	u.move(to, u.claim(root, p.steps), root.T)
}

func (u *unit) assign(s *ir.Assign) {
	if load, ok := s.Place.(*ir.Load); ok {
		u.store(load, s.Value)
		return
	}
	defer u.free(u.mark())
	p := u.pathOf(s.Place, ir.Acts(s.Value))
	root := p.base.(*ir.Load)
	way := p.steps[:len(p.steps)-1]
	last := p.steps[len(p.steps)-1]
	if s.Updates {
		defer func(outer register) { u.current = outer }(u.current)
		u.current = u.temp()
		if last.part.IsScalar() && u.updatesInPlace(p, s.Value) {
			u.update(u.claim(root, way), last, s.Value)
			return
		}
		u.read(p, u.current, true)
		if last.part.IsCounted() {
			u.emit(vm.Instr{Op: vm.Hold, A: u.current, B: u.current})
			u.hold(u.current, last.part)
		}
	}
	k, isConstant := u.constant(s.Value)
	if isConstant && last.container.Kind == types.ListKind && last.part == types.Bool {
		in := last.instr(vm.SetElemByteK, 0, u.claim(root, way))
		in.Flag = k.Bool()
		u.emitAt(last.at, in)
		return
	}
	from := u.owned(s.Value) // before the claim, since it may share the container again
	u.write(u.claim(root, way), last, from)
}

// update changes a scalar in a container that is already claimed, finding it only once.
func (u *unit) update(container register, last step, e ir.Expr) {
	if last.container.Kind != types.MapKind {
		in := last.reading(container)
		in.A = u.current
		u.emitAt(last.at, in)
		u.write(container, last, u.operand(e))
		return
	}
	place := u.temp()
	u.emitAt(last.at, last.instr(vm.KeyPlace, place, container))
	u.emit(vm.Instr{Op: vm.Deref, A: u.current, B: place})
	from := u.operand(e)
	u.emit(vm.Instr{Op: wordOr(last.part, vm.SetRefWord, vm.SetRef), A: from, B: place, K: value.Of(last.part)})
}

func (u *unit) write(container register, s step, from register) {
	op := byKind(s.container,
		byElemSize(s.part, vm.SetElemWord, vm.SetElemByte, vm.SetElemValue),
		wordOr(s.part, vm.SetKeyWord, vm.SetKey),
		wordOr(s.part, vm.SetFieldWord, vm.SetField),
	)
	in := s.instr(op, from, container)
	in.Flag = s.part.IsReleased()
	u.emitAt(s.at, in)
}
