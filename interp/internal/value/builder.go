package value

import "unsafe"

// A Builder is a strings.Builder that keeps to the limits.
type Builder struct {
	limits *Limits
	text   []byte
}

// NewBuilder returns a builder with room for count texts of the given size.
func (l *Limits) NewBuilder(count, size int) *Builder {
	l.Reserve(count, size)
	l.checkLength(uint64(count) * uint64(size))
	return &Builder{limits: l, text: Allocate[byte](l, 0, count*size)}
}

// Add appends a text.
func (b *Builder) Add(s string) {
	if needed := len(b.text) + len(s); needed > cap(b.text) {
		b.grow(needed)
	}
	b.text = b.limits.appendText(b.text, s)
}

// Write is Add for an io.Writer. It returns no error.
func (b *Builder) Write(text []byte) (int, error) {
	b.Add(unsafe.String(unsafe.SliceData(text), len(text)))
	return len(text), nil
}

// Repeat appends a text count times.
func (b *Builder) Repeat(s string, count int) {
	if s == "" || count == 0 {
		return
	}
	start := len(b.text)
	b.Add(s)
	// What is written already serves as a longer source, so the text doubles, by up to a chunk at a time.
	perChunk := max(ChunkSize/len(s), 1)
	for done := 1; done < count; {
		more := min(done, count-done, perChunk)
		b.Add(b.String()[start : start+more*len(s)])
		done += more
		b.limits.PollAfterChunk()
	}
}

func (b *Builder) grow(needed int) {
	const smallest = 16
	capacity := 2 * cap(b.text)
	if capacity > ChunkSize {
		capacity = cap(b.text) + cap(b.text)/4 // doubling would waste too much of the limit
	}
	b.limits.checkLength(uint64(needed))
	b.text = resized(b.limits, b.text, max(capacity, needed, smallest))
}

// String returns the text so far.
func (b *Builder) String() string { return unsafe.String(unsafe.SliceData(b.text), len(b.text)) }

// Value returns the text so far as a string value.
func (b *Builder) Value() Value { return b.limits.LongStr(b.String()) }

// appendText appends to a slice that has the room.
func (l *Limits) appendText(text []byte, s string) []byte {
	for len(s) > ChunkSize {
		text = append(text, s[:ChunkSize]...)
		s = s[ChunkSize:]
		l.PollAfterChunk()
	}
	return append(text, s...)
}
