package check

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"penta/interp/internal/journal"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file reports names that mean nothing usable, and guesses what was meant.

// A usage is what a name is wanted for, where it stands.
type usage uint8

const (
	asValue usage = iota
	asTarget
	asCallee
	asType
	asMember
)

// unknown returns the error for a name that has no such meaning.
func (u usage) unknown(name string) diag.Message {
	switch {
	case u == asValue:
		return diag.M("unknown-name", name)
	case u == asTarget:
		return diag.M("unknown-target", name)
	case isCapitalized(name):
		return diag.M("unknown-struct", name)
	case u == asType:
		return diag.M("unknown-type", name)
	}
	return diag.M("unknown-function", name)
}

// admits reports whether a symbol could be used so.
func (u usage) admits(s *Symbol) bool {
	switch u {
	case asTarget:
		return s.isVariable()
	case asCallee:
		return s.mayBeCalled()
	case asType:
		return s.isType()
	}
	return true
}

func isCapitalized(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

func waitsFor(s *Symbol) diag.Message { return diag.M("waits", s.Name, strings.Join(s.Waits, ", ")) }

// reportUnusable reports the use of a type or function whose own type is not known.
func (c *context) reportUnusable(ref reference, s *Symbol) {
	switch {
	case c.pass.isOwn(s) && !c.pass.unit.AtPrompt:
		// Its own error says enough.
	case s.Waits != nil:
		c.report.addUnknown(c.newDiagnostic(ref.at, waitsFor(s)), s.Waits...)
	default:
		c.errorAt(ref.at, diag.M("broken", s.Name))
	}
}

// reportUnknown reports a name that does not exist.
func (c *context) reportUnknown(ref reference, use usage) {
	d := c.newDiagnostic(ref.at, use.unknown(ref.name))
	c.mendUnknown(d, ref, use)
	c.report.addUnknown(d, ref.name)
	c.report.gaps = append(c.report.gaps, gap{name: ref.name, fault: d})
	if c.isScratch || !c.affordsHelp() {
		return
	}
	if help, ok := c.guessMeaning(ref, use); ok {
		d.Helped(help)
	} else if use == asTarget {
		d.Helped(diag.M("declare-it-first", ref.name))
	}
}

// guessMeaning returns help for an unknown name, trying the surest explanation first.
func (c *context) guessMeaning(ref reference, use usage) (diag.Message, bool) {
	if later, ok := c.declaredBelow(ref); ok {
		return diag.M("declared-below", ref.name).About(later), true
	}
	if earlier, ok := c.declaredInClosedScope(ref.name); ok {
		return diag.M("declared-in-block", ref.name).About(earlier), true
	}
	if near := c.nearestName(ref.name, use); near != "" {
		return diag.M("did-you-mean", near), true
	}
	return diag.Message{}, false
}

// affordsHelp reports whether an unknown name gets help. Searching all names for each of very many
// errors, or of very many definitions that wait, would take quadratic time. So a session has an
// allowance of names to compare, which grows with it and which nobody could use up by typing.
func (c *context) affordsHelp() bool {
	const (
		mostErrors = 2 * diag.MaxErrors
		mostNames  = 5000
		allowance  = 100_000
		perName    = 8
	)
	if len(c.report.unknowns)+len(c.pass.root.report.unknowns) > mostErrors {
		return false
	}
	if global := c.top.levels[0]; len(global.defs)+len(global.vars) > mostNames {
		return false
	}
	return !c.mayWait() || c.pass.checker.compared <= allowance+perName*c.top.clock
}

// mayWait reports whether an unknown name here makes a definition wait, and not the unit fail.
func (c *context) mayWait() bool {
	return c.owner != nil && (c.pass.unit.AtPrompt || !c.pass.isOwn(c.owner))
}

// nearestName returns the name in scope that a misspelt one most likely means, or "".
// A keyword is too often near by chance to be named untried.
func (c *context) nearestName(misspelt string, use usage) string {
	var names []string
	for _, table := range c.visibleTables() {
		for name, s := range table {
			if use.admits(s) {
				names = append(names, name)
			}
		}
	}
	if c.mayWait() {
		compared := &c.pass.checker.compared
		journal.Set(c.pass.journal, compared, *compared+uint64(len(names)))
	}
	return diag.Nearest(misspelt, slices.Values(names))
}

// declaredBelow finds a top-level variable of the unit that is declared after its use.
func (c *context) declaredBelow(ref reference) (source.Span, bool) {
	program := c.pass.unit.Program
	if program == nil || program.File != ref.at.File {
		return source.Span{}, false
	}
	for _, stmt := range program.Stmts {
		decl, ok := stmt.(*ast.VarDecl)
		if !ok || decl.At.Start <= ref.at.Start {
			continue
		}
		for _, v := range decl.Vars {
			if v.Name.Name == ref.name {
				return v.Name.At, true
			}
		}
	}
	return source.Span{}, false
}

// declaredInClosedScope finds a variable of the same function whose block has ended.
func (c *context) declaredInClosedScope(name string) (source.Span, bool) {
	for _, scope := range slices.Backward(c.closed) {
		if s := scope.names[name]; s != nil && scope.fn == c.fn {
			return s.Span, true
		}
	}
	return source.Span{}, false
}
