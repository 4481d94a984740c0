//go:build linux || darwin

package repl_test

import (
	"cmp"
	"fmt"
	"html"
	"os"
	"strings"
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
		write(t, path, draw(term.WaitUntil("the whole menu", func(s termtest.Screen) bool { return s.Cursor.Row < len(s.Rows)-1 }), columns))
	}
	want, _ := os.ReadFile(path)
	term.WaitUntil("the screen in "+path, func(s termtest.Screen) bool { return draw(s, columns) == string(want) })
}

func draw(screen termtest.Screen, columns int) string {
	const width, height, margin = 9, 20, 16
	colours := map[string]string{"red": "#f47067", "green": "#8ddb8c", "yellow": "#e3b341", "blue": "#6cb6ff", "magenta": "#dcbdfb", "cyan": "#56d4dd"}
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="monospace" font-size="15">`+"\n",
		columns*width+2*margin, len(screen.Rows)*height+2*margin)
	svg.WriteString(`<rect width="100%" height="100%" rx="8" fill="#1c2128"/>` + "\n")
	for y, row := range screen.Rows {
		characters := []rune(row)
		for x, end := 0, 0; x < len(characters); x = end {
			style := screen.StyleAt(termtest.Position{Row: y, Column: x})
			for end = x + 1; end < len(characters) && screen.StyleAt(termtest.Position{Row: y, Column: end}) == style; {
				end++
			}
			look := map[bool]string{true: ` font-weight="bold"`}[style.Bold] + map[bool]string{true: ` opacity="0.6"`}[style.Faint]
			fmt.Fprintf(&svg, `<text x="%d" y="%d" textLength="%d" fill="%s"%s xml:space="preserve">%s</text>`+"\n", margin+x*width, margin+y*height+15,
				(end-x)*width, cmp.Or(colours[style.Color], "#d1d7e0"), look, html.EscapeString(string(characters[x:end])))
		}
	}
	return svg.String() + "</svg>\n"
}
