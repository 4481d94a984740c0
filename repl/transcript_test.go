package repl_test

import (
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"penta/interp"
	"penta/repl"
	"penta/syntax"
)

var update = flag.Bool("update", false, "rewrite transcripts, the manual's examples and the picture to what penta does")

var (
	typedLine = regexp.MustCompile(`(?m)^(?:[a-z]+(?: paused| debug)?>+| *\.\.\.>)(?: (.*))?$`)
	duration  = regexp.MustCompile(`(?m)^time: .*$`)
)

// A typist gives the shell one line at a time, and echoes it as a terminal would.
type typist struct {
	lines  [][]string
	screen io.Writer
}

func (t *typist) Read(p []byte) (int, error) {
	if len(t.lines) == 0 {
		return 0, io.EOF
	}
	line := t.lines[0][1] + "\n"
	t.lines = t.lines[1:]
	io.WriteString(t.screen, line)
	return copy(p, line), nil
}

// onOneScreen returns a call whose output and diagnostics go to the same place.
func onOneScreen(input io.Reader, screen io.Writer) (config repl.Config) {
	config.Stdin = input
	config.Stdout = screen
	config.Stderr = screen
	return config
}

// replay types what follows the prompts of a transcript, and returns the transcript that results.
func replay(transcript string) string {
	var screen strings.Builder
	config := onOneScreen(&typist{typedLine.FindAllStringSubmatch(transcript, -1), &screen}, &screen)
	config.Interactive = true
	config.Language, _ = syntax.LanguageNamed(transcript[:max(strings.Index(transcript, ">"), 0)])
	config.Seed = new(uint64(1))
	repl.Run(config)
	lines := strings.Split(duration.ReplaceAllString(screen.String(), "time: 1.23ms"), "\n")
	lines = lines[1 : len(lines)-1] // without the banner
	if last := typedLine.FindStringSubmatch(lines[len(lines)-1]); last != nil && last[1] == "" {
		lines = lines[:len(lines)-1]
	}
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return strings.Join(lines, "\n") + "\n"
}

func write(t *testing.T, path, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}

// eachFile calls rewrite, in an empty folder, with the text of each file, and expects that text back.
func eachFile(t *testing.T, rewrite func(t *testing.T, text string) string, patterns ...string) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			t.Fatalf("nothing matches %s", pattern)
		}
		for _, path := range paths {
			path, _ := filepath.Abs(path)
			t.Run(filepath.Base(path), func(t *testing.T) {
				want, err := os.ReadFile(path)
				if err != nil {
					t.Fatal(err)
				}
				t.Chdir(t.TempDir())
				got := rewrite(t, string(want))
				if *update {
					write(t, path, got)
				} else if diff := cmp.Diff(string(want), got); diff != "" {
					t.Errorf("the file (-) differs from what penta does (+):\n%s", diff)
				}
			})
		}
	}
}

// A transcript is an archive whose comment is a title, an empty line and a session. Its files are in the folder.
func TestTranscripts(t *testing.T) {
	eachFile(t, func(t *testing.T, text string) string {
		archive := txtar.Parse([]byte(text))
		for _, file := range archive.Files {
			write(t, file.Name, string(file.Data))
		}
		title, session, _ := strings.Cut(string(archive.Comment), "\n\n")
		archive.Comment = []byte(title + "\n\n" + replay(session))
		return string(txtar.Format(archive))
	}, "../testdata/transcripts/*.txtar")
}

var codeBlock = regexp.MustCompile("(?ms)^```(\\w+)(?: (\\S+))?\n(.*?)^```\n")

// partsOf names the parts of a match of codeBlock.
func partsOf(block []string) (kind, name, text string) { return block[1], block[2], block[3] }

// In the manual, a `session` block is a transcript. A block that names a
// language is a program, and an `output` block is what the program before it
// prints. A program with a file name is also saved, for later blocks to use.
func TestManual(t *testing.T) {
	eachFile(t, func(t *testing.T, page string) string {
		var printed string
		page = codeBlock.ReplaceAllStringFunc(page, func(block string) string {
			kind, name, text := partsOf(codeBlock.FindStringSubmatch(block))
			_, isProgram := syntax.LanguageNamed(kind)
			switch {
			case kind == "session":
				return "```session\n" + replay(text) + "```\n"
			case kind == "output":
				text = printed
				printed = ""
				return "```output\n" + text + "```\n"
			case isProgram:
				if strings.Contains(printed, "Error:") {
					t.Errorf("an example fails, and the page does not show it:\n%s", printed)
				}
				printed = runProgram(t, kind, name, text)
			}
			return block
		})
		if strings.Contains(printed, "Error:") {
			t.Errorf("the last example fails:\n%s", printed)
		}
		return withTables(page)
	}, "../README.md", "../docs/*.md", "../docs/*/*.md", commonMistakes)
}

