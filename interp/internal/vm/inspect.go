package vm

import (
	"penta/interp/internal/value"
)

// Read returns the value of a variable of a frame. It fails if the variable
// refers to an element that is gone.
func (m *Machine) Read(f Frame, l Local) (v value.Value, ok bool) {
	switch l.Storage {
	case InCell:
		return m.ReadCell(cell(f.fp, l.Index))
	case InCapture:
		return m.ReadCell(captured(f.fp, l.Index))
	case BehindRef:
		defer func() { ok = recover() == nil }()
		return m.deref(*reg(f.fp, l.Index)), true
	}
	return *reg(f.fp, l.Index), true
}

// Cell returns the cell of a variable, if it lives in one.
func (f Frame) Cell(l Local) *value.Cell {
	if c := f.cellFor(l); c != nil && c.Part == nil {
		return c
	}
	return nil
}

// cellFor also returns a cell that only stands for a part of another variable.
func (f Frame) cellFor(l Local) *value.Cell {
	switch l.Storage {
	case InCell:
		return cell(f.fp, l.Index)
	case InCapture:
		return captured(f.fp, l.Index)
	}
	return nil
}

// Write changes a variable that Read could read, and that has no Cell. The old
// value keeps its hold, since the frame may only have borrowed it.
func (m *Machine) Write(f Frame, l Local, v value.Value) {
	switch l.Storage {
	case InCell, InCapture:
		m.setRef(m.referToCell(f.cellFor(l)), v, l.Var.Type)
	case BehindRef:
		m.setRef(*reg(f.fp, l.Index), v, l.Var.Type)
	default:
		*reg(f.fp, l.Index) = v
	}
}

// An Address identifies a variable while a run stands still.
type Address *value.Value

// Address returns where a variable that is no reference is kept.
func (f Frame) Address(l Local) Address {
	if c := f.cellFor(l); c != nil {
		return c.At
	}
	return reg(f.fp, l.Index)
}

// GlobalAt returns the number of the global at an address, if there is one.
func (m *Machine) GlobalAt(a Address) (int, bool) {
	return indexIn(m.bottom[frameHead:frameHead+len(m.globals)], a)
}

// A PathStep is a field's or an element's index, or a key.
type PathStep struct {
	Index int
	Key   value.Value
}

// Target returns the variable that a reference leads to, and the steps from there.
func (f Frame) Target(l Local) (Address, []PathStep) {
	var path []PathStep
	ref := *reg(f.fp, l.Index)
	for ; ref.N != direct; ref = containerOf(ref) {
		step := PathStep{Index: int(ref.N >> indexShift)}
		if ref.N&stepMask == toKey {
			step.Key = keyOf(ref)
		}
		path = append([]PathStep{step}, path...)
	}
	return (*value.Value)(ref.P), path
}
