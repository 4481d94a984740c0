package interp

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// The maps are large enough to be journaled change by change, and the entries long enough to go beyond that.
func TestMapsKeepTheirKeysAndOrderThroughFailuresAndUndo(t *testing.T) {
	for _, kind := range []struct{ name, key string }{
		{"int", "n - 500"}, {"int", "n * 4294967296"}, {"int", "n * 1024"}, {"string", `"key ${n}"`},
		{"Pair", `Pair(n % 7, "${n / 7}")`}, {"list<int>", "[n / 7, n % 7]"},
	} {
		for seed := range uint64(2) {
			random, p := rand.New(rand.NewPCG(seed, 0)), newProbe(t)
			p.run(fmt.Sprintf("struct Pair { int a, string b }\n%s key(int n) { return %s }\nmap<%[1]s, int> m", kind.name, kind.key))
			var model []int // each element is its key's number
			for range 40 {
				changed, entry := slices.Clone(model), ""
				for range []int{1, 3, 400}[random.IntN(3)] {
					n := random.IntN(1000)
					at := slices.Index(changed, n)
					entry += fmt.Sprintf("assert(m.has(key(%d)) == %v && m.get(key(%[1]d), %[1]d) == %[1]d)\n", n, at >= 0)
					if at < 0 {
						changed, entry = append(changed, n), entry+fmt.Sprintf("m[key(%d)] += %[1]d\n", n)
					} else if random.IntN(2) == 0 {
						changed, entry = slices.Delete(changed, at, at+1), entry+fmt.Sprintf("m.remove(key(%d))\n", n)
					}
				}
				switch entry += "var marker = 1\n"; random.IntN(4) {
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
					t.Fatalf("%s, seed %d: the map has\n%swant\n%s", kind.key, seed, got, want)
				}
			}
		}
	}
}
