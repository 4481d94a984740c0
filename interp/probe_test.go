package interp

import (
	"strings"
	"testing"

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
	result := p.Enter(p.t.Context(), Entry{Text: text, Language: language})
	if result.Err() != nil {
		d := result.Diagnostics.FirstError()
		p.t.Fatalf("%s\nfailed at %v: %v", text, d.Span.Position(), d)
	}
	return p.out.String()
}

// undo takes back the last entry. There must be one.
func (p probe) undo() {
	p.t.Helper()
	if _, err := p.Undo(); err != nil {
		p.t.Fatal(err)
	}
}

// seeds is how many seeds a randomised test tries, before it scales that to its own cost.
func seeds() uint64 {
	if testing.Short() {
		return 20
	}
	return 200
}
