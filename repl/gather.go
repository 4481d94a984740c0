package repl

import (
	"context"
	"strings"

	"penta/syntax"
	"penta/syntax/source"
)

// A gatherer puts one entry together from lines, wherever they come from.
//
// It takes lines for as long as one is owed. The entry may then be whole and still wait, since an
// else or an operator would carry it on: the caller shows it the next line, if there is one.
type gatherer struct {
	language syntax.Language
	// typed says that a person waits for the result, so the entry waits for less.
	typed bool

	text     strings.Builder
	lines    int
	parser   *syntax.LineParser
	progress syntax.Progress
}

func newGatherer(language syntax.Language, typed bool) *gatherer {
	return &gatherer{language: language, typed: typed, parser: syntax.NewLineParser(language)}
}

// owed reports whether the entry cannot end here.
func (g *gatherer) owed() bool { return g.lines == 0 || g.progress.Incomplete }

// waits reports whether the entry is whole, but the next line could continue it.
func (g *gatherer) waits() bool {
	if g.typed {
		return g.progress.AwaitsElse && g.lines > 1
	}
	return g.progress.AwaitsElse || g.progress.Unterminated
}

// wants reports whether a line belongs to an entry that is owed one, or waits.
func (g *gatherer) wants(line string) bool {
	if g.owed() {
		return true
	}
	line = source.Normalize(line)
	switch {
	case !hasCode(line, g.language): // a comment leaves the question open
		return strings.TrimSpace(line) != ""
	case g.progress.AwaitsElse && syntax.StartsWithElse(line, g.language):
		return true
	}
	return g.progress.Unterminated && !g.typed && isIndented(line) && syntax.StartsWithOperator(line, g.language)
}

// add takes a line, with its line end. It fails only if ctx ends.
func (g *gatherer) add(ctx context.Context, line string) (err error) {
	g.text.WriteString(line)
	g.lines++
	if g.lines == 1 && isCommand(line) {
		return nil
	}
	g.progress, err = g.parser.Add(ctx, source.Normalize(line))
	return err
}

// entry returns the text so far, which is empty if it is all blank.
func (g *gatherer) entry() string { return strings.TrimRight(g.text.String(), " \t\n") }

func hasCode(line string, language syntax.Language) bool {
	for token := range syntax.Tokens(line, language) {
		if token.Kind != syntax.Comment {
			return true
		}
	}
	return false
}

func isIndented(line string) bool { return line != strings.TrimLeft(line, " \t\u00a0") }
