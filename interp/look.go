package interp

import (
	"context"
	"slices"
	"strings"

	"penta/interp/internal/check"
	"penta/interp/internal/engine"
	"penta/interp/internal/types"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// look checks an entry where the next one would run, and changes nothing.
func (s *Session) look(text string, language syntax.Language, mode syntax.Mode) (*check.Result, diag.List) {
	checked := new(check.Result)
	report := s.engine.Rehearse(context.Background(), func(t *engine.Transaction) {
		parsed := t.Parse(&source.File{Text: text}, language, mode)
		if parsed.Program == nil {
			t.Add(parsed.Diagnostics...)
			return
		}
		unit := s.engine.EntryUnit(parsed.Program, language)
		unit.Dry = true
		if s.InFrame() {
			unit.Frame = s.driver.Debugger.CheckerFrame()
		}
		checked = t.Check(unit)
		t.Add(checked.Diagnostics...)
	})
	return checked, report.Diagnostics
}

// TypeOf returns the type of an expression in the session's language, without running it.
func (s *Session) TypeOf(expression string) (string, diag.List) {
	checked, diagnostics := s.look(source.Normalize(expression), s.Language, syntax.Entry)
	if diagnostics.Failed() {
		return "", diagnostics
	}
	if checked.Shown != nil {
		return s.spell(checked.Shown), nil
	}
	if stmts := syntax.Parse(&source.File{Text: expression}, s.Language, syntax.Entry).Program.Stmts; len(stmts) > 0 {
		if _, ok := stmts[len(stmts)-1].(*ast.ExprStmt); ok {
			return s.spell(types.Void), nil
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
	checked, _ := s.look(start+syntax.Cursor, language, syntax.Draft)
	if checked.Candidates == nil && !strings.HasSuffix(start, ".") { // what came before is faulty, or a new name is due
		checked, _ = s.look(syntax.Cursor, language, syntax.Draft)
	}
	completions := make([]Completion, len(checked.Candidates))
	for i, candidate := range checked.Candidates {
		completions[i] = Completion(candidate)
	}
	slices.SortStableFunc(completions, func(a, b Completion) int { return strings.Compare(a.Name, b.Name) })
	return slices.CompactFunc(completions, func(a, b Completion) bool { return a.Name == b.Name })
}
