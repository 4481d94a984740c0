package recovery

import (
	"sort"
	"unicode/utf8"

	"penta/syntax/diag"
	"penta/syntax/source"
)

// A patch is a text after some edits, which knows where each of its bytes came from.
type patch struct {
	file  *source.File // before the edits
	text  string
	edits []placedEdit
}

// A placedEdit is an edit, and the bytes of the new text that it has put in.
type placedEdit struct {
	diag.Edit
	start, end int
}

func newPatch(file *source.File, edits []diag.Edit) *patch {
	p := &patch{file: file, text: file.Text}
	if len(edits) == 0 {
		return p
	}
	p.text = diag.Apply(file.Text, edits)
	growth := 0
	done := int32(0)
	for _, edit := range diag.Sorted(edits) {
		if edit.Span.Start < done { // Apply has left it out
			continue
		}
		start := int(edit.Span.Start) + growth
		p.edits = append(p.edits, placedEdit{edit, start, start + len(edit.Text)})
		growth += len(edit.Text) - int(edit.Span.End-edit.Span.Start)
		done = edit.Span.End
	}
	return p
}

// original returns the span that some bytes of the new text stand for.
func (p *patch) original(start, end int) source.Span {
	if start == end { // such a span follows a token
		at := p.originalEnd(end)
		return p.file.Span(at, at)
	}
	return p.file.Span(p.originalStart(start), p.originalEnd(end))
}

// originalStart leads back an offset that belongs to the byte after it.
func (p *patch) originalStart(offset int) int {
	edit, ok := p.lastEditBefore(offset + 1)
	switch {
	case !ok:
		return offset
	case offset < edit.end:
		return int(edit.Span.Start)
	}
	return int(edit.Span.End) + offset - edit.end
}

// originalEnd leads back an offset that belongs to the byte before it.
func (p *patch) originalEnd(offset int) int {
	edit, ok := p.lastEditBefore(offset)
	if !ok {
		return offset
	}
	return int(edit.Span.End) + max(offset-edit.end, 0)
}

// lastEditBefore returns the last edit that starts before an offset of the new text.
func (p *patch) lastEditBefore(offset int) (placedEdit, bool) {
	count := sort.Search(len(p.edits), func(i int) bool { return p.edits[i].start >= offset })
	if count == 0 {
		return placedEdit{}, false
	}
	return p.edits[count-1], true
}

// back returns edits of the new text, whose offsets are too small by shift, as edits of the original.
// It fails if one of them touches the inside of an edit that the patch has made.
func (p *patch) back(edits []diag.Edit, shift int) (original []diag.Edit, ok bool) {
	for _, edit := range edits {
		start := shift + int(edit.Span.Start)
		end := shift + int(edit.Span.End)
		// Of two insertions at one place the later comes second, so one cannot go just before another.
		earlier, exists := p.lastEditBefore(max(end, start+1))
		if exists && earlier.end > start {
			return nil, false
		}
		original = append(original, diag.Edit{Span: p.original(start, end), Text: edit.Text})
	}
	return original, true
}

// then returns the patch's edits followed by some of its new text, all as edits of the original.
func (p *patch) then(edits []diag.Edit) []diag.Edit {
	later, ok := p.back(edits, 0)
	if !ok {
		return []diag.Edit{difference(p.file, diag.Apply(p.text, edits))}
	}
	var all []diag.Edit
	for _, edit := range p.edits {
		all = append(all, edit.Edit)
	}
	return append(all, later...)
}

// difference returns the one edit that turns a file into another text.
func difference(file *source.File, text string) diag.Edit {
	old := file.Text
	start := 0
	for start < min(len(old), len(text)) && old[start] == text[start] {
		start++
	}
	for start > 0 && start < len(old) && !utf8.RuneStart(old[start]) {
		start--
	}
	tail := 0
	for tail < min(len(old), len(text))-start && old[len(old)-1-tail] == text[len(text)-1-tail] {
		tail++
	}
	for tail > 0 && !utf8.RuneStart(old[len(old)-tail]) {
		tail--
	}
	return diag.Edit{Span: file.Span(start, len(old)-tail), Text: text[start : len(text)-tail]}
}
