package check

import (
	"strings"
	"unicode"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file reads and writes source text for the warnings.

// storesRightwards reports whether the value of a store stands before its target.
func (p *Phrases) storesRightwards() bool { return strings.HasPrefix(p.Assign, "$2") }

// longestLine is how far the text is searched for the ends of a line. A longer one is not laid out by a person.
const longestLine = 400

// lineBefore returns what stands before a span on its first line.
func lineBefore(at source.Span) string {
	before := at.File.Text[max(0, at.Start-longestLine):at.Start]
	return before[strings.LastIndexByte(before, '\n')+1:]
}

// lineAround returns the first line of a span, whole.
func lineAround(at source.Span) string {
	rest := at.File.Text[at.Start:]
	rest, _, _ = strings.Cut(rest[:min(len(rest), longestLine)], "\n")
	return lineBefore(at) + rest
}

// marginOf returns the indentation of the line that a span starts on.
func marginOf(at source.Span) string {
	before := lineBefore(at)
	return before[:len(before)-len(strings.TrimLeft(before, " \t"))]
}

func startsItsLine(at source.Span) bool { return strings.TrimSpace(lineBefore(at)) == "" }

// firstLineOf returns as much of a span as is on its first line.
func firstLineOf(at source.Span) source.Span {
	line, _, _ := strings.Cut(at.Text(), "\n")
	at.End = at.Start + int32(len(strings.TrimRight(line, " \t\r")))
	return at
}

// appendTo returns the edit that makes a statement the last of a block. It fails for any other body, or an empty one.
func (w *watch) appendTo(body ast.Stmt, stmt string) (edit diag.Edit, ok bool) {
	block, isBlock := body.(*ast.Block)
	if !isBlock || len(block.Stmts) == 0 {
		return edit, false
	}
	last := block.Stmts[len(block.Stmts)-1].Span()
	stmt += w.rules.Phrases.End
	if startsItsLine(last) {
		return insertAfter(last, "\n"+marginOf(last)+stmt), true
	}
	if w.rules.Phrases.End == "" && !strings.HasSuffix(last.Text(), ";") {
		return insertAfter(last, "; "+stmt), true
	}
	return insertAfter(last, " "+stmt), true
}

// mentions reports whether a text has a name as a whole word.
func mentions(text, name string) bool {
	partsWords := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for word := range strings.FieldsFuncSeq(text, partsWords) {
		if word == name {
			return true
		}
	}
	return false
}

func shortTextOf(node ast.Node) string { return shortened(textOf(node)) }
