// Package value holds the data of running programs.
//
// A [Value] is a word and a pointer, and carries no tag: the checker knows its
// type. Ints, floats and bools use only the word. A string keeps its lengths
// in the word. A struct keeps its type's ID there, so that a variant is just
// the struct that it holds.
//
// Lists, maps and structs behave as values and are copied lazily. Each counts
// its holders, and is changed in place only while it has one. The count may be
// too high, which costs a copy, but never too low. Go's collector, not the
// count, frees memory.
//
// Every change goes through the [Heap], which journals it if the object is
// older than the current transaction.
package value

import (
	"math"
	"unsafe"

	"penta/interp/internal/types"
)

// A Value is the content of a register, variable, field or element.
type Value struct {
	N uint64
	P unsafe.Pointer
}

// Size is the size of a Value in bytes.
const Size = int(unsafe.Sizeof(Value{}))

// Int returns an int value.
func Int(n int64) Value { return Value{N: uint64(n)} }

// Float returns a float value.
func Float(x float64) Value { return Value{N: math.Float64bits(x)} }

// Bool returns a bool value.
func Bool(b bool) Value {
	if b {
		return Value{N: 1}
	}
	return Value{}
}

// Of returns a value that stands for a Go object; [As] gets the object back.
func Of[T any](object *T) Value { return Value{P: unsafe.Pointer(object)} }

// As returns the Go object that v stands for.
func As[T any](v Value) *T { return (*T)(v.P) }

// Int reads an int.
func (v Value) Int() int64 { return int64(v.N) }

// Float reads a float.
func (v Value) Float() float64 { return math.Float64frombits(v.N) }

// Bool reads a bool.
func (v Value) Bool() bool { return v.N != 0 }

// List reads a list.
func (v Value) List() *List { return (*List)(v.P) }

// Map reads a map.
func (v Value) Map() *Map { return (*Map)(v.P) }

// Header reads the header of a list, map, struct or variant.
func (v Value) Header() *Header { return (*Header)(v.P) }

// Zero returns the zero value of a type that has one, or an empty struct.
func Zero(t *types.Type) Value {
	header := Header{State: countless, Type: t}
	switch t.Kind {
	case types.ListKind:
		return Of(&List{Header: header})
	case types.MapKind:
		return Of(&Map{Header: header})
	case types.StructKind:
		return Value{t.ID, unsafe.Pointer(&header)}
	}
	return Value{}
}

// A Header starts every list, map and struct. It is laid out as a Value.
type Header struct {
	// State has the count of holders in its low half, and in its high half the
	// epoch in which the object was made or last saved. One comparison with
	// Heap.Writable so tells whether it can be changed at once.
	State uint64
	Type  *types.Type
}

// countless is where the count of holders sticks.
const countless = 1 << 31

// Shared reports whether the object must be copied before a change.
func (h *Header) Shared() bool { return uint32(h.State) != 1 }

// Retain counts one more holder.
func (h *Header) Retain() {
	if h.State&countless == 0 {
		h.State++
	}
}

// Countable reports whether one holder less is one subtraction: others remain, and the count has not stuck.
func (h *Header) Countable() bool { return int32(h.State) > 1 }

// ReleaseShared counts one holder less if another remains, and reports whether one does.
func (h *Header) ReleaseShared() bool {
	shared := uint32(h.State) > 1
	if h.Countable() {
		h.State--
	}
	return shared
}

// Kept returns v as an object may keep it. A register that holds a word still has the pointer
// of what it held before, through which each new object would keep an old one from being freed.
func Kept(v Value, t *types.Type) Value {
	if t.IsWord() {
		v.P = nil
	}
	return v
}

// Retained returns v as it is Kept, with one more holder if its type counts them.
func Retained(v Value, t *types.Type) Value {
	if t.IsCounted() {
		v.Header().Retain()
	}
	return Kept(v, t)
}
