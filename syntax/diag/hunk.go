package diag

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A hunk is some whole lines before and after the edits that touch them.
type hunk struct {
	// number is that of the first old line or, if lines are only added, of the line after them.
	number   int
	old, new []markedLine
	// deletes says that some text goes, and nothing takes its place.
	deletes bool
}

// A markedLine is a line and its changed parts, in order.
type markedLine struct {
	text  string
	marks []mark
}

// A mark is a range of bytes, and the sign to put under it. An empty one only says where to look.
type mark struct {
	start, end int
	sign       rune
}

// The signs.
const (
	added    = '+'
	removed  = '-'
	replaced = '~'
)

// hunksOf groups edits by the lines that they share.
func hunksOf(edits []Edit) (hunks []hunk) {
	edits = Sorted(edits)
	for i, edit := range edits {
		edits[i] = narrowed(edit)
	}
	for len(edits) > 0 {
		text := edits[0].Span.File.Text
		start := strings.LastIndexByte(text[:edits[0].Span.Start], '\n') + 1
		end := endOfLine(text, start)
		n := 0
		for n < len(edits) && int(edits[n].Span.Start) <= end {
			if last := int(edits[n].Span.End); last > end {
				end = endOfLine(text, last)
			}
			n++
		}
		hunks = append(hunks, hunkOf(edits[:n], start, end))
		edits = edits[n:]
	}
	return hunks
}

func endOfLine(text string, offset int) int {
	if n := strings.IndexByte(text[offset:], '\n'); n >= 0 {
		return offset + n
	}
	return len(text)
}

// hunkOf makes edits to the lines between two offsets of their file.
func hunkOf(edits []Edit, start, end int) hunk {
	file := edits[0].Span.File
	h := hunk{number: file.Position(start).Line}
	var old, new markedText
	done := start
	for _, edit := range edits {
		if int(edit.Span.Start) < done { // as in Apply
			continue
		}
		kept := file.Text[done:edit.Span.Start]
		old.WriteString(kept)
		new.WriteString(kept)
		done = int(edit.Span.End)

		gone := edit.Span.Text()
		old.writeMarked(gone, removed)
		if isBlank(gone) {
			new.writeMarked(edit.Text, added)
		} else {
			new.writeMarked(edit.Text, replaced)
		}
		h.deletes = h.deletes || gone != "" && edit.Text == ""
	}
	old.WriteString(file.Text[done:end])
	new.WriteString(file.Text[done:end])
	h.old = old.lines()
	h.new = new.lines()
	h.dropUnchanged()
	return h
}

// dropUnchanged leaves out the lines at both ends that an edit has only started or ended on.
func (h *hunk) dropUnchanged() {
	for len(h.old) > 0 && len(h.new) > 0 && h.old[0].text == h.new[0].text {
		h.old = h.old[1:]
		h.new = h.new[1:]
		h.number++
	}
	for len(h.old) > 0 && len(h.new) > 0 && h.old[len(h.old)-1].text == h.new[len(h.new)-1].text {
		h.old = h.old[:len(h.old)-1]
		h.new = h.new[:len(h.new)-1]
	}
	hasText := func(line markedLine) bool { return !isBlank(line.text) }
	switch {
	case !slices.ContainsFunc(h.new, hasText) && slices.ContainsFunc(h.old, hasText):
		h.new = nil // a line that is emptied is as good as gone
	case !slices.ContainsFunc(h.old, hasText) && slices.ContainsFunc(h.new, hasText):
		h.old = nil // and a blank one that is filled is as good as new
	}
}

// A markedText is lines that are being put together.
type markedText struct {
	strings.Builder
	marks []mark
}

func (t *markedText) writeMarked(text string, sign rune) {
	t.marks = append(t.marks, mark{start: t.Len(), end: t.Len() + len(text), sign: sign})
	t.WriteString(text)
}

// lines cuts the text and its marks at the line ends.
func (t *markedText) lines() (lines []markedLine) {
	marks := t.marks
	start := 0
	for text := range strings.SplitSeq(t.String(), "\n") {
		line := markedLine{text: text}
		end := start + len(text)
		for len(marks) > 0 && marks[0].start <= end {
			m := marks[0]
			line.addMark(max(m.start, start)-start, min(m.end, end)-start, m.sign)
			if m.end > end { // it goes on in the next line
				break
			}
			marks = marks[1:]
		}
		lines = append(lines, line)
		start = end + len("\n")
	}
	return lines
}

// addMark leaves out the blanks around a change, unless they are all of it.
func (l *markedLine) addMark(start, end int, sign rune) {
	if part := l.text[start:end]; !isBlank(part) {
		start += len(part) - len(strings.TrimLeft(part, blanks))
		end -= len(part) - len(strings.TrimRight(part, blanks))
	}
	l.marks = append(l.marks, mark{start: start, end: end, sign: sign})
}

// isAllMarked reports whether one change is the whole line.
func (l markedLine) isAllMarked() bool {
	coversLine := func(m mark) bool { return isBlank(l.text[:m.start]) && isBlank(l.text[m.end:]) }
	return slices.ContainsFunc(l.marks, coversLine)
}

const blanks = " \t\n"

func isBlank(text string) bool { return strings.TrimLeft(text, blanks) == "" }

// narrowed returns an edit without the words at its ends that it only writes again.
func narrowed(edit Edit) Edit {
	old, new := edit.Span.Text(), edit.Text
	before := 0
	for before < min(len(old), len(new)) && old[before] == new[before] {
		before++
	}
	for !isBetweenWords(old, before) || !isBetweenWords(new, before) {
		before--
	}
	old, new = old[before:], new[before:]

	after := 0
	for after < min(len(old), len(new)) && old[len(old)-1-after] == new[len(new)-1-after] {
		after++
	}
	for !isBetweenWords(old, len(old)-after) || !isBetweenWords(new, len(new)-after) {
		after--
	}
	edit.Span.Start += int32(before)
	edit.Span.End -= int32(after)
	edit.Text = new[:len(new)-after]
	return edit
}

// isBetweenWords reports whether an offset is inside neither a character, a word nor an operator.
func isBetweenWords(text string, offset int) bool {
	if offset == 0 || offset == len(text) {
		return true
	}
	if !utf8.RuneStart(text[offset]) {
		return false
	}
	before, _ := utf8.DecodeLastRuneInString(text[:offset])
	after, _ := utf8.DecodeRuneInString(text[offset:])
	inWord := func(r rune) bool { return r == '_' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) }
	inOperator := func(r rune) bool { return strings.ContainsRune("+-*/%=<>!&|:", r) }
	return !(inWord(before) && inWord(after) || inOperator(before) && inOperator(after))
}
