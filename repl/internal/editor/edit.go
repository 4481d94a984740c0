package editor

import (
	"cmp"
	"strings"
	"unicode/utf8"
)

// An outcome is what a key asks of the terminal or of the caller.
type outcome uint8

const (
	keepEditing outcome = iota
	submit
	drop // give up the draft
	quit // end the input
	clearScreen
	suspend
)

// maxIndent bounds what an Indent hook can ask for.
const maxIndent = 1000

// noColumn is the goal column outside a run of Up and Down keys.
const noColumn = -1

// An edit is the state of one Read. It turns keys into changes of the draft,
// and never touches the terminal.
type edit struct {
	Draft
	hooks    Hooks
	readline *lineEditor
	// ownTag is the tag of a text that was not recalled.
	ownTag string
	// goalColumn is where a run of Up and Down keys started, or else noColumn.
	goalColumn int
	// thisKeyCut and lastKeyCut tell whether the latest key, and the one before it, cut something.
	thisKeyCut bool
	lastKeyCut bool

	// forProgram marks a running program's input, in which white space is text like any other.
	forProgram bool
	// question is what the program has written before it.
	question []glyph

	recall recall
	search *search // nil unless searching
	menu   *menu   // nil unless it is open
}

func newEdit(request Request, readline *lineEditor, history []Entry) *edit {
	text := normalize(request.Text)
	return &edit{
		Draft:      Draft{Text: text, Cursor: len(text), Tag: cmp.Or(request.TextTag, request.Tag)},
		hooks:      request.Hooks.guarded(),
		readline:   readline,
		ownTag:     request.Tag,
		goalColumn: noColumn,
		recall:     recall{history: history, position: len(history), visited: map[int]Draft{}},
	}
}

func (e *edit) entry() Entry {
	return Entry{Text: trimEnd(e.Text), Tag: e.Tag, Pasted: e.Pasted}
}

// press applies a key. An open search or menu has the first claim to it.
func (e *edit) press(k key) outcome {
	if k.action == keyIgnored {
		return keepEditing
	}
	e.lastKeyCut = e.thisKeyCut
	e.thisKeyCut = false

	used := false
	switch {
	case e.search != nil:
		used = e.pressInSearch(k)
	case e.menu != nil:
		used = e.pressInMenu(k)
	}
	if used {
		return keepEditing
	}
	return e.pressInDraft(k)
}

func (e *edit) pressInDraft(k key) outcome {
	if k.action != keyUp && k.action != keyDown {
		e.goalColumn = noColumn
	}
	switch k.action {
	case keyEnter:
		if e.isComplete() {
			return submit
		}
		e.newLine(!k.indented)
	case keyInterrupt:
		return drop
	case keyEndOfInput:
		sendsLine := e.forProgram && e.Cursor == len(e.Text)
		if e.Text == "" || sendsLine {
			return quit
		}
		e.change(key{action: keyDelete})
	case keyClear:
		return clearScreen
	case keySuspend:
		if hasJobControl {
			return suspend
		}
		if e.Text == "" { // on Windows, Ctrl-Z is the usual way to end the input
			return quit
		}
	case keySearchOlder:
		e.startSearch()
	case keyUp:
		e.up()
	case keyDown:
		e.down()
	case keyOlder:
		e.recallEntry(older)
	case keyNewer:
		e.recallEntry(newer)
	default: // each of the two ignores the other's keys
		e.move(k.action)
		e.change(k)
	}

	if e.Text == "" { // an emptied draft forgets where its text came from
		e.Tag = e.ownTag
		e.Pasted = false
	}
	return keepEditing
}

// move handles the keys that only move the cursor.
func (e *edit) move(a action) {
	switch a {
	case keyLeft:
		e.Cursor = previousCharacter(e.Text, e.Cursor)
	case keyRight:
		e.Cursor = nextCharacter(e.Text, e.Cursor)
	case keyWordLeft:
		e.Cursor = previousWord(e.Text, e.Cursor)
	case keyWordRight:
		e.Cursor = nextWordEnd(e.Text, e.Cursor)
	case keyHome:
		e.Cursor = e.lineStart()
	case keyEnd:
		e.Cursor = e.lineEnd()
	case keyTop:
		e.Cursor = 0
	case keyBottom:
		e.Cursor = len(e.Text)
	}
}

// change handles the keys that change the text.
func (e *edit) change(k key) {
	switch k.action {
	case keyText:
		r, _ := utf8.DecodeRuneInString(k.text)
		e.keepingIndent(func() { e.pressInReadline(r, e.Cursor, e.Cursor) })
	case keyPaste:
		e.insertIndented(k.text)
		e.Pasted = true
	case keyNewline:
		e.newLine(true)
	case keyTab:
		e.tab()
	case keyBackTab:
		indent := e.Text[e.lineStart():indentEnd(e.Text, e.Cursor)]
		e.setIndent(previousTabStop(displayWidth(indent)))
	case keyBackspace:
		e.backspace()
	case keyDelete:
		e.replace(e.Cursor, nextCharacter(e.Text, e.Cursor), "")
	case keyCutWordLeft:
		e.cutTo(previousWord(e.Text, e.Cursor))
	case keyCutWordRight:
		e.cutTo(nextWordEnd(e.Text, e.Cursor))
	case keyCutToHome:
		e.cutTo(e.lineStart())
	case keyCutToEnd:
		// At the end of a line, the line end itself goes.
		e.cutTo(max(e.lineEnd(), nextCharacter(e.Text, e.Cursor)))
	case keyYank:
		e.pressInReadline(yank, e.Cursor, e.Cursor)
	case keyTranspose:
		e.pressInReadline(transpose, e.lineStart(), e.lineEnd())
	}
}

