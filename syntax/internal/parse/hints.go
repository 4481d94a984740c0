package parse

import (
	"strings"

	"penta/syntax/diag"
	"penta/syntax/internal/scan"
)

// hint returns help if the next token, which does not fit, looks like a habit from another language.
func (p *Parser) hint() []diag.Message {
	if p.insideNumber() {
		return []diag.Message{p.decimalMarkHint()}
	}
	if p.afterEscapedQuote() {
		return []diag.Message{diag.M("no-escapes")}
	}
	if shorthand := p.foreignShorthand(); shorthand != "" {
		return []diag.Message{diag.M("no-shorthand", shorthand, p.Grammar.Increment)}
	}

	word := p.Tok.Text
	if p.Tok.Kind.IsNumber() {
		word = p.file.Text[p.Tok.Start:][:1] // its sign may have been meant as an operator
	}
	for _, key := range []string{p.previous.Text + " " + word, word} {
		if help, ok := p.Grammar.Hints[key]; ok {
			return []diag.Message{help}
		}
	}
	return nil
}

// insideNumber reports whether the next token is a point or comma that touches digits on both sides.
func (p *Parser) insideNumber() bool {
	if !p.At(".") && !p.At(",") {
		return false
	}
	if p.previous.Kind != scan.Int || p.previous.End != p.Tok.Start {
		return false
	}
	after := p.Peek(1)
	return after.Kind == scan.Int && after.Start == p.Tok.End
}

func (p *Parser) decimalMarkHint() diag.Message {
	return diag.M("decimal-mark", string(p.Grammar.Lexicon.Numbers.Point))
}

// afterEscapedQuote reports whether a string has just ended at \", in a language without escapes.
func (p *Parser) afterEscapedQuote() bool {
	hasEscapes := p.Grammar.Lexicon.Strings.Escapes != ""
	return !hasEscapes && p.previous.Kind == scan.String && strings.HasSuffix(p.previous.Text, `\`)
}

// foreignShorthand returns the ++, += or the like that the parser has run into, if the language lacks them.
func (p *Parser) foreignShorthand() string {
	if p.Grammar.Increment == "" {
		return ""
	}
	// One or both of its characters may have passed as operators, so the text before the token counts too.
	nearby := p.file.Text[max(p.Tok.Start-len("++"), 0):p.Tok.End]
	for shorthand := range strings.FieldsSeq("++ -- += -= *= /=") {
		if strings.Contains(nearby, shorthand) {
			return shorthand
		}
	}
	return ""
}
