package diag

import (
	"encoding/json"
	"fmt"
	"strings"

	"penta/syntax/source"
)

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

var jsonStages = [...]string{Reading: "read", Scanning: "scan", Parsing: "parse", Checking: "check", Running: "run"}

// json returns a diagnostic in the JSON format.
func (p *Printer) json(d *Diagnostic) string {
	end := source.Span{File: d.Span.File, Start: d.Span.End}.Position()
	object := jsonDiagnostic{
		Severity:  "error",
		Stage:     jsonStages[d.Stage],
		Code:      d.Message.Code,
		Message:   p.text(d, d.Message),
		jsonPlace: p.jsonPlace(d.Span),
		EndLine:   end.Line,
		EndColumn: end.Column,
		Label:     p.text(d, d.Label),
	}
	if d.Warning {
		object.Severity = "warning"
	}
	for _, help := range d.Help {
		object.Help = append(object.Help, p.text(d, help))
	}
	for _, frame := range d.Stack {
		object.Stack = append(object.Stack, jsonFrame{frame.Function, p.jsonPlace(frame.Span), frame.Repeats})
	}

	var encoded strings.Builder
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	encoder.Encode(object) // strings and ints always encode
	line := strings.TrimSuffix(encoded.String(), "\n")
	// JSON may leave some control characters as they are.
	return escapeWith(line, func(r rune) string { return fmt.Sprintf(`\u%04x`, r) })
}

func (p *Printer) jsonPlace(span source.Span) jsonPlace {
	at := span.Position()
	return jsonPlace{Source: p.sourceName(span), Line: at.Line, Column: at.Column}
}
