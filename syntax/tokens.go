package syntax

import (
	"iter"
	"slices"

	"penta/syntax/diag"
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

// String returns the kind as :tokens shows it.
func (k TokenKind) String() string {
	return [...]string{"name", "keyword", "type", "symbol", "int", "float", "bool", "string", "comment", "invalid"}[k]
}

// A Token is the bytes Start to End of a text.
type Token struct {
	Kind       TokenKind
	Start, End int
	// Nesting is 1 for a token that opens a bracket or block, and -1 for one that closes it.
	Nesting int
	// Unfinished marks a string or comment that is still open.
	Unfinished bool
}

var tokenKinds = [...]TokenKind{
	scan.Name: Name, scan.Keyword: Keyword, scan.Symbol: Symbol, scan.Int: Int, scan.Float: Float, scan.String: String,
	scan.StringHead: String, scan.StringMiddle: String, scan.StringTail: String, scan.Comment: Comment, scan.Invalid: Invalid,
}

// Tokens yields the tokens of a text, comments and faulty ones included. None is empty.
func Tokens(text string, language Language) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		g := grammars[language]
		scanner := scan.New(text, g.Lexicon)
		for t := scanner.Next(); t.Kind != scan.End; t = scanner.Next() {
			if t.Start == t.End { // the fault of a ${ that its line leaves open, which Scan reports
				continue
			}
			token := Token{Kind: tokenKinds[t.Kind], Start: t.Start, End: t.End}
			_, isBasic := g.Basics[t.Text]
			switch {
			case t.Kind == scan.Keyword && isBasic:
				token.Kind = TypeName
			case t.Is(g.True) || t.Is(g.False):
				token.Kind = Bool
			case t.Is(g.Open) || t.Is("(") || t.Is("["):
				token.Nesting = 1
			case t.Is(g.Close) || t.Is(")") || t.Is("]"):
				token.Nesting = -1
			case t.Kind == scan.Invalid:
				token.Unfinished = t.Fault.Unfinished || t.Fault.Message.Code == "unclosed-string"
			}
			if !yield(token) {
				return
			}
		}
	}
}

func firstToken(line string, language Language) scan.Token {
	scanner := scan.New(line, grammars[language].Lexicon)
	for {
		if t := scanner.Next(); t.Kind != scan.Comment {
			return t
		}
	}
}

// StartsWithElse reports whether a line would continue an if.
func StartsWithElse(line string, language Language) bool {
	first := firstToken(line, language)
	return slices.ContainsFunc(grammars[language].ElseWords, first.Is)
}

// StartsWithOperator reports whether a line would continue a statement that lacks its terminator.
func StartsWithOperator(line string, language Language) bool {
	first := firstToken(line, language)
	_, isOperator := grammars[language].Operators[first.Text]
	return isOperator && first.Is(first.Text) || slices.ContainsFunc([]string{".", "?", ":", "@", "->", "->>", "=>"}, first.Is)
}

// IsNamePart reports whether a character can stand inside a name.
func IsNamePart(r rune) bool { return scan.IsNamePart(r) }

// Scan returns the errors of a file's faulty tokens.
func Scan(file *source.File, language Language) (list diag.List) {
	scanner := scan.New(file.Text, grammars[language].Lexicon)
	for t := scanner.Next(); t.Kind != scan.End && len(list) < diag.MaxErrors; t = scanner.Next() {
		if t.Kind == scan.Invalid {
			list = append(list, t.Fault.Diagnostic(file, language.String()))
		}
	}
	return list
}
