// Package editor reads entries of one or more lines from a terminal.
//
// It knows no language. The caller of [Editor.Read] supplies [Hooks] that say
// when a text is complete and how to indent, colour and complete it.
//
// A key passes through these parts, all on the goroutine that called Read:
//
//	terminal  raw mode, size and signals
//	input     the one queue of typed bytes, shared with a running program
//	sequence  where each key ends among those bytes
//	keys      which action a key asks for
//	edit      what a key does to the entry, the menu and the search
//	readline  chzyer/readline, which edits within a line and keeps what was cut
//	view      the entry as rows of a given width
//	screen    those rows on the terminal, in place of the last ones
//
// A long paste without brackets goes round the keys, as a burst. A running
// program gets its lines from [Editor.ReadLine], through the same parts.
//
// Readline neither reads nor draws, because it can show only one line and
// would swallow input that is meant for a program. The terminal is raw only
// inside Read and ReadLine; at all other times Ctrl-C is a signal and output
// needs no care.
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
	readline *lineEditor
	screen   *screen
	// history is what Up recalls at the prompt.
	history []Entry
	// programHistory is what it recalls for a running program.
	programHistory []Entry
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
	// TextTag, if set, marks that text, as a recalled one has its own.
	TextTag string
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
// SIGINT does not end the process: it discards what was typed ahead, and
// the caller listens for it too if it has a program to stop.
func Open(options Options) (*Editor, error) {
	terminal, err := openTerminal()
	if err != nil {
		return nil, err
	}
	readline, err := startReadline()
	if err != nil {
		return nil, errors.Join(err, terminal.close())
	}
	input := &input{source: terminal.device}
	screen := &screen{
		terminal: terminal,
		input:    input,
		palette:  newPalette(options.Color),
		quirks:   guessQuirks(),
	}
	return &Editor{terminal: terminal, input: input, readline: readline, screen: screen}, nil
}

// Close leaves the terminal as Open found it. Further calls do nothing.
func (e *Editor) Close() error {
	if e.readline == nil {
		return nil
	}
	err := e.readline.stop()
	e.readline = nil
	return errors.Join(err, e.terminal.close())
}

// Read lets the user write one entry, and leaves the cursor on the row below
// it. The error is [ErrInterrupted] after Ctrl-C, and [io.EOF] after Ctrl-D on
// an empty entry or when the terminal is gone. However a Read ends without
// an entry, the terminal is restored and Up recalls the draft.
func (e *Editor) Read(request Request) (Entry, error) {
	if e.readline == nil {
		return Entry{}, os.ErrClosed
	}
	// What was typed ahead of a Ctrl-C was meant for the entry that it stopped.
	interrupted := e.terminal.takeInterrupt()
	if interrupted {
		e.input.discard()
	}
	defer e.terminal.takeInterrupt() // a signal sent to the prompt is not meant for the next one

	if err := e.enterRaw(); err != nil {
		return Entry{}, err
	}
	defer e.terminal.leaveRaw()
	e.screen.freshLine()

	edit := newEdit(request, e.readline, e.history)
	submitted := false
	defer func() { // deferred, so that not even a panic loses a draft
		if !submitted {
			for _, draft := range edit.unsaved() {
				e.Remember(draft.Text, draft.Tag)
			}
		}
	}()
	outcome, err := e.run(context.Background(), edit)
	switch {
	case err != nil:
		return Entry{}, err
	case outcome == drop:
		e.leave(edit, "^C\r\n")
		return Entry{}, ErrInterrupted
	case outcome == quit:
		e.leave(edit, "\r\n")
		return Entry{}, io.EOF
	}
	e.leave(edit, "\r\n")
	submitted = true
	return edit.entry(), nil
}

// run edits until the outcome is submit, drop or quit.
func (e *Editor) run(ctx context.Context, edit *edit) (outcome, error) {
	for {
		k, err := e.nextKey(ctx, edit)
		if err != nil {
			return quit, err
		}
		if k.action == keyPaste && edit.forProgram {
			lineEnded := e.input.pasteLine(edit, k.text)
			if !lineEnded {
				continue
			}
			k = key{action: keyEnter}
		}

		outcome := edit.press(k)
		switch outcome {
		case keepEditing:
		case clearScreen:
			e.screen.clear()
		case suspend:
			if err := e.suspend(edit); err != nil {
				return quit, err
			}
		default:
			return outcome, nil
		}
	}
}

// suspend stops the job with the terminal in its normal mode, and returns when editing can go on.
func (e *Editor) suspend(edit *edit) error {
	e.input.collect()
	entry := e.screen.finish(edit.finalView())
	e.terminal.leaveRawFor(normalMode, entry+"^Z\r\n")

	e.terminal.device.suspend()

	if err := e.enterRaw(); err != nil {
		return err
	}
	e.screen.freshLine()
	return nil
}

// nextKey waits for a key. Meanwhile it keeps the screen up to date, and takes in any burst of text.
func (e *Editor) nextKey(ctx context.Context, edit *edit) (key, error) {
	for ctx.Err() == nil {
		afterBurst := e.input.takeBurst(ctx, edit)
		if afterBurst && !e.input.atLineEnd() {
			continue
		}

		// The watch for a resize begins before drawing, so that none falls between the two.
		sameSize, stop := e.terminal.untilResize(ctx)
		if e.input.idle() { // keys that come together are drawn once
			e.screen.draw(edit.view())
		}
		k, err := e.input.nextKey(sameSize)
		stop()
		if errors.Is(err, context.Canceled) {
			continue // to draw for the new size, unless ctx itself has ended
		}
		k.indented = k.indented || afterBurst
		return k, err
	}
	return key{}, ctx.Err()
}

// enterRaw queues what has been typed ahead, and starts raw mode.
func (e *Editor) enterRaw() error {
	if e.terminal.echoes() {
		e.input.collectEchoed()
	}
	return e.terminal.enterRaw()
}

// leave prints the entry for good, followed by an ending, and ends raw mode.
func (e *Editor) leave(edit *edit, ending string) {
	entry := e.screen.finish(edit.finalView())
	e.leaveRawWith(entry + ending)
}

// leaveRawWith ends raw mode with a last text.
func (e *Editor) leaveRawWith(text string) {
	e.input.collect()
	next := normalMode
	if e.input.pending() { // this may be the middle of a paste
		next = cbreakMode
	}
	e.terminal.leaveRawFor(next, text)
}

// Remember adds an entry to those that Up and Ctrl-R recall. Read does not do so for
// an entry that it returns. A blank text or a repeat of the newest entry is left out.
func (e *Editor) Remember(text, tag string) {
	e.history = withEntry(e.history, Entry{Text: trimEnd(normalize(text)), Tag: tag})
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
	e.terminal.reset()
	defer e.terminal.reset()
	return cmd.Run()
}

// FreshLine moves to a new row unless the cursor is at the start of one. Read
// does so before its prompt.
func (e *Editor) FreshLine() { e.screen.freshLine() }

// Clear clears the screen.
func (e *Editor) Clear() { e.screen.clear() }

// Size returns the present size of the screen.
func (e *Editor) Size() (columns, rows int) { return e.terminal.size() }
