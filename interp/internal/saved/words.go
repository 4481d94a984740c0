package saved

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	directiveMark = "#: "
	header        = directiveMark + "penta session "
	// escape goes before a line of text that would look like a directive.
	escape = "#:|"

	// A file gets the first version that has all its directives, so that as many releases as possible can open it.
	firstVersion = 1
	lastVersion  = 2
)

// Begins reports whether a text starts as a saved session does.
func Begins(text string) bool { return strings.HasPrefix(text, header) }

// writeDirective leaves errors to the writer, which must be one that remembers them.
func writeDirective(w io.Writer, words ...string) {
	fmt.Fprintln(w, directiveMark+strings.Join(words, " "))
}

func quoted(texts []string, quote func(string) string) []string {
	words := make([]string, len(texts))
	for i, text := range texts {
		words[i] = quote(text)
	}
	return words
}

// A directive is the words of a line after its mark. There is at least one.
type directive []string

// parseDirective cuts a line at spaces, and unquotes the words in quotes. It returns nil if it cannot.
func parseDirective(line string, poll func()) (words directive) {
	rest := strings.TrimSpace(strings.TrimPrefix(line, directiveMark))
	for rest != "" {
		word, after, _ := strings.Cut(rest, " ")
		if rest[0] == '"' {
			var err error
			word, after, err = cutQuoted(rest, poll)
			if err != nil {
				return nil
			}
		}
		words = append(words, word)
		rest = strings.TrimSpace(after)
	}
	return words
}

// A word may be megabytes long, and strconv cannot be stopped. So it is given this many bytes between two polls.
const pieceSize = 64 << 10

// cutQuoted unquotes the word that a text starts with, and returns the rest too.
func cutQuoted(text string, poll func()) (word, rest string, err error) {
	var unquoted strings.Builder
	rest = text[1:]
	for count := 1; !strings.HasPrefix(rest, `"`); count++ {
		if count%pieceSize == 0 {
			poll()
		}
		char, isMultibyte, tail, err := strconv.UnquoteChar(rest, '"')
		switch {
		case err != nil:
			return "", "", err
		case isMultibyte:
			unquoted.WriteRune(char)
		default:
			unquoted.WriteByte(byte(char))
		}
		rest = tail
	}
	return unquoted.String(), rest[1:], nil
}

// writeQuoted writes a directive whose one argument is a text, as [strconv.QuoteToASCII] gives it.
func writeQuoted(w *bytes.Buffer, word, text string, poll func()) {
	w.WriteString(directiveMark + word + ` "`)
	for text != "" {
		end := min(len(text), pieceSize)
		for end < len(text) && !utf8.RuneStart(text[end]) {
			end++
		}
		piece := strconv.QuoteToASCII(text[:end])
		w.WriteString(piece[1 : len(piece)-1])
		text = text[end:]
		if text != "" {
			poll()
		}
	}
	w.WriteString("\"\n")
}

// word returns the i-th word, or "" if there are fewer.
func (d directive) word(i int) string {
	if i >= len(d) {
		return ""
	}
	return d[i]
}

// number returns the i-th word as a count or an offset.
func (d directive) number(i int) (n int, ok bool) {
	n, err := strconv.Atoi(d.word(i))
	return n, err == nil && n >= 0
}
