package editor

import (
	"bytes"
	"context"
	"io"
	"os"
	"strings"
)

// ReadLine lets the user write a line for a running program, with the keys of an entry and a
// history of its own. written is what the program has put on the cursor's line, such as a question.
//
// The line ends in LF, unless Ctrl-D has sent it off. The error is [io.EOF] after Ctrl-D
// on an empty line, [ErrInterrupted] after Ctrl-C, and that of ctx as soon as it ends.
func (e *Editor) ReadLine(ctx context.Context, written string) (string, error) {
	if e.readline == nil {
		return "", os.ErrClosed
	}
	if err := e.enterRaw(); err != nil {
		return "", err
	}
	defer e.terminal.leaveRaw()

	noPrompt := func(Draft) (string, string) { return "", "" }
	edit := newEdit(Request{Hooks: Hooks{Prompt: noPrompt}}, e.readline, e.programHistory)
	edit.forProgram = true
	columns, _ := e.terminal.size()
	edit.question = lastRow(written, columns)
	echoed := e.input.nextLineEchoed()
	if written == "" && !echoed {
		e.screen.freshLine() // whatever is on this row is not the program's to draw over
	}

	outcome, err := e.run(ctx, edit)
	e.programHistory = withEntry(e.programHistory, Entry{Text: edit.Text})
	switch {
	case err != nil:
		e.leave(edit, "\r\n")
		return "", err
	case outcome == drop:
		e.leave(edit, "^C\r\n")
		return "", ErrInterrupted
	case outcome == quit && edit.Text == "":
		e.leave(edit, "")
		return "", io.EOF
	case outcome == quit: // Ctrl-D sends the line as it is
		e.leave(edit, "")
		return edit.Text, nil
	case echoed: // the line is on the screen already
		e.leaveRawWith("")
	default:
		e.leave(edit, "\r\n")
	}
	return edit.Text + "\n", nil
}

// pasteLine inserts the first line of a paste. If more follows, it keeps that for the next reader and says so.
func (in *input) pasteLine(e *edit, text string) (ended bool) {
	line, rest, ended := strings.Cut(text, "\n")
	e.press(key{action: keyPaste, text: line})
	in.pasted = rest
	return ended
}

// lastRow returns what a line of a program's output has put on its last row, so that it can be drawn
// again. Its colours stay, as glyphs without width; its other controls go.
func lastRow(line string, columns int) []glyph {
	const terminalTabWidth = 8
	var all []glyph
	rowStart := 0 // the index of the last row's first glyph
	rowWidth := 0
	add := func(text string) {
		for g := range glyphs(text) {
			if g.escaped {
				continue
			}
			if rowWidth+g.width > columns {
				rowStart = len(all)
				rowWidth = 0
			}
			all = append(all, g)
			rowWidth += g.width
		}
	}

	for data := []byte(line); len(data) > 0; {
		var n int
		switch data[0] {
		case '\t':
			n = 1
			toNextStop := terminalTabWidth - rowWidth%terminalTabWidth
			toLastColumn := columns - 1 - rowWidth // a tab never wraps
			add(spaces(min(toNextStop, toLastColumn)))
		case escape:
			n, _ = scanKey(data)
			sequence := string(data[:n])
			setsColour := strings.HasPrefix(sequence, csi) && strings.HasSuffix(sequence, "m")
			if setsColour {
				all = append(all, glyph{text: sequence})
			}
		default:
			n = bytes.IndexAny(data, "\t\x1b")
			if n < 0 {
				n = len(data)
			}
			add(string(data[:n]))
		}
		data = data[n:]
	}

	var last []glyph
	for i, g := range all {
		if i >= rowStart || g.width == 0 { // a colour that an earlier row set still holds
			last = append(last, g)
		}
	}
	return last
}
