package diag

import (
	"fmt"
	"strings"
	"unicode"
)

// Escape returns text with every character that could command a terminal written out, line breaks too.
func Escape(text string) string {
	return escapeWith(strings.ToValidUTF8(text, "\uFFFD"), escapeAsSource)
}

// escapeAsSource writes a character as a string literal of penta would.
func escapeAsSource(r rune) string {
	switch r {
	case '\n':
		return `\n`
	case '\r':
		return `\r`
	case '\t':
		return `\t`
	}
	return fmt.Sprintf(`\u{%X}`, r)
}

// escapeWith replaces each unsafe character with what escape makes of it.
func escapeWith(text string, escape func(rune) string) string {
	if !strings.ContainsFunc(text, isUnsafe) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if isUnsafe(r) {
			out.WriteString(escape(r))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// isUnsafe reports whether a character could command a terminal, reorder its text or break its line.
func isUnsafe(r rune) bool {
	return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}
