package interp

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"penta/syntax"
)

// A wanderer does at random what users do in a session. Any of it may fail, but only with an ordinary error.
type wanderer struct {
	probe
	*rand.Rand
	// log lists what was done, for the report of a failure.
	log []string
}

const wanderPrelude = `
	int n = 1
	var xs = [1, 2]
	struct P { int x }
	var ps = [P(1)]
	void work(ref int r, list<int> seen) {
		int local = r
		for (i in 0..3) {
			local += i + len(seen)
			r = local % 1000
		}
		xs.push(local)
	}
	int twice(int k) { return 2 * k }`

// In these texts, # stands for a random digit.
var (
	wanderEntries = []Entry{
		// Redefinitions that keep the type, and ones that change it.
		{Text: "int n = #"}, {Text: "var xs = [#, #]"}, {Text: "int twice(int k) { return # * k }"},
		{Text: `string n = "#"`}, {Text: "var xs = [[#]]"}, {Text: "float twice(float k) { return k }"},
		{Text: "struct P { int x }; var ps = [P(#)]"}, {Text: "struct P { int x, string s }"},
		{Text: "const k = #; var getK = func() => k"}, {Text: "const k = #"}, {Text: "var gotK = getK()"},
		// Changes.
		{Text: "n += twice(#)"}, {Text: "xs.push(n)"}, {Text: "var copy = xs; copy[0] = #"}, {Text: "ps[0].x += #"},
		{Text: "n = randomInt(0, 1000)"}, {Text: "xs[0] + #"}, {Text: "var last = it"},
		{Text: "var line = input()"}, {Text: "var ended = eof()"}, {Text: "var given = args()"},
		{Text: `var data = readFile("lib.penta")`}, {Text: `import "lib.penta"`}, {Text: "fromLib.push(#)"},
		// Failures after a change.
		{Text: "xs.push(#); n = 1 / (n - n)"}, {Text: "var made = [#]; made[5]"},
		// Calls that can pause.
		{Text: "work(n, xs)"}, {Text: "work(xs[0], xs)"}, {Text: "work(ps[0].x, [#])"},
		{Text: "{ int own = #; work(own, []); n = own }"}, {Text: "work(n, xs); xs[99]"},
		// References across languages.
		{Language: syntax.Stud, Text: "void bump(var int m) { m = m + #; } bump(n);"},
		{Language: syntax.Polang, Text: "praca dodaj(numer m) daje nic robi m to m plus #. dodaj(n)."},
		{Language: syntax.Polang, Text: "praca trzymaj(numer m) daje praca () dająca nic robi od " +
			"praca f() daje nic robi m to m plus 1. zwróć f. do"},
		{Text: "func() lend(ref int r) { return trzymaj(r) }; var kept = lend(xs[0])"}, {Text: "kept()"},
		{Text: "void via(ref int r) { bump(r) }; via(xs[0])"},
		{Language: syntax.Tkom, Text: "n -> twice => mut int got;"},
	}
	framedEntries = []string{
		"r = #", "local += #", "n = #", "xs.push(#)", "xs[0] = #", "seen.push(#)", "ps[0].x = #", "local",
		"var mine = [#, local]", "mine.push(#); r = len(mine)", "r = randomInt(0, 9)", "r = len(input())",
		"r = #; 1 / 0", "xs.push(#); seen.push(#); xs[99]", "xs = []; r = #", "xs = []", "work(n, xs)",
		"var peek = func() => local + r", "r = peek()",
	}
	wanderNames = []string{"n", "xs", "ps", "P", "twice", "k", "fromLib", "fromMain", "kept", "it"}
)

func newWanderer(t *testing.T, seed uint64) *wanderer {
	out := new(strings.Builder)
	input := strings.NewReader(strings.Repeat("a line\n", 3))
	session := NewSession(Options{Stdout: out, Stdin: input, Args: []string{"hello"}, Seed: &seed})
	return &wanderer{probe: probe{session, t, out}, Rand: rand.New(rand.NewPCG(seed, 1))}
}

func (w *wanderer) note(format string, args ...any) {
	w.log = append(w.log, fmt.Sprintf(format, args...))
}

func (w *wanderer) fail(problem string) {
	w.t.Helper()
	w.t.Fatalf("%s\nafter:\n%s", problem, strings.Join(w.log, "\n"))
}

func (w *wanderer) withDigits(text string) string {
	for strings.Contains(text, "#") {
		text = strings.Replace(text, "#", fmt.Sprint(w.IntN(10)), 1)
	}
	return text
}

func (w *wanderer) pick(texts []string) string { return w.withDigits(texts[w.IntN(len(texts))]) }

// noInternalError checks a result, and passes it on.
func (w *wanderer) noInternalError(result *Result) *Result {
	for _, d := range result.Diagnostics {
		if d.Message.Code == "internal-error" {
			w.fail(d.Error())
		}
	}
	return result
}

// writeFiles gives new contents to the files that the session loads and imports.
func (w *wanderer) writeFiles() {
	main := w.pick([]string{"import \"lib.penta\"\nint fromMain = fromLib[0]", "int other = #", "[#][1]"})
	lib := w.withDigits("var fromLib = [#]")
	for name, text := range map[string]string{"main.penta": main, "lib.penta": lib} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			w.t.Fatal(err)
		}
	}
}

