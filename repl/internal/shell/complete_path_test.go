package shell_test

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"penta/repl/internal/shell"
)

// enterHomeWithOddNames makes a folder of files whose names need care, as both the home and the working folder.
func enterHomeWithOddNames(t *testing.T) string {
	home := t.TempDir()
	t.Chdir(home)
	t.Setenv("HOME", home)
	for _, path := range []string{
		"my dir/a b.penta", "it's.penta", `say "hi".penta`, "cost${x}.penta", "-f", "trailing ", `back\slash.penta`,
		"cafe\u0301/the\u0301.penta", "żółw.penta", "odd/~/a.penta", "odd/.hidden", "odd/line\nbreak",
	} {
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return home
}

func TestPathsComplete(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the names are not allowed there")
	}
	home := enterHomeWithOddNames(t)
	// A | marks a cursor that is not at the end. If there is a rest, the completed line is run with it.
	for _, c := range []struct{ typed, want, rest string }{
		{`:load my`, `:load my dir/`, "a b.penta"},
		{`:load my d`, `:load my dir/`, ""},
		{`:load my\`, `:load my\ dir/`, ""},
		{`:load my\ d`, `:load my\ dir/`, `a\ b.penta`},
		{`:load my\ dir/`, `:load my\ dir/a\ b.penta`, " "},
		{`:load "my d`, `:load "my dir/`, ""},
		{`:lo 'my dir/a`, `:lo 'my dir/a b.penta'`, " "},
		{`:load ~`, `:load ~/`, ""},
		{`:load ~/my\ dir/a`, `:load ~/my\ dir/a\ b.penta`, " "},
		{`:load "~/it`, `:load "~/it's.penta"`, " "},
		{`:load it\'`, `:load it\'s.penta`, " "},
		{`:load say`, `:load say "hi".penta`, " "},
		{`:load back`, `:load back\slash.penta`, " "},
		{`:load trai`, `:load "trailing "`, " "},
		{`:load zo`, `:load żółw.penta`, " "},
		{`:load caf`, `:load café/`, ""},
		{`:load café/thé`, `:load café/thé.penta`, " "},
		{`:load odd/`, `:load odd/~/`, "a.penta"},
		{`:run my\ d`, `:run my\ dir/`, ""},
		{`:break my\ dir/`, `:break my\ dir/a\ b.penta`, ""},
		{`:save -f  my\ d`, `:save -f  my\ dir/`, "saved"},
		{`:save -`, `:save "-f"`, " "},
		{`readFile("my`, `readFile("my dir/`, `a b.penta")`},
		{`readFile("say`, `readFile("say \"hi\".penta"`, ")"},
		{`readFile("say \"h`, `readFile("say \"hi\".penta"`, ")"},
		{`readFile("cost`, `readFile("cost\${x}.penta"`, ")"},
		{`readFile("back`, `readFile("back\\slash.penta"`, ")"},
		{`readFile("café/`, `readFile("café/thé.penta"`, ")"},
		{`readFile("~/it`, `readFile("` + home + `/it's.penta"`, ")"},
		{`print("${readFile("it`, `print("${readFile("it's.penta"`, `)}")`},
		{`writeFile( "it`, `writeFile( "it's.penta"`, `, "")`},
		{`appendFile("it`, `appendFile("it's.penta"`, `, "")`},
		{`:time exists("it`, `:time exists("it's.penta"`, ")"},
		{`"my|".exists()`, `"my dir/`, ""},
		{`import "my dir/a`, `import "my dir/a b.penta"`, " "},
		{`print("my`, "", ""},
		{`writeFile("a", "my`, "", ""},
		{`readFile(/* my`, "", ""},
		{`readFile("${1}my`, "", ""},
	} {
		sh := newUser()
		before, after, _ := strings.Cut(c.typed, "|")
		start, candidates := sh.Complete(shell.Draft{Text: before + after, Cursor: len(before)})
		var got []string
		for _, candidate := range candidates {
			got = append(got, before[:start]+candidate.Text)
		}
		if strings.Join(got, "\n") != c.want {
			t.Errorf("%s gives %q, want %s", c.typed, got, c.want)
		} else if c.rest != "" {
			for _, refusal := range ofType[shell.Diagnostics](sh.says(c.want + c.rest)) {
				t.Errorf("%s%s is refused: %v", c.want, c.rest, refusal.List)
			}
		}
	}
}
