package scan

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"penta/syntax/diag"
)

// A Scanner reads the tokens of one text.
type Scanner struct {
	*Lexicon
	// Poll, if set, is called now and then, in a long token too. It stops the scan by panicking.
	Poll func()

	text string
	at   int
	// polled is where Poll was last due.
	polled int
	// inserts holds the ${…} that are open, innermost last.
	inserts []insert
}

type insert struct{ quoteAt, braces int }

// New returns a scanner at the start of a text.
func New(text string, lexicon *Lexicon) *Scanner {
	lexicon.index.Do(lexicon.prepare)
	return &Scanner{Lexicon: lexicon, text: text}
}

// A Place is how far a scanner has come.
type Place struct {
	at      int
	inserts []insert
}

// Place returns where the scanner is.
func (s *Scanner) Place() Place { return Place{s.at, slices.Clone(s.inserts)} }

// MoveTo goes to a place in a text that is the same up to there.
func (s *Scanner) MoveTo(place Place) {
	s.at = place.at
	s.inserts = slices.Clone(place.inserts)
}

// Next returns the next token, comments included. At the end it keeps returning End.
func (s *Scanner) Next() Token {
	s.poll()
	from := s.at
	s.skip(isBlank)
	t := Token{Start: s.at, NewLine: strings.IndexByte(s.text[from:s.at], '\n') >= 0}
	if len(s.inserts) > 0 && (t.NewLine || s.at == len(s.text)) {
		s.unclosedString(&t, s.inserts[0].quoteAt)
	} else if s.at < len(s.text) {
		s.token(&t)
	}
	t.End = s.at
	return t
}

func (s *Scanner) token(t *Token) {
	rest := s.text[s.at:]
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case s.comment(t):
	case unicode.IsLetter(r) || r == '_' && !s.LetterFirst:
		s.word(t)
	case isDigit(r) || r == '-' && s.Numbers.Signed && s.digitAt(s.at+1):
		s.number(t)
	case strings.ContainsRune(s.Strings.Quotes, r):
		s.at++
		s.stringPart(t, t.Start, String, StringHead)
	case r == '}' && len(s.inserts) > 0 && s.inserts[len(s.inserts)-1].braces == 0:
		open := s.inserts[len(s.inserts)-1]
		s.inserts = s.inserts[:len(s.inserts)-1]
		s.at++
		s.stringPart(t, open.quoteAt, StringTail, StringMiddle)
	case r < utf8.RuneSelf && s.symbol(t):
	default:
		s.at += size
		t.Text = rest[:size]
		s.fail(t, t.Start, diag.M("unexpected-character"))
		t.Fault.Label, t.Fault.Help = describe(r)
	}
}

// describe says what a stray character is and, if it was likely pasted, what was meant.
func describe(r rune) (label, help diag.Message) {
	code := fmt.Sprintf("U+%04X", r)
	switch {
	case strings.ContainsRune("“”„‟‘’‚«»″", r):
		return diag.M("typographic-quote", string(r)), diag.M("retype-as", `"`)
	case r == '−' || r != '-' && unicode.Is(unicode.Pd, r):
		return diag.M("typographic-dash", string(r)), diag.M("retype-as", "-")
	case !unicode.IsGraphic(r):
		return diag.M("invisible-character", code), diag.M("delete-character")
	}
	return diag.M("stray-character", string(r)), diag.Message{}
}

func (s *Scanner) fail(t *Token, start int, message diag.Message) {
	t.Kind, t.Fault = Invalid, &Fault{Start: start, End: s.at, Message: message}
}

func (s *Scanner) comment(t *Token) bool {
	rest := s.text[s.at:]
	if s.BlockComments && strings.HasPrefix(rest, "/*") {
		if length := strings.Index(rest[2:], "*/"); length >= 0 {
			t.Kind, s.at = Comment, s.at+length+4
			return true
		}
		t.Kind, s.at = Invalid, len(s.text)
		t.Fault = &Fault{Start: t.Start, End: t.Start + 2, Message: diag.M("unclosed-comment"), Help: diag.M("close-with", "*/"), Unfinished: true}
		return true
	}
	found := s.at == 0 && strings.HasPrefix(rest, "#!")
	for _, opener := range s.remarks {
		found = found || strings.HasPrefix(rest, opener)
	}
	if found {
		t.Kind = Comment
		s.skip(func(r rune) bool { return r != '\n' })
	}
	return found
}

func (s *Scanner) word(t *Token) {
	s.skip(IsNamePart)
	t.Kind, t.Text = Name, s.text[t.Start:s.at]
	keyword, known := s.words[t.Text]
	if end := s.at; !known && s.SplitKeywords {
		s.skip(func(r rune) bool { return r != '\n' && isBlank(r) })
		second := s.at
		s.skip(IsNamePart)
		if keyword, known = s.words[t.Text+"_"+s.text[second:s.at]]; !known {
			s.at = end
		}
	}
	if keyword != "" {
		t.Kind, t.Text = Keyword, keyword
	} else if known {
		s.fail(t, t.Start, diag.M("reserved-word", t.Text))
	}
}

func (s *Scanner) symbol(t *Token) bool {
	for _, symbol := range s.symbols[s.text[s.at]] {
		if !strings.HasPrefix(s.text[s.at:], symbol) {
			continue
		}
		t.Kind, t.Text = Symbol, symbol
		s.at += len(symbol)
		if last := len(s.inserts) - 1; last >= 0 && symbol == "{" {
			s.inserts[last].braces++
		} else if last >= 0 && symbol == "}" {
			s.inserts[last].braces--
		}
		return true
	}
	return false
}

func (s *Scanner) skip(test func(rune) bool) {
	for s.at < len(s.text) {
		r, size := rune(s.text[s.at]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(s.text[s.at:])
		}
		if !test(r) {
			return
		}
		s.at += size
		s.poll()
	}
}

func (s *Scanner) poll() {
	const stride = 1 << 12
	if s.at-s.polled >= stride && s.Poll != nil {
		s.polled = s.at
		s.Poll()
	}
}

// isBlank also takes the no-break spaces, and the byte-order mark of a file that was appended to another.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' }

// IsNamePart reports whether a character can stand inside a name.
func IsNamePart(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r >= utf8.RuneSelf && unicode.IsMark(r)
}
