package check_test

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
)

var update = flag.Bool("update", false, "rewrite the answers in testdata/proposals and testdata/warnings")

// answerMark starts the line that parts a mistake from what is said of it.
const answerMark = "==> "

func TestMistakesGetTheirRepairs(t *testing.T) {
	for _, language := range syntax.Languages() {
		path := fmt.Sprintf("../../../testdata/proposals/%v.txtar", language)
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for i, file := range archive.Files {
			t.Run(language.String()+"/"+file.Name, func(t *testing.T) {
				text, _, _ := strings.Cut(string(file.Data), answerMark)
				got := text + answerTo(t, text, language)
				if !*update && got != string(file.Data) {
					t.Errorf("got\n%swant\n%s", got, file.Data)
				}
				archive.Files[i].Data = []byte(got)
			})
		}
		if *update {
			if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}

// answerTo returns the line and the help of each diagnostic of a text, and the text after the first one's fix.
func answerTo(t *testing.T, text string, language syntax.Language) string {
	var answer strings.Builder
	diagnostics := diagnose(t, text, language)
	for _, d := range diagnostics {
		var help []string
		for _, message := range d.Help {
			if message.At.File != nil {
				at := message.At.Position()
				message.Args = append(slices.Clip(message.Args), fmt.Sprintf("%d:%d", at.Line, at.Column))
			}
			help = append(help, message.Text(diag.English))
		}
		fmt.Fprintf(&answer, "%sline %d: %s\n", answerMark, d.Span.Position().Line, strings.Join(help, " | "))
	}
	if len(diagnostics) == 0 {
		t.Fatal("no mistake is found")
	}
	if fixes := diagnostics[0].Fixes; fixes != nil {
		mended := diag.Apply(text, fixes[0].Edits)
		if left := diagnose(t, mended, language).FirstError(); left != nil {
			t.Errorf("after the fix: %v", left)
		}
		answer.WriteString(mended)
	}
	return answer.String()
}

func diagnose(t *testing.T, text string, language syntax.Language) diag.List {
	session := interp.NewSession(interp.Options{Language: language, Script: true})
	return session.Check(interp.File{Text: &text, Language: &language})
}
