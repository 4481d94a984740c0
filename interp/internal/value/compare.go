package value

import (
	"cmp"
	"math"
	"strings"

	"penta/interp/internal/types"
)

// compareText is strings.Compare, but polls.
func (l *Limits) compareText(a, b string) int {
	for len(a) > ChunkSize && len(b) > ChunkSize && a[:ChunkSize] == b[:ChunkSize] {
		a = a[ChunkSize:]
		b = b[ChunkSize:]
		l.PollAfterChunk()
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
		x := a.Float()
		y := b.Float()
		if !nanLast && (math.IsNaN(x) || math.IsNaN(y)) {
			return Unordered
		}
		return cmp.Compare(-y, -x) // mirrored, since cmp puts NaN first
	case types.StringKind:
		return h.compareText(a.Str(), b.Str())
	case types.ListKind:
		xs := a.List()
		ys := b.List()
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
