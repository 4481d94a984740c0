package vm

import (
	"slices"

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

// cellOf returns the cell of a variable, if it has one.
func (f Frame) cellOf(l Local) *value.Cell {
	switch l.Storage {
	case InCell:
		return cell(f.fp, l.Index)
	case InCapture:
		return captured(f.fp, l.Index)
	}
	return nil
}

// ReadCell returns the value of what a cell stands for. It fails for an element that is gone.
func (m *Machine) ReadCell(c *value.Cell) (v value.Value, ok bool) {
	defer func() { ok = recover() == nil }()
	return m.derefCell(c), true
}

// CellFor returns a cell through which code that runs aside reaches a variable that Read can read.
// If that leads to a register, lent is the cell which points there. It must be detached before the run goes on.
func (m *Machine) CellFor(f Frame, l Local) (c, lent *value.Cell) {
	if own := f.cellOf(l); own != nil {
		return own, nil
	}
	ref := value.Of(reg(f.fp, l.Index))
	if l.Storage == BehindRef {
		ref = *reg(f.fp, l.Index)
	}
	place, rootType, steps := rootOf(ref, l.Var.Type)
	variable := m.cellAt(place, rootType)
	if variable == nil {
		lent = &value.Cell{At: place, Type: rootType}
		variable = lent
	}
	if steps == nil {
		return variable, lent
	}
	path := &value.Path{Variable: variable, Links: m.lastingLinks(steps)}
	return &value.Cell{Type: l.Var.Type, Part: path}, lent
}

// LiveScopes returns the blocks that a frame is in, outermost first, with the variables that they have so far.
func (f Frame) LiveScopes() (live []Scope) {
	for _, scope := range f.Code.Scopes {
		if scope.Covers(f.At) {
			locals := slices.DeleteFunc(slices.Clone(scope.Locals), func(l Local) bool { return l.From > f.At })
			live = append(live, Scope{Block: scope.Block, Locals: locals})
		}
	}
	return live
}

// Tag returns what SetTag has given this call, or 0.
func (f Frame) Tag() uint64 {
	if !f.Code.Tagged {
		return 0
	}
	return *word(f.fp, f.Code.Tag)
}

// SetTag marks a call, if its code was made for the debugger.
func (f Frame) SetTag(tag uint64) {
	if f.Code.Tagged {
		*word(f.fp, f.Code.Tag) = tag
	}
}

// An Address identifies a variable while a run stands still.
type Address *value.Value

// Address returns where a variable that is no reference is kept.
func (f Frame) Address(l Local) Address {
	if c := f.cellOf(l); c != nil {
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
	place, _, steps := rootOf(*reg(f.fp, l.Index), l.Var.Type)
	path := make([]PathStep, len(steps))
	for i, ref := range steps {
		path[i].Index = int(ref.N >> indexShift)
		if ref.N&stepMask == toKey {
			path[i].Key = keyOf(ref)
		}
	}
	return place, path
}
