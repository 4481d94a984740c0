package editor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"sync"
	"syscall"

	"github.com/chzyer/readline"
	"golang.org/x/term"
)

const (
	bracketedPasteOn  = "\x1b[?2004h"
	bracketedPasteOff = "\x1b[?2004l"
)

// A mode is a state of the terminal.
type mode uint8

const (
	normalMode mode = iota
	// rawMode is for editing.
	rawMode
	// cbreakMode is for running an entry in the middle of a paste. Ctrl-C is a signal, but the
	// system neither echoes the rest of the paste nor cuts its long lines short.
	cbreakMode
)

// A terminal keeps track of the modes of the real one, so that they can be
// undone at any moment, by a signal too.
type terminal struct {
	device *device
	// normal holds the modes that the terminal was found in.
	normal     *readline.State
	interrupts chan os.Signal
	// Closing this channel ends the watchers, which are the goroutines that wait for signals.
	closing  chan struct{}
	watchers sync.WaitGroup

	// mu guards the fields below, and all writing and changing of modes.
	mu   sync.Mutex
	mode mode
	// exitText moves the cursor below an unfinished entry.
	exitText string
	// resized ends the present wait for a key.
	resized context.CancelFunc
}

func openTerminal() (*terminal, error) {
	normal, err := readline.GetState(readline.GetStdin())
	if err != nil {
		return nil, fmt.Errorf("standard input is not a terminal: %w", err)
	}
	device, err := openDevice()
	if err != nil {
		return nil, fmt.Errorf("cannot use the terminal: %w", err)
	}
	t := &terminal{
		device:     device,
		normal:     normal,
		interrupts: make(chan os.Signal, 1),
		closing:    make(chan struct{}),
		resized:    func() {},
	}
	signal.Notify(t.interrupts, os.Interrupt)
	fatal := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		if !signal.Ignored(s) { // as under nohup, which must keep its effect
			signal.Notify(fatal, s)
		}
	}
	t.watchers.Go(func() { t.exitOn(fatal) })
	t.watchers.Go(func() { device.watch(t.closing, t.changed) })
	return t, nil
}

func (t *terminal) close() error {
	t.mu.Lock()
	err := t.restore()
	t.mu.Unlock()
	signal.Stop(t.interrupts)
	close(t.closing)
	t.watchers.Wait()
	return errors.Join(err, t.device.close())
}

// exitOn waits for a fatal signal, and then restores the terminal and ends the process.
func (t *terminal) exitOn(fatal chan os.Signal) {
	defer signal.Stop(fatal)
	select {
	case <-t.closing:
	case s := <-fatal:
		t.mu.Lock() // for good, so that nothing draws or turns raw again
		t.restore()
		t.device.closeForExit()
		os.Exit(128 + int(s.(syscall.Signal)))
	}
}

// takeInterrupt reports whether SIGINT has come since the last call.
func (t *terminal) takeInterrupt() bool {
	select {
	case <-t.interrupts:
		return true
	default:
		return false
	}
}

// changed is called when the size or the modes were changed from outside.
func (t *terminal) changed() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.apply(t.mode) // a shell resets the modes of a job that was stopped
	t.resized()
}

// untilResize returns a context that ends with ctx, or when the screen needs drawing anew.
func (t *terminal) untilResize(ctx context.Context) (context.Context, context.CancelFunc) {
	t.mu.Lock()
	defer t.mu.Unlock()
	ctx, t.resized = context.WithCancel(ctx)
	return ctx, t.resized
}

// apply puts the terminal in a mode other than the normal one.
func (t *terminal) apply(m mode) error {
	if m == normalMode {
		return nil
	}
	if err := t.device.makeRaw(); err != nil {
		return err
	}
	if m == cbreakMode {
		return t.device.allowSignals()
	}
	return nil
}

// echoes reports whether the system shows what is typed.
func (t *terminal) echoes() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.mode == normalMode
}

func (t *terminal) enterRaw() error {
	t.mu.Lock()
	defer t.mu.Unlock()
	if err := t.apply(rawMode); err != nil {
		return fmt.Errorf("cannot use the terminal: %w", err)
	}
	t.mode = rawMode
	os.Stdout.WriteString(bracketedPasteOn)
	return nil
}

// leaveRaw does nothing in another mode. It can fail only if the terminal is gone, which the next read reports.
func (t *terminal) leaveRaw() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.mode == rawMode {
		t.restore()
	}
}

// leaveRawFor is leaveRaw into a given mode, with a last text in place of the usual exit text.
func (t *terminal) leaveRawFor(m mode, text string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.exitText = text
	if m == normalMode {
		t.restore()
		return
	}
	if err := t.apply(m); err != nil {
		t.restore() // any mode is better than staying raw
		return
	}
	t.noteMode(m)
}

// reset puts the terminal in its normal mode, whoever has changed it.
func (t *terminal) reset() {
	t.mu.Lock()
	defer t.mu.Unlock()
	readline.Restore(readline.GetStdin(), t.normal)
	t.noteMode(normalMode)
}

// restore goes back to the normal mode. A terminal that is in it is left alone, as a job in the background must.
func (t *terminal) restore() error {
	if t.mode == normalMode {
		return nil
	}
	defer t.noteMode(normalMode)
	return readline.Restore(readline.GetStdin(), t.normal)
}

// noteMode notes a change of mode, and writes the exit text of raw mode. It comes after the
// change, so that a user who has seen the entry end can count on Ctrl-C being a signal.
func (t *terminal) noteMode(m mode) {
	if t.mode == rawMode {
		os.Stdout.WriteString(bracketedPasteOff + t.exitText)
	}
	t.mode = m
	t.exitText = ""
}

// write sends text that does not move the cursor into or out of an entry.
func (t *terminal) write(text string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	os.Stdout.WriteString(text)
}

// writeFrame sends text that leaves the cursor inside an entry, and notes the text that would lead it out.
func (t *terminal) writeFrame(text, exitText string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.exitText = exitText
	os.Stdout.WriteString(text)
}

// size has a default for each of the two, as a serial line may know one and not the other.
func (t *terminal) size() (columns, rows int) {
	const (
		defaultColumns = 80
		defaultRows    = 24
	)
	columns, rows, err := term.GetSize(int(os.Stdout.Fd()))
	if err != nil {
		return defaultColumns, defaultRows
	}
	return cmp.Or(columns, defaultColumns), cmp.Or(rows, defaultRows)
}
