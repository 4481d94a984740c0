package repl

import (
	"slices"
	"strings"

	"penta/repl/internal/editor"
	"penta/syntax"
)

var tokenStyles = map[syntax.TokenKind]editor.Style{
	syntax.Keyword: editor.Keyword, syntax.TypeName: editor.Type, syntax.Int: editor.Number, syntax.Float: editor.Number,
	syntax.Bool: editor.Number, syntax.String: editor.String, syntax.Comment: editor.Comment, syntax.Invalid: editor.Invalid,
}

// codeStart returns where the code in a draft starts: after the name of a command that takes code, and nowhere in another command.
func codeStart(text string) int {
	if !isCommand(text) {
		return 0
	}
	name, argument := splitCommand(text)
	if c, _ := findCommand(name); c != nil && c.takes == takesCode {
		return len(text) - len(argument)
	}
	return len(text) + 1
}

func (sh *shell) highlight(d editor.Draft) (spans []editor.Span) {
	start := codeStart(d.Text)
	if start > 0 {
		name, _ := splitCommand(d.Text)
		spans = append(spans, editor.Span{End: strings.IndexByte(d.Text, ':') + 1 + len(name), Style: editor.Command})
	}
	code := d.Text[min(start, len(d.Text)):]
	tokens := slices.Collect(syntax.Tokens(code, sh.languageOf(d.Tag)))
	paint := func(t syntax.Token, style editor.Style) {
		spans = append(spans, editor.Span{Start: start + t.Start, End: start + t.End, Style: style})
	}
	for i, t := range tokens {
		switch {
		case t.Unfinished && strings.HasPrefix(code[t.Start:], "/*"):
			paint(t, editor.Comment)
		case t.Unfinished:
			paint(t, editor.String)
		case t.Kind == syntax.Name && i+1 < len(tokens) && code[tokens[i+1].Start] == '(':
			paint(t, editor.Function)
		case tokenStyles[t.Kind] != editor.Plain:
			paint(t, tokenStyles[t.Kind])
		}
	}
	for _, t := range matchingPair(tokens, d.Cursor-start) {
		paint(t, editor.Match)
	}
	return spans
}

// matchingPair returns the bracket that touches the cursor and its partner. One just before the cursor comes first.
func matchingPair(tokens []syntax.Token, cursor int) (pair []syntax.Token) {
	var open []syntax.Token
	for _, t := range tokens {
		if t.Nesting > 0 {
			open = append(open, t)
		} else if t.Nesting < 0 && len(open) > 0 {
			partner := open[len(open)-1]
			open = open[:len(open)-1]
			if t.End == cursor || partner.End == cursor {
				return []syntax.Token{partner, t}
			} else if t.Start <= cursor && cursor < t.End || partner.Start <= cursor && cursor < partner.End {
				pair = []syntax.Token{partner, t}
			}
		}
	}
	return pair
}
