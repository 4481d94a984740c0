package interp

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// mapPrelude declares an empty map, given the type of its keys and the expression for key number n.
const mapPrelude = `struct Pair { int a, string b }
%s key(int n) { return %s }
map<%[1]s, int> m`

// changeMap returns an entry that tests, adds and removes random keys, and the model as it is after that.
// The model is the keys' numbers in order. In the map, each key has its number as its value.
func changeMap(random *rand.Rand, model []int) (entry string, changed []int) {
	changed = slices.Clone(model)
	count := []int{1, 3, 400}[random.IntN(3)]
	for range count {
		n := random.IntN(1000)
		at := slices.Index(changed, n)
		entry += fmt.Sprintf("assert(m.has(key(%d)) == %v && m.get(key(%[1]d), %[1]d) == %[1]d)\n", n, at >= 0)
		if at < 0 {
			entry += fmt.Sprintf("m[key(%d)] += %[1]d\n", n)
			changed = append(changed, n)
		} else if random.IntN(2) == 0 {
			entry += fmt.Sprintf("m.remove(key(%d))\n", n)
			changed = slices.Delete(changed, at, at+1)
		}
	}
	return entry, changed
}

// The maps are large enough to be journaled change by change, and the entries long enough to go beyond that.
func TestMapsKeepTheirKeysAndOrderThroughFailuresAndUndo(t *testing.T) {
	for _, key := range []struct{ typ, expr string }{
		{"int", "n - 500"},
		{"int", "n * 4294967296"},
		{"int", "n * 1024"},
		{"string", `"key ${n}"`},
		{"Pair", `Pair(n % 7, "${n / 7}")`},
		{"list<int>", "[n / 7, n % 7]"},
	} {
		for seed := range uint64(2) {
			random := rand.New(rand.NewPCG(seed, 0))
			p := newProbe(t)
			p.run(fmt.Sprintf(mapPrelude, key.typ, key.expr))
			var model []int
			for range 40 {
				entry, changed := changeMap(random, model)
				entry += "var marker = 1\n" // so that there is something to undo, even if no key has changed
				switch random.IntN(4) {
				case 0:
					p.Eval(t.Context(), entry+"fail(\"late\")")
				case 1:
					p.run(entry)
					p.Undo()
				default:
					p.run(entry)
					model = changed
				}
				got := p.run(`for (k, n in m) assert(k == key(n) && m[k] == n); print("[${m.values().join(" ")}]")`)
				if want := fmt.Sprint(model); strings.TrimSpace(got) != want {
					t.Fatalf("%s, seed %d: the map has\n%swant\n%s", key.expr, seed, got, want)
				}
			}
		}
	}
}
