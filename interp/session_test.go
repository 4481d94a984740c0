package interp

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"penta/syntax"
)

// A probe is a session whose output a test can read.
type probe struct {
	*Session
	t   testing.TB
	out *strings.Builder
}

func newProbe(t testing.TB) probe {
	out := new(strings.Builder)
	return probe{NewSession(Options{Stdout: out}), t, out}
}

// run returns what an entry prints. It must succeed.
func (p probe) run(text string) string { return p.runIn(syntax.Penta, text) }

func (p probe) runIn(language syntax.Language, text string) string {
	p.t.Helper()
	p.out.Reset()
	if result := p.Enter(p.t.Context(), Entry{Text: text, Language: language}); result.Err() != nil {
		d := result.Diagnostics.FirstError()
		p.t.Fatalf("%s\nfailed at %v: %v", text, d.Span.Position(), d)
	}
	return p.out.String()
}

// observe returns all that can be seen of a session, and leaves it as it was.
func (p probe) observe(printing string) string {
	var seen []string
	for _, n := range p.Names() {
		var holds []string
		for _, held := range n.Holds {
			holds = append(holds, held.Value)
		}
		seen = append(seen, fmt.Sprintln(n.Name, n.Type, n.Value, n.Language, n.Waits, n.Fault == nil, n.Matches, holds))
	}
	printed := p.run(printing + `; print(tick(), read(), read.intab.count, read.retval, random())`)
	if _, err := p.Undo(); err != nil {
		p.t.Fatal(err)
	}
	return strings.Join(seen, "") + printed
}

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
	{Text: "tick()"}, {Text: "tick = counter()"}, {Text: "count.enabled = !count.enabled"}, {Text: `text += "x"`},
	{Text: "total = randomInt(0, 100)"}, {Text: "int total = 5"}, {Text: "int read() { return total }"},
	{Text: "struct S { int n }; var s = S(1)"}, {Text: "struct S { string n }"}, {Text: "int useS(S s) { return len([s]) }"},
	{Text: "int waiting() { return len([later()]) }"}, {Text: "int later() { return 1 }"}, {Text: "bool later() { return true }"},
	{Text: "var ticks = [tick, counter()]; ticks[0]()"},
	{Language: syntax.Tkom, Text: "total -> increment; () -> read => mut int got;"},
	{Language: syntax.Stud, Text: "void bump(var int n) { n = n + 2; } bump(total);"},
	{Language: syntax.Tpj, Text: `float got = "1.5"; total = total + got;`},
	{Language: syntax.Aspecto, Text: `func opt(): int { count.enabled = true; return read(); } opt();`},
	{Language: syntax.Polang, Text: "praca daj(numer n) daje praca () dająca nic robi od praca f() daje nic robi n to n plus 1. zwróć f. do daj(total)()."},
}

func TestFailedAndUndoneEntriesLeaveNoTraceAndSavedSessionsAreEqual(t *testing.T) {
	type checkpoint struct {
		vars []*node
		seen string
	}
	for seed := range seeds() / 2 {
		w, p := newWorld(seed), newProbe(t)
		p.run(prelude() + "\n" + w.declarations() + sessionPrelude)
		printing, _ := w.printing()
		past := []checkpoint{{w.snapshot(), p.observe(printing)}}
		for range 40 {
			entry := Entry{Text: w.statement() + "\n" + w.statement()}
			if w.IntN(3) == 0 {
				entry, w.vars = sideEntries[w.IntN(len(sideEntries))], (&world{vars: past[len(past)-1].vars}).snapshot()
			}
			switch w.IntN(4) {
			case 0:
				entry.Text += map[syntax.Language]string{syntax.Penta: "\n1 / 0", syntax.Polang: " 1 przez 0."}[entry.Language]
				if entry.Language != syntax.Penta && entry.Language != syntax.Polang {
					entry.Text += " 1 / 0;"
				}
				if p.Enter(t.Context(), entry).Err() == nil {
					t.Fatalf("%s did not fail", entry.Text)
				}
				p.Scopes() // looking at the fault must leave no trace either
			case 1:
				p.runIn(entry.Language, entry.Text)
				p.Undo()
				for ; len(past) > 1 && w.IntN(2) == 0; past = past[:len(past)-1] {
					p.Undo()
				}
			default:
				p.runIn(entry.Language, entry.Text)
				past = append(past, checkpoint{w.snapshot(), p.observe(printing)})
			}
			last := past[len(past)-1]
			w.vars = (&world{vars: last.vars}).snapshot()
			if _, want := w.printing(); p.observe(printing) != last.seen || !strings.Contains(last.seen, want) {
				t.Fatalf("seed %d, after\n%s\nthe session is\n%s\nwant\n%s\nwith\n%s", seed, entry.Text, p.observe(printing), last.seen, want)
			}
		}
		var saved strings.Builder
		p.Save(&saved)
		restored := newProbe(t)
		if err := restored.Load(t.Context(), File{Path: "saved", Text: new(saved.String())}).Err(); err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, &saved)
		}
		restored.engine.Machine.World.Random = p.engine.Machine.World.Random // later draws are not part of a session
		if got, want := restored.observe(printing), p.observe(printing); got != want {
			t.Fatalf("seed %d: restored as\n%s\nwant\n%s", seed, got, want)
		}
	}
}

