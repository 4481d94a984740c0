package diag

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// A view is as much of a line as fits in some columns, with a part of it marked.
type view struct {
	text           string
	column, length int // of the marked part, in columns
	// glyphs is the text without the ellipses that stand where it is cut.
	glyphs            []glyph
	cutLeft, cutRight bool
}

const ellipsis = "…"

// viewOf returns at most width columns of a line, around the bytes from start to end.
func viewOf(line string, start, end, width int) view {
	// Only what could be seen is measured, however long the line is.
	const bytesPerColumn = 8
	from := max(0, start-bytesPerColumn*width)
	to := min(len(line), start+bytesPerColumn*width)
	for from > 0 && !utf8.RuneStart(line[from]) {
		from--
	}
	cutLeft := from > 0
	cutRight := to < len(line)

	before, rest := splitAt(glyphsOf(line[:to], from), start)
	column := widthOf(before)
	if cutLeft || column > width*5/6 {
		// The mark would be near the right edge or beyond it, so it is brought to the middle.
		for len(before) > 0 && column > width/2 {
			column -= before[0].width
			before = before[1:]
			cutLeft = true
		}
	}

	var text strings.Builder
	used := 0
	if cutLeft {
		text.WriteString(ellipsis)
		used++
		column++
	}
	for _, g := range before {
		text.WriteString(g.text)
		used += g.width
	}
	shown := slices.Clone(before)
	length := 0
	for i, g := range rest {
		used += g.width
		if used >= width {
			cutRight = true
			break
		}
		text.WriteString(g.text)
		shown = append(shown, g)
		if i == 0 || g.end <= end {
			length += g.width
		}
	}
	if cutRight {
		text.WriteString(ellipsis)
	}
	return view{
		text:     text.String(),
		column:   column,
		length:   max(length, 1),
		glyphs:   shown,
		cutLeft:  cutLeft,
		cutRight: cutRight,
	}
}

// shows reports whether the view reaches an offset in its line.
func (v view) shows(offset int) bool {
	return !v.cutRight || len(v.glyphs) > 0 && offset < v.glyphs[len(v.glyphs)-1].end
}

// marked returns the text with some parts painted, and a row with their signs to put under it.
func (v view) marked(marks []mark, paint func(string) string) (text, signs string) {
	if v.cutLeft {
		text = ellipsis
		signs = " "
	}
	for glyphs := v.glyphs; len(glyphs) > 0; {
		sign := signOf(glyphs[0], marks)
		var part strings.Builder
		width := 0
		for len(glyphs) > 0 && signOf(glyphs[0], marks) == sign {
			part.WriteString(glyphs[0].text)
			width += glyphs[0].width
			glyphs = glyphs[1:]
		}
		if sign == 0 {
			text += part.String()
			signs += strings.Repeat(" ", width)
		} else {
			text += paint(part.String())
			signs += paint(strings.Repeat(string(sign), max(width, 1))) // an invisible character gets one too
		}
	}
	if v.cutRight {
		text += ellipsis
	}
	return text, signs
}

// signOf returns the sign of the mark that a glyph is in, or 0.
func signOf(g glyph, marks []mark) rune {
	for _, m := range marks {
		if m.start >= g.end {
			break
		}
		if m.end > max(g.start, m.start) {
			return m.sign
		}
	}
	return 0
}

// A glyph is one character as it is shown.
type glyph struct {
	text       string
	start, end int // its offsets in the line
	width      int
}

// glyphsOf returns the glyphs of a line from an offset on, with tabs expanded and unsafe characters written out.
func glyphsOf(line string, from int) []glyph {
	const tabWidth = 4
	var glyphs []glyph
	column := 0
	for clusters := uniseg.NewGraphemes(line[from:]); clusters.Next(); {
		start, end := clusters.Positions()
		g := glyph{text: clusters.Str(), start: from + start, end: from + end, width: clusters.Width()}
		escaped := Escape(g.text)
		switch {
		case g.text == "\t":
			g.width = tabWidth - column%tabWidth
			g.text = strings.Repeat(" ", g.width)
		case g.text != escaped:
			g.width = uniseg.StringWidth(escaped)
			g.text = escaped
		}
		column += g.width
		glyphs = append(glyphs, g)
	}
	return glyphs
}

// splitAt parts glyphs into those that end by an offset, and the rest.
func splitAt(glyphs []glyph, offset int) (before, rest []glyph) {
	n := 0
	for n < len(glyphs) && glyphs[n].end <= offset {
		n++
	}
	return glyphs[:n], glyphs[n:]
}

func widthOf(glyphs []glyph) (width int) {
	for _, g := range glyphs {
		width += g.width
	}
	return width
}
