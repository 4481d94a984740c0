package editor

import (
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

// tabWidth is the distance between tab stops, and one step of indentation.
const tabWidth = 4

// normalize makes text from outside fit for an entry.
func normalize(text string) string {
	return strings.ToValidUTF8(normalizeLineEnds(text), "\uFFFD")
}

// normalizeLineEnds turns CR LF and CR into LF.
func normalizeLineEnds(text string) string {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	return strings.ReplaceAll(text, "\r", "\n")
}

// clamp keeps n from low to high. If those two cross, low wins.
func clamp(n, low, high int) int { return max(low, min(n, high)) }

// spaces returns n spaces, or none if n is negative.
func spaces(n int) string { return strings.Repeat(" ", max(0, n)) }

func trimEnd(text string) string { return strings.TrimRight(text, " \t\n") }

func lineStart(text string, at int) int { return strings.LastIndexByte(text[:at], '\n') + 1 }

func lineEnd(text string, at int) int {
	i := strings.IndexByte(text[at:], '\n')
	if i < 0 {
		return len(text)
	}
	return at + i
}

// indentEnd returns the end of the white space that starts the line around at.
func indentEnd(text string, at int) int {
	rest := strings.TrimLeft(text[lineStart(text, at):], " \t")
	return len(text) - len(rest)
}

// previousCharacter steps back over what the user sees as one character.
func previousCharacter(text string, at int) int {
	// Clusters can be told apart only from the left, so the walk starts with the line.
	previous := max(0, at-1) // from the start of a line, the line end before it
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

// previousWord returns the start of the word before at.
func previousWord(text string, at int) int {
	before := strings.TrimRightFunc(text[:at], outsideWord)
	before = strings.TrimRightFunc(before, inWord)
	return len(before)
}

func nextWordEnd(text string, at int) int {
	after := strings.TrimLeftFunc(text[at:], outsideWord)
	after = strings.TrimLeftFunc(after, inWord)
	return len(text) - len(after)
}
