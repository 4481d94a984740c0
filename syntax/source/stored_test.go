package source

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// replacing edits the first place in a source's text that reads old.
func replacing(t *testing.T, data, encodingName, old, new string) (*Stored, error) {
	t.Helper()
	stored, err := DecodeStored([]byte(data), encodingName)
	if err != nil {
		t.Fatal(err)
	}
	start := strings.Index(stored.Text, old)
	span := (&File{Text: stored.Text}).Span(start, start+len(old))
	return stored.Edited([]Edit{{Span: span, Text: new}})
}

func TestAnEditChangesOnlyItsOwnBytes(t *testing.T) {
	for _, test := range []struct{ name, data, old, new, want string }{
		{"a mark and a Ctrl-Z", "\ufeffa\r\n\x1a", "a", "b", "\ufeffb\r\n\x1a"},
		{"the line end of the place", "a\nb\r\nc\rd", "b", "b\nx", "a\nb\r\nx\r\nc\rd"},
		{"a lone CR", "a\nb\rc\n", "b", "b\nx", "a\nb\rx\rc\n"},
		{"a last line without an end", "a\r\nb", "b", "b\nx", "a\r\nb\r\nx"},
		{"a line removed", "a\r\nb\r\nc\n", "b\n", "", "a\r\nc\n"},
		{"decomposed accents around it", "z\u0307o\u0301 a e\u0328", "a", "ż", "z\u0307o\u0301 ż e\u0328"},
		{"a decomposed letter in it", "z\u0307 o\u0301 z\u0307", "ó", "o", "z\u0307 o z\u0307"},
		{"a quote before an accent", "'\u0301 a", "'", `"`, "\"\u0301 a"},
		{"windows-1250", "\xbf\xf3\xb3w a", "a", "ę", "\xbf\xf3\xb3w \xea"},
		{"UTF-16", "\xff\xfe=\xd8\x22\xdca\x00\r\x00\n\x00", "a", "\n",
			"\xff\xfe=\xd8\x22\xdc\r\x00\n\x00\r\x00\n\x00"},
	} {
		edited, err := replacing(t, test.data, "", test.old, test.new)
		if err != nil {
			t.Errorf("%s: %v", test.name, err)
		} else if string(edited.Bytes) != test.want {
			t.Errorf("%s: got %q, want %q", test.name, edited.Bytes, test.want)
		}
	}
}

func TestAnEditThatTheBytesCannotTakeIsRefused(t *testing.T) {
	for _, test := range []struct{ data, encoding, old, new, want string }{
		{"a", "latin1", "a", "ż", "not-in-encoding"},
		{"a\rb\nc", "", "b", "", "would-be-misread"}, // two line ends would become one
	} {
		_, err := replacing(t, test.data, test.encoding, test.old, test.new)
		if refusal, ok := errors.AsType[*Error](err); !ok || refusal.Code != test.want {
			t.Errorf("%q: got %v, want %s", test.data, err, test.want)
		}
	}
}

// The text is random pieces between question marks, all of which are replaced.
func TestEditsFindTheirBytesInAnyText(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	legacyPieces := []string{"a", "\n", "\r", "\r\n", "ż", " ", "?"}
	allPieces := append([]string{"z\u0307", "\u0323", "🐢", "\u212b", "\u1100\u1161", "\u034f", "a\u0344",
		strings.Repeat("\u0301", 40)}, legacyPieces...)
	for name, e := range map[string]encoding.Encoding{
		"utf-8": unicode.UTF8, "utf-16be": utf16BE, "utf-32le": utf32LE, "latin2": charmap.ISO8859_2,
	} {
		pieces := allPieces
		if name == "latin2" {
			pieces = legacyPieces
		}
		for range 2000 {
			text := ""
			for range random.IntN(12) {
				text += pieces[random.IntN(len(pieces))]
			}
			data, _ := e.NewEncoder().Bytes([]byte(text))
			want, _ := e.NewEncoder().String(strings.ReplaceAll(text, "?", "!!"))
			stored, err := DecodeStored(data, name)
			if err != nil {
				t.Fatal(err)
			}
			var edits []Edit
			file := &File{Text: stored.Text}
			for at, r := range stored.Text {
				if r == '?' {
					edits = append(edits, Edit{Span: file.Span(at, at+1), Text: "!!"})
				}
			}
			edited, err := stored.Edited(edits)
			if err != nil || string(edited.Bytes) != want {
				t.Fatalf("%s: %+q: %v", name, text, err)
			}
		}
	}
}
