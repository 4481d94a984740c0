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
			indexes = append(indexes, x.Index)
			e = x.X
		default:
			p.base = e
		}
	}
	slices.Reverse(p.steps)
	slices.Reverse(indexes)
	if _, isVariable := p.base.(*ir.Load); !isVariable {
		p.start = u.operand(p.base)
	}
	last := lastActing(indexes)
	n := 0 // counts the indexes
	for i := range p.steps {
		s := &p.steps[i]
		if s.container.Kind == types.StructKind {
			continue
		}
		index := indexes[n]
		if s.container.Kind == types.ListKind && !acts {
			index, s.offset = u.splitOffset(index)
		}
		s.index = u.operandBefore(index, acts || n < last)
		n++
	}
	return p
}

func (s step) instr(op vm.Op, a, container register) vm.Instr {
	in := vm.Instr{Op: op, A: a, B: container, C: s.index, K: value.Int(s.offset)}
	if s.container.Kind == types.MapKind {
		in.K = value.Of(listingStyle) // for the error of a missing key
	}
	return in
}

// byKind chooses an operation by the kind of a container.
func byKind(container *types.Type, forList, forMap, forStruct vm.Op) vm.Op {
	switch container.Kind {
	case types.ListKind:
		return forList
	case types.MapKind:
		return forMap
	}
	return forStruct
}

// byElemSize chooses an operation by how a list stores its elements.
func byElemSize(elem *types.Type, forWords, forBytes, forValues vm.Op) vm.Op {
	switch value.ElemSize(elem) {
	case 8:
		return forWords
	case 1:
		return forBytes
	}
	return forValues
}

// read follows a path. If orZero is set, a missing key gives the zero value.
func (u *unit) read(p path, to register, orZero bool) {
	from := p.start
	spare := u.temp()
	load, isVariable := p.base.(*ir.Load)
	if r, ok := u.inRegister(p.base); ok {
		from = r
	} else if isVariable {
		from = spare
		u.load(load, spare)
	}
	for steps := p.steps; len(steps) > 0; from = spare {
		in, taken := u.readStep(steps, from)
		in.Flag = orZero
		in.A = spare
		if taken == len(steps) {
			in.A = to
		}
		u.emitAt(steps[0].at, in)
		steps = steps[taken:]
	}
	// The base is about to be released, and its parts with it.
	if !isVariable && p.base.Type().IsReleased() && p.steps[len(p.steps)-1].part.IsCounted() {
		u.emit(vm.Instr{Op: vm.Hold, A: to, B: to})
	}
}

func (s step) reading(container register) vm.Instr {
	switch s.container.Kind {
	case types.ListKind:
		return s.instr(byElemSize(s.part, vm.ElemWord, vm.ElemByte, vm.ElemValue), 0, container)
	case types.MapKind:
		return s.instr(vm.Key, 0, container)
	case types.StringKind:
		return s.instr(vm.CharAt, 0, container)
	}
	return s.instr(vm.Field, 0, container)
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
			toElem := byElemSize(s.part, vm.RefElemWord, vm.RefElemByte, vm.RefElemValue)
			op := byKind(s.container, toElem, vm.RefKey, vm.RefField)
			if op == vm.RefKey {
				u.move(nth(link(i), 1), s.index, types.Any)
			}
			u.emitAt(s.at, s.instr(op, link(i+1), link(i)))
		}
	}
}
