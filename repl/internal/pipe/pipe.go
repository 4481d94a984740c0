// Package pipe is the front end for a plain stream of lines: a pipe, a file,
// or a terminal that cannot be drawn on.
//
// It looks at each line before it takes it, since a line that does not continue
// the entry belongs to the next one, or to a program that reads its input.
package pipe

import (
	"context"
	"errors"
	"io"
	"strings"
	"time"

	"penta/repl/internal/console"
	"penta/repl/internal/shell"
	"penta/syntax/diag"
)

// silence is how long a pipe is given to continue an entry that is already whole.
const silence = 100 * time.Millisecond

type reader struct {
	console *console.Console
	shell   *shell.Shell
	in      *console.Input
	// typed says that a person writes the lines, after prompts.
	typed bool
	// prompted is set if the next line was typed after a prompt that belonged to the entry before.
	prompted bool
}

// Converse runs the entries of the console's input, until that or the shell ends.
func Converse(c *console.Console) {
	r := &reader{console: c, shell: c.Shell, in: c.Input, typed: c.Interactive()}
	for more := true; more && !c.Ended(); {
		more = r.runEntry()
		c.Flush()
	}
}

// runEntry gathers one entry and runs it. It reports whether more may come.
func (r *reader) runEntry() (more bool) {
	linesBefore := r.in.Lines()
	g := r.shell.Gather(r.typed)
	err := r.gather(g)
	entry := g.Entry()
	if !r.typed {
		entry.LinesBefore = linesBefore
	}

	if errors.Is(err, context.Canceled) { // Ctrl-C drops the entry; an idle pipe has none, and ends
		if !r.typed && entry.Text == "" {
			r.console.EndWith(console.StatusInterrupted)
		}
		return true
	}
	// At the end of input the session says what an entry lacks. After a fault, the fault is what it lacks.
	runnable := err == io.EOF || !g.Owed() && codeOf(err) != "timeout"
	if entry.Text != "" && runnable {
		r.console.WarnOfGuess(entry)
		r.shell.Remember(entry)
		r.shell.Do(entry)
	}
	if err != nil && err != io.EOF && !r.console.Ended() {
		r.failToRead(err)
	}
	return err != io.EOF || entry.Text != "" // at a terminal, Ctrl-D in an entry ends only that
}

// codeOf returns the catalogue's name for an error, or "" for nil.
func codeOf(err error) string {
	if err == nil {
		return ""
	}
	return diag.MessageOf(err).Code
}

// failToRead reports a fault of the stream, and ends the shell unless the stream can go on.
func (r *reader) failToRead(err error) {
	if codeOf(err) == "timeout" { // of the parser, in a very long line
		r.console.Fail(diag.MessageOf(err))
		return
	}
	r.console.FailToRead(err)
	switch codeOf(err) {
	case "source-too-large":
		r.skipLine()
	case "damaged-typing": // only that line is lost
	case "damaged-text":
		r.console.EndWith(console.StatusError)
	default:
		r.console.EndWith(console.StatusUsage)
	}
}

// skipLine drops a line of any length, without keeping it in memory.
func (r *reader) skipLine() {
	ctx, stop := r.shell.Interruptible()
	defer stop()
	err := r.in.SkipLine(ctx)
	switch {
	case errors.Is(err, context.Canceled):
		r.console.EndWith(console.StatusInterrupted)
	case err != nil && err != io.EOF:
		r.failToRead(err)
	}
}

// gather gives g the lines of one entry, and leaves the line after it in the stream.
func (r *reader) gather(g *shell.Gatherer) error {
	ctx, stop := r.shell.Interruptible()
	defer stop()
	if offer := r.console.TakeOffer(); offer != nil {
		if err := r.propose(ctx, g, *offer); err != nil {
			return err
		}
	}
	for g.Open() {
		line, err := r.peek(ctx, g)
		switch {
		case codeOf(err) == "source-too-large" && !g.Owed(): // it may be the entry's input
			return nil
		case err != nil:
			return err
		case !g.Wants(line):
			r.leave(line)
			return nil
		case !r.typed && strings.Contains(line, "\x00"):
			return diag.M("not-text")
		}
		r.in.Take(len(line))
		if err := g.Add(ctx, line); err != nil {
			return err
		}
	}
	return nil
}

// propose lets an empty line stand for a mended entry, since there is no editor to put that in.
func (r *reader) propose(ctx context.Context, g *shell.Gatherer, offer shell.Mended) error {
	r.console.Tell("Enter takes this entry; anything else drops it.\n")
	line, err := r.ask(ctx, g.Prompt())
	if err != nil {
		return err
	}
	r.leave(line)
	if strings.TrimSpace(line) != "" {
		return nil
	}
	return g.Take(ctx, offer)
}

// leave deals with the line that has shown an entry to be over.
func (r *reader) leave(line string) {
	switch {
	case !r.typed:
	case strings.TrimSpace(line) == "": // it was typed only to say so
		r.in.Take(len(line))
	default:
		r.prompted = true
	}
}

// peek looks at the next line. Unless one is owed, a pipe that falls silent gives an empty one.
func (r *reader) peek(ctx context.Context, g *shell.Gatherer) (string, error) {
	if r.typed {
		return r.ask(ctx, g.Prompt())
	}
	if g.Owed() || r.in.HasLine() {
		return r.in.PeekLine(ctx)
	}
	ctx, cancel := context.WithTimeout(ctx, silence)
	defer cancel()
	line, err := r.in.PeekLine(ctx)
	if errors.Is(err, context.DeadlineExceeded) {
		return "", nil
	}
	return line, err
}

// ask shows a prompt, and looks at the line that is typed.
func (r *reader) ask(ctx context.Context, prompt string) (string, error) {
	if !r.prompted {
		r.console.FreshLine()
		r.console.Tell(prompt)
	}
	r.prompted = false
	line, err := r.in.PeekLine(ctx)
	if !strings.HasSuffix(line, "\n") { // Ctrl-C and Ctrl-D leave the cursor on the prompt's line
		r.console.Tell("\n")
	}
	return line, err
}
