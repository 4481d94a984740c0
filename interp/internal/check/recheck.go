package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/syntax/ast"
)

// When a top-level name changes its meaning, the definitions that use it are
// checked again. Their headers come first, since a header that changes makes
// its own dependents stale in turn; the bodies follow at the end of the pass.

// noteChanged queues a top-level name that has a new meaning, or none.
func (p *pass) noteChanged(name string) {
	if len(p.checker.dependents.of(name)) > 0 && !p.unit.Tentative {
		p.changed = append(p.changed, name)
	}
}

// takeAffected empties the queue of changed names. It returns their dependents
// that are not yet among the seen, and adds them to those.
func (p *pass) takeAffected(seen map[*Symbol]bool) []*Symbol {
	var affected []*Symbol
	for len(p.changed) > 0 {
		name := p.changed[0]
		p.changed = p.changed[1:]
		for _, s := range p.checker.dependents.inOrder(name) {
			p.poll()
			// An earlier file of the same program keeps what it was checked with.
			isEarlierFile := s.order > p.unit.Since && !p.isOwn(s)
			isFurtherOut := s.Level < p.root.level
			if seen[s] || isEarlierFile || isFurtherOut {
				continue
			}
			if p.putOffCheck(s, name) {
				continue
			}
			seen[s] = true
			affected = append(affected, s)
			// A type that is checked again is a new type.
			if s.isType() {
				p.noteChanged(s.Name)
			}
		}
	}
	return affected
}

// checkHeaders checks the headers of new definitions, and again those of all that depend on a changed name.
func (p *pass) checkHeaders(fresh []*Symbol) {
	seen := map[*Symbol]bool{}
	for _, s := range fresh {
		seen[s] = true
	}
	group := append(fresh, p.takeAffected(seen)...)

	// Types come first, and together: they may refer to one another.
	p.checkTypeDecls(slices.DeleteFunc(slices.Clone(group), func(s *Symbol) bool { return !s.isType() }))
	for len(group) > 0 {
		for _, s := range group {
			switch decl := s.Decl.(type) {
			case *ast.FuncDecl:
				p.checkFuncHeader(s, decl)
				p.stale = append(p.stale, s)
			case *ast.AspectDecl:
				p.checkAspectHeader(s, decl)
				p.stale = append(p.stale, s)
			}
		}
		group = p.takeAffected(seen)
	}
}

// recheck checks the definitions that the unit has made stale.
func (p *pass) recheck() {
	p.checkHeaders(nil)
	for _, s := range p.stale {
		if p.drafts[s] != nil { // else it is the unit's own, and done
			p.checkBody(s)
		}
	}
}

// remove takes a top-level name away.
func (p *pass) remove(s *Symbol) {
	p.top.delete(s)
	p.dropDependencies(s)
	p.retire(s)
	p.noteChanged(s.Name)
}

// retire undoes what a symbol that is gone has added to the session.
func (p *pass) retire(s *Symbol) {
	p.facts.countOptIns(s.optIns, -1)
	switch {
	case s.Type != nil:
		journal.Set(p.journal, &s.Type.Outdated, true)
	case s.Aspect != nil:
		p.facts.removeAspect(s.Aspect)
	case s.Var != nil && !s.Var.Captured && !p.facts.session.Escaping:
		// No function value can reach it.
		p.forgets = append(p.forgets, &ir.Forget{Var: s.Var})
	}
}

// removeReplaced removes the symbols that the unit replaces and does not declare again.
func (p *pass) removeReplaced() {
	if len(p.unit.Replaces) == 0 {
		return
	}
	declared := map[string]bool{}
	for _, stmt := range p.unit.Program.Stmts {
		if name := definedName(stmt); name != nil {
			declared[name.Name] = true
		} else if decl, ok := stmt.(*ast.VarDecl); ok {
			for _, v := range decl.Vars {
				declared[v.Name.Name] = true
			}
		}
	}
	for _, s := range p.unit.Replaces {
		if !declared[s.Name] && p.top.contains(s) {
			p.remove(s)
		}
	}
}
