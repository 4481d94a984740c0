//go:build linux || darwin

package repl_test

import (
	"strings"
	"testing"

	. "penta/repl/internal/termtest"
)

func TestFixPutsTheMendedEntryAtThePromptAndDoesNotRunIt(t *testing.T) {
	term := shell(t)
	term.Type(`print("hello)`, Enter)
	term.WaitFor("type :fix to get this entry back, mended\npenta>")
	term.Type(Ctrl('l'), ":fix", Enter)
	term.WaitForRows("penta> :fix", `penta> print("hello")`)

	term.Type(Left, Left, "!", Enter)
	term.WaitForRows("penta> :fix", `penta> print("hello!")`, "hello!", "penta>")

	term.Type(`print("again)`, Enter, "1 + 1", Enter)
	if screen := term.WaitFor("2 : int"); strings.Contains(screen.Text(), "type :fix") {
		t.Errorf("the hint came twice:\n%s", screen.Text())
	}
}

func TestFixLetsAnUnfinishedEntryGoOn(t *testing.T) {
	term := shell(t)
	term.Type("int sign(int n) {", Enter, "if (n = 0) {", Enter)
	term.WaitFor("mended\npenta>")
	term.Type(Ctrl('l'), ":fix", Enter)
	term.WaitForRows("penta> :fix", "penta> int sign(int n) {", "  ...>     if (n == 0) {")
	term.Type(Enter, "return 0", Enter, "}", Enter, "return 1", Enter, "}", Enter)
	term.WaitForRows(
		"penta> :fix",
		"penta> int sign(int n) {",
		"  ...>     if (n == 0) {",
		"  ...>         return 0",
		"  ...>     }",
		"  ...>     return 1",
		"  ...> }",
		"sign : func(int): int",
		"penta>",
	)
}

func TestAMendedEntryKeepsItsLanguageUntilItIsEmptied(t *testing.T) {
	term := shell(t)
	term.Type(`print("hello)`, Enter, ":lang tkom", Enter)
	term.WaitFor("tkom>")
	term.Type(Ctrl('l'), ":fix", Enter)
	term.WaitForRows("tkom> :fix", `penta> print("hello")`)
	term.Type(Ctrl('u'))
	term.WaitForRows("tkom> :fix", "tkom>")
}

func TestOnADumbTerminalEnterTakesTheMendedEntry(t *testing.T) {
	t.Parallel()
	cmd := pentaIn(t, t.TempDir())
	cmd.Env = append(cmd.Env, "TERM=dumb")
	term := Start(t, cmd, 60, 40)
	term.WaitFor("penta>")
	term.Type(`print("hello)`, Enter)
	term.WaitFor("mended\npenta>")
	term.Type(":fix", Enter)
	term.WaitFor("print(\"hello\")\nEnter takes this entry; anything else drops it.\npenta>")
	term.Type(Enter)
	term.WaitFor("penta>\nhello\npenta>")
}
