//go:build linux || darwin

package repl_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	. "penta/repl/internal/termtest"
	"penta/syntax"
)

// These tests type one key at a time, with colour on, so that every hook of the editor sees every prefix.

var (
	firstPrompt = regexp.MustCompile(`^[a-z]+(?: paused| debug)?>+(?: |$)`)
	indentation = regexp.MustCompile(`(?m)^( *\.\.\.>) +`)
)

// typeLine leaves the indentation to the editor, as a person would.
func typeLine(term *Terminal, line string) {
	term.PressText(strings.TrimSpace(line))
	term.Press(Enter)
}

// checkHooks fails if a hook has panicked, which the shell survives but reports.
func checkHooks(t *testing.T, term *Terminal) {
	t.Helper()
	if report := regexp.MustCompile(`Internal error.*`).FindString(term.Output()); report != "" {
		t.Error(report)
	}
	if !strings.Contains(term.Output(), "\x1b[32") {
		t.Error("colour was off")
	}
}

func TestTheManualsSessionsCanBeTyped(t *testing.T) {
	t.Parallel()
	sessions := 0
	for _, pattern := range []string{"../README.md", "../docs/*.md", "../docs/*/*.md"} {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			page, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			folder := t.TempDir()
			for _, block := range codeBlock.FindAllStringSubmatch(string(page), -1) {
				kind, name, text := partsOf(block)
				if _, isProgram := syntax.LanguageNamed(kind); isProgram && name != "" {
					write(t, filepath.Join(folder, name), text)
				}
				if kind == "session" {
					sessions++
					t.Run(strings.TrimPrefix(path, "../"), func(t *testing.T) { typeSession(t, folder, text) })
				}
			}
		}
	}
	if sessions == 0 {
		t.Error("the manual has no sessions")
	}
}

// typeSession types each entry of a transcript on a clear screen, and expects the rows that the transcript has.
func typeSession(t *testing.T, folder, transcript string) {
	language, _, _ := strings.Cut(transcript, ">")
	term := start(t, pentaIn(t, folder, "--lang", language, "--seed", "1", "--no-history"), 160, 40)
	for rows := strings.Split(strings.TrimSuffix(transcript, "\n"), "\n"); len(rows) > 0; {
		length := 1 + slices.IndexFunc(rows[1:], firstPrompt.MatchString)
		if length == 0 {
			length = len(rows)
		}
		want := strings.Join(rows[:length], "\n")
		rows = rows[length:]

		for _, typed := range typedLine.FindAllStringSubmatch(want, -1) {
			typeLine(term, typed[1])
		}
		checkHooks(t, term)
		screen := term.Screen()
		got := strings.Join(screen.Rows[:screen.Cursor.Row], "\n")
		got = duration.ReplaceAllString(got, "time: 1.23ms")
		// The editor indents in its own way, which need not be the manual's.
		if indentation.ReplaceAllString(got, "$1 ") != indentation.ReplaceAllString(want, "$1 ") {
			t.Fatalf("the manual has\n%s\nThe screen shows:\n%v", want, screen)
		}
		term.Press(Ctrl('l'))
	}
}

func TestAProgramOfEachLanguageCanBeTyped(t *testing.T) {
	t.Parallel()
	examples := []string{"maze.penta", "roots.tkom", "derivative.stud", "change.tpj", "bank.aspecto", "loan.polang"}
	for _, name := range examples {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			base, language, _ := strings.Cut(name, ".")
			program := exampleLines(name)
			input := exampleLines(base + ".stdin")
			want := exampleLines(base + ".stdout")
			if len(program) == 0 || len(want) == 0 {
				t.Fatal("the example is missing")
			}
			if slices.ContainsFunc(program, regexp.MustCompile(`^int main\b`).MatchString) {
				program = append(program, ":run")
			}

			term := start(t, pentaIn(t, t.TempDir(), "--lang", language, "--no-history"), 100, 12)
			for _, line := range program {
				typeLine(term, line)
				for term.Screen().Cursor.Column == 0 { // there is no prompt, so the program is reading
					if len(input) == 0 {
						term.Press(Ctrl('d'))
						continue
					}
					term.PressText(input[0] + Enter)
					input = input[1:]
				}
			}
			checkHooks(t, term)
			output := strings.ReplaceAll(ansi.Strip(term.Output()), "\r", "")
			if _, report, failed := strings.Cut(output, "Error:"); failed {
				t.Fatalf("an entry failed:%.400s", report)
			}
			for _, line := range want {
				_, rest, found := strings.Cut(output, "\n"+line)
				if !found {
					t.Fatalf("the program did not print %q", line)
				}
				output = rest
			}
		})
	}
}

// exampleLines returns the lines of a file among the examples, or none if there is no such file.
func exampleLines(name string) []string {
	text, err := os.ReadFile(filepath.Join(sourceRoot, "testdata", "examples", name))
	if err != nil {
		return nil
	}
	return strings.Split(strings.TrimSuffix(string(text), "\n"), "\n")
}
