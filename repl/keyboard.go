package repl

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
	screen io.Writer
	color  bool
	// editor is opened for the prompt, or by the first read: a script that reads nothing leaves the terminal alone.
	editor *editor.Editor
	// question is the end of the output's last line.
	question []byte
	// answer is the part of a line that no program has taken.
	answer string
}

func (k *keyboard) open() (*editor.Editor, error) {
	var err error
	if k.editor == nil {
		k.editor, err = editor.Open(editor.Options{Color: k.color})
	}
	return k.editor, err
}

func (k *keyboard) close() {
	if k.editor != nil {
		k.editor.Close()
	}
}

// Write passes output on to the screen.
func (k *keyboard) Write(p []byte) (int, error) {
	k.noteShown(p)
	return k.screen.Write(p)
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

// watchOutput returns the writer that the shell's output must go through.
func (sh *shell) watchOutput() io.Writer {
	sh.keyboard = keyboard{screen: sh.Stdout, color: sh.Color}
	if sh.Editor {
		return &sh.keyboard
	}
	return sh.Stdout
}

// readKeyboard gives a program at most one line, so that a buffer on top takes nothing that is meant for the prompt.
func (sh *shell) readKeyboard(ctx context.Context, p []byte) (int, error) {
	k := &sh.keyboard
	if k.answer == "" {
		lines, err := k.open()
		if err != nil {
			return sh.input.read(ctx, p)
		}
		if !sh.out.midLine {
			k.question = nil
		}
		k.answer, err = lines.ReadLine(ctx, string(k.question))
		if errors.Is(err, editor.ErrInterrupted) { // in the editor Ctrl-C is a key, and no signal
			sh.interrupt()
		}
		if err != nil {
			sh.out.midLine = sh.out.midLine && err == io.EOF
			return 0, err
		}
		k.noteShown([]byte(k.answer))
		sh.out.midLine = len(k.question) > 0
	}
	n := copy(p, k.answer)
	k.answer = k.answer[n:]
	return n, nil
}
