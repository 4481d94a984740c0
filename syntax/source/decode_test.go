package source_test

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"penta/syntax/source"
)

const clean = "wyraz żółw to \"zażółć gęślą jaźń\".\nwypisz(żółw).\n"

func encoded(e encoding.Encoding, text string) []byte {
	data, _ := e.NewEncoder().Bytes([]byte(text))
	return data
}

func variants() map[string][]byte {
	all := map[string][]byte{"decomposed": []byte(norm.NFD.String(clean))}
	for name, e := range map[string]encoding.Encoding{
		"utf-8": unicode.UTF8, "utf-8 with a mark": unicode.UTF8BOM, "windows-1250": charmap.Windows1250,
		"utf-16le": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "utf-16le with a mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"utf-16be": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "utf-16be with a mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"utf-32le with a mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			all[name+lineEnd] = encoded(e, strings.ReplaceAll(clean, "\n", lineEnd))
		}
	}
	return all
}

func TestEveryWayOfSavingGivesTheCleanText(t *testing.T) {
	for name, data := range variants() {
		if text, err := source.Decode(data, ""); text != clean || err != nil {
			t.Errorf("%q as a file: %q, %v", name, text, err)
		}
		// After a first piece, a stream may arrive byte by byte.
		stream := io.MultiReader(bytes.NewReader(data[:16]), iotest.OneByteReader(bytes.NewReader(data[16:])))
		if text, err := io.ReadAll(source.NewReader(stream, "")); source.Normalize(string(text)) != clean || err != nil {
			t.Errorf("%q as a stream: %q, %v", name, text, err)
		}
	}
}

func TestWhatCannotBeReadIsRefusedWithItsCause(t *testing.T) {
	for _, c := range []struct{ data, encoding, want string }{
		{"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00", "", "not-text"},
		{"%PDF-1.7\n", "", "not-text"},
		{clean + "\xb3\n", "", "damaged-text 3"},
		{"\xef\xbb\xbfa\n\xb3", "", "damaged-text 2"},
		{"\xff\xfea\x00b", "", "damaged-text 1"},
		{string(encoded(charmap.Windows1250, clean)), "utf-8", "damaged-text 1"},
		{string(encoded(charmap.ISO8859_2, clean)), "", "maybe-latin2 1"},
		{strings.Repeat(" ", source.MaxSize+1), "", "source-too-large"},
	} {
		_, err := source.Decode([]byte(c.data), c.encoding)
		if _, ok := errors.AsType[*source.Error](err); !ok || err.Error() != c.want {
			t.Errorf("%.40q: %v, want %s", c.data, err, c.want)
		}
	}
	if text, err := source.Decode(encoded(charmap.ISO8859_2, clean), "latin2"); text != clean {
		t.Errorf("with the encoding named: %q, %v", text, err)
	}
}

func TestAStreamEndsAtTheLineThatAFileIsRefusedFor(t *testing.T) {
	long := strings.Repeat(clean, 500)
	for _, c := range []struct{ before, rest, want string }{
		{clean, "a\xb3\nb\n", "damaged-text 3"},
		{long, "a\xb3\nb\n", "damaged-text 1001"},
		{"", "\xff" + clean, "damaged-text 1"},
		{"a\n", "m\xb1ka\n", "maybe-latin2 2"},
	} {
		text, err := io.ReadAll(source.NewReader(strings.NewReader(c.before+c.rest), ""))
		if string(text) != c.before || err == nil || err.Error() != c.want {
			t.Errorf("%.40q: %d bytes and %v, want %d and %s", c.rest, len(text), err, len(c.before), c.want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, data := range variants() {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := io.ReadAll(source.NewReader(bytes.NewReader(data), "")); err != nil && !errors.As(err, new(*source.Error)) {
			t.Errorf("as a stream: %v", err)
		}
		if text, err := source.Decode(data, ""); err == nil && (!utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00")) {
			t.Errorf("decoded as %q", text)
		}
	})
}
