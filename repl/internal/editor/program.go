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
	if e.engine == nil {
		return "", os.ErrClosed
	}
	if err := e.enterRaw(); err != nil {
		return "", err
	}
	defer e.terminal.leaveRaw()

	noPrompt := func(Draft) (string, string) { return "", "" }
	edit := newEdit(Request{Hooks: Hooks{Prompt: noPrompt}}, e.engine, e.answers)
	edit.forProgram = true
	columns, _ := e.terminal.size()
	edit.question = lastRow(written, columns)
	echoed := e.input.nextLineEchoed()
	if written == "" && !echoed {
		e.screen.freshLine() // whatever is on this row is not the program's to draw over
	}

	outcome, err := e.run(ctx, edit)
	e.answers = withEntry(e.answers, Entry{Text: edit.Text})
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
	case outcome == quit:
		e.leave(edit, "")
		return edit.Text, nil
	case echoed:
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
	const terminalTab = 8
	var row []glyph
	start, used := 0, 0 // where the last row starts, and how wide it is
	add := func(text string) {
		for g := range glyphs(text) {
			if g.escaped {
				continue
			}
			if used+g.width > columns {
				start, used = len(row), 0
			}
			row = append(row, g)
			used += g.width
		}
	}
	for data := []byte(line); len(data) > 0; {
		n := len(data)
		if i := bytes.IndexAny(data, "\t\x1b"); i >= 0 {
			n = i
		}
		switch {
		case n > 0:
			add(string(data[:n]))
		case data[0] == '\t':
			n = 1
			add(strings.Repeat(" ", max(0, min(terminalTab-used%terminalTab, columns-1-used))))
		default:
			n, _ = measure(data)
			if sent := string(data[:n]); strings.HasPrefix(sent, csi) && strings.HasSuffix(sent, "m") {
				row = append(row, glyph{shown: sent})
			}
		}
		data = data[n:]
	}

	var last []glyph
	for i, g := range row {
		if i >= start || g.width == 0 {
			last = append(last, g)
		}
	}
	return last
}
