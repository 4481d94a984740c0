// Package editor reads entries of one or more lines from a terminal.
//
// It knows no language. The caller of [Editor.Read] supplies [Hooks] that say
// when a text is whole and how to indent, colour and complete it.
//
// A key passes through these parts, all on the goroutine that called Read:
//
//	terminal  raw mode, size and signals
//	input     the one queue of typed bytes, shared with a running program
//	edit      what a key does to the entry, the menu and the search
//	engine    chzyer/readline, which edits within a line and keeps what was cut
//	view      the entry as rows of a given width
//	screen    those rows on the terminal, in place of the last ones
//
// Readline neither reads nor draws, because it can show only one line and
// would swallow input that is meant for a program. The terminal is raw only
// inside Read; at all other times Ctrl-C is a signal and output needs no care.
package editor

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"

	"golang.org/x/term"
)

// ErrInterrupted is the result of a Read whose entry was dropped with Ctrl-C.
var ErrInterrupted = errors.New("interrupted")

// An Editor owns the process's standard input and output. It is meant to be
// opened once and used by one goroutine at a time.
type Editor struct {
	terminal *terminal
	input    *input
	engine   *engine
	screen   *screen
	history  []Entry
}

// An Entry is a submitted text.
type Entry struct {
	// Text is valid UTF-8 with LF line ends and no white space at its end.
	Text string
	// Tag is the tag of the request or, if the text was recalled, the one that
	// it was remembered with.
	Tag string
	// Pasted tells whether any of the text came in a bracketed paste.
	Pasted bool
}

// A Request describes one call of Read.
type Request struct {
	// Text is in the entry from the start, with the cursor after it.
	Text string
	// Tag marks a text that was not recalled. It means nothing to the editor.
	Tag   string
	Hooks Hooks
}

// Options are the settings of an Editor.
type Options struct {
	// Color allows colours and other text attributes.
	Color bool
}

// Available reports whether standard input and output are a terminal that can
// be drawn on. If not, the caller should read plain lines instead.
func Available() bool {
	return os.Getenv("TERM") != "dumb" &&
		term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(os.Stdout.Fd()))
}

// Open takes charge of the terminal. Until Close, SIGTERM, SIGHUP and SIGQUIT
// restore it and end the process with status 128 plus the signal's number.
// SIGINT no longer ends the process: it discards what was typed ahead, and
// the caller listens for it too if it has a program to stop.
func Open(options Options) (*Editor, error) {
	terminal, err := openTerminal()
	if err != nil {
		return nil, err
	}
	engine, err := startEngine()
	if err != nil {
		return nil, errors.Join(err, terminal.close())
	}
	return &Editor{
		terminal: terminal,
		input:    &input{source: terminal.device},
		engine:   engine,
		screen:   &screen{terminal: terminal, palette: newPalette(options.Color), rewraps: terminalRewraps()},
	}, nil
}

// Close leaves the terminal as Open found it. Further calls do nothing.
func (e *Editor) Close() error {
	if e.engine == nil {
		return nil
	}
	err := e.engine.stop()
	e.engine = nil
	return errors.Join(err, e.terminal.close())
}

// Read lets the user write one entry, and leaves the cursor on the row below
// it. The error is [ErrInterrupted] after Ctrl-C, and [io.EOF] after Ctrl-D on
// an empty entry or when the terminal is gone. A panic in a hook reaches the
// caller with the terminal restored and the editor fit for another Read.
func (e *Editor) Read(request Request) (Entry, error) {
	if e.engine == nil {
		return Entry{}, os.ErrClosed
	}
	if e.terminal.interrupted() {
		e.input.discard()
	}
	defer e.terminal.interrupted() // a signal sent to the prompt is not meant for the next one
	if err := e.enter(); err != nil {
		return Entry{}, err
	}
	defer e.terminal.leaveRaw()

	edit := newEdit(request, e.engine, e.history)
	for {
		steady := e.terminal.untilResize()
		// Drawing once for a burst of keys keeps a paste without brackets quick.
		if !e.input.pending() {
			e.screen.draw(edit.view())
		}
		key, err := e.input.nextKey(steady)
		if errors.Is(err, context.Canceled) {
			continue
		}
		if err != nil {
			return Entry{}, io.EOF
		}
		switch edit.press(key) {
		case submit:
			e.leave(edit, "")
			return edit.entry(), nil
		case drop:
			e.leave(edit, "^C")
			return Entry{}, ErrInterrupted
		case quit:
			e.leave(edit, "")
			return Entry{}, io.EOF
		case clearScreen:
			e.screen.clear()
		case suspend:
			e.leave(edit, "^Z")
			e.terminal.device.suspend()
			if err := e.enter(); err != nil {
				return Entry{}, err
			}
		}
	}
}

// enter readies the terminal for a prompt.
func (e *Editor) enter() error {
	e.input.collect()
	if err := e.terminal.enterRaw(); err != nil {
		return err
	}
	e.screen.freshLine()
	return nil
}

// leave prints the entry for good, followed by mark, and ends raw mode.
func (e *Editor) leave(edit *edit, mark string) {
	e.input.collect()
	e.screen.finish(edit.finalView(), mark)
}

// Remember adds an entry to those that Up and Ctrl-R recall. Read does not do
// so by itself. A blank text or a repeat of the newest entry is left out.
func (e *Editor) Remember(text, tag string) {
	entry := Entry{Text: trimEnd(normalize(text)), Tag: tag}
	if n := len(e.history); entry.Text != "" && (n == 0 || e.history[n-1] != entry) {
		e.history = append(e.history, entry)
	}
}

// Input returns the standard input of a program that runs between two calls
// of Read: first what was typed ahead, then the terminal. A read gives at most
// one line, so that a buffer on top takes nothing that is meant for the next
// prompt. It fails with the context's error as soon as ctx is done, and with
// io.EOF once for each Ctrl-D.
func (e *Editor) Input(ctx context.Context) io.Reader {
	return &programInput{ctx: ctx, input: e.input, echo: e.terminal.write}
}

// Run runs a child, such as a text editor, on the terminal, and afterwards
// undoes any mode that it left behind. Streams that cmd lacks are the process's.
func (e *Editor) Run(cmd *exec.Cmd) error {
	if cmd.Stdin == nil {
		cmd.Stdin = os.Stdin
	}
	if cmd.Stdout == nil {
		cmd.Stdout = os.Stdout
	}
	if cmd.Stderr == nil {
		cmd.Stderr = os.Stderr
	}
	defer e.terminal.leaveRaw()
	return cmd.Run()
}

// FreshLine moves to a new row unless the cursor is at the start of one. Read
// does so before its prompt.
func (e *Editor) FreshLine() { e.screen.freshLine() }

// Clear clears the screen.
func (e *Editor) Clear() { e.screen.clear() }

// Size returns the present size of the screen.
func (e *Editor) Size() (columns, rows int) { return e.terminal.size() }
