//go:build linux || darwin

package repl_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"

	. "penta/repl/internal/termtest"
)

// These tests drive the built program through a pseudo-terminal, and read the emulated screen.

var (
	buildFlags []string
	sourceRoot string
	binaries   string
	build      = sync.OnceValues(func() ([]byte, error) {
		args := slices.Concat([]string{"build", "-buildvcs=false", "-o", binaries}, buildFlags, []string{"."})
		cmd := exec.Command("go", args...)
		cmd.Dir = sourceRoot
		return cmd.CombinedOutput()
	})
)

func TestMain(m *testing.M) {
	sourceRoot, _ = filepath.Abs("..")
	binaries, _ = os.MkdirTemp("", "penta-test")
	defer os.RemoveAll(binaries)
	m.Run()
}

// pentaIn returns the command for a shell that works, and keeps its history, in a folder.
func pentaIn(t testing.TB, folder string, args ...string) *exec.Cmd {
	t.Helper()
	if output, err := build(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	cmd := exec.Command(filepath.Join(binaries, "penta"), args...)
	cmd.Dir = folder
	cmd.Env = []string{"XDG_STATE_HOME=" + folder, "LC_ALL=C.UTF-8"}
	return cmd
}

// start runs a shell, and waits for its prompt on an otherwise empty screen.
func start(t testing.TB, cmd *exec.Cmd, columns, rows int) *Terminal {
	t.Helper()
	term := Start(t, cmd, columns, rows)
	term.WaitUntil("a prompt", func(s Screen) bool { return len(s.Rows) > 1 && strings.HasSuffix(s.Text(), ">") })
	term.Type(Ctrl('l'))
	term.WaitUntil("a clear screen", func(s Screen) bool { return len(s.Rows) == 1 })
	return term
}

func shell(t *testing.T, args ...string) *Terminal {
	t.Helper()
	t.Parallel()
	return start(t, pentaIn(t, t.TempDir(), args...), 60, 20)
}

func TestAnEntryOfSeveralLinesIsIndentedEditedAndRecalledAsOne(t *testing.T) {
	term := shell(t)
	term.Type("int f(int n) {", Enter, "if (n > 0) {", Enter, "return 1", Enter, "}", Enter)
	term.Type("return 0", Enter, "}", Enter)
	entry := []string{
		"penta> int f(int n) {",
		"  ...>     if (n > 0) {",
		"  ...>         return 1",
		"  ...>     }",
		"  ...>     return 0",
		"  ...> }",
	}
	term.WaitForRows(append(entry, "f : func(int): int", "penta>")...)
	term.Type(Ctrl('l'), Up)
	term.WaitForRows(entry...)
	term.Type(Up, Up, Up, End, "23", Enter)
	term.WaitFor("return 123\n  ...>     }\n  ...>     return 0\n  ...> }\nf : func(int): int\npenta>")
	term.Type("f(1)", Enter)
	term.WaitFor("123 : int")
}

func TestAnIfOfSeveralLinesWaitsOneMore(t *testing.T) {
	term := shell(t)
	term.Type("if (false) {", Enter, "}", Enter, `else print("a" + 1)`, Enter)
	term.WaitFor("a1\npenta>")
	term.Type("if (true) {", Enter, `print("b" + 2) }`, Enter, Enter)
	term.WaitFor("b2\npenta>")
	term.Type("if (true) {", Enter, `print("c" + 3) }`, Enter, "max(1,", Enter)
	term.WaitFor("c3\npenta> max(1,\n  ...>")
	term.Type("4)", Enter)
	term.WaitFor("4 : int")
}

func TestTheCursorFollowsWideAndCombiningCharacters(t *testing.T) {
	term := shell(t)
	term.Type(`"żó漢🐢q` + "\u0307")
	for _, column := range []int{15, 14, 12, 10, 9} {
		term.WaitForCursor(0, column)
		term.Type(Left)
	}
	term.Type(End)
	term.Paste("\t\"")
	term.WaitForCursor(0, 20)
}

func TestEditingKeys(t *testing.T) {
	term := shell(t)
	term.Type("one two_2 three", CtrlLeft, CtrlLeft, Delete, Home, CtrlRight, "!", End, Ctrl('w'))
	term.WaitForRows("penta> one! wo_2")
	term.Type(Home, Ctrl('k'), "[", Ctrl('y'), "]")
	term.WaitForRows("penta> [one! wo_2 ]")
	term.Type(Ctrl('c'), "40 + 2", Enter)
	term.WaitFor("42 : int\npenta>")
	term.Type("1", Enter)
	term.WaitFor("1 : int\npenta>")
	term.Type(Ctrl('l'), Ctrl('r'), "40", End, "0", Enter)
	term.WaitFor("60 : int\npenta>")
	term.Type(":clear", Enter)
	term.WaitForRows("penta>")
}

func TestATallEntryScrollsAndAResizeRedraws(t *testing.T) {
	t.Parallel()
	term := start(t, pentaIn(t, t.TempDir()), 40, 8)
	var lines []string
	for i := range 30 {
		lines = append(lines, fmt.Sprint("int line", i))
	}
	term.Paste(strings.Join(lines, "\n"))
	term.WaitFor("int line29")
	term.Type(strings.Repeat(Up, 29))
	term.WaitFor("penta> int line0")
	term.Type(Ctrl('c'), Ctrl('l'), strings.Repeat("x", 30))
	term.WaitForRows("penta> " + strings.Repeat("x", 30))
	term.Resize(20, 8)
	term.WaitUntil("the entry on two rows", func(s Screen) bool {
		return len(s.Rows) == 2 && strings.Count(s.Text(), "x") == 30
	})
}

func TestHighlightingFollowsTheLanguage(t *testing.T) {
	term := shell(t)
	term.Type(`if (x) print("s", 12) // od`)
	for text, style := range map[string]Style{
		"if":  {Color: "magenta"},
		`"s"`: {Color: "green"},
		"12":  {Color: "yellow"},
		"od":  {Faint: true},
	} {
		term.WaitForStyle(text, style)
	}
	term.Type(Ctrl('c'), ":lang polang", Enter, Ctrl('l'), "od if do")
	term.WaitForStyle("od", Style{Bold: true, Underline: true})
	term.WaitForStyle("if", Style{})
}

func TestCompletionAndHints(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	const program = "struct P { int height }\nint area(int width, P shape) {\nreturn width }"
	write(t, filepath.Join(folder, "my points.penta"), program)
	term := start(t, pentaIn(t, folder), 40, 12)
	term.Type(":lo", Tab, " my", Tab, Enter)
	term.WaitFor("loaded my points.penta")
	term.Type(Ctrl('l'), "void f(P local) { are", Tab, "(loc", Tab, ".he", Tab)
	term.WaitFor("area(local.")
	term.WaitFor("int area(int width, P shape)")
	term.WaitForStyle("int area", Style{Faint: true})
	term.Type(Ctrl('c'), Ctrl('l'), `"s".pad`, Tab)
	term.WaitFor("padLeft   func(string, int): string")
	term.Type(Tab, Tab, Enter, "(2)", Enter)
	term.WaitFor(`"s " : string`)
	term.Type(Ctrl('l'), Tab)
	term.WaitUntil("a menu that leaves the prompt in sight", func(s Screen) bool {
		return len(s.Rows) > 5 && s.Rows[0] == "penta>"
	})
	term.Type(Ctrl('g'), ":break area", Enter, "area(7, P(1))", Enter)
	term.WaitFor("penta paused>")
	term.Type("wid", Tab, Enter)
	term.WaitFor("7 : int\npenta paused>")
	term.Type(":abort", Enter, ":lang pol", Tab, Enter, "jez", Tab)
	term.WaitFor("polang> jeżeli")
}

func TestAPasteIsTakenWhole(t *testing.T) {
	term := shell(t)
	term.Paste("int n = 0\r\nif (n > 0) {\r\n\tn = 1\r\n}\r\n\r\nelse n = len(\"\t\")\r\n" +
		strings.Repeat("n += 1\r\n", 2000) + "n\r\n")
	term.Type(Enter)
	term.WaitFor("2001 : int\npenta>")
	term.Paste(":lang polang\nn plus 1.\n")
	term.Type(Enter)
	term.WaitFor("2002 : numer\npolang>")
}

func TestTypeAheadGoesToTheProgramAndThenToThePrompt(t *testing.T) {
	term := shell(t)
	term.Type(`upper(input("name? "))`, Enter, "ada", Enter, "1 + 1", Enter)
	term.WaitFor("name? ada\n\"ADA\" : string\npenta> 1 + 1\n2 : int\npenta>")
	term.Type(`write("no line end")`, Enter)
	term.WaitFor("no line end\npenta>")
}

func TestCtrlCStopsAnEntryAndTheSessionLives(t *testing.T) {
	term := shell(t)
	term.Type("int n = 1", Enter)
	for _, endless := range []string{"while (true) n++", "input()"} {
		term.Type(Ctrl('l'), `n = 5; print("go" + 1); `, endless, Enter)
		term.WaitFor("go1")
		term.Type(Ctrl('c'))
		term.WaitUntil("a new prompt", func(s Screen) bool {
			return strings.Contains(s.Text(), "Interrupted") && strings.HasSuffix(s.Text(), "penta>")
		})
		term.WaitForStyle("Error:", Style{Color: "red", Bold: true})
		term.Type(Ctrl('l'), "n", Enter)
		term.WaitForRows("penta> n", "1 : int", "penta>")
	}
	term.Type(Ctrl('d'))
	if term.WaitForExit() != 0 || term.Raw() {
		t.Error("the shell did not end cleanly")
	}
}

func TestALongValueIsCutToAScreenful(t *testing.T) {
	term := shell(t)
	term.Type("range(0, 100000)", Enter)
	if screen := term.WaitFor("list<int>\npenta>"); screen.Rows[0] != "penta> range(0, 100000)" {
		t.Errorf("the entry has scrolled away:\n%v", screen)
	}
}

func TestHistorySurvivesAKillAndRemembersTheLanguage(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	killed := start(t, pentaIn(t, folder, "--lang", "polang"), 60, 20)
	killed.Type("od", Enter, `wypisz("a" i 1).`, Enter, "powtórz 2000000000 krotnie powtórz 99 krotnie od do do", Enter)
	killed.WaitFor("\na1")
	killed.Signal(os.Kill)
	killed.WaitForExit()

	private := start(t, pentaIn(t, folder, "--no-history"), 60, 20)
	private.Type(Up, "7", Enter)
	private.WaitFor("7 : int")

	next := start(t, pentaIn(t, folder), 60, 20)
	next.Type(Up)
	next.WaitFor("polang> od\n   ...>     wypisz")
}

func TestTwoShellsShareAHistoryWhoseLastLineIsTorn(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	write(t, filepath.Join(folder, "penta", "history"), `{"format":"penta-history","version":1}
{"language":"penta","text":"100"}
{"language":"penta","te`)
	shells := []*Terminal{start(t, pentaIn(t, folder), 60, 20), start(t, pentaIn(t, folder), 60, 20)}
	for i := range 4 {
		shells[i%2].Type(fmt.Sprint(101+i), Enter)
		shells[i%2].WaitFor(fmt.Sprint(101+i, " : int"))
	}
	next := start(t, pentaIn(t, folder), 60, 20)
	next.Type(":history", Enter)
	next.WaitForRows("penta> :history", "   1  100", "   2  101", "   3  102", "   4  103", "   5  104", "penta>")
}

func TestAHistoryThatCannotBeWrittenCostsOneWarning(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	write(t, filepath.Join(folder, "penta"), "a file where the folder should be, which stops root too")
	term := Start(t, pentaIn(t, folder), 200, 20)
	term.WaitFor("penta>")
	term.Type("1", Enter, "2", Enter, Up, Up, "0", Enter)
	if screen := term.WaitFor("10 : int"); strings.Count(screen.Text(), "Warning:") != 1 {
		t.Errorf("want one warning:\n%v", screen)
	}
}

func TestTheTerminalIsRestoredOnEveryWayOut(t *testing.T) {
	for name, c := range map[string]struct {
		leave  func(*Terminal)
		status int
	}{
		"quit":    {func(term *Terminal) { term.Type(":quit", Enter) }, 0},
		"exit":    {func(term *Terminal) { term.Type("exit(3)", Enter) }, 3},
		"SIGTERM": {func(term *Terminal) { term.Signal(syscall.SIGTERM) }, 143},
		"SIGHUP":  {func(term *Terminal) { term.Signal(syscall.SIGHUP) }, 129},
	} {
		t.Run(name, func(t *testing.T) {
			term := shell(t)
			c.leave(term)
			if status := term.WaitForExit(); status != c.status || term.Raw() {
				t.Errorf("status %d, raw %v", status, term.Raw())
			}
			term.WaitUntil("bracketed paste to be off", func(Screen) bool { return !term.BracketedPaste() })
		})
	}
}

func TestCtrlZSuspendsAndTheEntryComesBack(t *testing.T) {
	t.Parallel()
	penta := pentaIn(t, t.TempDir())
	bash := exec.Command("bash", "--norc", "--noediting", "-i")
	bash.Dir = penta.Dir
	bash.Env = append(penta.Env, "PS1=$ ", "HISTFILE=")
	term := Start(t, bash, 100, 20)
	term.Type(penta.Path, Enter)
	term.WaitFor("penta>")
	term.Type("6 * ", Ctrl('z'))
	term.WaitFor("Stopped")
	if term.Raw() {
		t.Error("the terminal was left raw")
	}
	term.Type("fg", Enter)
	term.WaitUntil("the entry again", func(s Screen) bool { return strings.HasSuffix(s.Text(), "\npenta> 6 *") })
	term.Type("7", Enter)
	term.WaitFor("42 : int")
}

func TestADumbTerminalAndRedirectedOutputGetThePlainReader(t *testing.T) {
	t.Parallel()
	dumb := pentaIn(t, t.TempDir())
	dumb.Env = append(dumb.Env, "TERM=dumb")
	term := Start(t, dumb, 60, 20)
	term.WaitFor("penta>")
	term.Type("1 / 0", Enter)
	term.WaitFor("^\npenta>")
	if strings.Contains(term.Output(), "\x1b") || term.Raw() {
		t.Errorf("a dumb terminal got %q", term.Output())
	}

	var stdout strings.Builder
	redirected := pentaIn(t, t.TempDir())
	redirected.Stdout = &stdout
	term = Start(t, redirected, 60, 20)
	term.WaitFor("penta>")
	term.Type("1 + 1", Enter, Ctrl('d'))
	term.WaitForExit()
	if stdout.String() != "2 : int\n" {
		t.Errorf("the output is %q", &stdout)
	}
}
