package value

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"sync/atomic"
	"unicode/utf8"
	"unsafe"
)

// Finding a character by its number, in text that is not ASCII.

// starts returns a word with a bit set for each of a text's first eight bytes that starts a character.
func starts(s string) uint64 {
	const highBits = 0x8080808080808080
	word := binary.LittleEndian.Uint64(unsafe.Slice(unsafe.StringData(s), len(s)))
	return (^word | word<<1) & highBits // all but 10xxxxxx
}

// countChars is utf8.RuneCountInString for valid text, eight bytes at a time.
func countChars(s string) (count int) {
	for ; len(s) >= 8; s = s[8:] {
		count += bits.OnesCount64(starts(s))
	}
	for i := range len(s) {
		if utf8.RuneStart(s[i]) {
			count++
		}
	}
	return count
}

// skipChars returns the offset that is count characters after the given one.
func skipChars(s string, offset, count int) int {
	for ; offset+8 <= len(s); offset += 8 {
		found := starts(s[offset:])
		if n := bits.OnesCount64(found); n <= count {
			count -= n
			continue
		}
		for range count {
			found &= found - 1
		}
		return offset + bits.TrailingZeros64(found)/8
	}
	for ; offset < len(s); offset++ {
		if !utf8.RuneStart(s[offset]) {
			continue
		}
		if count == 0 {
			break
		}
		count--
	}
	return offset
}

// charsPerMark is how far apart the marks of an index are, and so how far a search walks.
const charsPerMark = 16

// An index marks where every charsPerMark-th character of a text starts, as far as was needed so far.
// It also serves each slice of that text, and what the text grows into.
type index struct {
	text  string
	marks []uint32
}

// indexes holds those of the texts that were searched lately. They keep their texts
// from being freed, so they are dropped when they add up, and when memory is short.
type indexes struct {
	recent  [4]*index
	oldest  int
	byStart map[unsafe.Pointer]*index
	bytes   int
}

// of returns an index whose text holds s, and where s starts in that text.
func (all *indexes) of(s string) (ix *index, start int) {
	first := unsafe.StringData(s)
	for _, ix := range &all.recent {
		if ix == nil {
			break
		}
		// Below the text, the difference wraps round to a huge one.
		start := address(first) - address(unsafe.StringData(ix.text))
		if start < uintptr(len(ix.text)) && int(start)+len(s) <= len(ix.text) {
			return ix, int(start)
		}
	}
	ix = all.byStart[unsafe.Pointer(first)]
	if ix == nil {
		ix = all.add(s)
	}
	if len(s) > len(ix.text) {
		ix.text = s
	}
	if !slices.Contains(all.recent[:], ix) {
		all.recent[all.oldest] = ix
		all.oldest = (all.oldest + 1) % len(all.recent)
	}
	return ix, 0
}

func (all *indexes) add(s string) *index {
	const overhead, budget, few = 128, 32 << 20, 16
	if all.byStart == nil || all.bytes > budget && len(all.byStart) >= few {
		*all = indexes{byStart: map[unsafe.Pointer]*index{}}
	}
	ix := &index{text: s, marks: []uint32{0}}
	all.byStart[unsafe.Pointer(unsafe.StringData(s))] = ix
	all.bytes += len(s) + overhead
	return ix
}

// addMark marks one more character, which the text must reach.
func (l *Limits) addMark(ix *index) {
	l.Poll()
	if len(ix.marks) == cap(ix.marks) {
		ix.marks = resized(l, ix.marks, 2*len(ix.marks))
	}
	last := int(ix.marks[len(ix.marks)-1])
	ix.marks = append(ix.marks, uint32(skipChars(ix.text, last, charsPerMark)))
}

// charsBefore returns the number of the character at an offset.
func (l *Limits) charsBefore(ix *index, offset int) int {
	for int(ix.marks[len(ix.marks)-1])+charsPerMark*utf8.UTFMax < offset {
		l.addMark(ix)
	}
	mark, exact := slices.BinarySearch(ix.marks, uint32(offset))
	if !exact {
		mark--
	}
	return mark*charsPerMark + countChars(ix.text[ix.marks[mark]:offset])
}

// offsetOf returns where a character of a string starts, or the string's end for its length.
func (l *Limits) offsetOf(v Value, char int) int {
	// Near either end a walk is as fast, and a string that is eaten from there needs no index.
	const nearStart, nearEnd = 64, 8
	s := v.Str()
	if char <= nearStart {
		return skipChars(s, 0, char)
	}
	if after := int(v.Chars()) - char; after <= nearEnd {
		for range after {
			_, size := utf8.DecodeLastRuneInString(s)
			s = s[:len(s)-size]
		}
		return len(s)
	}
	ix, start := l.indexes.of(s)
	if start > 0 {
		char += l.charsBefore(ix, start)
	}
	for len(ix.marks) <= char/charsPerMark {
		l.addMark(ix)
	}
	return skipChars(ix.text, int(ix.marks[char/charsPerMark]), char%charsPerMark) - start
}

// A page holds the bytes of 256 neighbouring characters.
type page [256][utf8.UTFMax]byte

// pages are filled when first needed, and never change after that.
var pages [utf8.MaxRune>>8 + 1]atomic.Pointer[page]

// firstChar returns the first character of a text. It allocates nothing, and holds on to no other text.
func firstChar(s string) Value {
	r, size := utf8.DecodeRuneInString(s)
	if size == 1 {
		return Char(s[0])
	}
	p := pages[r>>8].Load()
	if p == nil {
		p = new(page)
		for i := range p {
			utf8.EncodeRune(p[i][:], r&^0xff|rune(i))
		}
		pages[r>>8].Store(p)
	}
	return Value{1<<32 | uint64(size), unsafe.Pointer(&p[r&0xff])}
}
