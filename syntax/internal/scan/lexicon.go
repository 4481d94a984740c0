// Package scan cuts source text into tokens.
//
// There is one scanner. A [Lexicon] tells it a language's words, symbols,
// comments, numbers and strings. It never stops at a fault: bad text becomes an
// Invalid token that carries its message, so that highlighting can go on and
// the parser reports the fault only if it gets that far.
package scan

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Lexicon describes the tokens of one language. Lists are parted by spaces.
type Lexicon struct {
	Keywords string
	// Spellings maps other ways to write a keyword to the keyword.
	Spellings map[string]string
	// SplitKeywords lets blanks stand for the _ in a keyword.
	SplitKeywords bool
	// Reserved words are an error wherever they stand.
	Reserved string
	Symbols  string

	LineComments  string
	BlockComments bool
	// LetterFirst forbids a name to start with _.
	LetterFirst bool

	Numbers Numbers
	Strings Strings

	index   sync.Once
	words   map[string]string // to the usual spelling, or "" if reserved
	symbols [128][]string     // by first byte, longest first
	remarks []string
}

// Numbers describes number literals.
type Numbers struct {
	Point         byte
	BarePoint     bool // no digit need follow the point
	NoLeadingZero bool
	Rich          bool // has exponents, 0x and _ between digits
	Signed        bool // a touching minus is part of the literal
	Bits          int
}

// Strings describes string literals.
type Strings struct {
	Quotes    string // the characters that open and close one
	Multiline string // those of them whose strings may span lines
	// Escapes lists the characters that mean something after a backslash.
	// If there are none, a backslash is an ordinary character.
	Escapes string
	// AnyEscape makes any other character after a backslash stand for itself.
	AnyEscape     bool
	Interpolation bool
}

func (l *Lexicon) prepare() {
	l.words = map[string]string{}
	for word := range strings.FieldsSeq(l.Keywords) {
		l.words[word] = word
	}
	for spelling, word := range l.Spellings {
		l.words[spelling] = word
	}
	for word := range strings.FieldsSeq(l.Reserved) {
		l.words[word] = ""
	}
	symbols := strings.Fields(l.Symbols)
	slices.SortStableFunc(symbols, func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	for _, symbol := range symbols {
		l.symbols[symbol[0]] = append(l.symbols[symbol[0]], symbol)
	}
	l.remarks = strings.Fields(l.LineComments)
}

// A Kind is a class of tokens.
type Kind uint8

// The kinds. A string with ${…} in it is a Head, then tokens and Middles, then a Tail.
const (
	End Kind = iota
	Name
	Keyword
	Symbol
	Int
	Float
	String
	StringHead
	StringMiddle
	StringTail
	Comment
	Invalid
)

// A Token is the bytes Start to End of the text.
type Token struct {
	Kind Kind
	// NewLine marks a token that is on a later line than the one before.
	NewLine    bool
	Start, End int
	// Text is a name, a keyword in its usual spelling, a symbol, or a string's content.
	Text  string
	Int   int64
	Float float64
	Fault *Fault
}

// A Fault is what is wrong with an Invalid token.
type Fault struct {
	Start, End           int
	Message, Label, Help diag.Message
	// Unfinished marks a fault that more lines could mend.
	Unfinished bool
}

// Is reports whether the token is the given keyword or symbol.
func (t *Token) Is(word string) bool {
	return t.Text == word && (t.Kind == Keyword || t.Kind == Symbol)
}

// Diagnostic returns the fault as an error in a file.
func (f *Fault) Diagnostic(file *source.File, language string) *diag.Diagnostic {
	d := &diag.Diagnostic{Stage: diag.Scanning, Language: language, Span: file.Span(f.Start, f.End), Message: f.Message, Label: f.Label}
	if f.Help.Code != "" {
		d.Helped(f.Help)
	}
	return d
}
