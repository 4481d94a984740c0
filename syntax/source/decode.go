package source

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// MaxSize is the most bytes that one source may have.
const MaxSize = 64 << 20

// An Error says why bytes are no usable text, as a message of the catalogue in package diag.
type Error struct {
	Code string
	Args []string
}

func (e *Error) Error() string { return strings.Join(append([]string{e.Code}, e.Args...), " ") }

func fault(code string, args ...string) *Error { return &Error{code, args} }

// at adds the line that the fault is on.
func (e *Error) at(line int) *Error { return &Error{e.Code, []string{strconv.Itoa(line)}} }

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	utf32LE = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	utf32BE = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
)

const byteOrderMark = "\uFEFF"

// EncodingNames lists the encodings that can be asked for by name.
const EncodingNames = "utf-8, utf-16le, utf-16be, windows-1250, windows-1252, iso-8859-1, iso-8859-2"

// encodingNamed returns nil for "" and "utf-16", which leave the choice to the bytes.
func encodingNamed(name string) (encoding.Encoding, bool) {
	switch strings.NewReplacer("-", "", "_", "").Replace(strings.ToLower(name)) {
	case "", "auto", "utf16":
		return nil, true
	case "utf8":
		return unicode.UTF8, true
	case "utf16le":
		return utf16LE, true
	case "utf16be":
		return utf16BE, true
	case "windows1250", "cp1250":
		return charmap.Windows1250, true
	case "windows1252", "cp1252":
		return charmap.Windows1252, true
	case "iso88591", "latin1":
		return charmap.ISO8859_1, true
	case "iso88592", "latin2":
		return charmap.ISO8859_2, true
	}
	return nil, false
}

// KnownEncoding reports whether the name can be given to [Decode].
func KnownEncoding(name string) bool {
	_, known := encodingNamed(name)
	return known
}

// Read returns the source text of a file. An empty encoding is detected.
func Read(path, encodingName string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", systemFault(err)
	}
	defer f.Close()
	if info, err := f.Stat(); err == nil && info.IsDir() {
		return "", fault("is-a-folder")
	}
	return ReadFrom(f, encodingName)
}

// ReadFrom returns the source text of a stream.
func ReadFrom(r io.Reader, encodingName string) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return "", systemFault(err)
	}
	return Decode(data, encodingName)
}

func systemFault(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fault("no-such-file")
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fault("system-says", err.Error())
}

// Decode returns bytes as source text: [DecodeText], then [Normalize].
func Decode(data []byte, encodingName string) (string, error) {
	if len(data) > MaxSize {
		return "", fault("source-too-large")
	}
	text, err := DecodeText(data, encodingName)
	const endOfFile = "\x1a" // as DOS editors mark it
	return Normalize(strings.TrimSuffix(text, endOfFile)), err
}

// Normalize gives text LF line ends and composed accents.
func Normalize(text string) string {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	return norm.NFC.String(strings.ToValidUTF8(text, "\uFFFD"))
}

// DecodeText returns bytes as UTF-8 without a byte-order mark. If no encoding
// is named, it is UTF-8, UTF-16 or Windows-1250, whichever the bytes can be.
func DecodeText(data []byte, encodingName string) (string, error) {
	chosen, known := encodingNamed(encodingName)
	if !known {
		return "", fault("unknown-encoding", encodingName, EncodingNames)
	}
	if chosen == nil {
		chosen = wideEncoding(data)
	}
	if chosen == nil {
		if bytes.IndexByte(data, 0) >= 0 || bytes.HasPrefix(data, []byte("%PDF-")) {
			return "", fault("not-text")
		}
		if chosen = unicode.UTF8; !utf8.Valid(data) && !bytes.HasPrefix(data, []byte(byteOrderMark)) {
			if refusal, offset := refuseLegacy(data); refusal != nil {
				return "", refusal.at(lineAt(data, offset))
			}
			chosen = charmap.Windows1250
		}
	}
	return decodeAs(data, chosen)
}

// wideEncoding recognises UTF-16 and UTF-32 by their mark or, since most of any
// program is ASCII, by where the zero bytes stand.
func wideEncoding(data []byte) encoding.Encoding {
	switch start := string(data[:min(len(data), 4)]); {
	case start == "\xff\xfe\x00\x00":
		return utf32LE
	case start == "\x00\x00\xfe\xff":
		return utf32BE
	case strings.HasPrefix(start, "\xff\xfe"):
		return utf16LE
	case strings.HasPrefix(start, "\xfe\xff"):
		return utf16BE
	}
	sample := data[:min(len(data), 4096)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > 4*zeros[0] && zeros[1] > len(sample)/8:
		return utf16LE
	case zeros[0] > 4*zeros[1] && zeros[0] > len(sample)/8:
		return utf16BE
	}
	return nil
}

func decodeAs(data []byte, e encoding.Encoding) (string, error) {
	decoded := data
	if e != unicode.UTF8 || !utf8.Valid(data) {
		decoded, _ = e.NewDecoder().Bytes(data) // what cannot be decoded becomes U+FFFD
		if again, _ := e.NewEncoder().Bytes(decoded); !bytes.Equal(again, data) {
			return "", fault("damaged-text").at(lineAt(decoded, bytes.IndexRune(decoded, utf8.RuneError)))
		}
	}
	if bytes.IndexByte(decoded, 0) >= 0 {
		return "", fault("not-text")
	}
	return strings.TrimPrefix(string(decoded), byteOrderMark), nil
}

// refuseLegacy says why bytes that are not UTF-8 should not be read as
// Windows-1250, and at which offset. The refusal is nil if they can be.
func refuseLegacy(data []byte) (refusal *Error, offset int) {
	var valid, invalid, controls int
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		switch {
		case size > 1:
			valid++
		case r == utf8.RuneError:
			if invalid++; invalid == 1 {
				offset = at
			}
			// ISO 8859-2 has ą and ś where Windows-1250 has ± and ¶.
			if (data[at] == 0xb1 || data[at] == 0xb6) && at > 0 && 'a' <= data[at-1] && data[at-1] <= 'z' {
				return fault("maybe-latin2"), at
			}
		case r < '\t' || '\r' < r && r < 0x1a:
			controls++
		}
		at += size
	}
	switch {
	case controls > 0:
		refusal = fault("not-text")
	case valid >= invalid:
		refusal = fault("damaged-text")
	}
	return refusal, offset
}

func lineAt(text []byte, offset int) int { return 1 + bytes.Count(text[:max(offset, 0)], []byte("\n")) }
