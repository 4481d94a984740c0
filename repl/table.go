package repl

import (
	"strings"

	"github.com/fatih/color"
	"github.com/rivo/uniseg"

	"penta/syntax/diag"
)

// A cell is a piece of a table.
type cell struct {
	text string
	tone []color.Attribute
}

func plainCell(text string) cell                          { return cell{text: text} }
func tonedCell(text string, tone ...color.Attribute) cell { return cell{text, tone} }

// table writes rows with their columns aligned. A very wide cell pushes only its own row.
func (sh *shell) table(indent string, rows [][]cell) {
	const widest = 40
	var widths []int
	for _, row := range rows {
		for i := range row {
			row[i].text = diag.Escape(row[i].text)
			if i == len(widths) {
				widths = append(widths, 0)
			}
			if width := uniseg.StringWidth(row[i].text); width <= widest {
				widths[i] = max(widths[i], width)
			}
		}
	}
	for _, row := range rows {
		line := indent
		for i, c := range row {
			if len(c.tone) > 0 {
				line += sh.paint.Paint(c.text, c.tone...)
			} else {
				line += c.text
			}
			if c.text != "" || widths[i] > 0 {
				line += strings.Repeat(" ", max(widths[i]-uniseg.StringWidth(c.text), 0)+1)
			}
		}
		sh.say(strings.TrimRight(line, " "))
	}
}