// begin starts one transaction.
func (w *wanderer) begin() *Result {
	ctx := w.t.Context()
	switch w.IntN(16) {
	case 0:
		name := w.pick(wanderNames)
		w.note(":drop %s", name)
		return w.Drop(ctx, name)
	case 1:
		w.note(":enter")
		return w.OpenScope(ctx)
	case 2:
		w.note(":leave")
		return w.CloseScope(ctx)
	case 3:
		w.writeFiles()
		w.note(":load main.penta")
		return w.Load(ctx, File{Path: "main.penta"})
	case 4:
		w.writeFiles()
		w.note(":reload")
		return w.Reload(ctx)
	case 5, 6:
		w.note("work(xs[0], xs)")
		return w.Eval(ctx, "work(xs[0], xs)")
	}
	entry := wanderEntries[w.IntN(len(wanderEntries))]
	entry.Text = w.withDigits(entry.Text)
	w.note("%s", entry.Text)
	return w.Enter(ctx, entry)
}

// enterInFrames makes entries in the frames of a paused or failed run.
func (w *wanderer) enterInFrames() {
	for range w.IntN(4) {
		if w.IntN(5) == 0 {
			if err := w.Choose(1); err == nil {
				w.note(":up")
			}
		}
		text := w.pick(framedEntries)
		w.note("  %s", text)
		before := fmt.Sprint(describe(w.Variables()))
		failed := w.noInternalError(w.Eval(w.t.Context(), text)).Err() != nil
		after := fmt.Sprint(describe(w.Variables()))
		if failed && after != before {
			w.fail("a failed entry in a frame changed\n" + before + "\nto\n" + after)
		}
	}
}

// step takes one transaction to its end, and reports whether it was committed.
func (w *wanderer) step() (committed bool) {
	result := w.noInternalError(w.begin())
	for result.Pause != nil {
		w.enterInFrames()
		if w.IntN(8) == 0 {
			w.note(":abort")
			w.Abort()
			return false
		}
		motion := Motion(w.IntN(4))
		w.note(":%s", []string{"continue", "step", "next", "finish"}[motion])
		result = w.noInternalError(w.Resume(w.t.Context(), motion))
	}
	if _, err := w.Examine(); err == nil { // a run has failed, and its frames can be entered
		w.note(":debug")
		w.enterInFrames()
		w.Abort()
	}
	return result.Err() == nil
}

func (w *wanderer) changeBreakpoints() {
	if set := w.Breakpoints(); len(set) > 1 {
		w.note(":delete %d", set[0].ID)
		w.Delete(set[0].ID)
	}
	place := w.pick([]string{"work", "<1>:9", "<1>:8", "twice", "lib.penta:1"})
	condition := w.pick([]string{"", "", "n > #", "i == 1", "random() < 0.5"})
	w.note(":break %s if %s", place, condition)
	w.Break(place, condition)
}

func describe(names []Name) (lines []string) {
	for _, n := range names {
		line := fmt.Sprintln(n.Name, n.Type, n.Value, n.Hidden, n.Waits, n.Fault == nil, describe(n.Holds))
		lines = append(lines, line)
	}
	return lines
}

// state returns all that can be seen of a session which is not in a frame.
func state(s *Session) string {
	lines := describe(s.Names())
	for _, scope := range s.topScopes(map[string]bool{}) {
		lines = append(lines, "scope\n")
		lines = append(lines, describe(scope.Variables)...)
	}
	return strings.Join(lines, "")
}

// checkSaving holds that the session loads as it is without its files and input, and that what was loaded does too.
func (w *wanderer) checkSaving() {
	home, _ := os.Getwd()
	os.Chdir("elsewhere")
	defer os.Chdir(home)

	session := w.Session
	for range 2 {
		var saved strings.Builder
		exact, err := session.Save(&saved)
		if !exact || err != nil {
			w.fail(fmt.Sprint("saving was not exact: ", err))
		}
		session = NewSession(Options{})
		result := session.Load(w.t.Context(), File{Path: "saved", Text: new(saved.String())})
		if len(result.Diagnostics) > 0 {
			w.fail(fmt.Sprint("loading gave: ", result.Diagnostics[0], "\n", &saved))
		}
		got := state(session)
		want := state(w.Session)
		if got != want {
			w.fail("it loads as\n" + got + "want\n" + want + saved.String())
		}
	}
}

func TestRandomSessionsRollBackUndoAndSaveExactly(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("elsewhere", 0o700); err != nil {
		t.Fatal(err)
	}
	for seed := range seeds() / 4 {
		w := newWanderer(t, seed)
		w.note("seed %d", seed)
		w.writeFiles()
		past := []string{state(w.Session)}
		w.run(wanderPrelude)
		past = append(past, state(w.Session))

		undo := func() {
			w.note(":undo")
			if _, err := w.Undo(); err != nil {
				w.fail(err.Error())
			}
			past = past[:len(past)-1]
		}
		checkState := func() {
			got := state(w.Session)
			want := past[len(past)-1]
			if got != want {
				w.fail("the session is\n" + got + "want\n" + want)
			}
		}
		for range 30 {
			choice := w.IntN(8)
			switch {
			case choice == 0:
				w.changeBreakpoints()
			case choice == 1 && len(past) > 2: // the prelude stays until the end
				undo()
			default:
				committed := w.step()
				if committed {
					past = append(past, state(w.Session))
				}
			}
			checkState()
			w.checkSaving()
		}
		for len(past) > 1 {
			undo()
			checkState()
		}
	}
}
