package scan

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"penta/syntax/diag"
)

// scanString reads from an opening quote.
func (s *Scanner) scanString(t *Token) {
	s.offset++
	s.scanStringPart(t, t.Start, String, StringHead)
}

// resumeString reads from the } that ends an interpolation.
func (s *Scanner) resumeString(t *Token) {
	last := len(s.interpolations) - 1
	quoteAt := s.interpolations[last].quoteAt
	s.interpolations = s.interpolations[:last]
	s.offset++
	s.scanStringPart(t, quoteAt, StringTail, StringMiddle)
}

// closesInterpolation reports whether a } here would end a ${, and not a brace inside it.
func (s *Scanner) closesInterpolation() bool {
	last := len(s.interpolations) - 1
	return last >= 0 && s.interpolations[last].braces == 0
}

// countBrace keeps count of the braces inside the innermost interpolation, given each symbol that is read.
func (s *Scanner) countBrace(symbol string) {
	last := len(s.interpolations) - 1
	if last < 0 {
		return
	}
	switch symbol {
	case "{":
		s.interpolations[last].braces++
	case "}":
		s.interpolations[last].braces--
	}
}

// scanStringPart reads up to the closing quote, or to a ${, and gives the token the kind for that.
func (s *Scanner) scanStringPart(t *Token, quoteAt int, closed, interrupted Kind) {
	form := &s.lexicon.Strings
	quote := s.text[quoteAt]
	multiline := strings.IndexByte(form.Multiline, quote) >= 0
	cutOff := func() bool { return s.atEOF() || s.peek(0) == '\n' && !multiline }

	var content strings.Builder
	finish := func(kind Kind) {
		t.Text = content.String()
		if t.Err == nil { // else a bad escape has made it Invalid
			t.Kind = kind
		}
	}
	for !cutOff() {
		s.poll()
		c := s.text[s.offset]
		s.offset++
		switch {
		case c == quote:
			finish(closed)
			return
		case c == '$' && form.Interpolation && s.peek(0) == '{':
			s.offset++
			s.interpolations = append(s.interpolations, interpolation{quoteAt: quoteAt})
			finish(interrupted)
			return
		case c == '\\' && form.Escapes != "" && !cutOff():
			content.WriteRune(s.scanEscape(t))
		default:
			content.WriteByte(c)
		}
	}
	s.unclosedString(t, quoteAt)
	t.Err.Unfinished = multiline
}

// unclosedString makes a token the error of the string that opened at quoteAt.
func (s *Scanner) unclosedString(t *Token, quoteAt int) {
	s.interpolations = nil
	t.Kind = Invalid
	t.Err = &Error{
		Start:   quoteAt,
		End:     quoteAt + 1,
		Message: diag.M("unclosed-string"),
		Help:    diag.M("close-with", s.text[quoteAt:quoteAt+1]),
	}
	// A word processor may have changed the closing quote.
	literal := s.text[quoteAt:s.offset]
	if at := strings.IndexAny(literal, "“”"); at >= 0 {
		r, _ := utf8.DecodeRuneInString(literal[at:])
		t.Err.Label, t.Err.Help = describeStray(r)
	}
}

// scanEscape reads what follows a backslash, and returns the character that it stands for.
// The first bad one makes the token Invalid, but the string is still read to its end.
func (s *Scanner) scanEscape(t *Token) rune {
	backslashAt := s.offset - 1
	r, size := utf8.DecodeRuneInString(s.rest())
	s.offset += size

	valid := strings.ContainsRune(s.lexicon.Strings.Escapes, r)
	if valid {
		switch r {
		case 'n':
			return '\n'
		case 't':
			return '\t'
		case 'r':
			return '\r'
		case 'u':
			r, valid = s.scanCodePoint()
		}
	}
	if !valid && !s.lexicon.Strings.AnyEscape && t.Err == nil {
		s.fail(t, backslashAt, diag.M("bad-escape", s.text[backslashAt:s.offset]))
		t.Err.Help = diag.M("write-backslash")
	}
	return r
}

// scanCodePoint reads the {1F422} of \u{1F422}.
func (s *Scanner) scanCodePoint() (r rune, valid bool) {
	if s.peek(0) != '{' {
		return 0, false
	}
	s.offset++
	digitsAt := s.offset
	s.skipWhile(isHexDigit)
	digits := s.text[digitsAt:s.offset]
	if s.peek(0) != '}' {
		return 0, false
	}
	s.offset++
	code, err := strconv.ParseInt(digits, 16, 32)
	return rune(code), err == nil && utf8.ValidRune(rune(code))
}
