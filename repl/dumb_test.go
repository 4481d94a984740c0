//go:build linux || darwin

package repl_test

import (
	"testing"

	. "penta/repl/internal/termtest"
)

func TestOnADumbTerminalAnErrorStartsOnItsOwnLine(t *testing.T) {
	t.Parallel()
	cmd := pentaIn(t, t.TempDir())
	cmd.Env = append(cmd.Env, "TERM=dumb")
	term := Start(t, cmd, 60, 40)
	term.WaitFor("penta>")

	term.Type("int f() {", Enter)
	term.WaitFor("...>")
	term.Type(Ctrl('c'))
	term.WaitFor("...> ^C\npenta>")

	term.Type(`print("a" + 1); input()`, Enter)
	term.WaitFor("\na1")
	term.Type(Ctrl('c'))
	term.WaitFor("a1\n^C\nError:")

	term.Type("(1 +", Enter)
	term.WaitFor("(1 +\n  ...>")
	term.Type(Ctrl('d'))
	term.WaitFor("(1 +\n  ...>\nError:")
	term.Type("6 * 7", Enter)
	term.WaitFor("42 : int")
}
