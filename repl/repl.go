// Package repl is what a user of penta sees: the shell, and the running of files.
//
// [Run] takes a command line through its files and entries, and then picks a
// front end for the prompt. The work is done by the packages below it:
//
//	shell     the core: entries and commands in, replies out as data
//	mend      the fixes of diagnostics, applied to an entry or a file
//	text      replies as lines of text
//	console   those lines on a process's streams, and the exit status
//	pipe      the front end that reads a stream of lines
//	terminal  the front end that reads from package editor
package repl

import (
	"io"
	"os"

	"penta/interp"
	"penta/repl/internal/console"
	"penta/repl/internal/pipe"
	"penta/repl/internal/shell"
	"penta/repl/internal/terminal"
	"penta/syntax/diag"
)

// StatusUsage is the exit status after a wrong call, or for a file that cannot be read.
const StatusUsage = console.StatusUsage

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
	Fixing // checking, and applying the fixes that are sure
)

// CanEdit reports whether standard input and output are a terminal that can be drawn on.
func CanEdit() bool { return terminal.Available() }

// An invocation is a command line that is being carried out.
type invocation struct {
	config  Config
	console *console.Console
	shell   *shell.Shell
	// terminal is nil if there is none to draw on.
	terminal *terminal.Terminal
}

// Run does what a command line asks, and returns the exit status.
func Run(config Config) (status int) {
	in := newInvocation(config)
	if in.terminal != nil {
		defer in.terminal.Close()
	}
	done := make(chan struct{})
	defer close(done)
	go in.forwardInterrupts(done)

	in.run()
	return in.console.Status()
}

func newInvocation(config Config) *invocation {
	if len(config.Files)+len(config.Entries) == 0 {
		if config.StopAt == Running {
			config.Prompt = true
		} else {
			config.Files = []string{"-"}
		}
	}
	if config.StopAt != Running {
		config.Prompt = false
	}
	config.Script = !config.Prompt && len(config.Entries) == 0

	c := console.New(console.Config{
		Options:     config.Options,
		Interactive: config.Interactive,
		Prompt:      config.Prompt,
		Prompts:     config.Prompts,
		Errors:      config.Errors,
		Color:       config.Color,
	})
	in := &invocation{config: config, console: c, shell: c.Shell}
	if config.Editor {
		in.terminal = terminal.New(c, config.Color)
	}
	return in
}

func (in *invocation) forwardInterrupts(done <-chan struct{}) {
	for {
		select {
		case <-done:
			return
		case <-in.config.Interrupts:
			in.shell.Interrupt()
		}
	}
}

func (in *invocation) run() {
	defer func() {
		if cause := recover(); cause != nil {
			in.console.Report(shell.InternalError(cause))
			in.console.EndWith(console.StatusError)
		}
	}()
	switch {
	case in.config.StopAt == Fixing:
		in.fixArguments()
	case in.config.StopAt != Running:
		in.examineArguments()
	case in.config.Script:
		in.runScript()
	default:
		in.runArguments()
		if in.config.Prompt && !in.console.Ended() {
			in.converse()
		}
		in.console.Finish()
	}
}

// converse reads entries with the best front end that there is.
func (in *invocation) converse() {
	if in.config.Interactive {
		if in.config.HistoryPath != "" {
			in.shell.KeepHistory(in.config.HistoryPath)
			defer in.shell.FlushHistory()
		}
		in.console.FreshLine()
		in.console.Tell("penta " + in.config.Version + ". Type :help for commands, Ctrl-D to leave.\n")
	}
	if in.terminal != nil {
		err := in.terminal.Open()
		if err == nil {
			in.terminal.Converse()
			return
		}
		in.console.Warn(diag.MessageOf(err))
	}
	pipe.Converse(in.console)
}
