package lib

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"penta/interp/internal/value"
)

func upper(c *Call) value.Value { return c.mapCase(strings.ToUpper, cases.Upper) }
func lower(c *Call) value.Value { return c.mapCase(strings.ToLower, cases.Lower) }

// mapCase maps the first argument by Unicode's full rules, under which one letter may become
// several, or depend on its neighbours. ASCII text takes the faster way.
func (c *Call) mapCase(ascii func(string) string, full func(language.Tag, ...cases.Option) cases.Caser) value.Value {
	s := c.str(0)
	convert := ascii
	if c.Args[0].Bytes() != c.Args[0].Chars() {
		caser := full(language.Und)
		convert = func(text string) string { return inOneStep(caser, text) }
	}
	if len(s) <= value.ChunkSize {
		return value.Str(convert(s))
	}

	text := c.NewBuilder(1, len(s))
	start := 0
	for chunk := range c.Chunks(s) {
		// Whether a sigma is final depends on what is round it, so a chunk is mapped
		// with its margins, which are then cut off again.
		end := start + len(chunk)
		before, after := margins(s, start, end)
		mapped := convert(s[start-len(before) : end+len(after)])
		text.Add(mapped[len(convert(before)) : len(mapped)-len(convert(after))])
		start = end
	}
	return text.Value()
}

// inOneStep is Caser.String, which loses track of words where its buffers end.
func inOneStep(caser cases.Caser, s string) string {
	const maxGrowth = 3 // in bytes, as from ΐ to its three code points
	mapped := make([]byte, maxGrowth*len(s))
	caser.Reset()
	length, _, _ := caser.Transform(mapped, []byte(s), true) // it fails only for lack of room
	return string(mapped[:length])
}

// margins returns some whole characters on either side of s[start:end].
func margins(s string, start, end int) (before, after string) {
	const width = 128
	from := max(start-width, 0)
	to := min(end+width, len(s))
	for !utf8.RuneStart(s[from]) {
		from--
	}
	for to < len(s) && !utf8.RuneStart(s[to]) {
		to++
	}
	return s[from:start], s[end:to]
}
