package check

import (
	"slices"

	"penta/interp/internal/journal"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// A definition that waits is checked again whenever one of its names arrives.
// For a program that is entered from the top down, that would take quadratic
// time in two cases: one definition waits for very many names, or each type of
// a long chain waits for the next. A check that could only find the definitions
// still waiting is then put off until the last name arrives.

// crowd is how many names or types it takes to put a check off.
// With fewer, it is worth telling of a mismatch at once.
const crowd = 2 * diag.MaxErrors

// A gap is a name that does not exist, with the error that says so.
type gap struct {
	name  string
	fault *diag.Diagnostic
}

// gaps are the names that a definition lacked when it was last checked. They are never changed, only replaced.
type gaps struct {
	names map[string]bool
	next  []gap // the first few that are still lacking
	rest  []gap // those after them, some of which may have arrived
}

// gapsOf returns nil unless there is a crowd of gaps.
func gapsOf(list []gap) *gaps {
	if len(list) < crowd {
		return nil
	}
	g := &gaps{names: map[string]bool{}}
	for _, gap := range list {
		if !g.names[gap.name] {
			g.names[gap.name] = true
			g.rest = append(g.rest, gap)
		}
	}
	if len(g.rest) < crowd {
		return nil
	}
	return g
}

// after returns the gaps that are left, given which names exist.
func (g gaps) after(exists func(name string) bool) *gaps {
	g.next = slices.DeleteFunc(slices.Clone(g.next), func(gap gap) bool { return exists(gap.name) })
	for len(g.next) < diag.MaxErrors && len(g.rest) > 0 {
		if !exists(g.rest[0].name) {
			g.next = append(g.next, g.rest[0])
		}
		g.rest = g.rest[1:]
	}
	return &g
}

// putOffCheck spares a definition its check for a changed name, if it lacks others too, and
// reports whether it did. It then only brings what the definition waits for up to date.
func (p *pass) putOffCheck(s *Symbol, changed string) bool {
	if s.gaps == nil || !s.gaps.names[changed] {
		return false
	}
	left := s.gaps.after(func(name string) bool { return p.top.exists(name, s.Level) })
	if len(left.next) == 0 {
		return false
	}
	journal.Save(p.journal, s)
	s.gaps = left
	s.Fault = left.next[0].fault
	s.Waits = nil
	for _, gap := range left.next {
		s.Waits = append(s.Waits, gap.name)
	}
	if f := s.body(); f != nil {
		journal.Set(p.journal, &f.Unfit, whyUnfit(s))
	}
	return true
}

// prolongsWait reports whether a new type is awaited by a crowd, and will itself wait.
func (p *pass) prolongsWait(s *Symbol) bool {
	if !p.unit.AtPrompt || len(p.unit.Program.Stmts) > 1 || !s.isType() || !p.isAwaitedByCrowd(s.Name) {
		return false
	}
	lacks := func(t ast.Type) bool { return p.lacksName(t, s.Level) }
	if decl, isStruct := s.Decl.(*ast.StructDecl); isStruct {
		return slices.ContainsFunc(decl.Fields, func(f ast.Field) bool { return lacks(f.Type) })
	}
	return slices.ContainsFunc(s.Decl.(*ast.VariantDecl).Members, lacks)
}

// isAwaitedByCrowd reports whether all dependents of a name wait for it, and a crowd would be checked again with them.
func (p *pass) isAwaitedByCrowd(name string) bool {
	for s := range p.checker.dependents.of(name) {
		if !slices.Contains(s.Waits, name) && (s.gaps == nil || !s.gaps.names[name]) {
			return false
		}
	}
	// A type that is checked again takes its own dependents with it.
	seen := map[*Symbol]bool{}
	for names := []string{name}; len(names) > 0; names = names[1:] {
		for s := range p.checker.dependents.of(names[0]) {
			if !seen[s] && s.isType() {
				names = append(names, s.Name)
			}
			seen[s] = true
			if len(seen) >= crowd {
				return true
			}
		}
	}
	return false
}

// lacksName reports whether a written type names something that does not exist.
func (p *pass) lacksName(written ast.Type, level int) bool {
	switch t := written.(type) {
	case *ast.NamedType:
		return !p.top.exists(t.Name, level)
	case *ast.ListType:
		return p.lacksName(t.Elem, level)
	case *ast.MapType:
		return p.lacksName(t.Key, level) || p.lacksName(t.Elem, level)
	case *ast.FuncType:
		lacks := func(param *ast.Param) bool { return p.lacksName(param.Type, level) }
		return p.lacksName(t.Result, level) || slices.ContainsFunc(t.Params, lacks)
	}
	return false
}

// explainWait rewords the errors that call a type unknown, once it exists and waits.
// The types further up the chain share those errors.
func (p *pass) explainWait(awaited *Symbol) {
	for s := range p.checker.dependents.of(awaited.Name) {
		if p.putOffCheck(s, awaited.Name) {
			continue
		}
		if s.Fault.Span.Text() != awaited.Name { // its first error is about another name
			continue
		}
		journal.Save(p.journal, s.Fault)
		s.Fault.Message = waitsFor(awaited)
		s.Fault.Help = nil
	}
}
