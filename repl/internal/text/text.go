// Package text draws the shell's replies as lines of text, with or without colour.
//
// It decides every look: colours, punctuation between cells, indentation, and what is cut to
// fit. Whatever came from a source, a value or a path is escaped here, so that it stays text
// on a terminal. The package knows no stream but the io.Writer that it is given.
package text

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fatih/color"

	"penta/interp"
	"penta/repl/internal/shell"
	"penta/syntax/diag"
	"penta/syntax/source"
)

const (
	// indentStep sets off the body of a section, and quoted code.
	indentStep = "    "
	// piece is how much of a long text is prepared before it is written.
	piece = 1 << 15
)

// A Writer draws replies on a stream.
type Writer struct {
	stream io.Writer
	out    *bufio.Writer
	// printer has the colour and the locale, and draws diagnostics and excerpts.
	printer diag.Printer
	// cellLimit is how many characters of a value or a statement a table shows.
	cellLimit int
	// indent starts each line.
	indent string
}

// NewWriter returns a writer that draws in the printer's style.
func NewWriter(stream io.Writer, printer diag.Printer) *Writer {
	return &Writer{stream: stream, out: bufio.NewWriter(stream), printer: printer, cellLimit: 60}
}

// Fit makes later replies suit a window of that width.
func (w *Writer) Fit(columns int) {
	w.printer.Width = columns
	w.cellLimit = max(columns/2, 16)
}

// Draw writes a reply as whole lines. An event has none.
// It gives up when a write fails; to know of that is the stream's business.
func (w *Writer) Draw(reply shell.Reply) {
	w.out.Reset(w.stream) // an earlier failure may have passed
	w.indent = ""
	w.draw(reply)
	w.out.Flush()
}

func (w *Writer) draw(reply shell.Reply) {
	switch reply := reply.(type) {
	case shell.Value:
		w.value(reply)
	case shell.Echo:
		w.declaration(reply.Declaration)
	case shell.Declaration:
		w.declaration(reply)
	case shell.Diagnostics:
		w.printerFor(reply.Entry).Print(w.out, reply.List...)
	case shell.Notice:
		w.line(w.dim(diag.Escape(reply.Text)))
	case shell.Line:
		w.line(w.paint(diag.Escape(reply.Text), reply.Role))
	case shell.Page:
		w.lines("", "", reply.Text)
	case shell.Code:
		w.lines(indentStep, indentStep, reply.Span.Text())
	case shell.Section:
		w.draw(reply.Title)
		w.indented(reply.Body...)
	case shell.Table:
		w.table(reply)
	case shell.Tree:
		w.tree(reply)
	case shell.Tokens:
		w.tokens(reply)
	case shell.Scope:
		w.scope(reply)
	case shell.Stack:
		w.stack(reply)
	case shell.Location:
		w.location(reply)
	case shell.Mended:
		w.source(reply.Text)
	case shell.Fixed:
		w.printer.PrintFixed(w.out, reply.List...)
	case shell.PastEntry:
		w.pastEntry(reply)
	}
}

// line writes a text that has been escaped. It reports whether more can be written.
func (w *Writer) line(text string) bool {
	_, err := w.out.WriteString(w.indent + text + "\n")
	return err == nil
}

// lines writes a text of any number of lines, with one margin before the first and another before the rest.
func (w *Writer) lines(firstMargin, margin, text string) {
	before := firstMargin
	for line := range strings.Lines(text) {
		line = strings.ReplaceAll(strings.TrimSuffix(line, "\n"), "\t", indentStep)
		w.line(before + diag.Escape(line))
		before = margin
	}
}

// source writes code that may be read back. It keeps its tabs, since one may be in a string.
func (w *Writer) source(text string) {
	for line := range strings.SplitSeq(text, "\n") {
		parts := strings.Split(line, "\t")
		for i, part := range parts {
			parts[i] = diag.Escape(part)
		}
		w.line(strings.Join(parts, "\t"))
	}
}

func (w *Writer) indented(replies ...shell.Reply) {
	outer := w.indent
	w.indent += indentStep
	for _, reply := range replies {
		w.draw(reply)
	}
	w.indent = outer
}

