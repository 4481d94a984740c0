package recovery

import (
	"slices"
	"strings"
	"unicode/utf8"

	"penta/syntax/diag"
	"penta/syntax/internal/scan"
)

// quotes tries a quote on the first line near the error whose strings do not end on it.
func (w *window) quotes() (found []candidate) {
	const mostPlaces = 80
	text := w.file.Text
	faultLineEnd := lineEnd(text, w.stop.Reached)
	statement := w.stop.Open[len(w.stop.Open)-1].Previous
	i := slices.IndexFunc(w.tokens, func(t scan.Token) bool {
		return statement <= t.Start && t.Start < faultLineEnd && w.leavesLineOpen(&t)
	})
	if i < 0 && w.at > 0 && w.hasOddQuotes(w.token(-1)) { // what should be in a string has started a comment
		i = w.at - 1
	}
	if i < 0 {
		return nil
	}
	start := max(lineStart(text, w.tokens[i].Start), w.zone)
	end := lineEnd(text, w.tokens[i].Start)
	line := strings.TrimRight(text[start:end], blanks)

	// From the right, since the closing quote is the one that people forget.
	for offset := len(line); offset >= 0 && len(found) < mostPlaces; offset-- {
		if !w.mayTakeQuote(line, offset) {
			continue
		}
		c := slip(missingQuote, diag.Sure, diag.M("fix-add", `"`), insertion(w.file, start+offset, `"`))
		if strings.Count(line[:offset], `"`)%2 == 1 {
			c.Message = diag.M("close-with", `"`)
		}
		c.fault = min(end, w.stop.Reached)
		found = append(found, c)
	}
	return append(found, w.otherQuote(start, line)...)
}

func (w *window) leavesLineOpen(t *scan.Token) bool {
	if t.Kind == scan.Invalid {
		return t.Err.Message.Code == "unclosed-string"
	}
	// A string with ${…} in it that stays open has no token of its own for that.
	isCutOff := t.Kind == scan.StringHead && w.stop.Fault.Message.Code == "unclosed-string"
	return isCutOff || t.Kind == scan.String && strings.Contains(w.textOf(t), "\n")
}

func (w *window) hasOddQuotes(onLineOf *scan.Token) bool {
	text := w.file.Text
	line := text[lineStart(text, onLineOf.Start):lineEnd(text, onLineOf.Start)]
	return (strings.Count(line, `"`)-strings.Count(line, `\"`))%2 == 1
}

// mayTakeQuote reports whether a string could start or end at an offset in a line.
func (w *window) mayTakeQuote(line string, offset int) bool {
	if offset == len(line) {
		return !strings.HasSuffix(line, w.grammar.Terminator)
	}
	before, _ := utf8.DecodeLastRuneInString(line[:offset])
	after, _ := utf8.DecodeRuneInString(line[offset:])
	splitsWord := scan.IsNamePart(before) && scan.IsNamePart(after)
	return utf8.RuneStart(line[offset]) && !splitsWord && strings.TrimLeft(line[:offset], blanks) != ""
}

// otherQuote tries a double quote in place of the line's last single one, as in "text'.
func (w *window) otherQuote(start int, line string) []candidate {
	offset := strings.LastIndexByte(line, '\'')
	if offset < 0 {
		return nil
	}
	edit := diag.Edit{Span: w.file.Span(start+offset, start+offset+1), Text: `"`}
	after, _ := utf8.DecodeRuneInString(line[offset+1:])
	if scan.IsNamePart(after) && strings.Contains(line[:offset], `"`) { // an apostrophe
		return nil
	}
	c := slip(wrongCharacter, diag.Likely, diag.M("close-with", `"`), edit)
	c.fault = min(start+len(line), w.stop.Reached)
	return []candidate{c}
}
