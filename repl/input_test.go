//go:build linux || darwin

package repl_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gofrs/flock"

	. "penta/repl/internal/termtest"
)

func TestADumbTerminalGoesOnAfterCtrlDAndAfterADamagedLine(t *testing.T) {
	t.Parallel()
	for _, args := range [][]string{nil, {"--encoding", "utf-8"}} {
		cmd := pentaIn(t, t.TempDir(), args...)
		cmd.Env = append(cmd.Env, "TERM=dumb")
		term := Start(t, cmd, 160, 40)
		term.WaitFor("penta>")
		term.Type("len(readAll())", Enter, "żółw", Enter, Ctrl('d'))
		term.WaitFor("5 : int")
		term.Type("\"\xff\"", Enter)
		term.WaitFor("the line is damaged")
		term.Type("it * 7", Enter)
		term.WaitFor("35 : int")
	}
}

func TestEntriesReachTheHistoryOnceItsLockIsFree(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	path := filepath.Join(folder, "penta", "history")
	if err := os.Mkdir(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	lock := flock.New(path + ".lock")
	if err := lock.Lock(); err != nil {
		t.Fatal(err)
	}
	term := start(t, pentaIn(t, folder), 200, 20)
	term.Type("1 + 1", Enter)
	term.WaitFor("2 : int")
	term.Type("2 + 2", Enter)
	screen := term.WaitFor("4 : int\npenta>")
	if strings.Count(screen.Text(), "Another process has locked") != 1 {
		t.Errorf("want one warning:\n%s", screen)
	}

	lock.Unlock()
	term.Type(Ctrl('d'))
	term.WaitForExit()
	saved, _ := os.ReadFile(path)
	if !strings.Contains(string(saved), "1 + 1") || !strings.Contains(string(saved), "2 + 2") {
		t.Errorf("the history holds %q", saved)
	}
}
