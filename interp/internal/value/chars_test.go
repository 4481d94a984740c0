package value

import (
	"math/rand/v2"
	"testing"
)

// TestSubstrings cuts and grows many strings at once, which share bytes and indexes, beside a model of runes.
func TestSubstrings(t *testing.T) {
	type modelled struct {
		Value
		runes []rune
	}
	random := rand.New(rand.NewPCG(1, 2))
	alphabet := []rune("aż語😀\uFFFD")
	fresh := func(length int) modelled {
		runes := make([]rune, length)
		for i := range runes {
			runes[i] = alphabet[random.IntN(len(alphabet))]
		}
		return modelled{Str(string(runes)), runes}
	}
	h := new(Heap)
	var all [10]modelled
	for step := range 30_000 {
		s := &all[random.IntN(len(all))]
		if len(s.runes) < 50 {
			*s = fresh(random.IntN(3000))
		}
		from := random.IntN(len(s.runes) + 1)
		to := min(from+random.IntN(1<<random.IntN(13)+1), len(s.runes))
		part := modelled{h.Substring(s.Value, from, to), s.runes[from:to:to]}
		if part.Str() != string(part.runes) || int(part.Chars()) != len(part.runes) {
			t.Fatalf("step %d: %d..%d is %q, want %q", step, from, to, part.Str(), string(part.runes))
		}
		switch random.IntN(10) {
		case 0:
			all[random.IntN(len(all))] = part
		case 1:
			more := fresh(random.IntN(40))
			*s = modelled{h.Concat([]Value{s.Value, more.Value}), append(s.runes, more.runes...)}
		}
	}
}
