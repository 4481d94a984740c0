package saved

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestLongWordsAreQuotedAsGoDoesAndWithPolls(t *testing.T) {
	for _, text := range []string{"", "a b", "\"\\\n\x00\xff", "x" + strings.Repeat("ż👍\"", pieceSize)} {
		polls := 0
		poll := func() { polls++ }
		var line bytes.Buffer
		writeQuoted(&line, "answer", text, poll)
		if line.String() != "#: answer "+strconv.QuoteToASCII(text)+"\n" {
			t.Errorf("%.20q is written as %.40s", text, line.String())
		}
		writing := polls
		if words := parseDirective(line.String(), poll); !slices.Equal(words, directive{"answer", text}) {
			t.Errorf("%.20q is read as %.20q", text, words)
		}
		if len(text) > pieceSize && (writing == 0 || polls == writing) {
			t.Errorf("%d polls while writing, and %d while reading", writing, polls-writing)
		}
	}
}

func TestABrokenWordSpoilsItsDirective(t *testing.T) {
	for _, line := range []string{`#: answer "open`, `#: answer "`, `#: answer "a\"`, `#: answer "\q"`} {
		if words := parseDirective(line, func() {}); words != nil {
			t.Errorf("%s is read as %q", line, words)
		}
	}
}
