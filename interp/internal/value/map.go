package value

import (
	"iter"
	"math/bits"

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
	buckets []link  // twice as many as entries has room for, a power of two
	live    int
}

type entry struct {
	hash      uint32
	next      link // in the same bucket
	key, elem Value
}

// A link is 1 + a position in entries, or 0 at the end of a bucket.
type link int32

// removed is the link of an entry that is in no bucket.
const removed link = -1

// bucket returns the start of a hash's bucket. Hashes that differ only in the bits
// which number the buckets never share one; their other bits turn the table.
func (t *table) bucket(hash uint32) *link {
	size := uint(bits.TrailingZeros(uint(len(t.buckets)))) & 31
	turn := hash >> size * golden >> (-size & 31)
	return &t.buckets[int(hash+turn)&(len(t.buckets)-1)]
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
	return
}

// All yields the keys and elements in order.
func (m *Map) All() iter.Seq2[Value, Value] {
	return func(yield func(key, elem Value) bool) {
		for i := range m.entries {
			if e := &m.entries[i]; e.next != removed && !yield(e.key, e.elem) {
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
	if hash = hashWord(key.N); m.live > 0 {
		for at := *m.bucket(hash); at != 0; at = m.entries[at-1].next {
			if e := &m.entries[at-1]; e.key.N == key.N {
				return &e.elem, hash
			}
		}
	}
	return nil, hash
}

func (h *Heap) findDeeply(m *Map, key Value) (place *Value, hash uint32) {
	if m.Type.Key.Kind == types.StringKind {
		hash = h.hashString(key.Str())
	} else {
		hash = uint32(h.hashTo(key, m.Type.Key, hashDepth))
	}
	if m.live > 0 {
		for at := *m.bucket(hash); at != 0; at = m.entries[at-1].next {
			if e := &m.entries[at-1]; e.hash == hash && (e.key == key || h.sameKey(e.key, key, m.Type.Key)) {
				return &e.elem, hash
			}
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

func (h *Heap) cloneTable(t table) table {
	return table{resized(&h.Limits, t.entries, len(t.entries)), resized(&h.Limits, t.buckets, len(t.buckets)), t.live}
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
	place, hash := h.Find(m, key)
	if place != nil {
		if logged {
			h.SavePlace(place, m.Type.Elem)
		}
		return place, false
	}
	if 2*len(m.entries) == len(m.buckets) {
		h.rebuild(m)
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

func (t *table) add(e entry) {
	first := t.bucket(e.hash)
	e.next = *first
	t.entries = append(t.entries, e)
	*first = link(len(t.entries))
	t.live++
}

// Put sets the element of a key to v, which the caller held.
func (h *Heap) Put(m *Map, key, v Value) {
	if place, isNew := h.Slot(m, key); isNew {
		*place = Kept(v, m.Type.Elem)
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
	e, to := &m.entries[at-1], m.bucket(hash)
	for *to != at {
		to = &m.entries[*to-1].next
	}
	if logged {
		journal.Save(&h.Journal, to)
		journal.Save(&h.Journal, &e.next)
		journal.Save(&h.Journal, &e.key)
		h.SavePlace(&e.elem, m.Type.Elem)
	}
	elem := e.elem
	*to = e.next
	*e = entry{hash: e.hash, next: removed}
	m.live--
	h.Release(elem, m.Type.Elem)
	if len(m.entries) > 4*m.live+16 {
		h.rebuild(m)
	}
}

// rebuild moves the live entries to new arrays with room to spare.
func (h *Heap) rebuild(m *Map) {
	room := max(4, 1<<bits.Len(uint(m.live+m.live/2)))
	rebuilt := table{entries: Allocate[entry](&h.Limits, 0, room), buckets: Allocate[link](&h.Limits, 2*room, 2*room)}
	for _, e := range m.entries {
		h.Poll()
		if e.next != removed {
			rebuilt.add(e)
		}
	}
	m.table = rebuilt
}
