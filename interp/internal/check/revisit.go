package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/syntax/ast"
)

// change notes that a top-level name now means something else.
func (p *pass) change(name string) {
	if len(p.users[name]) > 0 && !p.Dry {
		p.changed = append(p.changed, name)
	}
}

// affected empties the queue of changed names, and returns their users that are not yet among the seen.
func (p *pass) affected(seen map[*Symbol]bool) (users []*Symbol) {
	for len(p.changed) > 0 {
		name := p.changed[0]
		p.changed = p.changed[1:]
		for _, s := range p.users.of(name) {
			p.poll()
			// An earlier file of the same program keeps what it was checked with.
			isEarlierFile := p.Since < s.order && s.order <= p.start
			if seen[s] || isEarlierFile || s.Level < p.top.level || p.keepsWaiting(s, name) {
				continue
			}
			seen[s] = true
			users = append(users, s)
			if s.isType() {
				p.change(s.Name)
			}
		}
	}
	return users
}

// refresh works out the types of new definitions, and again of all that depend on a changed name.
func (p *pass) refresh(fresh []*Symbol) {
	seen := map[*Symbol]bool{}
	for _, s := range fresh {
		seen[s] = true
	}
	group := append(fresh, p.affected(seen)...)
	p.resolveTypes(slices.DeleteFunc(slices.Clone(group), func(s *Symbol) bool { return !s.isType() }))
	for ; len(group) > 0; group = p.affected(seen) {
		for _, s := range group {
			switch decl := s.Decl.(type) {
			case *ast.FuncDecl:
				p.begin(s).signature(decl)
			case *ast.AspectDecl:
				p.begin(s).aspectHeader(decl)
			default:
				continue
			}
			p.stale = append(p.stale, s)
		}
	}
}

// revisit checks the bodies that the unit has made stale.
func (p *pass) revisit() {
	p.refresh(nil)
	for _, s := range p.stale {
		if p.drafts[s] != nil {
			p.checkBody(s)
		}
	}
}

// remove takes a top-level name away.
func (p *pass) remove(s *Symbol) {
	journal.Put(p.journal, p.levels[s.Level].table(s), s.Name, nil)
	p.unlist(s)
	p.retire(s)
	p.change(s.Name)
}

// retire undoes what a symbol that is gone has added to the session.
func (p *pass) retire(s *Symbol) {
	(&context{pass: p, optIns: s.optIns}).countOptIns(-1)
	switch {
	case s.Type != nil:
		journal.Set(p.journal, &s.Type.Outdated, true)
	case s.Aspect != nil:
		journal.Set(p.journal, &p.Aspects, slices.DeleteFunc(slices.Clone(p.Aspects), func(a *ir.Aspect) bool { return a == s.Aspect }))
		p.outdate()
	case s.Var != nil && !s.Var.Captured && !p.Escaping:
		p.forgotten = append(p.forgotten, &ir.Forget{Var: s.Var})
	}
}

func (p *pass) removeReplaced() {
	if len(p.Replaces) == 0 {
		return
	}
	kept := map[string]bool{}
	for _, stmt := range p.Program.Stmts {
		if name := definedName(stmt); name != nil {
			kept[name.Name] = true
		} else if decl, ok := stmt.(*ast.VarDecl); ok {
			for _, v := range decl.Vars {
				kept[v.Name.Name] = true
			}
		}
	}
	for _, s := range p.Replaces {
		if !kept[s.Name] && p.isLive(s) {
			p.remove(s)
		}
	}
}

// Drop forgets top-level names. The result's code lets go of their values.
func (c *Checker) Drop(symbols []*Symbol) *Result {
	p := c.newPass(Unit{Since: c.clock})
	for _, s := range symbols {
		p.top.level = min(p.top.level, s.Level)
		p.remove(s)
	}
	return p.finish()
}

// Enter opens a scope at the top level.
func (c *Checker) Enter() {
	journal.Set(c.journal, &c.levels, append(slices.Clip(c.levels), newLevel()))
}

// Leave closes the scope that Enter opened.
func (c *Checker) Leave() *Result {
	last := len(c.levels) - 1
	result := c.Drop(c.Symbols(last))
	journal.Set(c.journal, &c.levels, c.levels[:last])
	return result
}
