package value

import "penta/interp/internal/types"

// A pair is two values of one type that are yet to be compared.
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
	// Data may nest to any depth, so the walk keeps its own stack.
	stack := append(make([]pair, 0, 8), pair{a: a, b: b, t: t})
	visit := func(p pair) (mayBeEqual bool) {
		if p.t.IsScalar() {
			h.Poll()
			return h.equalScalars(p.a, p.b, p.t)
		}
		stack = append(stack, p)
		return true
	}
	for len(stack) > 0 {
		h.Poll()
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !h.visitParts(p, visit) {
			return false
		}
	}
	return true
}

// visitParts visits the pairs of parts of two compound values. It returns false at the first difference.
func (h *Heap) visitParts(p pair, visit func(pair) bool) bool {
	switch p.t.Kind {
	case types.ListKind:
		return visitElems(p, visit)
	case types.MapKind:
		return h.visitEntries(p, visit)
	}
	return visitFields(p, visit)
}

func visitElems(p pair, visit func(pair) bool) bool {
	a := p.a.List()
	b := p.b.List()
	if a.Len() != b.Len() {
		return false
	}
	end := min(p.from+batch, a.Len())
	if end < a.Len() {
		visit(pair{a: p.a, b: p.b, t: p.t, from: end}) // the rest, for a later round
	}
	for i := p.from; i < end; i++ {
		if !visit(pair{a: a.At(i), b: b.At(i), t: p.t.Elem}) {
			return false
		}
	}
	return true
}

// visitEntries pairs elements by their keys, since the order of a map does not count.
func (h *Heap) visitEntries(p pair, visit func(pair) bool) bool {
	a := p.a.Map()
	b := p.b.Map()
	if a.Len() != b.Len() {
		return false
	}
	end := min(p.from+batch, len(a.entries))
	if end < len(a.entries) {
		visit(pair{a: p.a, b: p.b, t: p.t, from: end}) // the rest, for a later round
	}
	for _, e := range a.entries[p.from:end] {
		if e.next == removed {
			continue
		}
		other, found := h.Get(b, e.key)
		if !found || !visit(pair{a: e.elem, b: other, t: p.t.Elem}) {
			return false
		}
	}
	return true
}

func visitFields(p pair, visit func(pair) bool) bool {
	if p.a.N != p.b.N {
		return false // variants that hold different structs
	}
	for i, field := range p.a.Header().Type.Fields {
		if !visit(pair{a: *p.a.Field(i), b: *p.b.Field(i), t: field.Type}) {
			return false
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
	if len(a) <= ChunkSize {
		return a == b
	}
	return len(a) == len(b) && l.compareText(a, b) == 0
}
