package editor

import (
	"os"
	"slices"
	"strings"
)

// quirks are the ways in which terminals differ when their size changes.
type quirks struct {
	// rewraps tells whether long rows are broken on narrowing, and joined on widening.
	rewraps bool
	// certain is set once rewraps is more than a guess.
	certain bool
	// measuresRunes tells whether a cluster takes the room of its runes together.
	measuresRunes bool
	// noPositionReport is set for a terminal that does not say where its cursor is.
	noPositionReport bool
}

// guessQuirks goes by the environment. Of the terminals in common use only xterm and the
// Linux console cut long rows off.
func guessQuirks() quirks {
	name := os.Getenv("TERM")
	tmux := os.Getenv("TMUX") != "" || strings.HasPrefix(name, "tmux")
	gnuScreen := os.Getenv("STY") != "" || strings.HasPrefix(name, "screen")
	multiplexed := tmux || gnuScreen
	cutsRows := os.Getenv("XTERM_VERSION") != "" || name == "linux"
	return quirks{
		rewraps:       multiplexed || !cutsRows,
		certain:       multiplexed,
		measuresRunes: multiplexed || os.Getenv("VTE_VERSION") != "" || name == "alacritty",
	}
}

// A terminalRow is a row as the terminal holds it.
type terminalRow struct {
	widths []int // of its characters
	// wrapped is set if the terminal has wrapped it into the next.
	wrapped bool
}

func (r terminalRow) width() int {
	sum := 0
	for _, width := range r.widths {
		sum += width
	}
	return sum
}

// rewrap returns rows as a terminal breaks and joins them for a new width.
func rewrap(rows []terminalRow, columns int) []terminalRow {
	var result []terminalRow
	var widths []int // of the row that is being filled
	used := 0
	endRow := func(wrapped bool) {
		result = append(result, terminalRow{widths: widths, wrapped: wrapped})
		widths = nil
		used = 0
	}
	for i, r := range rows {
		for _, width := range r.widths {
			if used+width > columns && used > 0 {
				endRow(true)
			}
			widths = append(widths, width)
			used += width
		}
		if !r.wrapped || i == len(rows)-1 {
			endRow(false)
		}
	}
	return result
}

// widthsOf returns the characters that cells are to the terminal, for which a tab is several.
func (q quirks) widthsOf(cells []cell) []int {
	var widths []int
	for _, c := range cells {
		switch {
		case c.width == 0: // a colour
		case q.measuresRunes || c.escaped || c.text[0] == ' ':
			for _, r := range c.text {
				widths = append(widths, runeWidth(r))
			}
		default:
			widths = append(widths, c.width)
		}
	}
	return widths
}

// afterResize returns what has become of the frame and the stranded rows, down to the cursor.
// It also gives the cursor's column before and after.
func (s *screen) afterResize(columns int) (rows []terminalRow, oldColumn, newColumn int) {
	f := s.shown
	rows = slices.Clone(s.stranded)
	for _, r := range f.rows[:f.cursorRow] {
		kept := terminalRow{widths: s.widthsOf(r.cells), wrapped: r.joined}
		if r.joined { // it was filled with spaces to make it wrap
			padding := max(0, s.columns-kept.width())
			kept.widths = append(kept.widths, slices.Repeat([]int{1}, padding)...)
		}
		rows = append(rows, kept)
	}

	cells := f.rows[f.cursorRow].cells
	last := terminalRow{widths: s.widthsOf(cells[:f.cursorCell])}
	oldColumn = last.width()

	// The cursor stays with the character that it is on.
	under := s.widthUnderCursor()
	last.widths = append(last.widths, under)
	rows = rewrap(append(rows, last), columns)
	newColumn = rows[len(rows)-1].width() - under
	return rows, oldColumn, newColumn
}

// widthUnderCursor returns the width of the character that the terminal has at the cursor, or 0 if it has none.
func (s *screen) widthUnderCursor() int {
	f := s.shown
	cells := f.rows[f.cursorRow].cells
	following := s.widthsOf(cells[f.cursorCell:])
	switch {
	case len(following) > 0:
		return following[0]
	case len(cells) == 0 && f.cursorRow > 0 && f.rows[f.cursorRow-1].joined:
		return 1 // the space that made the terminal wrap
	}
	return 0
}

// erasureAfterResize is erasure for a screen whose size has changed.
//
// A terminal that breaks rows near the top of its screen may push some into the scrollback, out of
// reach. They are kept in mind as stranded, and erased when a widening brings them back.
func (s *screen) erasureAfterResize(columns, height int) string {
	rows, oldColumn, newColumn := s.afterResize(columns)
	above := len(rows) - 1
	if above == 0 && s.shown.cursorRow == 0 {
		return eraseDown
	}

	// Where cutting and rewrapping would leave the cursor in different columns, it shows which was done.
	at, known := s.cursorPosition()
	cutColumn := min(oldColumn, columns-1)
	if known && !s.certain && newColumn != cutColumn {
		if at.column == cutColumn {
			s.rewraps = false
			return cursorUp(s.shown.cursorRow) + eraseDown
		}
		s.certain = at.column == newColumn
	}

	erasure := cursorUp(above) + eraseDown
	wasStranded := len(s.stranded) > 0
	s.stranded = nil
	switch {
	case !known || !s.certain: // on a guess, a later erasure could take rows that are not the entry's
	case at.row < above: // the first rows are beyond the top of the screen
		s.stranded = rows[:above-at.row]
		s.stranded[len(s.stranded)-1].wrapped = false // the row that it ran into is erased
	case wasStranded: // older rows have come back too, and are scrolled away again
		erasure += cursorDown(height) + strings.Repeat("\n", at.row-above) + cursorUp(height)
	}
	return erasure
}

// cursorPosition asks the terminal, unless it has failed to answer before.
func (s *screen) cursorPosition() (at position, known bool) {
	if s.noPositionReport {
		return position{}, false
	}
	s.terminal.write(askPosition)
	at, known = s.input.awaitPosition()
	s.noPositionReport = !known
	return at, known
}
