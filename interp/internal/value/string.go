package value

import (
	"math"
	"strings"
	"unicode/utf8"
	"unsafe"

	"penta/syntax/diag"
)

// The word of a string holds its length in bytes (low half) and in characters
// (high half), so that len is one step and ASCII text is indexed directly.
// The text is always valid UTF-8.
const (
	charsShift = 32
	maxString  = math.MaxInt32
	// extensible marks a string that starts a buffer: see Concat.
	extensible = 1 << 63
)

// ascii holds the bytes of the strings of one ASCII character.
var ascii = func() (table [utf8.RuneSelf]byte) {
	for i := range table {
		table[i] = byte(i)
	}
	return table
}()

// Str returns a string value.
func Str(s string) Value { return newString(s, countChars(s)) }

// LongStr is Str for a text that may be so long that counting its characters must poll.
func (l *Limits) LongStr(s string) Value {
	chars := 0
	for chunk := range l.Chunks(s) {
		chars += countChars(chunk)
	}
	return newString(s, chars)
}

// checkLength panics with a fault if no string can be that long.
func (l *Limits) checkLength(bytes uint64) {
	if bytes > maxString {
		l.Reserve(int(min(bytes, math.MaxInt)), 1) // the limit on memory is the better reason
		panic(Fail(diag.M("string-too-long")))
	}
}

// newString returns a string value whose characters have been counted. One of a single character holds no other text.
func newString(s string, chars int) Value {
	switch {
	case len(s) == 0:
		return Value{}
	case len(s) == 1:
		return Char(s[0])
	case chars == 1:
		return firstChar(s)
	case len(s) > maxString:
		panic(Fail(diag.M("string-too-long")))
	}
	return Value{uint64(chars)<<charsShift | uint64(len(s)), unsafe.Pointer(unsafe.StringData(s))}
}

// CharWord is the word of a string of one ASCII character. Such strings
// share their bytes, so that equal ones have equal pointers.
const CharWord = 1<<charsShift | 1

// Char returns the string of one ASCII character.
func Char(c byte) Value { return Value{CharWord, unsafe.Pointer(&ascii[c%utf8.RuneSelf])} }

// Str reads a string.
func (v Value) Str() string { return unsafe.String((*byte)(v.P), v.Bytes()) }

// Bytes returns the length of a string in bytes.
func (v Value) Bytes() uint64 { return uint64(uint32(v.N)) }

// Chars returns the length of a string in characters.
func (v Value) Chars() uint64 { return v.N >> charsShift & maxString }

// Byte returns a byte of a string, at an offset below Bytes.
func (v Value) Byte(offset uint64) byte { return *(*byte)(unsafe.Add(v.P, offset)) }

// Substring returns the characters from up to to, which are in range.
func (h *Heap) Substring(v Value, from, to int) Value {
	s := v.Str()
	if v.Bytes() == v.Chars() { // ASCII
		return newString(CloneIfSmall(s, s[from:to]), to-from)
	}
	start := h.offsetOf(v, from)
	var end int
	switch count := to - from; {
	case count == 1:
		return firstChar(s[start:])
	case count <= charsPerMark:
		end = skipChars(s, start, count) // no farther than from a mark
	default:
		end = h.offsetOf(v, to)
	}
	return newString(CloneIfSmall(s, s[start:end]), to-from)
}

// CloneIfSmall returns a part of a text, as a copy if it is short and would keep far more from being freed.
// A long part is never copied, so that slicing takes constant time.
func CloneIfSmall(whole, part string) string {
	const (
		minWhole = 1 << 10
		maxPart  = 4 << 10
		minRatio = 16
	)
	// A part of one byte needs no copy, since its value points into ascii.
	if len(whole) >= minWhole && 1 < len(part) && len(part) <= min(maxPart, len(whole)/minRatio) {
		return strings.Clone(part)
	}
	return part
}

// BorrowASCII returns ASCII text as a string that is valid only until the bytes change.
func BorrowASCII(text []byte) Value {
	return newString(unsafe.String(unsafe.SliceData(text), len(text)), len(text))
}
