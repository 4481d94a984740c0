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

// unlimited is a width at which no line wraps.
const unlimited = math.MaxInt32

// A screen draws each frame over the last, and moves only relative to the cursor.
//
// Terminals disagree on the width of some characters. So a frame is drawn with the terminal's
// own wrapping off, which keeps each row to one row, and the cursor gets past such characters
// by writing them again.
type screen struct {
	terminal *terminal
	input    *input
	palette  palette
	quirks

	// shown is the last frame. It was drawn on a screen of this size.
	shown           frame
	columns, height int
	// stranded holds the rows of earlier frames that a resize has pushed into the scrollback.
	stranded []terminalRow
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
	s.terminal.write(spaces(columns) + eraseRow)
}

// clear erases the frame first, for terminals that keep a cleared screen in their scrollback.
func (s *screen) clear() {
	erasure := s.erasure(s.terminal.size())
	s.terminal.writeFrame(erasure+eraseScreen, "")
	s.forget()
}

// draw replaces the frame by one of a view.
func (s *screen) draw(v view) {
	spans := s.spans(v)
	columns, height := s.terminal.size()
	erasure := s.erasure(columns, height)

	top := 0 // a tall entry stays scrolled as it was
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
	rows := s.paintRows(f.rows, columns)
	toCursor := "\r" + cursorUp(rowsBelow) + s.pathToCursor(f)
	toBelowFrame := cursorDown(rowsBelow) + "\r\n"
	s.terminal.writeFrame(erasure+wrappingOff+rows+toCursor+wrappingOn, toBelowFrame)

	s.shown = f
	s.columns = columns
	s.height = height
}

// pathToCursor leads from the start of the cursor's row to the cursor.
func (s *screen) pathToCursor(f frame) string {
	before := f.rows[f.cursorRow].cells[:f.cursorCell]
	if slices.ContainsFunc(before, cell.doubtful) {
		return s.paint(before)
	}
	return cursorRight(f.cursorColumn)
}

// finish gives up the frame, and returns what replaces it by the whole entry, however tall.
// Long lines are left for the terminal to wrap, so that they can be copied in one piece.
func (s *screen) finish(v view) string {
	rows := v.wrap(s.spans(v), 0, len(v.Text), unlimited).rows
	text := s.erasure(s.terminal.size()) + s.paintRows(rows, unlimited)
	s.forget()
	return text
}

func (s *screen) spans(v view) []Span {
	if s.palette == nil { // without colour the hook is spared
		return nil
	}
	return v.highlight(v.Draft)
}

// erasure returns what removes the frame from a screen of the given size.
func (s *screen) erasure(columns, height int) string {
	resized := columns != s.columns || height != s.height
	if resized && s.rewraps && len(s.shown.rows) > 0 {
		return s.erasureAfterResize(columns, height)
	}
	return cursorUp(s.shown.cursorRow) + eraseDown
}

// paintRows returns what draws rows while the terminal's wrapping is off.
func (s *screen) paintRows(rows []row, columns int) string {
	var out strings.Builder
	for i, r := range rows {
		out.WriteString(s.paint(r.cells))
		switch {
		case r.joined && r.maxWidth < columns: // a space in the last column and one more make the terminal wrap
			out.WriteString("\r" + cursorRight(columns-1) + wrappingOn + "  \r" + wrappingOff)
		case r.joined: // a full row has no column to spare, so it is written again and overrun
			out.WriteString("\r" + wrappingOn + s.paint(r.cells) + " \r" + wrappingOff)
		case i < len(rows)-1:
			out.WriteString("\r\n")
		}
	}
	return out.String()
}

// paint returns the text of cells, with each run of one style coloured as a whole.
func (s *screen) paint(cells []cell) string {
	var out, run strings.Builder
	for i, c := range cells {
		run.WriteString(c.text)
		endsRun := i+1 == len(cells) || cells[i+1].style != c.style
		if endsRun {
			out.WriteString(s.palette.paint(c.style, run.String()))
			run.Reset()
		}
	}
	return out.String()
}

func cursorUp(rows int) string       { return moveCursor(rows, 'A') }
func cursorDown(rows int) string     { return moveCursor(rows, 'B') }
func cursorRight(columns int) string { return moveCursor(columns, 'C') }

func moveCursor(steps int, final byte) string {
	if steps == 0 {
		return "" // a terminal would take 0 for 1
	}
	return fmt.Sprintf("\x1b[%d%c", steps, final)
}
