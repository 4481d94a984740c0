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
	maxString = math.MaxInt32
	// extensible marks a string that starts a buffer: see Concat.
	extensible = 1 << 63
)

var ascii = func() (table [utf8.RuneSelf]byte) {
	for i := range table {
		table[i] = byte(i)
	}
	return table
}()

// Str returns a string value.
func Str(s string) Value { return counted(s, countChars(s)) }

// LongStr is Str for a text that may be so long that counting its characters must poll.
func (l *Limits) LongStr(s string) Value {
	chars := 0
	for piece := range l.Pieces(s) {
		chars += countChars(piece)
	}
	return counted(s, chars)
}

// checkLength panics with a fault if no string can be that long.
func (l *Limits) checkLength(bytes uint64) {
	if bytes > maxString {
		l.Reserve(int(min(bytes, math.MaxInt)), 1) // the limit on memory is the better reason
		panic(Fail(diag.M("string-too-long")))
	}
}

func counted(s string, chars int) Value {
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
	return Value{uint64(chars)<<32 | uint64(len(s)), unsafe.Pointer(unsafe.StringData(s))}
}

// CharLengths is the word of a string of one ASCII character. Such strings
// share their bytes, so that equal ones have equal pointers.
const CharLengths = 1<<32 | 1

// Char returns the string of one ASCII character.
func Char(c byte) Value { return Value{CharLengths, unsafe.Pointer(&ascii[c%utf8.RuneSelf])} }

// Str reads a string.
func (v Value) Str() string { return unsafe.String((*byte)(v.P), v.Bytes()) }

// Bytes returns the length of a string in bytes.
func (v Value) Bytes() uint64 { return uint64(uint32(v.N)) }

// Chars returns the length of a string in characters.
func (v Value) Chars() uint64 { return v.N >> 32 & maxString }

// Byte returns a byte of a string, at an offset below Bytes.
func (v Value) Byte(offset uint64) byte { return *(*byte)(unsafe.Add(v.P, offset)) }

// Substring returns the characters from up to to, which are in range.
func (h *Heap) Substring(v Value, from, to int) Value {
	s := v.Str()
	if v.Bytes() == v.Chars() {
		return counted(Part(s, s[from:to]), to-from)
	}
	start := h.offsetOf(v, from)
	var end int
	switch count := to - from; {
	case count == 1:
		return firstChar(s[start:])
	case count <= charsPerMark:
		end = skipChars(s, start, count)
	default:
		end = h.offsetOf(v, to)
	}
	return counted(Part(s, s[start:end]), to-from)
}

// Part returns a part of a text, as a copy if it is short and would keep far more from being freed.
// A long part is never copied, so that slicing takes constant time.
func Part(whole, part string) string {
	const short, far, worthFreeing = 4 << 10, 16, 1 << 10
	if len(whole) >= worthFreeing && 1 < len(part) && len(part) <= min(short, len(whole)/far) {
		return strings.Clone(part)
	}
	return part
}

// A buffer precedes the bytes of an extensible string.
type buffer struct{ used, capacity uint32 }

const (
	bufferSize = int(unsafe.Sizeof(buffer{}))
	// Shorter strings are simply copied.
	minExtensible = 64
)

// Concat joins strings. If the first ends where its buffer's text does, the
// rest is written behind it: the shorter string does not see that, and a loop
// of `s += piece` takes linear time.
func (h *Heap) Concat(parts []Value) Value {
	var length, chars uint64
	for _, part := range parts {
		length += part.Bytes()
		chars += part.Chars()
	}
	first := parts[0]
	if length == first.Bytes() {
		return first
	}
	h.checkLength(length)
	if length < minExtensible {
		text := h.appendAll(make([]byte, 0, length), parts)
		return counted(unsafe.String(unsafe.SliceData(text), length), int(chars))
	}
	capacity := length
	if first.N&extensible != 0 {
		if b := (*buffer)(unsafe.Add(first.P, -bufferSize)); uint64(b.used) == first.Bytes() {
			if length <= uint64(b.capacity) {
				h.appendAll(unsafe.Slice((*byte)(first.P), b.capacity)[:b.used], parts[1:])
				b.used = uint32(length)
				return Value{extensible | chars<<32 | length, first.P}
			}
			capacity = min(length+length/2, maxString)
		}
	}
	memory := Allocate[byte](&h.Limits, bufferSize, (bufferSize+int(capacity)+7)&^7)
	*(*buffer)(unsafe.Pointer(&memory[0])) = buffer{uint32(length), uint32(capacity)}
	memory = h.appendAll(memory, parts)
	return Value{extensible | chars<<32 | length, unsafe.Pointer(&memory[bufferSize])}
}

func (l *Limits) appendAll(text []byte, parts []Value) []byte {
	for _, part := range parts {
		text = l.appendText(text, part.Str())
	}
	return text
}

// Digits returns ASCII text as a string that is valid only until the bytes change.
func Digits(text []byte) Value {
	return counted(unsafe.String(unsafe.SliceData(text), len(text)), len(text))
}
