//go:build linux || darwin

package repl_test

import (
	"cmp"
	"fmt"
	"html"
	"os"
	"testing"

	"penta/repl/internal/termtest"
)

// TestPicture holds the README's picture to a real session. With -update it draws the picture again.
func TestPicture(t *testing.T) {
	const columns = 76
	term := start(t, pentaIn(t, t.TempDir()), columns, 40)
	for _, step := range [][2]string{
		{"var scores = [7, 9, 4]\r", "= [7, 9, 4]\npenta>"},
		{"int mean(list<int> xs) {\rreturn xs.sum() / len(xs)\r}\r", "): int\npenta>"},
		{"scores.push(0); mean(scores.filter(func(x) => x > 9))\r", "1:17\npenta>"},
		{"scores\r", "[7, 9, 4] : list<int>\npenta>"},
		{":lang polang\rmean(scores) przez 4.\r", "ułamek\npolang>"},
		{":lang penta\rscores.s\t", "sum "},
	} {
		term.Type(step[0])
		term.WaitFor(step[1])
	}
	const path = "../docs/session.svg"
	if *update {
		screen := term.WaitUntil("the whole menu", func(s termtest.Screen) bool { return s.Cursor.Row < len(s.Rows)-1 })
		write(t, path, draw(screen, columns))
	}
	want, _ := os.ReadFile(path)
	term.WaitUntil("the screen in "+path, func(s termtest.Screen) bool { return draw(s, columns) == string(want) })
}

// The picture's measures, in pixels.
const (
	cellWidth  = 9
	cellHeight = 20
	fontSize   = 15
	margin     = 16
)

var colours = map[string]string{
	"red":     "#f47067",
	"green":   "#8ddb8c",
	"yellow":  "#e3b341",
	"blue":    "#6cb6ff",
	"magenta": "#dcbdfb",
	"cyan":    "#56d4dd",
}

func draw(screen termtest.Screen, columns int) string {
	const header = `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" ` +
		`font-family="monospace" font-size="%d">` + "\n" +
		`<rect width="100%%" height="100%%" rx="8" fill="#1c2128"/>` + "\n"
	svg := fmt.Sprintf(header, columns*cellWidth+2*margin, len(screen.Rows)*cellHeight+2*margin, fontSize)
	for y, row := range screen.Rows {
		characters := []rune(row)
		for x := 0; x < len(characters); {
			start := termtest.Position{Row: y, Column: x}
			style := screen.StyleAt(start)
			for x < len(characters) && screen.StyleAt(termtest.Position{Row: y, Column: x}) == style {
				x++
			}
			svg += drawRun(characters[start.Column:x], start, style)
		}
	}
	return svg + "</svg>\n"
}

// drawRun draws characters of one style.
func drawRun(characters []rune, at termtest.Position, style termtest.Style) string {
	look := fmt.Sprintf(`fill="%s"`, cmp.Or(colours[style.Color], "#d1d7e0"))
	if style.Bold {
		look += ` font-weight="bold"`
	}
	if style.Faint {
		look += ` opacity="0.6"`
	}
	x := margin + at.Column*cellWidth
	y := margin + at.Row*cellHeight + fontSize
	return fmt.Sprintf(`<text x="%d" y="%d" textLength="%d" %s xml:space="preserve">%s</text>`+"\n",
		x, y, len(characters)*cellWidth, look, html.EscapeString(string(characters)))
}