func (e *edit) lineStart() int { return lineStart(e.Text, e.Cursor) }
func (e *edit) lineEnd() int   { return lineEnd(e.Text, e.Cursor) }
func (e *edit) column() int    { return displayWidth(e.Text[e.lineStart():e.Cursor]) }

// inIndent reports whether only indentation precedes the cursor in its line. A program's input has none.
func (e *edit) inIndent() bool { return !e.forProgram && e.Cursor <= indentEnd(e.Text, e.Cursor) }

// replace puts text in place of the bytes from start to end, and the cursor after it.
func (e *edit) replace(start, end int, text string) {
	e.Text = e.Text[:start] + text + e.Text[end:]
	e.Cursor = start + len(text)
}

func (e *edit) tab() {
	switch {
	case e.forProgram:
		e.replace(e.Cursor, e.Cursor, "\t")
	case e.Text != "" && e.inIndent():
		toNextStop := tabWidth - e.column()%tabWidth
		e.replace(e.Cursor, e.Cursor, spaces(toNextStop))
	default:
		e.complete()
	}
}

// pressInReadline lets readline apply a key to the bytes from start to end.
func (e *edit) pressInReadline(key rune, start, end int) {
	before, after := e.readline.press(key, e.Text[start:e.Cursor], e.Text[e.Cursor:end])
	e.replace(start, end, before+after)
	e.Cursor -= len(after)
}

// cutTo cuts the text between the cursor and an offset on either side of it.
// Where there is none, the last cut is kept.
func (e *edit) cutTo(offset int) {
	if offset == e.Cursor {
		return
	}
	origin := e.Cursor
	if e.lastKeyCut {
		// Readline keeps one cut. So the last is put back, to be cut again with the new one.
		e.pressInReadline(yank, origin, origin)
	}
	if offset < origin {
		e.pressInReadline(cutToStart, offset, e.Cursor)
	} else {
		putBack := e.Cursor - origin
		e.Cursor = origin
		e.pressInReadline(cutToEnd, origin, offset+putBack)
	}
	e.thisKeyCut = true
}

// insertIndented inserts text that brings its own indentation, which takes the place of any that was offered.
func (e *edit) insertIndented(text string) {
	start := e.Cursor
	if indentEnd(text, 0) > 0 && e.inIndent() {
		start = e.lineStart()
	}
	e.replace(start, e.Cursor, text)
}

// backspace removes a character, or a step of indentation.
func (e *edit) backspace() {
	before := e.Text[e.lineStart():e.Cursor]
	onlySpaces := before != "" && strings.Trim(before, " ") == ""
	if onlySpaces && !e.forProgram {
		e.replace(e.lineStart()+previousTabStop(len(before)), e.Cursor, "")
		return
	}
	e.keepingIndent(func() { e.replace(previousCharacter(e.Text, e.Cursor), e.Cursor, "") })
}

func previousTabStop(column int) int { return max(0, column-1) / tabWidth * tabWidth }

// isComplete decides what Enter does. Above the last line the user is mending an
// entry, not about to continue it, so it is judged as if a blank line followed.
func (e *edit) isComplete() bool {
	draft := e.Draft
	if e.lineEnd() < len(e.Text) {
		draft.Text += "\n"
	}
	return e.hooks.IsComplete(draft)
}

func (e *edit) newLine(indent bool) {
	start := e.Cursor
	if e.inIndent() && indentEnd(e.Text, e.Cursor) == e.lineEnd() {
		start = e.lineStart() // a line left blank keeps no indentation
	}
	e.replace(start, e.Cursor, "\n")
	if indent {
		e.setIndent(e.wantedIndent())
	}
}

func (e *edit) wantedIndent() int {
	width := e.hooks.Indent(e.Draft, e.lineStart())
	return clamp(width, 0, maxIndent)
}

// setIndent changes the indentation of the cursor's line.
func (e *edit) setIndent(width int) {
	end := indentEnd(e.Text, e.Cursor)
	beyond := max(0, e.Cursor-end) // the cursor keeps its place in the text
	e.replace(e.lineStart(), end, spaces(width))
	e.Cursor += beyond
}

// keepingIndent makes a change, and moves the line if the change to its first
// word calls for another indentation. Other changes leave the user's own alone.
func (e *edit) keepingIndent(change func()) {
	start := e.lineStart()
	typed := strings.TrimLeft(e.Text[start:e.Cursor], " \t")
	pastFirstWord := strings.ContainsAny(typed, " \t")
	if start == 0 || pastFirstWord {
		change()
		return
	}

	before := e.wantedIndent()
	change()
	if e.lineStart() != start { // the line has joined the one above
		return
	}
	after := e.wantedIndent()
	if after != before {
		e.setIndent(after)
	}
}

// up moves to the line above, or from the first line to an older entry.
func (e *edit) up() {
	start := e.lineStart()
	if start == 0 {
		e.recallEntry(older)
		return
	}
	e.moveToLine(lineStart(e.Text, start-1))
}

// down moves to the line below, or from the last line to a newer entry.
func (e *edit) down() {
	end := e.lineEnd()
	if end == len(e.Text) {
		e.recallEntry(newer)
		return
	}
	e.moveToLine(end + 1)
}

// moveToLine puts the cursor in the line that begins at start, as near to the goal column as it allows.
func (e *edit) moveToLine(start int) {
	if e.goalColumn == noColumn {
		e.goalColumn = e.column()
	}
	line := e.Text[start:lineEnd(e.Text, start)]
	e.Cursor = start + offsetAtColumn(line, e.goalColumn)
}
