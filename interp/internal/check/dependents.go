package check

import (
	"maps"
	"slices"

	"penta/interp/internal/journal"
)

// dependents finds the definitions that use a top-level name. It is the inverse of [Symbol.uses].
// It goes by names, not symbols, since a definition may use a name that does not exist yet.
type dependents struct {
	journal *journal.Journal
	byName  map[string]map[*Symbol]bool
}

func newDependents(j *journal.Journal) *dependents {
	return &dependents{journal: j, byName: map[string]map[*Symbol]bool{}}
}

// of returns the set of definitions that use a name.
func (d *dependents) of(name string) map[*Symbol]bool { return d.byName[name] }

// inOrder returns the definitions that use a name, oldest first.
func (d *dependents) inOrder(name string) []*Symbol {
	return slices.SortedFunc(maps.Keys(d.byName[name]), olderFirst)
}

// set says whether a definition uses a name.
func (d *dependents) set(name string, s *Symbol, uses bool) {
	if d.byName[name][s] == uses {
		return
	}
	d.toggle(name, s)
	d.journal.Record(func() { d.toggle(name, s) })
}

// toggle adds a dependent, or removes one that is there. So it is its own swap in the journal.
func (d *dependents) toggle(name string, s *Symbol) {
	set := d.byName[name]
	switch {
	case set == nil:
		d.byName[name] = map[*Symbol]bool{s: true}
	case !set[s]:
		set[s] = true
	case len(set) == 1:
		delete(d.byName, name)
	default:
		delete(set, s)
	}
}

// addDependency remembers that a definition depends on what a top-level name means.
func (p *pass) addDependency(s *Symbol, name string) {
	if !p.checker.Live || s.uses[name] {
		return
	}
	// The definition is new or has just been saved without uses, so this map needs no journal.
	if s.uses == nil {
		s.uses = map[string]bool{}
	}
	s.uses[name] = true
	if !p.unit.Tentative {
		p.checker.dependents.set(name, s, true)
	}
}

// dropDependencies forgets what a definition uses, when it goes or is checked again.
func (p *pass) dropDependencies(s *Symbol) {
	if p.unit.Tentative {
		return
	}
	for name := range s.uses {
		p.checker.dependents.set(name, s, false)
	}
}
