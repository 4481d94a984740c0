package interp

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"penta/syntax"
)

// A generator expands a grammar at random. In a rule, ‹name› is another rule; the first choice of each ends soonest.
// § is a name that no other expansion has, for the variable of a loop.
type generator struct {
	*rand.Rand
	rules      map[string][]string
	expansions int // so far
}

// expand replaces each rule in a text. Past the depth it takes first choices, unless no choice can go deeper.
func (g *generator) expand(text string, depth int) string {
	before, rest, found := strings.Cut(text, "‹")
	if !found {
		return text
	}
	name, after, _ := strings.Cut(rest, "›")
	choices := g.rules[name]
	choice := choices[0]
	isTerminal := !strings.Contains(strings.Join(choices, ""), "‹")
	if depth > 0 || isTerminal {
		choice = choices[g.IntN(len(choices))]
	}
	g.expansions++
	choice = strings.ReplaceAll(choice, "§", fmt.Sprint("i", g.expansions))
	return before + g.expand(choice, depth-1) + g.expand(after, depth)
}

var pentaGrammar = map[string][]string{
	"program": {`const K = 3
		int a = ‹n›, b = ‹n›; float x = 1.5, y = -0.25; string s = "ab"; var xs = [1, 2, 3, 4], bs = [true, false]
		struct P { int n, float f }; var ps = [P(1, 2), P(3, 4)], m = {1: 1}
		int bump() { a += 1; return a }
		void f(int a, ref int b) { ‹block› }
		‹block›; f(‹int›, b); print(a, b, x, y, s, xs, bs, ps, m)`},
	"block": {"‹stmt›; ‹stmt›; ‹stmt›; ‹stmt›"},
	"stmt": {
		"a = ‹int›",
		"b += ‹int›",
		"x = ‹float›",
		"y -= ‹float›",
		"xs[‹index›] += ‹int›",
		"ps[‹index› % 2].f *= ‹float›",
		"bs[‹index› % 2] = ‹bool›",
		"m[‹int› % 3] += ‹int›",
		"s += ‹int›",
		"print(‹int›, ‹float›, ‹bool›)",
		"bs.push(‹bool›)",
		"if (‹bool›) { ‹stmt› } else { ‹stmt› }",
		"for (int § = 0; § < K; §++) { if (‹bool›) continue; ‹stmt›; a += § }",
		"{ int § = 0; while (§ <= 4) { ‹stmt›; if (‹bool›) break; § += 2 } }",
		"for (§ in 1..3) print(xs[§ - 1], xs[§ + 1])",
		"{ int by§ = 2; for (int § = 0; § < len(xs); § += by§) { ‹stmt› } }",
	},
	"index": {"0", "1", "abs(‹int› % 4)"},
	"n":     {"1", "0", "2", "4", "7", "-3", "8", "K", "1", "2", "5", "9000", "-1", "3", "6", "4611686018427387904"},
	"int": {
		"‹n›", "a", "b", "‹n›", "bump()", "xs[‹index›]", "ps[1].n", "(‹int› + ‹int›)", "(‹int› - ‹int›)",
		"(‹int› * ‹n› + ‹n›)", "(‹int› * ‹int› + b)", "(‹int› / ‹n›)", "(‹int› % 8)", "(‹int› % 7)", "-(‹int›)",
		"min(‹int›, ‹int›)", "(‹bool› ? ‹int› : ‹int›)",
	},
	"k": {"0.5", "2.0", "-0.0", "1e308", "3.0", "sqrt(-1)"},
	"float": {
		"‹k›", "x", "y", "ps[0].f", "(‹float› + ‹float›)", "(‹float› - ‹float› * ‹float›)",
		"(‹float› * ‹float› + ‹float›)", "(‹float› / 4)", "(‹int› * ‹k›)", "(‹k› - ‹float›)", "(‹float› - 0.0)",
	},
	"order": {"<", "<=", ">", ">=", "==", "!="},
	"bool": {
		"true", "bs[0]", "(‹int› ‹order› ‹int›)", "(‹n› ‹order› ‹int›)", "(‹float› ‹order› ‹float›)",
		"(‹float› ‹order› ‹k›)", "(‹int› % 4 == 0)", "!‹bool›", "(‹bool› && ‹bool›)", "(‹bool› || ‹bool›)",
		`(s[0] ‹order› "a")`,
	},
}

var polangGrammar = map[string][]string{
	"program": {`numer a to ‹n›. numer b to ‹n›.
		praca zmien(numer c) daje numer robi od c to c plus 1. zwróć a. do
		praca f(numer a i numer b) daje nic robi od ‹stmt› ‹stmt› wypisz(a i " " i b). do
		praca dodaj(numer c i numer d) daje numer robi od c to c plus d. zwróć d. do
		‹stmt› ‹stmt› f(a i a). f(‹int› i b). wypisz(a i " " i b).`},
	"stmt": {"a to ‹int›.", "b to ‹int›.", "powtórz 2 krotnie ‹stmt›", "jeżeli ‹int› większe_niż ‹int› wtedy ‹stmt›"},
	"n":    {"1", "2", "-3", "7", "5", "4", "70000"},
	"int": {
		"‹n›", "a", "b", "zmien(b)", "dodaj(a i b)", "dodaj(b i b)", "(‹int› plus ‹int›)", "(‹int› minus ‹int›)",
		"(‹int› razy ‹int›)", "((‹int› przez ‹n›) na numer)",
	},
}

// runGenerated returns what a program prints, followed by its error. That must be one of the run, not of the check.
func runGenerated(t *testing.T, seed uint64, program Entry, plain bool) (output string, completed bool) {
	t.Helper()
	p := newProbe(t)
	p.engine.Compiler.Plain = plain
	d := p.Enter(t.Context(), program).Diagnostics.FirstError()
	if d == nil {
		return p.out.String(), true
	}
	output = p.out.String() + fmt.Sprint(d, " at ", d.Span.Position())
	if d.Stack == nil {
		t.Fatalf("seed %d does not run: %s\n%s", seed, output, program.Text)
	}
	return output, false
}

func TestOptimisationsChangeNoResult(t *testing.T) {
	completed := 0
	for seed := range 10 * seeds() {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), rules: pentaGrammar}
		language := syntax.Penta
		if seed%5 == 0 {
			g.rules = polangGrammar
			language = syntax.Polang
		}
		program := Entry{Text: g.expand("‹program›", 6), Language: language}
		var results [2]string
		for i, plain := range []bool{true, false} {
			output, ok := runGenerated(t, seed, program, plain)
			results[i] = output
			if ok {
				completed++
			}
		}
		if results[0] != results[1] {
			t.Fatalf("seed %d:\n%s\nplain:\n%s\noptimised:\n%s", seed, program.Text, results[0], results[1])
		}
	}
	// Errors are compared too, but programs that all fail early would prove little.
	if completed < 5*int(seeds()) {
		t.Errorf("only %d runs reached their end", completed)
	}
}
