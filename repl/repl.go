// Package repl is what a user of penta sees: the shell, and the running of files.
//
// The shell gathers lines until the parser calls them whole, hands the entry to
// an interp.Session, and shows the result. Lines come from the editor on a
// terminal (terminal.go), and from a plain reader otherwise (plain.go, gather.go).
// A line that starts with a colon is a command (commands.go). All that is known
// about programs stays in the session; this package only asks and shows.
package repl

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"sync/atomic"

	"penta/history"
	"penta/interp"
	"penta/repl/internal/editor"
	"penta/syntax"
	"penta/syntax/diag"
)

// The exit statuses, besides main's result.
const (
	statusError       = 1
	StatusUsage       = 2 // a wrong call, or a file that cannot be read
	statusInterrupted = 130
	statusClosedPipe  = 141 // as if by SIGPIPE
)

// A Config is a command line, and the surroundings that it runs in.
type Config struct {
	// Options has the streams and the limits. Its Stdin is not yet decoded.
	interp.Options
	// Files are run in order; "-" is standard input. ForceLanguage makes Options.Language theirs too.
	Files         []string
	ForceLanguage bool
	Classic       bool
	// Entries are run after the files.
	Entries []string
	// Prompt opens the shell after files and entries. Without any, it always opens.
	Prompt bool
	StopAt Stage

	// Interactive says that a person types the input, and Editor that the process's terminal can be drawn on.
	Interactive, Editor bool
	// Prompts, if set, gets the plain reader's prompts instead of Stdout.
	Prompts io.Writer
	// HistoryPath is empty for a history that is not kept.
	HistoryPath string
	// Errors words the diagnostics. Color says whether Stdout takes colour.
	Errors diag.Printer
	Color  bool
	// Interrupts delivers Ctrl-C.
	Interrupts <-chan os.Signal
	Version    string
}

// A Stage is how far files are taken.
type Stage uint8

// The stages.
const (
	Running Stage = iota
	Checking
	Parsing
	Scanning
)

// CanEdit reports whether standard input and output are a terminal that can be drawn on.
func CanEdit() bool { return editor.Available() }

type shell struct {
	Config
	session  *interp.Session
	history  *history.History
	input    *input
	editor   *editor.Editor // nil for the plain reader
	keyboard keyboard
	// out, errs and prompts are Stdout, Stderr and where the plain reader prompts.
	out, errs, prompts *output
	// saidUnwritable is set once a failure to write has been reported.
	saidUnwritable bool
	// paint colours standard output.
	paint diag.Printer

	// last is the latest entry, for :edit.
	last             history.Entry
	failed, quitting bool
	status           int
	activity         atomic.Pointer[activity]
}

func newShell(config Config) *shell {
	sh := &shell{Config: config, history: new(history.History)}
	sh.out = newOutput(sh.watchOutput(), sh.context)
	sh.errs = newOutput(config.Stderr, sh.context)
	sh.prompts = newOutput(cmp.Or(config.Prompts, config.Stdout), sh.context)
	sh.paint = diag.Printer{Color: config.Color, Locale: config.Errors.Locale, Width: config.Errors.Width}
	sh.input = newInput(config.Stdin, config.Encoding, config.Interactive)
	sh.Prompt = config.Prompt || len(config.Files)+len(config.Entries) == 0
	options := config.Options
	options.Stdin, options.Stdout, options.Script = programInput{sh}, sh.out, !sh.Prompt && len(config.Entries) == 0
	options.Stderr = sh.errs
	options.Warned = sh.show
	sh.session = interp.NewSession(options)
	return sh
}

// Run does what a command line asks, and returns the exit status.
func Run(config Config) (status int) {
	sh := newShell(config)
	defer sh.keyboard.close()
	done := make(chan struct{})
	defer close(done)
	go sh.forwardInterrupts(done)
	defer func() { status = sh.withOutputFaults(status) }()
	defer sh.survive(func() { status = statusError })
	if sh.StopAt != Running {
		return sh.examineFiles()
	}
	if early, goesOn := sh.runArguments(); !goesOn {
		return early
	}
	if sh.Prompt {
		sh.converse()
	}
	return sh.finish()
}

