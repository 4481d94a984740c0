package compile

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax/source"
)

// A path is a value and the fields and indexes that lead into it.
type path struct {
	base ir.Expr
	// start has the value of a base that is no variable.
	start register
	steps []step
}

// A step is a field, an element, a key or a character. Its index is already evaluated.
type step struct {
	at        source.Span
	container *types.Type
	part      *types.Type
	// index is a register, or the offset of a field.
	index  int32
	offset int64
}

// leadsThroughMap reports whether t is the type of a map on the path.
func (p path) leadsThroughMap(t *types.Type) bool {
	isOfType := func(s step) bool { return types.Identical(s.container, t) }
	return t.Kind == types.MapKind && slices.ContainsFunc(p.steps, isOfType)
}

// baseOf returns what is left of e without its fields and indexes.
func baseOf(e ir.Expr) ir.Expr {
	for {
		switch x := e.(type) {
		case *ir.Field:
			e = x.X
		case *ir.Index:
			e = x.X
		default:
			return e
		}
	}
}

// pathOf evaluates the indexes in e, which are to stay as they are even if what follows acts.
// A variable at the base is not yet read: a place is reached only after its indexes.
func (u *unit) pathOf(e ir.Expr, acts bool) path {
	var p path
	var indexes []ir.Expr
	for p.base == nil {
		switch x := e.(type) {
		case *ir.Field:
			p.steps = append(p.steps, step{at: x.At, container: x.X.Type(), part: x.T, index: nth(0, 1+x.Index)})
			e = x.X
		case *ir.Index:
			p.steps = append(p.steps, step{at: x.At, container: x.X.Type(), part: x.T})
			indexes, e = append(indexes, x.Index), x.X
		default:
			p.base = e
		}
	}
	slices.Reverse(p.steps)
	slices.Reverse(indexes)
	if _, isVariable := p.base.(*ir.Load); !isVariable {
		p.start = u.operand(p.base)
	}
	last, n := lastActing(indexes), 0
	for i := range p.steps {
		if s := &p.steps[i]; s.container.Kind != types.StructKind {
			index := indexes[n]
			if s.container.Kind == types.ListKind && !acts {
				index, s.offset = u.splitOffset(index)
			}
			s.index = u.operandBefore(index, acts || n < last)
			n++
		}
	}
	return p
}

func (s step) instr(op vm.Op, a, container register) vm.Instr {
	in := vm.Instr{Op: op, A: a, B: container, C: s.index, K: value.Int(s.offset)}
	if s.container.Kind == types.MapKind {
		in.K = value.Of(listingStyle)
	}
	return in
}

// elementOp chooses by how a list stores its elements.
func (s step) elementOp(forWords, forBytes, forValues vm.Op) vm.Op {
	switch value.ElemSize(s.part) {
	case 8:
		return forWords
	case 1:
		return forBytes
	}
	return forValues
}

// read follows a path. If orZero is set, a missing key gives the zero value.
func (u *unit) read(p path, to register, orZero bool) {
	from, spare := p.start, u.temp()
	load, isVariable := p.base.(*ir.Load)
	if r, ok := u.inRegister(p.base); ok {
		from = r
	} else if isVariable {
		from = spare
		u.load(load, spare)
	}
	for steps := p.steps; len(steps) > 0; from = spare {
		in, taken := u.readStep(steps, from)
		in.A, in.Flag = spare, orZero
		if u.at, steps = steps[0].at, steps[taken:]; len(steps) == 0 {
			in.A = to
		}
		u.emit(in)
	}
	// The base is about to be released, and its parts with it.
	if !isVariable && p.base.Type().IsReleased() && p.steps[len(p.steps)-1].part.IsCounted() {
		u.emit(vm.Instr{Op: vm.Hold, A: to, B: to})
	}
}

func (s step) reading(container register) vm.Instr {
	switch s.container.Kind {
	case types.ListKind:
		return s.instr(s.elementOp(vm.ElemWord, vm.ElemByte, vm.ElemValue), 0, container)
	case types.MapKind:
		return s.instr(vm.Key, 0, container)
	case types.StringKind:
		return s.instr(vm.CharAt, 0, container)
	}
	return s.instr(vm.Field, 0, container)
}

// claim makes a variable and the parts along the steps their holders' own, and
// returns a register with the last. A variable's own register is left to the
// instruction that changes it, which can do that in place.
func (u *unit) claim(root *ir.Load, steps []step) register {
	at := u.reachToChange(root)
	if u.mayBePart(root.Var) {
		at = vm.Location{Storage: vm.BehindRef, Index: u.temp()}
		u.refer(root, at.Index)
	}
	r, spare := at.Index, u.temp()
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
		op := [...]vm.Op{types.ListKind: vm.OwnElem, types.MapKind: vm.OwnKey, types.StructKind: vm.OwnField}[s.container.Kind]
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
	root, way, last := p.base.(*ir.Load), p.steps[:len(p.steps)-1], p.steps[len(p.steps)-1]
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
	if k, ok := u.constant(s.Value); ok && last.container.Kind == types.ListKind && last.part == types.Bool {
		in := last.instr(vm.SetElemByteK, 0, u.claim(root, way))
		in.Flag = k.Bool()
		u.emitAt(last.at, in)
		return
	}
	from := u.owned(s.Value)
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
	u.emit(vm.Instr{Op: wordOr(last.part, vm.SetRefWord, vm.SetRef), A: u.operand(e), B: place, K: value.Of(last.part)})
}

func (u *unit) write(container register, s step, from register) {
	op := wordOr(s.part, vm.SetFieldWord, vm.SetField)
	if s.container.Kind == types.ListKind {
		op = s.elementOp(vm.SetElemWord, vm.SetElemByte, vm.SetElemValue)
	} else if s.container.Kind == types.MapKind {
		op = wordOr(s.part, vm.SetKeyWord, vm.SetKey)
	}
	in := s.instr(op, from, container)
	in.Flag = s.part.IsReleased()
	u.emitAt(s.at, in)
}

// referTo returns the instructions that put a reference to a place in a register.
// It takes the registers that they need now, since those must outlast the call.
func (u *unit) referTo(p path) func(to register) {
	const perStep = 3 // the container's reference, a key, and the room that RefKey is checked for
	links := u.reserve(perStep * len(p.steps))
	return func(to register) {
		link := func(i int) register {
			if i == len(p.steps) {
				return to
			}
			return nth(links, perStep*i)
		}
		u.refer(p.base.(*ir.Load), link(0))
		for i, s := range p.steps {
			toElem := s.elementOp(vm.RefElemWord, vm.RefElemByte, vm.RefElemValue)
			op := [...]vm.Op{types.ListKind: toElem, types.MapKind: vm.RefKey, types.StructKind: vm.RefField}[s.container.Kind]
			if op == vm.RefKey {
				u.move(nth(link(i), 1), s.index, types.Any)
			}
			u.emitAt(s.at, s.instr(op, link(i+1), link(i)))
		}
	}
}
