package value

import (
	"iter"
	"math/bits"
	"slices"

	"penta/interp/internal/journal"
	"penta/interp/internal/types"
)

// A Map is a hash table that keeps the order in which keys were added.
// Go's own map cannot serve: it has no order, and compound keys compare deeply.
type Map struct {
	Header
	table
}

type table struct {
	entries []entry // in order; a removed one stays until the next rebuild
	index   []int32 // open addressing: 1 + a position in entries, or 0
	live    int
}

type entry struct {
	hash      uint64 // 0 once removed
	key, elem Value
}

// NewMap returns an empty map.
func (h *Heap) NewMap(t *types.Type) *Map { return &Map{Header: Header{h.Writable, t}} }

// Len returns the number of keys.
func (m *Map) Len() int { return m.live }

// Next returns the first entry at or after a position, and the position after it.
func (m *Map) Next(position int) (key, elem Value, next int, ok bool) {
	for ; position < len(m.entries); position++ {
		if e := &m.entries[position]; e.hash != 0 {
			return e.key, e.elem, position + 1, true
		}
	}
	return
}

// All yields the keys and elements in order.
func (m *Map) All() iter.Seq2[Value, Value] {
	return func(yield func(key, elem Value) bool) {
		for i := range m.entries {
			if e := &m.entries[i]; e.hash != 0 && !yield(e.key, e.elem) {
				return
			}
		}
	}
}

// find returns the position of a key, or -1 and the slot of the index where it belongs.
func (h *Heap) find(m *Map, key Value, hash uint64) (position, slot int) {
	if len(m.index) == 0 {
		return -1, -1
	}
	mask, free := len(m.index)-1, -1
	for slot = int(hash>>1) & mask; m.index[slot] != 0; slot = (slot + 1) & mask {
		position = int(m.index[slot] - 1)
		switch e := &m.entries[position]; {
		case e.hash == hash && h.sameKey(e.key, key, m.Type.Key):
			return position, slot
		case e.hash == 0 && free < 0:
			free = slot
		}
	}
	if free >= 0 {
		return -1, free
	}
	return -1, slot
}

func (h *Heap) sameKey(a, b Value, t *types.Type) bool {
	if t.IsWord() {
		return a.N == b.N
	}
	return h.Equal(a, b, t)
}

// Get returns the element of a key, without a new hold on it.
func (h *Heap) Get(m *Map, key Value) (Value, bool) {
	if position, _ := h.find(m, key, h.hash(key, m.Type.Key)); position >= 0 {
		return m.entries[position].elem, true
	}
	return Value{}, false
}

func (h *Heap) copyMap(m *Map) Value {
	copied := h.NewMap(m.Type)
	copied.table = h.cloneTable(m.table)
	copied.retainAll()
	return Of(copied)
}

const entrySize = 8 + 2*Size

func (h *Heap) cloneTable(t table) table {
	h.Reserve(len(t.entries), entrySize)
	return table{slices.Clone(t.entries), slices.Clone(t.index), t.live}
}

// retainAll holds the elements once more. Keys are never released, so they need no new hold.
func (m *Map) retainAll() {
	if m.Type.Elem.IsCounted() {
		for _, elem := range m.All() {
			elem.Header().Retain()
		}
	}
}

// The methods below change a map that has one holder.

// saveMap prepares for a change. It reports whether the caller must journal what it overwrites.
func (h *Heap) saveMap(m *Map) (logged bool) {
	if m.State == h.Writable {
		return false
	}
	if h.logsChange(&m.Header, m.live) {
		journal.Save(&h.Journal, &m.table)
		return true
	}
	other := m.table
	m.table, m.State = h.cloneTable(other), h.Writable
	h.Journal.Record(func() {
		m.table, other = other, m.table
		m.retainAll()
	})
	return false
}

// Slot returns the place of a key's element, ready for a change.
// If the key is new, the caller must fill the place at once.
func (h *Heap) Slot(m *Map, key Value) (place *Value, isNew bool) {
	logged := h.saveMap(m)
	hash := h.hash(key, m.Type.Key)
	position, slot := h.find(m, key, hash)
	if position >= 0 {
		if place = &m.entries[position].elem; logged {
			h.SavePlace(place, m.Type.Elem)
		}
		return place, false
	}
	if 2*len(m.entries) >= len(m.index) {
		h.rebuild(m)
		_, slot = h.find(m, key, hash)
	}
	if logged {
		journal.Save(&h.Journal, &m.index[slot])
	}
	m.entries = append(m.entries, entry{hash: hash, key: Retained(key, m.Type.Key)})
	m.index[slot] = int32(len(m.entries))
	m.live++
	return &m.entries[len(m.entries)-1].elem, true
}

// Put sets the element of a key to v, which the caller held.
func (h *Heap) Put(m *Map, key, v Value) {
	if place, isNew := h.Slot(m, key); isNew {
		*place = v
	} else {
		h.Replace(place, v, m.Type.Elem)
	}
}

// Delete removes a key, if it is there.
func (h *Heap) Delete(m *Map, key Value) {
	position, _ := h.find(m, key, h.hash(key, m.Type.Key))
	if position < 0 {
		return
	}
	logged := h.saveMap(m)
	e := &m.entries[position]
	if logged {
		journal.Save(&h.Journal, &e.hash)
		h.SavePlace(&e.elem, m.Type.Elem)
	}
	h.Release(e.elem, m.Type.Elem)
	e.hash, e.elem = 0, Value{}
	if m.live--; len(m.entries) > 4*m.live+16 {
		h.rebuild(m)
	}
}

// rebuild moves the live entries to new arrays with room to spare.
func (h *Heap) rebuild(m *Map) {
	room := max(4, 1<<bits.Len(uint(m.live+m.live/2)))
	h.Reserve(room, entrySize+8)
	rebuilt := table{make([]entry, 0, room), make([]int32, 2*room), m.live}
	mask := len(rebuilt.index) - 1
	for _, e := range m.entries {
		if e.hash == 0 {
			continue
		}
		slot := int(e.hash>>1) & mask
		for rebuilt.index[slot] != 0 {
			slot = (slot + 1) & mask
		}
		rebuilt.entries = append(rebuilt.entries, e)
		rebuilt.index[slot] = int32(len(rebuilt.entries))
	}
	m.table = rebuilt
}
