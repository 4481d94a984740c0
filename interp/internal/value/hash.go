package value

import (
	"hash/maphash"
	"math/bits"

	"penta/interp/internal/types"
)

// golden is 2^32 over the golden ratio: multiplying by it spreads neighbouring numbers evenly.
const golden = 0x9e3779b9

var seed = maphash.MakeSeed()

// hashWord leaves small numbers as they are, so that neighbouring keys get neighbouring buckets.
func hashWord(n uint64) uint32 { return uint32(n) + uint32(n>>32)*golden }

func (h *Heap) hashString(s string) uint32 {
	if len(s) <= ChunkSize {
		return uint32(maphash.String(seed, s))
	}
	var hash uint64
	for chunk := range h.Chunks(s) {
		hash = mix(hash + maphash.String(seed, chunk))
	}
	return uint32(hash)
}

// hashDepth is how deep the parts of a key count, which bounds the recursion.
const hashDepth = 8

// hashValue hashes a key of any type, down to the given depth.
func (h *Heap) hashValue(v Value, t *types.Type, depth int) (hash uint64) {
	switch {
	case t.IsWord():
		return v.N
	case t.Kind == types.StringKind:
		return uint64(h.hashString(v.Str()))
	case depth == 0:
		return 0
	case t.Kind == types.ListKind:
		for i := range v.List().Len() {
			h.Poll()
			hash = mix(mix(hash) + h.hashValue(v.List().At(i), t.Elem, depth-1))
		}
	default:
		for i, field := range t.Fields {
			hash = mix(mix(hash) + h.hashValue(*v.Field(i), field.Type, depth-1))
		}
	}
	return hash
}

// mix scrambles a word by folding a 128-bit product, as wyhash does.
func mix(n uint64) uint64 {
	high, low := bits.Mul64(n^0xa0761d6478bd642f, 0x9e3779b97f4a7c15)
	return high ^ low
}

// sameKey is Equal, without its stack for a key whose depth its type bounds.
func (h *Heap) sameKey(a, b Value, t *types.Type) bool {
	if t.Kind != types.StructKind || t.Deep {
		return h.Equal(a, b, t)
	}
	for i, field := range t.Fields {
		x := *a.Field(i)
		y := *b.Field(i)
		if x != y && !h.sameKey(x, y, field.Type) {
			return false
		}
	}
	return true
}
