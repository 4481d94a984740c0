package editor

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

const (
	eraseRow = "\r\x1b[K"
	// eraseDown steps right first, because tmux takes an erasure from the top
	// left corner for a clearing, and copies the screen to its scrollback.
	eraseDown   = eraseRow + "\x1b[C\x1b[J\r"
	eraseScreen = "\x1b[H\x1b[2J"
	askPosition = "\x1b[6n"
	wrappingOn  = "\x1b[?7h"
	wrappingOff = "\x1b[?7l"
)

// A screen draws each frame over the last, and moves only relative to the cursor.
//
// Terminals disagree on the width of some characters. So a frame is drawn with the terminal's
// own wrapping off, which keeps each row to one row, and the cursor gets past such characters
// by writing them again.
type screen struct {
	terminal *terminal
	input    *input
	palette  palette
	habits

	// shown was drawn on a screen of this size.
	shown           frame
	columns, height int
	// stranded holds the rows of earlier frames that a resize has pushed into the scrollback.
	stranded []heldRow
}

// forget leaves what is shown as it is, for good.
func (s *screen) forget() {
	s.shown = frame{}
	s.stranded = nil
}

// freshLine writes a row of spaces, which wraps unless it begins at the margin.
func (s *screen) freshLine() {
	columns, _ := s.terminal.size()
	s.forget()
	s.terminal.write(strings.Repeat(" ", columns) + eraseRow)
}

// clear erases the frame first, for terminals that keep a cleared screen in their scrollback.
func (s *screen) clear() {
	s.terminal.writeFrame(s.erasure(s.terminal.size())+eraseScreen, "")
	s.forget()
}

func (s *screen) draw(v view) {
	spans := s.spans(v)
	columns, height := s.terminal.size()
	erasure := s.erasure(columns, height)
	top := 0
	if len(s.shown.rows) > 0 {
		top = s.shown.rows[0].offset
	}
	f := v.frame(spans, top, columns, height)
	if len(s.stranded) > 0 {
		// Stranded rows come back only if a widening finds rows to join. To be
		// joined, a row of doubtful width must leave the last column free.
		if slices.ContainsFunc(f.rows, row.doubtful) {
			f = v.frame(spans, top, max(1, columns-1), height)
		}
		for i := range len(f.rows) - 1 {
			f.rows[i].joined = f.rows[i+1].continues
		}
	}
	rowsBelow := len(f.rows) - 1 - f.cursorRow
	s.terminal.writeFrame(
		erasure+wrappingOff+s.paintRows(f.rows, columns)+"\r"+moveCursor(rowsBelow, 'A')+s.pathToCursor(f)+wrappingOn,
		moveCursor(rowsBelow, 'B')+"\r\n")
	s.shown = f
	s.columns, s.height = columns, height
}

// pathToCursor leads from the start of the cursor's row to the cursor.
func (s *screen) pathToCursor(f frame) string {
	before := f.rows[f.cursorRow].cells[:f.cursorCell]
	if slices.ContainsFunc(before, cell.doubtful) {
		return s.paint(before)
	}
	return moveCursor(f.cursorColumn, 'C')
}

// final returns what replaces the frame by the whole entry, however tall. Long lines
// are left for the terminal to wrap, so that they can be copied in one piece.
func (s *screen) final(v view) string {
	rows := v.wrap(s.spans(v), 0, len(v.Text), math.MaxInt32).rows
	text := s.erasure(s.terminal.size()) + s.paintRows(rows, math.MaxInt32)
	s.forget()
	return text
}

func (s *screen) spans(v view) []Span {
	if s.palette == nil {
		return nil
	}
	return v.highlight(v.Draft)
}

// erasure returns what removes the frame from a screen of the given size.
func (s *screen) erasure(columns, height int) string {
	if s.rewraps && len(s.shown.rows) > 0 && (columns != s.columns || height != s.height) {
		return s.erasureAfterResize(columns, height)
	}
	return moveCursor(s.shown.cursorRow, 'A') + eraseDown
}

func (s *screen) paintRows(rows []row, columns int) string {
	var out strings.Builder
	for i, r := range rows {
		out.WriteString(s.paint(r.cells))
		switch {
		case r.joined && r.room < columns: // a space in the last column and one more make the terminal wrap
			out.WriteString("\r" + moveCursor(columns-1, 'C') + wrappingOn + "  \r" + wrappingOff)
		case r.joined:
			out.WriteString("\r" + wrappingOn + s.paint(r.cells) + " \r" + wrappingOff)
		case i < len(rows)-1:
			out.WriteString("\r\n")
		}
	}
	return out.String()
}

func (s *screen) paint(cells []cell) string {
	var out, run strings.Builder
	for i, c := range cells {
		run.WriteString(c.shown)
		if i+1 == len(cells) || cells[i+1].style != c.style {
			out.WriteString(s.palette.paint(c.style, run.String()))
			run.Reset()
		}
	}
	return out.String()
}

// moveCursor moves up (A), down (B) or right (C).
func moveCursor(steps int, heading byte) string {
	if steps == 0 {
		return "" // a terminal would take 0 for 1
	}
	return fmt.Sprintf("\x1b[%d%c", steps, heading)
}
