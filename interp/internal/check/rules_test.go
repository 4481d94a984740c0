package check_test

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"penta/interp"
	"penta/interp/internal/check"
	"penta/syntax"
	"penta/syntax/diag"
)

// A rule that no case depends on is either untested or without effect.
func TestEachRuleIsNeededByACase(t *testing.T) {
	const patience = 2 * time.Second // without a rule, a loop may never end
	for _, language := range syntax.Languages() {
		t.Run(language.String(), func(t *testing.T) {
			cases := readCases(t, language)
			for _, c := range cases {
				if failure := c.run(t, 0); failure != "" {
					t.Fatalf("with all rules, %s fails: %s", c.name, failure)
				}
			}
			for _, setting := range check.SettingsOf(language) {
				restore := setting.SwitchOff()
				failing := slices.IndexFunc(cases, func(c *testCase) bool { return c.run(t, patience) != "" })
				restore()
				if failing < 0 {
					t.Errorf("no case fails without %s; add one to testdata/rules", setting.Name)
				} else {
					t.Logf("%s is needed by %s", setting.Name, cases[failing].name)
				}
			}
		})
	}
}

// A testCase is a program in the format of the conformance cases: its parts are files with one name.
// Those in testdata/rules may have three more: an entry to run afterwards, the error's help, and the text it marks.
type testCase struct {
	name     string
	language syntax.Language
	parts    map[string]string // by extension
}

func readCases(t *testing.T, language syntax.Language) []*testCase {
	var cases []*testCase
	for _, pattern := range []string{"rules/%v.txtar", "conformance/%v/*.txtar", "conformance/%v/*/*.txtar"} {
		paths, _ := filepath.Glob("../../../testdata/" + fmt.Sprintf(pattern, language))
		for _, path := range paths {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			for _, file := range archive.Files {
				name, extension, _ := strings.Cut(file.Name, ".")
				name = filepath.Base(path) + "/" + name
				if len(cases) == 0 || cases[len(cases)-1].name != name {
					cases = append(cases, &testCase{name: name, language: language, parts: map[string]string{}})
				}
				cases[len(cases)-1].parts[extension] = string(file.Data)
			}
		}
	}
	return cases
}

func (c *testCase) part(extension string) string { return strings.TrimSpace(c.parts[extension]) }

// run returns how a case fails, or "" if it passes.
func (c *testCase) run(t *testing.T, timeout time.Duration) string {
	text := c.parts[c.language.String()]
	if strings.Contains(text, "File") { // it may write some
		t.Chdir(t.TempDir())
	}
	var out strings.Builder
	session := interp.NewSession(interp.Options{
		Language: c.language,
		Stdin:    strings.NewReader(c.parts["stdin"]),
		Stdout:   &out,
		Script:   c.part("entry") == "",
		Timeout:  timeout,
	})
	result := session.Run(t.Context(), interp.File{Text: &text, Language: &c.language})
	if c.part("entry") != "" && result.Err() == nil {
		result = session.Eval(t.Context(), c.part("entry"))
	}

	printed := strings.TrimSuffix(out.String(), "\n")
	if want := strings.TrimSuffix(c.parts["stdout"], "\n"); printed != want && c.part("stdout-sha256") == "" {
		return fmt.Sprintf("printed %q, want %q", printed, want)
	}
	fault := result.Diagnostics.FirstError()
	if fault != nil {
		return c.judgeError(fault)
	}
	if c.part("error") != "" {
		return "no error"
	}
	if status := fmt.Sprint(result.Status); status != cmp.Or(c.part("exit"), "0") {
		return "exit status " + status
	}
	return ""
}

func (c *testCase) judgeError(fault *diag.Diagnostic) string {
	at := fault.Span.Position()
	places := []string{"any", fmt.Sprint(at.Line), fmt.Sprintf("%d:%d", at.Line, at.Column)}
	var help []string
	for _, message := range fault.Help {
		help = append(help, message.Text(diag.English))
	}
	isExpected := slices.Contains(places, c.part("error")) &&
		strings.Contains(fault.Error(), c.part("message")) &&
		strings.Contains(fault.Span.Text(), c.part("marked")) &&
		strings.Contains(strings.Join(help, "\n"), c.part("help"))
	if !isExpected {
		return fmt.Sprintf("error at %d:%d: %v %q", at.Line, at.Column, fault, help)
	}
	return ""
}
