package syntax_test

import (
	"context"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

type program struct {
	language syntax.Language
	text     string
}

// programs returns the conformance cases that are short enough to be parsed anew after each token.
func programs(t testing.TB) (all []program) {
	paths, _ := filepath.Glob("../testdata/conformance/*/*.txtar")
	deeper, _ := filepath.Glob("../testdata/conformance/*/*/*.txtar")
	for _, path := range append(paths, deeper...) {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			if language, ok := syntax.LanguageOfPath(file.Name); ok && len(file.Data) < 1500 {
				all = append(all, program{language, source.Normalize(string(file.Data))})
			}
		}
	}
	if len(all) == 0 {
		t.Fatal("no programs found")
	}
	return all
}

// compareLines holds a LineParser to what Parse says after each line, up to the first error that is final.
func compareLines(t *testing.T, text string, language syntax.Language) {
	t.Helper()
	parser := syntax.NewLineParser(language)
	end := 0
	for line := range strings.Lines(text) {
		end += len(line)
		parsed := syntax.Parse(&source.File{Text: text[:end]}, language, syntax.Entry)
		want := syntax.Progress{
			Incomplete:   parsed.Incomplete,
			AwaitsElse:   parsed.AwaitsElse,
			Unterminated: parsed.Unterminated,
		}
		if got, err := parser.Add(t.Context(), line); got != want || err != nil {
			t.Fatalf("%v: got %+v and %v, want %+v, after\n%s", language, got, err, want, text[:end])
		}
		if parsed.Program == nil && !parsed.Incomplete {
			return
		}
	}
}

func TestLineParserAgreesWithParse(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, p := range programs(t) {
		compareLines(t, p.text, p.language)

		// The same tokens on other lines, and then with one of them lost.
		var pieces []string
		at := 0
		for token := range syntax.Tokens(p.text, p.language) {
			pieces = append(pieces, p.text[at:token.End]+[]string{"", "", "\n"}[random.IntN(3)])
			at = token.End
		}
		compareLines(t, strings.Join(pieces, ""), p.language)
		if len(pieces) > 0 {
			lost := random.IntN(len(pieces))
			compareLines(t, strings.Join(slices.Delete(pieces, lost, lost+1), ""), p.language)
		}
	}
}

func FuzzLineParser(f *testing.F) {
	for _, text := range []string{
		"x /* a\n*/ + /* b\n\n*/ /* c\n*/ y\n",
		"print(\"a\n\\\"\\q\nb\")\n",
		"printSTRING('a\n\"\nb'\n);\n",
		"(1,\n2,\n3)\n-> f;\n",
		"a < b\n< c\n",
		"if (a) b\nelse\nif (c) d\nelse if (e)\nf\nelse g\n",
		"#!x\n#!y\n\"${\n",
		"{\n1\n: \"${[1, 2].len()} ${ {1: 2} }\",\n}\n",
		"powtórz 2 razy 3\nrazy\nod\ndo\n",
		"func(int a,\nint b)\n: int => a\n",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, language := range syntax.Languages() {
			compareLines(t, source.Normalize(text), language)
		}
	})
}

func TestAContextStopsTheParser(t *testing.T) {
	const n = 1 << 16
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(diag.M("timeout", "1s"))
	for name, text := range map[string]string{
		"tokens":  strings.Repeat("x;", n),
		"string":  `"` + strings.Repeat("x", n) + `"`,
		"name":    strings.Repeat("x", n),
		"comment": "//" + strings.Repeat("x", n),
		"blanks":  strings.Repeat(" ", n),
	} {
		result := syntax.ParseContext(ctx, &source.File{Text: text}, syntax.Penta, syntax.Entry)
		if result.Program != nil || result.Incomplete || result.Diagnostics.FirstError().Message.Code != "timeout" {
			t.Errorf("%s: the parse was not stopped: %v", name, result.Diagnostics)
		}
		if _, err := syntax.NewLineParser(syntax.Penta).Add(ctx, text); err == nil {
			t.Errorf("%s: the line was taken", name)
		}
	}
}