func (sh *shell) converse() {
	if sh.Interactive {
		sh.openHistory()
		defer sh.closeHistory()
		sh.freshLine()
		sh.tell("penta " + sh.Version + ". Type :help for commands, Ctrl-D to leave.\n")
	}
	if !sh.Editor || !sh.readTerminal() {
		sh.readPlain(sh.input)
	}
}

// finish ends the input of a pipe as a file would end.
func (sh *shell) finish() int {
	if sh.Interactive && sh.Prompt {
		return sh.status
	}
	if sh.session.Paused() && !sh.quitting {
		sh.warn(diag.M("ended-while-paused"))
	}
	if sh.session.Abort(); !sh.quitting {
		for _, b := range sh.session.Breakpoints() { // nobody is left to resume
			sh.session.Delete(b.ID)
		}
		sh.run(sh.session.Finish)
	}
	if sh.failed {
		return statusError
	}
	return sh.status
}

func (sh *shell) openHistory() {
	if sh.HistoryPath == "" {
		return
	}
	var err error
	if sh.history, err = history.Open(sh.HistoryPath); err != nil {
		sh.warn(diag.MessageOf(err))
	}
}

func (sh *shell) closeHistory() {
	err := sh.history.Flush()
	if errors.Is(err, history.ErrLocked) {
		sh.warn(diag.M("history-left-unsaved"))
	} else if err != nil {
		sh.warn(diag.MessageOf(err))
	}
}

func (sh *shell) remember(text string, language syntax.Language) {
	err := sh.history.Add(history.Entry{Language: language.String(), Text: text})
	if errors.Is(err, history.ErrLocked) {
		sh.warn(diag.M("history-locked", sh.HistoryPath))
	} else if err != nil {
		sh.warn(diag.MessageOf(err))
	}
	if sh.editor != nil {
		sh.editor.Remember(text, language.String())
	}
}

// handle runs an entry or a command. A fault of the shell's own does not end it.
func (sh *shell) handle(entry interp.Entry) {
	defer sh.survive(func() {})
	if !isCommand(entry.Text) {
		sh.enter(entry)
		return
	}
	_, stop := sh.stoppable()
	defer stop()
	sh.command(entry.Text)
	sh.checkOutput()
}

func (sh *shell) enter(entry interp.Entry) *interp.Result {
	sh.last = history.Entry{Language: entry.Language.String(), Text: entry.Text}
	entry.QuietCalls = !sh.Interactive || !sh.Prompt
	if sh.editor != nil {
		columns, rows := sh.editor.Size()
		sh.session.ValueLimit = columns * max(rows-4, 1)
		sh.Errors.Width, sh.paint.Width = columns, columns
	}
	return sh.run(func(ctx context.Context) *interp.Result { return sh.session.Enter(ctx, entry) })
}

// run does something in the session that Ctrl-C and --timeout can stop, and shows the result.
func (sh *shell) run(do func(context.Context) *interp.Result) *interp.Result {
	ctx, stop := sh.stoppable()
	defer stop()
	result := do(ctx)
	if !sh.Editor {
		sh.input.putBack(sh.session.Unread())
		sh.warnOfGuess("", sh.session.Language)
	}
	sh.show(result)
	if result.Exited {
		sh.quitWith(result.Status)
	} else if result.Status != 0 && !(sh.Interactive && sh.Prompt) {
		sh.status = result.Status
	}
	if result.Err() != nil {
		sh.out.cut = nil // one reason is enough
	}
	sh.checkOutput()
	if sh.quitting {
		result.Exited = true
		result.Status = sh.status
	}
	return result
}

// quitWith ends the shell with a status that earlier errors do not change.
func (sh *shell) quitWith(status int) { sh.quitting, sh.status, sh.failed = true, status, false }

// programInput is what running programs read: the same stream as the entries.
type programInput struct{ *shell }

func (p programInput) Read(b []byte) (int, error) { return p.ReadContext(context.Background(), b) }

func (p programInput) ReadContext(ctx context.Context, b []byte) (int, error) {
	if p.Editor {
		return p.readKeyboard(ctx, b)
	}
	return p.input.read(ctx, b)
}
