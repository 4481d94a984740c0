package value

import (
	"slices"
	"unsafe"

	"penta/interp/internal/types"
)

// NewStruct returns a struct that takes over the caller's hold on the fields.
// It is one run of Values: the header, then the fields.
func (h *Heap) NewStruct(t *types.Type, fields []Value) Value {
	var run []Value
	switch len(fields) { // an array of fixed size is allocated faster than a slice
	case 1:
		run = new([2]Value)[:]
	case 2:
		run = new([3]Value)[:]
	case 3:
		run = new([4]Value)[:]
	default:
		run = make([]Value, 1+len(fields))
	}
	run[0] = Value{h.Writable, unsafe.Pointer(t)} // the Header
	for i, field := range fields {
		run[1+i] = Storable(field, t.Fields[i].Type)
	}
	return Value{t.ID, unsafe.Pointer(&run[0])}
}

// Field returns the place of a field that the struct's type is known to have.
func (v Value) Field(i int) *Value { return (*Value)(unsafe.Add(v.P, (1+i)*Size)) }

// Fields returns the fields of a struct, or of the struct in a variant.
func (v Value) Fields() []Value {
	return unsafe.Slice((*Value)(v.P), 1+len(v.Header().Type.Fields))[1:]
}

// SaveStruct prepares a struct with one holder for a change.
func (h *Heap) SaveStruct(v Value) {
	if v.Header().State == h.Writable {
		return
	}
	v.Header().State = h.Writable
	saved := slices.Clone(v.Fields())
	h.Journal.Record(func() {
		for i := range saved {
			*v.Field(i), saved[i] = saved[i], *v.Field(i)
		}
		retainFields(v) // even unchanged ones: the struct may have let go of them all
	})
}

func retainFields(v Value) {
	for i, field := range v.Header().Type.Fields {
		Retained(*v.Field(i), field.Type)
	}
}
