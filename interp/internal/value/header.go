package value

import "penta/interp/internal/types"

// A Header starts every list, map and struct. It is laid out as a Value.
type Header struct {
	// State has the count of holders in its low half, and in its high half the
	// epoch in which the object was made or last saved. One comparison with
	// Heap.Writable so tells whether it can be changed at once.
	State uint64
	Type  *types.Type
}

const (
	epochShift = 32
	// A count of holders that reaches stickyCount stays there, and so never runs into the epoch.
	stickyCount = 1 << 31
)

// Shared reports whether the object must be copied before a change.
func (h *Header) Shared() bool { return uint32(h.State) != 1 }

// Retain counts one more holder.
func (h *Header) Retain() {
	if h.State&stickyCount == 0 {
		h.State++
	}
}

// CanDecrement reports whether one holder less is one subtraction: others remain, and the count has not stuck.
func (h *Header) CanDecrement() bool {
	return int32(h.State) > 1 // a stuck count reads as negative
}

// releaseIfShared counts one holder less if another remains, and reports whether one does.
func (h *Header) releaseIfShared() bool {
	shared := uint32(h.State) > 1
	if h.CanDecrement() {
		h.State--
	}
	return shared
}

// Storable returns v as an object may keep it. A register that holds a word still has the pointer
// of what it held before, through which each new object would keep an old one from being freed.
func Storable(v Value, t *types.Type) Value {
	if t.IsWord() {
		v.P = nil
	}
	return v
}

// Retained is Storable, with one more holder if its type counts them.
func Retained(v Value, t *types.Type) Value {
	if t.IsCounted() {
		v.Header().Retain()
	}
	return Storable(v, t)
}
