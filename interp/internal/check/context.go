package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax"
)

// A context is the checking of one top-level definition, or of a unit's own statements.
// A definition that is checked again keeps its own language and level, whatever the unit's are.
type context struct {
	pass  *pass
	top   *topLevel // the checker's, as is facts
	facts *facts

	language syntax.Language
	rules    *Rules
	level    int     // the innermost level of the top that it sees
	owner    *Symbol // the definition; nil for the unit's statements

	// Where the check has got to.
	fn    *function   // nil in the header of a definition
	scope *blockScope // nil directly at the top level

	// What it has found.
	report report
	info   *Info // nil unless the caller asked, and this is the unit's own text
	// watch is nil unless warnings are wanted, and this is the unit's own text.
	watch *watch
	// closed lists the scopes that have ended, for help on a name that is used outside its own.
	closed []*blockScope
	// optIns lists the aspects that its functions declare enabled.
	optIns []*ir.Aspect
	// delayed, if set, gathers checks that need all types to be complete.
	delayed *[]func()
	// isScratch marks the context of a [mender], whose own errors nobody sees.
	isScratch bool
	// placeholders, if set, is all the type names that there are. It is for signatures of the library.
	placeholders map[string]*types.Type
}

func (p *pass) newContext(language syntax.Language, level int) *context {
	return &context{
		pass:     p,
		top:      p.top,
		facts:    p.facts,
		language: language,
		rules:    RulesOf(language),
		level:    level,
	}
}

// detachedContext returns a context outside any session. It can resolve types and convert, but has no names.
func detachedContext(rules *Rules) *context {
	return &context{pass: new(pass), rules: rules, fn: &function{ir: new(ir.Func)}}
}

// typeString returns a type as the language writes it.
func (c *context) typeString(t *types.Type) string { return c.rules.Style.Spelling.Of(t) }
