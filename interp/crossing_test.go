package interp

import (
	"strings"
	"testing"

	"penta/syntax"
)

// Polang's integers have 32 bits, but while it holds one by reference, penta can store 64 in it.
func TestWidenedReferenceOverflowsInEveryUse(t *testing.T) {
	uses := []string{
		"wypisz(n).", "wypisz(n na ułamek).", "wypisz(n na wyraz).", "numer m to n.", "n to n minus n.",
		"powtórz n krotnie wypisz(1 przez 0).", "praca g() daje numer robi zwróć n. g().",
	}
	for _, operator := range strings.Fields("plus minus razy przez równe nierówne większe_niż mniejsze_niż") {
		for _, form := range []string{"n # n", "n # 0", "n # 4", "4 # n"} {
			uses = append(uses, "wypisz("+strings.Replace(form, "#", operator, 1)+").")
		}
	}
	calls := []string{"f(x)", "var g = f; g(x)", "void via(ref int r) { f(r) }; via(x)", "bind(f)(x)"}
	for _, use := range uses {
		for _, call := range calls {
			p := newProbe(t)
			p.run("int x = 1; void widen() { x = 4294967296 }")
			p.runIn(syntax.Polang, "praca f(numer n) daje nic robi od widen(). "+use+" do")
			d := p.Eval(t.Context(), call).Diagnostics.FirstError()
			if d == nil || d.Label.Error() != "4294967296 does not fit in 32 bits" {
				t.Errorf("%s, called by %s: got %v and printed %q", use, call, d, p.out)
			}
		}
	}
}
