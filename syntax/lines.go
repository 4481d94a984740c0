package syntax

import (
	"context"

	"penta/syntax/internal/parse"
	"penta/syntax/source"
)

// A LineParser tells after each line of an entry what [Parse] would say of the lines so far.
// All its answers together take time that is linear in the entry's length.
type LineParser struct {
	lines *parse.Lines
	size  int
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
		return Progress{}, nil
	}
	result := p.lines.Add(ctx, line)
	return Progress{result.Incomplete, result.AwaitsElse, result.Unterminated}, context.Cause(ctx)
}
