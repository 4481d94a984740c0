package interp

import (
	"slices"
	"testing"

	"penta/syntax"
)

func TestSignatureLeavesOutComments(t *testing.T) {
	p := newProbe(t)
	p.run("int area(int w, // across\n    int h) /* no checks */ { return w * h }")
	completions := p.Complete("", syntax.Penta)
	area := completions[slices.IndexFunc(completions, func(c Completion) bool { return c.Name == "area" })]
	if want := "int area(int w, int h)"; area.Signatures[0] != want {
		t.Errorf("got %q, want %q", area.Signatures[0], want)
	}
}
