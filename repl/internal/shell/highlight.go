package shell

import (
	"slices"
	"strings"

	"penta/syntax"
)

// A Highlight gives a class to the bytes Start to End of a draft.
type Highlight struct {
	Start, End int
	Class      Class
}

// A Class is what a piece of a draft is, as far as its look should tell.
type Class uint8

// The classes.
const (
	plainClass Class = iota
	KeywordClass
	TypeClass
	FunctionClass
	NumberClass // also the other literals that are not strings
	StringClass
	CommentClass
	CommandClass
	InvalidClass
	MatchClass // the bracket at the cursor, and its partner
)

var tokenClasses = map[syntax.TokenKind]Class{
	syntax.Keyword:  KeywordClass,
	syntax.TypeName: TypeClass,
	syntax.Int:      NumberClass,
	syntax.Float:    NumberClass,
	syntax.Bool:     NumberClass,
	syntax.String:   StringClass,
	syntax.Comment:  CommentClass,
	syntax.Invalid:  InvalidClass,
}

// Highlights returns the pieces of the draft that are not plain. Of two that overlap, the later counts.
func (d Draft) Highlights() (highlights []Highlight) {
	if isCommand(d.Text) {
		highlights = append(highlights, Highlight{End: commandNameEnd(d.Text), Class: CommandClass})
	}
	offset, hasCode := codeStart(d.Text)
	if !hasCode {
		return highlights
	}
	mark := func(t syntax.Token, class Class) {
		highlights = append(highlights, Highlight{Start: offset + t.Start, End: offset + t.End, Class: class})
	}
	code := d.Text[offset:]
	tokens := slices.Collect(syntax.Tokens(code, d.Language))
	for i, t := range tokens {
		isCalled := i+1 < len(tokens) && code[tokens[i+1].Start] == '('
		switch {
		case t.Unfinished && strings.HasPrefix(code[t.Start:], "/*"):
			mark(t, CommentClass)
		case t.Unfinished:
			mark(t, StringClass)
		case t.Kind == syntax.Name && isCalled:
			mark(t, FunctionClass)
		case tokenClasses[t.Kind] != plainClass:
			mark(t, tokenClasses[t.Kind])
		}
	}
	for _, t := range matchingPair(tokens, d.Cursor-offset) {
		mark(t, MatchClass)
	}
	return highlights
}

// matchingPair returns the bracket that touches the cursor, and its partner. One just before the cursor comes first.
func matchingPair(tokens []syntax.Token, cursor int) (pair []syntax.Token) {
	isUnderCursor := func(t syntax.Token) bool { return t.Start <= cursor && cursor < t.End }
	var open []syntax.Token
	for _, t := range tokens {
		switch {
		case t.Nesting > 0:
			open = append(open, t)
		case t.Nesting < 0 && len(open) > 0:
			partner := open[len(open)-1]
			open = open[:len(open)-1]
			if t.End == cursor || partner.End == cursor {
				return []syntax.Token{partner, t}
			}
			if isUnderCursor(t) || isUnderCursor(partner) {
				pair = []syntax.Token{partner, t}
			}
		}
	}
	return pair
}
