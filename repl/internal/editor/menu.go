package editor

import (
	"fmt"
	"strings"
)

// menuHeight is the most candidates that are shown at once.
const menuHeight = 8

// A menu offers candidates for the word that begins at start. The selected one stands in the entry already.
type menu struct {
	start int
	// typed and following are the text from start to the cursor and after it, without a selection.
	typed, following string
	// rest measures the start of following that is part of the word, and goes with it.
	rest       int
	candidates []Candidate
	selected   int // -1 until the user picks one
	top        int // the first candidate on the screen
}

// pressInMenu reports whether the menu used the key. Any other key closes the
// menu and acts on the entry.
func (e *edit) pressInMenu(k key) bool {
	m := e.menu
	count := len(m.candidates)
	switch k.action {
	case keyTab, keyDown:
		e.selectCandidate((m.selected + 1) % count)
	case keyBackTab, keyUp:
		e.selectCandidate((max(m.selected, 0) + count - 1) % count)
	case keyNewer:
		e.selectCandidate(min(m.selected+menuHeight, count-1))
	case keyOlder:
		e.selectCandidate(max(m.selected-menuHeight, 0))
	case keyEscape, keyCancel:
		e.restore(m)
		e.menu = nil
	case keyEnter:
		e.menu = nil
		return m.selected >= 0
	case keyText, keyBackspace:
		e.menu = nil
		if m.selected >= 0 {
			return false
		}
		// The menu follows the word for as long as it is the same word.
		e.change(k)
		if narrowed := e.newMenu(); narrowed != nil && narrowed.start == m.start && narrowed.typed != "" {
			e.menu = narrowed
		}
	default:
		e.menu = nil
		return false
	}
	return true
}

func (e *edit) selectCandidate(i int) {
	e.menu.selected = i
	e.fillIn(e.menu, e.menu.candidates[i].Text)
}

// rows lays the menu out in at most the given size, with the candidates under
// the word at column if there is room to the right of it.
func (m *menu) rows(column, width, height int) []row {
	count := len(m.candidates)
	shown := min(count, menuHeight, height)
	if shown < count && shown == height && height > 1 {
		shown-- // for the counter
	}
	m.top = scrollTo(max(m.selected, 0), m.top, shown, count)

	const marker, gap = "> ", "  "
	var textWidth, detailWidth int
	for _, c := range m.candidates {
		textWidth = max(textWidth, displayWidth(c.Text))
		detailWidth = max(detailWidth, displayWidth(c.Detail))
	}
	// A long name gives way to the details, but keeps two thirds of the room.
	room := width - len(marker)
	if detailWidth > 0 {
		detailWidth += len(gap)
		textWidth = min(textWidth, max(room-detailWidth, room*2/3))
	}
	textWidth = max(0, min(textWidth, room))
	margin := strings.Repeat(" ", max(0, min(column-len(marker), room-textWidth-detailWidth)))

	var rows []row
	for i := m.top; i < m.top+shown; i++ {
		var r row
		text, style, mark := clip(m.candidates[i].Text, textWidth), Plain, gap
		if i == m.selected {
			style, mark = selectedStyle, marker
		}
		r.addText(margin+mark, Plain, width)
		r.addText(text+strings.Repeat(" ", max(0, textWidth-displayWidth(text))), style, width)
		if detail := m.candidates[i].Detail; detail != "" {
			r.addText(gap+detail, dimStyle, width)
		}
		rows = append(rows, r)
	}
	if shown < count && shown < height {
		var r row
		r.addText(fmt.Sprintf("%s%s%d-%d of %d", margin, gap, m.top+1, m.top+shown, count), dimStyle, width)
		rows = append(rows, r)
	}
	return rows
}
