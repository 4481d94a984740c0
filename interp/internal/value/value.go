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
//
// [Limits] stop a run that is cancelled or takes too much memory. Whatever may
// work long on large data polls them, and stops by panicking with a [Fault].
//
// The machine's loop inlines the small methods here, so they must stay small.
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
	// One zero serves many variables, so it always counts as shared.
	header := Header{State: stickyCount, Type: t}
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

// A Box is a value with its type: the content of an `any`.
type Box struct {
	Type  *types.Type
	Value Value
}

// Boxed returns v as an `any`, whose word is the kind of what it holds.
func Boxed(v Value, t *types.Type) Value {
	boxed := Of(&Box{t, Storable(v, t)})
	boxed.N = uint64(t.Kind)
	return boxed
}
