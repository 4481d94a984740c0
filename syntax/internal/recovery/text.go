package recovery

import (
	"strings"
	"unicode/utf8"

	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

const blanks = " \t"

func lineStart(text string, offset int) int { return strings.LastIndexByte(text[:offset], '\n') + 1 }

// lineEnd returns the offset of the line break after an offset, or that of the end of the text.
func lineEnd(text string, offset int) int {
	if n := strings.IndexByte(text[offset:], '\n'); n >= 0 {
		return offset + n
	}
	return len(text)
}

func startsUnindentedLine(text string, offset int) bool { return offset == 0 || text[offset-1] == '\n' }

func startsLine(text string, offset int) bool {
	return startsUnindentedLine(text, len(strings.TrimRight(text[:offset], blanks)))
}

// indentation returns the blanks that the line of an offset starts with.
func indentation(text string, offset int) string {
	line := text[lineStart(text, offset):]
	return line[:len(line)-len(strings.TrimLeft(line, blanks))]
}

// depthAt returns the width of a line's indentation.
func depthAt(text string, offset int) int {
	const tabWidth = 4
	indent := indentation(text, offset)
	return len(indent) + (tabWidth-1)*strings.Count(indent, "\t")
}

// tokensOf returns the tokens between two offsets, without the comments.
func tokensOf(text string, from, to int, grammar *parse.Grammar) (tokens []scan.Token) {
	scanner := scan.New(text[from:to], grammar.Lexicon)
	for t := scanner.Next(); t.Kind != scan.EOF; t = scanner.Next() {
		t.Start += from
		t.End += from
		if t.Kind != scan.Comment && t.End > t.Start {
			t.NewLine = len(tokens) == 0 || strings.Contains(text[tokens[len(tokens)-1].End:t.Start], "\n")
			tokens = append(tokens, t)
		}
	}
	return tokens
}

func insertion(file *source.File, offset int, text string) diag.Edit {
	return diag.Edit{Span: file.Span(offset, offset), Text: text}
}

// replacement keeps a word apart from its neighbours.
func replacement(file *source.File, start, end int, text string) diag.Edit {
	before, _ := utf8.DecodeLastRuneInString(file.Text[:start])
	after, _ := utf8.DecodeRuneInString(file.Text[end:])
	if isWord(text) && (scan.IsNamePart(before) || before == '"' || before == ')') {
		text = " " + text
	}
	if isWord(text) && (scan.IsNamePart(after) || after == '"') {
		text += " "
	}
	return diag.Edit{Span: file.Span(start, end), Text: text}
}

// deletion also takes the blanks before a token, or its line if it stands alone there.
func deletion(file *source.File, start, end int) diag.Edit {
	text := file.Text
	endsLine := strings.TrimLeft(text[end:lineEnd(text, end)], blanks) == ""
	switch {
	case startsLine(text, start) && endsLine:
		start = lineStart(text, start)
		end = min(lineEnd(text, end)+1, len(text))
	case startsLine(text, start) || !endsLine && strings.ContainsAny(text[start-1:start], blanks+"(["):
		end = len(text) - len(strings.TrimLeft(text[end:], blanks))
	default:
		start = len(strings.TrimRight(text[:start], blanks))
	}
	before, _ := utf8.DecodeLastRuneInString(text[:start])
	after, _ := utf8.DecodeRuneInString(text[end:])
	if scan.IsNamePart(before) && scan.IsNamePart(after) {
		return diag.Edit{Span: file.Span(start, end), Text: " "}
	}
	return diag.Edit{Span: file.Span(start, end)}
}

func isWord(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(text)
	return scan.IsNamePart(last)
}
