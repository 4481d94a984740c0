package repl

import (
	"context"
	"errors"
	"io"
	"strings"
	"time"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// silence is how long a pipe is given to continue an entry that is already whole.
const silence = 100 * time.Millisecond

// A plainReader reads entries from a stream, without the editor.
type plainReader struct {
	*shell
	in *input
	// typed says that a person writes the lines, after prompts.
	typed bool
	// prompted is set if the next line was typed after a prompt that belonged to the entry before.
	prompted bool
}

// readPlain runs the entries of a stream.
func (sh *shell) readPlain(in *input) {
	r := &plainReader{shell: sh, in: in, typed: sh.Interactive && in == sh.input}
	for ended := false; !ended && !sh.quitting; {
		ended = r.runEntry()
		sh.checkOutput()
	}
}

// runEntry gathers one entry and runs it. It reports whether the stream has ended.
func (r *plainReader) runEntry() (ended bool) {
	entry := interp.Entry{Language: r.session.Language}
	if !r.typed {
		entry.LinesBefore = r.in.lines
	}
	g := newGatherer(entry.Language, r.typed)
	err := r.gather(g)
	entry.Text = g.entry()

	if errors.Is(err, context.Canceled) {
		if !r.typed && entry.Text == "" {
			r.quitWith(statusInterrupted)
		}
		return false
	}
	// At the end of input the session says what an entry lacks. After a fault, the fault is what it lacks.
	if entry.Text != "" && (err == io.EOF || !g.owed()) && !says(err, "timeout") {
		if r.in == r.input {
			r.warnOfGuess(entry.Text, entry.Language)
			r.remember(entry.Text, entry.Language)
		}
		r.handle(entry)
	}
	if err != nil && err != io.EOF && !r.quitting {
		r.failToRead(err)
	}
	return err == io.EOF && entry.Text == ""
}

func says(err error, code string) bool { return err != nil && diag.MessageOf(err).Code == code }

// failToRead reports a fault of the stream, and ends the shell unless the stream can go on.
func (r *plainReader) failToRead(err error) {
	cause := diag.MessageOf(err)
	if cause.Code == "timeout" {
		r.fail(cause)
		return
	}
	r.fail(diag.M("cannot-read", "<stdin>").Because(cause))
	switch cause.Code {
	case "source-too-large":
		r.skipLine()
	case "damaged-typing": // only that line is lost
	case "damaged-text":
		r.quitWith(statusError)
	default:
		r.quitWith(StatusUsage)
	}
}

// skipLine drops a line of any length, without keeping it in memory.
func (r *plainReader) skipLine() {
	ctx, stop := r.interruptible()
	defer stop()
	err := r.in.skipLine(ctx)
	switch {
	case errors.Is(err, context.Canceled):
		r.quitWith(statusInterrupted)
	case err != nil && err != io.EOF:
		r.failToRead(err)
	}
}

// gather gives g the lines of one entry, and leaves the line after it in the stream.
func (r *plainReader) gather(g *gatherer) error {
	ctx, stop := r.interruptible()
	defer stop()
	for g.owed() || g.waits() {
		line, err := r.peek(ctx, g)
		if says(err, "source-too-large") && !g.owed() { // it may be the entry's input
			return nil
		}
		if err != nil {
			return err
		}
		if !g.wants(line) {
			if r.typed && strings.TrimSpace(line) == "" {
				r.in.take(len(line))
			} else {
				r.prompted = r.typed
			}
			return nil
		}
		if !r.typed && strings.Contains(line, "\x00") {
			return diag.M("not-text")
		}
		r.in.take(len(line))
		if err := r.add(ctx, g, line); err != nil {
			return err
		}
	}
	return nil
}

// add gives g a line. One that is long enough to take time comes under --timeout.
func (r *plainReader) add(ctx context.Context, g *gatherer, line string) error {
	const long = 1 << 16
	if len(line) < long {
		return g.add(ctx, line)
	}
	ctx, cancel := r.bounded(ctx)
	defer cancel()
	return g.add(ctx, line)
}

// peek looks at the next line. Unless one is owed, a pipe that falls silent gives an empty one.
func (r *plainReader) peek(ctx context.Context, g *gatherer) (string, error) {
	if r.typed {
		return r.ask(ctx, g)
	}
	if g.owed() || r.in.hasLine() {
		return r.in.peekLine(ctx)
	}
	ctx, cancel := context.WithTimeout(ctx, silence)
	defer cancel()
	line, err := r.in.peekLine(ctx)
	if errors.Is(err, context.DeadlineExceeded) {
		return "", nil
	}
	return line, err
}

// ask shows the prompt, and looks at the line that is typed.
func (r *plainReader) ask(ctx context.Context, g *gatherer) (string, error) {
	if !r.prompted {
		prompt, continuation := r.prompt(g.language)
		if g.lines > 0 {
			prompt = continuation
		}
		r.freshLine()
		r.tell(prompt)
	}
	r.prompted = false
	line, err := r.in.peekLine(ctx)
	if !strings.HasSuffix(line, "\n") { // Ctrl-C and Ctrl-D leave the cursor on the prompt's line
		r.tell("\n")
	}
	return line, err
}

// prompt returns the text before an entry's first line and before the others.
func (sh *shell) prompt(language syntax.Language) (first, continuation string) {
	name := language.String()
	if sh.session.Paused() {
		name += " paused"
	} else if sh.session.InFrame() {
		name += " debug"
	}
	first = name + strings.Repeat(">", 1+sh.session.OpenScopes()) + " "
	return first, strings.Repeat(" ", max(len(first)-5, 0)) + "...> "
}

func parseEntry(text string, language syntax.Language) syntax.Result {
	return syntax.Parse(&source.File{Text: source.Normalize(text)}, language, syntax.Entry)
}
