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

type jsonFix struct {
	Message string     `json:"message"`
	Edits   []jsonEdit `json:"edits"`
}

type jsonEdit struct {
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
	Text      string `json:"text"`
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
	Fixes     []jsonFix   `json:"fixes,omitempty"`
	Stack     []jsonFrame `json:"stack,omitempty"`
}

var jsonStages = [...]string{Reading: "read", Scanning: "scan", Parsing: "parse", Checking: "check", Running: "run"}

// json returns a diagnostic in the JSON format.
func (p *Printer) json(d *Diagnostic) string { return encodeLine(p.jsonObject(d)) }

// jsonFixed returns a diagnostic whose best fix has been applied, with that fix alone.
func (p *Printer) jsonFixed(d *Diagnostic) string {
	object := p.jsonObject(d)
	object.Severity = "fixed"
	object.Fixes = object.Fixes[:1]
	return encodeLine(object)
}

func (p *Printer) jsonObject(d *Diagnostic) jsonDiagnostic {
	end := endOf(d.Span)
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
	for _, fix := range d.Fixes {
		object.Fixes = append(object.Fixes, jsonFix{p.text(d, fix.Message), jsonEdits(fix.Edits)})
	}
	for _, frame := range d.Stack {
		object.Stack = append(object.Stack, jsonFrame{frame.Function, p.jsonPlace(frame.Span), frame.Repeats})
	}
	return object
}

func encodeLine(object jsonDiagnostic) string {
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

// jsonEdits joins the edits that touch, so that they can be applied in any order.
func jsonEdits(edits []Edit) (objects []jsonEdit) {
	for _, edit := range Sorted(edits) {
		start := edit.Span.Position()
		end := endOf(edit.Span)
		object := jsonEdit{start.Line, start.Column, end.Line, end.Column, edit.Text}
		last := len(objects) - 1
		if last >= 0 && objects[last].EndLine == start.Line && objects[last].EndColumn == start.Column {
			object.Line = objects[last].Line
			object.Column = objects[last].Column
			object.Text = objects[last].Text + edit.Text
			objects = objects[:last]
		}
		objects = append(objects, object)
	}
	return objects
}

func endOf(span source.Span) source.Position {
	return source.Span{File: span.File, Start: span.End}.Position()
}
