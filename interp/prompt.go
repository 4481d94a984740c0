package interp

import (
	"context"
	"strings"

	"penta/interp/internal/analysis"
	"penta/interp/internal/check"
	"penta/interp/internal/engine"
	"penta/interp/internal/types"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file answers the questions that a prompt asks about text which has not been entered.

// analyzeEntry checks an entry where the next one would run, and changes nothing. It fills the
// text's Info, and returns the tree if the check came to its end. Imports are not read.
func (s *Session) analyzeEntry(text *analysis.Text, mode syntax.Mode) (*ast.Program, diag.List) {
	var checked *ast.Program
	report := s.engine.Rehearse(context.Background(), func(t *engine.Transaction) {
		parsed := t.Parse(text.File, text.Language, mode)
		if parsed.Program == nil && mode == syntax.Draft { // a mistake above should not stop help below it
			parsed.Program = syntax.Recover(t.Context(), text.File, text.Language, mode).Program
		}
		if parsed.Program == nil {
			t.Add(parsed.Diagnostics...)
			return
		}
		unit := s.engine.EntryUnit(parsed.Program, text.Language)
		unit.Tentative = true
		unit.Info = text.Info
		if s.InFrame() {
			unit.Frame = s.driver.Debugger.CheckerFrame()
		}
		t.Add(t.Check(unit).Diagnostics...)
		checked = parsed.Program
	})
	return checked, report.Diagnostics
}

// TypeOf returns the type of an expression in the session's language, without running it.
func (s *Session) TypeOf(expression string) (string, diag.List) {
	text := &analysis.Text{
		File:     &source.File{Text: source.Normalize(expression)},
		Language: s.Language,
		Info:     &check.Info{Types: map[ast.Node]*types.Type{}},
	}
	program, diagnostics := s.analyzeEntry(text, syntax.Entry)
	if diagnostics.Failed() {
		return "", diagnostics
	}
	if count := len(program.Stmts); count > 0 {
		if last, ok := program.Stmts[count-1].(*ast.ExprStmt); ok {
			return text.TypeString(text.Info.Types[last.X]), nil
		}
	}
	return "", diag.List{{Message: diag.M("expected-expression")}}
}

// A Completion is a name that could come next.
type Completion struct {
	Name, Type string
	// Signatures has the ways to call it.
	Signatures []string
}

// Complete returns the names that could follow the start of an entry, which
// ends where a name would begin. After a point they are the fields and the
// functions that fit. Nothing is run.
func (s *Session) Complete(start string, language syntax.Language) []Completion {
	completions, ok := s.completeAfter(start, language)
	if !ok && !strings.HasSuffix(start, ".") {
		// What came before is faulty, or a new name is due. The session's names may still help.
		completions, _ = s.completeAfter("", language)
	}
	return completions
}

// completeAfter checks the start of an entry with a name put after it, and returns what that name could be.
// If the check did not look the name up, ok is false.
func (s *Session) completeAfter(start string, language syntax.Language) (completions []Completion, ok bool) {
	text := &analysis.Text{File: &source.File{Text: start + syntax.Cursor}, Language: language, Info: check.NewInfo()}
	if program, _ := s.analyzeEntry(text, syntax.Draft); program == nil {
		return nil, false
	}
	cursor := len(start)
	objects, isMember := text.MembersAt(cursor)
	if !isMember {
		if !text.IsUnresolvedAt(cursor) {
			return nil, false
		}
		objects = text.NamesAt(cursor)
	}
	completions = make([]Completion, len(objects))
	for i, object := range objects {
		completions[i] = Completion{Name: object.Name, Type: text.Summary(object), Signatures: text.Signatures(object)}
	}
	return completions, true
}
