package interp

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A mistake is a short program with one fault, as a learner might write it. The cases are model-written.
type mistake struct {
	Name, Lang, Source string
	// Line is where the fault is, and AlsoLines where else it may fairly be shown.
	Line      int
	AlsoLines []int `json:"also_lines"`
	// Fix is a pattern for words that name the fix, and Repaired the program that was meant.
	Fix, Repaired string
	Severity      string
}

func readMistakes(t *testing.T) (all []mistake) {
	paths, _ := filepath.Glob("../testdata/mistakes/*.json")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var some []mistake
		if err := json.Unmarshal(data, &some); err != nil {
			t.Fatal(err)
		}
		all = append(all, some...)
	}
	return all
}

// behaviour returns what a program prints, and whether it fails.
func behaviour(t *testing.T, language syntax.Language, text string) (printed string, failed bool) {
	var out strings.Builder
	session := NewSession(Options{Stdout: &out, Timeout: 10 * time.Second, Seed: new(uint64(1))})
	result := session.Run(t.Context(), File{Text: &text, Language: &language})
	return out.String(), result.Err() != nil
}

// wordsOf returns a diagnostic's message, label and help as they are shown, without the source.
func wordsOf(t *testing.T, d *diag.Diagnostic) string {
	var line strings.Builder
	printer := diag.Printer{Format: diag.JSON}
	printer.Print(&line, d)
	var shown struct {
		Message, Label string
		Help           []string
	}
	if err := json.Unmarshal([]byte(line.String()), &shown); err != nil {
		t.Fatal(err)
	}
	return strings.Join(append([]string{shown.Message, shown.Label}, shown.Help...), " | ")
}

func TestAMistakeGetsOneDiagnosticThatNamesItsFix(t *testing.T) {
	mistakes := readMistakes(t)
	withEdit := 0
	for _, m := range mistakes {
		t.Run(m.Name, func(t *testing.T) {
			language, _ := syntax.LanguageNamed(m.Lang)
			diagnostics := checkAs(language, m.Source)
			if len(diagnostics) != 1 {
				t.Fatalf("there are %d diagnostics: %v", len(diagnostics), diagnostics)
			}
			d := diagnostics[0]
			line := d.Span.Position().Line
			if line != m.Line && !slices.Contains(m.AlsoLines, line) || d.Warning != (m.Severity == "warning") {
				t.Errorf("%q is on line %d, and Warning is %t", d, line, d.Warning)
			}
			if words := wordsOf(t, d); !regexp.MustCompile("(?i)" + m.Fix).MatchString(words) {
				t.Errorf("%q does not match %s", words, m.Fix)
			}
			if d.Fixes == nil {
				return
			}
			withEdit++
			mended := diag.Apply(m.Source, d.Fixes[0].Edits)
			got, failed := behaviour(t, language, mended)
			want, shouldFail := behaviour(t, language, m.Repaired)
			if got != want || failed != shouldFail {
				t.Errorf("mended, it prints %q and not %q:\n%s", got, want, mended)
			}
		})
	}
	if 10*withEdit < 9*len(mistakes) {
		t.Errorf("only %d of %d have an edit", withEdit, len(mistakes))
	}
}

// A lost bracket, terminator or separator should give one error, within a line of where it was.
func TestALostTokenIsFound(t *testing.T) {
	punctuation := strings.Fields("{ } ( ) ; , od do . i")
	var refused, found int
	for _, program := range examples(t) {
		file := &source.File{Text: program.text}
		for token := range syntax.Tokens(file.Text, program.language) {
			isSampled := !testing.Short() || token.Start%10 == 0
			if token.Kind == syntax.Name || !slices.Contains(punctuation, file.Text[token.Start:token.End]) || !isSampled {
				continue
			}
			diagnostics := checkAs(program.language, file.Text[:token.Start]+file.Text[token.End:])
			errors := slices.DeleteFunc(diagnostics, func(d *diag.Diagnostic) bool { return d.Warning })
			if len(errors) == 0 {
				continue
			}
			refused++
			gap := errors[0].Span.Position().Line - file.Position(token.Start).Line
			if len(errors) == 1 && -1 <= gap && gap <= 1 {
				found++
			}
		}
	}
	if refused == 0 || 100*found < 96*refused {
		t.Errorf("%d of %d were found", found, refused)
	}
}

func TestCompletionWorksBelowABrokenLine(t *testing.T) {
	p := newProbe(t)
	for start, want := range map[string]string{
		"var word = \"a\"\nprint(1 +)\nword.":                         "upper",
		"void f(int own) {\n    print(\"a)\n    int more = ":          "own",
		"int twice(int n {\n    return 2 * n\n}\nprint(":              "twice",
		"struct P { int x int y }\nvoid f(P p) {\n    if (p. ":        "y",
		"void f() {\n    what ) is ( this\n    var xs = [1]\n    xs.": "push",
	} {
		isWanted := func(c Completion) bool { return c.Name == want }
		if !slices.ContainsFunc(p.Complete(strings.TrimSuffix(start, " "), syntax.Penta), isWanted) {
			t.Errorf("after %q, %s is not offered", start, want)
		}
	}
}
