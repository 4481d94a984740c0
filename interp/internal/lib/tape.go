package lib

// A Tape is what one entry took from outside, so that a saved session can give it the same again.
type Tape struct {
	Input []byte
	// Answers holds what files, the environment and the clock said, in order.
	Answers []string
	// Full is set once something was too much to keep. Nothing later is kept either.
	Full bool
	size int
}

const tapeSize = 4 << 20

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

// answer asks the outside world a question, unless a replay has the answer.
func (w *World) answer(ask func() string) (text string) {
	if w.Replay != nil && len(w.Replay.Answers) > 0 {
		text, w.Replay.Answers = valid(w.Replay.Answers[0]), w.Replay.Answers[1:]
	} else {
		text = ask()
	}
	if w.Tape.takes(text) {
		w.Tape.Answers = append(w.Tape.Answers, text)
	}
	return text
}
