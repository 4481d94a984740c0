package syntax

import (
	"context"
	"iter"

	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// A TokenKind is a class of tokens.
type TokenKind uint8

// The kinds of token.
const (
	Name TokenKind = iota
	Keyword
	TypeName // a keyword that names a type
	Symbol
	Int
	Float
	Bool
	String // or a part of one, around a ${…}
	Comment
	Invalid
)

var tokenKindNames = [...]string{
	Name:     "name",
	Keyword:  "keyword",
	TypeName: "type",
	Symbol:   "symbol",
	Int:      "int",
	Float:    "float",
	Bool:     "bool",
	String:   "string",
	Comment:  "comment",
	Invalid:  "invalid",
}

// String returns the kind as :tokens shows it.
func (k TokenKind) String() string { return tokenKindNames[k] }

// A Token is the bytes Start to End of a text.
type Token struct {
	Kind       TokenKind
	Start, End int
	// Nesting is 1 for a token that opens a bracket or block, and -1 for one that closes it.
	Nesting int
	// Unfinished marks a string or comment that is still open.
	Unfinished bool
}

// tokenKinds gives the kind for each of the scanner's. Some keywords are then told apart by the grammar.
var tokenKinds = [scan.NumKinds]TokenKind{
	scan.Name:         Name,
	scan.Keyword:      Keyword,
	scan.Symbol:       Symbol,
	scan.Int:          Int,
	scan.Float:        Float,
	scan.String:       String,
	scan.StringHead:   String,
	scan.StringMiddle: String,
	scan.StringTail:   String,
	scan.Comment:      Comment,
	scan.Invalid:      Invalid,
}

// Tokens yields the tokens of a text, comments and faulty ones included. None is empty.
func Tokens(text string, language Language) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for t := range scanAll(text, language) {
			if t.Start == t.End {
				continue // the error of a ${ that its line leaves open, which Scan reports
			}
			if !yield(classify(t, grammars[language])) {
				return
			}
		}
	}
}

// classify returns a token with what a grammar knows of it.
func classify(t scan.Token, g *parse.Grammar) Token {
	token := Token{Kind: tokenKinds[t.Kind], Start: t.Start, End: t.End}
	_, namesType := g.BasicTypes[t.Text]
	switch {
	case t.Kind == scan.Keyword && namesType:
		token.Kind = TypeName
	case t.Is(g.True), t.Is(g.False):
		token.Kind = Bool
	case t.Is(g.Open), t.Is("("), t.Is("["):
		token.Nesting = 1
	case t.Is(g.Close), t.Is(")"), t.Is("]"):
		token.Nesting = -1
	case t.Kind == scan.Invalid:
		// A string that cannot span lines is beyond mending by another line, but may still be typed on.
		token.Unfinished = t.Err.Unfinished || t.Err.Message.Code == "unclosed-string"
	}
	return token
}

// Scan returns the errors of a file's faulty tokens.
func Scan(file *source.File, language Language) diag.List {
	return ScanContext(context.Background(), file, language)
}

// ScanContext is Scan, but returns what it has found so far once ctx ends.
func ScanContext(ctx context.Context, file *source.File, language Language) (list diag.List) {
	for t := range scanAll(file.Text, language) {
		if ctx.Err() != nil {
			break
		}
		if t.Kind == scan.Invalid {
			list = append(list, t.Err.Diagnostic(file, language.String()))
		}
		if len(list) == diag.MaxErrors {
			break
		}
	}
	return list
}

// scanAll yields the scanner's tokens before the end of a text.
func scanAll(text string, language Language) iter.Seq[scan.Token] {
	return func(yield func(scan.Token) bool) {
		scanner := scan.New(text, grammars[language].Lexicon)
		for {
			t := scanner.Next()
			if t.Kind == scan.EOF || !yield(t) {
				return
			}
		}
	}
}

// IsNamePart reports whether a character can stand inside a name.
func IsNamePart(r rune) bool { return scan.IsNamePart(r) }
