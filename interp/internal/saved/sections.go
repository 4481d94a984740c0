package saved

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"penta/syntax/diag"
	"penta/syntax/source"
)

// A section is a directive and the text under it.
type section struct {
	directive
	at   source.Span
	size int // of the directive's line
	text *source.File
}

// A sectionScanner cuts a saved session into sections, without holding more than one.
type sectionScanner struct {
	name   string
	lines  *bufio.Scanner
	poll   func()
	number int    // of the present line
	line   string // the present line: between sections, a directive
	before string // the line before it
	atEnd  bool
}

func newSectionScanner(name string, r io.Reader, poll func()) *sectionScanner {
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, source.MaxSize+len(escape+"\r\n"))
	lines.Split(lineSplitter())
	s := &sectionScanner{name: name, lines: lines, poll: poll}
	s.advance()
	s.line = strings.TrimPrefix(s.line, "\uFEFF")
	return s
}

// lineSplitter splits at LF, CRLF or CR, whichever an editor has left.
func lineSplitter() bufio.SplitFunc {
	searched := 0 // so that a long line is not searched again after each read
	return func(data []byte, atEOF bool) (advance int, line []byte, err error) {
		end := len(data)
		if i := bytes.IndexAny(data[searched:], "\r\n"); i >= 0 {
			end = searched + i
		}
		// A CR at the end of the data may be half of a CRLF.
		if len(data) == 0 || end >= len(data)-1 && !atEOF {
			searched = end
			return 0, nil, nil
		}
		searched = 0
		if bytes.HasPrefix(data[end:], []byte("\r\n")) {
			return end + 2, data[:end], nil
		}
		return min(end+1, len(data)), data[:end], nil
	}
}

func (s *sectionScanner) advance() {
	s.poll()
	s.atEnd = !s.lines.Scan()
	s.number++
	s.before = s.line
	s.line = s.lines.Text()
}

// next returns the section that starts at the present line.
func (s *sectionScanner) next() (section, *diag.Diagnostic) {
	next := section{directive: parseDirective(s.line, s.poll), at: s.place(), size: len(s.line)}
	if next.directive == nil {
		return next, damaged(next.at)
	}
	next.text = &source.File{Name: s.name, LinesBefore: s.number}

	var text strings.Builder
	for s.advance(); !s.atEnd && !strings.HasPrefix(s.line, directiveMark); s.advance() {
		if !utf8.ValidString(s.line) {
			return next, damaged(s.place())
		}
		if text.Len() > source.MaxSize {
			return next, s.unreadable(bufio.ErrTooLong)
		}
		text.WriteString(strings.TrimPrefix(s.line, escape))
		text.WriteByte('\n')
	}
	if err := s.lines.Err(); err != nil {
		return next, s.unreadable(err)
	}
	next.text.Text = source.Normalize(strings.TrimSuffix(text.String(), "\n"))
	return next, nil
}

// place returns the present line, in a file that has only its start and that of the line before.
func (s *sectionScanner) place() source.Span {
	excerpt := &source.File{Name: s.name}
	if s.number > 1 {
		excerpt.LinesBefore = s.number - 2
		excerpt.Text = startOf(s.before) + "\n"
	}
	start := len(excerpt.Text)
	excerpt.Text += startOf(s.line)
	return excerpt.Span(start, len(excerpt.Text))
}

func startOf(line string) string {
	const shown = 200
	return strings.ToValidUTF8(line[:min(len(line), shown)], "\uFFFD")
}

func (s *sectionScanner) unreadable(err error) *diag.Diagnostic {
	s.poll() // an interrupt ends a read with an error too
	reason := diag.MessageOf(source.SystemError(s.name, err))
	if err == bufio.ErrTooLong {
		reason = diag.M("source-too-large")
	}
	return &diag.Diagnostic{Message: diag.M("cannot-read", s.name).Because(reason)}
}

func refusal(at source.Span, message diag.Message) *diag.Diagnostic {
	return &diag.Diagnostic{Stage: diag.Parsing, Span: at, Message: message}
}

func damaged(at source.Span) *diag.Diagnostic { return refusal(at, diag.M("saved-damaged")) }
