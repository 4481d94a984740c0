package value

import "unsafe"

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
		return first // the others are empty
	}
	h.checkLength(length)
	if length < minExtensible {
		text := h.appendAll(make([]byte, 0, length), parts)
		return newString(unsafe.String(unsafe.SliceData(text), length), int(chars))
	}

	word := extensible | chars<<charsShift | length
	b := bufferEndingAt(first)
	switch {
	case b == nil:
		// Most strings are joined only once, so there is no room to spare yet.
		return Value{word, h.newBuffer(parts, length, length)}
	case length > uint64(b.capacity):
		return Value{word, h.newBuffer(parts, length, min(length+length/2, maxString))}
	}
	text := unsafe.Slice((*byte)(first.P), b.capacity)[:b.used]
	h.appendAll(text, parts[1:])
	b.used = uint32(length)
	return Value{word, first.P}
}

// bufferEndingAt returns a string's buffer, or nil if it has none or a longer string has claimed the room behind it.
func bufferEndingAt(v Value) *buffer {
	if v.N&extensible == 0 {
		return nil
	}
	b := (*buffer)(unsafe.Add(v.P, -bufferSize))
	if uint64(b.used) != v.Bytes() {
		return nil
	}
	return b
}

// newBuffer joins strings of the given length behind a new buffer, and returns where their text starts.
func (h *Heap) newBuffer(parts []Value, length, capacity uint64) unsafe.Pointer {
	size := (bufferSize + int(capacity) + 7) &^ 7 // in whole words, so that the buffer is aligned
	memory := Allocate[byte](&h.Limits, bufferSize, size)
	*(*buffer)(unsafe.Pointer(&memory[0])) = buffer{used: uint32(length), capacity: uint32(capacity)}
	memory = h.appendAll(memory, parts)
	return unsafe.Pointer(&memory[bufferSize])
}

// appendAll appends to a slice that has the room.
func (l *Limits) appendAll(text []byte, parts []Value) []byte {
	for _, part := range parts {
		text = l.appendText(text, part.Str())
	}
	return text
}
