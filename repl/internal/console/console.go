// Package console joins a shell to the standard streams of a process.
//
// It is what the pipe and the terminal have in common. They differ in how entries come in; both
// send the replies here, to be written as text: diagnostics to standard error, and the rest to
// standard output. The console also knows whether the cursor is in mid-line, notices writes that
// fail, and works out the exit status from the replies that pass.
package console

import (
	"cmp"
	"context"
	"io"
	"os/exec"

	"penta/interp"
	"penta/repl/internal/shell"
	"penta/repl/internal/text"
	"penta/syntax/diag"
)

// A Config is a process's surroundings.
type Config struct {
	// Options has the streams and the limits. Its Stdin is not yet decoded.
	interp.Options
	// Interactive says that a person types the input, and Prompt that entries will be read from it.
	Interactive, Prompt bool
	// Prompts, if set, gets the banner and the prompts instead of Stdout.
	Prompts io.Writer
	// Errors words the diagnostics. Color says whether Stdout takes colour.
	Errors diag.Printer
	Color  bool
}

// A Screen is a terminal that can be drawn on. Without one, the streams are all there is.
type Screen interface {
	// FreshLine moves to a new row, unless the cursor is at the start of one.
	FreshLine()
	Clear()
	// Remember adds an entry to those that keys recall.
	Remember(text, language string)
	// Run lends the terminal to a child process.
	Run(*exec.Cmd) error
}

// A Console is the [shell.FrontEnd] of a process.
type Console struct {
	Shell *shell.Shell
	// Input is standard input.
	Input *Input

	config Config
	screen Screen
	// keyboard, if set, is what programs read instead of Input.
	keyboard interp.ContextReader

	stdout, stderr, prompts *output
	// answers draws on stdout, and diagnostics on stderr.
	answers, diagnostics *text.Writer

	// reserved says that stdout is kept for a source that is passed on.
	reserved bool
	// offered is the mended entry that waits for the next prompt.
	offered *shell.Mended

	outcome outcome
}

// New returns a console with a new shell.
func New(config Config) *Console {
	c := &Console{config: config}
	c.Input = newInput(config.Stdin, config.Encoding, config.Interactive)

	activity := func() context.Context { return c.Shell.Context() }
	c.stdout = newOutput(config.Stdout, activity)
	c.stderr = newOutput(config.Stderr, activity)
	c.prompts = newOutput(cmp.Or(config.Prompts, config.Stdout), activity)

	style := config.Errors
	style.Color = config.Color
	c.answers = text.NewWriter(c.stdout, style)
	c.diagnostics = text.NewWriter(c.stderr, config.Errors)

	options := shell.Options{Options: config.Options, QuietCalls: !c.attended()}
	options.Stdin = programInput{c}
	options.Stdout = c.stdout
	options.Stderr = c.stderr
	c.Shell = shell.New(c, options)
	return c
}

// Interactive reports whether a person types the input.
func (c *Console) Interactive() bool { return c.config.Interactive }

// attended reports whether a person reads the replies, at a prompt.
func (c *Console) attended() bool { return c.config.Interactive && c.config.Prompt }

// UseScreen says that standard output is a screen.
func (c *Console) UseScreen(screen Screen) { c.screen = screen }

// UseKeyboard gives programs another input than the stream. With nil they read the stream again.
func (c *Console) UseKeyboard(keyboard interp.ContextReader) { c.keyboard = keyboard }

// WatchOutput has a function told of all that goes to standard output.
func (c *Console) WatchOutput(watch func([]byte)) { c.stdout.watch = watch }

// Fit makes later replies suit a window of that size.
func (c *Console) Fit(columns, rows int) {
	const otherRows = 4 // the entry and the next prompt should stay in sight
	c.Shell.LimitValues(columns * max(rows-otherRows, 1))
	c.answers.Fit(columns)
	c.diagnostics.Fit(columns)
}

// Show writes a reply, or acts on it.
func (c *Console) Show(reply shell.Reply) {
	switch reply := reply.(type) {
	case shell.Diagnostics:
		c.report(reply)
	case shell.Echo, shell.Notice:
		if c.attended() {
			c.answer(reply)
		}
	case shell.Mended:
		c.offer(reply)
	case shell.Fixed:
		c.listFixes(reply)
	case shell.Remembered:
		if c.screen != nil {
			c.screen.Remember(reply.Text, reply.Language.String())
		}
	case shell.Clear:
		if c.screen != nil {
			c.screen.Clear()
		}
	case shell.Returned:
		if !c.attended() {
			c.outcome.status = reply.Status
		}
	case shell.Exit:
		c.EndWith(reply.Status)
	case shell.Quit:
		c.outcome.ended = true
	default:
		c.answer(reply)
	}
}

func (c *Console) answer(reply shell.Reply) {
	c.FreshLine()
	c.answers.Draw(reply)
}

func (c *Console) report(diagnostics shell.Diagnostics) {
	if diagnostics.Interrupted {
		c.passEcho()
	}
	if c.config.Interactive { // both streams are likely on one terminal
		c.FreshLine()
	}
	c.outcome.note(diagnostics.List)
	c.diagnostics.Draw(diagnostics)
}

// Report writes a diagnostic of the front end's own.
func (c *Console) Report(d *diag.Diagnostic) { c.report(shell.Diagnostics{List: diag.List{d}}) }

// Fail reports an error.
func (c *Console) Fail(message diag.Message) { c.Report(&diag.Diagnostic{Message: message}) }

// FailToRead reports that standard input cannot be read.
func (c *Console) FailToRead(err error) {
	c.Fail(diag.M("cannot-read", StdinName).Because(diag.MessageOf(err)))
}

// StdinName stands for standard input where a file would have its path.
const StdinName = "<stdin>"

// Warn reports a warning.
func (c *Console) Warn(message diag.Message) {
	c.Report(&diag.Diagnostic{Warning: true, Message: message})
}

// WarnOfGuess warns, once, if the text taken from Input had an encoding that is only guessed.
// The entry is the one that took the text, whose keywords may confirm the guess.
func (c *Console) WarnOfGuess(entry interp.Entry) {
	warning, ok := c.Input.takeWarning(entry.Text, entry.Language)
	if ok {
		c.Warn(warning)
	}
}

// Flush settles the streams after a step of the shell.
func (c *Console) Flush() {
	if c.keyboard == nil {
		c.Input.putBack(c.Shell.Unread())
		c.WarnOfGuess(interp.Entry{})
	}
	c.checkOutput()
}

// programInput is what running programs read.
type programInput struct{ console *Console }

func (p programInput) Read(b []byte) (int, error) { return p.ReadContext(context.Background(), b) }

func (p programInput) ReadContext(ctx context.Context, b []byte) (int, error) {
	if p.console.keyboard != nil {
		return p.console.keyboard.ReadContext(ctx, b)
	}
	return p.console.Input.ReadContext(ctx, b)
}
