package value

import (
	"cmp"
	"strings"

	"penta/interp/internal/types"
)

// Data may nest to any depth, so these walks keep their own stack.

type pair struct {
	a, b Value
	t    *types.Type
}

// Equal reports whether two values of a comparable type are deeply equal.
func (h *Heap) Equal(a, b Value, t *types.Type) bool {
	if t.IsScalar() {
		return equalScalars(a, b, t)
	}
	todo := append(make([]pair, 0, 8), pair{a, b, t})
	// later compares scalars at once, and leaves the rest for a later round.
	later := func(a, b Value, t *types.Type) bool {
		if t.IsScalar() {
			return equalScalars(a, b, t)
		}
		todo = append(todo, pair{a, b, t})
		return true
	}
	for len(todo) > 0 {
		h.Poll()
		p := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if !h.equalParts(p, later) {
			return false
		}
	}
	return true
}

func (h *Heap) equalParts(p pair, equal func(a, b Value, t *types.Type) bool) bool {
	switch p.t.Kind {
	case types.ListKind:
		a, b := p.a.List(), p.b.List()
		if a.Len() != b.Len() {
			return false
		}
		for i := range a.Len() {
			if !equal(a.At(i), b.At(i), p.t.Elem) {
				return false
			}
		}
	case types.MapKind:
		a, b := p.a.Map(), p.b.Map()
		if a.Len() != b.Len() {
			return false
		}
		for key, elem := range a.All() {
			if other, ok := h.Get(b, key); !ok || !equal(elem, other, p.t.Elem) {
				return false
			}
		}
	default:
		if p.a.N != p.b.N {
			return false
		}
		for i, field := range p.a.Header().Type.Fields {
			if !equal(*p.a.Field(i), *p.b.Field(i), field.Type) {
				return false
			}
		}
	}
	return true
}

func equalScalars(a, b Value, t *types.Type) bool {
	switch t.Kind {
	case types.FloatKind:
		return a.Float() == b.Float()
	case types.StringKind:
		return a.Str() == b.Str()
	}
	return a.N == b.N
}

// Unordered is what Compare gives when a NaN decides.
const Unordered = 2

// Compare returns -1, 0, 1 or Unordered for two values of an ordered type.
// It recurses only as deep as the type is written.
func Compare(a, b Value, t *types.Type) int {
	switch t.Kind {
	case types.FloatKind:
		if x, y := a.Float(), b.Float(); x == x && y == y {
			return cmp.Compare(x, y)
		}
		return Unordered
	case types.StringKind:
		return strings.Compare(a.Str(), b.Str())
	case types.ListKind:
		xs, ys := a.List(), b.List()
		for i := range min(xs.Len(), ys.Len()) {
			if order := Compare(xs.At(i), ys.At(i), t.Elem); order != 0 {
				return order
			}
		}
		return cmp.Compare(xs.Len(), ys.Len())
	}
	return cmp.Compare(a.Int(), b.Int())
}
