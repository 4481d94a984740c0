package value

import "penta/interp/internal/types"

// A Cell is a variable that a function value has captured.
type Cell struct {
	own Value // first, so that a pointer to it is a pointer to the cell
	// At is where the value is: in the cell, unless the cell stands for a global variable.
	At    *Value
	Type  *types.Type
	Epoch uint32 // in which it was made or last saved
	// Part is set if the cell stands for an element or a field. At then has only the value that was captured.
	Part *Path
}

// A Path is a lasting reference to an element or a field of a variable.
type Path struct {
	Variable *Cell
	// Links has the machine's references on the way there, from the variable's to the part's.
	Links []Value
}

// NewCell returns a cell that holds v.
func (h *Heap) NewCell(v Value, t *types.Type) *Cell {
	c := &Cell{own: Storable(v, t), Type: t, Epoch: h.Journal.Epoch}
	c.At = &c.own
	return c
}

// Detach makes a cell that stood for another place keep the value that is there now.
func (c *Cell) Detach() {
	c.own = *c.At
	c.At = &c.own
}

// SaveCell prepares a cell for a change, and returns the place of its value.
func (h *Heap) SaveCell(c *Cell) *Value {
	if c.Epoch != h.Journal.Epoch {
		c.Epoch = h.Journal.Epoch
		saved := *c.At
		h.Journal.Record(func() { Exchange(c.At, &saved, c.Type) })
	}
	return c.At
}
