//go:build linux || darwin

package editor

import (
	"fmt"
	"os"
	"os/exec"
	"testing"

	"penta/repl/internal/termtest"
)

const childVariable = "EDITOR_TEST_CHILD"

func TestMain(m *testing.M) {
	if os.Getenv(childVariable) != "" {
		readWithFaultyHooks()
		return
	}
	m.Run()
}

func readWithFaultyHooks() {
	e, err := Open(Options{Color: true})
	if err != nil {
		panic(err)
	}
	defer e.Close()
	causes := map[string]bool{}
	entry, err := e.Read(Request{Hooks: Hooks{
		Prompt:     func(Draft) (string, string) { panic("prompt") },
		IsComplete: func(Draft) bool { panic("is complete") },
		FirstEnd:   func(Draft) int { panic("first end") },
		Indent:     func(Draft, int) int { panic("indent") },
		Highlight:  func(Draft) []Span { panic("highlight") },
		Complete:   func(Draft) (int, []Candidate) { panic("complete") },
		Hint:       func(Draft) string { panic("hint") },
		Panicked:   func(cause string) { causes[cause] = true },
	}})
	fmt.Printf("%.8q of %d bytes, %v, %d hooks\n", entry.Text, len(entry.Text), err, len(causes))
}

func TestEditingGoesOnWhenEveryHookPanics(t *testing.T) {
	child := exec.Command(os.Args[0])
	child.Env = []string{childVariable + "=1"}
	term := termtest.Start(t, child, 60, 10)
	term.WaitFor(">")
	term.PressText("ab\t\rcd")
	term.WaitForRows("> ab", "  cd")
	term.Type(fmt.Sprintf("%02000d\r\r", 0))
	term.WaitFor(`"ab\ncd000" of 2005 bytes, <nil>, 7 hooks`)
}

// Only macOS waits by select, but any system can try it.
func TestSelectCopesWithAWakePipeBeyondItsSet(t *testing.T) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	defer w.Close()
	for _, want := range []bool{false, true} {
		readable, woken, err := awaitBySelect(int(r.Fd()), 1030, true)
		if readable != want || woken || err != nil {
			t.Errorf("readable %v, woken %v, %v; want only readable %v", readable, woken, err, want)
		}
		w.WriteString("x")
	}
}
