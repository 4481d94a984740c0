package interp

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"penta/syntax"
)

// analyzeMarked analyses a text in which ‸ marks a position, and returns that too.
func (p probe) analyzeMarked(path, marked string) (a *Analysis, offset int) {
	text := strings.Replace(marked, "‸", "", 1)
	a = p.Analyze(p.t.Context(), File{Path: path, Text: &text})
	return a, strings.Index(marked, "‸")
}

func symbolNames(symbols []Symbol) []string {
	var names []string
	for _, symbol := range symbols {
		names = append(names, symbol.Name)
	}
	return names
}

func TestTypeAt(t *testing.T) {
	for _, c := range []struct{ path, text, want string }{
		{"a.penta", `var ‸xs = [1.5]`, "xs: list<float>"},
		{"a.penta", `print(1 ‸+ 0.5 + "a")`, "1 + 0.5: float"},
		{"a.penta", `list<int> xs = ‸[]`, "[]: list<int>"},
		{"a.penta", `var xs = [[1]]; xs.push(‸[])`, "[]: list<int>"},
		{"a.penta", `‸map<int, bool> m`, "map<int, bool>: map<int, bool>"},
		{"a.penta", `["a"].map(func(‸s) => len(s))`, "s: string"},
		{"a.penta", `struct P { bool b }; print(P(true).‸b)`, "b: bool"},
		{"a.penta", `int n = 1; ‸n += 2`, "n: int"},
		{"a.penta", `int f() { return 1 }; ‸f()`, "f: func(): int"},
		{"a.penta", `int n = "wrong"; print(nope, ‸n)`, "n: int"},
		{"a.penta", `print(‸nope)`, ": "},
		{"a.penta", `‸ print(1)`, ": "},
		{"a.tkom", `1 => flt x; (‸x) -> stdout;`, "x: flt"},
		{"a.stud", `println(1 ‸+ 2 as string);`, "1 + 2: int"},
		{"a.aspecto", `func f(int n): null {} print(f.‸retval);`, "f.retval: any"},
		{"a.polang", `wypisz("żółw" złącz "a", 1 ‸przez 2).`, "1 przez 2: ułamek"}, // after a syntax error
		{"a.polang", `wypisz("żółw" i 1 ‸przez 2).`, "1 przez 2: ułamek"},
	} {
		a, offset := newProbe(t).analyzeMarked(c.path, c.text)
		typ, at := a.TypeAt(offset)
		if got := at.Text() + ": " + typ; got != c.want {
			t.Errorf("%s: got %q, want %q", c.text, got, c.want)
		}
	}
}

// In each text, § marks the definition of the name at ‸.
func TestDefinitionAt(t *testing.T) {
	for _, c := range []struct{ path, text string }{
		{"a.penta", `int n = 1; { string §n = "a"; print(‸n) }`},
		{"a.penta", `int §n = 1; { string n = "a" + ‸n }`},
		{"a.penta", `print(‸later()); int §later() { return 1 }`},
		{"a.penta", `struct §P {}; list<‸P> ps`},
		{"a.penta", `struct P { int x }; struct Q { int §x }; Q(1).‸x`},
		{"a.penta", `struct §A {}; variant V { A }; V v = A(); match (v) { ‸A a -> print(a) }`},
		{"a.penta", `int §twice(int n) { return 2 * n }; print(4.‸twice())`},
		{"a.tkom", `void f :: mut int §n { 1 => ‸n; }`},
		{"a.stud", `int §f() { return 1; } void main() { int f = 1; println(‸f()); }`},
		{"a.aspecto", `int §n = 1; int ‸n = 2;`},
		{"a.aspecto", `aspect §a: on func start like f {} ‸a.enabled = false;`},
		{"a.polang", `praca f() daje nic robi wypisz(‸żółw). numer §żółw to 1.`},
	} {
		p := newProbe(t)
		want := strings.Index(strings.Replace(c.text, "‸", "", 1), "§")
		// The second time, the text redefines what the session has.
		for range 2 {
			a, offset := p.analyzeMarked(c.path, strings.Replace(c.text, "§", "", 1))
			symbol, ok := a.DefinitionAt(offset)
			if a.Diagnostics.Failed() || !ok || symbol.Place != a.Source.Span(want, want+len(symbol.Name)) {
				t.Errorf("%s: got %+v, with %v", c.text, symbol, a.Diagnostics)
			}
			p.Load(t.Context(), File{Path: c.path, Text: &a.Source.Text})
		}
	}
}