func (w *Writer) dim(text string) string { return w.printer.Paint(text, color.Faint) }

// printerFor returns a printer that leaves the name out of the places in an entry.
func (w *Writer) printerFor(entry *source.File) *diag.Printer {
	printer := w.printer
	printer.Current = entry
	return &printer
}

// value escapes a piece at a time, so that an interrupt stops even a huge one at once.
func (w *Writer) value(v shell.Value) {
	rest := v.String()
	for len(rest) > piece {
		end := piece
		for end > piece-utf8.UTFMax && !utf8.RuneStart(rest[end]) {
			end--
		}
		if _, err := w.out.WriteString(diag.Escape(rest[:end])); err != nil {
			return
		}
		rest = rest[end:]
	}
	w.line(diag.Escape(rest) + w.typeSuffix(v.Type()))
}

func (w *Writer) typeSuffix(name string) string {
	return " " + w.paint(": "+diag.Escape(name), shell.TypeRole)
}

func (w *Writer) declaration(d shell.Declaration) {
	line := diag.Escape(d.Name) + w.typeSuffix(d.Type)
	if d.Value != "" {
		line += " = " + diag.Escape(d.Value)
	}
	if d.State != "" {
		line += "  " + w.paint("("+diag.Escape(d.State)+")", shell.WarningRole)
	}
	w.line(line)
}

func (w *Writer) tree(tree shell.Tree) {
	for node := range tree.Nodes {
		more := w.line(node.String())
		if !more {
			return
		}
	}
}

func (w *Writer) tokens(tokens shell.Tokens) {
	for t := range tokens.All {
		place := fmt.Sprintf("%d:%d", t.Position.Line, t.Position.Column)
		more := w.line(fmt.Sprintf("%-7s %-8v %s", place, t.Kind, diag.Escape(t.Span.Text())))
		if !more {
			return
		}
	}
}

func (w *Writer) scope(scope shell.Scope) {
	title := w.printer.Paint(scope.Title, color.FgMagenta)
	if scope.Kind == interp.FunctionScope {
		title += " " + w.paint(diag.Escape(scope.Function), shell.NameRole)
	}
	if scope.Frame >= 0 {
		title = w.dim("#"+strconv.Itoa(scope.Frame)) + " " + title
	}
	if scope.Place.File != nil {
		title += w.dim(" at " + w.printer.Place(scope.Place))
	}
	w.line(title)
	if scope.Omitted > 0 {
		w.line(w.dim(fmt.Sprintf("%s… %d earlier variables; :vars lists them", indentStep, scope.Omitted)))
	}
	w.indented(scope.Table)
	if scope.Folded > 0 {
		w.line(w.dim(moreCalls(scope.Folded).Text(diag.English))) // as the titles are
	}
}

func moreCalls(count int) diag.Message { return diag.M("more-calls", strconv.Itoa(count)) }

func (w *Writer) stack(stack shell.Stack) {
	fold := func(calls int) {
		if calls > 0 {
			w.line(w.dim("  " + moreCalls(calls).Text(w.printer.Locale)))
		}
	}
	fold(stack.First)
	for i, frame := range stack.Frames {
		number := stack.First + i
		mark := " "
		if number == stack.Chosen {
			mark = w.printer.Paint(">", color.FgYellow, color.Bold)
		}
		w.line(fmt.Sprintf("%s #%d %s", mark, number, w.printer.Frame(frame)))
	}
	fold(stack.Depth - stack.First - len(stack.Frames))
}

func (w *Writer) location(location shell.Location) {
	printer := w.printerFor(location.Entry)
	w.line(printer.Paint(location.Title, color.FgYellow, color.Bold) + " " + printer.Frame(location.Frame))
	w.out.WriteString(printer.Excerpt(location.Frame.Span, "", color.FgYellow))
}

func (w *Writer) pastEntry(entry shell.PastEntry) {
	margin := fmt.Sprintf("%4d  ", entry.Number)
	if entry.Language != "" {
		margin += "(" + diag.Escape(entry.Language) + ") "
	}
	w.lines(w.dim(margin), strings.Repeat(" ", len(margin)), entry.Text)
}
