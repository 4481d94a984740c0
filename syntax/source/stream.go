package source

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// NewReader decodes a stream as [Decode] does a file, but never waits for more
// than it needs: the encoding is chosen from the bytes that have arrived.
// Line ends become LF. Accents are left as they are.
func NewReader(r io.Reader, encodingName string) io.Reader {
	return &stream{raw: bufio.NewReaderSize(r, 1<<16), encodingName: encodingName}
}

type stream struct {
	raw          *bufio.Reader
	encodingName string
	decoded      io.Reader // nil until the first bytes have come
	started      bool
	afterCR      bool
}

func (s *stream) Read(p []byte) (int, error) {
	if s.decoded == nil {
		if _, err := s.raw.Peek(1); err != nil {
			return 0, err
		}
		start, _ := s.raw.Peek(s.raw.Buffered()) // cannot fail: the bytes are there
		chosen, _ := encodingNamed(s.encodingName)
		if chosen == nil {
			chosen = wideEncoding(start)
		}
		if s.decoded = transform.NewReader(s.raw, new(utf8OrLegacy)); chosen != nil {
			s.decoded = transform.NewReader(s.raw, chosen.NewDecoder())
		}
	}
	for {
		n, err := s.decoded.Read(p)
		text := p[:n]
		if !s.started && n > 0 {
			s.started, text = true, bytes.TrimPrefix(text, []byte(byteOrderMark))
		}
		if n = s.copyLines(p, text); n > 0 || err != nil || len(p) == 0 {
			return n, err
		}
	}
}

// copyLines moves text to the start of p with LF line ends, and returns its new length.
func (s *stream) copyLines(p, text []byte) int {
	if !s.afterCR && bytes.IndexByte(text, '\r') < 0 {
		return copy(p, text)
	}
	n := 0
	for _, b := range text {
		skip := b == '\n' && s.afterCR
		if s.afterCR = b == '\r'; s.afterCR {
			b = '\n'
		}
		if !skip {
			p[n] = b
			n++
		}
	}
	return n
}

// utf8OrLegacy passes UTF-8 on. Until it has seen a character of UTF-8 beyond
// ASCII, bytes that are not UTF-8 make it read the rest as Windows-1250.
// What a file would be refused for ends the stream, after the lines before it.
type utf8OrLegacy struct {
	transform.NopResetter
	proven bool
	legacy transform.Transformer
	lines  int // that have been passed on
}

func (u *utf8OrLegacy) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	defer func() { u.lines += bytes.Count(src[:read], []byte("\n")) }()
	whole := src
	for cut := len(src) - 1; !atEOF && cut >= max(len(src)-utf8.UTFMax, 0); cut-- {
		if utf8.RuneStart(src[cut]) {
			if !utf8.FullRune(src[cut:]) {
				whole, err = src[:cut], transform.ErrShortSrc
			}
			break
		}
	}
	if !utf8.Valid(whole) {
		refusal, offset := refuseLegacy(whole)
		if u.proven && refusal == nil {
			refusal = fault("damaged-text")
		}
		// A later piece of Windows-1250 may pass for damaged UTF-8.
		if refusal != nil && (u.legacy == nil || refusal.Code == "maybe-latin2") {
			err, whole = refusal.at(u.lines+lineAt(whole, offset)), whole[:bytes.LastIndexByte(whole[:offset], '\n')+1]
			if u.legacy != nil || !utf8.Valid(whole) {
				whole = nil
			}
			n := copy(dst, whole)
			return n, n, err
		}
		u.legacy = charmap.Windows1250.NewDecoder()
	}
	if u.legacy != nil {
		return u.legacy.Transform(dst, src, atEOF)
	}
	u.proven = u.proven || utf8.RuneCount(whole) < len(whole)
	if len(whole) > len(dst) {
		err = transform.ErrShortDst
	}
	n := copy(dst, whole)
	return n, n, err
}
