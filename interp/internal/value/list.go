package value

import (
	"runtime/debug"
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

type array struct {
	data             unsafe.Pointer
	length, capacity int
	// skipped counts the places before data, which a queue has left behind.
	skipped int
}

// ElemSize returns the bytes that a list takes for each element of type t.
func ElemSize(t *types.Type) int {
	switch t.Kind {
	case types.IntKind, types.FloatKind:
		return 8
	case types.BoolKind:
		return 1
	}
	return Size
}

// Len returns the number of elements.
func (a *array) Len() int { return a.length }

// Has reports whether i is the index of an element.
func (a *array) Has(i uint64) bool { return i < uint64(a.length) }

// Word returns the place of an int or float element, after Has.
func (a *array) Word(i uint64) *uint64 { return (*uint64)(unsafe.Add(a.data, i*8)) }

// Byte returns the place of a bool element, after Has.
func (a *array) Byte(i uint64) *uint8 { return (*uint8)(unsafe.Add(a.data, i)) }

// Value returns the place of any other element, after Has.
func (a *array) Value(i uint64) *Value { return (*Value)(unsafe.Add(a.data, i*uint64(Size))) }

// Full reports whether another element needs a larger array.
func (a *array) Full() bool { return a.length == a.capacity }

// Grow adds an element to a list that is not Full, and returns its index for the caller to fill.
func (a *array) Grow() uint64 {
	a.length++
	return uint64(a.length - 1)
}

// Words returns the elements of a list of ints or floats.
func (a *array) Words() []uint64 { return unsafe.Slice((*uint64)(a.data), a.length) }

func (a *array) bytes() []uint8 { return unsafe.Slice((*uint8)(a.data), a.length) }

// Values returns the elements of a list of anything but ints, floats or bools.
func (a *array) Values() []Value { return unsafe.Slice((*Value)(a.data), a.length) }

// At returns an element, without a new hold on it.
func (l *List) At(i int) Value {
	switch ElemSize(l.Type.Elem) {
	case 8:
		return Value{N: l.Words()[i]}
	case 1:
		return Value{N: uint64(l.bytes()[i])}
	}
	return l.Values()[i]
}

// Init sets an element of a list that needs no saving.
func (l *List) Init(i int, v Value) {
	switch ElemSize(l.Type.Elem) {
	case 8:
		l.Words()[i] = v.N
	case 1:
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
	return &List{Header{h.Writable, t}, h.newArray(t.Elem, length, length)}
}

// ListOf returns a list that takes over the caller's hold on the elements.
func (h *Heap) ListOf(t *types.Type, elems []Value) Value {
	l := h.NewList(t, len(elems))
	for i, elem := range elems {
		l.Init(i, elem)
	}
	return Of(l)
}

func (h *Heap) newArray(elem *types.Type, length, capacity int) array {
	a := array{length: length, capacity: capacity}
	switch ElemSize(elem) {
	case 8:
		a.data = unsafe.Pointer(unsafe.SliceData(Allocate[uint64](&h.Limits, capacity, capacity)))
	case 1:
		a.data = unsafe.Pointer(unsafe.SliceData(Allocate[uint8](&h.Limits, capacity, capacity)))
	default:
		a.data = unsafe.Pointer(unsafe.SliceData(Allocate[Value](&h.Limits, capacity, capacity)))
	}
	return a
}

// move copies the elements of from, starting at start, to position at of to, as many as fit.
func (h *Heap) move(elem *types.Type, to *array, at int, from *array, start int) {
	switch ElemSize(elem) {
	case 8:
		copyInStrides(&h.Limits, to.Words()[at:], from.Words()[start:])
	case 1:
		copyInStrides(&h.Limits, to.bytes()[at:], from.bytes()[start:])
	default:
		copyInStrides(&h.Limits, to.Values()[at:], from.Values()[start:])
	}
}

// relocated returns a list's elements in a new array.
func (h *Heap) relocated(l *List, capacity int) array {
	a := h.newArray(l.Type.Elem, l.length, capacity)
	h.move(l.Type.Elem, &a, 0, &l.array, 0)
	return a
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

// Slice returns a new list of the elements from up to to.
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
	other := l.array
	l.array = h.relocated(l, l.length)
	l.State = h.Writable
	h.Journal.Record(func() {
		l.array, other = other, l.array
		if l.Type.Elem.IsCounted() {
			for _, elem := range l.Values() { // a rollback cannot be stopped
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
	if !h.logsChange(&l.Header, l.length) {
		h.saveList(l)
		return
	}
	other := l.array
	h.Journal.Record(func() { l.array, other = other, l.array })
	if i < l.capacity {
		view := *l
		view.length = i + 1
		elem := view.At(i)
		h.Journal.Record(func() {
			present := view.At(i)
			if elem.P != nil {
				Retained(elem, l.Type.Elem)
			}
			view.Init(i, elem)
			elem = present
		})
	}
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
	h.Push(l, v)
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

// shrink gives up a long array that is mostly unused.
func (h *Heap) shrink(l *List) {
	const long, sparse = 1024, 32 // a huge array may start a sixteenth full
	if places := l.skipped + l.capacity; places < long || l.length > places/sparse {
		return
	}
	capacity := 2 * l.length
	if bytes := capacity * ElemSize(l.Type.Elem); bytes < Stride || h.hasRoom(int64(bytes)) {
		l.array = h.relocated(l, capacity)
	}
}

// makeRoom lets a list take count more elements.
func (h *Heap) makeRoom(l *List, count int) {
	needed := l.length + count
	if needed <= l.capacity {
		return
	}
	size := ElemSize(l.Type.Elem)
	l.array = h.relocated(l, h.capacityFor(needed, size))
	if l.capacity*size >= hugeArray {
		h.await(debug.FreeOSMemory)
	}
}

// A large array of words grows straight to a huge one. Its unused pages cost
// nothing, while each doubling would hold the old and the new array at once.
const (
	largeArray = 16 << 20
	hugeArray  = 128 << 20
)

func (h *Heap) capacityFor(needed, size int) int {
	capacity := max(2*needed, 4)
	if capacity*size < largeArray {
		return capacity
	}
	if size < Size {
		capacity = max(capacity, hugeArray/size)
	}
	if !h.hasRoom(2 * int64(capacity) * int64(size)) {
		return needed + needed/4
	}
	return capacity
}
