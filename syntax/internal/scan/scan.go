// Package scan cuts source text into tokens.
//
// There is one scanner. A [Lexicon] tells it a language's words, symbols,
// comments, numbers and strings. It never stops at an error: bad text becomes an
// Invalid token that carries its message, so that highlighting can go on and
// the parser reports the error only if it gets that far.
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
	// Poll, if set, is called now and then, in a long token too. It stops the scan by panicking.
	Poll func()

	lexicon  *Lexicon
	text     string
	offset   int // of the next byte
	polledAt int // the offset at which Poll was last called
	// interpolations holds the ${…} that are open, innermost last.
	interpolations []interpolation
}

// An interpolation is a ${ whose } has not come yet.
type interpolation struct {
	quoteAt int // where its string opened
	braces  int // how many are open inside it
}

// New returns a scanner at the start of a text.
func New(text string, lexicon *Lexicon) *Scanner {
	lexicon.indexed.Do(lexicon.buildIndex)
	return &Scanner{lexicon: lexicon, text: text}
}

// A State is how far a scanner has come.
type State struct {
	offset         int
	interpolations []interpolation
}

// Save returns the scanner's state.
func (s *Scanner) Save() State { return State{s.offset, slices.Clone(s.interpolations)} }

// Restore goes to a state that was saved in a text that is the same up to there.
func (s *Scanner) Restore(state State) {
	s.offset = state.offset
	s.interpolations = slices.Clone(state.interpolations)
}

// Next returns the next token, comments included. At the end it keeps returning EOF.
func (s *Scanner) Next() Token {
	s.poll()
	blanksAt := s.offset
	s.skipWhile(isBlank)
	t := Token{
		Start:   s.offset,
		NewLine: strings.IndexByte(s.text[blanksAt:s.offset], '\n') >= 0,
	}
	switch {
	case len(s.interpolations) > 0 && (t.NewLine || s.atEOF()):
		// A ${…} must close on its line. The token is empty, and the error points at the outermost string.
		s.unclosedString(&t, s.interpolations[0].quoteAt)
	case !s.atEOF():
		s.scanToken(&t)
	}
	t.End = s.offset
	return t
}

func (s *Scanner) scanToken(t *Token) {
	r, _ := utf8.DecodeRuneInString(s.rest())
	switch {
	case s.lexicon.BlockComments && strings.HasPrefix(s.rest(), "/*"):
		s.scanBlockComment(t)
	case s.atLineComment():
		t.Kind = Comment
		s.skipWhile(func(r rune) bool { return r != '\n' })
	case unicode.IsLetter(r), r == '_' && !s.lexicon.LetterFirst:
		s.scanWord(t)
	case isDigit(r), r == '-' && s.lexicon.Numbers.Signed && isDigit(s.peek(1)):
		s.scanNumber(t)
	case strings.ContainsRune(s.lexicon.Strings.Quotes, r):
		s.scanString(t)
	case r == '}' && s.closesInterpolation():
		s.resumeString(t)
	default:
		s.scanSymbol(t)
	}
}

func (s *Scanner) scanBlockComment(t *Token) {
	const opener, closer = "/*", "*/"
	_, after, closed := strings.Cut(s.rest()[len(opener):], closer)
	s.offset = len(s.text) - len(after)
	if closed {
		t.Kind = Comment
		return
	}
	t.Kind = Invalid
	t.Err = &Error{
		Start:      t.Start,
		End:        t.Start + len(opener),
		Message:    diag.M("unclosed-comment"),
		Help:       diag.M("close-with", closer),
		Unfinished: true,
	}
}

func (s *Scanner) atLineComment() bool {
	for _, opener := range s.lexicon.commentOpeners {
		if strings.HasPrefix(s.rest(), opener) {
			return true
		}
	}
	// A script's first line is a comment in every language.
	return s.offset == 0 && strings.HasPrefix(s.text, "#!")
}

