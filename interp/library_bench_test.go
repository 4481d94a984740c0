package interp

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"
)

// BenchmarkIndexing shows that finding a character takes the same time at both sizes, and compares it with ASCII.
func BenchmarkIndexing(b *testing.B) {
	for _, loop := range []struct{ name, code string }{
		{"both-ends", `for (i in 0..N) if (s[i] == s[len(s) - 1 - i]) n++`},
		{"random", `for (i in 0..N) if (s[i * 7919 % N] == "a") n++`},
		{"slices", `for (i in 0..N / 2) n += len(s[i..N - i]) + len(s[i..][N / 4])`},
		{"many-strings", `var all = range(0, 10).map(func(k) => s + k); for (i in 0..N) n += len(all[i % 10][i])`},
		{"growing", `string t; for (i in 0..N) { t += s[i]; if (t[i / 2] == t[i]) n++ }`},
	} {
		for _, word := range []string{"word", "żółw"} {
			for _, length := range []int{40_000, 400_000} {
				code := fmt.Sprintf("int n; string s = repeated(%q, N / 4); %s", word, loop.code)
				code = strings.ReplaceAll(code, "N", fmt.Sprint(length))
				b.Run(fmt.Sprint(loop.name, "/", word, "/", length), func(b *testing.B) {
					for b.Loop() {
						if err := NewSession(Options{}).Enter(b.Context(), Entry{Text: code}).Err(); err != nil {
							b.Fatal(err)
						}
					}
					b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*length), "ns/step")
				})
			}
		}
	}
}

// BenchmarkStopping interrupts the library at work on huge values, and reports the longest wait for it to stop.
// Run it with -cpu=1,2: on one processor, the interrupt arrives only if the work lets Go's scheduler in.
func BenchmarkStopping(b *testing.B) {
	const text = `var s = "żó w".repeated(50000000), t = "ż" + s[1..]`
	const numbers = `var xs = range(0, 40000000), ys = xs.reversed()`
	const table = `map<int, int> m; for (i in 0..5000000) m[i * 7919] = i`
	for _, group := range []struct {
		setup string
		calls []string
	}{
		{`var s = "a".repeated(1000000)`, []string{
			`s.matches("(a|b){1000}c")`, `s.matches("(a|b){1000}".repeated(300) + randomInt(0, 1000000))`,
			`s.repeated(1000)`, `s.padLeft(1000000000)`, `fixed(1.5, 1000000000)`, `filled(1000, s).join("")`,
			`filled(1000, s) as string`, `filled(100000, s).sorted()`, `filled(100000000, 1)`,
			`s.replace("a", s[..1000])`, `s.contains(s[..500000] + "b")`,
		}},
		{`var s = "a".repeated(200000), t = "a".repeated(200000), all = filled(100000, s), u = s[1..] + "b"`, []string{
			`s == t`, `s < t`, `s + t`, `s.contains("b")`, `all.contains(u)`, `all == filled(100000, t)`, `len({s: 1})`,
		}},
		{text, []string{
			`s.upper()`, `s.lower()`, `s.split("w")`, `s.split("x")`, `s.words()`, `s.lines()`, `s.indexOf("w x")`,
			`s.replace("ó", "o")`, `s + s`, `s == t`, `s < t`, `s.startsWith(t)`, `len({s: 1})`, `[s] as string`,
			`s[1..][len(s) / 2]`, `s.isInt()`, `s.matches("w x+")`,
		}},
		{`var s = " ".repeated(300000000), t = "1".repeated(20000000) + "."`, []string{`s.trim()`, `t.isFloat()`}},
		{numbers, []string{
			`ys.sorted()`, `xs.sortedBy(func(x) => -x)`, `xs.reversed()`, `xs.sum()`, `xs.contains(-1)`, `xs + ys`,
			`xs[1..]`, `xs.insert(1, 0)`, `xs.remove(1)`, `xs == xs`, `xs < xs`, `len({xs: 1})`, `xs.join(",")`,
		}},
		{table, []string{`m.keys()`, `m == m`, `m as string`, `var copy = m; copy[-1] = 0`}},
	} {
		s := NewSession(Options{})
		for _, call := range group.calls {
			b.Run(call, func(b *testing.B) {
				if len(s.Names()) == 0 {
					if err := s.Enter(b.Context(), Entry{Text: group.setup}).Err(); err != nil {
						b.Fatal(err)
					}
				}
				var longest time.Duration
				for b.Loop() {
					for _, delay := range []time.Duration{20 * time.Millisecond, 150 * time.Millisecond} {
						longest = max(longest, waitToStop(b, s, call, delay))
					}
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(longest.Seconds()*1000, "ms-to-stop")
			})
		}
	}
}

func waitToStop(b *testing.B, s *Session, call string, delay time.Duration) time.Duration {
	ctx, cancel := context.WithCancel(b.Context())
	due := time.Now().Add(delay)
	defer time.AfterFunc(delay, cancel).Stop()
	result := s.Enter(ctx, Entry{Text: "while (true) { " + call + " }"})
	if !result.Interrupted {
		b.Fatal(result.Err())
	}
	return time.Since(due)
}
