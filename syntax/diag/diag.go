// Package diag holds diagnostics as data, the catalogue that words them in
// English and Polish, and their rendering.
//
// Whoever finds a fault names a [Message] by its code and gives a span. The
// words are chosen only when it is shown, so the engine knows nothing of the
// reader's language, the output format or colour.
package diag

import "penta/syntax/source"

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
func (d *Diagnostic) Error() string { return d.Message.textIn(d.Language, English) }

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
