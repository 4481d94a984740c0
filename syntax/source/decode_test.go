package source_test

import (
	"bytes"
	"errors"
	"fmt"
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

var utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)

func encoded(e encoding.Encoding, text string) string {
	data, _ := e.NewEncoder().String(text)
	return data
}

// variants returns the clean text as editors might save it, by a name for each way.
func variants() map[string]string {
	all := map[string]string{"decomposed": norm.NFD.String(clean)}
	for name, e := range map[string]encoding.Encoding{
		"utf-8":                unicode.UTF8,
		"utf-8 with a mark":    unicode.UTF8BOM,
		"windows-1250":         charmap.Windows1250,
		"utf-16le":             unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"utf-16le with a mark": utf16LE,
		"utf-16be":             unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"utf-16be with a mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"utf-32le with a mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			all[name+lineEnd] = encoded(e, strings.ReplaceAll(clean, "\n", lineEnd))
		}
	}
	return all
}

// A reading is what became of some bytes: the text, and the error or else the doubt.
type reading struct{ text, remark string }

func remark(err error, doubt *source.Error) string {
	switch {
	case err != nil:
		return err.Error()
	case doubt != nil:
		return doubt.Error()
	}
	return ""
}

func asFile(data, encoding string) reading {
	decoded, err := source.DecodeSource(strings.NewReader(data), encoding)
	return reading{decoded.Text, remark(err, decoded.Doubt)}
}

func asStream(r io.Reader, encoding string) reading {
	stream := source.NewStream(r, encoding)
	text, err := io.ReadAll(stream)
	return reading{source.Normalize(string(text)), remark(err, stream.Doubt())}
}

// trickle gives a first piece, which UTF-16 without a mark is known by, and then a byte at a time.
func trickle(data string) io.Reader {
	first := min(len(data), 15)
	return io.MultiReader(strings.NewReader(data[:first]), iotest.OneByteReader(strings.NewReader(data[first:])))
}

// wantReading checks that a file and a stream agree, however the stream's bytes arrive.
func wantReading(t *testing.T, data, encoding string, want reading) {
	t.Helper()
	for way, got := range map[string]reading{
		"a file":    asFile(data, encoding),
		"a stream":  asStream(strings.NewReader(data), encoding),
		"a trickle": asStream(trickle(data), encoding),
	} {
		if got != want {
			t.Errorf("%.60q as %s: %.60q, want %.60q", data, way, got, want)
		}
	}
}

func TestEveryWayOfSavingGivesTheCleanText(t *testing.T) {
	for name, data := range variants() {
		want := reading{text: clean}
		if strings.HasPrefix(name, "windows-1250") {
			want.remark = "doubtful-encoding 1"
		}
		wantReading(t, data, "", want)
	}
	const unusual = "a\n🐢 \uFFFD\n\uFFFD\n"
	wantReading(t, unusual, "", reading{text: unusual})
	wantReading(t, encoded(utf16LE, clean+unusual), "", reading{text: clean + unusual})
}

func TestLegacyTextThatResemblesUTF8IsReadOrDoubted(t *testing.T) {
	// In Windows-1250, only some of the bytes of these are valid UTF-8.
	for _, word := range []string{"CZĘŚĆ", "PÓŁKA\nżuraw", "ÓŻ ó"} {
		data := encoded(charmap.Windows1250, word)
		got := asFile(data, "")
		if got.text != word || !strings.HasPrefix(got.remark, "doubtful-encoding") {
			t.Errorf("%s: %q", word, got)
		}
	}
	// All the bytes of these are.
	for _, word := range []string{"RÓŻNICA", "STÓŁ", "GĘŚ", "ciężą", "MŮŽE"} {
		data := encoded(charmap.Windows1250, "\n"+word)
		wantReading(t, data, "", reading{norm.NFC.String(data), "doubtful-utf8 2"})
		wantReading(t, data, "windows-1250", reading{text: "\n" + word})
	}
	// True UTF-8 raises no doubt.
	for _, text := range []string{"Привет, я", "kʌt", "5 kΩ, Tμ", "a湿度", "ŻÓŁW", "Zӯ is Tajik: ҷ", `"\n湿"`} {
		wantReading(t, text, "", reading{text: text})
	}
}

