package editor

import (
	"os"
	"slices"
	"strings"
)

// habits are the ways in which terminals differ when their size changes.
type habits struct {
	// rewraps tells whether long rows are broken on narrowing, and joined on widening.
	rewraps bool
	// certain is set once rewraps is more than a guess.
	certain bool
	// measuresRunes tells whether a cluster takes the room of its runes together.
	measuresRunes bool
	// mute is set for a terminal that does not say where its cursor is.
	mute bool
}

// guessHabits goes by the environment. Of the terminals in common use only xterm and the
// Linux console cut long rows off.
func guessHabits() habits {
	name := os.Getenv("TERM")
	multiplexed := os.Getenv("TMUX") != "" || os.Getenv("STY") != "" ||
		strings.HasPrefix(name, "tmux") || strings.HasPrefix(name, "screen")
	return habits{
		rewraps:       multiplexed || os.Getenv("XTERM_VERSION") == "" && name != "linux",
		certain:       multiplexed,
		measuresRunes: multiplexed || os.Getenv("VTE_VERSION") != "" || name == "alacritty",
	}
}

// A heldRow is a row as the terminal holds it.
type heldRow struct {
	widths []int // of its characters
	// runsOn is set if the terminal has wrapped it into the next.
	runsOn bool
}

func (r heldRow) width() int {
	sum := 0
	for _, width := range r.widths {
		sum += width
	}
	return sum
}

// rewrap returns rows as a terminal breaks and joins them for a new width.
func rewrap(rows []heldRow, columns int) []heldRow {
	var result []heldRow
	var current heldRow
	used := 0
	for i, r := range rows {
		for _, width := range r.widths {
			if used+width > columns && used > 0 {
				result = append(result, heldRow{widths: current.widths, runsOn: true})
				current, used = heldRow{}, 0
			}
			current.widths = append(current.widths, width)
			used += width
		}
		if !r.runsOn || i == len(rows)-1 {
			result = append(result, current)
			current, used = heldRow{}, 0
		}
	}
	return result
}

// widthsOf returns the characters that cells are to the terminal, for which a tab is several.
func (h habits) widthsOf(cells []cell) []int {
	var widths []int
	for _, c := range cells {
		switch {
		case c.width == 0:
		case h.measuresRunes || c.escaped || c.shown[0] == ' ':
			for _, r := range c.shown {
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
func (s *screen) afterResize(columns int) (rows []heldRow, oldColumn, newColumn int) {
	f := s.shown
	rows = slices.Clone(s.stranded)
	for _, r := range f.rows[:f.cursorRow] {
		held := heldRow{widths: s.widthsOf(r.cells), runsOn: r.joined}
		if r.joined {
			held.widths = append(held.widths, slices.Repeat([]int{1}, max(0, s.columns-held.width()))...)
		}
		rows = append(rows, held)
	}
	cells := f.rows[f.cursorRow].cells
	last := heldRow{widths: s.widthsOf(cells[:f.cursorCell])}
	oldColumn = last.width()
	// The cursor stays with the character that it is on.
	under := 0
	if widths := s.widthsOf(cells[f.cursorCell:]); len(widths) > 0 {
		under = widths[0]
	} else if len(cells) == 0 && f.cursorRow > 0 && f.rows[f.cursorRow-1].joined {
		under = 1 // the space that made the terminal wrap
	}
	last.widths = append(last.widths, under)
	rows = rewrap(append(rows, last), columns)
	return rows, oldColumn, rows[len(rows)-1].width() - under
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
	at, known := s.cursorPosition()
	if cutColumn := min(oldColumn, columns-1); known && !s.certain && newColumn != cutColumn {
		if at.column == cutColumn {
			s.rewraps = false
			return moveCursor(s.shown.cursorRow, 'A') + eraseDown
		}
		s.certain = at.column == newColumn
	}

	erasure := moveCursor(above, 'A') + eraseDown
	wasStranded := len(s.stranded) > 0
	s.stranded = nil
	switch {
	case !known || !s.certain:
	case at.row < above:
		s.stranded = rows[:above-at.row]
		s.stranded[len(s.stranded)-1].runsOn = false
	case wasStranded: // older rows have come back too, and are scrolled away again
		erasure += moveCursor(height, 'B') + strings.Repeat("\n", at.row-above) + moveCursor(height, 'A')
	}
	return erasure
}

// cursorPosition asks the terminal, unless it has failed to answer before.
func (s *screen) cursorPosition() (at position, known bool) {
	if s.mute {
		return position{}, false
	}
	s.terminal.write(askPosition)
	at, known = s.input.awaitPosition()
	s.mute = !known
	return at, known
}
