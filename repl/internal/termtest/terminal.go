//go:build linux || darwin

package termtest

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

const (
	// timeout is long enough for a busy machine; only a failing test uses it up.
	timeout      = 6 * time.Second
	pollInterval = 2 * time.Millisecond
)

// A Terminal is a pseudo-terminal with a program running on it. Its methods
// end the test if they fail.
type Terminal struct {
	t      testing.TB
	cmd    *exec.Cmd
	master *os.File
	// slave stays open so that its modes can be read after the program ends.
	slave  *os.File
	exited chan struct{}
	// written gets a token after each piece of output.
	written chan struct{}

	// mu guards the fields below.
	mu             sync.Mutex
	emulator       *vt.Emulator
	output         strings.Builder
	bracketedPaste bool
}

// Start runs cmd on a terminal of the given size, and kills it when the test
// ends. Streams that cmd lacks are the terminal. Settings in cmd.Env are added
// to the test's environment, from which those of the real terminal are removed.
func Start(t testing.TB, cmd *exec.Cmd, columns, rows int) *Terminal {
	t.Helper()
	master, slave, err := pty.Open()
	if err != nil {
		t.Fatalf("opening a pseudo-terminal: %v", err)
	}
	term := &Terminal{
		t:        t,
		cmd:      cmd,
		master:   master,
		slave:    slave,
		exited:   make(chan struct{}),
		written:  make(chan struct{}, 1),
		emulator: vt.NewEmulator(columns, rows),
	}
	term.emulator.SetCallbacks(vt.Callbacks{
		EnableMode:  func(mode ansi.Mode) { term.noteMode(mode, true) },
		DisableMode: func(mode ansi.Mode) { term.noteMode(mode, false) },
	})
	t.Cleanup(func() {
		slave.Close()
		master.Close()
	})
	term.Resize(columns, rows)

	cmd.Env = append(environment(), cmd.Env...)
	attach(cmd, slave)
	if err := cmd.Start(); err != nil {
		t.Fatalf("starting %s: %v", cmd.Path, err)
	}
	go io.Copy(emulatorWriter{term}, master)
	go io.Copy(master, term.emulator) // the answers to the program's queries
	go func() {
		cmd.Wait()
		close(term.exited)
	}()
	t.Cleanup(term.stop)
	return term
}

// attach makes a terminal the controlling one of a command, and gives it the streams that the command lacks.
func attach(cmd *exec.Cmd, slave *os.File) {
	if cmd.Stdin == nil {
		cmd.Stdin = slave
	}
	if cmd.Stdout == nil {
		cmd.Stdout = slave
	}
	if cmd.Stderr == nil {
		cmd.Stderr = slave
	}
	// Any of the three streams may be redirected, so the terminal is also passed apart.
	cmd.ExtraFiles = append(cmd.ExtraFiles, slave)
	descriptor := syscall.Stderr + len(cmd.ExtraFiles) // extra files are numbered on from the three
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: descriptor}
}

// environment returns the test's own, with the emulator in place of the real terminal.
func environment() []string {
	ofRealTerminal := []string{"TMUX", "STY", "NO_COLOR", "COLUMNS", "LINES"}
	inherited := slices.DeleteFunc(os.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return slices.Contains(ofRealTerminal, name)
	})
	return append(inherited,
		"TERM=xterm-256color",
		"XTERM_VERSION=termtest",
		// A program built with -race would otherwise linger for a second at its end.
		"GORACE=atexit_sleep_ms=0 halt_on_error=1",
	)
}

// stop ends the program, and fails the test if that has reported a data race.
func (term *Terminal) stop() {
	term.cmd.Process.Kill()
	<-term.exited
	answers, ok := term.emulator.InputPipe().(io.Closer)
	if ok {
		answers.Close() // which ends the goroutine that copies them
	}
	output := term.Output()
	if strings.Contains(output, "WARNING: DATA RACE") {
		term.t.Errorf("the program has a data race:\n%s", output)
	}
}

// noteMode is called by the emulator, and so with the lock held.
func (term *Terminal) noteMode(mode ansi.Mode, on bool) {
	if mode == ansi.ModeBracketedPaste {
		term.bracketedPaste = on
	}
}

// An emulatorWriter takes the program's output.
type emulatorWriter struct{ *Terminal }

func (w emulatorWriter) Write(p []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.output.Write(p)
	select {
	case w.written <- struct{}{}:
	default: // one token is enough to wake a waiter
	}
	return w.emulator.Write(p)
}

// Type sends keys in one burst.
func (term *Terminal) Type(keys ...string) {
	term.t.Helper()
	if _, err := term.master.WriteString(strings.Join(keys, "")); err != nil {
		term.t.Fatalf("typing: %v", err)
	}
}

// Press sends keys as a person does: each only when the editor has drawn the one before.
func (term *Terminal) Press(keys ...string) {
	term.t.Helper()
	for _, key := range keys {
		seen := len(term.Output())
		term.Type(key)
		deadline := time.After(timeout)
		for !term.drewFrameSince(seen) {
			select {
			case <-term.written:
			case <-deadline:
				term.t.Fatalf("waited in vain for the key %q to be drawn\nThe screen shows:\n%v", key, term.Screen())
			}
		}
	}
}