func TestNamesAt(t *testing.T) {
	for _, c := range []struct{ path, text, want string }{
		{"a.penta", `int a = 1; int b = ‸2; int c = 3; void f() {}`, "a f"},
		{"a.penta", `int a = 1; void f(int b) { int c = 1; ‸ int d = 1 }; int e = 1`, "a b c f"},
		{"a.penta", `{ int a = 1 } ‸ { int b = 1 }`, ""},
		{"a.penta", `for (a, b in ‸[1]) print(a)`, ""},
		{"a.penta", `for (a, b in [1]) ‸print(a)`, "a b"},
		{"a.penta", `for (int a = 0; ‸a < 1; a++) { int b = 1 }`, "a"},
		{"a.penta", `nope(func(int a) => ‸a)`, "a"},
		{"a.tkom", `1 => int a; 2 => ‸int b;`, "a"},
		{"a.tpj", `int a = ‸1;`, "a"},
		{"a.aspecto", `func f(): null { ‸ } int a = 1;`, "a f"},
		{"a.aspecto", `if (true) { ‸ } int a = 1;`, ""},
	} {
		a, offset := newProbe(t).analyzeMarked(c.path, c.text)
		all := a.NamesAt(offset)
		declared := slices.DeleteFunc(slices.Clone(all), func(s Symbol) bool { return s.Place.File == nil })
		got := strings.Join(symbolNames(declared), " ")
		if got != c.want || len(all) == len(declared) {
			t.Errorf("%s: got %q of %d names, want %q and the built-ins", c.text, got, len(all), c.want)
		}
	}
}

func TestMembersAt(t *testing.T) {
	for _, c := range []struct{ path, text, has, lacks string }{
		{"a.penta", `struct P { int x }; P(1).‸y`, "x", "len"},
		{"a.penta", `struct P { int x }; P(1).‸f(); int norm(P p) { return 1 }`, "norm", "abs"},
		{"a.penta", `[1].‸len()`, "sum", "upper"},
		{"a.aspecto", `func f(): null {} f.‸name;`, "retval", "callCount"},
		{"a.aspecto", `aspect a: on func start like f { func.intab[0].‸name; }`, "value", "count"},
	} {
		a, offset := newProbe(t).analyzeMarked(c.path, c.text)
		names := symbolNames(a.MembersAt(offset))
		if !slices.Contains(names, c.has) || slices.Contains(names, c.lacks) {
			t.Errorf("%s: got %v", c.text, names)
		}
	}
}

func TestAnalysisFollowsImportsAndChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("lib.stud", []byte(`println("ran"); int area(int w) { return w; }`), 0o600); err != nil {
		t.Fatal(err)
	}
	p := newProbe(t)
	p.run(`int kept = 1; int read() { return kept }`)
	a, offset := p.analyzeMarked("main.penta", `import "lib.stud"; string kept = "a"; print(‸area(read()))`)
	if p.out.Len() > 0 || len(p.Names()) != 2 || p.run("print(read())") != "1\n" {
		t.Errorf("the analysis printed %q, and left %v", p.out, p.Names())
	}

	p.Reset() // the analysis must answer without its session
	symbol, _ := a.DefinitionAt(offset)
	if symbol.Place.File == nil || symbol.Place.File.Name != "lib.stud" || symbol.Type != "func(int): int" {
		t.Errorf("area is %+v, with %v", symbol, a.Diagnostics)
	}
}

