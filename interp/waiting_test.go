package interp

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// numbered returns a text for each number from 0 up to count. In the pattern, # is the number and § the next.
func numbered(count int, pattern string) (texts []string) {
	for i := range count {
		numbers := strings.NewReplacer("#", fmt.Sprint(i), "§", fmt.Sprint(i+1))
		texts = append(texts, numbers.Replace(pattern))
	}
	return texts
}

// A topDown is a program of many entries. Its use works only after the last, and prints "done".
type topDown struct {
	name    string
	entries []string
	use     string
}

func topDownPrograms(count int) []topDown {
	each := func(pattern string) []string { return numbered(count, pattern) }
	one := func(format string, arg any) []string { return []string{fmt.Sprintf(format, arg)} }
	const useStruct = `var s = S0([]); print("done")`
	return []topDown{
		{"callers-first", slices.Concat(
			each("void f#() { f§() }"),
			one(`void f%d() { print("done") }`, count),
		), "f0()"},
		{"one-caller-first", slices.Concat(
			one(`void all() { %s; print("done") }`, strings.Join(each("f#()"), "; ")),
			each("void f#() {}"),
		), "all()"},
		{"one-callee-last", slices.Concat(
			each("void f#() { g() }"),
			one(`void g() { print(%q) }`, "done"),
		), "f0()"},
		{"chain-of-structs", slices.Concat(
			each("struct S# { list<S§> next }"),
			one("struct S%d {}", count),
		), useStruct},
		{"variant-first", slices.Concat(
			one("variant V { %s }", strings.Join(each("S#"), ", ")),
			each("struct S# { list<V> parts }"),
		), useStruct},
		{"globals-last", slices.Concat(
			one(`void all() { %s; print("done") }`, strings.Join(each("g#++"), "; ")),
			each("int g# = #"),
		), "all()"},
	}
}

func TestLongProgramsCanBeEnteredFromTheTopDown(t *testing.T) {
	for _, program := range topDownPrograms(150) {
		t.Run(program.name, func(t *testing.T) {
			p := newProbe(t)
			for _, entry := range program.entries {
				if p.Eval(t.Context(), program.use).Err() == nil {
					t.Fatalf("it runs before %s", entry)
				}
				p.run(entry)
			}
			if got := p.run(program.use); got != "done\n" {
				t.Errorf("it printed %q", got)
			}
			if err := p.Finish(t.Context()).Err(); err != nil {
				t.Errorf("something still waits: %v", err)
			}
		})
	}
}

func TestWaitingForManyNames(t *testing.T) {
	p := newProbe(t)
	p.run("void all() { " + strings.Join(numbered(50, "f#()"), "; ") + " }")
	expect := func(want string) {
		t.Helper()
		err := p.Eval(t.Context(), "all()").Err()
		if err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Fatalf("got %v, want an error that ends with %q", err, want)
		}
	}
	p.run("void f1(int unexpected) {}")
	for _, entry := range numbered(49, "void f#() {}")[2:] {
		p.run(entry)
	}
	expect("waits for f0, f49")
	p.undo()
	expect("waits for f0, f48, f49")
	p.run("void f0() {} void f48() {}")
	broken := p.Eval(t.Context(), "void f49() {}").Broken
	if len(broken) != 1 || broken[0].Name != "all" {
		t.Fatalf("the wrong call of f1 broke %v", broken)
	}
	p.run("void f1() {}")
	p.run("all()")
}

func TestUnfinishedChainCallsNoDefinedTypeUnknown(t *testing.T) {
	p := newProbe(t)
	for _, entry := range numbered(100, "struct S# { list<S§> next }") {
		p.run(entry)
	}
	diagnostics := p.Finish(t.Context()).Diagnostics
	if !diagnostics.Failed() {
		t.Fatal("nothing waits")
	}
	for _, d := range diagnostics {
		if d.Message.Code == "unknown-struct" && d.Span.Text() != "S100" {
			t.Errorf("%v", d)
		}
	}
}

// BenchmarkTopDown shows that the time for an entry is the same at both sizes, and near that for a line of a file.
func BenchmarkTopDown(b *testing.B) {
	for _, count := range []int{5_000, 50_000} {
		perEntry := func(b *testing.B) {
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count), "ns/entry")
		}
		programs := append(topDownPrograms(count),
			topDown{name: "redefinitions", entries: numbered(count, "const k = #; int f() { return k }")},
			topDown{name: "globals", entries: numbered(count, "var g# = [#]")},
		)
		for _, program := range programs {
			b.Run(fmt.Sprint(program.name, "/", count), func(b *testing.B) {
				for b.Loop() {
					p := newProbe(b)
					for _, entry := range program.entries {
						p.run(entry)
					}
				}
				perEntry(b)
			})
		}
		b.Run(fmt.Sprint("callers-first-as-file/", count), func(b *testing.B) {
			file := File{Path: "big.penta", Text: new(strings.Join(programs[0].entries, "\n"))}
			for b.Loop() {
				if err := NewSession(Options{Script: true}).Run(b.Context(), file).Err(); err != nil {
					b.Fatal(err)
				}
			}
			perEntry(b)
		})
	}
}
