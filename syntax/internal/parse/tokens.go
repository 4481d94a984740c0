package parse

import (
	"strings"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// scan returns the scanner's next token that is no comment.
func (p *Parser) scan() scan.Token {
	newLine := false // before or inside the comments that were skipped
	for {
		t := p.scanner.Next()
		t.NewLine = t.NewLine || newLine
		if t.Kind == scan.EOF && p.replay != nil {
			p.replay.reachEOF(&t)
		}
		if t.Kind != scan.Comment {
			return t
		}
		newLine = t.NewLine || strings.Contains(p.file.Text[t.Start:t.End], "\n")
	}
}

// Peek returns the token that is n after the next one.
func (p *Parser) Peek(n int) *scan.Token {
	for len(p.ahead) < n {
		p.ahead = append(p.ahead, p.scan())
	}
	return &p.ahead[n-1]
}

// At reports whether the next token is the given keyword or symbol.
func (p *Parser) At(word string) bool { return p.Tok.Is(word) }

// AtName reports whether the next token is a name.
func (p *Parser) AtName() bool { return p.Tok.Kind == scan.Name }

// AtEOF reports whether no token is left.
func (p *Parser) AtEOF() bool { return p.Tok.Kind == scan.EOF }

// AtDraftEnd reports whether a draft has no token left. Whatever is still owed then counts as written.
func (p *Parser) AtDraftEnd() bool { return p.Options.Draft && p.AtEOF() }

// Lacks reports whether it would be an error to expect the given keyword or symbol.
func (p *Parser) Lacks(word string) bool { return !p.At(word) && !p.AtDraftEnd() }

// Consume moves past the next token, and returns its span.
func (p *Parser) Consume() source.Span {
	span := p.Here()
	if p.AtEOF() {
		return span
	}
	p.previous = p.Tok
	if len(p.ahead) > 0 {
		p.Tok = p.ahead[0]
		p.ahead = p.ahead[1:]
	} else {
		p.Tok = p.scan()
	}
	return span
}

// Accept consumes the next token if it is the given keyword or symbol.
func (p *Parser) Accept(word string) bool {
	found := p.At(word)
	if found {
		p.Consume()
	}
	return found
}

// Expect consumes the given keyword or symbol. Without it, the parse fails with the help, if any.
func (p *Parser) Expect(word string, help ...diag.Message) source.Span {
	if p.Lacks(word) {
		p.Fail(diag.M("expected-token", word), help...)
	}
	return p.Consume()
}

// Here returns the span of the next token. The end of the text is right after the last token.
func (p *Parser) Here() source.Span {
	if p.AtEOF() {
		return p.afterPrevious()
	}
	return p.span(p.Tok.Start, p.Tok.End)
}

// afterPrevious returns the empty span at the end of the last token consumed.
func (p *Parser) afterPrevious() source.Span { return p.span(p.previous.End, p.previous.End) }

// ExtentFrom returns the extent from a span to the last token consumed.
func (p *Parser) ExtentFrom(first source.Span) ast.Extent {
	// At the end of a draft, a node may have no tokens.
	first.End = max(first.Start, p.afterPrevious().End)
	return ast.Extent{At: first}
}

func (p *Parser) span(start, end int) source.Span {
	if p.Options.Origin != nil {
		return p.Options.Origin(start, end)
	}
	return p.file.Span(start, end)
}
