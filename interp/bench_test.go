package interp

import (
	"fmt"
	"strings"
	"testing"
)

// BenchmarkLinear shows that ordinary loops are linear: the time for a step is the same at both sizes.
func BenchmarkLinear(b *testing.B) {
	for _, loop := range []struct{ name, code string }{
		{"push-and-read", `int peek(list<int> xs) { return xs[len(xs) - 1] }
			list<int> xs; for (i in 0..N) { xs.push(i); peek(xs) }`},
		{"push-and-capture", `bool has(list<int> xs, int n) { return [0].any(func(i) => xs[i] == n) }
			list<int> xs; for (i in 0..N) { xs.push(i); has(xs, i) }`},
		{"append-text", `string s; repeat (N) s += "piece"`},
		{"index-text", `string s = repeated("żółw", N / 4); int n; for (i in 0..len(s)) if (s[i] == "ó") n++`},
		{"map-churn", `map<int, int> m; for (i in 0..N) { m[i] = i; m.remove(i / 2) }`},
		{"grid", `var grid = filled(N / 1000, filled(1000, 0))
			for (i in 0..N / 1000) for (j in 0..1000) grid[i][j] = i + j`},
		{"queue", `var xs = range(0, N); while (len(xs) > 0) xs.remove(0)`},
	} {
		for _, steps := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprint(loop.name, "/", steps), func(b *testing.B) {
				for b.Loop() {
					newProbe(b).run(strings.ReplaceAll(loop.code, "N", fmt.Sprint(steps)))
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*steps), "ns/step")
			})
		}
	}
}

// definition returns function number i, which has five lines and calls the one before it.
func definition(i int) string {
	const format = `int f%d(int n) {
    int m = n + %[1]d
    if (m > 5) return f%d(m - 7)
    return m
}
`
	return fmt.Sprintf(format, i, max(i-1, 0))
}

// definitions returns the first count functions as one text.
func definitions(count int) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(definition(i))
	}
	return text.String()
}

// BenchmarkScale shows how time and memory grow with the lines of a file and with the entries of a session.
func BenchmarkScale(b *testing.B) {
	for _, count := range []int{2_000, 20_000} {
		b.Run(fmt.Sprint("lines/", 5*count), func(b *testing.B) {
			text := definitions(count)
			b.ReportAllocs()
			for b.Loop() {
				s := NewSession(Options{Script: true})
				if err := s.Run(b.Context(), File{Path: "big.penta", Text: &text}).Err(); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(fmt.Sprint("entries/", count), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				p := newProbe(b)
				for i := range count {
					p.run(definition(i))
				}
			}
		})
	}
}

// BenchmarkTrivialEntry shows that an entry costs what it touches.
func BenchmarkTrivialEntry(b *testing.B) {
	for _, length := range []int{10, 10_000_000} {
		b.Run(fmt.Sprint("beside-", length), func(b *testing.B) {
			p := newProbe(b)
			p.run(fmt.Sprintf("var xs = range(0, %d)", length))
			for b.Loop() {
				p.run("xs[5] += 1")
			}
		})
	}
}
