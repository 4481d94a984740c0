package lib

import (
	"bufio"
	"io"
)

// A Tape is what one step took from outside, so that a saved session can give it the same again.
type Tape struct {
	Input []Stretch
	// MoreInput is set if the step saw that input was left, and did not read it.
	MoreInput bool
	// Answers holds what files, the environment and the clock said, in order.
	Answers []string
	// Args holds the program's arguments, if AskedArgs is set.
	Args      []string
	AskedArgs bool

	// Full is set once something was too much to keep. Nothing later is kept either.
	Full bool
	size int
}

// A Stretch is text that was read, and how many reads then met the end of input. On a terminal, more may follow.
type Stretch struct {
	Text []byte
	Ends int
}

const tapeSize = 4 << 20

// Size returns about how many bytes a tape has recorded.
func (t *Tape) Size() int { return min(t.size, tapeSize) }

// takes reports whether there is a tape with room for a text, and counts the text.
func (t *Tape) takes(text string) bool {
	const overhead = 16
	if t == nil {
		return false
	}
	t.size += len(text) + overhead
	t.Full = t.size > tapeSize
	return !t.Full
}

// AddInput notes text that was read.
func (t *Tape) AddInput(text string) {
	if last := len(t.Input) - 1; last < 0 || t.Input[last].Ends > 0 {
		t.Input = append(t.Input, Stretch{})
	}
	last := &t.Input[len(t.Input)-1]
	last.Text = append(last.Text, text...)
	t.MoreInput = false
}

// AddEnds notes reads that met the end of input.
func (t *Tape) AddEnds(count int) {
	if len(t.Input) == 0 {
		t.Input = append(t.Input, Stretch{})
	}
	t.Input[len(t.Input)-1].Ends += count
}

// A Replay gives a step what its tape holds, and uses the tape up.
type Replay struct {
	// Improvised is set once the step may have asked for something that the tape lacks.
	Improvised bool

	tape *Tape
	in   *bufio.Reader
}

// NewReplay returns the replay of a tape.
func NewReplay(tape *Tape) *Replay {
	r := &Replay{tape: tape}
	r.in = bufio.NewReader(replayedInput{r})
	return r
}

// replayedInput reads the stretches of a tape, each followed by its ends.
type replayedInput struct{ *Replay }

func (r replayedInput) Read(p []byte) (int, error) {
	tape := r.tape
	for ; len(tape.Input) > 0; tape.Input = tape.Input[1:] {
		stretch := &tape.Input[0]
		if len(stretch.Text) > 0 {
			n := copy(p, stretch.Text)
			stretch.Text = stretch.Text[n:]
			return n, nil
		}
		if stretch.Ends > 0 {
			stretch.Ends--
			return 0, io.EOF
		}
	}
	if tape.MoreInput { // any byte will do, since the step only looks at it
		tape.MoreInput = false
		return copy(p, "\n"), nil
	}
	r.Improvised = true
	return 0, io.EOF
}

// Attach makes the world record on a tape and answer from a replay, until the
// returned function puts back the ones before. Either may be nil.
func (w *World) Attach(tape *Tape, replay *Replay) (detach func()) {
	outerTape := w.Tape
	outerReplay := w.Replay
	w.Tape = tape
	w.Replay = replay
	return func() {
		w.Tape = outerTape
		w.Replay = outerReplay
	}
}

// answer asks the outside world a question, unless a replay has the answer.
func (w *World) answer(ask func() string) (text string) {
	replay := w.Replay
	switch {
	case replay == nil:
		text = ask()
	case len(replay.tape.Answers) == 0:
		replay.Improvised = true
		text = ask()
	default:
		text = valid(replay.tape.Answers[0])
		replay.tape.Answers = replay.tape.Answers[1:]
	}
	if w.Tape.takes(text) {
		w.Tape.Answers = append(w.Tape.Answers, text)
	}
	return text
}

// arguments returns the program's arguments: in a replay, those that it had the first time.
func (w *World) arguments() []string {
	args := w.Argv
	replay := w.Replay
	switch {
	case replay == nil:
	case replay.tape.AskedArgs:
		args = replay.tape.Args
	default:
		replay.Improvised = true
	}
	if w.Tape != nil {
		w.Tape.Args = args
		w.Tape.AskedArgs = true
	}
	return args
}
