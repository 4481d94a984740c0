package editor

import (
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

// A terminal keeps track of the modes of the real one, so that they can be
// undone at any moment, by a signal too.
type terminal struct {
	device     *device
	normal     *readline.State
	interrupts chan os.Signal
	closing    chan struct{}
	watchers   sync.WaitGroup

	mu  sync.Mutex
	raw bool
	// wayOut moves the cursor below an unfinished entry.
	wayOut  string
	steady  context.Context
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
	}
	t.steady, t.resized = context.WithCancel(context.Background())
	signal.Notify(t.interrupts, os.Interrupt)
	fatal := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		if !signal.Ignored(s) {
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

func (t *terminal) exitOn(fatal chan os.Signal) {
	defer signal.Stop(fatal)
	select {
	case <-t.closing:
	case s := <-fatal:
		t.mu.Lock() // for good, so that nothing draws or turns raw again
		t.restore()
		t.device.abandon()
		os.Exit(128 + int(s.(syscall.Signal)))
	}
}

// interrupted reports whether SIGINT has come since the last call.
func (t *terminal) interrupted() bool {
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
	if t.raw {
		t.device.makeRaw() // a shell resets the modes of a job that was stopped
	}
	t.resized()
	t.steady, t.resized = context.WithCancel(context.Background())
}

// untilResize returns a context that ends when the screen needs drawing anew.
func (t *terminal) untilResize() context.Context {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.steady
}

func (t *terminal) enterRaw() error {
	t.mu.Lock()
	defer t.mu.Unlock()
	if err := t.device.makeRaw(); err != nil {
		return fmt.Errorf("cannot use the terminal: %w", err)
	}
	t.raw = true
	os.Stdout.WriteString(bracketedPasteOn)
	return nil
}

// leaveRaw can fail only if the terminal is gone, which the next read reports.
func (t *terminal) leaveRaw() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.restore()
}

// leaveRawWith is leaveRaw with a last text in place of the usual way out.
func (t *terminal) leaveRawWith(text string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.wayOut = text
	t.restore()
}

// restore changes the mode before it writes, so that a user who has seen the
// entry end can count on Ctrl-C being a signal.
func (t *terminal) restore() error {
	err := readline.Restore(readline.GetStdin(), t.normal)
	if t.raw {
		os.Stdout.WriteString(bracketedPasteOff + t.wayOut)
	}
	t.raw, t.wayOut = false, ""
	return err
}

// write sends text that is finished with.
func (t *terminal) write(text string) { t.writeFrame(text, "") }

// writeFrame sends text that leaves the cursor inside an entry.
func (t *terminal) writeFrame(text, wayOut string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.wayOut = wayOut
	os.Stdout.WriteString(text)
}

func (t *terminal) size() (columns, rows int) {
	columns, rows, err := term.GetSize(int(os.Stdout.Fd()))
	if err != nil || columns <= 0 || rows <= 0 {
		return 80, 24
	}
	return columns, rows
}
