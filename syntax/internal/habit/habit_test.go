package habit_test

import (
	"cmp"
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

var (
	update = flag.Bool("update", false, "rewrite the help and the mended texts in testdata")
	rounds = flag.Int("rounds", 1000, "how many damaged texts to try")
)

// A file of testdata holds examples of one language, with an empty line between them. An example is a wrong text,
// a line of help after "=> ", and then the mended text, unless the help is only advice.
func TestExamples(t *testing.T) {
	for _, language := range syntax.Languages() {
		t.Run(language.String(), func(t *testing.T) {
			var results []string
			for _, example := range examples(t, language) {
				wrong := wrongText(example)
				got := wrong + mend(language, wrong)
				results = append(results, got)
				if got != example && !*update {
					t.Errorf("got\n%swant\n%s", got, example)
				}
			}
			if !*update {
				return
			}
			if err := os.WriteFile(examplesPath(language), []byte(strings.Join(results, "\n")), 0o666); err != nil {
				t.Fatal(err)
			}
		})
	}
}

func examplesPath(language syntax.Language) string {
	return filepath.Join("testdata", language.String()+".txt")
}

func examples(t testing.TB, language syntax.Language) []string {
	text, err := os.ReadFile(examplesPath(language))
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for example := range strings.SplitSeq(strings.TrimSuffix(string(text), "\n"), "\n\n") {
		all = append(all, example+"\n")
	}
	return all
}

func wrongText(example string) string {
	wrong, _, _ := strings.Cut(example, "\n=> ")
	return strings.TrimSuffix(wrong, "\n") + "\n"
}

// mend returns the best proposal for a text's first error that leaves no error, or else the advice.
func mend(language syntax.Language, text string) string {
	fault := firstError(language, text)
	if fault == nil {
		return "=> (no error)\n"
	}
	fixes := syntax.Habits(fault.Span.File, language, fault.Span)
	slices.SortStableFunc(fixes, func(a, b diag.Fix) int { return cmp.Compare(b.Confidence, a.Confidence) })
	for _, fix := range fixes {
		if fix.Edits == nil {
			return helpLine(language, fix)
		}
		if mended := diag.Apply(text, fix.Edits); firstError(language, mended) == nil {
			return helpLine(language, fix) + mended
		}
	}
	return "=> (no habit)\n"
}

func helpLine(language syntax.Language, fix diag.Fix) string {
	worded := diag.Diagnostic{Language: language.String(), Message: fix.Message}
	return "=> " + worded.Error() + "\n"
}

func firstError(language syntax.Language, text string) *diag.Diagnostic {
	session := interp.NewSession(interp.Options{})
	return session.Check(interp.File{Path: "example", Text: &text, Language: &language}).FirstError()
}

// Advice is shown untried, so correct code must draw none from a fault that is on one of its names or literals.
func TestCorrectProgramsDrawNoAdvice(t *testing.T) {
	paths, _ := filepath.Glob("../../../testdata/examples/*")
	if len(paths) == 0 {
		t.Fatal("no programs")
	}
	for _, path := range paths {
		language, ok := syntax.LanguageOfPath(path)
		text, err := os.ReadFile(path)
		if !ok || err != nil {
			continue
		}
		file := &source.File{Name: path, Text: string(text)}
		for token := range syntax.Tokens(file.Text, language) {
			if token.Kind == syntax.Comment {
				continue
			}
			fault := file.Span(token.Start, token.End)
			for _, fix := range syntax.Habits(file, language, fault) {
				if fix.Edits == nil {
					t.Errorf("%s:%v: %s: %s", path, fault.Position(), fault.Text(), fix.Message.Text(diag.English))
				}
			}
		}
	}
}

func FuzzPropose(f *testing.F) {
	for _, language := range syntax.Languages() {
		for _, example := range examples(f, language) {
			f.Add(wrongText(example), uint8(language))
		}
	}
	f.Fuzz(func(t *testing.T, text string, number uint8) {
		proposeAllOver(t, syntax.Languages()[int(number)%len(syntax.Languages())], text)
	})
}

func TestProposalsLieInTheTextHoweverItIsDamaged(t *testing.T) {
	token := regexp.MustCompile(`[\pL\d_]+|\s+|.`)
	var texts [][]string
	for _, language := range syntax.Languages() {
		for _, example := range examples(t, language) {
			texts = append(texts, token.FindAllString(wrongText(example), -1))
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range *rounds {
		text := slices.Clone(texts[random.IntN(len(texts))])
		for range random.IntN(3) {
			other := texts[random.IntN(len(texts))]
			from := random.IntN(len(other))
			graft := other[from:min(from+random.IntN(4), len(other))]
			at := random.IntN(len(text) + 1)
			text = slices.Replace(text, at, min(at+random.IntN(4), len(text)), graft...)
		}
		language := syntax.Languages()[random.IntN(len(syntax.Languages()))]
		proposeAllOver(t, language, strings.Join(text, ""))
	}
}

func proposeAllOver(t *testing.T, language syntax.Language, text string) {
	const mostFaults = 12
	defer func() {
		if fault := recover(); fault != nil {
			t.Fatalf("%v: %q: %v\n%s", language, text, fault, debug.Stack())
		}
	}()
	file := &source.File{Text: text}
	for start := 0; start <= len(text); start += 1 + len(text)/mostFaults {
		for _, fix := range syntax.Habits(file, language, file.Span(start, min(start+1, len(text)))) {
			checkEdits(t, text, fix.Edits)
		}
	}
}

func checkEdits(t *testing.T, text string, edits []diag.Edit) {
	done := int32(0)
	for _, edit := range diag.Sorted(edits) {
		if edit.Span.Start < done || edit.Span.End < edit.Span.Start || int(edit.Span.End) > len(text) {
			t.Fatalf("the edits for %q overlap or leave the text: %v", text, edits)
		}
		done = edit.Span.End
	}
}

func BenchmarkPropose(b *testing.B) {
	type fault struct {
		language syntax.Language
		span     source.Span
	}
	var faults []fault
	for _, language := range syntax.Languages() {
		for _, example := range examples(b, language) {
			if d := firstError(language, wrongText(example)); d != nil {
				faults = append(faults, fault{language, d.Span})
			}
		}
	}
	for i := 0; b.Loop(); i++ {
		f := faults[i%len(faults)]
		syntax.Habits(f.span.File, f.language, f.span)
	}
}