func TestAnalysisWithoutACheckHasOnlyDiagnostics(t *testing.T) {
	stopped, stop := context.WithCancel(t.Context())
	stop()
	p := newProbe(t)
	for _, a := range []*Analysis{
		p.Analyze(t.Context(), File{Path: filepath.Join(t.TempDir(), "missing.penta")}),
		p.Analyze(t.Context(), File{Path: "a.penta", Text: new(`import "missing.penta"`)}),
		p.Analyze(stopped, File{Path: "a.penta", Text: new(strings.Repeat("print(1)\n", 100_000))}),
	} {
		typ, _ := a.TypeAt(0)
		_, isDefined := a.DefinitionAt(0)
		if !a.Diagnostics.Failed() || typ != "" || isDefined || a.NamesAt(0) != nil || a.MembersAt(0) != nil {
			t.Errorf("got %+v", a)
		}
	}
}

// In every valid program, each name leads to a declaration of that name, which the scopes or the members offer too.
func TestEveryNameOfEveryCaseIsKnown(t *testing.T) {
	shallow, _ := filepath.Glob("../testdata/conformance/*/*.txtar")
	deep, _ := filepath.Glob("../testdata/conformance/*/*/*.txtar")
	count := 0
	for _, path := range append(shallow, deep...) {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			if _, isProgram := syntax.LanguageOfPath(file.Name); !isProgram {
				continue
			}
			a := newProbe(t).Analyze(t.Context(), File{Path: file.Name, Text: new(string(file.Data))})
			if !a.Diagnostics.Failed() {
				count += checkNames(t, a)
			}
		}
	}
	if count < 1000 {
		t.Errorf("only %d names were tried", count)
	}
}

// contextualWords are names that some grammar gives a meaning in some place.
var contextualWords = strings.Fields("list repeat on start end call like function enable")

// checkNames returns how many names it has tried.
func checkNames(t *testing.T, a *Analysis) (count int) {
	text := a.Source.Text
	for token := range syntax.Tokens(text, a.Language) {
		name := text[token.Start:token.End]
		if token.Kind != syntax.Name {
			continue
		}
		where := fmt.Sprintf("%s:%v: %s", a.Source.Name, a.Source.Position(token.Start), name)
		offered := slices.Concat(a.MembersAt(token.Start), a.NamesAt(token.Start))
		symbol, ok := a.DefinitionAt(token.Start)
		isSymbol := func(s Symbol) bool { return s.Name == name }
		isDeclaration := int(symbol.Place.Start) == token.Start
		switch {
		case !ok && (slices.Contains(contextualWords, name) || strings.HasSuffix(text[:token.Start], "like ")):
			// It is a keyword here, or an aspect's pattern.
		case !ok && !slices.ContainsFunc(offered, isSymbol):
			t.Errorf("%s means nothing", where)
		case ok && (symbol.Name != name || (symbol.Place.File != nil && symbol.Place.Text() != name)):
			t.Errorf("%s leads to %+v", where, symbol)
		case ok && !isDeclaration && !slices.ContainsFunc(offered, isSymbol):
			t.Errorf("%s is not offered there", where)
		}
		count++
	}
	return count
}

// BenchmarkAnalysis shows what an editor would wait for: a check of the whole file, and then one question.
func BenchmarkAnalysis(b *testing.B) {
	for _, count := range []int{400, 4_000} {
		text := definitions(count)
		b.Run(fmt.Sprint("lines/", 5*count), func(b *testing.B) {
			p := newProbe(b)
			for b.Loop() {
				a := p.Analyze(b.Context(), File{Path: "big.penta", Text: &text})
				if len(a.NamesAt(len(text)/2)) < count {
					b.Fatal(a.Diagnostics)
				}
			}
		})
	}
}
