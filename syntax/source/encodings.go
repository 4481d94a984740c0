package source

import (
	"bytes"
	"fmt"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// EncodingNames lists the commonest of the encodings that can be asked for by name.
const EncodingNames = "utf-8, utf-16le, utf-16be, windows-1250, windows-1252, iso-8859-1, iso-8859-2"

const byteOrderMark = "\uFEFF"

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	utf32LE = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	utf32BE = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
)

// KnownEncoding reports whether the name can be given to [Decode].
func KnownEncoding(name string) bool {
	_, err := encodingNamed(name)
	return err == nil
}

// encodingNamed returns nil for a name that leaves the choice to the bytes.
func encodingNamed(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	named, known := encodings()[encodingKey(name)]
	if !known {
		return nil, fault("unknown-encoding", name, EncodingNames)
	}
	return named, nil
}

// encodings holds the encodings by their keys. The indexes of x/text would
// do this, but they bring the large tables for Chinese, Japanese and Korean.
var encodings = sync.OnceValue(func() map[string]encoding.Encoding {
	all := map[string]encoding.Encoding{
		"auto":        nil,
		"utf16":       nil,
		"utf32":       nil,
		"utf8":        unicode.UTF8,
		"utf16le":     utf16LE,
		"utf16be":     utf16BE,
		"utf32le":     utf32LE,
		"utf32be":     utf32BE,
		"latin1":      charmap.ISO8859_1,
		"latin2":      charmap.ISO8859_2,
		"latin3":      charmap.ISO8859_3,
		"latin4":      charmap.ISO8859_4,
		"latin5":      charmap.ISO8859_9,
		"latin6":      charmap.ISO8859_10,
		"latin7":      charmap.ISO8859_13,
		"latin8":      charmap.ISO8859_14,
		"latin9":      charmap.ISO8859_15,
		"latin10":     charmap.ISO8859_16,
		"macroman":    charmap.Macintosh,
		"maccyrillic": charmap.MacintoshCyrillic,
		// The WHATWG's name.
		"xmaccyrillic": charmap.MacintoshCyrillic,
	}
	for _, e := range charmap.All {
		all[encodingKey(fmt.Sprint(e))] = e
	}
	return all
})

// encodingKey gives all the spellings of a name one form: "Windows-1250" and "cp1250" are "cp1250".
func encodingKey(name string) string {
	key := strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name))
	for _, prefix := range []string{"ibmcodepage", "windowscodepage", "ibm", "windows", "cp"} {
		if number, ok := strings.CutPrefix(key, prefix); ok {
			return "cp" + strings.TrimLeft(number, "0")
		}
	}
	return key
}

// marks lists the byte-order marks. UTF-32's comes before UTF-16's, which it starts with.
var marks = []struct {
	bytes    string
	encoding encoding.Encoding
}{
	{byteOrderMark, unicode.UTF8},
	{"\xff\xfe\x00\x00", utf32LE},
	{"\x00\x00\xfe\xff", utf32BE},
	{"\xff\xfe", utf16LE},
	{"\xfe\xff", utf16BE},
}

// declaredEncoding returns the encoding that is certain from the start of a text and the one that
// was named, or nil if it has to be guessed. A byte-order mark counts for more than a name.
func declaredEncoding(start []byte, named encoding.Encoding) encoding.Encoding {
	for _, mark := range marks {
		if bytes.HasPrefix(start, []byte(mark.bytes)) {
			return mark.encoding
		}
	}
	if named != nil {
		return named
	}
	return unmarkedUTF16(start)
}

// unmarkedUTF16 recognises UTF-16 by where the zero bytes stand, since most of any program is ASCII.
func unmarkedUTF16(start []byte) encoding.Encoding {
	sample := start[:min(len(start), 4096)]
	var zeros [2]int // at even and at odd offsets
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	even := zeros[0]
	odd := zeros[1]
	switch {
	case odd > 4*even && odd > len(sample)/8:
		return utf16LE
	case even > 4*odd && even > len(sample)/8:
		return utf16BE
	}
	return nil
}

// decodeAs returns bytes as UTF-8 up to the first that are damaged, and reports whether none are.
func decodeAs(data []byte, e encoding.Encoding) (text []byte, sound bool) {
	if e == unicode.UTF8 && utf8.Valid(data) {
		return data, true
	}
	// A decoder never fails: it writes U+FFFD for what is damaged. The text may
	// also hold that character itself, so each one is looked up in the bytes.
	text, _ = e.NewDecoder().Bytes(data)
	replacement := []byte(string(utf8.RuneError))
	encoder := e.NewEncoder()
	for checked := 0; ; {
		next := bytes.Index(text[checked:], replacement)
		if next < 0 {
			return text, true
		}
		end := checked + next + len(replacement)
		original, err := encoder.Bytes(text[checked:end])
		if err != nil || !bytes.HasPrefix(data, original) {
			return text[:checked+next], false
		}
		data = data[len(original):]
		checked = end
	}
}
