package interp

import (
	"os"
	"strings"
	"testing"
)

// A file in each format that was ever released must keep opening.
func TestEachSavedFormatOpens(t *testing.T) {
	for _, format := range []struct{ name, printing, want string }{
		{"session-1.txt", "print(name, dice, tripled, poem)", "Ada 598 15 a\n#: b\n"},
		{"session-2.txt", "print(given, ended, stepped)", "[\"hello\"] false 15\n"},
	} {
		path := "../testdata/formats/" + format.name
		p := newProbe(t)
		diagnostics := p.Load(t.Context(), File{Path: path}).Diagnostics
		if len(diagnostics) > 0 {
			t.Fatal(diagnostics[0])
		}
		var again strings.Builder
		p.Save(&again) // before the printing becomes part of the session
		if got := p.run(format.printing); got != format.want {
			t.Errorf("%s: got %q, want %q", format.name, got, format.want)
		}
		original, _ := os.ReadFile(path)
		if again.String() != string(original) {
			t.Errorf("%s, saved again, is\n%s", format.name, &again)
		}
	}
}
