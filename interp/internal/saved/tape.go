package saved

import (
	"bytes"
	"io"
	"strconv"
	"strings"

	"penta/interp/internal/lib"
)

// A storedTape is a tape as its directives. The zero value is an empty one.
type storedTape struct {
	text    *io.SectionReader
	version int // of the format that they need
}

func (l *Log) store(tape *lib.Tape) storedTape {
	var text bytes.Buffer
	version := firstVersion
	for i, stretch := range tape.Input {
		if len(stretch.Text) > 0 {
			writeQuoted(&text, "input", string(stretch.Text), l.poll)
		}
		// After the last input a replay meets the end anyway.
		isLast := i == len(tape.Input)-1 && !tape.MoreInput
		if stretch.Ends > 0 && !isLast {
			writeDirective(&text, "input-end", strconv.Itoa(stretch.Ends))
			version = 2
		}
	}
	if tape.MoreInput {
		writeDirective(&text, "input-more")
		version = 2
	}
	for _, answer := range tape.Answers {
		writeQuoted(&text, "answer", answer, l.poll)
	}
	if tape.AskedArgs {
		writeDirective(&text, append([]string{"args"}, quoted(tape.Args, strconv.QuoteToASCII)...)...)
		version = 2
	}
	if text.Len() == 0 {
		return storedTape{}
	}
	return storedTape{l.spool.keep(text.Bytes()), version}
}

// addToTape applies a directive to a tape, and reports whether it is a sound one for a tape.
func addToTape(tape *lib.Tape, d directive) bool {
	switch d.word(0) {
	case "input":
		tape.AddInput(d.word(1))
	case "input-end":
		count, ok := d.number(1)
		tape.AddEnds(count)
		return ok
	case "input-more":
		tape.MoreInput = true
	case "answer":
		tape.Answers = append(tape.Answers, d.word(1))
	case "args":
		tape.Args = d[1:]
		tape.AskedArgs = true
	default:
		return false
	}
	return true
}

func (s storedTape) writeTo(w io.Writer) error {
	if s.text == nil {
		return nil
	}
	_, err := io.Copy(w, io.NewSectionReader(s.text, 0, s.text.Size()))
	return err
}

func (s storedTape) load(poll func()) (*lib.Tape, error) {
	var text strings.Builder
	if err := s.writeTo(&text); err != nil {
		return nil, err
	}
	tape := new(lib.Tape)
	for line := range strings.Lines(text.String()) {
		addToTape(tape, parseDirective(line, poll))
	}
	return tape, nil
}
