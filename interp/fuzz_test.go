package interp

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

func FuzzPenta(f *testing.F)   { fuzz(f, syntax.Penta) }
func FuzzTkom(f *testing.F)    { fuzz(f, syntax.Tkom) }
func FuzzStud(f *testing.F)    { fuzz(f, syntax.Stud) }
func FuzzTpj(f *testing.F)     { fuzz(f, syntax.Tpj) }
func FuzzAspecto(f *testing.F) { fuzz(f, syntax.Aspecto) }
func FuzzPolang(f *testing.F)  { fuzz(f, syntax.Polang) }

// fuzz takes text through the parser, the checker, completion and a short run.
func fuzz(f *testing.F, language syntax.Language) {
	shallow, _ := filepath.Glob("../testdata/*/*/*.txtar")
	deep, _ := filepath.Glob("../testdata/*/*/*/*.txtar")
	for _, path := range append(shallow, deep...) {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for _, file := range archive.Files {
			if strings.HasSuffix(file.Name, "."+language.String()) {
				f.Add(string(file.Data))
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = source.Normalize(text)
		// An import could read any file.
		if strings.Contains(text, "import") || len(text) > 1<<13 {
			t.Skip()
		}
		if syntax.Parse(&source.File{Text: text}, language, syntax.Inline).Program != nil {
			checkCuts(t, text, language)
		}
		s := NewSession(Options{
			Language:  language,
			Timeout:   20 * time.Millisecond,
			MaxDepth:  500,
			MaxMemory: 500 << 20,
		})
		file := File{Text: &text, Language: &language}
		middle := len(text) / 2
		s.Complete(text[:middle], language)
		askAbout(s.Analyze(t.Context(), file), middle)
		checkDiagnostics(t, s.Check(file))
		if strings.Contains(text, "File") { // a run could write anywhere
			return
		}
		for range 2 { // the second time, it redefines everything
			checkDiagnostics(t, s.Eval(t.Context(), text).Diagnostics)
			s.Scopes()
		}
		for _, n := range s.Names() {
			s.Disassemble(n.Name)
		}
		checkDiagnostics(t, s.Finish(t.Context()).Diagnostics)
	})
}

// askAbout puts every question to an analysis. Any answer will do, but not a panic.
func askAbout(a *Analysis, offset int) {
	a.TypeAt(offset)
	a.DefinitionAt(offset)
	a.NamesAt(offset)
	a.MembersAt(offset)
}

// checkCuts holds that a valid program, cut at the end of a line, is whole or incomplete.
func checkCuts(t *testing.T, text string, language syntax.Language) {
	for end, c := range text {
		if c != '\n' {
			continue
		}
		cut := syntax.Parse(&source.File{Text: text[:end+1]}, language, syntax.Entry)
		if cut.Program == nil && !cut.Incomplete {
			t.Fatalf("cut after %q: %v", text[:end+1], cut.Diagnostics[0])
		}
	}
}

func checkDiagnostics(t *testing.T, list diag.List) {
	for _, d := range list {
		if d.Message.Code == "internal-error" {
			t.Fatal(d)
		}
		at := d.Span
		if at.File == nil || at.Start < 0 || at.Start > at.End || int(at.End) > len(at.File.Text) {
			t.Fatalf("%v has the span %v", d, at)
		}
	}
	var shown strings.Builder
	new(diag.Printer).Print(&shown, list...)
	if strings.Contains(shown.String(), "\x1b") {
		t.Fatalf("a control sequence is shown in %q", &shown)
	}
}
