package text

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fatih/color"
	"github.com/rivo/uniseg"

	"penta/repl/internal/shell"
	"penta/syntax/diag"
)

// A look is how the texts of one role are drawn.
type look struct {
	tone []color.Attribute
	// format, if set, writes a cell that is not empty. Columns are one space apart besides.
	format string
	// ifEmpty stands for a cell that is.
	ifEmpty string
	// cut keeps a cell to the writer's limit, so that its row has a chance to fit the window.
	cut bool
}

var looks = map[shell.Role]look{
	shell.NameRole:        {tone: []color.Attribute{color.Bold}},
	shell.HiddenRole:      {tone: []color.Attribute{color.Faint}},
	shell.TypeRole:        {tone: []color.Attribute{color.FgCyan}, format: ": %s"},
	shell.ValueRole:       {format: "= %s", ifEmpty: "(no value)", cut: true},
	shell.DescriptionRole: {format: " %s"},
	shell.NoteRole:        {tone: []color.Attribute{color.Faint}, format: " %s"},
	shell.WarningRole:     {tone: []color.Attribute{color.FgYellow}, format: " %s"},
	shell.AddressRole:     {tone: []color.Attribute{color.Faint}, format: "%3s "},
	shell.OperationRole:   {tone: []color.Attribute{color.FgMagenta}},
	shell.SourceRole:      {tone: []color.Attribute{color.Faint}, format: " ; %s", cut: true},
}

// paint colours a text that has been escaped.
func (w *Writer) paint(text string, role shell.Role) string {
	tone := looks[role].tone
	if tone == nil {
		return text
	}
	return w.printer.Paint(text, tone...)
}

// table writes rows with their columns aligned.
func (w *Writer) table(table shell.Table) {
	var lines [][]shell.Cell
	for _, row := range table.Rows {
		lines = append(lines, wrapWords(w.spell(row))...)
	}
	widths := columnWidths(lines)
	for _, cells := range lines {
		var line strings.Builder
		for i, cell := range cells {
			if cell.Text == "" && widths[i] == 0 { // an empty column takes no room
				continue
			}
			padding := max(widths[i]-uniseg.StringWidth(cell.Text), 0)
			line.WriteString(w.paint(cell.Text, cell.Role))
			line.WriteString(strings.Repeat(" ", padding+1))
		}
		w.line(strings.TrimRight(line.String(), " "))
	}
}

// spell returns a row's cells as they are written, but for colour and padding.
func (w *Writer) spell(row shell.Row) []shell.Cell {
	cells := slices.Clone(row.Cells)
	for i, cell := range cells {
		cells[i].Text = diag.Escape(w.spellCell(cell))
	}
	if row.Depth > 0 {
		cells[0].Text = strings.Repeat(indentStep, row.Depth-1) + "  ↳ " + cells[0].Text
	}
	return cells
}

func (w *Writer) spellCell(cell shell.Cell) string {
	look := looks[cell.Role]
	if cell.Text == "" {
		return look.ifEmpty
	}
	if look.cut {
		cell.Text = cutTo(w.cellLimit, cell.Text)
	}
	return fmt.Sprintf(cmp.Or(look.format, "%s"), cell.Text)
}

func cutTo(limit int, text string) string {
	characters := []rune(text)
	if len(characters) <= limit {
		return text
	}
	return string(characters[:limit-1]) + "…"
}

// wrapWords returns the lines of a row: several if its last cell is many words.
func wrapWords(cells []shell.Cell) (lines [][]shell.Cell) {
	const wordsPerLine = 7
	last := len(cells) - 1
	if cells[last].Role != shell.WordsRole || cells[last].Text == "" {
		return [][]shell.Cell{cells}
	}
	for words := range slices.Chunk(strings.Fields(cells[last].Text), wordsPerLine) {
		line := make([]shell.Cell, len(cells))
		if lines == nil {
			copy(line, cells)
		}
		line[last].Text = strings.Join(words, " ")
		lines = append(lines, line)
	}
	return lines
}

// columnWidths leaves very wide cells out, so that each pushes only its own row.
func columnWidths(lines [][]shell.Cell) (widths []int) {
	const widest = 40
	for _, cells := range lines {
		for i, cell := range cells {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			width := uniseg.StringWidth(cell.Text)
			if width <= widest {
				widths[i] = max(widths[i], width)
			}
		}
	}
	return widths
}
