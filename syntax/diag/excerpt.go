package diag

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/fatih/color"
	"github.com/rivo/uniseg"

	"penta/syntax/source"
)

// Excerpt returns the line of a span between its neighbours, with a caret and a label under it.
func (p *Printer) Excerpt(span source.Span, label string, tone color.Attribute) string {
	return p.excerptOf(span, label, tone, 0)
}

// excerptOf is Excerpt with a gutter that has room for a higher line number too.
func (p *Printer) excerptOf(span source.Span, label string, tone color.Attribute, highest int) string {
	number := span.Position().Line
	e := p.newExcerpt(span.File, max(number+1, highest))

	line, _ := span.File.Line(number)
	start := int(span.Start - line.Start)
	end := int(min(span.End, line.End) - line.Start)
	view := viewOf(line.Text(), start, end, e.width)

	e.addNeighbour(number - 1)
	e.addRow(p.Paint(">", tone, color.Bold), strconv.Itoa(number), view.text)
	e.addUnder(view.column, p.Paint(strings.Repeat("^", view.length), tone, color.Bold))
	if label != "" {
		label = Escape(label)
		// It starts under the caret, unless it would then run over the edge.
		column := min(view.column, e.width-uniseg.StringWidth(label))
		e.addUnder(max(column, 0), p.Paint(label, tone))
	}
	e.addNeighbour(number + 1)
	return e.out.String()
}

// An excerpt is rows of text behind a gutter with line numbers.
type excerpt struct {
	printer *Printer
	file    *source.File
	digits  int // of the longest line number
	width   int // of the text in a row
	out     strings.Builder
}

// newExcerpt returns an empty excerpt whose gutter has room for a line number.
func (p *Printer) newExcerpt(file *source.File, highest int) *excerpt {
	const (
		defaultWidth = 120
		minWidth     = 16
		margins      = 6 // the gutter without its number, and an ellipsis
	)
	digits := len(strconv.Itoa(highest))
	width := max(cmp.Or(p.Width, defaultWidth)-digits-margins, minWidth)
	return &excerpt{printer: p, file: file, digits: digits, width: width}
}

func (e *excerpt) addRow(pointer, number, text string) {
	gutter := e.printer.Paint(fmt.Sprintf(" %*s |", e.digits, number), color.Faint)
	e.addLine(pointer+gutter, text)
}

// addSigned adds a row whose gutter ends in a sign instead of the bar.
func (e *excerpt) addSigned(number, sign, text string) {
	gutter := e.printer.Paint(fmt.Sprintf("  %*s ", e.digits, number), color.Faint)
	e.addLine(gutter+sign, text)
}

func (e *excerpt) addLine(gutter, text string) {
	e.out.WriteString(gutter + strings.TrimRight(" "+text, " ") + "\n")
}

// addUnder adds a row that speaks of a column of the line above.
func (e *excerpt) addUnder(column int, text string) {
	e.addRow(" ", "", strings.Repeat(" ", column)+text)
}

// addNeighbour adds the start of a line, if the file has that line and it is not blank.
func (e *excerpt) addNeighbour(number int) {
	line, ok := e.file.Line(number)
	if ok && strings.TrimSpace(line.Text()) != "" {
		e.addRow(" ", strconv.Itoa(number), viewOf(line.Text(), 0, 0, e.width).text)
	}
}
