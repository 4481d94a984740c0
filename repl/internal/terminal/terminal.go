// Package terminal is the front end for a terminal that can be drawn on.
//
// Entries are written in package editor, which knows no language. This package
// answers its hooks from the shell, submits what was written, and lets running
// programs read lines through the same editor.
package terminal

import (
	"cmp"
	"errors"
	"io"

	"penta/repl/internal/console"
	"penta/repl/internal/editor"
	"penta/repl/internal/shell"
	"penta/syntax/diag"
)

// Available reports whether standard input and output are such a terminal.
func Available() bool { return editor.Available() }

// A Terminal is the process's terminal.
type Terminal struct {
	console *console.Console
	shell   *shell.Shell
	options editor.Options
	// editor is opened for the prompt, or by the first read: a script that reads nothing leaves the terminal alone.
	editor   *editor.Editor
	keyboard keyboard
}

// New makes the terminal the input of a console's programs. It must be closed.
func New(c *console.Console, color bool) *Terminal {
	t := &Terminal{console: c, shell: c.Shell, options: editor.Options{Color: color}}
	t.keyboard.terminal = t
	c.UseKeyboard(&t.keyboard)
	c.WatchOutput(t.keyboard.noteShown)
	return t
}

// Open takes charge of the terminal, unless that is done. If it fails, the console is left with its streams.
func (t *Terminal) Open() error {
	if t.editor != nil {
		return nil
	}
	opened, err := editor.Open(t.options)
	if err != nil {
		t.console.UseKeyboard(nil)
		return err
	}
	t.editor = opened
	t.console.UseScreen(opened)
	return nil
}

// Close leaves the terminal as it was found.
func (t *Terminal) Close() {
	if t.editor != nil {
		t.editor.Close()
	}
}

// Converse runs the entries that the user writes, until the shell ends. The terminal must be open.
func (t *Terminal) Converse() {
	for _, entry := range t.shell.History() {
		t.editor.Remember(entry.Text, entry.Language)
	}
	// A panic of the editor's own is survived, but one that comes back each time would never end.
	const mostPanics = 3
	panics := 0
	var next editor.Request
	for !t.console.Ended() {
		written, err := t.read(next)
		next = editor.Request{}
		if err != errPanicked {
			panics = 0
		}
		switch {
		case err == nil:
			next = t.submit(written)
		case err == io.EOF:
			return
		case errors.Is(err, editor.ErrInterrupted): // Up recalls the draft
		case err == errPanicked:
			panics++
			if panics == mostPanics {
				t.console.EndWith(console.StatusError)
			}
		default:
			t.console.FailToRead(err)
			t.console.EndWith(console.StatusUsage)
		}
	}
}

var errPanicked = errors.New("the editor panicked")

// read lets the user write an entry, which starts with the request's text.
// The first panic in a hook is reported afterwards, when the screen is free.
func (t *Terminal) read(request editor.Request) (written editor.Entry, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			t.console.Report(shell.InternalError(cause))
			err = errPanicked
		}
	}()
	var fault string
	request.Tag = t.shell.Language().String()
	request.Hooks = t.hooks()
	request.Hooks.Panicked = func(cause string) { fault = cmp.Or(fault, cause) }

	t.console.SetMidLine(false) // the editor starts on a fresh line by itself
	t.keyboard.question = nil
	written, err = t.editor.Read(request)
	if fault != "" {
		t.console.Warn(diag.M("fault-while-editing", fault))
	}
	return written, err
}

// submit runs what was written. It returns the start of the next entry, if that came with it or of it.
func (t *Terminal) submit(written editor.Entry) (next editor.Request) {
	defer func() {
		if cause := recover(); cause != nil {
			t.console.Report(shell.InternalError(cause))
			t.editor.Remember(written.Text, written.Tag) // so that it is not lost
		}
	}()
	t.console.Fit(t.editor.Size())
	next.Text = t.shell.Submit(t.draft(editor.Draft{Text: written.Text, Tag: written.Tag, Pasted: written.Pasted}))
	if offer := t.console.TakeOffer(); offer != nil {
		next = editor.Request{Text: offer.Text, TextTag: offer.Language.String()}
	}
	return next
}
