package check

import (
	"fmt"
	"strings"
	"testing"

	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/syntax"
	"penta/syntax/source"
)

func entry(t *testing.T, c *Checker, text string) Unit {
	t.Helper()
	parsed := syntax.Parse(&source.File{Text: text}, syntax.Penta, syntax.Entry)
	if parsed.Program == nil {
		t.Fatal(parsed.Diagnostics)
	}
	return Unit{Program: parsed.Program, Language: syntax.Penta, AtPrompt: true, Since: c.Clock()}
}

func TestEveryPartOfLongInputIsPolled(t *testing.T) {
	const count = 1000
	for _, text := range []string{
		strings.Repeat("1 + ", count) + "1",
		"[" + strings.Repeat("1, ", count) + "]",
		strings.Repeat("if (true) {} else ", count) + "{}",
		strings.Repeat("{}", count),
		"struct S {" + strings.Repeat("int x, ", count) + "}",
	} {
		c := New(new(journal.Journal))
		polls := 0
		unit := entry(t, c, text)
		unit.Poll = func() { polls++ }
		c.Check(unit)
		if polls < count {
			t.Errorf("%.20s… was polled %d times", text, polls)
		}
	}
}

// Wherever a check is stopped, the journal has all that it changed.
func TestStoppedCheckLeavesNoTrace(t *testing.T) {
	j := new(journal.Journal)
	c := New(j)
	c.Live = true
	c.Check(entry(t, c, "var xs = [1]; int f() { return g() }"))
	type flags struct{ assigned, referenced, captured, changedByFunc, constant bool }
	flagsOf := func(v *ir.Var) flags { return flags{v.Assigned, v.Referenced, v.Captured, v.ChangedByFunc, v.Constant} }
	f := c.Lookup("f")[0]
	xs := c.Lookup("xs")[0].Var
	stopped := true
	for stopAt := 0; stopped; stopAt++ {
		unit := entry(t, c, `int g() { xs.push(f()); return h() } aspect a: on start like g {} const xs = [2]`)
		polls := 0
		unit.Poll = func() {
			polls++
			if polls > stopAt {
				panic("stop")
			}
		}
		mark := j.Begin()
		func() {
			defer func() { stopped = recover() != nil }()
			c.Check(unit)
		}()
		j.Rollback(mark)
		users := c.dependents.byName
		if len(users) != 1 || len(users["g"]) != 1 || !users["g"][f] || len(f.Waits) != 1 {
			t.Fatalf("at poll %d: the users are %v, and f waits for %v", stopAt, users, f.Waits)
		}
		if flagsOf(xs) != (flags{}) || len(c.Session.Aspects) != 0 || len(c.Symbols(0)) != 2 {
			t.Fatalf("at poll %d: xs is %+v, beside %d aspects", stopAt, flagsOf(xs), len(c.Session.Aspects))
		}
	}
}

// BenchmarkWarnings shows what looking for warnings adds to the check of a correct file.
func BenchmarkWarnings(b *testing.B) {
	const function = `float mean%d(list<int> xs, int least) {
    float total = 0
    int count = 0
    for (int i = 0; i < len(xs); i++) {
        if (xs[i] < least || xs[i] %% 2 == 0) continue
        else if (xs[i] > least / 2) print("large: ${xs[i]}")
        total += xs[i]
        count++
    }
    return total / count
}
`
	var text strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&text, function, i)
	}
	parsed := syntax.Parse(&source.File{Text: text.String()}, syntax.Penta, syntax.Inline)
	for _, warns := range []bool{false, true} {
		b.Run(fmt.Sprint("warns=", warns), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				checked := New(new(journal.Journal)).Check(Unit{Program: parsed.Program, Warns: warns})
				if checked.Diagnostics != nil {
					b.Fatal(checked.Diagnostics)
				}
			}
		})
	}
}