// scanWord reads a name or a keyword.
func (s *Scanner) scanWord(t *Token) {
	s.skipWhile(IsNamePart)
	t.Text = s.text[t.Start:s.offset]
	keyword, listed := s.lexicon.words[t.Text]
	if !listed && s.lexicon.SplitKeywords {
		keyword, listed = s.scanSecondWord(t.Text)
	}
	switch {
	case !listed:
		t.Kind = Name
	case keyword == "":
		s.fail(t, t.Start, diag.M("reserved-word", t.Text))
	default:
		t.Kind = Keyword
		t.Text = keyword
	}
}

// scanSecondWord reads the next word on the line if, joined to the first by _, it makes a keyword.
func (s *Scanner) scanSecondWord(first string) (keyword string, listed bool) {
	firstEnd := s.offset
	s.skipWhile(func(r rune) bool { return r != '\n' && isBlank(r) })
	secondStart := s.offset
	s.skipWhile(IsNamePart)
	keyword, listed = s.lexicon.words[first+"_"+s.text[secondStart:s.offset]]
	if !listed {
		s.offset = firstEnd
	}
	return keyword, listed
}

// scanSymbol reads the longest symbol that comes next, or else one character as an error.
func (s *Scanner) scanSymbol(t *Token) {
	if first := s.peek(0); first < utf8.RuneSelf {
		for _, symbol := range s.lexicon.symbols[first] {
			if strings.HasPrefix(s.rest(), symbol) {
				t.Kind = Symbol
				t.Text = symbol
				s.offset += len(symbol)
				s.countBrace(symbol)
				return
			}
		}
	}
	r, size := utf8.DecodeRuneInString(s.rest())
	t.Text = s.rest()[:size]
	s.offset += size
	s.fail(t, t.Start, diag.M("unexpected-character"))
	t.Err.Label, t.Err.Help = describeStray(r)
}

// describeStray says what a stray character is and, if it was likely pasted, what was meant.
func describeStray(r rune) (label, help diag.Message) {
	const minusSign = '\u2212' // which Unicode does not class as a dash
	switch {
	case strings.ContainsRune("“”„‟‘’‚«»″", r):
		return diag.M("typographic-quote", string(r)), diag.M("retype-as", `"`)
	case r == minusSign, r != '-' && unicode.Is(unicode.Pd, r):
		return diag.M("typographic-dash", string(r)), diag.M("retype-as", "-")
	case !unicode.IsGraphic(r):
		return diag.M("invisible-character", fmt.Sprintf("U+%04X", r)), diag.M("delete-character")
	}
	return diag.M("stray-character", string(r)), diag.Message{}
}

// fail makes a token Invalid, for the text from start up to where the scanner is.
func (s *Scanner) fail(t *Token, start int, message diag.Message) {
	t.Kind = Invalid
	t.Err = &Error{Start: start, End: s.offset, Message: message}
}

func (s *Scanner) atEOF() bool { return s.offset == len(s.text) }

// rest returns the text that is not yet read.
func (s *Scanner) rest() string { return s.text[s.offset:] }

// peek returns the byte that is n after the next one, or 0 beyond the end.
func (s *Scanner) peek(n int) rune {
	if s.offset+n < len(s.text) {
		return rune(s.text[s.offset+n])
	}
	return 0
}

// skipWhile moves past the characters that pass a test.
func (s *Scanner) skipWhile(test func(rune) bool) {
	for !s.atEOF() {
		r, size := utf8.DecodeRuneInString(s.rest())
		if !test(r) {
			return
		}
		s.offset += size
		s.poll()
	}
}

func (s *Scanner) poll() {
	const stride = 4 << 10
	if s.offset-s.polledAt >= stride && s.Poll != nil {
		s.polledAt = s.offset
		s.Poll()
	}
}

// isBlank also takes the no-break spaces, and the byte-order mark of a file that was appended to another.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' }

// IsNamePart reports whether a character can stand inside a name.
func IsNamePart(r rune) bool {
	if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
		return true
	}
	// No mark is ASCII, which saves the slow test at the end of most names.
	return r >= utf8.RuneSelf && unicode.IsMark(r)
}
