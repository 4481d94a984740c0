package shell_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/rogpeppe/go-internal/txtar"

	"penta/interp"
	"penta/repl/internal/shell"
	"penta/syntax"
)

// tryHooks gives a draft to each hook, and holds their answers to its bounds. A panic fails the test.
func tryHooks(t *testing.T, sh *shell.Shell, d shell.Draft) {
	defer func() {
		if cause := recover(); cause != nil {
			t.Errorf("%s: %q with the cursor at %d: %v", d.Language, d.Text, d.Cursor, cause)
		}
	}()
	for _, span := range d.Highlights() {
		if span.Start < 0 || span.End <= span.Start || span.End > len(d.Text) {
			t.Errorf("%s: %q has the span %+v", d.Language, d.Text, span)
		}
	}
	sh.Hint(d)
	start, candidates := sh.Complete(d)
	if len(candidates) > 0 && (start < 0 || start > d.Cursor) {
		t.Errorf("%s: %q is completed from %d", d.Language, d.Text, start)
	}
}

func tryPrefixes(t *testing.T, sh *shell.Shell, text string, language syntax.Language) {
	for end := range text + " " {
		tryHooks(t, sh, shell.Draft{Text: text[:end], Cursor: end, Language: language})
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
	pages, _ := filepath.Glob("../../../docs/*.md")
	deeper, _ := filepath.Glob("../../../docs/*/*.md")
	var sessions []string
	for _, path := range slices.Concat(pages, deeper, []string{"../../../README.md"}) {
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
		sh := newUser().Shell
		for _, typed := range typedEntry.FindAllStringSubmatch(session, -1) {
			language, _ := syntax.LanguageNamed(typed[1])
			text := continuation.ReplaceAllString(typed[2], "\n")
			tryPrefixes(t, sh, text, language)
			if !lasting.MatchString(text) {
				sh.Do(interp.Entry{Text: text, Language: language})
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
	paths, _ := filepath.Glob("../../../testdata/conformance/*/*.txtar")
	deeper, _ := filepath.Glob("../../../testdata/conformance/*/*/*.txtar")
	counts := map[syntax.Language]int{}
	for _, path := range append(paths, deeper...) {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			language, isProgram := syntax.LanguageOfPath(file.Name)
			if isProgram && len(file.Data) < 1500 {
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
	sh := newUser().Shell
	for _, s := range samples(t, 8) {
		tryPrefixes(t, sh, s.text, s.language)
	}
}

// FuzzHooks holds that no draft upsets the highlighter, the hints or completion.
func FuzzHooks(f *testing.F) {
	for _, s := range samples(f, 20) {
		f.Add(s.text, uint(len(s.text)/2), uint8(s.language))
	}
	awkward := []string{`"${c`, "\"${c\n(", `:type f("${`, `:save -f "a`, `readFile("a\`, ":", " :\u00a0", ":l\n"}
	for _, text := range awkward {
		f.Add(text, uint(len(text)), uint8(syntax.Penta))
	}
	sh := newUser().Shell
	sh.Do(interp.Entry{Text: "struct P { int x }; var p = P(1); var xs = [p]; int f(int n) { return n }"})
	f.Fuzz(func(t *testing.T, text string, cursor uint, language uint8) {
		at := int(cursor % uint(len(text)+1))
		if !utf8.ValidString(text[:at]) || !utf8.ValidString(text[at:]) {
			t.Skip()
		}
		languages := syntax.Languages()
		chosen := languages[int(language)%len(languages)]
		tryHooks(t, sh, shell.Draft{Text: text, Cursor: at, Language: chosen})
	})
}
