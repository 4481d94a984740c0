//go:build linux || darwin

package repl_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "penta/repl/internal/termtest"
)

// A draftCase is keys, and the line that they leave with a bar at the cursor.
type draftCase struct {
	keys []string
	want string
}

func checkDrafts(t *testing.T, term *Terminal, cases []draftCase) {
	t.Helper()
	for _, c := range cases {
		term.Press(c.keys...)
		term.Press("|")
		if screen := term.Screen(); screen.Rows[0] != "penta> "+c.want {
			t.Errorf("%q should give %s\n%v", c.keys, c.want, screen)
		}
		term.Press(Ctrl('c'), Ctrl('l'))
	}
}

func TestConsecutiveCutsJoin(t *testing.T) {
	var (
		w = Ctrl('w')
		u = Ctrl('u')
		k = Ctrl('k')
		y = Ctrl('y')
	)
	term := shell(t)
	checkDrafts(t, term, []draftCase{
		{[]string{"abc def", w, w, y}, "abc def|"},
		{[]string{"abc def", w, w, w, y, y}, "abc defabc def|"},
		{[]string{"żó ćma 漢", Alt(Backspace), w, u, y}, "żó ćma 漢|"},
		{[]string{"a b c d", Home, Alt("d"), Alt("d"), End, y}, " c da b|"},
		{[]string{"a b c d", CtrlLeft, CtrlLeft, Alt("d"), w, k, u, "=", y}, "=a b c d|"},
		{[]string{"abc def", w, Left, w, y}, "abc|"},
		{[]string{"abc def", w, "x", w, y}, "abc x|"},
	})
	term.Press("a", AltEnter, "b", Alt("<"), k, k, k, "c", y)
	term.WaitForRows("penta> ca", "  ...> b")
}

func TestCompletionInTheMiddleOfAWord(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	write(t, filepath.Join(folder, "points.penta"), "")
	term := start(t, pentaIn(t, folder), 60, 20)
	left := func(n int) string { return strings.Repeat(Left, n) }
	checkDrafts(t, term, []draftCase{
		{[]string{"print", left(2), Tab}, "print|"},
		{[]string{"whil(x)", left(4), Tab}, "while|(x)"},
		{[]string{"whixs", left(2), Tab}, "while|xs"},
		{[]string{"padLeft(s)", left(8), Tab}, "pad|Left(s)"},
		{[]string{"padLeft(s)", left(8), Tab, Tab}, "padLeft|(s)"},
		{[]string{"padLeft(s)", left(8), Tab, Tab, Tab}, "padRight|(s)"},
		{[]string{"padLeft(s)", left(8), Tab, Tab, Tab, Ctrl('g')}, "pad|Left(s)"},
		{[]string{":load points.penta", left(9), Tab}, ":load points.penta|"},
		{[]string{`:load "po"`, left(1), Tab}, `:load "points.penta"|`},
	})
	term.Press(":lang polang", Enter, Ctrl('l'), "jezel", left(2), Tab)
	term.WaitForRows("polang> jeżeli")
}

func TestSequencesAreDecodedByTheirGrammar(t *testing.T) {
	term := shell(t)
	checkDrafts(t, term, []draftCase{
		{[]string{"a\x1b]11;rgb:0000/0000/0000\ab"}, "ab|"},
		{[]string{"a\x1bP>|XTerm(390)\x1b\\b"}, "ab|"},
		{[]string{"\x1b[7$xyz"}, "xyz|"},
		{[]string{"ab cd\x1b[119;5u\x1b[27;5;97~"}, "|ab"},
		{[]string{Alt("]"), "a", Alt("P"), "b"}, "ab|"},
		{[]string{Alt("]") + "1 + 2"}, "1 + 2|"},
	})
	term.Press("dropped", "\x1b[99;5u")
	term.WaitForRows("penta> dropped^C", "penta>")
}

