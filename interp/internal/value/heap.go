package value

import (
	"penta/interp/internal/journal"
	"penta/interp/internal/types"
)

// A Heap makes and changes the objects of one session.
type Heap struct {
	// Writable is the State of an object with one holder that needs no saving.
	Writable uint64
	Limits
	Journal journal.Journal

	logged map[*Header]int // changes logged one by one in this epoch
}

// Begin starts a transaction.
func (h *Heap) Begin() journal.Mark {
	mark := h.Journal.Begin()
	h.Writable = uint64(h.Journal.Epoch)<<epochShift | 1
	h.logged = nil
	return mark
}

// A Checkpoint is what Begin replaces.
type Checkpoint struct {
	epoch    uint32
	writable uint64
	logged   map[*Header]int
}

// Checkpoint returns what Restore needs to go on with the present transaction.
func (h *Heap) Checkpoint() Checkpoint { return Checkpoint{h.Journal.Epoch, h.Writable, h.logged} }

// Restore goes back to a transaction after one that was nested in it and changed nothing.
func (h *Heap) Restore(c Checkpoint) {
	h.Journal.Epoch = c.epoch
	h.Writable = c.writable
	h.logged = c.logged
}

// releaseDepth bounds how far letting go of an object reaches into it. Deeper counts stay too high, which is safe.
const releaseDepth = 32

// Release counts one holder less of a value of type t.
func (h *Heap) Release(v Value, t *types.Type) { h.release(v, t, releaseDepth) }

func (h *Heap) release(v Value, t *types.Type, depth int) {
	if !t.IsReleased() {
		return
	}
	othersRemain := v.Header().releaseIfShared()
	if othersRemain {
		return
	}
	// That was its last holder, so it lets go of its parts in turn.
	// But an older object keeps them, since a rollback may bring it back.
	if v.Header().State != h.Writable || depth == 0 {
		return
	}
	switch t.Kind {
	case types.StructKind:
		for i, field := range t.Fields {
			h.release(*v.Field(i), field.Type, depth-1)
		}
	case types.ListKind:
		if t.Elem.IsReleased() {
			for _, elem := range v.List().Values() {
				h.Poll()
				h.release(elem, t.Elem, depth-1)
			}
		}
	case types.MapKind:
		if t.Elem.IsReleased() {
			for _, elem := range v.Map().All() {
				h.Poll()
				h.release(elem, t.Elem, depth-1)
			}
		}
	}
}

// Copy gives up one hold on a shared list, map or struct, and returns a copy with one holder.
func (h *Heap) Copy(v Value) Value {
	var copied Value
	switch t := v.Header().Type; t.Kind {
	case types.ListKind:
		copied = h.Slice(v.List(), 0, v.List().Len())
	case types.MapKind:
		copied = h.copyMap(v.Map())
	default:
		copied = h.NewStruct(t, v.Fields())
		retainFields(copied)
	}
	v.Header().releaseIfShared()
	return copied
}

// Own makes the object in a place its holder's own, and returns it.
// The caller has saved the place.
func (h *Heap) Own(place *Value) Value {
	if place.Header().Shared() {
		*place = h.Copy(*place)
	}
	return *place
}

// Replace stores v, which the caller held, in a saved place, and lets go of what was there.
func (h *Heap) Replace(place *Value, v Value, t *types.Type) {
	old := *place
	*place = Storable(v, t)
	h.Release(old, t)
}

// SavePlace journals a variable, field or element of type t.
func (h *Heap) SavePlace(place *Value, t *types.Type) {
	saved := *place
	h.Journal.Record(func() { Exchange(place, &saved, t) })
}

// Exchange swaps the value in a place with a saved one, which the place then holds.
func Exchange(place, saved *Value, t *types.Type) {
	// The place let go of the saved object when it was overwritten, so it takes a new hold.
	if saved.P != place.P && saved.P != nil {
		Retained(*saved, t)
	}
	*place, *saved = *saved, *place
}

// claimLogging reports whether the next change of an unsaved list or map should be
// logged by itself, and counts it if so. Logging keeps a small entry cheap beside a
// large object; once the log is a fair part of the object, saving it whole is cheaper.
func (h *Heap) claimLogging(object *Header, length int) bool {
	const elementsPerChange = 128
	if h.logged[object] >= length/elementsPerChange {
		return false
	}
	if h.logged == nil {
		h.logged = map[*Header]int{}
	}
	h.logged[object]++
	return true
}
