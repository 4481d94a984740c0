package shell

import (
	"strings"

	"penta/syntax"
)

// Hint returns the signatures of the call that the cursor is in, or how a command is used, or "".
func (sh *Shell) Hint(d Draft) string {
	const longest = 1 << 15 // beyond this, checking at each key would be felt
	before := d.Text[:d.Cursor]
	offset, hasCode := codeStart(before)
	if !hasCode {
		return commandHint(before)
	}
	code := before[offset:]
	if len(code) > longest {
		return ""
	}
	callee, ok := calleeAt(code, d.Language)
	if !ok {
		return ""
	}
	for _, c := range sh.session.Complete(code[:callee.Start], d.Language) {
		if c.Name == code[callee.Start:callee.End] {
			return strings.Join(c.Signatures, "  |  ")
		}
	}
	return ""
}

// commandHint describes a command whose name has been typed, until its argument is begun.
func commandHint(line string) string {
	name, argument := splitCommand(line)
	c := findCommand(name)
	if c == nil || argument != "" || !strings.HasSuffix(line, " ") {
		return ""
	}
	return c.usage() + "  " + c.summary
}

// calleeAt returns the name of the function that is being called at the end of some code.
func calleeAt(code string, language syntax.Language) (callee syntax.Token, ok bool) {
	if arrow := language.Notation().CallArrow; arrow != "" {
		return nameAfterArrow(code, arrow, language)
	}
	return nameBeforeParenthesis(code, language)
}

// nameAfterArrow returns the last token, if it is a name that follows the arrow.
func nameAfterArrow(code, arrow string, language syntax.Language) (name syntax.Token, ok bool) {
	var previous, last syntax.Token
	for t := range syntax.Tokens(code, language) {
		previous = last
		last = t
	}
	return last, last.Kind == syntax.Name && strings.HasPrefix(code[previous.Start:], arrow)
}

// nameBeforeParenthesis returns the name before the innermost open bracket, if that is a parenthesis.
func nameBeforeParenthesis(code string, language syntax.Language) (name syntax.Token, ok bool) {
	var open []syntax.Token // for each open bracket, its name or the zero Token
	var previous syntax.Token
	for t := range syntax.Tokens(code, language) {
		switch {
		case t.Nesting > 0 && code[t.Start] == '(' && previous.Kind == syntax.Name:
			open = append(open, previous)
		case t.Nesting > 0:
			open = append(open, syntax.Token{})
		case t.Nesting < 0 && len(open) > 0:
			open = open[:len(open)-1]
		}
		previous = t
	}
	if len(open) == 0 {
		return syntax.Token{}, false
	}
	name = open[len(open)-1]
	return name, name != syntax.Token{}
}