func TestADroppedDraftComesBackWithUp(t *testing.T) {
	term := shell(t)
	term.Press("1 + 1", Enter, "void f() {", Enter, "print(1)", Ctrl('c'), Ctrl('l'), Up)
	term.WaitForRows("penta> void f() {", "  ...>     print(1)")
	term.Press(Ctrl('c'), "one line", Ctrl('c'), Ctrl('l'), Up)
	term.WaitForRows("penta> one line")
	term.Press(Ctrl('c'), "left for a search", Ctrl('r'), "1 +", Ctrl('c'), Ctrl('l'), Up)
	term.WaitForRows("penta> left for a search")
	term.Press(Ctrl('u'), ":history", Enter)
	term.WaitForRows("penta> :history", "   1  1 + 1", "penta>")
}

func TestAProgramsInputIsEdited(t *testing.T) {
	term := shell(t)
	term.Press(`input("name? ") + input()`, Enter, "abc", Left, "X")
	term.WaitForCursor(1, 9)
	term.Press(Enter, Up, Home, "\t", End, " ", Enter)
	term.WaitFor("name? abXc\n    abXc\n\"abXc\\tabXc \" : string\npenta>")

	term.Press("len(input())", Enter)
	term.Type(strings.Repeat("x", 5000), Enter)
	term.WaitFor("5000 : int\npenta>")

	term.Press(Ctrl('l'), "readAll()", Enter)
	term.Paste("one\r\n  two\r\nthre")
	term.WaitFor("one\n  two\nthre")
	term.Press("e", Ctrl('d'), Ctrl('d'))
	term.WaitForRows("penta> readAll()", "one", "  two", "three", `"one\n  two\nthree" : string`, "penta>")

	term.Press(Ctrl('l'), "input()", Enter)
	term.Paste("for it\n6 * 7")
	term.WaitFor("\"for it\" : string\npenta> 6 * 7")

	term.Press(Ctrl('c'), ":lang tkom", Enter, `"? " -> stdin`, Enter, "wrd", Left, Left, "o", Enter)
	term.WaitFor("? word\n\"word\" : string")
}

func TestLongLinesTypedAheadReachTheProgramWhole(t *testing.T) {
	term := shell(t)
	line := strings.Repeat("x", 9000) + Enter
	term.Type("sleep(0.05); len(input()) + len(input())", Enter, line, line)
	term.WaitFor("18000 : int\npenta>")
}

func TestAScriptsInputIsEditedAndCanBeStopped(t *testing.T) {
	for name, c := range map[string]struct {
		timeout, last, want string
		status              int
	}{
		"Enter":   {"0", Enter, "name? abXc\ngot abXc", 0},
		"Ctrl-C":  {"0", Ctrl('c'), "name? abXc^C\nError:", 130},
		"timeout": {"1s", "", "name? abXc\nError:", 1},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			write(t, filepath.Join(folder, "ask.penta"), "print(\"got\", input(\"\x1b[31mname?\x1b[m \"))")
			term := Start(t, pentaIn(t, folder, "--timeout", c.timeout, "ask.penta"), 80, 20)
			term.WaitUntil("the editor", func(Screen) bool { return term.BracketedPaste() })
			term.Type("abc", Left, "X", c.last)
			term.WaitFor(c.want)
			term.WaitForStyle("name? abXc", Style{Color: "red"})
			if status := term.WaitForExit(); status != c.status || term.Raw() {
				t.Errorf("status %d, raw %v", status, term.Raw())
			}
		})
	}
}

// pentaAfter returns the command for a shell that starts after a line of bash.
func pentaAfter(t *testing.T, line string) *exec.Cmd {
	penta := pentaIn(t, t.TempDir())
	bash := exec.Command("bash", "-c", line+"; exec "+penta.Path)
	bash.Dir = penta.Dir
	bash.Env = penta.Env
	return bash
}

func TestTheWidthAndTheHeightEachHaveADefault(t *testing.T) {
	t.Parallel()
	term := start(t, pentaAfter(t, "stty rows 0 cols 30"), 100, 24)
	term.Press(strings.Repeat("x", 25))
	term.WaitForRows("penta> "+strings.Repeat("x", 23), "xx")

	term = start(t, pentaAfter(t, "stty rows 3 cols 0"), 100, 24)
	term.Press("a", AltEnter, "b", AltEnter, "c", AltEnter, "d")
	term.WaitFor("line 4 of 4")
}

