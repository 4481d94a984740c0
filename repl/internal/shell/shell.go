// Package shell is the core of penta's shell: text goes in, and replies come out as data.
//
// A [Shell] hands each entry to an interp.Session, or runs it as a command if it starts with a
// colon. What it has to say goes to its [FrontEnd] as a [Reply]: a value, a table, a tree,
// diagnostics. Nothing here knows of a terminal, a colour or a width, and it builds for js/wasm.
//
// A front end comes by its entries in one of three ways:
//
//	a line at a time    a [Gatherer] says where each entry ends, and [Shell.Do] runs it
//	in an editor        a [Draft] is judged, highlighted and completed, and [Shell.Submit] runs it
//	as a block of text  [Shell.DoAll] runs the entries and commands in it
//
// The commands are one table, in commands.go. All that is known about programs
// stays in the session; this package only asks.
package shell

import (
	"context"
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"penta/history"
	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
)

// A FrontEnd presents a shell to its user. It is called on the goroutine that called the shell.
type FrontEnd interface {
	// Show presents a reply. Replies come as they arise, in order with the program's output.
	Show(Reply)
	// Flush follows the replies to one step, while [Shell.Context] is still that step's.
	Flush()
	// Edit lets the user change a file, and returns when that is over.
	Edit(path string) error
}

// Options are the settings of a shell.
type Options struct {
	// Options has the programs' streams and limits. Its Warned is the shell's to set.
	interp.Options
	// QuietCalls leaves out the value of a call that ends with its terminator, as a file would.
	QuietCalls bool
}

// A Shell is a session with its commands and its history. Only Interrupt is safe for concurrent use.
type Shell struct {
	front      FrontEnd
	session    *interp.Session
	timeout    time.Duration
	quietCalls bool
	noWarnings bool

	history     *history.History
	historyPath string

	// latest is the last entry that was no command, for :edit.
	latest *interp.Entry
	// fault is what :fix works on, and knowsFix says that the user needs no more telling of that.
	fault    *fault
	knowsFix bool
	// ended is set by exit and :quit, so that the rest of a text is not run.
	ended    bool
	activity atomic.Pointer[activity]
}

// New returns a shell with an empty session, and a history that is not kept.
func New(front FrontEnd, options Options) *Shell {
	sh := &Shell{
		front:      front,
		history:    new(history.History),
		timeout:    options.Timeout,
		quietCalls: options.QuietCalls,
		noWarnings: options.NoWarnings,
	}
	options.Warned = sh.showResult
	sh.session = interp.NewSession(options.Options)
	return sh
}

// Language returns the language of the next entry.
func (sh *Shell) Language() syntax.Language { return sh.session.Language }

// LimitValues cuts the text of later entries' values to about that many bytes. 0 leaves them whole.
func (sh *Shell) LimitValues(bytes int) { sh.session.ValueLimit = bytes }

// Unread returns the input that programs have read ahead and not taken.
// A front end whose entries come from the same stream puts it back there.
func (sh *Shell) Unread() []byte { return sh.session.Unread() }

// Prompt returns the text before an entry's first line, and before the others.
func (sh *Shell) Prompt(language syntax.Language) (first, continuation string) {
	name := language.String()
	switch {
	case sh.session.Paused():
		name += " paused"
	case sh.session.InFrame():
		name += " debug"
	}
	first = name + strings.Repeat(">", 1+sh.session.OpenScopes()) + " "
	return first, fmt.Sprintf("%*s", len(first), "...> ")
}

// Do runs one entry or command. A panic in it becomes a diagnostic.
func (sh *Shell) Do(entry interp.Entry) {
	defer func() {
		if cause := recover(); cause != nil {
			sh.report(InternalError(cause))
		}
	}()
	if !isCommand(entry.Text) {
		sh.Enter(entry)
		return
	}
	_, stop := sh.Bounded()
	defer stop()
	sh.reportError(sh.runCommand(entry.Text))
	sh.front.Flush()
}

// InternalError returns the diagnostic for a panic that was recovered.
func InternalError(cause any) *diag.Diagnostic {
	d := &diag.Diagnostic{Message: diag.M("internal-error", fmt.Sprint(cause))}
	return d.Helped(diag.M("report-it"))
}

// Enter runs an entry that is code.
func (sh *Shell) Enter(entry interp.Entry) *interp.Result {
	entry.QuietCalls = sh.quietCalls
	sh.latest = &entry
	result := sh.run(func(ctx context.Context) *interp.Result { return sh.session.Enter(ctx, entry) })
	sh.noteEntry(entry, result)
	return result
}

// Finish ends a series of entries as a file would end. See [interp.Session.Finish].
func (sh *Shell) Finish() {
	if sh.session.Paused() {
		sh.warn(diag.M("ended-while-paused"))
	}
	if sh.session.InFrame() {
		sh.reportError(sh.session.Abort())
	}
	for _, b := range sh.session.Breakpoints() { // nobody is left to resume
		sh.reportError(sh.session.Delete(b.ID))
	}
	sh.run(sh.session.Finish)
}

// A step is something that the session does, which may run code.
type step func(context.Context) *interp.Result

// run takes a step that an interrupt or the timeout can stop, and replies with its result.
func (sh *Shell) run(do step) *interp.Result {
	ctx, stop := sh.Bounded()
	defer stop()
	result := do(ctx)
	sh.showResult(result)
	switch {
	case result.Exited:
		sh.ended = true
		sh.show(Exit{Status: result.Status})
	case result.Status != 0:
		sh.show(Returned{Status: result.Status})
	}
	sh.front.Flush()
	return result
}
