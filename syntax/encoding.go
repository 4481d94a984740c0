package syntax

import (
	"strings"
	"unicode/utf8"
)

// ConfirmsEncoding reports whether a text that was guessed to be Windows-1250 bears the guess out.
// It does if it has a keyword with a letter beyond ASCII, such as Polang's zwróć.
func ConfirmsEncoding(text string, language Language) bool {
	// ISO 8859-2 spells most of those keywords with the same bytes. Its ą, ś and ź come out as these.
	const misreadLatin2 = "±¶Ľˇ¦¬"
	if !hasNonASCII(grammars[language].Lexicon.Keywords) || strings.ContainsAny(text, misreadLatin2) {
		return false
	}
	for token := range Tokens(text, language) {
		isKeyword := token.Kind == Keyword || token.Kind == TypeName || token.Kind == Bool
		// A no-break space may stand inside a keyword, and is the same in every encoding.
		word := strings.ReplaceAll(text[token.Start:token.End], "\u00a0", "")
		if isKeyword && hasNonASCII(word) {
			return true
		}
	}
	return false
}

func hasNonASCII(text string) bool { return utf8.RuneCountInString(text) < len(text) }
