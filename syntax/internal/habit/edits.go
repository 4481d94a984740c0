package habit

import (
	"strings"

	"penta/syntax/diag"
	"penta/syntax/source"
)

// A piece is a stretch of the mended text.
type piece struct {
	text string
	// origin is the offset that the text was copied from, or -1 if it is new.
	origin int
}

func textOf(pieces []piece) string {
	var text strings.Builder
	for _, p := range pieces {
		text.WriteString(p.text)
	}
	return text.String()
}

// editsFor returns the edits that put pieces in the place of the bytes start to end. What the pieces copy
// in order is left untouched, so that the faults and fixes inside a long body keep their places.
func editsFor(file *source.File, start, end int, pieces []piece) []diag.Edit {
	longest := -1
	for i, p := range pieces {
		isInside := p.origin >= start && p.origin+len(p.text) <= end
		if isInside && (longest < 0 || len(p.text) > len(pieces[longest].text)) {
			longest = i
		}
	}
	if longest < 0 {
		return replacement(file, start, end, textOf(pieces))
	}
	kept := pieces[longest]
	before := editsFor(file, start, kept.origin, pieces[:longest])
	return append(before, editsFor(file, kept.origin+len(kept.text), end, pieces[longest+1:])...)
}

// replacement returns the edit that replaces some bytes, less the words that stay at either end.
func replacement(file *source.File, start, end int, text string) []diag.Edit {
	old := file.Text[start:end]
	if old == text {
		return nil
	}
	for {
		n := lengthThrough(old, " ")
		if n == 0 || old[n-1] != ' ' || !strings.HasPrefix(text, old[:n]) {
			break
		}
		start += n
		old = old[n:]
		text = text[n:]
	}
	for {
		space := strings.LastIndexByte(old, ' ')
		if space < 0 || !strings.HasSuffix(text, old[space:]) {
			break
		}
		text = strings.TrimSuffix(text, old[space:])
		old = old[:space]
	}
	return []diag.Edit{{Span: file.Span(start, start+len(old)), Text: text}}
}

// removal returns the edit that deletes some bytes with the blanks after them, or their line if that is all of it.
func removal(file *source.File, start, end int) []diag.Edit {
	text := file.Text
	end = len(text) - len(strings.TrimLeft(text[end:], " \t"))
	line := len(strings.TrimRight(text[:start], " \t"))
	if (line == 0 || text[line-1] == '\n') && strings.HasPrefix(text[end:], "\n") {
		start = line
		end++
	}
	return []diag.Edit{{Span: file.Span(start, end)}}
}
