package editor

import (
	"fmt"
	"slices"
	"strings"
)

// A view is all that is to be shown of an edit, whatever the screen's size.
type view struct {
	Draft
	first, continuation string  // the prompts
	question            []glyph // stands before the first prompt
	highlight           func(Draft) []Span
	// status is the hint or the search.
	status      string
	statusStyle Style
	menu        *menu
}

func (e *edit) view() view {
	v := view{Draft: e.Draft, question: e.question, highlight: e.hooks.Highlight, menu: e.menu}
	v.first, v.continuation = e.hooks.Prompt(e.Draft)
	if e.search != nil {
		v.status = e.search.status()
		v.highlight = func(d Draft) []Span { return append(slices.Clip(e.hooks.Highlight(d)), e.search.match) }
	} else if e.menu == nil {
		v.status, v.statusStyle = e.hooks.Hint(e.Draft), dimStyle
	}
	return v
}

// finalView shows the entry as it stays behind in the scrollback.
func (e *edit) finalView() view {
	v := view{Draft: e.Draft, question: e.question}
	if !e.forProgram {
		v.Text = trimEnd(v.Text)
	}
	v.Cursor = len(v.Text)
	v.first, v.continuation = e.hooks.Prompt(v.Draft)
	v.highlight = func(d Draft) []Span {
		return slices.DeleteFunc(slices.Clone(e.hooks.Highlight(d)), func(s Span) bool { return s.Style == Match })
	}
	return v
}

// A row is one line of the screen.
type row struct {
	// offset is where in the entry the row starts.
	offset int
	cells  []cell
	// width is what the row should take, and room the most that it may.
	width, room int
	// continues is set if it holds more of the line of the row above.
	continues bool
	// joined is set if the terminal is made to wrap it into the next.
	joined bool
}

type cell struct {
	glyph
	style Style
}

func (r *row) add(g glyph, style Style) {
	r.cells = append(r.cells, cell{g, style})
	r.width += g.width
	r.room += g.room()
}

func (r row) doubtful() bool { return slices.ContainsFunc(r.cells, cell.doubtful) }

// addText adds as much of a text as keeps the row within a width.
func (r *row) addText(text string, style Style, width int) {
	for g := range glyphs(clip(text, width-r.width)) {
		if r.room+g.room() <= width {
			r.add(g, style)
		}
	}
}

// A frame is the rows on the screen and the cursor's place among them.
type frame struct {
	rows                    []row
	cursorRow, cursorColumn int
	// cursorCell counts the cells before the cursor in its row.
	cursorCell int
}

// frame lays out the part of the view that fits a screen. The part begins
// with the row at the offset top, unless the cursor would be out of sight.
func (v view) frame(spans []Span, top, columns, height int) frame {
	// Lines more than a screenful from the cursor cannot be seen.
	start, end := lineStart(v.Text, v.Cursor), lineEnd(v.Text, v.Cursor)
	for range height {
		start = lineStart(v.Text, max(0, start-1))
		end = lineEnd(v.Text, min(len(v.Text), end+1))
	}
	f := v.wrap(spans, start, end, columns)

	var below []row
	if v.menu != nil {
		column := f.cursorColumn - displayWidth(v.Text[v.menu.start:v.Cursor])
		below = v.menu.rows(column, columns-1, height-min(len(f.rows), (height+2)/3))
	} else if status, style := v.statusLine(len(f.rows) > height); status != "" && height > 1 {
		below = make([]row, 1)
		below[0].addText(status, style, columns-1)
	}

	shown := min(len(f.rows), height-len(below))
	first, _ := slices.BinarySearchFunc(f.rows, top, func(r row, offset int) int { return r.offset - offset })
	first = scrollTo(f.cursorRow, first, shown, len(f.rows))
	f.rows = append(f.rows[first:first+shown], below...)
	f.cursorRow -= first
	return f
}

func (v view) statusLine(scrolls bool) (string, Style) {
	if v.status != "" || !scrolls {
		return v.status, v.statusStyle
	}
	line, lines := strings.Count(v.Text[:v.Cursor], "\n")+1, strings.Count(v.Text, "\n")+1
	return fmt.Sprintf("line %d of %d", line, lines), dimStyle
}

// scrollTo moves a window over count items no more than it takes to keep it
// full and to show the item at target. It returns the window's first item.
func scrollTo(target, first, size, count int) int {
	return max(0, min(max(first, target-size+1), target, count-size))
}

// wrap lays out the whole lines from start to end in rows of a given width.
func (v view) wrap(spans []Span, start, end, columns int) frame {
	styles := make([]Style, end-start)
	for _, span := range spans {
		for i := max(span.Start, start); i < min(span.End, end); i++ {
			styles[i-start] = span.Style
		}
	}

	var f frame
	var current row
	// reach makes room for the glyph at an offset, and notes where the cursor is.
	reach := func(offset, room int) {
		if current.room+room > columns && current.room > 0 {
			f.rows = append(f.rows, current)
			current = row{offset: offset, continues: true}
		}
		if offset <= v.Cursor {
			f.cursorRow, f.cursorColumn = len(f.rows), current.width
			f.cursorCell = len(current.cells)
		}
	}
	at := start
	for line := range strings.SplitSeq(v.Text[start:end], "\n") {
		current = row{offset: at, cells: make([]cell, 0, min(columns, len(v.first)+len(line)))}
		prompt := v.continuation
		if at == 0 {
			prompt = v.first
			for _, g := range v.question {
				reach(0, g.room())
				current.add(g, Plain)
			}
		}
		current.addText(prompt, promptStyle, columns-1)
		for g := range glyphs(line) {
			style := styles[at+g.offset-start]
			if g.escaped {
				style = Invalid
			}
			if g.width > columns {
				g.shown, g.width = "…", 1
			}
			reach(at+g.offset, g.room())
			current.add(g, style)
		}
		at += len(line)
		if at == v.Cursor {
			reach(at, 1)
		}
		f.rows = append(f.rows, current)
		at++
	}
	return f
}
