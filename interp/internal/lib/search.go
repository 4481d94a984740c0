package lib

import (
	"iter"
	"strings"
	"unicode/utf8"

	"penta/interp/internal/value"
)

// index is strings.Index, but polls.
func (c *Call) index(s, part string) int {
	const shortPart = 256
	if len(part) > shortPart {
		return c.indexOfLong(s, part)
	}
	for start := 0; start <= len(s); start += value.ChunkSize {
		// Windows overlap by the part's length, so no match falls between two.
		window := s[start:min(start+value.ChunkSize+len(part), len(s))]
		if at := strings.Index(window, part); at >= 0 {
			return start + at
		}
		c.PollAfterChunk()
	}
	return -1
}

// indexOfLong is Rabin and Karp's search. For a long part, strings.Index may take
// the product of the two lengths, so no window would be small enough.
func (c *Call) indexOfLong(s, part string) int {
	if len(part) > len(s) {
		return -1
	}
	const base = 16777619 // the prime that package strings uses too
	var wanted, hash uint32
	oldest := uint32(1) // the weight of the byte that leaves the window
	for i := range len(part) {
		c.Poll()
		wanted = wanted*base + uint32(part[i])
		hash = hash*base + uint32(s[i])
		oldest *= base
	}
	for at := 0; ; at++ {
		c.Poll()
		end := at + len(part)
		if hash == wanted && c.EqualText(s[at:end], part) {
			return at
		}
		if end == len(s) {
			return -1
		}
		hash = hash*base + uint32(s[end]) - oldest*uint32(s[at])
	}
}

// between yields the parts of s before, between and after the separators.
// An empty separator stands before and after each character.
func (c *Call) between(s, separator string) iter.Seq[string] {
	return func(yield func(string) bool) {
		// After its first match, an empty separator would be found at the same place for ever.
		stepsByChar := false
		for {
			c.Poll()
			at := c.index(s, separator)
			if stepsByChar {
				_, at = utf8.DecodeRuneInString(s)
			}
			if at < 0 || stepsByChar && s == "" {
				yield(s)
				return
			}
			if !yield(s[:at]) {
				return
			}
			s = s[at+len(separator):]
			stepsByChar = separator == ""
		}
	}
}
