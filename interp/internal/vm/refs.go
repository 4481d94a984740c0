package vm

import (
	"slices"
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

func elemStep(op Op) uint64 { return toWordElem + uint64(op-RefElemWord) }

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
	i, ok := ref.N>>indexShift, true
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

// rootOf returns the variable that a reference to a value of type t leads to,
// that variable's type, and the steps from there.
func rootOf(ref value.Value, t *types.Type) (place *value.Value, rootType *types.Type, steps []value.Value) {
	for ; ref.N != direct; ref = containerOf(ref) {
		steps = append(steps, ref)
	}
	slices.Reverse(steps)
	place = (*value.Value)(ref.P)
	if steps == nil {
		return place, t, nil
	}
	return place, place.Header().Type, steps
}

// capture returns the cell that a closure keeps for a parameter that was passed by reference.
func (m *Machine) capture(ref value.Value, t *types.Type) *value.Cell {
	place, rootType, steps := rootOf(ref, t)
	variable := m.cellAt(place, rootType)
	if variable != nil && steps == nil {
		return variable
	}
	copied := m.NewCell(value.Retained(m.deref(ref), t), t)
	if variable != nil {
		copied.Part = &value.Path{Variable: variable, Links: m.lastingLinks(steps)}
	}
	return copied
}

// cellAt returns the cell of the variable at a place, or nil for a register, which cannot outlive its call.
func (m *Machine) cellAt(place *value.Value, t *types.Type) *value.Cell {
	if i, isGlobal := indexIn(m.bottom[frameHead:frameHead+len(m.globals)], place); isGlobal {
		if m.globals[i].cell == nil {
			m.globals[i].cell = &value.Cell{At: place, Type: t}
		}
		return m.globals[i].cell
	}
	if m.onStack(place) {
		return nil
	}
	return (*value.Cell)(unsafe.Pointer(place))
}

// lastingLinks copies the steps of a reference out of the callers' frames. As there, a key follows
// its container's reference. The first link, to the variable, is filled in at each use, since globals move.
func (m *Machine) lastingLinks(steps []value.Value) []value.Value {
	links := make([]value.Value, 2*len(steps)+1)
	for i, ref := range steps {
		if ref.N&stepMask == toKey {
			keyType := m.deref(containerOf(ref)).Header().Type.Key
			links[2*i+1] = value.Retained(keyOf(ref), keyType)
		}
		links[2*i+2] = value.Value{N: ref.N | throughRef, P: unsafe.Pointer(&links[2*i])}
	}
	return links
}

// referToCell returns a reference to what a cell stands for, ready for a change.
func (m *Machine) referToCell(c *value.Cell) value.Value {
	if c.Part == nil {
		return value.Of(m.SaveCell(c))
	}
	return follow(c.Part, m.SaveCell(c.Part.Variable))
}

// follow returns a reference to a part, given where its variable is now.
func follow(part *value.Path, variable *value.Value) value.Value {
	part.Links[0] = value.Of(variable)
	return part.Links[len(part.Links)-1]
}

func (m *Machine) derefCell(c *value.Cell) value.Value {
	if c.Part == nil {
		return *c.At
	}
	return m.deref(follow(c.Part, c.Part.Variable.At))
}
