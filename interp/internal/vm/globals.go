package vm

import (
	"unsafe"

	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
)

// A global is what is known of a global variable besides its value, which is a register of the top level.
type global struct {
	saved    uint32 // the epoch in which it was last journaled
	declared bool
	cell     *value.Cell // stands for it in closures that captured a reference to it
}

// fit makes room for the globals and a top-level frame of the given size. No run may be under way.
func (m *Machine) fit(globals, registers int) {
	const spare = 512 // lets calls from the top level start in the same chunk
	if needed := frameHead + registers + spare; needed > len(m.bottom) {
		grown := make([]value.Value, 2*needed)
		copy(grown, m.bottom)
		m.bottom = grown
		m.base = unsafe.Pointer(&grown[frameHead])
		for i, g := range m.globals {
			if g.cell != nil {
				g.cell.At = &grown[frameHead+i]
			}
		}
	}
	if known := len(m.globals); known < globals {
		clear(m.bottom[frameHead+known : frameHead+globals])
		journal.Set(&m.Journal, &m.globals, append(m.globals, make([]global, globals-known)...))
	}
}

// Global returns the value of a global, and whether its declaration has run.
func (m *Machine) Global(v *ir.Var) (value.Value, bool) {
	if v.Global >= len(m.globals) || !m.globals[v.Global].declared {
		return value.Value{}, false
	}
	return m.bottom[frameHead+v.Global], true
}

// saveGlobal prepares a global for a change, and returns its place.
func (m *Machine) saveGlobal(i int, t *types.Type) *value.Value {
	if g := &m.globals[i]; g.saved != m.Journal.Epoch {
		g.saved = m.Journal.Epoch
		other := m.bottom[frameHead+i]
		// The place is looked up at each swap, since the globals may have moved.
		m.Journal.Record(func() { value.Exchange(&m.bottom[frameHead+i], &other, t) })
	}
	return &m.bottom[frameHead+i]
}

// declare notes that the declaration of a global has run.
func (m *Machine) declare(i int) {
	if m.globals[i].declared {
		return
	}
	toggle := func() { m.globals[i].declared = !m.globals[i].declared }
	toggle()
	m.Journal.Record(toggle)
}
