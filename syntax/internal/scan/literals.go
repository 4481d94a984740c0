package scan

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"penta/syntax/diag"
)

func isDigit(r rune) bool    { return '0' <= r && r <= '9' }
func isHexDigit(r rune) bool { return isDigit(r) || 'a' <= r|0x20 && r|0x20 <= 'f' }

func (s *Scanner) byteAt(offset int) rune {
	if offset < len(s.text) {
		return rune(s.text[offset])
	}
	return 0
}

func (s *Scanner) digitAt(offset int) bool { return isDigit(s.byteAt(offset)) }

func (s *Scanner) digits(isDigit func(rune) bool) {
	for s.skip(isDigit); s.Numbers.Rich && s.byteAt(s.at) == '_' && isDigit(s.byteAt(s.at+1)); s.skip(isDigit) {
		s.at++
	}
}

func (s *Scanner) number(t *Token) {
	t.Kind = Int
	base, start := 10, s.at
	if s.Numbers.Rich && s.byteAt(s.at) == '0' && s.byteAt(s.at+1)|0x20 == 'x' && isHexDigit(s.byteAt(s.at+2)) {
		s.at += 2
		base, start = 16, s.at
		s.digits(isHexDigit)
	} else {
		s.decimal(t)
	}
	text := strings.ReplaceAll(s.text[start:s.at], "_", "")
	var err error
	if t.Kind == Int {
		t.Int, err = strconv.ParseInt(text, base, s.Numbers.Bits)
	} else {
		t.Float, err = strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	}
	switch {
	case s.Numbers.NoLeadingZero && text[0] == '0' && s.digitAt(start+1):
		s.fail(t, t.Start, diag.M("leading-zero"))
	case err != nil && t.Kind == Int:
		s.fail(t, t.Start, diag.M("number-too-large"))
		t.Fault.Label = diag.M("largest-int", strconv.FormatUint(1<<(s.Numbers.Bits-1)-1, 10))
	case err != nil:
		s.fail(t, t.Start, diag.M("number-too-large"))
	}
}

func (s *Scanner) decimal(t *Token) {
	if s.byteAt(s.at) == '-' {
		s.at++
	}
	s.digits(isDigit)
	if s.byteAt(s.at) == rune(s.Numbers.Point) && (s.Numbers.BarePoint || s.digitAt(s.at+1)) {
		t.Kind = Float
		if s.at++; s.digitAt(s.at) {
			s.digits(isDigit)
		}
	}
	if s.Numbers.Rich && s.byteAt(s.at)|0x20 == 'e' {
		exponent := s.at + 1
		if sign := s.byteAt(exponent); sign == '+' || sign == '-' {
			exponent++
		}
		if s.digitAt(exponent) {
			t.Kind, s.at = Float, exponent
			s.digits(isDigit)
		}
	}
}

// stringPart reads up to the closing quote, or to a ${, and gives the token the kind for that.
func (s *Scanner) stringPart(t *Token, quoteAt int, closed, interrupted Kind) {
	quote := s.text[quoteAt]
	multiline := strings.IndexByte(s.Strings.Multiline, quote) >= 0
	var content strings.Builder
	for {
		s.poll()
		if s.at == len(s.text) || s.text[s.at] == '\n' && !multiline {
			s.unclosedString(t, quoteAt)
			t.Fault.Unfinished = multiline
			return
		}
		c := s.text[s.at]
		switch s.at++; {
		case c == quote:
			t.Kind = closed
		case c == '$' && s.Strings.Interpolation && s.byteAt(s.at) == '{':
			s.at++
			s.inserts = append(s.inserts, insert{quoteAt: quoteAt})
			t.Kind = interrupted
		case c == '\\' && s.Strings.Escapes != "" && s.at < len(s.text) && (multiline || s.text[s.at] != '\n'):
			content.WriteRune(s.escape(t))
			continue
		default:
			content.WriteByte(c)
			continue
		}
		if t.Text = content.String(); t.Fault != nil {
			t.Kind = Invalid
		}
		return
	}
}

func (s *Scanner) unclosedString(t *Token, quoteAt int) {
	t.Kind, s.inserts = Invalid, nil
	t.Fault = &Fault{Start: quoteAt, End: quoteAt + 1, Message: diag.M("unclosed-string"), Help: diag.M("close-with", s.text[quoteAt:quoteAt+1])}
	if at := strings.IndexAny(s.text[quoteAt:s.at], "“”"); at >= 0 {
		r, _ := utf8.DecodeRuneInString(s.text[quoteAt+at:])
		t.Fault.Label, t.Fault.Help = describe(r)
	}
}

// escape reads what follows a backslash.
func (s *Scanner) escape(t *Token) rune {
	start := s.at - 1
	r, size := utf8.DecodeRuneInString(s.text[s.at:])
	s.at += size
	known := strings.ContainsRune(s.Strings.Escapes, r)
	if i := strings.IndexRune("ntr", r); known && i >= 0 {
		return rune("\n\t\r"[i])
	}
	if known && r == 'u' {
		r, known = s.codePoint()
	}
	if !known && !s.Strings.AnyEscape && t.Fault == nil {
		s.fail(t, start, diag.M("bad-escape", s.text[start:s.at]))
		t.Fault.Help = diag.M("write-backslash")
	}
	return r
}

func (s *Scanner) codePoint() (rune, bool) {
	if s.byteAt(s.at) != '{' {
		return 0, false
	}
	s.at++
	start := s.at
	s.skip(isHexDigit)
	code, err := strconv.ParseInt(s.text[start:s.at], 16, 32)
	if s.byteAt(s.at) != '}' {
		return 0, false
	}
	s.at++
	return rune(code), err == nil && utf8.ValidRune(rune(code))
}
