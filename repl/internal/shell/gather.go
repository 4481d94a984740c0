package shell

import (
	"context"
	"slices"
	"strings"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/source"
)

// A Gatherer puts one entry together from lines, wherever they come from.
//
// It takes lines for as long as one is owed. The entry may then be whole and still wait, since an
// else or an operator would carry it on: the caller shows it the next line, if there is one.
type Gatherer struct {
	shell    *Shell
	language syntax.Language
	// typed says that a person waits for the result, so the entry waits for less.
	typed bool

	text     strings.Builder
	lines    int
	parser   *syntax.LineParser
	progress syntax.Progress
}

// Gather starts the next entry. typed says that a person writes its lines one by one.
func (sh *Shell) Gather(typed bool) *Gatherer {
	language := sh.Language()
	return &Gatherer{shell: sh, language: language, typed: typed, parser: syntax.NewLineParser(language)}
}

// Take starts the entry afresh with a mended one, which may be unfinished. It fails as Add does.
func (g *Gatherer) Take(ctx context.Context, mended Mended) error {
	*g = Gatherer{shell: g.shell, language: mended.Language, typed: g.typed}
	g.parser = syntax.NewLineParser(mended.Language)
	for line := range strings.Lines(mended.Text + "\n") {
		if err := g.Add(ctx, line); err != nil {
			return err
		}
	}
	return nil
}

// Owed reports whether the entry cannot end here.
func (g *Gatherer) Owed() bool { return g.lines == 0 || g.progress.Incomplete }

// Open reports whether the next line could belong to the entry.
func (g *Gatherer) Open() bool {
	switch {
	case g.Owed():
		return true
	case g.typed:
		return g.progress.AwaitsElse && g.lines > 1
	}
	return g.progress.AwaitsElse || g.progress.Unterminated
}

// Wants reports whether a line belongs to an entry that is open.
func (g *Gatherer) Wants(line string) bool {
	if g.Owed() {
		return true
	}
	line = source.Normalize(line)
	switch {
	case isBlank(line):
		return false
	case !hasCode(line, g.language): // a comment leaves the question open
		return true
	case g.progress.AwaitsElse && syntax.StartsWithElse(line, g.language):
		return true
	}
	return g.progress.Unterminated && !g.typed && isIndented(line) && syntax.StartsWithOperator(line, g.language)
}

// Add takes a line, with its line end. It fails only if ctx ends or the shell's timeout passes.
func (g *Gatherer) Add(ctx context.Context, line string) (err error) {
	g.text.WriteString(line)
	g.lines++
	if g.lines == 1 && isCommand(line) {
		return nil
	}
	const long = 1 << 16 // a shorter line is parsed too soon to be worth a timer
	if len(line) >= long {
		bounded, cancel := g.shell.withTimeout(ctx)
		defer cancel()
		ctx = bounded
	}
	g.progress, err = g.parser.Add(ctx, source.Normalize(line))
	return err
}

// Prompt returns the text to show before the next line.
func (g *Gatherer) Prompt() string {
	first, continuation := g.shell.Prompt(g.language)
	if g.lines == 0 {
		return first
	}
	return continuation
}

// Entry returns the entry so far. Its text is empty if the lines are all blank.
func (g *Gatherer) Entry() interp.Entry {
	return interp.Entry{Text: strings.TrimRight(g.text.String(), " \t\n"), Language: g.language}
}

// DoAll runs the entries and commands of a text in turn, as if they came from a pipe.
// It goes on after an error, and stops at exit or :quit.
func (sh *Shell) DoAll(text string) {
	sh.ended = false
	lines := slices.Collect(strings.Lines(text))
	for done := 0; done < len(lines) && !sh.ended; {
		g, err := sh.gatherFrom(lines[done:])
		if err != nil {
			sh.reportError(failure(Reason(err)))
			return
		}
		entry := g.Entry()
		entry.LinesBefore = done
		done += g.lines
		if entry.Text != "" {
			sh.Do(entry)
		}
	}
}

// gatherFrom gathers the entry that the lines start with.
func (sh *Shell) gatherFrom(lines []string) (*Gatherer, error) {
	ctx, stop := sh.Interruptible()
	defer stop()
	g := sh.Gather(false)
	for _, line := range lines {
		if !g.Open() || !g.Wants(line) {
			break
		}
		if err := g.Add(ctx, line); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func hasCode(line string, language syntax.Language) bool {
	for token := range syntax.Tokens(line, language) {
		if token.Kind != syntax.Comment {
			return true
		}
	}
	return false
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

func isIndented(line string) bool { return line != strings.TrimLeft(line, " \t\u00a0") }