// drewFrameSince reports whether the output from an offset on ends with a whole frame.
// The editor's last step in one is to switch the terminal's wrapping on again.
func (term *Terminal) drewFrameSince(offset int) bool {
	return strings.HasSuffix(term.Output()[offset:], ansi.SetModeAutoWrap)
}

// PressText presses the key of each character of a text.
func (term *Terminal) PressText(text string) {
	term.t.Helper()
	term.Press(strings.Split(text, "")...)
}

// Paste sends text as a terminal does: in brackets if the program has asked for them.
func (term *Terminal) Paste(text string) {
	term.t.Helper()
	if term.BracketedPaste() {
		text = ansi.BracketedPasteStart + text + ansi.BracketedPasteEnd
	}
	term.Type(text)
}

// Resize changes the size of the terminal, which signals the program.
func (term *Terminal) Resize(columns, rows int) {
	term.t.Helper()
	term.mu.Lock()
	defer term.mu.Unlock()
	term.emulator.Resize(columns, rows)
	size := &pty.Winsize{Cols: uint16(columns), Rows: uint16(rows)}
	if err := pty.Setsize(term.slave, size); err != nil {
		term.t.Fatalf("resizing: %v", err)
	}
}

// Signal sends a signal to the program.
func (term *Terminal) Signal(signal os.Signal) {
	term.t.Helper()
	if err := term.cmd.Process.Signal(signal); err != nil {
		term.t.Fatalf("sending %v: %v", signal, err)
	}
}

// Screen returns what the terminal shows now, which may be a half-drawn frame.
func (term *Terminal) Screen() Screen {
	term.mu.Lock()
	defer term.mu.Unlock()
	return capture(term.emulator)
}

// Output returns every byte that the terminal has received.
func (term *Terminal) Output() string {
	term.mu.Lock()
	defer term.mu.Unlock()
	return term.output.String()
}

// BracketedPaste reports whether the program has asked for pastes in brackets.
func (term *Terminal) BracketedPaste() bool {
	term.mu.Lock()
	defer term.mu.Unlock()
	return term.bracketedPaste
}

// Raw reports whether echo, line editing or the signal keys are switched off.
func (term *Terminal) Raw() bool {
	term.t.Helper()
	modes, err := unix.IoctlGetTermios(int(term.slave.Fd()), getModes)
	if err != nil {
		term.t.Fatalf("reading the terminal's modes: %v", err)
	}
	const normal = unix.ECHO | unix.ICANON | unix.ISIG
	return modes.Lflag&normal != normal
}

// WaitUntil waits for a screen that meets a condition, and returns it.
func (term *Terminal) WaitUntil(what string, met func(Screen) bool) Screen {
	term.t.Helper()
	deadline := time.Now().Add(timeout)
	for {
		screen := term.Screen()
		if met(screen) {
			return screen
		}
		if time.Now().After(deadline) {
			term.t.Fatalf("waited in vain for %s\nThe screen shows:\n%v", what, screen)
		}
		time.Sleep(pollInterval)
	}
}

// WaitFor waits until a text is on the screen. Newlines in it stand between rows.
func (term *Terminal) WaitFor(text string) Screen {
	term.t.Helper()
	return term.WaitUntil(fmt.Sprintf("the text %q", text), func(s Screen) bool {
		return strings.Contains(s.Text(), text)
	})
}

// WaitForRows waits until the screen shows these rows and no others.
func (term *Terminal) WaitForRows(rows ...string) Screen {
	term.t.Helper()
	return term.WaitUntil("the rows\n    "+strings.Join(rows, "\n    "), func(s Screen) bool {
		return slices.Equal(s.Rows, rows)
	})
}

// WaitForCursor waits until the cursor is at a cell.
func (term *Terminal) WaitForCursor(row, column int) Screen {
	term.t.Helper()
	return term.WaitUntil(fmt.Sprintf("the cursor at row %d, column %d", row, column), func(s Screen) bool {
		return s.Cursor == Position{row, column}
	})
}

// WaitForStyle waits until a text, where it last appears, starts in a style.
func (term *Terminal) WaitForStyle(text string, style Style) Screen {
	term.t.Helper()
	return term.WaitUntil(fmt.Sprintf("%q in the style %+v", text, style), func(s Screen) bool {
		at, found := s.Find(text)
		return found && s.StyleAt(at) == style
	})
}

// WaitForExit waits for the program to end and returns its status, which is -1
// if a signal killed it. Its last output may still be on the way to the screen.
func (term *Terminal) WaitForExit() int {
	term.t.Helper()
	select {
	case <-term.exited:
	case <-time.After(timeout):
		term.t.Fatalf("waited in vain for the program to end\nThe screen shows:\n%v", term.Screen())
	}
	return term.cmd.ProcessState.ExitCode()
}
