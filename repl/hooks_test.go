package repl

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/rogpeppe/go-internal/txtar"

	"penta/interp"
	"penta/repl/internal/editor"
	"penta/syntax"
)

func testShell(stderr io.Writer) *shell {
	var config Config
	config.Stdin = strings.NewReader("")
	config.Stderr = stderr
	return newShell(config)
}

// tryHooks gives a draft to each hook, and holds their answers to its bounds. A panic fails the test.
func tryHooks(t *testing.T, sh *shell, d editor.Draft) {
	defer func() {
		if cause := recover(); cause != nil {
			t.Errorf("%s: %q with the cursor at %d: %v", d.Tag, d.Text, d.Cursor, cause)
		}
	}()
	for _, span := range sh.highlight(d) {
		if span.Start < 0 || span.End <= span.Start || span.End > len(d.Text) {
			t.Errorf("%s: %q has the span %+v", d.Tag, d.Text, span)
		}
	}
	sh.hint(d)
	if start, candidates := sh.complete(d); len(candidates) > 0 && (start < 0 || start > d.Cursor) {
		t.Errorf("%s: %q is completed from %d", d.Tag, d.Text, start)
	}
}

func tryPrefixes(t *testing.T, sh *shell, text string, language syntax.Language) {
	for end := range text + " " {
		tryHooks(t, sh, editor.Draft{Text: text[:end], Cursor: end, Tag: language.String()})
	}
}

var (
	sessionBlock = regexp.MustCompile("(?ms)^```session\n(.*?)^```$")
	typedEntry   = regexp.MustCompile(`(?m)^([a-z]+)(?: paused| debug)?>+ (.*(?:\n *\.\.\.>.*)*)`)
	continuation = regexp.MustCompile(`\n *\.\.\.> ?`)
	// lasting matches the entries that a test can do without running: they are slow or reach outside.
	lasting = regexp.MustCompile(`^:(time|edit|quit)|input|read|while`)
)

func TestHooksTakeEveryPrefixOfTheManual(t *testing.T) {
	pages, _ := filepath.Glob("../docs/*.md")
	deeper, _ := filepath.Glob("../docs/*/*.md")
	var sessions []string
	for _, path := range slices.Concat(pages, deeper, []string{"../README.md"}) {
		page, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, block := range sessionBlock.FindAllStringSubmatch(string(page), -1) {
			sessions = append(sessions, block[1])
		}
	}
	if len(sessions) == 0 {
		t.Fatal("no sessions found")
	}
	t.Chdir(t.TempDir())
	for _, session := range sessions {
		sh := testShell(io.Discard)
		for _, typed := range typedEntry.FindAllStringSubmatch(session, -1) {
			language := sh.languageOf(typed[1])
			text := continuation.ReplaceAllString(typed[2], "\n")
			tryPrefixes(t, sh, text, language)
			if !lasting.MatchString(text) {
				sh.handle(interp.Entry{Text: text, Language: language})
			}
		}
	}
}

type sample struct {
	language syntax.Language
	text     string
}

// samples returns every nth of the conformance programs that are short.
func samples(t testing.TB, n int) (some []sample) {
	paths, _ := filepath.Glob("../testdata/conformance/*/*.txtar")
	deeper, _ := filepath.Glob("../testdata/conformance/*/*/*.txtar")
	counts := map[syntax.Language]int{}
	for _, path := range append(paths, deeper...) {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			if language, ok := syntax.LanguageOfPath(file.Name); ok && len(file.Data) < 1500 {
				if counts[language]%n == 0 {
					some = append(some, sample{language, string(file.Data)})
				}
				counts[language]++
			}
		}
	}
	if len(counts) != len(syntax.Languages()) {
		t.Fatalf("not every language has programs: %v", counts)
	}
	return some
}

func TestHooksTakeEveryPrefixOfPrograms(t *testing.T) {
	sh := testShell(io.Discard)
	for _, s := range samples(t, 8) {
		tryPrefixes(t, sh, s.text, s.language)
	}
}

// FuzzHooks holds that no draft upsets the highlighter, the hints or completion.
func FuzzHooks(f *testing.F) {
	for _, s := range samples(f, 20) {
		f.Add(s.text, uint(len(s.text)/2), uint8(s.language))
	}
	for _, text := range []string{`"${c`, "\"${c\n(", `:type f("${`, `:save -f "a`, `readFile("a\`, ":", " :\u00a0", ":l\n"} {
		f.Add(text, uint(len(text)), uint8(syntax.Penta))
	}
	sh := testShell(io.Discard)
	sh.handle(interp.Entry{Text: "struct P { int x }; var p = P(1); var xs = [p]; int f(int n) { return n }"})
	f.Fuzz(func(t *testing.T, text string, cursor uint, language uint8) {
		at := int(cursor % uint(len(text)+1))
		if !utf8.ValidString(text[:at]) || !utf8.ValidString(text[at:]) {
			t.Skip()
		}
		languages := syntax.Languages()
		tryHooks(t, sh, editor.Draft{Text: text, Cursor: at, Tag: languages[int(language)%len(languages)].String()})
	})
}

func TestPathsComplete(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the names are not allowed there")
	}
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
		{`:load café/thé`, `:load café/thé.penta`, ""},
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
		{`readFile("café/`, `readFile("café/thé.penta"`, ""},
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
		var errors strings.Builder
		sh := testShell(&errors)
		before, after, _ := strings.Cut(c.typed, "|")
		start, candidates := sh.complete(editor.Draft{Text: before + after, Cursor: len(before)})
		var got []string
		for _, candidate := range candidates {
			got = append(got, before[:start]+candidate.Text)
		}
		if strings.Join(got, "\n") != c.want {
			t.Errorf("%s gives %q, want %s", c.typed, got, c.want)
		} else if c.rest != "" {
			sh.handle(interp.Entry{Text: c.want + c.rest})
			if errors.Len() > 0 {
				t.Errorf("%s%s is refused:\n%s", c.want, c.rest, &errors)
			}
		}
	}
}
