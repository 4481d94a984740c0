package check_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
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

var swaps = flag.Int("swaps", 4, "how many changed copies of each mistake to check")

// Proposals look all around their error, so they meet every shape of tree, and holes too.
func TestProposalsTakeAnyText(t *testing.T) {
	for _, language := range syntax.Languages() {
		random := rand.New(rand.NewPCG(1, uint64(language)))
		archive, err := txtar.ParseFile(fmt.Sprintf("../../../testdata/proposals/%v.txtar", language))
		if err != nil {
			t.Fatal(err)
		}
		var texts []string
		for _, file := range archive.Files {
			text, _, _ := strings.Cut(string(file.Data), answerMark)
			texts = append(texts, text)
		}
		for _, text := range slices.Repeat(texts, *swaps) {
			text = withTokenOf(texts[random.IntN(len(texts))], text, language, random)
			for _, d := range diagnose(t, text, language) {
				if d.Message.Code == "internal-error" {
					t.Fatalf("%v\n%s", d, text)
				}
			}
		}
	}
}

// withTokenOf returns a text in which one token is replaced by a few of another text.
func withTokenOf(donor, text string, language syntax.Language, random *rand.Rand) string {
	tokens := slices.Collect(syntax.Tokens(text, language))
	given := slices.Collect(syntax.Tokens(donor, language))
	old := tokens[random.IntN(len(tokens))]
	first := random.IntN(len(given))
	last := min(first+2*random.IntN(2), len(given)-1)
	return text[:old.Start] + donor[given[first].Start:given[last].End] + text[old.End:]
}
