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

// tabWidth is the distance between tab stops, and one step of indentation.
const tabWidth = 4

// normalize makes text from outside fit for an entry.
func normalize(text string) string {
	return strings.ToValidUTF8(lineEnds(text), "\uFFFD")
}

// lineEnds turns CR LF and CR into LF.
func lineEnds(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

func trimEnd(text string) string { return strings.TrimRight(text, " \t\n") }

func lineStart(text string, at int) int { return strings.LastIndexByte(text[:at], '\n') + 1 }

func lineEnd(text string, at int) int {
	if i := strings.IndexByte(text[at:], '\n'); i >= 0 {
		return at + i
	}
	return len(text)
}

// indentEnd returns the end of the white space that starts the line around at.
func indentEnd(text string, at int) int {
	return len(text) - len(strings.TrimLeft(text[lineStart(text, at):], " \t"))
}

// previousCharacter steps back over what the user sees as one character.
func previousCharacter(text string, at int) int {
	previous := max(0, at-1)
	start := lineStart(text, at)
	for g := range glyphs(text[start:at]) {
		previous = start + g.offset
	}
	return previous
}

func nextCharacter(text string, at int) int {
	cluster, _, _, _ := uniseg.FirstGraphemeClusterInString(text[at:], -1)
	return at + len(cluster)
}

func inWord(r rune) bool {
	return r == '_' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
}

func outsideWord(r rune) bool { return !inWord(r) }

func previousWord(text string, at int) int {
	return len(strings.TrimRightFunc(strings.TrimRightFunc(text[:at], outsideWord), inWord))
}

func nextWordEnd(text string, at int) int {
	return len(text) - len(strings.TrimLeftFunc(strings.TrimLeftFunc(text[at:], outsideWord), inWord))
}

// A glyph is one character as it appears on the screen.
type glyph struct {
	offset int // in its line
	shown  string
	width  int
	// escaped marks a character that is spelled out instead of being sent.
	escaped bool
}

// plain reports whether a glyph is sent as ASCII.
func (g glyph) plain() bool {
	return !strings.ContainsFunc(g.shown, func(r rune) bool { return r >= utf8.RuneSelf })
}

// room returns the most columns that a terminal may give a glyph. Many know no clusters, and add up the runes.
func (g glyph) room() int {
	if g.plain() {
		return g.width
	}
	sum := 0
	for _, r := range g.shown {
		sum += runeWidth(r)
	}
	return max(g.width, sum)
}

// doubtful reports whether terminals may disagree on the width of a glyph: a cluster, or a
// symbol, which may be newer than their tables or drawn as an emoji.
func (g glyph) doubtful() bool {
	if g.plain() {
		return false
	}
	r, size := utf8.DecodeRuneInString(g.shown)
	return size < len(g.shown) || !unicode.IsLetter(r)
}

// runeWidth is the width of a rune by itself, as C's wcwidth has it.
func runeWidth(r rune) int {
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// glyphs splits a line into glyphs. All text reaches the terminal this way,
// and no glyph holds a control character or is without width.
func glyphs(line string) iter.Seq[glyph] {
	return func(yield func(glyph) bool) {
		for offset, column := 0, 0; offset < len(line); {
			cluster, width := firstCluster(line[offset:])
			g := glyph{offset: offset, shown: cluster, width: width}
			if cluster == "\t" {
				g.width = tabWidth - column%tabWidth
				g.shown = strings.Repeat(" ", g.width)
			} else if width == 0 || !utf8.ValidString(cluster) || strings.ContainsFunc(cluster, unicode.IsControl) {
				g.shown, g.escaped = spellOut(cluster), true
				g.width = len(g.shown)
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
	if ' ' <= text[0] && text[0] <= '~' && (len(text) == 1 || text[1] < utf8.RuneSelf) {
		return text[:1], 1
	}
	cluster, _, width, _ = uniseg.FirstGraphemeClusterInString(text, -1)
	if width == 0 {
		_, size := utf8.DecodeRuneInString(cluster)
		cluster = cluster[:size]
	}
	return cluster, width
}

func spellOut(cluster string) string {
	var b strings.Builder
	for _, r := range cluster {
		if r < ' ' || r == 0x7f {
			fmt.Fprintf(&b, "^%c", r^0x40)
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
		if column -= g.width; column < 0 {
			return g.offset
		}
	}
	return len(line)
}

// clip shortens a line to a width, and marks the cut.
func clip(line string, width int) string {
	switch {
	case offsetAtColumn(line, width) == len(line):
		return line
	case width < 1:
		return ""
	}
	return line[:offsetAtColumn(line, width-1)] + "…"
}
