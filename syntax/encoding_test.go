package syntax_test

import (
	"testing"

	"penta/syntax"
)

func TestOnlyKeywordsBeyondASCIIConfirmAnEncoding(t *testing.T) {
	for text, want := range map[string]bool{
		`ułamek x to 0,5.`:           true,
		`wypisz(1 większe niż 2).`:   true,
		`ulamek żółw to 0,5.`:        false,
		`wypisz("zwróć"). PS: fałsz`: false,
		`fakt Ľle to fałsz.`:         false, // źle, in ISO 8859-2
	} {
		if got := syntax.ConfirmsEncoding(text, syntax.Polang); got != want {
			t.Errorf("%s: %v", text, got)
		}
	}
	if syntax.ConfirmsEncoding(`int ułamek = 1`, syntax.Penta) {
		t.Error("penta has no such keywords")
	}
}
