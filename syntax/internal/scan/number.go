package scan

import (
	"strconv"
	"strings"

	"penta/syntax/diag"
)

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isHexDigit(r rune) bool { return isDigit(r) || 'a' <= lower(r) && lower(r) <= 'f' }

// lower returns an ASCII letter in lower case.
func lower(r rune) rune { return r | ('a' - 'A') }

func (s *Scanner) scanNumber(t *Token) {
	numbers := &s.lexicon.Numbers
	hasLeadingZero := s.peek(0) == '0' && isDigit(s.peek(1))
	isHex := numbers.Extended && s.peek(0) == '0' && lower(s.peek(1)) == 'x' && isHexDigit(s.peek(2))

	base := 10
	digitsAt := s.offset
	if isHex {
		base = 16
		s.offset += len("0x")
		digitsAt = s.offset
		s.skipDigits(isHexDigit)
		t.Kind = Int
	} else {
		t.Kind = s.skipDecimal()
	}
	digits := strings.ReplaceAll(s.text[digitsAt:s.offset], "_", "")

	// The form is right by now, so strconv can fail only for the size.
	var err error
	if t.Kind == Int {
		t.Int, err = strconv.ParseInt(digits, base, numbers.Bits)
	} else {
		t.Float, err = strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
	}
	switch {
	case hasLeadingZero && numbers.NoLeadingZero:
		s.fail(t, t.Start, diag.M("leading-zero"))
	case err != nil && t.Kind == Int:
		largest := uint64(1)<<(numbers.Bits-1) - 1
		s.fail(t, t.Start, diag.M("number-too-large"))
		t.Err.Label = diag.M("largest-int", strconv.FormatUint(largest, 10))
	case err != nil:
		s.fail(t, t.Start, diag.M("number-too-large"))
	}
}

// skipDecimal moves past a decimal number, and tells whether it is an Int or a Float.
func (s *Scanner) skipDecimal() Kind {
	numbers := &s.lexicon.Numbers
	kind := Int
	if s.peek(0) == '-' {
		s.offset++
	}
	s.skipDigits(isDigit)

	if s.peek(0) == rune(numbers.Point) && (numbers.BarePoint || isDigit(s.peek(1))) {
		kind = Float
		s.offset++
		if isDigit(s.peek(0)) {
			s.skipDigits(isDigit)
		}
	}

	if numbers.Extended && lower(s.peek(0)) == 'e' {
		prefix := len("e")
		if sign := s.peek(prefix); sign == '+' || sign == '-' {
			prefix++
		}
		// Without digits, the e starts a name.
		if isDigit(s.peek(prefix)) {
			kind = Float
			s.offset += prefix
			s.skipDigits(isDigit)
		}
	}
	return kind
}

// skipDigits moves past digits and, where the language allows it, each _ between two of them.
func (s *Scanner) skipDigits(isDigit func(rune) bool) {
	s.skipWhile(isDigit)
	for s.lexicon.Numbers.Extended && s.peek(0) == '_' && isDigit(s.peek(1)) {
		s.offset++
		s.skipWhile(isDigit)
	}
}
