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

// view shows the entry while it is being written.
func (e *edit) view() view {
	v := view{Draft: e.Draft, question: e.question, highlight: e.hooks.Highlight, menu: e.menu}
	v.first, v.continuation = e.hooks.Prompt(e.Draft)
	switch {
	case e.search != nil:
		v.status = e.search.status()
		v.highlight = func(d Draft) []Span {
			spans := slices.Clip(e.hooks.Highlight(d)) // the hook may keep its slice
			return append(spans, e.search.match)
		}
	case e.menu == nil:
		v.status = e.hooks.Hint(e.Draft)
		v.statusStyle = dimStyle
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
		spans := slices.Clone(e.hooks.Highlight(d)) // the hook may keep its slice
		return slices.DeleteFunc(spans, func(s Span) bool { return s.Style == Match })
	}
	return v
}

// A row is one line of the screen.
type row struct {
	// offset is where in the entry the row starts.
	offset int
	cells  []cell
	// width is what the row should take, and maxWidth the most that it may.
	width, maxWidth int
	// continues is set if it holds more of the line of the row above.
	continues bool
	// joined is set if the terminal is made to wrap it into the next.
	joined bool
}

// A cell is a glyph in its style. It may be several columns wide.
type cell struct {
	glyph
	style Style
}

func (r *row) add(g glyph, style Style) {
	r.cells = append(r.cells, cell{g, style})
	r.width += g.width
	r.maxWidth += g.maxWidth()
}

// doubtful reports whether terminals may disagree on the width of a row.
func (r row) doubtful() bool { return slices.ContainsFunc(r.cells, cell.doubtful) }

// addText adds as much of a text as keeps the row within a width.
func (r *row) addText(text string, style Style, width int) {
	for g := range glyphs(clip(text, width-r.width)) {
		if r.maxWidth+g.maxWidth() <= width {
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
	start := lineStart(v.Text, v.Cursor)
	end := lineEnd(v.Text, v.Cursor)
	for range height {
		start = lineStart(v.Text, max(0, start-1))
		end = lineEnd(v.Text, min(len(v.Text), end+1))
	}
	f := v.wrap(spans, start, end, columns)
	below := v.rowsBelow(f, columns, height)

	shown := min(len(f.rows), height-len(below))
	first, _ := slices.BinarySearchFunc(f.rows, top, func(r row, offset int) int { return r.offset - offset })
	first = scrollTo(f.cursorRow, first, shown, len(f.rows))
	f.rows = append(f.rows[first:first+shown], below...)
	f.cursorRow -= first
	return f
}

// rowsBelow lays out the menu or the status line that goes under an entry's rows.
func (v view) rowsBelow(entry frame, columns, height int) []row {
	if v.menu != nil {
		wordColumn := entry.cursorColumn - displayWidth(v.Text[v.menu.start:v.Cursor])
		entryHeight := min(len(entry.rows), (height+2)/3) // a tall entry keeps a third of the screen
		return v.menu.rows(wordColumn, columns-1, height-entryHeight)
	}

	status, style := v.statusLine(len(entry.rows) > height)
	if status == "" || height <= 1 {
		return nil
	}
	var r row
	r.addText(status, style, columns-1)
	return []row{r}
}

// statusLine returns the status. For want of one, an entry that scrolls shows the cursor's line.
func (v view) statusLine(scrolls bool) (string, Style) {
	if v.status != "" || !scrolls {
		return v.status, v.statusStyle
	}
	line := strings.Count(v.Text[:v.Cursor], "\n") + 1
	lines := strings.Count(v.Text, "\n") + 1
	return fmt.Sprintf("line %d of %d", line, lines), dimStyle
}

// scrollTo moves a window over count items no more than it takes to keep it
// full and to show the item at target. It returns the window's first item.
func scrollTo(target, first, size, count int) int {
	first = max(first, target-size+1) // the target is not below the window
	first = min(first, target)        // nor above it
	return clamp(first, 0, count-size)
}

// wrap lays out the whole lines from start to end in rows of a given width.
func (v view) wrap(spans []Span, start, end, columns int) frame {
	styles := stylesOfBytes(spans, start, end)

	var f frame
	var current row
	// makeRoom starts a new row unless the glyph at an offset fits, and notes where the cursor is.
	makeRoom := func(offset, width int) {
		if current.maxWidth+width > columns && current.maxWidth > 0 {
			f.rows = append(f.rows, current)
			current = row{offset: offset, continues: true}
		}
		if offset <= v.Cursor { // the last glyph of which this is true has the cursor
			f.cursorRow = len(f.rows)
			f.cursorColumn = current.width
			f.cursorCell = len(current.cells)
		}
	}

	at := start
	for line := range strings.SplitSeq(v.Text[start:end], "\n") {
		likelyCells := min(columns, len(v.first)+len(line))
		current = row{offset: at, cells: make([]cell, 0, likelyCells)}
		prompt := v.continuation
		if at == 0 {
			prompt = v.first
			for _, g := range v.question {
				makeRoom(0, g.maxWidth())
				current.add(g, Plain)
			}
		}
		current.addText(prompt, promptStyle, columns-1)

		for g := range glyphs(line) {
			style := styles[at+g.offset-start]
			if g.escaped {
				style = Invalid
			}
			if g.width > columns { // no row could hold it
				g.text = "…"
				g.width = 1
			}
			makeRoom(at+g.offset, g.maxWidth())
			current.add(g, style)
		}

		at += len(line)
		if at == v.Cursor { // at the end of a line, the cursor needs a column of its own
			makeRoom(at, 1)
		}
		f.rows = append(f.rows, current)
		at += len("\n")
	}
	return f
}

// stylesOfBytes returns the style of each byte from start to end.
func stylesOfBytes(spans []Span, start, end int) []Style {
	styles := make([]Style, end-start)
	for _, span := range spans {
		for i := max(span.Start, start); i < min(span.End, end); i++ {
			styles[i-start] = span.Style
		}
	}
	return styles
}
