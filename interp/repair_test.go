package interp

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// An example is a valid program.
type example struct {
	language syntax.Language
	text     string
}

func examples(t testing.TB) (all []example) {
	paths, _ := filepath.Glob("../testdata/examples/*")
	for _, path := range paths {
		language, isProgram := syntax.LanguageOfPath(path)
		if !isProgram {
			continue
		}
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, example{language, string(text)})
	}
	return all
}

func checkAs(language syntax.Language, text string) diag.List {
	return NewSession(Options{}).Check(File{Text: &text, Language: &language})
}

// damaged returns a text with one of its tokens deleted, doubled, replaced by another, or stripped of its first byte.
func damaged(random *rand.Rand, language syntax.Language, text string) string {
	tokens := slices.Collect(syntax.Tokens(text, language))
	victim := tokens[random.IntN(len(tokens))]
	other := tokens[random.IntN(len(tokens))]
	written := text[victim.Start:victim.End]
	instead := []string{"", "", written + " " + written, text[other.Start:other.End], written[1:]}
	return source.Normalize(text[:victim.Start] + instead[random.IntN(len(instead))] + text[victim.End:])
}

// checkRepairs holds that a text gets a tree, that all spans lie in it, and that each offered fix removes its fault.
func checkRepairs(t *testing.T, language syntax.Language, text string) {
	file := &source.File{Text: text}
	recovery := syntax.Recover(t.Context(), file, language, syntax.Inline)
	parses := syntax.Parse(file, language, syntax.Inline).Program != nil
	if recovery.Program == nil || parses != (len(recovery.Faults) == 0) {
		t.Fatalf("%s: recovery gave %+v for\n%s", language, recovery, text)
	}
	for _, stmt := range recovery.Program.Stmts {
		checkSpan(t, stmt.Span(), text)
	}

	diagnostics := checkAs(language, text)
	checkDiagnostics(t, diagnostics)
	if !parses && !diagnostics.Failed() {
		t.Fatalf("%s: no error in\n%s", language, text)
	}
	for n, d := range diagnostics {
		isSame := func(other *diag.Diagnostic) bool {
			return other.Fixes == nil && other.Span == d.Span && other.Error() == d.Error()
		}
		if d.Stage <= diag.Parsing && d.Fixes == nil && slices.ContainsFunc(diagnostics[:n], isSame) {
			t.Fatalf("%s: %q at %v is reported twice in\n%s", language, d, d.Span.Position(), text)
		}
		for i, fix := range d.Fixes {
			for _, edit := range fix.Edits {
				checkSpan(t, edit.Span, text)
			}
			after := checkAs(language, diag.Apply(text, fix.Edits))
			isAlone := len(diagnostics) == 1 && i == 0
			if isAlone && after.Failed() || count(after, d) >= count(diagnostics, d) && isStillThere(d, fix, after) {
				t.Fatalf("%s: %q at %v is not mended by %q, which leaves %q at %v, in\n%s",
					language, d, d.Span.Position(), fix.Message, after[0], after[0].Span.Position(), text)
			}
		}
	}
}

func checkSpan(t *testing.T, span source.Span, text string) {
	isInOrder := 0 <= span.Start && span.Start <= span.End && int(span.End) <= len(text)
	if span.File == nil || span.File.Text != text || !isInOrder {
		t.Fatalf("the span %d to %d is not in\n%s", span.Start, span.End, text)
	}
}

// count returns how many diagnostics say the same as d.
func count(diagnostics diag.List, d *diag.Diagnostic) (n int) {
	for _, other := range diagnostics {
		if other.Error() == d.Error() {
			n++
		}
	}
	return n
}

// isStillThere reports whether a diagnostic stands, after a fix, where it would have moved to.
func isStillThere(d *diag.Diagnostic, fix diag.Fix, after diag.List) bool {
	start := int(d.Span.Start)
	for _, edit := range fix.Edits {
		if edit.Span.End <= d.Span.Start {
			start += len(edit.Text) - int(edit.Span.End-edit.Span.Start)
		}
	}
	return slices.ContainsFunc(after, func(other *diag.Diagnostic) bool {
		return other.Error() == d.Error() && int(other.Span.Start) == start
	})
}

