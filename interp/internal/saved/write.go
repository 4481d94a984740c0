package saved

import (
	"bufio"
	"cmp"
	"encoding/hex"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// Write writes the log as a saved session, and reports whether loading that rebuilds all of it.
func (l *Log) Write(w io.Writer) (exact bool, err error) {
	version := firstVersion
	for _, step := range l.steps {
		version = max(version, step.version())
	}
	out := writer{Writer: bufio.NewWriter(w)}
	fmt.Fprintf(out, "%s%d\n", header, version)
	for _, step := range l.steps {
		out.step(step)
	}
	writeDirective(out, "end")
	return !out.inexact, cmp.Or(out.Flush(), out.err)
}

// version returns the first version of the format that can hold a step.
func (s *Step) version() int {
	if len(s.Pauses) > 0 || slices.ContainsFunc(s.Files, File.isElsewhere) {
		return 2
	}
	return s.tape.version
}

func (f File) isElsewhere() bool { return f.Source.Name != f.Path }

type writer struct {
	*bufio.Writer
	inexact bool
	err     error // the first from copying a tape
}

// step writes what a step takes from outside, and then the step.
func (w *writer) step(s *Step) {
	w.inexact = w.inexact || s.Inexact
	for _, file := range s.Files {
		w.file(file)
	}
	for _, pause := range s.Pauses {
		w.pause(pause)
	}
	w.err = cmp.Or(w.err, s.tape.writeTo(w))
	if s.random != nil {
		state, _ := s.random.MarshalBinary() // never fails
		writeDirective(w, "chance", hex.EncodeToString(state))
	}
	writeDirective(w, append([]string{string(s.Kind)}, s.arguments()...)...)
	if s.Source != nil {
		w.text(s.Source.Text)
	}
}

// arguments returns the words of a step's directive after its kind.
func (s *Step) arguments() []string {
	switch s.Kind {
	case Entry:
		if s.Quiet {
			return []string{s.Language.String(), "quiet"}
		}
		return []string{s.Language.String()}
	case PausedEntry:
		return []string{s.Language.String(), strconv.Itoa(s.Frame)}
	case Load, Reload:
		return quoted(s.Roots, strconv.Quote)
	case Drop:
		return []string{s.Name}
	}
	return nil
}

func (w *writer) file(f File) {
	words := []string{"file", f.Source.Language, strconv.Quote(f.Path)}
	if f.isElsewhere() {
		words = append(words, strconv.Quote(f.Source.Name))
	}
	writeDirective(w, words...)
	w.text(f.Source.Text)
}

func (w *writer) pause(p Pause) {
	stop := p.Stop
	writeDirective(w, fmt.Sprintf("pause %08x %d %d %s %d", stop.Checksum, stop.Start, stop.End, stop.Kind, p.Hits))
	for _, entry := range p.Entries {
		w.step(entry)
	}
}

func (w *writer) text(text string) {
	for line := range strings.SplitSeq(text, "\n") {
		if strings.HasPrefix(line, "#:") {
			w.WriteString(escape)
		}
		w.WriteString(line)
		w.WriteByte('\n')
	}
}
