package source

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/unicode/norm"
)

// An Edit replaces a span of a text. An empty span inserts, and an empty Text deletes.
type Edit struct {
	Span Span
	Text string
}

// A Stored is a source together with the bytes that it was made from, so that an edit can be led back to them.
type Stored struct {
	Decoded
	Bytes []byte

	encoding     encoding.Encoding
	encodingName string // as it was asked for
}

// DecodeStored is [DecodeSource] for bytes that are to be edited.
func DecodeStored(data []byte, encodingName string) (*Stored, error) {
	decoded, err := decodeSource(data, encodingName)
	if err != nil {
		return nil, err
	}
	chosen, _, _ := chooseEncoding(data, encodingName) // it has just worked
	return &Stored{Decoded: decoded, Bytes: data, encoding: chosen, encodingName: encodingName}, nil
}

// Edited returns the source after some edits of its Text, which are in order and do not overlap. Every
// byte outside them stays. What they add is in the same encoding, with the line ends of its place.
// It is an [Error] if no such bytes would be read as the edited text.
func (s *Stored) Edited(edits []Edit) (*Stored, error) {
	raw, _ := decodeAs(s.Bytes, s.encoding)
	w := newWalk(string(raw), s.encoding)
	var data []byte
	var text strings.Builder
	dataDone := 0
	textDone := 0
	for _, edit := range edits {
		start := w.advanceTo(int(edit.Span.Start))
		added, err := encode(edit.Text, w.lineEnd, s.encoding)
		if err != nil {
			return nil, err
		}
		data = append(data, s.Bytes[dataDone:start]...)
		data = append(data, added...)
		dataDone = w.advanceTo(int(edit.Span.End))

		text.WriteString(s.Text[textDone:edit.Span.Start])
		text.WriteString(edit.Text)
		textDone = int(edit.Span.End)
	}
	data = append(data, s.Bytes[dataDone:]...)
	text.WriteString(s.Text[textDone:])

	// The new bytes may suggest another encoding, or bring a CR next to an LF.
	decoded, err := decodeSource(data, s.encodingName)
	if err != nil || decoded.Text != Normalize(text.String()) {
		return nil, fault("would-be-misread")
	}
	return &Stored{Decoded: decoded, Bytes: data, encoding: s.encoding, encodingName: s.encodingName}, nil
}

// encode returns the bytes of a text. It asks for the line end only if it needs one.
func encode(text string, lineEnd func() string, e encoding.Encoding) (string, error) {
	if strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\n", lineEnd())
	}
	var encoded strings.Builder
	for _, r := range text {
		character, err := e.NewEncoder().String(string(r))
		if err != nil {
			return "", fault("not-in-encoding", string(r))
		}
		encoded.WriteString(character)
	}
	return encoded.String(), nil
}

// A walk goes through three forms of a source in step: its bytes, their raw text, and that text normalised.
type walk struct {
	raw     string
	encoder *encoding.Encoder
	// The place that it has reached, in each form.
	inBytes, inRaw, inText int
}

func newWalk(raw string, e encoding.Encoding) *walk {
	w := &walk{raw: raw, encoder: e.NewEncoder()}
	if strings.HasPrefix(raw, byteOrderMark) {
		w.pass(len(byteOrderMark))
	}
	return w
}

// advanceTo goes to an offset in the normalised text, and returns that place in the bytes.
// From inside a character that normalising has changed, it goes on to its end.
func (w *walk) advanceTo(offset int) int {
	rest := w.raw[w.inRaw:]
	for w.inText < offset {
		rawSize, textSize := firstUnit(rest)
		rest = rest[rawSize:]
		w.inText += textSize
	}
	w.pass(len(w.raw) - len(rest))
	return w.inBytes
}

// pass goes to an offset in the raw text.
func (w *walk) pass(offset int) {
	encoded, _ := w.encoder.String(w.raw[w.inRaw:offset]) // it was decoded from this encoding
	w.inBytes += len(encoded)
	w.inRaw = offset
}

// firstUnit returns the size of the shortest start of a text that is normalised on its own, before and after that.
func firstUnit(raw string) (rawSize, textSize int) {
	const firstCombining = 0xcc // the lead byte of U+0300
	switch {
	case strings.HasPrefix(raw, "\r\n"):
		return 2, 1
	case raw[0] < utf8.RuneSelf && (len(raw) == 1 || raw[1] < firstCombining || raw[0] == '\r'):
		return 1, 1
	}
	unit := raw[:norm.NFC.NextBoundaryInString(raw, true)]
	composed := compose(unit)
	_, firstSize := utf8.DecodeRuneInString(unit)
	if strings.HasPrefix(composed, unit[:firstSize]) { // such as a quote before an accent
		return firstSize, firstSize
	}
	return len(unit), len(composed)
}

// lineEnd returns the end of the line that the walk is on or, if that has none, of the line before.
func (w *walk) lineEnd() string {
	at := strings.IndexAny(w.raw[w.inRaw:], "\r\n")
	if at >= 0 {
		at += w.inRaw
	} else {
		at = strings.LastIndexAny(w.raw, "\r\n")
	}
	switch {
	case at < 0:
		return "\n"
	case strings.HasPrefix(w.raw[at:], "\r\n"), strings.HasSuffix(w.raw[:at+1], "\r\n"):
		return "\r\n"
	}
	return w.raw[at : at+1]
}
