package editor

import (
	"fmt"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
	"golang.org/x/text/width"
)

// A glyph is one character as it appears on the screen.
type glyph struct {
	offset int // in its line
	// text is what the terminal is sent.
	text  string
	width int
	// escaped marks a character that is spelled out instead of being sent.
	escaped bool
}

// isASCII reports whether a glyph is sent as ASCII.
func (g glyph) isASCII() bool {
	return !strings.ContainsFunc(g.text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// maxWidth returns the most columns that a terminal may give a glyph. Many know no clusters, and add up the runes.
func (g glyph) maxWidth() int {
	if g.isASCII() {
		return g.width
	}
	sum := 0
	for _, r := range g.text {
		sum += runeWidth(r)
	}
	return max(g.width, sum)
}

// doubtful reports whether terminals may disagree on the width of a glyph: a cluster, or a
// symbol, which may be newer than their tables or drawn as an emoji.
func (g glyph) doubtful() bool {
	if g.isASCII() {
		return false
	}
	r, size := utf8.DecodeRuneInString(g.text)
	isCluster := size < len(g.text)
	return isCluster || !unicode.IsLetter(r)
}

// runeWidth is the width of a rune by itself, as C's wcwidth has it.
func runeWidth(r rune) int {
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	switch width.LookupRune(r).Kind() {
	case width.EastAsianWide, width.EastAsianFullwidth:
		return 2
	}
	return 1
}

// glyphs splits a line into glyphs. All text reaches the terminal this way,
// and no glyph holds a control character or is without width.
func glyphs(line string) iter.Seq[glyph] {
	return func(yield func(glyph) bool) {
		column := 0
		for offset := 0; offset < len(line); {
			cluster, width := firstCluster(line[offset:])
			g := glyph{offset: offset, text: cluster, width: width}
			switch {
			case cluster == "\t":
				g.width = tabWidth - column%tabWidth
				g.text = spaces(g.width)
			case width == 0, !utf8.ValidString(cluster), strings.ContainsFunc(cluster, unicode.IsControl):
				g.text = spellOut(cluster)
				g.width = len(g.text)
				g.escaped = true
			}
			if !yield(g) {
				return
			}
			offset += len(cluster)
			column += g.width
		}
	}
}

// firstCluster gives a cluster without width one rune at a time, so that
// spelling it out never makes a glyph wider than a row.
func firstCluster(text string) (cluster string, width int) {
	// Most text is ASCII, which needs no tables unless a mark may follow.
	printable := ' ' <= text[0] && text[0] <= '~'
	standsAlone := len(text) == 1 || text[1] < utf8.RuneSelf
	if printable && standsAlone {
		return text[:1], 1
	}
	cluster, _, width, _ = uniseg.FirstGraphemeClusterInString(text, -1)
	if width == 0 {
		_, size := utf8.DecodeRuneInString(cluster)
		cluster = cluster[:size]
	}
	return cluster, width
}

// spellOut writes ASCII's controls as ^C, and other runes as <200B>.
func spellOut(cluster string) string {
	var b strings.Builder
	for _, r := range cluster {
		if r < ' ' || r == del {
			fmt.Fprintf(&b, "^%c", r^0x40) // the key that gives it with Ctrl
		} else {
			fmt.Fprintf(&b, "<%04X>", r)
		}
	}
	return b.String()
}

func displayWidth(line string) int {
	width := 0
	for g := range glyphs(line) {
		width += g.width
	}
	return width
}

// offsetAtColumn returns where the glyph that covers a column starts, or the
// end of a line that is too short.
func offsetAtColumn(line string, column int) int {
	for g := range glyphs(line) {
		if column < g.width {
			return g.offset
		}
		column -= g.width
	}
	return len(line)
}

// clip shortens a line to a width, and marks the cut.
func clip(line string, width int) string {
	switch {
	case offsetAtColumn(line, width) == len(line): // it fits
		return line
	case width < 1:
		return ""
	}
	return line[:offsetAtColumn(line, width-1)] + "…"
}
