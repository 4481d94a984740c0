package vm

import (
	"slices"
	"unsafe"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
)

// This file turns references, which are good for one call, into cells, which closures can keep.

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
	return (*value.Cell)(unsafe.Pointer(place)) // any other place is the first field of a cell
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
