package source

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

// A Stream decodes bytes as they arrive, much as [DecodeSource] does a file. It never waits for more
// than a line, so it chooses the encoding from the bytes that it has. Line ends become LF, and accents
// are left as they are. What a file would be refused for is an [Error], after the lines before it.
type Stream struct {
	from io.Reader
	// raw has arrived and is not decoded yet. text is decoded and not read yet.
	raw, text []byte
	// ended is the reader's error, and err the one to give after the text.
	ended, err error

	named encoding.Encoding
	// chosen is nil while the bytes so far leave the encoding open.
	chosen encoding.Encoding
	// guessedLegacy is set if chosen is a guess that later lines may refute.
	guessedLegacy bool
	doubt         *Error

	// started is set once the first bytes have been looked at for a byte-order mark.
	started bool
	// lines counts the line ends that have been decoded.
	lines   int
	afterCR bool
}

// NewStream returns the text of r. An empty encoding is detected.
func NewStream(r io.Reader, encodingName string) *Stream {
	named, err := encodingNamed(encodingName)
	return &Stream{from: r, named: named, err: err}
}

// NewReader is [NewStream] for those who need no more than the text.
func NewReader(r io.Reader, encodingName string) io.Reader { return NewStream(r, encodingName) }

// Doubt returns the warning to give if the encoding of what has been read was a guess that may be wrong.
func (s *Stream) Doubt() *Error { return s.doubt }

// Read gives decoded text. It may be called again after [io.EOF], since a terminal goes on after Ctrl-D.
func (s *Stream) Read(p []byte) (int, error) {
	for len(s.text) == 0 && s.err == nil && len(p) > 0 {
		s.advance()
	}
	if len(s.text) > 0 || len(p) == 0 {
		n := copy(p, s.text)
		s.text = s.text[n:]
		return n, nil
	}
	err := s.err
	if err == io.EOF {
		s.err = nil
		s.ended = nil
	}
	return 0, err
}

// streamBlock is how many bytes are asked for at a time, and the most that are held back to see a whole line.
const streamBlock = 64 << 10

// advance decodes some bytes, or else waits for more.
func (s *Stream) advance() {
	ready := s.ready()
	switch {
	case ready > 0:
		s.decode(s.raw[:ready])
	case s.ended != nil:
		s.err = s.ended
	default:
		s.raw = slices.Grow(s.raw, streamBlock)
		n, err := s.from.Read(s.raw[len(s.raw):cap(s.raw)])
		s.raw = s.raw[:len(s.raw)+n]
		s.ended = err
	}
}

// ready returns how many of the raw bytes can be decoded without seeing those after them.
func (s *Stream) ready() int {
	if !s.started {
		if len(s.raw) == 0 || s.ended == nil && mayBecomeMark(s.raw) {
			return 0
		}
		s.start()
	}
	switch {
	case s.ended != nil:
		return len(s.raw)
	case s.chosen != nil && !s.guessedLegacy:
		return wholeCharacters(s.raw, s.chosen)
	}
	// A guess needs whole lines, except that ASCII is the same in every guess.
	lines := bytes.LastIndexAny(s.raw, "\r\n") + 1
	if lines+asciiLength(s.raw[lines:]) == len(s.raw) {
		return len(s.raw)
	}
	if lines == 0 && len(s.raw) >= streamBlock {
		return wholeCharacters(s.raw, unicode.UTF8)
	}
	return lines
}

// mayBecomeMark reports whether more bytes could make a byte-order mark of these.
func mayBecomeMark(start []byte) bool {
	for _, mark := range marks {
		if len(start) < len(mark.bytes) && strings.HasPrefix(mark.bytes, string(start)) {
			return true
		}
	}
	return false
}

// start settles the encoding if the first bytes or its name declare it, and drops a byte-order mark.
func (s *Stream) start() {
	s.started = true
	s.chosen = declaredEncoding(s.raw, s.named)
	for _, mark := range marks {
		if mark.encoding == s.chosen {
			s.raw = bytes.TrimPrefix(s.raw, []byte(mark.bytes))
		}
	}
}

// wholeCharacters returns the length of some bytes without a last character that is cut short.
func wholeCharacters(data []byte, e encoding.Encoding) int {
	size := len(data)
	switch e {
	case unicode.UTF8:
		for at := size - 1; at >= max(size-utf8.UTFMax, 0); at-- {
			if utf8.RuneStart(data[at]) && !utf8.FullRune(data[at:]) {
				return at
			}
		}
	case utf16LE, utf16BE:
		size -= size % 2
		high := size - 1 // the more significant byte of the last unit
		if e == utf16BE {
			high = size - 2
		}
		if size > 0 && data[high]&0xfc == 0xd8 { // the first of a surrogate pair
			size -= 2
		}
	case utf32LE, utf32BE:
		size -= size % 4
	}
	return size
}

// decode turns the first of the raw bytes into text, or as many of their lines as are sound.
func (s *Stream) decode(block []byte) {
	if s.afterCR && block[0] == '\n' && (s.chosen == nil || s.guessedLegacy) {
		// The LF of a CRLF that was cut in two would count as a line in a guess.
		s.raw = s.raw[1:]
		s.afterCR = false
		return
	}
	if s.chosen == nil || s.guessedLegacy {
		block = s.guess(block)
	}
	chosen := s.chosen
	if chosen == nil {
		chosen = unicode.UTF8
	}
	text, sound := decodeAs(block, chosen)
	s.raw = s.raw[len(block):]
	if sound {
		s.emit(text)
		return
	}
	s.emit(text[:startOfLine(text, len(text))])
	s.err = fault("damaged-text").at(s.lines + 1)
	if s.doubt != nil && s.doubt.Line > s.lines { // nothing that was guessed at will be read
		s.doubt = nil
	}
}

// guess learns what it can of the encoding from a block, and returns the part of it that can be decoded.
func (s *Stream) guess(block []byte) []byte {
	if asciiLength(block) == len(block) {
		return block
	}
	found := gatherEvidence(block)
	why, offset := found.refusal()
	if s.guessedLegacy && found.latin2 < 0 {
		// A few bytes of legacy text may pass for damaged UTF-8, so only a whole line of UTF-8 refutes it.
		why = nil
		if found.utf8Line >= 0 {
			why = fault("damaged-text")
			offset = found.utf8Line
		}
	}
	if why != nil {
		// The lines before the fault are judged on their own, and the rest when its turn comes.
		if before := startOfLine(block, offset); before > 0 {
			return s.guess(block[:before])
		}
		s.err = why.at(s.lines + 1)
		return nil
	}

	if s.doubt == nil {
		s.doubt = found.doubt(block, s.lines)
	}
	switch {
	case found.stray >= 0:
		s.chosen = legacy
		s.guessedLegacy = true
	case found.characters > 0 && !s.guessedLegacy:
		s.chosen = unicode.UTF8
	}
	return block
}

// startOfLine returns where the line that holds an offset starts.
func startOfLine(data []byte, offset int) int { return bytes.LastIndexAny(data[:offset], "\r\n") + 1 }

// emit hands text to the reader, with LF line ends.
func (s *Stream) emit(text []byte) {
	if len(text) == 0 {
		return
	}
	if s.afterCR {
		text = bytes.TrimPrefix(text, []byte("\n"))
	}
	s.afterCR = bytes.HasSuffix(text, []byte("\r"))
	if bytes.IndexByte(text, '\r') >= 0 {
		text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
		text = bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	s.lines += bytes.Count(text, []byte("\n"))
	s.text = text
}
