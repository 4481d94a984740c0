package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/rogpeppe/go-internal/txtar"

	"penta/syntax"
)

// TestMain puts this test's binary on the PATH as penta.
func TestMain(m *testing.M) {
	os.Setenv("GORACE", "atexit_sleep_ms=0")
	testscript.Main(m, map[string]func(){"penta": main, "gopher-lua": gopherLua})
}

var tested = flag.String("penta", "penta", "the `command` that runs the conformance cases, programs and examples")

// A program is a conformance case or an example: its parts by their extensions.
type program struct {
	name, language string
	parts          map[string]string
}

// readPrograms reads archives, in each of which the files of one program are next to each other.
func readPrograms(t *testing.T, patterns ...string) (all []*program) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			group := filepath.Base(filepath.Dir(path)) + "/" + strings.TrimSuffix(filepath.Base(path), ".txtar")
			for _, file := range archive.Files {
				name, kind, _ := strings.Cut(file.Name, ".")
				name = group + "/" + name
				if len(all) == 0 || all[len(all)-1].name != name {
					all = append(all, &program{name: name, parts: map[string]string{}})
				}
				all[len(all)-1].add(kind, string(file.Data))
			}
		}
	}
	if len(all) == 0 {
		t.Fatal("no programs found")
	}
	return all
}

func (p *program) add(kind, content string) {
	if _, ok := syntax.LanguageNamed(kind); ok {
		p.language = kind
	}
	p.parts[kind] = content
}

type outcome struct {
	stdout, stderr string
	status         int
}

// run runs penta in a new folder that holds the program under the given name.
func (p *program) run(t *testing.T, name, stdin string, args ...string) outcome {
	cmd := exec.Command(*tested, args...)
	cmd.Dir = t.TempDir()
	cmd.Env = []string{"LANG=C.UTF-8", "GORACE=atexit_sleep_ms=0"}
	if err := os.WriteFile(filepath.Join(cmd.Dir, name), []byte(p.parts[p.language]), 0o600); err != nil {
		t.Fatal(err)
	}
	var stdout, stderr bytes.Buffer
	cmd.Stdin = strings.NewReader(stdin)
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	err := cmd.Run()
	if cmd.ProcessState == nil { // it did not even start
		t.Fatal(err)
	}
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

var firstLine = regexp.MustCompile(`(?m)^Error: Exception thrown at (?:\S+:)?(\d+):(\d+) - (.*)$`)

// hasError reports whether the first error has the message, and is at a place: LINE, LINE:COLUMN or "any".
func hasError(stderr, place, message string) bool {
	found := firstLine.FindStringSubmatch(stderr)
	if found == nil {
		return false
	}
	places := []string{"any", found[1], found[1] + ":" + found[2]}
	return slices.Contains(places, place) && strings.Contains(found[3], message)
}

func (p *program) judge(t *testing.T, got outcome) {
	t.Helper()
	part := func(kind string) string { return strings.TrimSpace(p.parts[kind]) }
	printed := strings.TrimSuffix(got.stdout, "\n")
	want := strings.TrimSuffix(p.parts["stdout"], "\n")
	if part("stdout-sha256") != "" {
		printed = fmt.Sprintf("%x", sha256.Sum256([]byte(printed)))
		want = part("stdout-sha256")
	}
	if printed != want {
		t.Errorf("printed\n%s\nwant\n%s\n%s", printed, want, got.stderr)
	}
	status := "0"
	switch {
	case part("error") == "":
		if strings.Contains(got.stderr, "Error:") {
			t.Errorf("unexpected error:\n%s", got.stderr)
		}
	case !hasError(got.stderr, part("error"), part("message")):
		t.Errorf("want an error at %s with %q, got:\n%s", part("error"), part("message"), got.stderr)
	default:
		status = "1"
	}
	if part("exit") != "" {
		status = part("exit")
	}
	if strconv.Itoa(got.status) != status {
		t.Errorf("exit status %d, want %s", got.status, status)
	}
}

func eachCase(t *testing.T, test func(*testing.T, *program)) {
	for _, p := range readPrograms(t, "testdata/conformance/*/*.txtar", "testdata/conformance/*/*/*.txtar") {
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			test(t, p)
		})
	}
}

func TestConformance(t *testing.T) {
	eachCase(t, func(t *testing.T, p *program) {
		name := "program." + p.language
		p.judge(t, p.run(t, name, p.parts["stdin"], name))
		if p.parts["error"] != "" {
			return
		}
		// Without its extension, a valid program gives the same, or a tie that names its language.
		detected := p.run(t, "program.txt", p.parts["stdin"], "program.txt")
		isTie := strings.Contains(detected.stderr, "--lang") && strings.Contains(detected.stderr, p.language)
		if !isTie {
			p.judge(t, detected)
		}
		// Piped into a session, it gives the same, unless it needs the pipe for its own input.
		if p.parts["stdin"] == "" && !slices.Contains(needsWholeFile, p.name) {
			p.judge(t, p.run(t, name, p.parts[p.language], "--lang", p.language))
		}
	})
}

// needsWholeFile lists the cases that a piped session cannot run as a file does: they
// have a bare expression, or their meaning depends on text further down.
var needsWholeFile = []string{
	"aspecto/functions/visible-before-their-definition", "aspecto/functions/global-before-its-declaration-runs",
	"aspecto/syntax/expression-statements-print-nothing", "core/statements/functions-in-any-order",
	"core/syntax/lines-that-do-not-continue", "scripts/collections/braces-brackets-and-angles",
	"polang/functions/top-level-visibility", "polang/lexicon/comments-and-layout", "polang/lexicon/comma-and-full-stop",
	"stud/syntax/top-level-then-main", "tkom/functions/built-in-replaced", "tkom/statements/top-level-then-main",
	"tpj/statements/functions-share-top-level-variables", "tpj/statements/mutual-recursion-before-definition",
	"tpj/statements/expression-statements-print-nothing",
}

// TestPrograms runs the project's own cases, which are in the format of the conformance cases.
func TestPrograms(t *testing.T) {
	for _, p := range readPrograms(t, "testdata/programs/*.txtar") {
		t.Run(p.name, func(t *testing.T) {
			name := "p." + p.language
			p.judge(t, p.run(t, name, p.parts["stdin"], name))
		})
	}
}

// TestExamples runs each example on the .stdin beside it, and compares with the .stdout.
func TestExamples(t *testing.T) {
	for _, language := range syntax.Languages() {
		paths, _ := filepath.Glob("testdata/examples/*." + language.String())
		if len(paths) == 0 {
			t.Errorf("no example in %v", language)
		}
		for _, path := range paths {
			name := filepath.Base(path)
			t.Run(name, func(t *testing.T) {
				p := &program{parts: map[string]string{}}
				for _, kind := range []string{language.String(), "stdin", "stdout"} {
					content, _ := os.ReadFile(strings.TrimSuffix(path, language.String()) + kind) // input is optional
					p.add(kind, string(content))
				}
				p.judge(t, p.run(t, name, p.parts["stdin"], name))
			})
		}
	}
}
