package habit

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file cuts text into tokens as most languages would. A language's own scanner will not do:
// to it, a foreign operator or string is a fault or a heap of pieces.

type tokenKind uint8

const (
	endToken tokenKind = iota
	wordToken
	numberToken
	stringToken
	symbolToken
)

type token struct {
	kind       tokenKind
	text       string
	start, end int
	// startsLine marks the first token of a line.
	startsLine bool
	// indent is the white space that the token's line starts with.
	indent string
}

// longSymbols are the symbols of more than one character, longest first.
var longSymbols = strings.Fields(
	`=== !== ->> ..= ..< ... ** // := == != ~= <= >= <> => -> :: ++ -- += -= *= /= %= && || << >> .. /* */`)

// A scanner makes tokens on demand, so that a form costs no more than its own length.
type scanner struct {
	language *language
	text     string
	next     int // where the next token is looked for
	limit    int // no token starts after it
	tokens   []token
	// reads counts the looks at tokens, as a measure of the work done.
	reads int
}

func newScanner(l *language, text string, start int) *scanner {
	const reach = 16 << 10 // the longest form, with its body
	return &scanner{language: l, text: text, next: start, limit: min(start+reach, len(text))}
}

// token returns a token by its number. Those outside the text are of kind endToken.
func (s *scanner) token(i int) token {
	s.reads++
	for i >= len(s.tokens) && s.next < s.limit {
		s.scan()
	}
	if i < 0 || i >= len(s.tokens) {
		return token{start: s.next, end: s.next, startsLine: true}
	}
	return s.tokens[i]
}

// isSpent reports whether a text has had all the work that one fault may cost. No more forms match then.
func (s *scanner) isSpent() bool {
	const mostReads = 300_000
	return s.reads > mostReads
}

func (s *scanner) scan() {
	s.skipBlanks()
	if s.next >= s.limit {
		return
	}
	kind, length := s.measure(s.text[s.next:s.limit])
	t := token{kind: kind, text: s.text[s.next : s.next+length], start: s.next, end: s.next + length}
	last := len(s.tokens) - 1
	t.startsLine = last < 0 || strings.Contains(s.text[s.tokens[last].end:t.start], "\n")
	if t.startsLine {
		before := s.text[lineStart(s.text, t.start):t.start]
		t.indent = before[:len(before)-len(strings.TrimLeft(before, " \t"))]
	} else {
		t.indent = s.tokens[last].indent
	}
	s.tokens = append(s.tokens, t)
	s.next = t.end
}

// skipBlanks passes white space, and comments of the language's own kinds.
func (s *scanner) skipBlanks() {
	for s.next < s.limit {
		rest := s.text[s.next:s.limit]
		switch {
		case strings.IndexByte(" \t\r\n", rest[0]) >= 0:
			s.next++
		case s.language.startsComment(rest) && !s.isDivision(rest):
			s.next += lengthThrough(rest, "\n")
		case s.language.blockComments && strings.HasPrefix(rest, "/*"):
			s.next += lengthThrough(rest, "*/")
		default:
			return
		}
	}
}

// isDivision tells Python's a // b from a comment, by the end of a statement or a call that follows it.
func (s *scanner) isDivision(rest string) bool {
	if !strings.HasPrefix(rest, "//") || len(s.tokens) == 0 {
		return false
	}
	last := s.tokens[len(s.tokens)-1]
	if last.kind == symbolToken && last.text != ")" || strings.Contains(s.text[last.end:s.next], "\n") {
		return false
	}
	line := strings.TrimSpace(rest[:lengthThrough(rest, "\n")])
	return strings.HasSuffix(line, ";") || strings.Count(line, ")") > strings.Count(line, "(")
}

// measure returns the kind and the length of the token that rest starts with.
func (s *scanner) measure(rest string) (tokenKind, int) {
	if n := stringLength(rest); n > 0 {
		return stringToken, n
	}
	if isDigit(rest, 0) || rest[0] == '.' && isDigit(rest, 1) && !s.touchesOperand() {
		return numberToken, numberLength(rest, s.language.point)
	}
	if n := wordLength(rest); n > 0 {
		return wordToken, n
	}
	for _, symbol := range longSymbols {
		if symbol[0] == rest[0] && strings.HasPrefix(rest, symbol) {
			return symbolToken, len(symbol)
		}
	}
	_, n := utf8.DecodeRuneInString(rest)
	return symbolToken, n
}

func (s *scanner) touchesOperand() bool {
	before, _ := utf8.DecodeLastRuneInString(s.text[:s.next])
	return isWordRune(before) || before == ')' || before == ']'
}

// stringLength returns the length of the string that text starts with, prefix included, or 0.
func stringLength(text string) int {
	open := 0
	if len(text) > 1 && strings.IndexByte("fF$", text[0]) >= 0 {
		open = 1
	}
	quote := text[open]
	if quote != '"' && quote != '\'' && quote != '`' {
		return 0
	}
	for i := open + 1; i < len(text) && text[i] != '\n'; i++ {
		switch text[i] {
		case '\\':
			i++
		case quote:
			if !isApostrophe(text, i) {
				return i + 1
			}
		}
	}
	return 0
}

// isApostrophe reports whether a single quote is inside a word, as in 'it's late', with another after it.
func isApostrophe(text string, i int) bool {
	rest := text[i+1:]
	isInWord := text[i] == '\'' && endsInWord(text[:i]) && wordLength(rest) > 0
	return isInWord && strings.Contains(rest[:lengthThrough(rest, "\n")], "'")
}

// numberLength takes in suffixes and exponents, as in 1.5f and 1e-3.
func numberLength(text string, point byte) int {
	n := wordLength(text)
	if n < len(text) && (text[n] == '.' || text[n] == point) && isDigit(text, n+1) {
		n += 1 + wordLength(text[n+1:])
	}
	if n < len(text) && (text[n-1] == 'e' || text[n-1] == 'E') && text[n] == '-' && isDigit(text, n+1) {
		n += 1 + wordLength(text[n+1:])
	}
	return n
}

func wordLength(text string) int { return len(text) - len(strings.TrimLeftFunc(text, isWordRune)) }

func isWordRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func isDigit(text string, i int) bool { return i < len(text) && '0' <= text[i] && text[i] <= '9' }

// lengthThrough returns the length of text up to the end of the first mark, or all of it.
func lengthThrough(text, mark string) int {
	if i := strings.Index(text, mark); i >= 0 {
		return i + len(mark)
	}
	return len(text)
}

// lineStart returns where the line of an offset starts. Of a very long line, only the end counts.
func lineStart(text string, offset int) int {
	const longest = 400
	from := max(offset-longest, 0)
	from += strings.LastIndexByte(text[from:offset], '\n') + 1
	for from < offset && !utf8.RuneStart(text[from]) {
		from++
	}
	return from
}

// A set holds words or symbols.
type set map[string]bool

func setOf(words string) set {
	s := set{}
	for word := range strings.FieldsSeq(words) {
		s[word] = true
	}
	return s
}
