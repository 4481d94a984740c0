package scan

import (
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Kind is a class of tokens.
type Kind uint8

// The kinds. A string with ${…} in it is a Head, then tokens and Middles, then a Tail.
const (
	EOF Kind = iota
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

	NumKinds // for the length of tables
)

// kinds holds the properties by which kinds are classed. Their order means nothing.
var kinds = [NumKinds]struct {
	fixed         bool
	number        bool
	startsOperand bool
	resumesString bool
}{
	Name:         {startsOperand: true},
	Keyword:      {fixed: true},
	Symbol:       {fixed: true},
	Int:          {number: true, startsOperand: true},
	Float:        {number: true, startsOperand: true},
	String:       {startsOperand: true},
	StringHead:   {startsOperand: true},
	StringMiddle: {resumesString: true},
	StringTail:   {resumesString: true},
}

// IsFixed reports whether the lexicon lists the tokens of this kind, so that a grammar can ask for one by its text.
func (k Kind) IsFixed() bool { return kinds[k].fixed }

// IsNumber reports whether the kind is that of a number literal.
func (k Kind) IsNumber() bool { return kinds[k].number }

// StartsOperand reports whether every token of this kind starts an operand, in any language.
func (k Kind) StartsOperand() bool { return kinds[k].startsOperand }

// ResumesString reports whether tokens of this kind start with the } that ends a ${.
func (k Kind) ResumesString() bool { return kinds[k].resumesString }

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
	Err   *Error // set if the token is Invalid
}

// Is reports whether the token is the given keyword or symbol.
func (t *Token) Is(word string) bool { return t.Text == word && t.Kind.IsFixed() }

// IsName reports whether the token is the given name.
func (t *Token) IsName(name string) bool { return t.Kind == Name && t.Text == name }

// IsUnfinished reports whether the token is a string or comment that more lines could close.
func (t *Token) IsUnfinished() bool { return t.Kind == Invalid && t.Err.Unfinished }

// An Error is what is wrong with an Invalid token.
type Error struct {
	Start, End           int // what the caret points at
	Message, Label, Help diag.Message
	// Unfinished marks an error that more lines could mend.
	Unfinished bool
}

// Diagnostic returns the error as one in a file.
func (e *Error) Diagnostic(file *source.File, language string) *diag.Diagnostic {
	d := &diag.Diagnostic{
		Stage:    diag.Scanning,
		Language: language,
		Span:     file.Span(e.Start, e.End),
		Message:  e.Message,
		Label:    e.Label,
	}
	if e.Help.Code != "" {
		d.Helped(e.Help)
	}
	return d
}
