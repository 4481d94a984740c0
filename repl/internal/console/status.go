package console

import (
	"cmp"
	"context"
	"errors"
	"syscall"

	"penta/repl/internal/shell"
	"penta/syntax/diag"
)

// The exit statuses, besides those that programs choose.
const (
	StatusError       = 1
	StatusUsage       = 2 // a wrong call, or a file that cannot be read
	StatusInterrupted = 130
	statusClosedPipe  = 141 // as if by SIGPIPE
)

// An outcome is what the replies so far mean for the process.
type outcome struct {
	ended  bool
	status int
	// failed is set by any error.
	failed bool
	// explained is set by an error since the output was last checked.
	explained bool
	// saidUnwritable is set once a failed write has been reported.
	saidUnwritable bool
}

func (o *outcome) note(diagnostics diag.List) {
	if diagnostics.Failed() {
		o.failed = true
		o.explained = true
	}
	for _, d := range diagnostics {
		if d.Message.Code == "cannot-write-output" {
			o.saidUnwritable = true
		}
	}
}

// Ended reports whether no more entries are wanted.
func (c *Console) Ended() bool { return c.outcome.ended }

// EndWith ends the shell with a status that earlier errors do not change.
func (c *Console) EndWith(status int) {
	c.outcome.ended = true
	c.outcome.status = status
	c.outcome.failed = false
}

// Finish ends the input as a file would end, unless a person has typed it.
func (c *Console) Finish() {
	if !c.attended() && !c.Ended() {
		c.Shell.Finish()
	}
}

// Status returns the exit status. It is never 0 after a failed write.
func (c *Console) Status() int {
	c.checkOutput()
	switch {
	case c.outcome.failed && !c.attended(): // a person has seen the errors, and gone on
		return StatusError
	case c.writeError() != nil:
		return cmp.Or(c.outcome.status, StatusError)
	}
	return c.outcome.status
}

// checkOutput reports writes that were given up or have failed. A closed pipe ends the shell quietly.
func (c *Console) checkOutput() {
	if c.stdout.cut != nil && !c.outcome.explained { // one reason is enough
		c.reportCut(c.stdout.cut)
	}
	err := c.writeError()
	switch {
	case errors.Is(err, syscall.EPIPE):
		c.EndWith(statusClosedPipe)
	case err != nil && !c.outcome.saidUnwritable:
		c.Fail(diag.M("cannot-write-output", err.Error()))
	}
	c.stdout.cut = nil
	c.outcome.explained = false
}

// reportCut says why a reply was not written to its end.
func (c *Console) reportCut(cause error) {
	interrupted := cause == context.Canceled
	c.report(shell.Diagnostics{List: diag.List{{Message: shell.Reason(cause)}}, Interrupted: interrupted})
	if interrupted && !c.config.Prompt {
		c.EndWith(StatusInterrupted)
	}
}

func (c *Console) writeError() error { return cmp.Or(c.stdout.err, c.prompts.err, c.stderr.err) }
