package terminal

import (
	"bytes"
	"context"
	"errors"
	"io"

	"penta/repl/internal/editor"
)

// A keyboard is the terminal as running programs read it: a line at a time, through the editor.
// It watches the output too, because a line is edited after the question that a program has written.
type keyboard struct {
	terminal *Terminal
	// question is the end of the output's last line.
	question []byte
	// answer is the part of a line that no program has taken.
	answer string
}

func (k *keyboard) noteShown(p []byte) {
	const longest = 1 << 14 // the editor starts a fresh row after a line that it is not told of
	if i := bytes.LastIndexAny(p, "\r\n"); i >= 0 {
		k.question = k.question[:0]
		p = p[i+1:]
	}
	k.question = append(k.question, p...)
	if len(k.question) > longest {
		k.question = nil
	}
}

// ReadContext gives at most one line, so that a buffer on top takes nothing that is meant for the prompt.
func (k *keyboard) ReadContext(ctx context.Context, p []byte) (int, error) {
	if err := k.terminal.Open(); err != nil {
		return k.terminal.console.Input.ReadContext(ctx, p)
	}
	if k.answer == "" {
		if err := k.ask(ctx); err != nil {
			return 0, err
		}
	}
	n := copy(p, k.answer)
	k.answer = k.answer[n:]
	return n, nil
}

// ask lets the user write the next answer.
func (k *keyboard) ask(ctx context.Context) error {
	console := k.terminal.console
	if !console.MidLine() {
		k.question = nil
	}
	answer, err := k.terminal.editor.ReadLine(ctx, string(k.question))
	if errors.Is(err, editor.ErrInterrupted) { // in the editor Ctrl-C is a key, and no signal
		k.terminal.shell.Interrupt()
	}
	if err != nil {
		if err != io.EOF { // only Ctrl-D leaves the cursor where it was
			console.SetMidLine(false)
		}
		return err
	}
	k.answer = answer
	k.noteShown([]byte(answer))
	console.SetMidLine(len(k.question) > 0)
	return nil
}
