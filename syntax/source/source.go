// Package source holds program text and positions in it.
//
// Every way into penta turns bytes into text here: a file with [DecodeSource],
// a pipe with a [Stream], a program's data with [DecodeData]. So the parser sees
// only UTF-8 with LF line ends. Bytes are never misread in silence: damage is an
// [Error], and an encoding that had to be guessed comes with a doubt.
//
// A [Span] is a range of byte offsets in a [File]'s text; lines and columns are
// worked out only when something is shown.
package source

import (
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// A File is one text that was parsed: a file on disk or an entry.
type File struct {
	// Name is a file's path. It is empty for an entry.
	Name string
	// Entry numbers an entry within its session, from 1. It is 0 for a file.
	Entry int
	// Language is the name of the language that the text is in, once that is known.
	Language string
	// LinesBefore counts the lines of the same input that came before Text.
	LinesBefore int
	Text        string

	index      sync.Once
	lineStarts []int
}

// A Span is the bytes Start to End (exclusive) of a file's text.
// The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int32
}

// A Position is a line and a column in characters, both counted from 1.
type Position struct{ Line, Column int }

// Span returns the span of the bytes start to end.
func (f *File) Span(start, end int) Span { return Span{f, int32(start), int32(end)} }

// Position returns the line and column of a byte offset.
func (f *File) Position(offset int) Position {
	starts := f.starts()
	line := sort.SearchInts(starts, offset+1) - 1
	before := f.Text[starts[line]:offset]
	return Position{Line: f.LinesBefore + line + 1, Column: utf8.RuneCountInString(before) + 1}
}

// Line returns the span of a line without its line end, if the file has it.
func (f *File) Line(number int) (Span, bool) {
	starts := f.starts()
	i := number - f.LinesBefore - 1
	if i < 0 || i >= len(starts) {
		return Span{}, false
	}
	if i+1 < len(starts) {
		return f.Span(starts[i], starts[i+1]-1), true
	}
	return f.Span(starts[i], len(f.Text)), true
}

// SameLine reports whether two byte offsets are on one line.
func (f *File) SameLine(a, b int) bool { return !strings.Contains(f.Text[min(a, b):max(a, b)], "\n") }

// starts returns the offsets at which the lines start.
func (f *File) starts() []int {
	f.index.Do(func() {
		f.lineStarts = []int{0}
		for at := 0; ; {
			n := strings.IndexByte(f.Text[at:], '\n')
			if n < 0 {
				return
			}
			at += n + 1
			f.lineStarts = append(f.lineStarts, at)
		}
	})
	return f.lineStarts
}

// Text returns what the span covers.
func (s Span) Text() string {
	if s.File == nil {
		return ""
	}
	return s.File.Text[s.Start:s.End]
}

// Position returns where the span starts.
func (s Span) Position() Position {
	if s.File == nil {
		return Position{}
	}
	return s.File.Position(int(s.Start))
}

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.File, s.Start, last.End} }
