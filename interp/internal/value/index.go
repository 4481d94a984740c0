package value

import (
	"slices"
	"unicode/utf8"
	"unsafe"
)

// charsPerMark is how far apart the marks of an index are, and so how far a search walks.
const charsPerMark = 16

// An index marks where every charsPerMark-th character of a text starts, as far as was needed so far.
// It also serves each slice of that text, and what the text grows into.
type index struct {
	text  string
	marks []uint32 // offsets in text
}

// An indexCache holds the indexes of the texts that were searched lately. They keep their texts
// from being freed, so they are dropped when they add up, and when memory is short.
type indexCache struct {
	recent  [4]*index // searched by range, so that they also serve slices
	oldest  int       // the place in recent that is taken next
	byStart map[unsafe.Pointer]*index
	bytes   int // that the indexes hold on to
}

// find returns an index whose text holds s, and where s starts in that text.
func (c *indexCache) find(s string) (ix *index, start int) {
	first := unsafe.StringData(s)
	for _, ix := range &c.recent {
		if ix == nil {
			break
		}
		// Below the text, the difference wraps round to a huge one.
		start := address(first) - address(unsafe.StringData(ix.text))
		if start < uintptr(len(ix.text)) && int(start)+len(s) <= len(ix.text) {
			return ix, int(start)
		}
	}
	ix = c.byStart[unsafe.Pointer(first)]
	if ix == nil {
		ix = c.add(s)
	}
	if len(s) > len(ix.text) {
		ix.text = s // the text has grown in place, and the marks so far still hold
	}
	if !slices.Contains(c.recent[:], ix) {
		c.recent[c.oldest] = ix
		c.oldest = (c.oldest + 1) % len(c.recent)
	}
	return ix, 0
}

func (c *indexCache) add(s string) *index {
	const (
		overhead  = 128 // bytes of an index beside its text
		maxBytes  = 32 << 20
		minLength = 16 // so many stay whatever their size, or a loop over a few huge texts would index each anew
	)
	overfull := c.bytes > maxBytes && len(c.byStart) >= minLength
	if c.byStart == nil || overfull {
		*c = indexCache{byStart: map[unsafe.Pointer]*index{}}
	}
	ix := &index{text: s, marks: []uint32{0}}
	c.byStart[unsafe.Pointer(unsafe.StringData(s))] = ix
	c.bytes += len(s) + overhead
	return ix
}

// addMark marks one more character, which the text must reach.
func (l *Limits) addMark(ix *index) {
	l.Poll()
	if len(ix.marks) == cap(ix.marks) {
		ix.marks = resized(l, ix.marks, 2*len(ix.marks))
	}
	ix.marks = append(ix.marks, uint32(skipChars(ix.text, ix.lastMark(), charsPerMark)))
}

func (ix *index) lastMark() int { return int(ix.marks[len(ix.marks)-1]) }

// charsBefore returns the number of the character at an offset.
func (l *Limits) charsBefore(ix *index, offset int) int {
	// Marks are added only while the text surely has another before the offset.
	for ix.lastMark()+charsPerMark*utf8.UTFMax < offset {
		l.addMark(ix)
	}
	mark, exact := slices.BinarySearch(ix.marks, uint32(offset))
	if !exact {
		mark--
	}
	return mark*charsPerMark + countChars(ix.text[ix.marks[mark]:offset])
}
