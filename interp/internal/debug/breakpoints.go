package debug

import (
	"context"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"penta/interp/internal/load"
	"penta/interp/internal/value"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Breakpoint pauses a run at the start of a function or at a line.
type Breakpoint struct {
	ID int
	// Function is set, or else Line and Source, which is a path or <N> for an entry.
	Function string
	Source   string
	Line     int
	// Condition, if set, must hold in the frame.
	Condition string
	Hits      int

	language syntax.Language // of the condition
	// lineNames holds the names that are both in the condition and on the line, which may declare them.
	lineNames map[string]bool
	// For a line, one of these is set.
	path  string // absolute
	entry *source.File
	// isSource remembers which files are the Source, since finding that out takes calls to the system.
	isSource map[*source.File]bool
}

// Breakpoints returns the breakpoints that are set.
func (d *Debugger) Breakpoints() []*Breakpoint { return d.breakpoints }

// Break sets a breakpoint at a FUNCTION or a FILE:LINE. The language is the session's.
func (d *Debugger) Break(ctx context.Context, place, condition string, language syntax.Language) (*Breakpoint, error) {
	b := &Breakpoint{Condition: condition, language: language, isSource: map[*source.File]bool{}}
	parsed := syntax.Parse(&source.File{Text: condition, Language: language.String()}, language, syntax.Entry)
	if parsed.Diagnostics.Failed() {
		return nil, parsed.Diagnostics.FirstError()
	}
	if err := d.place(ctx, b, place); err != nil {
		return nil, err
	}
	d.lastID++
	b.ID = d.lastID
	d.breakpoints = append(d.breakpoints, b)
	d.patchAll()
	return b, nil
}

// Delete removes a breakpoint.
func (d *Debugger) Delete(id int) error {
	i := slices.IndexFunc(d.breakpoints, func(b *Breakpoint) bool { return b.ID == id })
	if i < 0 {
		return diag.M("no-such-breakpoint", strconv.Itoa(id))
	}
	d.breakpoints = slices.Delete(d.breakpoints, i, i+1)
	d.patchAll()
	return nil
}

// place settles where a breakpoint is, and checks that there is code.
func (d *Debugger) place(ctx context.Context, b *Breakpoint, place string) error {
	colon := strings.LastIndexByte(place, ':')
	line, notNumber := strconv.Atoi(place[colon+1:])
	if notNumber != nil {
		b.Function = place
		_, err := d.engine.SlotOf(place)
		return err
	}
	b.Source = place[:max(colon, 0)]
	b.Line = line

	file, err := d.findSource(ctx, b)
	if err != nil {
		return err
	}
	language, _ := syntax.LanguageNamed(file.Language)
	b.lineNames = b.namesOnLine(file, language)
	if len(b.lineNames) > 0 {
		return nil // a line without a statement may still declare parameters
	}
	return b.needStatement(ctx, file, language)
}

// findSource returns the text that a breakpoint's line is in. Without a Source it chooses one.
func (d *Debugger) findSource(ctx context.Context, b *Breakpoint) (*source.File, error) {
	if roots := d.loader.Roots(); b.Source == "" && len(roots) > 0 {
		b.Source = roots[len(roots)-1].Path
	}
	if b.Source == "" || b.Source[0] == '<' {
		return d.findEntry(b)
	}
	if file, path := d.loader.Find(b.Source); file != nil {
		b.path = path
		return file, nil
	}
	b.path = load.Absolute(b.Source)
	if info, err := os.Stat(b.path); err == nil && info.Mode()&(fs.ModeNamedPipe|fs.ModeDevice) != 0 {
		return nil, b.noCode() // to read it might wait for ever, and would use it up
	}
	file, language, diagnostics := d.loader.Peek(ctx, load.File{Path: b.Source}, b.language)
	if diagnostics.Failed() {
		return nil, diagnostics.FirstError()
	}
	file.Language = language.String()
	return file, nil
}

func (d *Debugger) findEntry(b *Breakpoint) (*source.File, error) {
	for symbol := range d.engine.Symbols {
		file := symbol.Span.File
		if file.Entry == 0 || !d.engine.IsVisible(symbol) {
			continue
		}
		_, hasLine := file.Line(b.Line)
		if b.Source == entryName(file) || b.Source == "" && hasLine {
			b.Source = entryName(file)
			b.entry = file
			return file, nil
		}
	}
	return nil, b.noCode()
}

func entryName(file *source.File) string { return "<" + strconv.Itoa(file.Entry) + ">" }

// needStatement returns an error unless a statement starts on the breakpoint's line.
func (b *Breakpoint) needStatement(ctx context.Context, file *source.File, language syntax.Language) error {
	starts := syntax.ParseContext(ctx, file, language, syntax.Entry).Statements
	if ctx.Err() != nil {
		return value.Stopped(ctx).Message
	}
	line, hasLine := file.Line(b.Line)
	starts = slices.DeleteFunc(starts, func(start int) bool { return start < int(line.Start) })
	d := &diag.Diagnostic{Message: b.noCode()}
	if !hasLine || len(starts) == 0 {
		return d
	}
	next := file.Position(slices.Min(starts)).Line
	if next == b.Line {
		return nil
	}
	return d.Helped(diag.M("next-code-on", strconv.Itoa(next)))
}

func (b *Breakpoint) noCode() diag.Message {
	return diag.M("no-code-on-line", b.Source+":"+strconv.Itoa(b.Line))
}

// namesOnLine returns the names of the condition that are also on the breakpoint's line.
func (b *Breakpoint) namesOnLine(file *source.File, language syntax.Language) map[string]bool {
	line, _ := file.Line(b.Line)
	onLine := namesIn(line.Text(), language)
	both := map[string]bool{}
	for name := range namesIn(b.Condition, b.language) {
		if onLine[name] {
			both[name] = true
		}
	}
	return both
}

// namesIn returns the names of a text that could be variables.
func namesIn(text string, language syntax.Language) map[string]bool {
	names := map[string]bool{}
	for token := range syntax.Tokens(text, language) {
		before := text[:token.Start]
		isField := strings.HasSuffix(before, ".") && !strings.HasSuffix(before, "..")
		if token.Kind == syntax.Name && !isField {
			names[text[token.Start:token.End]] = true
		}
	}
	return names
}
