package parse

import (
	"context"
	"strings"

	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// Lines parses an entry as it arrives, in time that is linear in its length.
//
// Each line is scanned once, and added to a digest: the same tokens, without the comments and the content
// of strings. The digest is then parsed as a [replay] of the parse before it.
type Lines struct {
	grammar *Grammar
	digest  strings.Builder
	replay  replay
	started bool
	// newLine says that a line has ended since the digest's last token.
	newLine bool

	// open is the string or comment that is still open, and opener the characters that it starts with.
	open   strings.Builder
	opener string

	result Result
}

// NewLines returns the parser of an entry that is empty so far.
func NewLines(grammar *Grammar) *Lines { return &Lines{grammar: grammar} }

// Add takes a line. Of the result, only the flags describe the entry. It is not to be called after an error
// that more lines cannot mend, or after ctx has ended.
func (l *Lines) Add(ctx context.Context, line string) (result Result) {
	defer func() {
		if cause := recover(); cause != nil {
			result = failure(cause)
		}
	}()
	wasOpen := l.opener != ""
	switch {
	case wasOpen:
		l.open.WriteString(line)
		// Whether this line closes it does not depend on the lines between.
		continued := newScanner(ctx, l.opener+line, l.grammar).Next()
		if continued.IsUnfinished() {
			return l.result
		}
		line = l.open.String()
	case l.started:
		// This puts its first token on a new line, and keeps a #! from being a comment.
		line = "\n" + line
	}
	l.started = true

	before := l.digest.Len()
	l.condense(ctx, line)
	isOpen := l.opener != ""
	if l.digest.Len() == before && isOpen == wasOpen {
		return l.result // the line has no tokens
	}

	l.replay = replay{checkpoints: l.replay.checkpoints, unfinished: isOpen}
	p := newParser(ctx, &source.File{Text: l.digest.String()}, l.grammar, Options{Entry: true})
	p.replay = &l.replay
	l.result = p.parse()
	return l.result
}

// condense adds the tokens of a text to the digest, and sets aside the last one if it is unfinished.
func (l *Lines) condense(ctx context.Context, text string) {
	l.open.Reset()
	l.opener = ""
	scanner := newScanner(ctx, text, l.grammar)
	for t := scanner.Next(); t.Kind != scan.EOF; t = scanner.Next() {
		written := text[t.Start:t.End]
		l.newLine = l.newLine || t.NewLine
		switch {
		case t.IsUnfinished():
			l.open.WriteString(written)
			l.opener = text[t.Err.Start:t.Err.End]
		case t.Kind == scan.Comment:
			l.newLine = l.newLine || strings.Contains(written, "\n")
		case t.Kind == scan.String:
			l.write(`""`)
		case t.Kind == scan.Invalid:
			l.write("\x00") // which is a token in no language
		default:
			l.write(written)
		}
	}
}

// write adds a token to the digest.
func (l *Lines) write(token string) {
	if l.newLine {
		l.digest.WriteByte('\n')
	} else {
		l.digest.WriteByte(' ')
	}
	l.digest.WriteString(token)
	l.newLine = false
}
