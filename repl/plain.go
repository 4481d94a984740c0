package repl

import (
	"cmp"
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

// readPlain runs the entries of a stream, without the editor.
func (sh *shell) readPlain(in *input) {
	for !sh.quitting {
		ctx, stop := sh.interruptible()
		g := &gathering{shell: sh, in: in, typed: sh.Interactive && in == sh.input, ctx: ctx}
		entry, err := g.gather()
		stop()
		switch {
		case errors.Is(err, context.Canceled) && (g.typed || entry.Text != ""):
			sh.out.midLine = g.typed
			sh.freshLine()
		case errors.Is(err, context.Canceled):
			sh.quitWith(statusInterrupted)
		case err != nil && err != io.EOF:
			sh.fail(diag.M("cannot-read", "<stdin>").Because(diag.MessageOf(err)))
			sh.quitWith(StatusUsage)
		case entry.Text != "":
			if in == sh.input {
				sh.remember(entry.Text, entry.Language)
			}
			sh.handle(entry)
		case err == io.EOF:
			if g.typed {
				sh.prompts().Write([]byte("\n"))
			}
			return
		}
	}
}

func (sh *shell) prompts() io.Writer { return cmp.Or(sh.Prompts, sh.Stdout) }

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

// A gathering is the reading of one entry from a stream.
type gathering struct {
	*shell
	in    *input
	typed bool
	ctx   context.Context

	text          strings.Builder
	lines, parsed int
	// open counts brackets line by line. It only decides when a long entry is worth parsing again.
	open int
}

func (g *gathering) gather() (entry interp.Entry, err error) {
	entry = interp.Entry{Language: g.session.Language, LinesBefore: g.in.lines}
	if g.typed {
		entry.LinesBefore = 0
	}
	defer func() { entry.Text = strings.TrimRight(g.text.String(), " \t\n") }()
	var state syntax.Result
	for more := true; more; {
		line, err := g.next(g.lines == 0 || state.Incomplete)
		if err != nil {
			return entry, err
		}
		if g.lines > 0 && !state.Incomplete && !g.continues(state, line) {
			if g.prompted = g.typed; strings.TrimSpace(line) == "" && g.typed {
				g.in.take(len(line))
				g.prompted = false
			}
			break
		}
		if strings.Contains(line, "\x00") {
			return entry, diag.M("not-text")
		}
		if g.add(line); g.lines == 1 && isCommand(line) {
			break
		}
		if state = (syntax.Result{Incomplete: true}); g.worthParsing() {
			state, g.parsed = parseEntry(g.text.String(), entry.Language), g.lines
		}
		more = state.Incomplete || state.AwaitsElse && (!g.typed || g.lines > 1) || state.Unterminated && !g.typed
	}
	return entry, nil
}

// next looks at the next line. Unless one is owed, a pipe that falls silent gives an empty one.
func (g *gathering) next(owed bool) (string, error) {
	if first, continuation := g.prompt(g.session.Language); g.typed && !g.prompted {
		g.freshLine()
		io.WriteString(g.prompts(), map[bool]string{true: first, false: continuation}[g.lines == 0])
	}
	if g.prompted = false; owed || g.typed || g.in.hasLine() {
		return g.in.peekLine(g.ctx)
	}
	ctx, cancel := context.WithTimeout(g.ctx, silence)
	defer cancel()
	line, err := g.in.peekLine(ctx)
	if errors.Is(err, context.DeadlineExceeded) {
		return "", nil
	}
	return line, err
}

func (g *gathering) add(line string) {
	g.in.take(len(line))
	g.text.WriteString(line)
	g.lines++
	for token := range syntax.Tokens(line, g.session.Language) {
		g.open += token.Nesting
	}
}

// worthParsing keeps the reading of a very long entry linear, by not asking the parser after each line.
func (g *gathering) worthParsing() bool {
	const short = 100
	if g.lines <= short || g.lines >= 2*g.parsed || !g.in.hasLine() {
		return true
	}
	next, _ := g.in.peekLine(g.ctx) // it is there
	return g.open <= 0 && !isIndented(next) && !syntax.StartsWithElse(next, g.session.Language)
}

func isIndented(line string) bool { return line != strings.TrimLeft(line, " \t\u00a0") }

// continues reports whether a line belongs to an entry that is already whole.
func (g *gathering) continues(state syntax.Result, line string) bool {
	language := g.session.Language
	line = source.Normalize(line)
	for token := range syntax.Tokens(line, language) {
		if token.Kind != syntax.Comment {
			return state.AwaitsElse && syntax.StartsWithElse(line, language) ||
				state.Unterminated && !g.typed && isIndented(line) && syntax.StartsWithOperator(line, language)
		}
	}
	return strings.TrimSpace(line) != "" // a comment leaves the question open
}
