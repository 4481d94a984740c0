package diag

import (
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

// PrintFixed writes diagnostics as news that their best fixes have been applied.
func (p *Printer) PrintFixed(w io.Writer, list ...*Diagnostic) {
	for _, d := range list {
		if p.Format == JSON {
			io.WriteString(w, p.jsonFixed(d)+"\n")
			continue
		}
		fix := d.Fixes[0]
		rest := " at " + p.Place(Sorted(fix.Edits)[0].Span) + " - " + Escape(p.text(d, fix.Message))
		if p.Format == Native {
			io.WriteString(w, "Fixed:"+rest+"\n")
			continue
		}
		mended := pictureOf(fix)
		heading := p.Paint("Fixed:", color.FgGreen, color.Bold) + p.Paint(rest, color.Bold)
		io.WriteString(w, heading+"\n"+p.draw(mended, mended.lastNumber()))
	}
}

// Paint returns text with the given attributes, if colour is on.
func (p *Printer) Paint(text string, attributes ...color.Attribute) string {
	if !p.Color || text == "" {
		return text
	}
	c := color.New(attributes...)
	c.EnableColor() // left to itself, the library would ask whether standard output is a terminal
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

// sourceName returns the name of a span's file, which is <7> for the seventh entry and empty for the current one.
func (p *Printer) sourceName(span source.Span) string {
	file := span.File
	switch {
	case file == nil:
		return ""
	case file.Entry > 0 && file != p.Current:
		return "<" + strconv.Itoa(file.Entry) + ">"
	}
	return file.Name
}

// text words one of a diagnostic's messages. It is not yet escaped.
func (p *Printer) text(d *Diagnostic, m Message) string {
	if m.Code == "" {
		return ""
	}
	if m.At.File != nil {
		m = m.withArg(p.Place(m.At))
	}
	return m.textIn(d.Language, p.Locale)
}

// heading returns the first line in two parts. Scripts depend on its frame, so only the message is translated.
func (p *Printer) heading(d *Diagnostic) (severity, rest string) {
	severity = "Error:"
	beforePlace := " Exception thrown at "
	if d.Warning {
		severity = "Warning:"
		beforePlace = " at "
	}
	message := Escape(p.text(d, d.Message))
	if d.Span.File == nil {
		return severity, " " + message
	}
	return severity, beforePlace + p.Place(d.Span) + " - " + message
}

// caret returns a diagnostic in the Caret format.
func (p *Printer) caret(d *Diagnostic) string {
	tone := color.FgRed
	if d.Warning {
		tone = color.FgYellow
	}
	var out strings.Builder
	severity, rest := p.heading(d)
	fmt.Fprintln(&out, p.Paint(severity, tone, color.Bold)+p.Paint(rest, color.Bold))

	mended := new(picture)
	if len(d.Fixes) > 0 {
		mended = pictureOf(d.Fixes[0])
	}
	highest := max(d.Span.Position().Line+1, mended.lastNumber()) // so that the two gutters are in line

	label := p.text(d, d.Label)
	if d.Span.File != nil {
		out.WriteString(p.excerptOf(d.Span, label, tone, highest))
	} else if label != "" {
		fmt.Fprintln(&out, "  "+Escape(label))
	}

	for i, help := range d.Help {
		fmt.Fprintln(&out, p.Paint(M("help").Text(p.Locale), color.FgCyan), Escape(p.text(d, help)))
		if i == 0 {
			out.WriteString(p.draw(mended, highest))
		}
	}
	p.writeStack(&out, d.Stack)
	return out.String()
}

// writeStack writes a call stack, unless it would only repeat the place of the error.
func (p *Printer) writeStack(out io.Writer, stack []Frame) {
	onlyTopLevel := len(stack) == 1 && stack[0].Function == ""
	if len(stack) == 0 || onlyTopLevel {
		return
	}
	fmt.Fprintln(out, p.Paint(M("call-stack").Text(p.Locale), color.FgCyan))
	for _, frame := range stack {
		fmt.Fprintln(out, "  "+p.Frame(frame))
		if frame.Repeats > 0 {
			more := M("more-calls", strconv.Itoa(frame.Repeats))
			fmt.Fprintln(out, p.Paint("  "+more.Text(p.Locale), color.Faint))
		}
	}
}

// Frame returns one line of a call stack.
func (p *Printer) Frame(frame Frame) string {
	if frame.Function == "" {
		return M("frame-top-level", p.Place(frame.Span)).Text(p.Locale)
	}
	return M("frame", Escape(frame.Function), p.Place(frame.Span)).Text(p.Locale)
}

// native returns a diagnostic in the Native format. The catalogue has each language's form of the line.
func (p *Printer) native(d *Diagnostic) string {
	if d.Span.File == nil || d.Warning {
		// The original interpreters have no form for these.
		severity, rest := p.heading(d)
		return severity + rest
	}
	at := d.Span.Position()
	message := Escape(p.text(d, d.Message))
	kind, detail, hasKind := strings.Cut(message, ": ")
	if !hasKind {
		kind = "Error"
		detail = message
	}
	stage := p.text(d, nativeStage(d.Stage))
	return p.text(d, M("native-line", strconv.Itoa(at.Line), strconv.Itoa(at.Column), message, kind, detail, stage))
}

// nativeStage returns the name of the part of an original interpreter that does a stage's work.
func nativeStage(stage Stage) Message {
	switch stage {
	case Scanning:
		return M("native-scanner")
	case Parsing:
		return M("native-parser")
	}
	return M("native-interpreter")
}
