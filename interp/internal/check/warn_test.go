package check_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
)

// expectation starts the lines after a program that tell what it draws.
const expectation = "# "

// Each file in testdata/warnings is a program, and then its diagnostics with their help and the lines that
// their first fix changes. Those in correct.txtar draw none; each of the others draws one, and none once it is fixed.
func TestWarnings(t *testing.T) {
	paths, _ := filepath.Glob("../../../testdata/warnings/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no cases found")
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		count := 1
		if filepath.Base(path) == "correct.txtar" {
			count = 0
		}
		for i, file := range archive.Files {
			t.Run(file.Name, func(t *testing.T) {
				program, _, _ := strings.Cut(string(file.Data), "\n"+expectation)
				program = strings.TrimSuffix(program, "\n") + "\n"
				got := program + describeChecks(t, file.Name, program, count)
				if got != string(file.Data) && !*update {
					t.Errorf("got\n%s\nwant\n%s", got, file.Data)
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

func diagnosticsOf(t *testing.T, name, program string) diag.List {
	language, _ := syntax.LanguageOfPath(name)
	session := interp.NewSession(interp.Options{Script: true})
	return session.CheckContext(t.Context(), interp.File{Text: &program, Language: &language})
}

// describeChecks requires a count of diagnostics of a program, and returns them as lines of expectation.
func describeChecks(t *testing.T, name, program string, count int) string {
	diagnostics := diagnosticsOf(t, name, program)
	if len(diagnostics) != count {
		t.Errorf("%d diagnostics, want %d: %v", len(diagnostics), count, diagnostics)
	}
	var out strings.Builder
	say := func(format string, args ...any) { fmt.Fprintf(&out, expectation+format+"\n", args...) }
	for _, d := range diagnostics {
		kind := "error"
		if d.Warning {
			kind = "warning"
		}
		at := d.Span.Position()
		say("%d:%d %s: %v", at.Line, at.Column, kind, d)
		for _, help := range d.Help {
			if help.At.File != nil {
				help.Args = append(slices.Clip(help.Args), fmt.Sprint("line ", help.At.Position().Line))
			}
			say("help: %v", &diag.Diagnostic{Language: d.Language, Message: help})
		}
		if d.Fixes == nil {
			continue
		}
		fix := d.Fixes[0]
		mended := diag.Apply(program, fix.Edits)
		for line := range strings.Lines(mended) {
			if !strings.Contains("\n"+program, "\n"+line) {
				say("%s: %s", [...]string{"possible", "likely", "sure"}[fix.Confidence], strings.TrimSpace(line))
			}
		}
		if left := diagnosticsOf(t, name, mended); len(left) > 0 {
			t.Errorf("the fix leaves %v", left)
		}
	}
	return out.String()
}
