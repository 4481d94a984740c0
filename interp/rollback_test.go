package interp

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"penta/syntax"
)

// observe returns all that can be seen of a session, and leaves it as it was.
func (p probe) observe(printing string) string {
	var seen []string
	for _, n := range p.Names() {
		var holds []string
		for _, held := range n.Holds {
			holds = append(holds, held.Value)
		}
		line := fmt.Sprintln(n.Name, n.Type, n.Value, n.Language, n.Waits, n.Fault == nil, n.Matches, holds)
		seen = append(seen, line)
	}
	// The state of closures, aspects and the random source shows only by use, which changes it.
	printed := p.run(printing + `; print(tick(), read(), read.intab.count, read.retval, random())`)
	p.undo()
	return strings.Join(seen, "") + printed
}

// sessionPrelude defines what observe and sideEntries use.
const sessionPrelude = `
	func(): int counter() { int n = 0; return func(): int { n++; return n } }
	var tick = counter()
	int fired = 0, total = 0
	string text = "${repeated("-", 70)}"
	int read() { return total + len(text) }
	aspect count: on start like "^read$" { fired += func.callCount }
	read.intab.count`

// sideEntries change what the model does not: definitions, closures, aspects and variables of other languages.
var sideEntries = []Entry{
	{Text: "tick()"},
	{Text: "tick = counter()"},
	{Text: "count.enabled = !count.enabled"},
	{Text: `text += "x"`},
	{Text: "total = randomInt(0, 100)"},
	{Text: "int total = 5"},
	{Text: "int read() { return total }"},
	{Text: "struct S { int n }; var s = S(1)"},
	{Text: "struct S { string n }"},
	{Text: "int useS(S s) { return len([s]) }"},
	{Text: "int waiting() { return len([later()]) }"},
	{Text: "int later() { return 1 }"},
	{Text: "bool later() { return true }"},
	{Text: "var ticks = [tick, counter()]; ticks[0]()"},
	{Language: syntax.Tkom, Text: "total -> increment; () -> read => mut int got;"},
	{Language: syntax.Stud, Text: "void bump(var int n) { n = n + 2; } bump(total);"},
	{Language: syntax.Tpj, Text: `float got = "1.5"; total = total + got;`},
	{Language: syntax.Aspecto, Text: `func opt(): int { count.enabled = true; return read(); } opt();`},
	{Language: syntax.Polang, Text: "praca daj(numer n) daje praca () dająca nic robi od " +
		"praca f() daje nic robi n to n plus 1. zwróć f. do daj(total)()."},
}

// failing returns the entry with a division by zero at its end.
func failing(entry Entry) Entry {
	switch entry.Language {
	case syntax.Penta:
		entry.Text += "\n1 / 0"
	case syntax.Polang:
		entry.Text += " 1 przez 0."
	default:
		entry.Text += " 1 / 0;"
	}
	return entry
}

// A checkpoint is the model, and what was seen of the session, after a committed entry.
type checkpoint struct {
	vars []*node
	seen string
}

func TestFailedAndUndoneEntriesLeaveNoTraceAndSavedSessionsAreEqual(t *testing.T) {
	for seed := range seeds() / 2 {
		w := newWorld(seed)
		p := newProbe(t)
		p.run(prelude() + "\n" + w.declarations() + sessionPrelude)
		printing, _ := w.printing()
		past := []checkpoint{{cloneAll(w.vars), p.observe(printing)}}
		for range 40 {
			entry := Entry{Text: w.statement() + "\n" + w.statement()}
			if w.IntN(3) == 0 {
				entry = sideEntries[w.IntN(len(sideEntries))]
				w.vars = cloneAll(past[len(past)-1].vars) // the model has run the two discarded statements
			}

			switch w.IntN(4) {
			case 0: // it fails
				entry = failing(entry)
				if p.Enter(t.Context(), entry).Err() == nil {
					t.Fatalf("%s did not fail", entry.Text)
				}
				p.Scopes() // looking at the fault must leave no trace either
			case 1: // it is undone, perhaps with some before it
				p.runIn(entry.Language, entry.Text)
				p.Undo()
				for len(past) > 1 && w.IntN(2) == 0 {
					p.Undo()
					past = past[:len(past)-1]
				}
			default: // it stays
				p.runIn(entry.Language, entry.Text)
				past = append(past, checkpoint{cloneAll(w.vars), p.observe(printing)})
			}

			last := past[len(past)-1]
			w.vars = cloneAll(last.vars)
			_, modelled := w.printing()
			seen := p.observe(printing)
			if seen != last.seen || !strings.Contains(last.seen, modelled) {
				t.Fatalf("seed %d, after\n%s\nthe session is\n%s\nwant\n%s\nwith\n%s",
					seed, entry.Text, seen, last.seen, modelled)
			}
		}
		checkRestored(t, p, seed, printing)
	}
}

// checkRestored holds that a session, saved and loaded into a new one, looks the same.
func checkRestored(t *testing.T, p probe, seed uint64, printing string) {
	t.Helper()
	var saved strings.Builder
	p.Save(&saved)
	restored := newProbe(t)
	if err := restored.Load(t.Context(), File{Path: "saved", Text: new(saved.String())}).Err(); err != nil {
		t.Fatalf("seed %d: %v\n%s", seed, err, &saved)
	}
	restored.engine.Machine.World.Random = p.engine.Machine.World.Random // later draws are not part of a session
	got := restored.observe(printing)
	want := p.observe(printing)
	if got != want {
		t.Fatalf("seed %d: restored as\n%s\nwant\n%s", seed, got, want)
	}
}

func TestUndoReachesItsDocumentedDepth(t *testing.T) {
	p := newProbe(t)
	p.run("list<int> xs")
	for range UndoSteps + 5 {
		p.run("xs.push(1)")
	}
	for range UndoSteps {
		p.undo()
	}
	_, err := p.Undo()
	length := p.run("print(len(xs))")
	if err == nil || length != "5\n" {
		t.Errorf("after all undos: %v, and the list has %s", err, length)
	}
}

func TestAnInternalErrorTakesBackOnlyItsEntry(t *testing.T) {
	p := newProbe(t)
	p.Define("void crash()", func(context.Context, []Value) (Value, error) { panic("a bug") })
	p.run("var xs = [1]")
	err := p.Eval(t.Context(), "xs.push(2); crash()").Err()
	if err == nil || err.Error() != "Internal error: a bug" {
		t.Errorf("the error is %v", err)
	}
	if got := p.run("print(xs)"); got != "[1]\n" {
		t.Errorf("xs is %s", got)
	}
}

func TestCancellingStopsAnyLongWork(t *testing.T) {
	for _, work := range []string{
		"while (true) {}",
		"int f(int n) { return n < 2 ? n : f(n - 1) + f(n - 2) }; f(90)",
		"sleep(1000)",
		"for (;;) range(0, 100000).sorted()",
		`repeat (1000000000000) for (c in "żółw") {}`,
	} {
		p := newProbe(t)
		ctx, cancel := context.WithCancel(t.Context())
		p.Define("void started()", func(context.Context, []Value) (Value, error) {
			time.AfterFunc(time.Millisecond, cancel) // by then the work has begun
			return Value{}, nil
		})
		p.run("int n = 1")
		result := p.Eval(ctx, "n = 2; started(); "+work)
		n := p.run("print(n)")
		if !result.Interrupted || n != "1\n" {
			t.Errorf("%s: %v", work, result.Err())
		}
		cancel()
	}
}
