package value

import (
	"strconv"
	"unsafe"

	"penta/interp/internal/types"
	"penta/syntax/diag"
)

// A List is a sequence. Ints and floats take a word each, bools a byte, and
// everything else a Value.
type List struct {
	Header
	array
}

// At returns an element, without a new hold on it.
func (l *List) At(i int) Value {
	switch ElemSize(l.Type.Elem) {
	case wordSize:
		return Value{N: l.Words()[i]}
	case boolSize:
		return Value{N: uint64(l.bytes()[i])}
	}
	return l.Values()[i]
}

// Init sets an element of a list that needs no saving.
func (l *List) Init(i int, v Value) {
	switch ElemSize(l.Type.Elem) {
	case wordSize:
		l.Words()[i] = v.N
	case boolSize:
		l.bytes()[i] = uint8(v.N)
	default:
		l.Values()[i] = v
	}
}

// CheckIndex panics with a fault unless i is the index of one of length elements.
func CheckIndex(i int64, length int) int {
	if i < 0 || i >= int64(length) {
		panic(Fail(diag.M("index-out-of-range", strconv.FormatInt(i, 10), strconv.Itoa(length))))
	}
	return int(i)
}

// NewList returns a list of the given length, whose elements the caller must Init.
func (h *Heap) NewList(t *types.Type, length int) *List {
	return &List{Header: Header{h.Writable, t}, array: h.newArray(t.Elem, length, length)}
}

// ListOf returns a list that takes over the caller's hold on the elements.
func (h *Heap) ListOf(t *types.Type, elems []Value) Value {
	l := h.NewList(t, len(elems))
	for i, elem := range elems {
		l.Init(i, elem)
	}
	return Of(l)
}

// retainElems holds each element once more.
func (h *Heap) retainElems(l *List) {
	if l.Type.Elem.IsCounted() {
		for _, elem := range l.Values() {
			h.Poll()
			elem.Header().Retain()
		}
	}
}

// Slice returns a new list of the elements l[from:to].
func (h *Heap) Slice(l *List, from, to int) Value {
	part := h.NewList(l.Type, to-from)
	h.move(l.Type.Elem, &part.array, 0, &l.array, from)
	h.retainElems(part)
	return Of(part)
}

// The methods below change a list that has one holder. Wherever a limit may stop
// them, the list has only valid elements, since the debugger may yet show it.

// saveList saves a list whole, unless it needs no saving. The journal keeps
// the old array, which changes that were logged earlier refer to.
func (h *Heap) saveList(l *List) {
	if l.State == h.Writable {
		return
	}
	saved := l.array
	l.array = h.relocated(l, l.length)
	l.State = h.Writable
	h.Journal.Record(func() {
		l.array, saved = saved, l.array
		// This is retainElems without its polls, since a rollback cannot be stopped.
		if l.Type.Elem.IsCounted() {
			for _, elem := range l.Values() {
				elem.Header().Retain()
			}
		}
	})
}

// saveElem prepares for a change of the length and of place i, which may be the one after the last element.
func (h *Heap) saveElem(l *List, i int) {
	if l.State == h.Writable {
		return
	}
	oneByOne := h.claimLogging(&l.Header, l.length)
	if !oneByOne {
		h.saveList(l)
		return
	}
	savedArray := l.array
	h.Journal.Record(func() { l.array, savedArray = savedArray, l.array })
	if i >= l.capacity {
		return // the element will go to a new array
	}

	// The view reaches place i of this array, whatever length and array the list has later.
	view := *l
	view.length = i + 1
	saved := view.At(i)
	h.Journal.Record(func() {
		present := view.At(i)
		if saved.P != nil {
			Retained(saved, l.Type.Elem)
		}
		view.Init(i, saved)
		saved = present
	})
}

// SetElem stores v, which the caller held, at a valid index.
func (h *Heap) SetElem(l *List, i int, v Value) {
	h.saveElem(l, i)
	old := l.At(i)
	l.Init(i, v)
	h.Release(old, l.Type.Elem)
}

// OwnElem makes the object at a valid index the list's own, and returns it.
func (h *Heap) OwnElem(l *List, i int) Value {
	if l.Values()[i].Header().Shared() {
		h.saveElem(l, i)
	}
	return h.Own(&l.Values()[i])
}

// Push appends v, which the caller held.
func (h *Heap) Push(l *List, v Value) {
	h.saveElem(l, l.length)
	h.makeRoom(l, 1)
	l.Init(int(l.Grow()), v)
}

// Append appends the elements of another list.
func (h *Heap) Append(l, more *List) {
	h.saveElem(l, l.length)
	h.makeRoom(l, more.length)
	h.retainElems(more)
	// The list gets its new length only when the elements are there.
	longer := l.array
	longer.length += more.length
	h.move(l.Type.Elem, &longer, l.length, &more.array, 0)
	l.array = longer
}

// Insert puts v, which the caller held, before element i.
func (h *Heap) Insert(l *List, i int, v Value) {
	if i < l.length {
		h.saveList(l)
	}
	h.Push(l, v) // for the room, and so that the last place is never empty
	h.move(l.Type.Elem, &l.array, i+1, &l.array, i)
	l.Init(i, v)
}

// Remove takes out the element at a valid index, and hands its hold to the caller.
func (h *Heap) Remove(l *List, i int) Value {
	v := l.At(i)
	last := l.length - 1
	// The place that falls out of use is cleared, or it would keep its element from being freed.
	switch i {
	case last:
		h.saveElem(l, i)
		l.Init(i, Value{})
	case 0: // a queue: the array starts one element later
		h.saveElem(l, i)
		l.Init(i, Value{})
		l.data = unsafe.Add(l.data, ElemSize(l.Type.Elem))
		l.capacity--
		l.skipped++
	default:
		h.saveList(l)
		h.move(l.Type.Elem, &l.array, i, &l.array, i+1)
		l.Init(last, Value{})
	}
	l.length--
	h.shrink(l)
	return v
}
