package parse

import (
	"strings"

	"penta/syntax/diag"
	"penta/syntax/internal/scan"
)

// slip returns help if the next token, which does not fit, looks like a habit from another language.
func (p *Parser) slip() (help diag.Message, known bool) {
	if p.InsideNumber() {
		return diag.M("decimal-mark", string(p.Lexicon.Numbers.Point)), true
	}
	if quotes := p.Lexicon.Strings; quotes.Escapes == "" && p.previous.Kind == scan.String && strings.HasSuffix(p.previous.Text, `\`) {
		return diag.M("no-escapes"), true
	}
	around := p.file.Text[max(p.Token.Start-2, 0):p.Token.End]
	for shorthand := range strings.FieldsSeq("++ -- += -= *= /=") {
		if p.Increment != "" && strings.Contains(around, shorthand) {
			return diag.M("no-shorthand", shorthand, p.Increment), true
		}
	}
	word := p.Text
	if p.Kind == scan.Int || p.Kind == scan.Float { // its sign may have been meant as an operator
		word = p.Here().Text()[:1]
	}
	if help, known = p.Slips[p.previous.Text+" "+word]; !known {
		help, known = p.Slips[word]
	}
	return help, known
}

// InsideNumber reports whether the next token is a point or comma that touches digits on both sides.
func (p *Parser) InsideNumber() bool {
	return (p.Is(".") || p.Is(",")) && p.previous.Kind == scan.Int && p.previous.End == p.Token.Start &&
		p.Peek(1).Kind == scan.Int && p.Peek(1).Start == p.Token.End
}
