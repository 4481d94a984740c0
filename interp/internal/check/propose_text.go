package check

import (
	"cmp"
	"strings"

	"penta/interp/internal/types"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file writes the pieces of code, and makes the edits, that proposals share.

func replace(span source.Span, text string) diag.Edit { return diag.Edit{Span: span, Text: text} }

func insertBefore(span source.Span, text string) diag.Edit {
	span.End = span.Start
	return replace(span, text)
}

func insertAfter(span source.Span, text string) diag.Edit {
	span.Start = span.End
	return replace(span, text)
}

func swap(a, b ast.Node) []diag.Edit {
	return []diag.Edit{replace(a.Span(), textOf(b)), replace(b.Span(), textOf(a))}
}

// parenthesize proposes to put some text in parentheses. The new text is the last argument of the message.
func (m *mender) parenthesize(confidence diag.Confidence, message diag.Message, span source.Span) {
	m.rewrite(confidence, message, ast.Extent{At: span}, "("+span.Text()+")")
}

// upTo returns the text from the start of one span to the start of another.
func upTo(from, to source.Span) source.Span {
	from.End = max(from.Start, to.Start)
	return from
}

// edited returns the text of a span after some edits in it.
func edited(span source.Span, edits []diag.Edit) string {
	var inside []diag.Edit
	for _, edit := range edits {
		if holds(span, edit.Span) {
			edit.Span.Start -= span.Start
			edit.Span.End -= span.Start
			inside = append(inside, edit)
		}
	}
	return diag.Apply(span.Text(), inside)
}

// indentation returns the blanks before a span, and whether nothing else is before it on its line.
func indentation(span source.Span) (blanks string, startsLine bool) {
	before := span.File.Text[:span.Start]
	code := strings.TrimRight(before, " \t")
	return before[len(code):], code == "" || strings.HasSuffix(code, "\n")
}

// separator returns what goes between a statement and a new one beside it, with the end of the first.
func (m *mender) separator(beside ast.Stmt) string {
	if blanks, startsLine := indentation(beside.Span()); startsLine {
		return m.say.End + "\n" + blanks
	}
	return cmp.Or(m.say.End, ";") + " "
}

// statementBefore inserts a statement, which is given without its end, before another.
func (m *mender) statementBefore(next ast.Stmt, code string) diag.Edit {
	return insertBefore(next.Span(), code+m.separator(next))
}

// statementAfter inserts a statement, which is given without its end, after another.
func (m *mender) statementAfter(previous ast.Stmt, code string) diag.Edit {
	gap := m.separator(previous)
	if m.withoutEnd(previous) != previous.Span() || m.say.End != "" {
		gap = strings.TrimLeft(gap, ";.")
	}
	return insertAfter(previous.Span(), gap+code+m.say.End)
}

// withoutEnd returns the text of a simple statement, less its terminator.
func (m *mender) withoutEnd(stmt ast.Stmt) source.Span {
	span := stmt.Span()
	code := strings.TrimSuffix(span.Text(), cmp.Or(m.say.End, ";"))
	span.End = span.Start + int32(len(code))
	return span
}

// removeStatement deletes a statement, with its line if nothing else is on that.
func removeStatement(span source.Span) diag.Edit {
	blanks, startsLine := indentation(span)
	after := span.File.Text[span.End:]
	rest, endsLine := strings.CutPrefix(strings.TrimLeft(after, " \t\r"), "\n")
	if startsLine && endsLine {
		span.Start -= int32(len(blanks))
		span.End += int32(len(after) - len(rest))
	}
	return replace(span, "")
}

// wordsIn returns the places in a span where a name or keyword stands, other than after a point.
func (m *mender) wordsIn(span source.Span, word string) []source.Span {
	var found []source.Span
	text := span.Text()
	for token := range syntax.Tokens(text, m.language) {
		isMember := m.say.End != "." && strings.HasSuffix(text[:token.Start], ".") &&
			!strings.HasSuffix(text[:token.Start], "..")
		if text[token.Start:token.End] == word && !isMember {
			found = append(found, span.File.Span(int(span.Start)+token.Start, int(span.Start)+token.End))
		}
	}
	return found
}

// operand returns the text of an expression, in parentheses unless any operator could take it as it is.
func operand(e ast.Expr) string {
	switch e := asWritten(e).(type) {
	case *ast.Binary, *ast.Unary, *ast.Conditional, *ast.Cast, *ast.FuncLit, *ast.Bind, *ast.Decorate, *ast.Sample:
		return "(" + textOf(e) + ")"
	}
	return textOf(e)
}

// comparand returns the text of an expression that is to be compared, in parentheses if it needs them.
func comparand(e ast.Expr) string {
	if operation, ok := asWritten(e).(*ast.Binary); ok && !operation.Op.Compares() && !isLogical(operation.Op) {
		return textOf(e)
	}
	return operand(e)
}

// castWords returns what follows a value to convert it.
func (m *mender) castWords(to *types.Type) string { return m.say.Cast + " " + m.typeString(to) }

// converted returns the cast of an expression.
func (m *mender) converted(e ast.Expr, to *types.Type) string {
	if _, isLiteral := asWritten(e).(*ast.IntLit); isLiteral && to == types.Float && isNumeral(textOf(e), types.Int) {
		return textOf(e) + m.say.Point + "0"
	}
	return operand(e) + " " + m.castWords(to)
}

// grouped returns a cast as the operand of a binary operator.
func (m *mender) grouped(cast string) string {
	// Such a cast is no tighter than a sum.
	if m.rules.CastTakesLastTerm && strings.Contains(cast, " ") {
		return "(" + cast + ")"
	}
	return cast
}

// canCast reports whether the language has a cast from one type to another.
func (m *mender) canCast(from, to *types.Type) bool {
	makesText := to == types.String && m.rules.CastsAnythingToText && from != types.Void && from != types.Invalid
	return m.say.Cast != "" && (makesText || m.rules.Casts.find(from, to) != nil)
}

// zeroText returns the literal of a type's zero value, or "".
func (m *mender) zeroText(t *types.Type) string {
	switch t.Kind {
	case types.IntKind:
		return "0"
	case types.FloatKind:
		return "0" + m.say.Point + "0"
	case types.BoolKind:
		return m.rules.Style.False
	case types.StringKind:
		return `""`
	case types.ListKind:
		return "[]"
	case types.MapKind:
		return "{}"
	}
	return ""
}

// isWritable reports whether a type is known well enough to declare something with it.
func isWritable(t *types.Type) bool {
	switch t {
	case types.Invalid, types.Void, types.Any, types.Record, types.RecordItem:
		return false
	}
	return !hasHole(t) && !t.Outdated
}

func isNumber(t *types.Type) bool { return t == types.Int || t == types.Float }

// isNumeral reports whether a text is the digits of an int or, with a decimal mark or none, of a float.
func isNumeral(text string, t *types.Type) bool {
	isDigits := func(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }
	whole, fraction, hasMark := strings.Cut(strings.Replace(strings.TrimPrefix(text, "-"), ",", ".", 1), ".")
	return isDigits(whole) && (!hasMark || (t == types.Float && isDigits(fraction)))
}

// unquoted returns the literal of the type t that a string literal spells, or "".
func (m *mender) unquoted(e ast.Expr, t *types.Type) string {
	literal, isLiteral := unparen(asWritten(e)).(*ast.StringLit)
	if !isLiteral {
		return ""
	}
	text := literal.Value
	style := m.rules.Style
	switch {
	case t == types.Float && isNumeral(text, types.Int):
		return text + m.say.Point + "0"
	case isNumber(t) && isNumeral(text, t):
		return strings.NewReplacer(".", m.say.Point, ",", m.say.Point).Replace(text)
	case t == types.Bool && (strings.EqualFold(text, style.True) || strings.EqualFold(text, style.False)):
		return strings.ToLower(text)
	}
	return ""
}
