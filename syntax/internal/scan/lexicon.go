package scan

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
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
	// Symbols are the operators and punctuation. They are ASCII.
	Symbols string

	LineComments  string // what opens one
	BlockComments bool   // has /* … */
	// LetterFirst forbids a name to start with _.
	LetterFirst bool

	Numbers Numbers
	Strings Strings

	// The lists above, indexed when the first scanner needs them.
	indexed        sync.Once
	words          map[string]string       // to the usual spelling, or "" if reserved
	symbols        [utf8.RuneSelf][]string // by first byte, longest first
	commentOpeners []string
}

// Numbers describes number literals.
type Numbers struct {
	Point         byte // the decimal mark
	BarePoint     bool // no digit need follow the point
	NoLeadingZero bool
	Extended      bool // has exponents, 0x, and _ between digits
	Signed        bool // a touching minus is part of the literal
	Bits          int  // of an int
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
	Interpolation bool // has ${…}
}

func (l *Lexicon) buildIndex() {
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

	l.commentOpeners = strings.Fields(l.LineComments)
}
