package value

import (
	"encoding/binary"
	"math/bits"
	"sync/atomic"
	"unicode/utf8"
	"unsafe"
)

// Finding a character by its number, in text that is not ASCII.

// startBits returns a word with a bit set for each of a text's first eight bytes that starts a character.
func startBits(s string) uint64 {
	const highBits = 0x8080808080808080
	word := binary.LittleEndian.Uint64(unsafe.Slice(unsafe.StringData(s), len(s)))
	return (^word | word<<1) & highBits // all but 10xxxxxx
}

// countChars is utf8.RuneCountInString for valid text, eight bytes at a time.
func countChars(s string) (count int) {
	for ; len(s) >= 8; s = s[8:] {
		count += bits.OnesCount64(startBits(s))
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
		starts := startBits(s[offset:])
		if n := bits.OnesCount64(starts); n <= count {
			count -= n
			continue
		}
		// The character starts among these eight bytes.
		for range count {
			starts &= starts - 1 // clears the lowest bit
		}
		return offset + bits.TrailingZeros64(starts)/8
	}
	// Fewer than eight bytes are left.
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

// offsetOf returns where a character of a string starts, or the string's end for its length.
func (l *Limits) offsetOf(v Value, char int) int {
	// Near either end a walk is as fast, and a string that is eaten from there needs no index.
	const (
		nearStart = 64
		nearEnd   = 8
	)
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
	ix, start := l.indexes.find(s)
	if start > 0 { // s is a slice of the indexed text
		char += l.charsBefore(ix, start)
	}
	for len(ix.marks) <= char/charsPerMark {
		l.addMark(ix)
	}
	mark := int(ix.marks[char/charsPerMark])
	return skipChars(ix.text, mark, char%charsPerMark) - start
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
		p = newPage(r &^ 0xff)
		pages[r>>8].Store(p) // another session may store an equal one
	}
	return Value{1<<charsShift | uint64(size), unsafe.Pointer(&p[r&0xff])}
}

func newPage(first rune) *page {
	p := new(page)
	for i := range p {
		utf8.EncodeRune(p[i][:], first+rune(i))
	}
	return p
}
