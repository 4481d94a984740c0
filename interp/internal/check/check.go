// Package check resolves names and types, and turns the syntax tree into the typed tree.
//
// There is one checker. What the languages mean differently is in their
// [Rules], a file for each. The checker writes out every conversion, so nothing
// after it asks which language a program was in.
//
// Its state has three lifetimes:
//
//   - A [Checker] lasts for a session. Its parts are the top-level names
//     (toplevel.go), the definitions that use each name (dependents.go), and the
//     facts that compiled code relies on (facts.go).
//   - A pass checks one [Unit], a file or an entry (unit.go): first its types,
//     then its signatures, then its statements and bodies. If that changes what
//     a name means, the definitions that use it are checked again (recheck.go).
//   - A context checks one definition, or the unit's own statements
//     (context.go). It has the rules, the open scopes and the diagnostics.
//
// Every change to a Checker goes to the journal, so the caller can take back a
// check that failed, or that was made only to ask a question. What a check
// learns about the text goes to an [Info], if the caller gives one.
//
// A mistake gives one error: the faulty expression gets the type Invalid,
// which fits everywhere.
package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/interp/internal/lib"
)

// A Checker holds the top-level names of a session.
type Checker struct {
	// Session is what the compiler needs to know of them.
	Session ir.Session
	// Live is set if more entries may follow, and so definitions may be redefined or asked about.
	Live bool

	journal    *journal.Journal
	top        *topLevel
	dependents *dependents
	facts      *facts
	// compared counts the names that were searched for a misspelt one. See [context.affordsHelp].
	compared uint64
}

// New returns a checker without names, which records its changes in j.
func New(j *journal.Journal) *Checker {
	c := &Checker{journal: j, top: newTopLevel(j), dependents: newDependents(j)}
	c.facts = &facts{journal: j, session: &c.Session}
	return c
}

// Check checks a unit, and enters its names. If that fails, the caller must roll the journal back.
func (c *Checker) Check(unit Unit) *Result {
	p := c.newPass(unit)
	if unit.Frame != nil {
		p.checkPaused()
	} else {
		p.checkTopLevel()
	}
	return p.finish()
}

// Define adds a function that all languages see, outside the program's own names.
func (c *Checker) Define(f *lib.Func) {
	c.top.host[f.Name()] = &Symbol{Name: f.Name(), builtins: []*builtin{newBuiltin(f, nil)}}
}

// Clock returns a mark that all later symbols are beyond.
func (c *Checker) Clock() uint64 { return c.top.clock }

// Levels returns how many scopes the top level has.
func (c *Checker) Levels() int { return len(c.top.levels) }

// Symbols returns the names of one level, oldest first.
func (c *Checker) Symbols(level int) []*Symbol { return c.top.symbols(level) }

// Lookup returns the variable and the definition of a name, from the innermost level that has either.
func (c *Checker) Lookup(name string) []*Symbol { return c.top.lookup(name) }
