package editor

import (
	"strings"
	"unicode/utf8"
)

// An outcome is what a key asks of the terminal or of the caller.
type outcome uint8

const (
	keepEditing outcome = iota
	submit
	drop
	quit
	clearScreen
	suspend
)

// maxIndent bounds what an Indent hook can ask for.
const maxIndent = 1000

// An edit is the state of one Read. It turns keys into changes of the draft,
// and never touches the terminal.
type edit struct {
	Draft
	hooks  Hooks
	engine *engine
	// ownTag is the tag of a text that was not recalled.
	ownTag string
	// goalColumn is where a run of Up and Down keys started, or else -1.
	goalColumn int
	// cutting is set if the last key cut something, and joining while the next key is handled.
	cutting, joining bool

	// forProgram marks a running program's input, in which white space is text like any other.
	forProgram bool
	// question is what the program has written before it.
	question []glyph

	recall recall
	search *search // nil unless searching
	menu   *menu   // nil unless it is open
}

func newEdit(request Request, engine *engine, history []Entry) *edit {
	text := normalize(request.Text)
	return &edit{
		Draft:      Draft{Text: text, Cursor: len(text), Tag: request.Tag},
		hooks:      request.Hooks.guarded(),
		engine:     engine,
		ownTag:     request.Tag,
		goalColumn: -1,
		recall:     recall{history: history, position: len(history), visited: map[int]Draft{}},
	}
}

func (e *edit) entry() Entry {
	return Entry{Text: trimEnd(e.Text), Tag: e.Tag, Pasted: e.Pasted}
}

func (e *edit) press(k key) outcome {
	if k.action == keyIgnored {
		return keepEditing
	}
	e.joining, e.cutting = e.cutting, false
	if e.search != nil && e.pressInSearch(k) || e.menu != nil && e.pressInMenu(k) {
		return keepEditing
	}
	if k.action != keyUp && k.action != keyDown {
		e.goalColumn = -1
	}
	switch k.action {
	case keyEnter:
		if e.whole() {
			return submit
		}
		e.newLine(!k.indented)
	case keyInterrupt:
		return drop
	case keyEndOfInput:
		if e.Text == "" || e.forProgram && e.Cursor == len(e.Text) {
			return quit
		}
		e.change(key{action: keyDelete})
	case keyClear:
		return clearScreen
	case keySuspend:
		if hasJobControl {
			return suspend
		}
		if e.Text == "" { // there it is the usual way to end the input
			return quit
		}
	case keySearchOlder:
		e.startSearch()
	case keyUp, keyOlder:
		if k.action == keyOlder || !e.moveUp() {
			e.recallEntry(older)
		}
	case keyDown, keyNewer:
		if k.action == keyNewer || !e.moveDown() {
			e.recallEntry(newer)
		}
	default:
		e.move(k.action)
		e.change(k)
	}
	if e.Text == "" {
		e.Tag, e.Pasted = e.ownTag, false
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
		e.keepingIndent(func() { e.command(r, e.Cursor, e.Cursor) })
	case keyPaste:
		e.insertIndented(k.text)
		e.Pasted = true
	case keyNewline:
		e.newLine(true)
	case keyTab:
		if e.forProgram {
			e.replace(e.Cursor, e.Cursor, "\t")
		} else if e.Text != "" && e.inIndent() {
			e.replace(e.Cursor, e.Cursor, strings.Repeat(" ", tabWidth-e.column()%tabWidth))
		} else {
			e.complete()
		}
	case keyBackTab:
		width := displayWidth(e.Text[e.lineStart():indentEnd(e.Text, e.Cursor)])
		e.setIndent(previousStop(width))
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
		e.command(yank, e.Cursor, e.Cursor)
	case keyTranspose:
		e.command(transpose, e.lineStart(), e.lineEnd())
	}
}

func (e *edit) lineStart() int { return lineStart(e.Text, e.Cursor) }
func (e *edit) lineEnd() int   { return lineEnd(e.Text, e.Cursor) }
func (e *edit) column() int    { return displayWidth(e.Text[e.lineStart():e.Cursor]) }
func (e *edit) inIndent() bool { return !e.forProgram && e.Cursor <= indentEnd(e.Text, e.Cursor) }

