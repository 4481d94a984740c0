package diag

import (
	"errors"
	"slices"
	"strconv"
	"strings"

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

// M returns the message with the given code.
func M(code string, args ...string) Message { return Message{Code: code, Args: args} }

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

// Because returns the message with another as its last argument.
func (m Message) Because(cause Message) Message {
	m.Cause = &cause
	return m
}

// About returns the message with a place as its last argument.
func (m Message) About(span source.Span) Message {
	m.At = span
	return m
}

// Error returns the message in English, so that a Message can serve as an error.
func (m Message) Error() string { return m.Text(English) }

// Text returns the message in the given locale.
func (m Message) Text(locale Locale) string { return m.textIn("", locale) }

// textIn words the message as the named programming language does.
func (m Message) textIn(language string, locale Locale) string {
	if m.Cause != nil {
		m = m.withArg(m.Cause.textIn(language, locale))
	}
	entry := lookUp(language, m.Code)
	if entry == nil {
		return strings.Join(append([]string{m.Code}, m.Args...), " ")
	}
	// All places are filled in one pass, so that an argument may itself hold a {1}.
	replacements := make([]string, 0, 2*len(m.Args))
	for i, arg := range m.Args {
		replacements = append(replacements, "{"+strconv.Itoa(i+1)+"}", arg)
	}
	return strings.NewReplacer(replacements...).Replace(entry[locale])
}

// withArg returns the message with one more argument. It leaves the array that other copies share.
func (m Message) withArg(arg string) Message {
	m.Args = append(slices.Clip(m.Args), arg)
	return m
}
