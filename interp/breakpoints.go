package interp

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/vm"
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

	language syntax.Language
	path     string
}

// String returns the place, as it is given to Break.
func (b Breakpoint) String() string {
	if b.Function != "" {
		return b.Function
	}
	return b.Source + ":" + strconv.Itoa(b.Line)
}

// Breakpoints returns the breakpoints that are set.
func (s *Session) Breakpoints() (all []Breakpoint) {
	for _, b := range s.breakpoints {
		all = append(all, *b)
	}
	return all
}

// Break sets a breakpoint at a FUNCTION or a FILE:LINE. The file need not be loaded yet.
func (s *Session) Break(place, condition string) (Breakpoint, error) {
	b := &Breakpoint{Condition: condition, language: s.Language}
	if _, diagnostics := s.parseEntry(&source.File{Text: condition}, s.Language, syntax.Entry); diagnostics.Failed() {
		return Breakpoint{}, diagnostics.FirstError()
	}
	colon := strings.LastIndexByte(place, ':')
	var err error
	if line, notLine := strconv.Atoi(place[colon+1:]); notLine == nil {
		b.Source, b.Line = place[:max(colon, 0)], line
		err = s.findLine(b)
	} else {
		b.Function = place
		_, err = s.slotOf(place)
	}
	if err != nil {
		return Breakpoint{}, err
	}
	s.lastBreakpoint++
	b.ID, s.breakpoints = s.lastBreakpoint, append(s.breakpoints, b)
	s.patchAll()
	return *b, nil
}

// Delete removes a breakpoint.
func (s *Session) Delete(id int) error {
	i := slices.IndexFunc(s.breakpoints, func(b *Breakpoint) bool { return b.ID == id })
	if i < 0 {
		return diag.M("no-such-breakpoint", strconv.Itoa(id))
	}
	s.breakpoints = slices.Delete(s.breakpoints, i, i+1)
	s.patchAll()
	return nil
}

// findLine settles which source a breakpoint means, and checks that a statement starts on its line.
func (s *Session) findLine(b *Breakpoint) error {
	file, err := s.sourceOf(b)
	if err != nil {
		return err
	}
	language, _ := syntax.LanguageNamed(file.Language)
	next := 0
	for _, start := range syntax.Parse(file, language, syntax.Entry).Statements {
		if line := file.Position(start).Line; line == b.Line {
			return nil
		} else if line > b.Line && (next == 0 || line < next) {
			next = line
		}
	}
	d := &diag.Diagnostic{Message: diag.M("no-code-on-line", b.String())}
	if next > 0 {
		d.Helped(diag.M("next-code-on", strconv.Itoa(next)))
	}
	return d
}

func (s *Session) sourceOf(b *Breakpoint) (*source.File, error) {
	if b.Source == "" && len(s.loaded) > 0 {
		b.Source = s.loaded[len(s.loaded)-1].Path
	}
	if b.Source == "" || b.Source[0] == '<' {
		for _, n := range s.Names() {
			file := n.Place.File
			if _, hasLine := file.Line(b.Line); file.Entry > 0 && (b.Source == entryName(file) || b.Source == "" && hasLine) {
				b.Source = entryName(file)
				return file, nil
			}
		}
		return nil, diag.M("no-code-on-line", b.String())
	}
	b.path = absolute(b.Source)
	for path, file := range s.files {
		if path == b.path || s.files[b.path] == nil && filepath.Base(path) == b.Source {
			b.path = path
			return file, nil
		}
	}
	file, language, diagnostics := s.Open(File{Path: b.Source})
	if diagnostics.Failed() {
		return nil, diagnostics.FirstError()
	}
	file.Language = language.String()
	return file, nil
}

func entryName(file *source.File) string { return "<" + strconv.Itoa(file.Entry) + ">" }

// stopsOf returns the stops of some code at which a breakpoint pauses.
func (s *Session) stopsOf(b *Breakpoint, code *vm.Code) []vm.Stop {
	if b.Function != "" {
		if b.Function != code.Func.Name {
			return nil
		}
		return code.Stops[:min(1, len(code.Stops))]
	}
	onLine := slices.DeleteFunc(slices.Clone(code.Stops), func(stop vm.Stop) bool { return !s.isAt(b, stop.Span) })
	// A loop on one line pauses in its body, where its variable is.
	for _, scope := range code.Scopes {
		i := slices.IndexFunc(onLine, func(stop vm.Stop) bool { return scope.From <= stop.At && stop.At < scope.To })
		if i > 0 && scope.Block.Kind == ir.LoopBody && s.isAt(b, scope.Block.Span) {
			return onLine[i : i+1]
		}
	}
	// Otherwise at the line's first statement, and at each later test of a loop.
	first := true
	return slices.DeleteFunc(onLine, func(stop vm.Stop) bool {
		keep := first || stop.Again
		first = false
		return !keep
	})
}

func (s *Session) isAt(b *Breakpoint, span source.Span) bool {
	file := span.File
	return span.Position().Line == b.Line && (b.Source == entryName(file) || file.Name != "" && b.path == absolute(file.Name))
}
