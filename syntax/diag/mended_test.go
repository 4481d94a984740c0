package diag

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"penta/syntax/source"
)

var editMarkup = regexp.MustCompile(`(?s)«(.*?)→(.*?)»`)

// fixIn returns the fix that is written into a text as «old→new».
func fixIn(text string) Fix {
	file := &source.File{Text: editMarkup.ReplaceAllString(text, "$1")}
	fix := Fix{Message: M("system-says", "mend it")}
	markup := 0
	for _, at := range editMarkup.FindAllStringSubmatchIndex(text, -1) {
		old, new := text[at[2]:at[3]], text[at[4]:at[5]]
		start := at[0] - markup
		fix.Edits = append(fix.Edits, Edit{Span: file.Span(start, start+len(old)), Text: new})
		markup += at[1] - at[0] - len(old)
	}
	return fix
}

// printed returns the diagnostic of a fault at the start of a fix's file.
func printed(p Printer, fix Fix) string {
	var out strings.Builder
	p.Print(&out, &Diagnostic{
		Span:    fix.Edits[0].Span.File.Span(0, 0),
		Message: M("system-says", "fault"),
		Help:    []Message{fix.Message},
		Fixes:   []Fix{fix},
	})
	return out.String()
}

func underHelp(p Printer, fix Fix) string {
	_, rows, _ := strings.Cut(printed(p, fix), "mend it")
	return rows
}

func TestHelpShowsTheMendedLines(t *testing.T) {
	long := strings.Repeat("a", 5000)
	for _, test := range []struct{ name, text, want string }{
		{"an insertion", "int a = 1«→;»\nf(a);", `
  1 | int a = 1;
    |          +`},
		{"a replacement", "print(«totl→total»)", `
  1 | print(total)
    |       ~~~~~`},
		{"a whole line replaced", "«totl→total»", `
  1 | total
    | ~~~~~`},
		{"a deletion", "if (x)«;→» {", `
  1 - if (x); {
    |       -
  1 + if (x) {`},
		{"two edits in a line", "if «→(»n > 2«→)» {", `
  1 | if (n > 2) {
    |    +     +`},
		{"words that are only written again", "«n += 3→n = n + 3»; «x→x as int»", `
  1 | n = n + 3; x as int
    |   ~~~~~      ++++++`},
		{"a line added after another", "{\n    f()«→\n}»\ng()", `
  2 |     f()
    + }
  3 | g()`},
		{"a line added before another", "{\n    f()\n«→}\n»g()", `
  2 |     f()
    + }
  3 | g()`},
		{"a line added at the start", "«→int n\n»n = 1", `
    + int n
  1 | n = 1`},
		{"a line added at the end", "{\n    f()\n«→}\n»", `
  2 |     f()
    + }`},
		{"a line removed", "f()\n«}\n→»g()", `
  2 - }`},
		{"a line emptied", "f()\n  «}→»\ng()", `
  2 -   }`},
		{"a block around a line", "if (x)«→ {»\n    f()«→\n}»\ng()", `
  1 | if (x) {
    |        +
  2 |     f()
    + }
  3 | g()`},
		{"a line added before one that changes", "f()«→\n}»\ng()«→;»", `
  1 | f()
    + }
  2 | g();
    |    +`},
		{"lines joined", "f(1,«\n  →»2)", `
  1 - f(1,
  2 -   2)
    | --
    + f(1,2)`},
		{"edits far apart", "«→mut »a" + strings.Repeat("\n", 11) + "«b→c»", `
   1 | mut a
     | +++
   … |
  12 | c
     | ~`},
		{"tabs and wide characters", "\t漢字\t«x→🐢»", `
  1 |     漢字    🐢
    |             ~~`},
		{"control characters", "\x1b[2J «a→\u202e»", `
  1 | \u{1B}[2J \u{202E}
    |           ~~~~~~~~`},
		{"an invisible character", "a«\u200b→» = 1", "\n  1 - a\u200b = 1\n    |  -\n  1 + a = 1"},
		{"a long line", long + " «x→y» " + long + "«→;»", `
  1 | …aaaaaaaaaaaaaaa y aaaaaaaaaaaaa…
    |                  ~
  1 | …aaaaaaaaaaaaaaaa;
    |                  +`},
		{"a deletion in a long line", long + " «x →»b" + long, `
  1 - …aaaaaaaaaaaaaaa x baaaaaaaaaaaa…
    |                  -
  1 + …aaaaaaaaaaaaaaa baaaaaaaaaaaaaa…`},
		{"many lines removed", "«a\nb\nc\nd\ne→f»", `
  1 - a
  … |
  5 - e
    + f`},
	} {
		if got := underHelp(Printer{Width: 40}, fixIn(test.text)); got != test.want+"\n" {
			t.Errorf("%s: got%swant%s", test.name, got, test.want)
		}
	}
}

func TestTheMendedLinesShareTheGutterOfTheExcerpt(t *testing.T) {
	fix := fixIn("a\n\n«b→c»")
	fix.Edits[0].Span.File.LinesBefore = 7
	want := "Error: Exception thrown at 8:1 - fault\n>  8 | a\n     | ^\nhelp: mend it\n  10 | c\n     | ~\n"
	if got := printed(Printer{}, fix); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestALargeFixIsCutShort(t *testing.T) {
	for text, wantEnd := range map[string]string{
		strings.Repeat("f(«a→b»)\n", 1000):           "… | lines that change too: 990\n",
		"a«→" + strings.Repeat("\nb", 1000) + "»\nc": "… | lines that change too: 991\n",
		strings.Repeat("f(«a→b») ", 10000):           "~\n",
	} {
		got := underHelp(Printer{}, fixIn(text))
		if strings.Count(got, "\n") > 2*mostRows+2 || !strings.HasSuffix(got, wantEnd) {
			t.Errorf("got%s", got)
		}
	}
}

func TestTheNativeFormatStaysOneLine(t *testing.T) {
	if got := printed(Printer{Format: Native}, fixIn("a«→;»")); strings.Count(got, "\n") != 1 {
		t.Errorf("got %q", got)
	}
}

func TestAnyFixIsDrawnWithinTheWindowAndTheSameInColour(t *testing.T) {
	const width = 40
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "bc", " ", "\t", "\n", "\n", "漢", "e\u0301", "\x1b", "=", strings.Repeat("long ", 20)}
	some := func() (text string) {
		for range random.IntN(4) {
			text += pieces[random.IntN(len(pieces))]
		}
		return text
	}
	colours := regexp.MustCompile("\x1b\\[[0-9;]*m")
	trailingBlanks := regexp.MustCompile(`(?m) +$`)
	for range 3000 {
		text := some()
		for range 1 + random.IntN(4) {
			text += "«" + some() + "→" + some() + "»" + some()
		}
		plain := underHelp(Printer{Width: width}, fixIn(text))
		for line := range strings.Lines(plain) {
			if uniseg.StringWidth(line) > width || strings.Contains(line, "\x1b") {
				t.Fatalf("%q has the row %q", text, line)
			}
		}
		coloured := colours.ReplaceAllString(underHelp(Printer{Width: width, Color: true}, fixIn(text)), "")
		if trailingBlanks.ReplaceAllString(coloured, "") != plain {
			t.Fatalf("%q is%s\nand in colour%s", text, plain, coloured)
		}
	}
}
