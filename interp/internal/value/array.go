package value

import (
	"runtime/debug"
	"unsafe"

	"penta/interp/internal/types"
)

// An array is the storage of a list. It does not know the size of its elements; the list's type does.
type array struct {
	data             unsafe.Pointer
	length, capacity int
	// skipped counts the places before data, which a queue has left behind.
	skipped int
}

// The sizes of the elements that are not stored as Values.
const (
	wordSize = 8
	boolSize = 1
)

// ElemSize returns the bytes that a list takes for each element of type t.
func ElemSize(t *types.Type) int {
	switch t.Kind {
	case types.IntKind, types.FloatKind:
		return wordSize
	case types.BoolKind:
		return boolSize
	}
	return Size
}

// Len returns the number of elements.
func (a *array) Len() int { return a.length }

// Has reports whether i is the index of an element.
func (a *array) Has(i uint64) bool { return i < uint64(a.length) }

// Word returns the place of an int or float element, after Has.
func (a *array) Word(i uint64) *uint64 { return (*uint64)(unsafe.Add(a.data, i*wordSize)) }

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

func (h *Heap) newArray(elem *types.Type, length, capacity int) array {
	a := array{length: length, capacity: capacity}
	switch ElemSize(elem) {
	case wordSize:
		a.data = unsafe.Pointer(unsafe.SliceData(Allocate[uint64](&h.Limits, capacity, capacity)))
	case boolSize:
		a.data = unsafe.Pointer(unsafe.SliceData(Allocate[uint8](&h.Limits, capacity, capacity)))
	default:
		a.data = unsafe.Pointer(unsafe.SliceData(Allocate[Value](&h.Limits, capacity, capacity)))
	}
	return a
}

// move copies the elements of from, starting at start, to position at of to, as many as fit.
func (h *Heap) move(elem *types.Type, to *array, at int, from *array, start int) {
	switch ElemSize(elem) {
	case wordSize:
		copyInChunks(&h.Limits, to.Words()[at:], from.Words()[start:])
	case boolSize:
		copyInChunks(&h.Limits, to.bytes()[at:], from.bytes()[start:])
	default:
		copyInChunks(&h.Limits, to.Values()[at:], from.Values()[start:])
	}
}

// relocated returns a list's elements in a new array.
func (h *Heap) relocated(l *List, capacity int) array {
	a := h.newArray(l.Type.Elem, l.length, capacity)
	h.move(l.Type.Elem, &a, 0, &l.array, 0)
	return a
}

// shrink gives up a long array that is mostly unused.
func (h *Heap) shrink(l *List) {
	const (
		minPlaces = 1024
		minRatio  = 32 // a huge array may start a sixteenth full
	)
	places := l.skipped + l.capacity
	if places < minPlaces || l.length > places/minRatio {
		return
	}
	// Removing an element must not run out of memory, so a large copy waits until there is room.
	capacity := 2 * l.length
	bytes := capacity * ElemSize(l.Type.Elem)
	if bytes < ChunkSize || h.hasRoom(int64(bytes)) {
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
		h.detach(debug.FreeOSMemory) // hands back the arrays that it has outgrown
	}
}

// A large array of words grows straight to a huge one. Its unused pages cost
// nothing, while each doubling would hold the old and the new array at once.
const (
	largeArray = 16 << 20
	hugeArray  = 128 << 20
)

// capacityFor returns how many elements of the given size a growing array gets room for.
func (h *Heap) capacityFor(needed, size int) int {
	capacity := max(2*needed, 4)
	if capacity*size < largeArray {
		return capacity
	}
	if size < Size {
		capacity = max(capacity, hugeArray/size)
	}
	if !h.hasRoom(2 * int64(capacity) * int64(size)) {
		return needed + needed/4 // near the limit, it grows by less
	}
	return capacity
}
