package value

import (
	"math"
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
func Str(s string) Value { return counted(s, utf8.RuneCountInString(s)) }

func counted(s string, chars int) Value {
	switch {
	case len(s) == 0:
		return Value{}
	case len(s) == 1:
		return Char(s[0])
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

// A cursor remembers where a character of a text starts, so that walking
// through text that is not ASCII takes one step for each character.
type cursor struct {
	text         unsafe.Pointer
	char, offset int
}

type cursors struct {
	recent [4]cursor
	oldest int
}

func (c *cursors) of(v Value) *cursor {
	for i := range c.recent {
		if c.recent[i].text == v.P {
			return &c.recent[i]
		}
	}
	c.oldest = (c.oldest + 1) % len(c.recent)
	c.recent[c.oldest] = cursor{text: v.P}
	return &c.recent[c.oldest]
}

// Substring returns the characters from up to to, which are in range.
func (h *Heap) Substring(v Value, from, to int) Value {
	s, chars := v.Str(), int(v.Chars())
	if len(s) == chars {
		return counted(s[from:to], to-from)
	}
	c := h.cursors.of(v)
	switch { // start from the nearest of the cursor and the two ends
	case from < c.char/2:
		c.char, c.offset = 0, 0
	case c.char > chars || from > (c.char+chars)/2:
		c.char, c.offset = chars, len(s)
	}
	c.seek(s, from)
	end := *c
	if to == chars {
		return counted(s[c.offset:], to-from)
	}
	end.seek(s, to)
	return counted(s[c.offset:end.offset], to-from)
}

func (c *cursor) seek(s string, char int) {
	for ; c.char < char; c.char++ {
		_, size := utf8.DecodeRuneInString(s[c.offset:])
		c.offset += size
	}
	for ; c.char > char; c.char-- {
		_, size := utf8.DecodeLastRuneInString(s[:c.offset])
		c.offset -= size
	}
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
	switch {
	case length == first.Bytes():
		return first
	case length > maxString:
		h.Reserve(int(length), 1)
		panic(Fail(diag.M("string-too-long")))
	case length < minExtensible:
		return counted(unsafe.String(unsafe.SliceData(appendAll(make([]byte, 0, length), parts)), length), int(chars))
	}
	capacity := length
	if first.N&extensible != 0 {
		if b := (*buffer)(unsafe.Add(first.P, -bufferSize)); uint64(b.used) == first.Bytes() {
			if length <= uint64(b.capacity) {
				appendAll(unsafe.Slice((*byte)(first.P), b.capacity)[:b.used], parts[1:])
				b.used = uint32(length)
				return Value{extensible | chars<<32 | length, first.P}
			}
			capacity = min(length+length/2, maxString)
		}
	}
	h.Reserve(int(capacity), 1)
	memory := make([]byte, bufferSize, (bufferSize+int(capacity)+7)&^7)
	*(*buffer)(unsafe.Pointer(&memory[0])) = buffer{uint32(length), uint32(capacity)}
	memory = appendAll(memory, parts)
	return Value{extensible | chars<<32 | length, unsafe.Pointer(&memory[bufferSize])}
}

func appendAll(text []byte, parts []Value) []byte {
	for _, part := range parts {
		text = append(text, part.Str()...)
	}
	return text
}

// Digits returns ASCII text as a string that is valid only until the bytes change.
func Digits(text []byte) Value {
	return counted(unsafe.String(unsafe.SliceData(text), len(text)), len(text))
}
