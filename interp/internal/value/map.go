package value

import (
	"iter"

	"penta/interp/internal/journal"
	"penta/interp/internal/types"
)

// A Map is a hash table that keeps the order in which keys were added.
// Go's own map cannot serve: it has no order, and compound keys compare deeply.
type Map struct {
	Header
	table
}

// NewMap returns an empty map.
func (h *Heap) NewMap(t *types.Type) *Map { return &Map{Header: Header{h.Writable, t}} }

// Len returns the number of keys.
func (m *Map) Len() int { return m.live }

// Next returns the first entry at or after a position, and the position after it.
func (m *Map) Next(position int) (key, elem Value, next int, ok bool) {
	for ; position < len(m.entries); position++ {
		if e := &m.entries[position]; e.next != removed {
			return e.key, e.elem, position + 1, true
		}
	}
	return Value{}, Value{}, 0, false
}

// All yields the keys and elements in order.
func (m *Map) All() iter.Seq2[Value, Value] {
	return func(yield func(key, elem Value) bool) {
		for i := range m.entries {
			e := &m.entries[i]
			if e.next == removed {
				continue
			}
			if !yield(e.key, e.elem) {
				return
			}
		}
	}
}

// Find returns the place of a key's element, or nil, and the key's hash.
// The element may be changed at once only if the map is Writable.
func (h *Heap) Find(m *Map, key Value) (place *Value, hash uint32) {
	if !m.Type.Key.IsWord() {
		return h.findDeeply(m, key)
	}
	hash = hashWord(key.N)
	if m.live == 0 {
		return nil, hash // it may have no buckets
	}
	for at := *m.bucket(hash); at != 0; at = m.entries[at-1].next {
		if e := &m.entries[at-1]; e.key.N == key.N {
			return &e.elem, hash
		}
	}
	return nil, hash
}

// findDeeply is Find for keys that are more than a word.
func (h *Heap) findDeeply(m *Map, key Value) (place *Value, hash uint32) {
	if m.Type.Key.Kind == types.StringKind {
		hash = h.hashString(key.Str())
	} else {
		hash = uint32(h.hashValue(key, m.Type.Key, hashDepth))
	}
	if m.live == 0 {
		return nil, hash
	}
	for at := *m.bucket(hash); at != 0; at = m.entries[at-1].next {
		e := &m.entries[at-1]
		if e.hash == hash && (e.key == key || h.sameKey(e.key, key, m.Type.Key)) {
			return &e.elem, hash
		}
	}
	return nil, hash
}

// Get returns the element of a key, without a new hold on it.
func (h *Heap) Get(m *Map, key Value) (Value, bool) {
	if place, _ := h.Find(m, key); place != nil {
		return *place, true
	}
	return Value{}, false
}

func (h *Heap) copyMap(m *Map) Value {
	copied := h.NewMap(m.Type)
	copied.table = h.cloneTable(m.table)
	if m.Type.Elem.IsCounted() {
		for _, elem := range copied.All() {
			h.Poll()
			elem.Header().Retain()
		}
	}
	return Of(copied)
}

// retainAll holds the elements once more. Keys are never released, so they need no new hold.
// It does not poll, since a rollback cannot be stopped.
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
	oneByOne := h.claimLogging(&m.Header, m.live)
	if oneByOne {
		journal.Save(&h.Journal, &m.table)
		return true
	}
	saved := m.table
	m.table = h.cloneTable(saved)
	m.State = h.Writable
	h.Journal.Record(func() {
		m.table, saved = saved, m.table
		m.retainAll()
	})
	return false
}

// Slot returns the place of a key's element, ready for a change.
// If the key is new, the caller must fill the place at once.
func (h *Heap) Slot(m *Map, key Value) (place *Value, isNew bool) {
	logged := h.saveMap(m)
	place, hash := h.Find(m, key)
	if place != nil {
		if logged {
			h.SavePlace(place, m.Type.Elem)
		}
		return place, false
	}

	if m.full() {
		h.rebuild(&m.table)
	} else if len(m.entries) == cap(m.entries) { // a clone has no room to spare
		m.entries = resized(&h.Limits, m.entries, len(m.buckets)/2)
	}
	if logged {
		journal.Save(&h.Journal, m.bucket(hash))
		spare := m.entries[len(m.entries):cap(m.entries)]
		journal.Save(&h.Journal, &spare[0]) // so that a rollback frees the key and the element
	}
	m.add(entry{hash: hash, key: Retained(key, m.Type.Key)})
	return &m.entries[len(m.entries)-1].elem, true
}

// Put sets the element of a key to v, which the caller held.
func (h *Heap) Put(m *Map, key, v Value) {
	place, isNew := h.Slot(m, key)
	if isNew {
		*place = Storable(v, m.Type.Elem)
	} else {
		h.Replace(place, v, m.Type.Elem)
	}
}

// Delete removes a key, if it is there.
func (h *Heap) Delete(m *Map, key Value) {
	place, hash := h.Find(m, key)
	if place == nil {
		return
	}
	at := *m.bucket(hash)
	for &m.entries[at-1].elem != place {
		at = m.entries[at-1].next
	}
	logged := h.saveMap(m) // which may move the entries, but keeps their positions
	e := &m.entries[at-1]
	incoming := m.bucket(hash) // the link that leads to e
	for *incoming != at {
		incoming = &m.entries[*incoming-1].next
	}
	if logged {
		journal.Save(&h.Journal, incoming)
		journal.Save(&h.Journal, &e.next)
		journal.Save(&h.Journal, &e.key)
		h.SavePlace(&e.elem, m.Type.Elem)
	}

	elem := e.elem
	*incoming = e.next
	*e = entry{hash: e.hash, next: removed}
	m.live--
	h.Release(elem, m.Type.Elem)
	if m.sparse() {
		h.rebuild(&m.table)
	}
}
