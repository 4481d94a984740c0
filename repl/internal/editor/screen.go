package editor

import (
	"fmt"
	"math"
	"os"
	"strings"
)

const (
	eraseRow = "\r\x1b[K"
	// eraseDown steps right first, because tmux takes an erasure from the top
	// left corner for a clearing, and copies the screen to its scrollback.
	eraseDown   = eraseRow + "\x1b[C\x1b[J\r"
	eraseScreen = "\x1b[H\x1b[2J"
)

// A screen draws each frame over the last. It moves only relative to the
// cursor, so it never needs to ask the terminal where that is.
type screen struct {
	terminal *terminal
	palette  palette
	// rewraps tells whether the terminal breaks long rows when it is narrowed.
	rewraps bool
	shown   frame
}

// terminalRewraps guesses, for there is no way to ask. Of the terminals in
// common use only xterm and the Linux console cut long rows off.
func terminalRewraps() bool {
	multiplexed := os.Getenv("TMUX") != "" || os.Getenv("STY") != ""
	return multiplexed || os.Getenv("XTERM_VERSION") == "" && os.Getenv("TERM") != "linux"
}

// freshLine writes a row of spaces, which wraps unless it begins at the margin.
func (s *screen) freshLine() {
	columns, _ := s.terminal.size()
	s.shown = frame{}
	s.terminal.write(strings.Repeat(" ", columns) + eraseRow)
}

func (s *screen) clear() {
	s.shown = frame{}
	s.terminal.write(eraseScreen)
}

func (s *screen) draw(v view) {
	spans := s.spans(v)
	columns, height := s.terminal.size()
	top := 0
	if len(s.shown.rows) > 0 {
		top = s.shown.rows[0].offset
	}
	f := v.frame(spans, top, columns, height)
	rowsBelow := len(f.rows) - 1 - f.cursorRow
	s.terminal.writeFrame(
		s.erasure(columns)+s.paint(f.rows)+"\r"+moveCursor(rowsBelow, 'A')+moveCursor(f.cursorColumn, 'C'),
		moveCursor(rowsBelow, 'B')+"\r\n")
	s.shown = f
}

// finish replaces the frame by the whole entry, however tall, and a mark. Long
// lines are left for the terminal to wrap, so that they can be copied in one piece.
func (s *screen) finish(v view, mark string) {
	rows := v.wrap(s.spans(v), 0, len(v.Text), math.MaxInt32).rows
	columns, _ := s.terminal.size()
	s.terminal.leaveRawWith(s.erasure(columns) + s.paint(rows) + mark + "\r\n")
	s.shown = frame{}
}

func (s *screen) spans(v view) []Span {
	if s.palette == nil {
		return nil
	}
	return v.highlight(v.Draft)
}

// erasure removes the frame from a screen that now has the given width.
func (s *screen) erasure(columns int) string {
	above := s.shown.cursorRow
	if s.rewraps {
		above = s.shown.cursorRowAfterRewrap(columns)
	}
	return moveCursor(above, 'A') + eraseDown
}

// cursorRowAfterRewrap returns the cursor's row once the terminal has broken
// the rows that are wider than columns.
func (f frame) cursorRowAfterRewrap(columns int) int {
	breaks := 0
	for i, r := range f.rows[:min(f.cursorRow+1, len(f.rows))] {
		used, column := 0, 0
		for _, c := range r.cells {
			// A tab or an escaped character is several cells to the terminal.
			for g := range glyphs(c.shown) {
				if i == f.cursorRow && column > f.cursorColumn {
					break
				}
				if used+g.width > columns {
					breaks, used = breaks+1, 0
				}
				used, column = used+g.width, column+g.width
			}
		}
	}
	return f.cursorRow + breaks
}

func (s *screen) paint(rows []row) string {
	var out, run strings.Builder
	for i, r := range rows {
		if i > 0 {
			out.WriteString("\r\n")
		}
		for j, c := range r.cells {
			run.WriteString(c.shown)
			if j+1 == len(r.cells) || r.cells[j+1].style != c.style {
				out.WriteString(s.palette.paint(c.style, run.String()))
				run.Reset()
			}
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
