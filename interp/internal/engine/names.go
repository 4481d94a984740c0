package engine

import (
	"slices"

	"penta/interp/internal/check"
	"penta/interp/internal/ir"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// EntryUnit returns what the checker is given for an entry.
func (e *Engine) EntryUnit(program *ast.Program, language syntax.Language) check.Unit {
	return check.Unit{
		Program:    program,
		Language:   language,
		AtPrompt:   true,
		ShowsValue: true,
		Since:      e.Checker.Clock(),
	}
}

// Symbols yields the top-level names, hidden ones too: the outermost level first, and in each the oldest.
func (e *Engine) Symbols(yield func(*check.Symbol) bool) {
	for level := range e.Checker.Levels() {
		for _, symbol := range e.Checker.Symbols(level) {
			if !yield(symbol) {
				return
			}
		}
	}
}

// IsVisible reports whether a symbol is what its name means at the top level.
func (e *Engine) IsVisible(symbol *check.Symbol) bool {
	return slices.Contains(e.Checker.Lookup(symbol.Name), symbol)
}

// UnknownName returns the error of a command that was given a name which the top level lacks.
func (e *Engine) UnknownName(name string) *diag.Diagnostic {
	d := &diag.Diagnostic{Message: diag.M("unknown-name", name)}
	near := diag.Nearest(name, func(yield func(string) bool) {
		for symbol := range e.Symbols {
			if !yield(symbol.Name) {
				return
			}
		}
	})
	if near != "" {
		d.Helped(diag.M("did-you-mean", near))
	}
	return d
}

// SlotOf finds the function, or the body of the aspect, that a name means.
func (e *Engine) SlotOf(name string) (*ir.Slot, error) {
	symbols := e.Checker.Lookup(name)
	if symbols == nil {
		return nil, e.UnknownName(name)
	}
	last := symbols[len(symbols)-1]
	switch {
	case last.Aspect != nil:
		return &last.Aspect.Body, nil
	case last.Slot != nil:
		return last.Slot, nil
	}
	return nil, diag.M("no-code", name)
}
