package termtest

import (
	"fmt"
	"image/color"
	"strings"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
)

// A Screen is what the terminal showed at one moment.
type Screen struct {
	// Rows holds the text of the rows, without the spaces at their ends and
	// without the empty rows at the bottom.
	Rows   []string
	Cursor Position
	cells  [][]cell
}

// A Position is a cell of the screen, counted from 0.
type Position struct{ Row, Column int }

// A Style is the look of a cell. The zero Style is plain text.
type Style struct {
	// Color is the name of a basic colour, such as "red" or "bright red", or
	// "other", or "" for the terminal's default.
	Color                           string
	Bold, Faint, Underline, Reverse bool
}

type cell struct {
	text  string // empty for the second half of a wide character
	style Style
}

// capture copies what an emulator shows.
func capture(emulator *vt.Emulator) Screen {
	cursor := emulator.CursorPosition()
	s := Screen{Cursor: Position{Row: cursor.Y, Column: cursor.X}}
	for y := range emulator.Height() {
		cells := make([]cell, emulator.Width())
		for x := range cells {
			c := emulator.CellAt(x, y)
			if c != nil {
				cells[x] = cell{text: c.Content, style: styleOf(c.Style)}
			}
		}
		s.cells = append(s.cells, cells)
		s.Rows = append(s.Rows, strings.TrimRight(textOf(cells), " "))
	}
	for len(s.Rows) > 0 && s.Rows[len(s.Rows)-1] == "" {
		s.Rows = s.Rows[:len(s.Rows)-1]
	}
	return s
}

func textOf(cells []cell) string {
	var text strings.Builder
	for _, c := range cells {
		text.WriteString(c.text)
	}
	return text.String()
}

func styleOf(s uv.Style) Style {
	return Style{
		Color:     colorName(s.Fg),
		Bold:      s.Attrs&uv.AttrBold != 0,
		Faint:     s.Attrs&uv.AttrFaint != 0,
		Reverse:   s.Attrs&uv.AttrReverse != 0,
		Underline: s.Underline != uv.UnderlineNone,
	}
}

// basicColors names the first eight colours. The next eight are their bright forms.
var basicColors = [...]string{"black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"}

func colorName(c color.Color) string {
	basic, isBasic := c.(ansi.BasicColor)
	switch {
	case c == nil:
		return ""
	case !isBasic:
		return "other"
	case int(basic) < len(basicColors):
		return basicColors[basic]
	}
	return "bright " + basicColors[int(basic)%len(basicColors)]
}

// Text returns the rows, joined by newlines.
func (s Screen) Text() string { return strings.Join(s.Rows, "\n") }

// Find returns where a text last appears within a row.
func (s Screen) Find(text string) (at Position, found bool) {
	for row := len(s.cells) - 1; row >= 0; row-- {
		cells := s.cells[row]
		for column := len(cells) - 1; column >= 0; column-- {
			startsCharacter := cells[column].text != ""
			if startsCharacter && strings.HasPrefix(textOf(cells[column:]), text) {
				return Position{row, column}, true
			}
		}
	}
	return Position{}, false
}

// StyleAt returns the style of a cell.
func (s Screen) StyleAt(at Position) Style { return s.cells[at.Row][at.Column].style }

// String draws the screen for a failure message.
func (s Screen) String() string {
	var picture strings.Builder
	for i, row := range s.Rows {
		fmt.Fprintf(&picture, "%3d|%s\n", i, row)
	}
	fmt.Fprintf(&picture, "cursor at row %d, column %d", s.Cursor.Row, s.Cursor.Column)
	return picture.String()
}