func runProgram(t *testing.T, language, name, text string) string {
	if name == "" {
		name = "a." + language
	}
	write(t, name, text)
	var screen strings.Builder
	config := onOneScreen(strings.NewReader(""), &screen)
	config.Files = []string{name}
	repl.Run(config)
	return strings.TrimSuffix(screen.String(), "\n") + "\n"
}

var (
	generated = regexp.MustCompile(`(?s)<!-- (library|commands|keys) -->\n.*<!-- end -->`)
	helpRow   = regexp.MustCompile(`(?m)^(\S.*?)  +(.*)$`)
)

// withTables fills in the parts of a page that have the same source as :help.
func withTables(page string) string {
	return generated.ReplaceAllStringFunc(page, func(part string) string {
		topic := generated.FindStringSubmatch(part)[1]
		var table strings.Builder
		if request, isHelp := map[string]string{"commands": ":help", "keys": ":help keys"}[topic]; isHelp {
			table.WriteString("\n| " + strings.TrimSuffix(topic, "s") + " | what it does |\n|---|---|\n")
			for _, row := range helpRow.FindAllStringSubmatch(replay("penta> "+request+"\n"), -1) {
				fmt.Fprintf(&table, "| `%s` | %s |\n", row[1], row[2])
			}
			return "<!-- " + topic + " -->\n" + table.String() + "\n<!-- end -->"
		}
		var previous interp.Builtin
		for _, b := range interp.Builtins(syntax.Penta) {
			if b.Group != previous.Group {
				fmt.Fprintf(&table, "\n## %s\n\n| function | what it does |\n|---|---|\n", b.Group)
			}
			if b.Doc == "" {
				b.Doc = previous.Doc
			}
			fmt.Fprintf(&table, "| `%s` | %s |\n", b.Signature, b.Doc)
			previous = b
		}
		return "<!-- library -->\n" + table.String() + "\n<!-- end -->"
	})
}

const commonMistakes = "../testdata/transcripts/common-mistakes.md"

func TestEachCommonMistakeGetsOneErrorWithHelp(t *testing.T) {
	page, err := os.ReadFile(commonMistakes)
	if err != nil {
		t.Fatal(err)
	}
	count := 0
	for _, block := range codeBlock.FindAllStringSubmatch(string(page), -1) {
		kind, _, output := partsOf(block)
		if kind != "output" {
			continue
		}
		count++
		oneError := strings.Count(output, "Error:") == 1 && !strings.Contains(output, "Warning:")
		if !oneError || !strings.Contains(output, "\nhelp: ") {
			t.Errorf("want one error with help, got:\n%s", output)
		}
	}
	if count != 20 {
		t.Errorf("the page shows %d mistakes, want 20", count)
	}
}

func TestEveryCommandIsInATranscript(t *testing.T) {
	paths, _ := filepath.Glob("../testdata/transcripts/*.txtar")
	var all string
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		all += string(text)
	}
	for _, command := range regexp.MustCompile(`(?m)^:\w+`).FindAllString(replay("penta> :help\n"), -1) {
		if command != ":edit" && !strings.Contains(all, "> "+command) { // an editor needs a process: see testdata/cli
			t.Errorf("no transcript uses %s", command)
		}
	}
}

func TestLanguageHelpFitsOneScreen(t *testing.T) {
	for _, language := range syntax.Languages() {
		lines := strings.Split(replay("penta> :help "+language.String()+"\n"), "\n")
		for _, line := range lines {
			if len([]rune(line)) > 80 || len(lines) > 24 || len(lines) < 10 {
				t.Fatalf("%v: %d lines, one of them %q", language, len(lines), line)
			}
		}
	}
}

// FuzzEntryReader holds that no input to a piped session causes an internal error,
// or reaches the terminal as a control sequence.
func FuzzEntryReader(f *testing.F) {
	paths, _ := filepath.Glob("../testdata/transcripts/*.txtar")
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		var typed string
		for _, line := range typedLine.FindAllStringSubmatch(string(text), -1) {
			typed += line[1] + "\n"
		}
		f.Add(reachesOutside.ReplaceAllString(typed, "x"))
	}
	f.Fuzz(func(t *testing.T, input string) {
		if reachesOutside.MatchString(strings.ReplaceAll(input, "\x00", "")) {
			t.Skip()
		}
		var diagnostics strings.Builder
		repl.Run(repl.Config{Options: interp.Options{
			Stdin:     strings.NewReader(input),
			Stdout:    io.Discard,
			Stderr:    &diagnostics,
			Timeout:   20 * time.Millisecond,
			MaxDepth:  1000,
			MaxMemory: 500 << 20,
		}})
		text := diagnostics.String()
		leaksEscape := strings.Contains(text, "\x1b") && !strings.Contains(input, "eprint")
		if leaksEscape || strings.Contains(text, "Internal error") {
			t.Error(text)
		}
	})
}

// reachesOutside matches what would let fuzzed input touch files or start a process.
var reachesOutside = regexp.MustCompile(`File|import|:sa|:ed|:lo|:ru|:b\w* +\S*:`)