func TestAnEncodingCanBeNamedButAMarkOutranksIt(t *testing.T) {
	for _, e := range charmap.All {
		if !source.KnownEncoding(fmt.Sprint(e)) {
			t.Errorf("%v is unknown", e)
		}
	}
	for name, e := range map[string]encoding.Encoding{
		"windows-1251":   charmap.Windows1251,
		"CP866":          charmap.CodePage866,
		"ibm855":         charmap.CodePage855,
		"koi8-r":         charmap.KOI8R,
		"ISO_8859-5":     charmap.ISO8859_5,
		"x-mac-cyrillic": charmap.MacintoshCyrillic,
	} {
		wantReading(t, encoded(e, "Привет\n"), name, reading{text: "Привет\n"})
	}
	wantReading(t, encoded(charmap.ISO8859_2, clean), "latin2", reading{text: clean})
	wantReading(t, encoded(unicode.UTF8BOM, clean), "windows-1252", reading{text: clean})
	wantReading(t, encoded(utf16LE, clean), "utf-8", reading{text: clean})
}

func TestWhatCannotBeReadIsRefusedWithItsCause(t *testing.T) {
	for _, c := range []struct{ data, encoding, want string }{
		{"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00", "", "not-text"},
		{"%PDF-1.7\n", "", "not-text"},
		{"\xef\xbb\xbfa\n\xb3", "", "damaged-text 2"},
		{"\xff\xfea\x00b", "", "damaged-text 1"},
		{"\xb3 \xb3 \xb3\nżuraw\n", "", "damaged-text 1"},
		{encoded(charmap.Windows1250, clean), "utf-8", "damaged-text 1"},
		{encoded(charmap.ISO8859_2, clean), "", "maybe-latin2 1"},
		{strings.Repeat(" ", source.MaxSize+1), "", "source-too-large"},
	} {
		_, err := source.Decode([]byte(c.data), c.encoding)
		_, ok := errors.AsType[*source.Error](err)
		if !ok || err.Error() != c.want {
			t.Errorf("%.40q: %v, want %s", c.data, err, c.want)
		}
	}
}

func TestAStreamEndsAtTheLineThatAFileIsRefusedFor(t *testing.T) {
	for _, c := range []struct{ before, rest, encoding, want string }{
		{clean, "a\xb3\nb\n", "", "damaged-text 3"},
		{strings.Repeat(clean, 2000), "a\xb3\nb\n", "", "damaged-text 4001"},
		{"", "\xff" + clean, "", "damaged-text 1"},
		{"a\n", "m\xb1ka\n", "", "maybe-latin2 2"},
		{"a\n", "print(\"\x81\")", "", "damaged-text 2"},
		{"a\n", "\x81\n", "windows-1252", "damaged-text 2"},
		{"\uFFFD\nb\n", "\xff\n", "", "damaged-text 3"},
		{"\uFFFD\rb\r", "\xff\r", "utf-8", "damaged-text 3"},
		{"é\r\nb\r\n", "\xff\r\n", "", "damaged-text 3"},
		{encoded(utf16LE, "\uFFFD\nb\n"), "\x00\xd8a\x00", "", "damaged-text 3"},
	} {
		data := c.before + c.rest
		if got := asFile(data, c.encoding); got.remark != c.want {
			t.Errorf("%.40q as a file: %s, want %s", data, got.remark, c.want)
		}
		want := reading{asFile(c.before, c.encoding).text, c.want}
		if got := asStream(strings.NewReader(data), c.encoding); got != want {
			t.Errorf("%.40q as a stream: %.40q, want %.40q", data, got, want)
		}
		if got := asStream(trickle(data), c.encoding); got.remark != c.want {
			t.Errorf("%.40q as a trickle: %s, want %s", data, got.remark, c.want)
		}
	}
}

func TestNormalizeAddsNoJoinerAndDropsNone(t *testing.T) {
	accents := strings.Repeat("\u0301", 100)
	for text, want := range map[string]string{
		"x" + accents:       "x" + accents,
		"e\u0301" + accents: "é" + accents,
		"e\u034f" + accents: "e\u034f" + accents,
	} {
		if got := source.Normalize(text); got != want {
			t.Errorf("%+.3q…: %d characters, want %d", text, utf8.RuneCountInString(got), utf8.RuneCountInString(want))
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, data := range variants() {
		f.Add([]byte(data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		streamed, err := io.ReadAll(source.NewReader(bytes.NewReader(data), ""))
		_, isRefusal := errors.AsType[*source.Error](err)
		if (err != nil && !isRefusal) || !utf8.Valid(streamed) {
			t.Errorf("as a stream: %q, %v", streamed, err)
		}
		text, err := source.Decode(data, "")
		if err == nil && (!utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00")) {
			t.Errorf("decoded as %q", text)
		}
	})
}
