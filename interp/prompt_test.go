package interp

import (
	"slices"
	"testing"

	"penta/syntax"
)

// completionNames returns the names that are offered after the start of an entry.
func (p probe) completionNames(start string) []string {
	var names []string
	for _, completion := range p.Complete(start, syntax.Penta) {
		names = append(names, completion.Name)
	}
	return names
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
		names := p.completionNames(start)
		if !slices.Contains(names, c.has) || slices.Contains(names, c.lacks) {
			t.Errorf("after %q: %v", start, names)
		}
	}
	if p.out.Len() > 0 || len(p.Names()) != 3 {
		t.Errorf("completing printed %q, and left %d names", p.out, len(p.Names()))
	}
}

func TestSignatureLeavesOutComments(t *testing.T) {
	p := newProbe(t)
	p.run("int area(int w, // across\n    int h) /* no checks */ { return w * h }")
	completions := p.Complete("", syntax.Penta)
	i := slices.IndexFunc(completions, func(c Completion) bool { return c.Name == "area" })
	area := completions[i]
	if want := "int area(int w, int h)"; area.Signatures[0] != want {
		t.Errorf("got %q, want %q", area.Signatures[0], want)
	}
}

func TestPromptSeesThePausedFrame(t *testing.T) {
	p := newProbe(t)
	p.run(`struct P { int x }; void f(P own) { print(own) }`)
	if _, err := p.Break("f", ""); err != nil {
		t.Fatal(err)
	}
	p.Eval(t.Context(), "f(P(1))")
	defer p.Abort()
	for start, want := range map[string]string{"1 + ": "own", "own.": "x", "var n = own.x; 1 + ": "n"} {
		if !slices.Contains(p.completionNames(start), want) {
			t.Errorf("%s is not offered after %q", want, start)
		}
	}
	if typ, diagnostics := p.TypeOf("[own]"); typ != "list<P>" {
		t.Errorf("got %q, with %v", typ, diagnostics)
	}
}
