package vm

import (
	"unsafe"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// This file has the slow paths to the elements, fields and keys of objects.

// index returns the index that an instruction on elements means, if the list has it.
func index(in *Instr, fp unsafe.Pointer, list value.Value) int {
	i := *integer(fp, in.C)
	if in.K.N != 0 {
		i = exactly('+', i, in.K.Int(), 64)
	}
	return value.CheckIndex(i, list.List().Len())
}

func (m *Machine) setField(object value.Value, i int, v value.Value) {
	m.SaveStruct(object)
	m.Replace(object.Field(i), v, object.Header().Type.Fields[i].Type)
}

func (m *Machine) ownField(object value.Value, i int) value.Value {
	if object.Field(i).Header().Shared() {
		m.SaveStruct(object)
	}
	return m.Own(object.Field(i))
}

func (m *Machine) key(table, key value.Value, orZero bool, style *value.Style) value.Value {
	elem, ok := m.Get(table.Map(), key)
	if ok {
		return elem
	}
	if t := table.Header().Type.Elem; orZero && t.HasZero() {
		return value.Zero(t)
	}
	panic(m.missingKey(table, key, style))
}

// keyPlace returns the place of a key's element, which a missing key starts from zero.
func (m *Machine) keyPlace(table, key value.Value, style *value.Style) *value.Value {
	elem := table.Header().Type.Elem
	if !elem.HasZero() {
		m.key(table, key, false, style) // fails if it is missing
	}
	place, isNew := m.Slot(table.Map(), key)
	if isNew {
		*place = value.Zero(elem)
	}
	return place
}

func (m *Machine) missingKey(table, key value.Value, style *value.Style) *value.Fault {
	const limit = 60
	return value.Fail(diag.M("missing-key", m.Literal(key, table.Header().Type.Key, style, limit)))
}

// makeMap returns a map of type t, from keys that are each followed by their element.
func (m *Machine) makeMap(t *types.Type, parts []value.Value) value.Value {
	made := m.NewMap(t)
	for i := 0; i < len(parts); i += 2 {
		m.Put(made, parts[i], parts[i+1])
	}
	return value.Of(made)
}

// nextEntry does the instruction NextEntry.
func (m *Machine) nextEntry(in *Instr, fp unsafe.Pointer) {
	position := integer(fp, in.B+2*RegisterSize)
	key, elem, next, ok := table(fp, in.B).Next(int(*position))
	*reg(fp, in.A) = elem
	*reg(fp, in.B+RegisterSize) = key
	*position = int64(next)
	m.branch(ok)
}
