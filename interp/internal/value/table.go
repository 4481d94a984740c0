package value

import "math/bits"

// A table is the storage of a map: entries in the order of their adding, chained into buckets by their hashes.
type table struct {
	entries []entry // in order; a removed one stays until the next rebuild
	buckets []link  // twice as many as entries has room for, a power of two
	live    int     // the entries that are not removed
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

// bucket returns the start of a hash's bucket. Hashes that differ only in the low bits,
// which number the buckets, never share one. The high bits rotate the table, by Fibonacci hashing.
func (t *table) bucket(hash uint32) *link {
	// Each & 31 only tells the compiler that the shift is in range.
	lowBits := uint(bits.TrailingZeros(uint(len(t.buckets)))) & 31
	rotation := ((hash >> lowBits) * golden) >> (-lowBits & 31)
	return &t.buckets[int(hash+rotation)&(len(t.buckets)-1)]
}

// full reports whether another entry needs more buckets.
func (t *table) full() bool { return 2*len(t.entries) == len(t.buckets) }

// sparse reports whether most entries are removed ones.
func (t *table) sparse() bool { return len(t.entries) > 4*t.live+16 }

// add appends an entry, for which there is room.
func (t *table) add(e entry) {
	first := t.bucket(e.hash)
	e.next = *first
	t.entries = append(t.entries, e)
	*first = link(len(t.entries))
	t.live++
}

func (h *Heap) cloneTable(t table) table {
	return table{
		entries: resized(&h.Limits, t.entries, len(t.entries)),
		buckets: resized(&h.Limits, t.buckets, len(t.buckets)),
		live:    t.live,
	}
}

// rebuild moves the live entries to new arrays with room to spare.
func (h *Heap) rebuild(t *table) {
	// The first power of two above one and a half times their number.
	room := max(4, 1<<bits.Len(uint(t.live+t.live/2)))
	rebuilt := table{
		entries: Allocate[entry](&h.Limits, 0, room),
		buckets: Allocate[link](&h.Limits, 2*room, 2*room),
	}
	for _, e := range t.entries {
		h.Poll()
		if e.next != removed {
			rebuilt.add(e)
		}
	}
	*t = rebuilt
}
