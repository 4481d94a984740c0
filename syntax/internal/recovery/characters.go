package recovery

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"penta/syntax/diag"
	"penta/syntax/internal/scan"
)

// wrongCharacters undoes what a word processor or a web page has done to the line.
func (w *window) wrongCharacters() []candidate {
	text := w.file.Text
	from := max(lineStart(text, w.stop.Reached), w.zone)
	var edits []diag.Edit
	var message diag.Message
	for offset, r := range text[from:lineEnd(text, w.stop.Reached)] {
		plain, isWrong := plainForm(r)
		if !isWrong || !w.isInFaultyToken(from+offset) {
			continue
		}
		span := w.file.Span(from+offset, from+offset+utf8.RuneLen(r))
		edits = append(edits, diag.Edit{Span: span, Text: plain})
		message = diag.M("retype-as", plain)
		if plain == "" {
			message = diag.M("delete-character")
		}
	}
	if edits == nil {
		return nil
	}
	return []candidate{slip(wrongCharacter, diag.Sure, message, edits...)}
}

func (w *window) isInFaultyToken(offset int) bool {
	return slices.ContainsFunc(w.tokens, func(t scan.Token) bool {
		return t.Kind == scan.Invalid && t.Start <= offset && offset < t.End
	})
}

func plainForm(r rune) (plain string, isWrong bool) {
	switch {
	case strings.ContainsRune("“”„‟‘’‚«»″", r):
		return `"`, true
	case r == '−', r != '-' && unicode.Is(unicode.Pd, r):
		return "-", true
	case r == '×':
		return "*", true
	case r == '÷':
		return "/", true
	}
	return "", !unicode.IsGraphic(r) && !unicode.IsSpace(r)
}
