package value

import (
	"cmp"
	"math"
	"strings"

	"penta/interp/internal/types"
)

// Data may nest to any depth, so these walks keep their own stack.

type pair struct {
	a, b Value
	t    *types.Type
	// from is the position in a list or map at which comparing goes on.
	from int
}

// batch is how many elements of a list or map are compared in one round, which keeps the stack short.
const batch = 1024

// Equal reports whether two values of a comparable type are deeply equal.
func (h *Heap) Equal(a, b Value, t *types.Type) bool {
	if t.IsScalar() {
		return h.equalScalars(a, b, t)
	}
	todo := append(make([]pair, 0, 8), pair{a: a, b: b, t: t})
	// later compares scalars at once, and leaves the rest for a later round.
	later := func(p pair) bool {
		if p.t.IsScalar() {
			h.Poll()
			return h.equalScalars(p.a, p.b, p.t)
		}
		todo = append(todo, p)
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

func (h *Heap) equalParts(p pair, equal func(pair) bool) bool {
	switch p.t.Kind {
	case types.ListKind:
		a, b := p.a.List(), p.b.List()
		if a.Len() != b.Len() {
			return false
		}
		end := min(p.from+batch, a.Len())
		if end < a.Len() {
			equal(pair{p.a, p.b, p.t, end})
		}
		for i := p.from; i < end; i++ {
			if !equal(pair{a: a.At(i), b: b.At(i), t: p.t.Elem}) {
				return false
			}
		}
	case types.MapKind:
		a, b := p.a.Map(), p.b.Map()
		if a.Len() != b.Len() {
			return false
		}
		end := min(p.from+batch, len(a.entries))
		if end < len(a.entries) {
			equal(pair{p.a, p.b, p.t, end})
		}
		for _, e := range a.entries[p.from:end] {
			if e.next == removed {
				continue
			}
			if other, ok := h.Get(b, e.key); !ok || !equal(pair{a: e.elem, b: other, t: p.t.Elem}) {
				return false
			}
		}
	default:
		if p.a.N != p.b.N {
			return false
		}
		for i, field := range p.a.Header().Type.Fields {
			if !equal(pair{a: *p.a.Field(i), b: *p.b.Field(i), t: field.Type}) {
				return false
			}
		}
	}
	return true
}

func (h *Heap) equalScalars(a, b Value, t *types.Type) bool {
	switch t.Kind {
	case types.FloatKind:
		return a.Float() == b.Float()
	case types.StringKind:
		return h.EqualText(a.Str(), b.Str())
	}
	return a.N == b.N
}

// EqualText is == for texts of any length.
func (l *Limits) EqualText(a, b string) bool {
	if len(a) <= Stride {
		return a == b
	}
	return len(a) == len(b) && l.compareText(a, b) == 0
}

func (l *Limits) compareText(a, b string) int {
	for len(a) > Stride && len(b) > Stride && a[:Stride] == b[:Stride] {
		a, b = a[Stride:], b[Stride:]
		l.Poll()
	}
	return strings.Compare(a, b)
}

// Unordered is what Compare gives when a NaN decides.
const Unordered = 2

// Compare returns -1, 0, 1 or Unordered for two values of an ordered type, as `<` sees them.
func (h *Heap) Compare(a, b Value, t *types.Type) int { return h.compare(a, b, t, false) }

// Order is Compare for sorting, which needs every pair in order: NaN comes after all numbers.
func (h *Heap) Order(a, b Value, t *types.Type) int { return h.compare(a, b, t, true) }

// compare recurses only as deep as the type is written.
func (h *Heap) compare(a, b Value, t *types.Type, nanLast bool) int {
	switch t.Kind {
	case types.FloatKind:
		x, y := a.Float(), b.Float()
		if !nanLast && (math.IsNaN(x) || math.IsNaN(y)) {
			return Unordered
		}
		return cmp.Compare(-y, -x) // mirrored, since cmp puts NaN first
	case types.StringKind:
		return h.compareText(a.Str(), b.Str())
	case types.ListKind:
		xs, ys := a.List(), b.List()
		for i := range min(xs.Len(), ys.Len()) {
			h.Poll()
			if order := h.compare(xs.At(i), ys.At(i), t.Elem, nanLast); order != 0 {
				return order
			}
		}
		return cmp.Compare(xs.Len(), ys.Len())
	}
	return cmp.Compare(a.Int(), b.Int())
}