func TestDamagedProgramsGetATreeAndOnlyFixesThatWork(t *testing.T) {
	programs := examples(t)
	for seed := range 2 * seeds() {
		random := rand.New(rand.NewPCG(seed, 2))
		program := programs[random.IntN(len(programs))]
		text := program.text
		for range 1 + random.IntN(4) {
			text = damaged(random, program.language, text)
		}
		checkRepairs(t, program.language, text)
	}
}

func FuzzRepairs(f *testing.F) {
	random := rand.New(rand.NewPCG(1, 3))
	for _, program := range examples(f) {
		for paragraph := range strings.SplitSeq(program.text, "\n\n") {
			f.Add(uint8(program.language), damaged(random, program.language, paragraph))
		}
	}
	f.Add(uint8(syntax.Aspecto), "t balance = 0;\nint")
	f.Add(uint8(syntax.Stud), "{\n0{-")
	f.Add(uint8(syntax.Stud), "atch(f){\nr n->")
	f.Add(uint8(syntax.Stud), "a da a, Formula b) {\n    if (isNumber(a, 0))")
	f.Add(uint8(syntax.Stud), "a y a){\n    if (isNumbe\n(a, 0) or ")
	f.Add(uint8(syntax.Tpj), "int f(int n) {\n    if (n == 5) {oins are return n;\n\n    return n / ")
	f.Add(uint8(syntax.Penta), "void f() {\n "+strings.Repeat("{", 24)+" for (n in [1]) {\n  if (n > 1) conti")
	f.Fuzz(func(t *testing.T, number uint8, text string) {
		// An import could read any file.
		if strings.Contains(text, "import") || len(text) > 1<<12 || IsSavedSession(text) {
			t.Skip()
		}
		languages := syntax.Languages()
		checkRepairs(t, languages[int(number)%len(languages)], source.Normalize(text))
	})
}

// longProgram returns 10,000 lines of functions, or of one function, in which twenty lines are replaced by mistakes.
func longProgram(oneFunction bool, mistakes ...string) string {
	const pieces, lastMistake = 1250, 20
	var text strings.Builder
	made := 0
	for i := range pieces {
		line := fmt.Sprintf("total += twice(n + %d)", i)
		if i%60 == 30 && made < lastMistake && len(mistakes) > 0 {
			line = mistakes[made%len(mistakes)]
			made++
		}
		head := fmt.Sprintf("void f%d(int n) {", i)
		if oneFunction {
			head = "  if (n > 0) {"
		}
		const body = "    int total = n\n    if (n > 1) {\n        %s\n    }\n    print(total, \"a\")\n"
		fmt.Fprintf(&text, head+"\n"+body, line)
		text.WriteString(head[:len(head)-len(strings.TrimSpace(head))] + "}\n\n")
	}
	const twice = "int twice(int n) { return 2 * n }\n"
	if oneFunction {
		return twice + "void f(int n) {\n" + text.String() + "}\n"
	}
	return twice + text.String()
}

func BenchmarkTwentyErrorsIn10000Lines(b *testing.B) {
	slips := []string{"total += twice(n", `print("a, n)`, "if (n = 1) total++", "print(n total)", "while (n < 0) {"}
	checked := []string{"totl += 1", "total = 2.5", "console.log(total)", "total += twise(n)"}
	for _, c := range []struct {
		name     string
		mistakes []string
	}{
		{"none", nil},
		{"slips", slips},
		{"checked", checked},
		{"both", slices.Concat(slips, checked)},
		{"hopeless", []string{"what ) is ( this ] ? : * /"}},
	} {
		for _, oneFunction := range []bool{false, true} {
			text := longProgram(oneFunction, c.mistakes...)
			b.Run(fmt.Sprintf("%s/one-function=%t", c.name, oneFunction), func(b *testing.B) {
				var diagnostics diag.List
				for b.Loop() {
					diagnostics = checkAs(syntax.Penta, text)
				}
				b.ReportMetric(float64(len(diagnostics)), "errors")
				fixed := slices.DeleteFunc(diagnostics, func(d *diag.Diagnostic) bool { return d.Fixes == nil })
				b.ReportMetric(float64(len(fixed)), "fixed")
			})
		}
	}
}
