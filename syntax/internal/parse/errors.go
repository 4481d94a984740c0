package parse

import (
	"slices"

	"penta/syntax/diag"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// Fail stops the parse at the next token. The help is used unless there is better for that token.
func (p *Parser) Fail(message diag.Message, help ...diag.Message) {
	d := p.unexpected(message)
	if len(d.Help) == 0 && p.Tok.Kind != scan.Invalid {
		d.Help = slices.Clone(help) // so that callers' arguments stay off the heap
	}
	panic(d)
}

// FailAt stops the parse at tokens that were already consumed.
func (p *Parser) FailAt(span source.Span, message diag.Message, help ...diag.Message) {
	panic(p.diagnostic(span, message, help...))
}

func (p *Parser) warn(span source.Span, message diag.Message, help ...diag.Message) *diag.Diagnostic {
	d := p.diagnostic(span, message, help...)
	d.Warning = true
	if len(p.result.Diagnostics) < diag.MaxErrors {
		p.result.Diagnostics = append(p.result.Diagnostics, d)
	}
	return d
}

func (p *Parser) diagnostic(span source.Span, message diag.Message, help ...diag.Message) *diag.Diagnostic {
	return &diag.Diagnostic{Stage: diag.Parsing, Language: p.Grammar.Name, Span: span, Message: message, Help: help}
}

// unexpected returns the error that the next token does not fit, and notes whether more lines could mend it.
// If the token is invalid in itself, that is the error.
func (p *Parser) unexpected(message diag.Message) *diag.Diagnostic {
	d := p.diagnostic(p.Here(), message)
	switch kind := p.Tok.Kind; {
	case kind == scan.EOF:
		p.result.Incomplete = true
		d.Label = diag.M("found-end")
	case kind == scan.Invalid:
		p.result.Incomplete = p.Tok.IsUnfinished()
		d = p.Tok.Err.Diagnostic(p.file, p.Grammar.Name)
		d.Span = p.span(p.Tok.Err.Start, p.Tok.Err.End)
		if len(d.Help) == 0 {
			d.Help = p.hint()
		}
	case kind == scan.Name, kind.IsFixed():
		d.Label = diag.M("found", d.Span.Text())
		d.Help = p.hint()
	case kind.IsNumber():
		d.Help = p.hint()
	}
	return d
}
