package syntax

import (
	"context"
	"slices"

	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// A LineParser tells after each line of an entry what [Parse] would say of the lines so far.
// All its answers together take time that is linear in the entry's length.
type LineParser struct {
	lines *parse.Lines
	size  int // of the lines so far
}

// Progress holds the flags of a [Result]. If none is set, the entry is over: it is whole, or beyond mending.
type Progress struct{ Incomplete, AwaitsElse, Unterminated bool }

// NewLineParser returns a parser for one entry.
func NewLineParser(language Language) *LineParser {
	return &LineParser{lines: parse.NewLines(grammars[language])}
}

// Add takes the next line, with its line end. It fails only if ctx ends, after which the parser is of no use.
func (p *LineParser) Add(ctx context.Context, line string) (Progress, error) {
	p.size += len(line)
	if p.size > source.MaxSize {
		return Progress{}, nil // the entry is over, and Parse will refuse it
	}
	result := p.lines.Add(ctx, line)
	return Progress{result.Incomplete, result.AwaitsElse, result.Unterminated}, context.Cause(ctx)
}

// StartsWithElse reports whether a line would continue an if.
func StartsWithElse(line string, language Language) bool {
	first := firstToken(line, language)
	return slices.ContainsFunc(grammars[language].ElseWords, first.Is)
}

// infixes are the symbols that stand between two operands without being in a grammar's table of operators.
var infixes = []string{".", "?", ":", "@", "->", "->>", "=>"}

// StartsWithOperator reports whether a line would continue a statement that lacks its terminator.
func StartsWithOperator(line string, language Language) bool {
	first := firstToken(line, language)
	if !first.Kind.IsFixed() {
		return false
	}
	_, isOperator := grammars[language].Operators[first.Text]
	return isOperator || slices.Contains(infixes, first.Text)
}

// firstToken returns the first of a line's tokens that is no comment.
func firstToken(line string, language Language) scan.Token {
	for t := range scanAll(line, language) {
		if t.Kind != scan.Comment {
			return t
		}
	}
	return scan.Token{Kind: scan.EOF}
}