func TestUndoReachesItsDocumentedDepth(t *testing.T) {
	p := newProbe(t)
	p.run("list<int> xs")
	for range UndoSteps + 5 {
		p.run("xs.push(1)")
	}
	for range UndoSteps {
		if _, err := p.Undo(); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := p.Undo(); err == nil || p.run("print(len(xs))") != "5\n" {
		t.Errorf("after all undos: %v, and the list has %s", err, p.run("print(len(xs))"))
	}
}

func TestAnInternalErrorTakesBackOnlyItsEntry(t *testing.T) {
	p := newProbe(t)
	p.Define("void crash()", func(context.Context, []Value) (Value, error) { panic("a bug") })
	p.run("var xs = [1]")
	if err := p.Eval(t.Context(), "xs.push(2); crash()").Err(); err == nil || err.Error() != "Internal error: a bug" {
		t.Errorf("the error is %v", err)
	}
	if got := p.run("print(xs)"); got != "[1]\n" {
		t.Errorf("xs is %s", got)
	}
}

func TestCancellingStopsAnyLongWork(t *testing.T) {
	for _, work := range []string{
		"while (true) {}", "int f(int n) { return n < 2 ? n : f(n - 1) + f(n - 2) }; f(90)", "sleep(1000)",
		"for (;;) range(0, 100000).sorted()", `repeat (1000000000000) for (c in "żółw") {}`,
	} {
		p := newProbe(t)
		ctx, cancel := context.WithCancel(t.Context())
		p.Define("void started()", func(context.Context, []Value) (Value, error) {
			time.AfterFunc(time.Millisecond, cancel)
			return Value{}, nil
		})
		p.run("int n = 1")
		if result := p.Eval(ctx, "n = 2; started(); "+work); !result.Interrupted || p.run("print(n)") != "1\n" {
			t.Errorf("%s: %v", work, result.Err())
		}
		cancel()
	}
}

func TestDefineRefusesWhatNotAllLanguagesHave(t *testing.T) {
	for _, signature := range []string{"", "int", "int f", "int f(list<int> xs)", "void f(ref int n)", "T f(T x)", "Point f()", "int f(", "{"} {
		if newProbe(t).Define(signature, nil) == nil {
			t.Errorf("%q was accepted", signature)
		}
	}
}

func TestAGoFunctionTakesAndGivesEachScalar(t *testing.T) {
	p := newProbe(t)
	for signature, function := range map[string]func(Value) Value{
		"int count(string s)":   func(v Value) Value { return Int(int64(len(v.Text()))) },
		"bool isOdd(int n)":     func(v Value) Value { return Bool(v.Int()%2 == 1) },
		"string answer(bool b)": func(v Value) Value { return Text(fmt.Sprint("it is ", v.Bool())) },
		"int wrong(int n)":      func(Value) Value { return Float(1) },
	} {
		if err := p.Define(signature, func(_ context.Context, args []Value) (Value, error) { return function(args[0]), nil }); err != nil {
			t.Fatal(err)
		}
	}
	if got := p.run(`print(answer(isOdd(count("abc"))))`); got != "it is true\n" {
		t.Errorf("printed %q", got)
	}
	if err := p.Eval(t.Context(), "wrong(1)").Err(); err == nil || !strings.Contains(err.Error(), "did not return int") {
		t.Errorf("a result of another type gave %v", err)
	}
}

func TestCompletionComesFromTheChecker(t *testing.T) {
	p := newProbe(t)
	p.run(`struct P { int x, string name }; var p = P(1, "a"); int norm(P p) { print("ran"); return p.x }`)
	for start, c := range map[string]struct{ has, lacks string }{
		"":            {"p", "x"},
		"p.":          {"name", "upper"},
		"P(1, \"\").": {"norm", "len"},
		"p.name.":     {"upper", "norm"},
		"norm(p).":    {"abs", "upper"},
		"void f(int own) { for (i in 0..3) { print(own + ": {"i", "x"},
		"[p].map(func(each) => each.":                      {"x", "each"},
		"if (true) { int gone = 1 } else { ":               {"norm", "gone"},
	} {
		var names []string
		for _, completion := range p.Complete(start, syntax.Penta) {
			names = append(names, completion.Name)
		}
		if !slices.Contains(names, c.has) || slices.Contains(names, c.lacks) {
			t.Errorf("after %q: %v", start, names)
		}
	}
	if p.out.Len() > 0 || len(p.Names()) != 3 {
		t.Errorf("completing printed %q, and left %d names", p.out, len(p.Names()))
	}
}

// A file in each format that was ever released must keep opening.
func TestEachSavedFormatOpens(t *testing.T) {
	for _, format := range []struct{ name, printing, want string }{
		{"session-1.txt", "print(name, dice, tripled, poem)", "Ada 598 15 a\n#: b\n"},
		{"session-2.txt", "print(given, ended, stepped)", "[\"hello\"] false 15\n"},
	} {
		path := "../testdata/formats/" + format.name
		p := newProbe(t)
		if diagnostics := p.Load(t.Context(), File{Path: path}).Diagnostics; len(diagnostics) > 0 {
			t.Fatal(diagnostics[0])
		}
		var again strings.Builder
		p.Save(&again)
		if got := p.run(format.printing); got != format.want {
			t.Errorf("%s: got %q, want %q", format.name, got, format.want)
		}
		if original, _ := os.ReadFile(path); again.String() != string(original) {
			t.Errorf("%s, saved again, is\n%s", format.name, &again)
		}
	}
}
