// Package diag holds diagnostics as data, the catalogue that words them in
// English and Polish, and their rendering.
//
// Whoever finds a fault names a [Message] by its code and gives a span. The
// words are chosen only when it is shown, so the engine knows nothing of the
// reader's language, the output format or colour.
package diag

import (
	"errors"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"penta/syntax/source"
)

// A Message is an entry of the catalogue with its arguments, which fill the
// places {1}, {2}, … The zero Message says nothing.
type Message struct {
	Code string
	Args []string
	// At, if set, is another place that the message speaks of. It is the last argument.
	At source.Span
	// Cause, if set, is a message that is the last argument.
	Cause *Message
}

// Because returns the message with another as its last argument.
func (m Message) Because(cause Message) Message {
	m.Cause = &cause
	return m
}

// M returns the message with the given code.
func M(code string, args ...string) Message { return Message{Code: code, Args: args} }

// About returns the message with a place as its last argument.
func (m Message) About(span source.Span) Message {
	m.At = span
	return m
}

// Error returns the message in English, so that a Message can serve as an error.
func (m Message) Error() string { return m.Text(English) }

// A Stage is the part of the work that found a fault.
type Stage uint8

// The stages, in order.
const (
	Reading Stage = iota // opening and decoding a file, or a command's arguments
	Scanning
	Parsing
	Checking
	Running
)

// A Diagnostic is an error or a warning.
type Diagnostic struct {
	Warning bool
	Stage   Stage
	// Language is the name of the language that the source is in. It selects
	// that language's own wording and its native format.
	Language string
	Span     source.Span // zero if the fault has no place
	Message  Message
	Label    Message // shown under the caret
	Help     []Message
	// Fixes lists edits that were tried and do away with the fault, best first.
	// The first line of Help is then the Message of the first.
	Fixes []Fix
	Stack []Frame // for a run-time error, innermost first
}

// A Frame is one line of a call stack.
type Frame struct {
	Function string      // empty for the top level
	Span     source.Span // what the frame was doing
	// Repeats counts further calls that are folded away after this frame,
	// because they repeat the frames shown or the stack is very deep.
	Repeats int
}

// Labelled sets the text under the caret, and returns d.
func (d *Diagnostic) Labelled(label Message) *Diagnostic {
	d.Label = label
	return d
}

// Helped adds a help line, and returns d.
func (d *Diagnostic) Helped(help Message) *Diagnostic {
	d.Help = append(d.Help, help)
	return d
}

// Error returns the message in English.
func (d *Diagnostic) Error() string { return d.Message.in(d.Language, English) }

// MaxErrors is how many errors one check reports.
const MaxErrors = 20

// A List is the diagnostics of one step, in the order to show them.
type List []*Diagnostic

// Failed reports whether the list holds an error, not just warnings.
func (l List) Failed() bool { return l.FirstError() != nil }

// FirstError returns the first diagnostic that is no warning, or nil.
func (l List) FirstError() *Diagnostic {
	for _, d := range l {
		if !d.Warning {
			return d
		}
	}
	return nil
}

// MessageOf returns the message that stands for a Go error.
func MessageOf(err error) Message {
	if message, ok := errors.AsType[Message](err); ok {
		return message
	}
	if fault, ok := errors.AsType[*source.Error](err); ok {
		return M(fault.Code, fault.Args...)
	}
	return M("system-says", err.Error())
}

// Nearest returns the candidate that a misspelt name most likely means, or "".
func Nearest(name string, candidates iter.Seq[string]) string {
	const longest = 64 // longer names are not typed
	length := utf8.RuneCountInString(name)
	best, least := "", min(length/3, 3)+1
	if length > longest {
		return ""
	}
	name = strings.ToLower(name)
	for candidate := range candidates {
		if gap := utf8.RuneCountInString(candidate) - length; gap > least || -gap > least {
			continue
		}
		distance := levenshtein.ComputeDistance(name, strings.ToLower(candidate))
		if distance == 2 && length > 2 && sameLetters(name, candidate) {
			distance = 1 // two letters swapped
		}
		if distance < least || distance == least && best != "" && candidate < best {
			best, least = candidate, distance
		}
	}
	return best
}

func sameLetters(a, b string) bool {
	return slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b))))
}
