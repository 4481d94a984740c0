package diag

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fatih/color"
	"github.com/rivo/uniseg"

	"penta/syntax/source"
)

// Escape returns text with every character that could command a terminal written out, line breaks too.
func Escape(text string) string {
	return escapeWith(strings.ToValidUTF8(text, "\uFFFD"), func(r rune) string {
		switch r {
		case '\n':
			return `\n`
		case '\r':
			return `\r`
		case '\t':
			return `\t`
		}
		return fmt.Sprintf(`\u{%X}`, r)
	})
}

func escapeWith(text string, escape func(rune) string) string {
	unsafe := func(r rune) bool {
		return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
	}
	if !strings.ContainsFunc(text, unsafe) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if unsafe(r) {
			out.WriteString(escape(r))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// Excerpt returns the line of a span between its neighbours, with a caret and a label under it.
func (p *Printer) Excerpt(span source.Span, label string, tone color.Attribute) string {
	number := span.Position().Line
	digits := len(strconv.Itoa(number + 1))
	width := max(cmp.Or(p.Width, 120)-digits-6, 16)
	var out strings.Builder
	row := func(mark, number, text string) {
		out.WriteString(mark + p.Paint(fmt.Sprintf(" %*s |", digits, number), color.Faint) + strings.TrimRight(" "+text, " ") + "\n")
	}
	neighbour := func(number int) {
		if line, ok := span.File.Line(number); ok && strings.TrimSpace(line.Text()) != "" {
			text, _, _ := window(line.Text(), 0, 0, width)
			row(" ", strconv.Itoa(number), text)
		}
	}
	line, _ := span.File.Line(number)
	text, column, length := window(line.Text(), int(span.Start-line.Start), int(min(span.End, line.End)-line.Start), width)
	neighbour(number - 1)
	row(p.Paint(">", tone, color.Bold), strconv.Itoa(number), text)
	row(" ", "", strings.Repeat(" ", column)+p.Paint(strings.Repeat("^", length), tone, color.Bold))
	if label = Escape(label); label != "" {
		row(" ", "", strings.Repeat(" ", max(0, min(column, width-uniseg.StringWidth(label))))+p.Paint(label, tone))
	}
	neighbour(number + 1)
	return out.String()
}

// A glyph is one character as it is shown.
type glyph struct {
	text       string
	end, width int
}

// window returns at most width columns of a line around the bytes from start
// to end, and the column and width that those bytes have in it.
func window(line string, start, end, width int) (text string, column, length int) {
	// Only what could be seen is measured, however long the line is.
	from, to := max(0, start-8*width), min(len(line), start+8*width)
	for from > 0 && !utf8.RuneStart(line[from]) {
		from--
	}
	glyphs := glyphsOf(line[:to], from)
	target, before := 0, 0
	for ; target < len(glyphs) && glyphs[target].end <= start; target++ {
		before += glyphs[target].width
	}
	first := 0
	if from > 0 || before > width*5/6 {
		for ; first < target && before > width/2; first++ {
			before -= glyphs[first].width
		}
	}
	var out strings.Builder
	if from > 0 || first > 0 {
		out.WriteString("…")
		before++
	}
	used := uniseg.StringWidth(out.String())
	for i := first; i < len(glyphs); i++ {
		if used += glyphs[i].width; used >= width {
			to = 0
			break
		}
		if out.WriteString(glyphs[i].text); i == target || i > target && glyphs[i].end <= end {
			length += glyphs[i].width
		}
	}
	if to < len(line) {
		out.WriteString("…")
	}
	return out.String(), before, max(length, 1)
}

func glyphsOf(line string, from int) []glyph {
	const tabWidth = 4
	var glyphs []glyph
	for rest, state, column := line[from:], -1, 0; rest != ""; {
		var g glyph
		g.text, rest, g.width, state = uniseg.FirstGraphemeClusterInString(rest, state)
		if g.text == "\t" {
			g.width = tabWidth - column%tabWidth
			g.text = strings.Repeat(" ", g.width)
		} else if escaped := Escape(g.text); escaped != g.text {
			g.text, g.width = escaped, uniseg.StringWidth(escaped)
		}
		g.end = len(line) - len(rest)
		column += g.width
		glyphs = append(glyphs, g)
	}
	return glyphs
}
