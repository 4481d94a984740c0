package saved

import (
	"fmt"
	"io"
	"strconv"
	"strings"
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
func parseDirective(line string) (words directive) {
	rest := strings.TrimSpace(strings.TrimPrefix(line, directiveMark))
	for rest != "" {
		word, after, _ := strings.Cut(rest, " ")
		if rest[0] == '"' {
			literal, err := strconv.QuotedPrefix(rest)
			if err != nil {
				return nil
			}
			word, _ = strconv.Unquote(literal) // QuotedPrefix has checked it
			after = rest[len(literal):]
		}
		words = append(words, word)
		rest = strings.TrimSpace(after)
	}
	return words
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
