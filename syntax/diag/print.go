package diag

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/fatih/color"

	"penta/syntax/source"
)

// A Format is a way to write diagnostics.
type Format uint8

// The formats.
const (
	Caret  Format = iota // the source, with a caret under the fault
	Native               // the one line that the language's own document shows
	JSON                 // an object on one line
)

// A Printer writes diagnostics. Its zero value writes plain English carets.
type Printer struct {
	Format Format
	Locale Locale
	Color  bool
	// Width is how many columns a line of source may take; 0 means 120.
	Width int
	// Current is the entry that was just typed, which needs no name.
	Current *source.File
}

// Print writes the diagnostics.
func (p *Printer) Print(w io.Writer, list ...*Diagnostic) {
	for _, d := range list {
		switch p.Format {
		case Native:
			io.WriteString(w, p.native(d)+"\n")
		case JSON:
			io.WriteString(w, p.json(d)+"\n")
		default:
			io.WriteString(w, p.caret(d))
		}
	}
}

// Paint returns text with the given attributes, if colour is on.
func (p *Printer) Paint(text string, attributes ...color.Attribute) string {
	if !p.Color || text == "" {
		return text
	}
	c := color.New(attributes...)
	c.EnableColor()
	return c.Sprint(text)
}

// Place returns [SOURCE:]LINE:COLUMN.
func (p *Printer) Place(span source.Span) string {
	at := span.Position()
	if name := p.sourceName(span); name != "" {
		return fmt.Sprintf("%s:%d:%d", Escape(name), at.Line, at.Column)
	}
	return fmt.Sprintf("%d:%d", at.Line, at.Column)
}

func (p *Printer) sourceName(span source.Span) string {
	switch f := span.File; {
	case f == nil:
		return ""
	case f.Entry > 0 && f != p.Current:
		return "<" + strconv.Itoa(f.Entry) + ">"
	}
	return span.File.Name
}

func (p *Printer) words(d *Diagnostic, m Message) string {
	if m.Code == "" {
		return ""
	}
	if m.At.File != nil {
		m.Args = append(m.Args[:len(m.Args):len(m.Args)], p.Place(m.At))
	}
	return m.in(d.Language, p.Locale)
}

// heading returns the first line in two parts. Scripts depend on its frame, so only the message is translated.
func (p *Printer) heading(d *Diagnostic) (kind, rest string) {
	kind, place := "Error:", " Exception thrown at "
	if d.Warning {
		kind, place = "Warning:", " at "
	}
	message := Escape(p.words(d, d.Message))
	if d.Span.File == nil {
		return kind, " " + message
	}
	return kind, place + p.Place(d.Span) + " - " + message
}

func (p *Printer) caret(d *Diagnostic) string {
	tone := color.FgRed
	if d.Warning {
		tone = color.FgYellow
	}
	var out strings.Builder
	kind, rest := p.heading(d)
	out.WriteString(p.Paint(kind, tone, color.Bold) + p.Paint(rest, color.Bold) + "\n")
	if label := p.words(d, d.Label); d.Span.File != nil {
		out.WriteString(p.Excerpt(d.Span, label, tone))
	} else if label != "" {
		out.WriteString("  " + Escape(label) + "\n")
	}
	for _, help := range d.Help {
		out.WriteString(p.Paint(M("help").Text(p.Locale), color.FgCyan) + " " + Escape(p.words(d, help)) + "\n")
	}
	if len(d.Stack) > 1 || len(d.Stack) == 1 && d.Stack[0].Function != "" {
		out.WriteString(p.Paint(M("call-stack").Text(p.Locale), color.FgCyan) + "\n")
		for _, frame := range d.Stack {
			out.WriteString("  " + p.Frame(frame) + "\n")
			if frame.Repeats > 0 {
				out.WriteString(p.Paint("  "+M("more-calls", strconv.Itoa(frame.Repeats)).Text(p.Locale), color.Faint) + "\n")
			}
		}
	}
	return out.String()
}

// Frame returns one line of a call stack.
func (p *Printer) Frame(frame Frame) string {
	if frame.Function == "" {
		return M("frame-top-level", p.Place(frame.Span)).Text(p.Locale)
	}
	return M("frame", Escape(frame.Function), p.Place(frame.Span)).Text(p.Locale)
}

func (p *Printer) native(d *Diagnostic) string {
	at, message := d.Span.Position(), Escape(p.words(d, d.Message))
	switch {
	case d.Span.File == nil:
	case d.Warning:
	case d.Language == "stud":
		kind, detail, found := strings.Cut(message, ": ")
		if !found {
			kind, detail = "Error", message
		}
		return fmt.Sprintf("%s at line %d, col %d: %s", kind, at.Line, at.Column, detail)
	case d.Language == "aspecto":
		return fmt.Sprintf("ERR! [%d:%d]: %s", at.Line, at.Column, message)
	case d.Language == "polang":
		header := map[Stage]string{Scanning: "Leksera", Parsing: "Parsera:"}[d.Stage]
		if header == "" {
			header = "Interpretera:"
		}
		return fmt.Sprintf("Błąd %s [%d:%d]: %s", header, at.Line, at.Column, message)
	default:
		return fmt.Sprintf("Error: Exception thrown at %d:%d - %s", at.Line, at.Column, message)
	}
	kind, rest := p.heading(d)
	return kind + rest
}

type jsonPlace struct {
	Source string `json:"source,omitempty"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
}

type jsonFrame struct {
	Function string `json:"function"`
	jsonPlace
	Repeats int `json:"repeats,omitempty"`
}

type jsonDiagnostic struct {
	Severity string `json:"severity"`
	Stage    string `json:"stage"`
	Code     string `json:"code"`
	Message  string `json:"message"`
	jsonPlace
	EndLine   int         `json:"endLine,omitempty"`
	EndColumn int         `json:"endColumn,omitempty"`
	Label     string      `json:"label,omitempty"`
	Help      []string    `json:"help,omitempty"`
	Stack     []jsonFrame `json:"stack,omitempty"`
}

func (p *Printer) json(d *Diagnostic) string {
	place := func(span source.Span) jsonPlace {
		return jsonPlace{p.sourceName(span), span.Position().Line, span.Position().Column}
	}
	end := source.Span{File: d.Span.File, Start: d.Span.End}.Position()
	object := jsonDiagnostic{
		Severity: "error", Stage: [...]string{"read", "scan", "parse", "check", "run"}[d.Stage],
		Code: d.Message.Code, Message: p.words(d, d.Message), Label: p.words(d, d.Label),
		jsonPlace: place(d.Span), EndLine: end.Line, EndColumn: end.Column,
	}
	if d.Warning {
		object.Severity = "warning"
	}
	for _, help := range d.Help {
		object.Help = append(object.Help, p.words(d, help))
	}
	for _, frame := range d.Stack {
		object.Stack = append(object.Stack, jsonFrame{frame.Function, place(frame.Span), frame.Repeats})
	}
	var line strings.Builder
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	encoder.Encode(object) // strings and ints always encode
	// JSON may leave some control characters as they are.
	return escapeWith(strings.TrimSuffix(line.String(), "\n"), func(r rune) string { return fmt.Sprintf(`\u%04x`, r) })
}