// replace puts text in place of the bytes from start to end, and the cursor after it.
func (e *edit) replace(start, end int, text string) {
	e.Text = e.Text[:start] + text + e.Text[end:]
	e.Cursor = start + len(text)
}

// command lets readline apply a key to the bytes from start to end.
func (e *edit) command(key rune, start, end int) {
	before, after := e.engine.press(key, e.Text[start:e.Cursor], e.Text[e.Cursor:end])
	e.replace(start, end, before+after)
	e.Cursor -= len(after)
}

// cutTo cuts the text between the cursor and an offset on either side of it.
// Where there is none, the last cut is kept.
func (e *edit) cutTo(offset int) {
	if offset == e.Cursor {
		return
	}
	at := e.Cursor
	if e.joining {
		// Readline keeps one cut. So the last is put back, to be cut again with the new one.
		e.command(yank, at, at)
	}
	if offset < at {
		e.command(cutToStart, offset, e.Cursor)
	} else {
		end := offset + e.Cursor - at
		e.Cursor = at
		e.command(cutToEnd, at, end)
	}
	e.cutting = true
}

// insertIndented inserts text that brings its own indentation, which takes the place of any that was offered.
func (e *edit) insertIndented(text string) {
	start := e.Cursor
	if indentEnd(text, 0) > 0 && e.inIndent() {
		start = e.lineStart()
	}
	e.replace(start, e.Cursor, text)
}

func (e *edit) backspace() {
	before := e.Text[e.lineStart():e.Cursor]
	if !e.forProgram && before != "" && strings.Trim(before, " ") == "" {
		e.replace(e.lineStart()+previousStop(len(before)), e.Cursor, "")
		return
	}
	e.keepingIndent(func() { e.replace(previousCharacter(e.Text, e.Cursor), e.Cursor, "") })
}

func previousStop(column int) int { return max(0, column-1) / tabWidth * tabWidth }

// whole decides what Enter does. Above the last line the user is mending an
// entry, not about to continue it, so it is judged as if a blank line followed.
func (e *edit) whole() bool {
	draft := e.Draft
	if e.lineEnd() < len(e.Text) {
		draft.Text += "\n"
	}
	return e.hooks.Whole(draft)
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
	return min(max(0, e.hooks.Indent(e.Draft, e.lineStart())), maxIndent)
}

// setIndent changes the indentation of the cursor's line.
func (e *edit) setIndent(width int) {
	end := indentEnd(e.Text, e.Cursor)
	beyond := max(0, e.Cursor-end)
	e.replace(e.lineStart(), end, strings.Repeat(" ", width))
	e.Cursor += beyond
}

// keepingIndent makes a change, and moves the line if the change to its first
// word calls for another indentation. Other changes leave the user's own alone.
func (e *edit) keepingIndent(change func()) {
	start := e.lineStart()
	if start == 0 || strings.ContainsAny(strings.TrimLeft(e.Text[start:e.Cursor], " \t"), " \t") {
		change()
		return
	}
	before := e.wantedIndent()
	change()
	if e.lineStart() != start {
		return
	}
	if after := e.wantedIndent(); after != before {
		e.setIndent(after)
	}
}

// moveUp reports whether there was a line above to move to.
func (e *edit) moveUp() bool {
	start := e.lineStart()
	if start > 0 {
		e.moveToLine(lineStart(e.Text, start-1))
	}
	return start > 0
}

// moveDown reports whether there was a line below to move to.
func (e *edit) moveDown() bool {
	end := e.lineEnd()
	if end < len(e.Text) {
		e.moveToLine(end + 1)
	}
	return end < len(e.Text)
}

func (e *edit) moveToLine(start int) {
	if e.goalColumn < 0 {
		e.goalColumn = e.column()
	}
	e.Cursor = start + offsetAtColumn(e.Text[start:lineEnd(e.Text, start)], e.goalColumn)
}
