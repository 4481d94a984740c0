package lib

import (
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"penta/interp/internal/value"
)

// recasing returns a function that maps case by Unicode's full rules, under which one letter may become
// several, or depend on its neighbours. ASCII text takes the faster way.
func recasing(ascii func(string) string, full func(language.Tag, ...cases.Option) cases.Caser) func(*Call) value.Value {
	return func(c *Call) value.Value {
		s := c.str(0)
		recase := ascii
		if c.Args[0].Bytes() != c.Args[0].Chars() {
			caser := full(language.Und)
			recase = func(text string) string { return inOneStep(caser, text) }
		}
		if len(s) <= value.Stride {
			return value.Str(recase(s))
		}
		text := c.NewBuilder(1, len(s))
		start := 0
		for piece := range c.Pieces(s) {
			// Whether a sigma is final depends on what is round it, so a piece is mapped with its margins.
			end := start + len(piece)
			before, after := margins(s, start, end)
			wide := recase(s[start-len(before) : end+len(after)])
			text.Add(wide[len(recase(before)) : len(wide)-len(recase(after))])
			start = end
		}
		return text.Value()
	}
}

// inOneStep is Caser.String, which loses track of words where its buffers end.
func inOneStep(caser cases.Caser, s string) string {
	const mostGrowth = 3
	mapped := make([]byte, mostGrowth*len(s))
	caser.Reset()
	length, _, _ := caser.Transform(mapped, []byte(s), true) // it fails only for lack of room
	return string(mapped[:length])
}

// margins returns some whole characters on either side of s[start:end].
func margins(s string, start, end int) (before, after string) {
	const width = 128
	from, to := max(start-width, 0), min(end+width, len(s))
	for !utf8.RuneStart(s[from]) {
		from--
	}
	for to < len(s) && !utf8.RuneStart(s[to]) {
		to++
	}
	return s[from:start], s[end:to]
}
