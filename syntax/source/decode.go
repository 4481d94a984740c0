package source

import (
	"bytes"
	"context"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"penta/syntax/source/files"
)

// MaxSize is the most bytes that one source may have.
const MaxSize = 64 << 20

// endOfFile is the character with which DOS editors end a file.
const endOfFile = '\x1a'

// Decoded is text that was made from bytes.
type Decoded struct {
	Text string
	// Doubt is the warning to give if the encoding was a guess that may be wrong.
	Doubt *Error
}

// DecodeSource reads a stream to its end as source text: [DecodeData], then [Normalize].
// An error is an [Error], or else the reader's own.
func DecodeSource(r io.Reader, encodingName string) (Decoded, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return Decoded{}, err
	}
	return decodeSource(data, encodingName)
}

func decodeSource(data []byte, encodingName string) (Decoded, error) {
	if len(data) > MaxSize {
		return Decoded{}, fault("source-too-large")
	}
	decoded, err := DecodeData(data, encodingName)
	decoded.Text = Normalize(strings.TrimSuffix(decoded.Text, string(endOfFile)))
	return decoded, err
}

// DecodeData returns bytes as UTF-8 without a byte-order mark, and changes nothing else. Such a mark
// decides the encoding, and failing that the name. With neither it is UTF-8, UTF-16 or Windows-1250,
// whichever the bytes can be.
func DecodeData(data []byte, encodingName string) (Decoded, error) {
	chosen, doubt, err := chooseEncoding(data, encodingName)
	if err != nil {
		return Decoded{}, err
	}
	text, sound := decodeAs(data, chosen)
	if bytes.IndexByte(text, 0) >= 0 {
		return Decoded{}, fault("not-text")
	}
	if !sound {
		return Decoded{}, fault("damaged-text").at(lineAt(text, len(text)))
	}
	text = bytes.TrimPrefix(text, []byte(byteOrderMark))
	return Decoded{Text: string(text), Doubt: doubt}, nil
}

func chooseEncoding(data []byte, encodingName string) (chosen encoding.Encoding, doubt *Error, err error) {
	named, err := encodingNamed(encodingName)
	if err != nil {
		return nil, nil, err
	}
	if declared := declaredEncoding(data, named); declared != nil {
		return declared, nil, nil
	}
	return guessEncoding(data)
}

// guessEncoding chooses between UTF-8 and the legacy encoding.
func guessEncoding(data []byte) (chosen encoding.Encoding, doubt *Error, err error) {
	if bytes.IndexByte(data, 0) >= 0 || bytes.HasPrefix(data, []byte("%PDF-")) {
		return nil, nil, fault("not-text")
	}
	if isPlainlyUTF8(data) {
		return unicode.UTF8, nil, nil
	}
	found := gatherEvidence(data)
	if why, offset := found.refusal(); why != nil {
		return nil, nil, why.at(lineAt(data, offset))
	}
	if found.stray < 0 {
		return unicode.UTF8, found.doubt(data, 0), nil
	}
	return legacy, found.doubt(data, 0), nil
}

// isPlainlyUTF8 spares most texts the gathering of evidence: it
// reports whether one is ASCII, or UTF-8 that cannot be an accident.
func isPlainlyUTF8(data []byte) bool {
	if !utf8.Valid(data) {
		return false
	}
	plain := true
	for at := asciiLength(data); at < len(data); at += asciiLength(data[at:]) {
		_, size := utf8.DecodeRune(data[at:])
		if !couldBeLegacy(data[at : at+size]) {
			return true
		}
		plain = false
		at += size
	}
	return plain
}

// asciiLength returns how many of the first bytes are ASCII.
func asciiLength(data []byte) int {
	for i, b := range data {
		if b >= utf8.RuneSelf {
			return i
		}
	}
	return len(data)
}

// Normalize gives text LF line ends and composed accents.
func Normalize(text string) string {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	text = strings.ReplaceAll(text, "\r", "\n")
	return compose(strings.ToValidUTF8(text, "\uFFFD"))
}

// compose returns a text in NFC. Package norm puts a grapheme joiner after every 30 accents in a
// row, which would change a literal. Nothing composes across a joiner, so the text is cut at its
// own, and any that then appear are removed.
func compose(text string) string {
	if !mayCompose(text) {
		return text
	}
	parts := strings.Split(text, norm.GraphemeJoiner)
	for i, part := range parts {
		parts[i] = strings.ReplaceAll(norm.NFC.String(part), norm.GraphemeJoiner, "")
	}
	return strings.Join(parts, norm.GraphemeJoiner)
}

// mayCompose is a quick test, which most text in Latin letters fails: NFC changes nothing below U+0300.
func mayCompose(text string) bool {
	const leadOfU0300 = 0xcc
	for i := range len(text) {
		if text[i] >= leadOfU0300 {
			return true
		}
	}
	return false
}

// Read returns the source text of a file, as [DecodeSource] does but without its doubt.
func Read(path, encodingName string) (string, error) {
	file, err := files.Open(context.Background(), path)
	if err != nil {
		return "", SystemError(path, err)
	}
	defer file.Close()
	return ReadFrom(file, encodingName)
}

// ReadFrom is [DecodeSource] without its doubt.
func ReadFrom(r io.Reader, encodingName string) (string, error) {
	decoded, err := DecodeSource(r, encodingName)
	if err != nil {
		return "", SystemError("", err)
	}
	return decoded.Text, nil
}

// Decode is [DecodeSource] for bytes, and without its doubt.
func Decode(data []byte, encodingName string) (string, error) {
	decoded, err := decodeSource(data, encodingName)
	return decoded.Text, err
}

// DecodeText is [DecodeData] without its doubt.
func DecodeText(data []byte, encodingName string) (string, error) {
	decoded, err := DecodeData(data, encodingName)
	return decoded.Text, err
}
