package diag

// The lines that a fix changes, as the Caret format shows them. Lines keep the
// numbers that they have before the fix, so an added line has none:
//
//	1 | int a = 1;       a line as it will be
//	  |          +       '+' under what is added, '~' under what is replaced
//	2 - if (a < 0); {    a line from which something goes,
//	  |           -
//	2 + if (a < 0) {     and what becomes of it
//	  + }                a line that is added

import (
	"strconv"
	"strings"

	"github.com/fatih/color"

	"penta/syntax/source"
)

// mostRows bounds the lines of source that are shown for one fix.
const mostRows = 10

// A row is a line of source in the picture of a fix.
type row struct {
	markedLine
	number int // 0 if the line is new
	// sign is added or removed if the line is only there after the fix, or only before it.
	sign rune
	// skips says that lines are left out before this one.
	skips bool
}

// A picture is the rows that show a fix.
type picture struct {
	file *source.File
	rows []row
	// next is the number of the line after the last row.
	next int
	// omitted counts the changed lines that there was no room for.
	omitted int
}

func pictureOf(fix Fix) *picture {
	p := new(picture)
	if len(fix.Edits) == 0 {
		return p
	}
	p.file = fix.Edits[0].Span.File
	hunks := hunksOf(fix.Edits)
	for i, h := range hunks {
		switch {
		case len(p.rows) >= mostRows:
			p.omitted += max(len(h.old), len(h.new))
		case len(h.old) > 0:
			p.addChange(h)
		case len(h.new) > 0:
			p.addContext(h.number - 1)
			p.addNew(h)
			if i+1 == len(hunks) || hunks[i+1].number > h.number {
				p.addContext(h.number)
			}
		}
	}
	return p
}

// addChange shows the old lines too, if the new ones alone would not tell what has happened.
func (p *picture) addChange(h hunk) {
	if len(h.old) == len(h.new) && !h.deletes {
		p.addLines(h.new, h.number, 0)
		return
	}
	const mostOld = 3 // the room is kept for the new ones
	if len(h.old) > mostOld {
		last := len(h.old) - 1
		p.addLines(h.old[:1], h.number, removed)
		p.addLines(h.old[last:], h.number+last, removed)
	} else {
		p.addLines(h.old, h.number, removed)
	}
	p.addNew(h)
}

func (p *picture) addNew(h hunk) {
	if len(h.old) == len(h.new) {
		p.addLines(h.new, h.number, added)
	} else {
		p.addLines(h.new, 0, added)
	}
}

// addLines adds lines that are numbered from first on, or not at all if that is 0.
func (p *picture) addLines(lines []markedLine, first int, sign rune) {
	for i, line := range lines {
		if i > 0 && len(p.rows) >= mostRows {
			p.omitted += len(lines) - i
			return
		}
		r := row{markedLine: line, sign: sign}
		if first > 0 {
			r.number = first + i
			r.skips = p.next > 0 && r.number > p.next
			p.next = r.number + 1
		}
		p.rows = append(p.rows, r)
	}
}

// addContext adds a line that does not change, to show where new ones go.
func (p *picture) addContext(number int) {
	line, ok := p.file.Line(number)
	isAfterLastLine := int(line.Start) == len(p.file.Text)
	if ok && !isAfterLastLine && number >= p.next && p.omitted == 0 {
		p.addLines([]markedLine{{text: line.Text()}}, number, 0)
	}
}

// lastNumber returns the highest line number in the picture.
func (p *picture) lastNumber() int { return p.next - 1 }

// draw returns a picture as text, with a gutter that suits the given line number.
func (p *Printer) draw(picture *picture, highest int) string {
	e := p.newExcerpt(picture.file, highest)
	for _, r := range picture.rows {
		if r.skips {
			e.addRow(" ", "…", "")
		}
		e.addMarked(r)
	}
	if picture.omitted > 0 {
		more := M("more-changed-lines", strconv.Itoa(picture.omitted))
		e.addRow(" ", "…", p.Paint(more.Text(p.Locale), color.Faint))
	}
	return e.out.String()
}

// addMarked adds a row and the signs under it. A long line is shown again for changes that are far apart.
func (e *excerpt) addMarked(r row) {
	const mostViews = 3
	number := ""
	if r.number > 0 {
		number = strconv.Itoa(r.number)
	}
	tone := color.FgGreen
	if r.sign == removed {
		tone = color.FgRed
	}
	bar := e.printer.Paint("|", color.Faint)
	if r.sign != 0 {
		bar = e.printer.Paint(string(r.sign), tone, color.Bold)
	}

	marks := r.marks
	for range mostViews {
		var first mark
		if len(marks) > 0 {
			first = marks[0]
		}
		view := viewOf(r.text, first.start, first.end, e.width)
		text, signs := view.marked(marks, func(part string) string { return e.printer.Paint(part, tone, color.Bold) })
		e.addSigned(number, bar, text)
		barSaysAll := r.sign != 0 && r.isAllMarked()
		if strings.TrimSpace(signs) != "" && !barSaysAll {
			e.addRow(" ", "", signs)
		}
		for len(marks) > 0 && (marks[0] == first || view.shows(marks[0].start)) {
			marks = marks[1:]
		}
		if len(marks) == 0 {
			return
		}
	}
}
