package vm

import (
	"unsafe"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// A reference to a variable is a pointer to it, made after the variable was
// journaled. A reference to a part is one step from its container, which it
// finds anew at each use, since the container may be copied or replaced
// meanwhile. Its word holds the kind of step and the index; its pointer leads
// to the container's variable or, with throughRef, to the container's own
// reference in the caller's frame. A key is in the register after that.
const (
	direct = iota
	toField
	toKey
	// The inner loop needs to know how a list stores its elements.
	toWordElem
	toByteElem
	toValueElem

	stepMask   = 7
	throughRef = 8
	indexShift = 4
	// kindMask tells the references that the inner loop follows: none is throughRef.
	kindMask = stepMask | throughRef
)

// elemSteps gives the kind of step that each instruction for a reference to an element makes.
// It has room for any Op, so that the inner loop needs no test of bounds.
var elemSteps = [int(Break) + 1]uint8{RefElemWord: toWordElem, RefElemByte: toByteElem, RefElemValue: toValueElem}

// step returns a reference to a part of what another reference leads to.
func step(container *value.Value, kind uint64, index int) value.Value {
	if container.N == direct {
		return value.Value{N: kind | uint64(index)<<indexShift, P: container.P}
	}
	return value.Value{N: kind | throughRef | uint64(index)<<indexShift, P: unsafe.Pointer(container)}
}

func containerOf(ref value.Value) value.Value {
	if ref.N&throughRef != 0 {
		return *(*value.Value)(ref.P)
	}
	return value.Value{P: ref.P}
}

func keyOf(ref value.Value) value.Value { return *reg(ref.P, RegisterSize) }

// present returns the index of the part that a reference means, if the container still has that part.
func (m *Machine) present(ref, container value.Value) int {
	i := ref.N >> indexShift
	ok := true
	switch ref.N & stepMask {
	case toWordElem, toByteElem, toValueElem:
		ok = container.List().Has(i)
	case toKey:
		_, ok = m.Get(container.Map(), keyOf(ref))
	}
	if !ok {
		panic(value.Fail(diag.M("element-is-gone")))
	}
	return int(i)
}

func (m *Machine) deref(ref value.Value) value.Value {
	if ref.N == direct {
		return *(*value.Value)(ref.P)
	}
	container := m.deref(containerOf(ref))
	i := m.present(ref, container)
	switch ref.N & stepMask {
	case toField:
		return *container.Field(i)
	case toWordElem, toByteElem, toValueElem:
		return container.List().At(i)
	}
	elem, _ := m.Get(container.Map(), keyOf(ref))
	return elem
}

// ownRef makes what a reference leads to, and all on the way there, their holders' own.
func (m *Machine) ownRef(ref value.Value) value.Value {
	if ref.N == direct {
		return m.Own((*value.Value)(ref.P))
	}
	container := m.ownRef(containerOf(ref))
	i := m.present(ref, container)
	switch ref.N & stepMask {
	case toField:
		return m.ownField(container, i)
	case toWordElem, toByteElem, toValueElem:
		return m.OwnElem(container.List(), i)
	}
	place, _ := m.Slot(container.Map(), keyOf(ref))
	return m.Own(place)
}

func (m *Machine) setRef(ref, v value.Value, t *types.Type) {
	if ref.N == direct {
		m.Replace((*value.Value)(ref.P), v, t)
		return
	}
	container := m.ownRef(containerOf(ref))
	i := m.present(ref, container)
	switch ref.N & stepMask {
	case toField:
		m.setField(container, i, v)
	case toWordElem, toByteElem, toValueElem:
		m.SetElem(container.List(), i, v)
	default:
		m.Put(container.Map(), keyOf(ref), v)
	}
}
