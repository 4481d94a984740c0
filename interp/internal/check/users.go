package check

import (
	"cmp"
	"maps"
	"slices"
)

// users holds, for a top-level name, the present definitions that use it.
type users map[string]map[*Symbol]bool

// of returns the users of a name, oldest first.
func (u users) of(name string) []*Symbol {
	return slices.SortedFunc(maps.Keys(u[name]), func(a, b *Symbol) int { return cmp.Compare(a.order, b.order) })
}

// toggle adds a user of a name, or removes one that is there. So it is its own swap in the journal.
func (u users) toggle(name string, s *Symbol) {
	switch set := u[name]; {
	case set == nil:
		u[name] = map[*Symbol]bool{s: true}
	case !set[s]:
		set[s] = true
	case len(set) == 1:
		delete(u, name)
	default:
		delete(set, s)
	}
}

// setUser says whether a definition uses a name.
func (p *pass) setUser(name string, s *Symbol, uses bool) {
	if p.Dry || p.users[name][s] == uses {
		return
	}
	all := p.users // the journal must not keep the pass alive
	all.toggle(name, s)
	p.journal.Record(func() { all.toggle(name, s) })
}

// noteUse remembers that the definition being checked depends on what a top-level name means.
func (c *context) noteUse(name string) {
	s := c.owner
	if s == nil || !c.Live || s.uses[name] {
		return
	}
	// The definition is new or has just been saved without uses, so this map needs no journal.
	if s.uses == nil {
		s.uses = map[string]bool{}
	}
	s.uses[name] = true
	c.setUser(name, s, true)
}

// unlist forgets what a definition uses, when it goes or is checked again.
func (p *pass) unlist(s *Symbol) {
	for name := range s.uses {
		p.setUser(name, s, false)
	}
}
