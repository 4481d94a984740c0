package editor

import "fmt"

// menuHeight is the most candidates that are shown at once.
const menuHeight = 8

const noSelection = -1

// The marker stands before the selected candidate, and a gap of its width before the others and before details.
const (
	marker = "> "
	gap    = "  "
)

// A menu offers candidates for the word that begins at start. The selected one stands in the entry already.
type menu struct {
	start int
	// typed and following are the text from start to the cursor and after it, without a selection.
	typed, following string
	// rest measures the start of following that is part of the word, and goes with it.
	rest       int
	candidates []Candidate
	selected   int // noSelection until the user picks one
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
		from := max(m.selected, 0) // with none selected, the last is next
		e.selectCandidate((from + count - 1) % count)
	case keyNewer:
		e.selectCandidate(min(m.selected+menuHeight, count-1))
	case keyOlder:
		e.selectCandidate(max(m.selected-menuHeight, 0))
	case keyEscape, keyCancel:
		e.restore(m)
		e.menu = nil
	case keyEnter:
		e.menu = nil
		return m.selected != noSelection // Enter accepts a selection, and does no more
	case keyText, keyBackspace:
		e.menu = nil
		if m.selected != noSelection {
			return false
		}
		// The menu follows the word for as long as it is the same word.
		e.change(k)
		narrowed := e.newMenu()
		if narrowed != nil && narrowed.start == m.start && narrowed.typed != "" {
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

	room := width - len(marker)
	textWidth, detailWidth := m.columnWidths(room)
	indent := min(column-len(marker), room-textWidth-detailWidth)
	margin := spaces(indent)

	var rows []row
	for i := m.top; i < m.top+shown; i++ {
		candidate := m.candidates[i]
		mark := gap
		style := Plain
		if i == m.selected {
			mark = marker
			style = selectedStyle
		}
		text := clip(candidate.Text, textWidth)
		padding := spaces(textWidth - displayWidth(text))

		var r row
		r.addText(margin+mark, Plain, width)
		r.addText(text+padding, style, width)
		if candidate.Detail != "" {
			r.addText(gap+candidate.Detail, dimStyle, width)
		}
		rows = append(rows, r)
	}
	if shown < count && shown < height {
		counter := fmt.Sprintf("%d-%d of %d", m.top+1, m.top+shown, count)
		var r row
		r.addText(margin+gap+counter, dimStyle, width)
		rows = append(rows, r)
	}
	return rows
}

// columnWidths shares room between the candidates' texts and their details, whose width includes the gap.
func (m *menu) columnWidths(room int) (textWidth, detailWidth int) {
	for _, c := range m.candidates {
		textWidth = max(textWidth, displayWidth(c.Text))
		detailWidth = max(detailWidth, displayWidth(c.Detail))
	}
	// A long name gives way to the details, but keeps two thirds of the room.
	if detailWidth > 0 {
		detailWidth += len(gap)
		textWidth = min(textWidth, max(room-detailWidth, room*2/3))
	}
	return clamp(textWidth, 0, room), detailWidth
}