func TestManyOpenDescriptorsDoNoHarm(t *testing.T) {
	t.Parallel()
	const openMany = `ulimit -n 2000; for n in {10..1039} {4..9}; do eval "exec $n</dev/null"; done`
	term := start(t, pentaAfter(t, openMany), 60, 20)
	term.Press(strings.Repeat("1", 15))
	term.Resize(20, 20)
	term.WaitFor("penta> 1111111111111\n11")
	term.Press(Enter)
	term.WaitFor(": in")
}

func TestAReadThatFailsEndsTheShell(t *testing.T) {
	t.Parallel()
	term := Start(t, pentaAfter(t, "exec 0>$(tty)"), 80, 20) // the terminal, but not for reading
	term.WaitFor("penta>")
	term.Type("1")
	term.WaitFor("\nError:")
	if status := term.WaitForExit(); status != 2 || term.Raw() {
		t.Errorf("status %d, raw %v", status, term.Raw())
	}
}

// longPastes are texts of a given number of lines, whose last entry shows that number.
var longPastes = map[string]func(lines int) string{
	"function": func(n int) string {
		return "int f() {\n\tint n = 0\n" + strings.Repeat("\tn += 1\t// one more\n", n) + "\treturn n\n}\nf()\n"
	},
	"sum":     func(n int) string { return strings.Repeat("1 +\r\n", n) + "0\r\n" },
	"comment": func(n int) string { return fmt.Sprint("/*\n", strings.Repeat("a remark\n", n), "*/ ", n, "\n") },
	"else if": func(n int) string {
		branches := strings.Repeat("else if (n > 1) n = 1\n", n)
		return fmt.Sprint("int n = 0\nif (n > 0) {\n}\n", branches, "else n = ", n, "\nmax(n,\n0)\n")
	},
	"one line": func(n int) string { return `len("` + strings.Repeat("ten chars ", n) + "\") / 10\n" },
}

func TestALongPasteWithoutBrackets(t *testing.T) {
	for name, text := range longPastes {
		t.Run(name, func(t *testing.T) {
			term := shell(t)
			term.Type(text(2000))
			term.WaitFor("\n2000 : int\npenta>")
			if strings.Contains(term.Output(), "Error:") {
				t.Errorf("an entry failed:\n%v", term.Screen())
			}
		})
	}
}

func TestALongPasteWithoutBracketsIsSplitAsTypingWouldSplitIt(t *testing.T) {
	term := shell(t)
	filler := strings.Repeat("0,\n", 1000)
	term.Type("var a = [", filler, "0 0,\n", "var b = input()\n", "for b\n", "var c = [", filler, "]\n", "b + len(c)\n")
	term.WaitFor("\"for b1000\" : string\npenta>")
	if n := strings.Count(term.Output(), "Error:"); n != 1 {
		t.Errorf("%d errors, want 1", n)
	}
}

// BenchmarkPasteWithoutBrackets gives the shell's processor time, as most of the wall time is the emulator's.
func BenchmarkPasteWithoutBrackets(b *testing.B) {
	for name, text := range longPastes {
		for _, lines := range []int{2000, 20000} {
			b.Run(fmt.Sprint(name, "/", lines), func(b *testing.B) {
				var pasted, loaded float64
				for b.Loop() {
					folder := b.TempDir()
					penta := pentaIn(b, folder, "--no-history")
					term := start(b, penta, 80, 5)
					term.Type(text(lines), Ctrl('d'))
					term.WaitForExit()
					pasted += processorTime(penta.ProcessState)

					if err := os.WriteFile(filepath.Join(folder, "a.penta"), []byte(text(lines)), 0o600); err != nil {
						b.Fatal(err)
					}
					penta = pentaIn(b, folder, "a.penta")
					if err := penta.Run(); err != nil {
						b.Fatal(err)
					}
					loaded += processorTime(penta.ProcessState)
				}
				b.ReportMetric(pasted/float64(b.N), "pasted-ms/op")
				b.ReportMetric(loaded/float64(b.N), "file-ms/op")
			})
		}
	}
}

func processorTime(state *os.ProcessState) (milliseconds float64) {
	return (state.UserTime() + state.SystemTime()).Seconds() * 1000
}
