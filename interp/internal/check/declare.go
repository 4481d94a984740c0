package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file enters names in scopes, and reports those that are taken.

// declareLocal enters a variable in the innermost scope. A clash is reported at clashAt.
func (c *context) declareLocal(name *ast.Ident, v *ir.Var, decl ast.Stmt, clashAt source.Span) *Symbol {
	c.pass.poll()
	v.Func = c.fn.ir
	old := c.scope.names[v.Name]
	if old == nil && c.rules.NoShadowing {
		old = c.shadowed(v.Name)
	}
	s := &Symbol{Name: v.Name, Language: c.language, Span: v.Span, Var: v, Decl: decl}
	if old != nil {
		c.reportRedeclared(clashAt, old, s)
	}
	c.scope.insert(s)
	c.watch.noteLocal(s)
	c.info.recordDef(name, s)
	return s
}

// shadowed returns a variable of the same function that a new one would hide, or nil.
func (c *context) shadowed(name string) *Symbol {
	for scope := c.scope; scope != nil && scope.fn == c.fn; scope = scope.outer {
		if s := scope.names[name]; s != nil {
			return s
		}
	}
	// The top level counts as one function. At the prompt, so do the language's entries together.
	global := c.top.levels[c.level].vars[name]
	if global == nil || !c.fn.isTopLevel() {
		return nil
	}
	if c.pass.isOwn(global) || (c.pass.unit.AtPrompt && global.Language == c.language) {
		return global
	}
	return nil
}

// declareGlobal enters a top-level variable. One that replaces its like takes
// over its place, so that even stored function literals see the new value.
func (c *context) declareGlobal(s *Symbol) {
	old := c.install(s)
	if old != nil && c.pass.canTakeOver(s.Var, old.Var) {
		c.pass.takeOver(s.Var, old.Var)
		s.Var = old.Var
		return
	}
	if old != nil {
		c.pass.retire(old)
	}
	s.Var.Global = c.facts.newGlobal()
	c.pass.noteChanged(s.Name)
}

// install gives a top-level name a meaning. If that replaces a variable by a variable, or a
// definition by a definition, it returns the old one, for the caller to inherit from or to retire.
func (c *context) install(s *Symbol) (replaced *Symbol) {
	p := c.pass
	p.poll()
	s.order = c.top.tick()
	s.Level = c.level
	for _, old := range c.top.levels[c.level].meanings(s.Name) {
		switch {
		case old == nil || !c.excludes(s, old):
			// They can stand side by side.
		case old.order > p.unit.Since:
			// It is of the same program, so it is only hidden, and its dependents keep it.
			c.top.delete(old)
			p.dropDependencies(old)
		case old.isVariable() == s.isVariable():
			replaced = old
			p.dropDependencies(old)
		default:
			p.remove(old)
		}
	}
	c.top.insert(s)
	p.result.Declared = append(p.result.Declared, s)
	return replaced
}

// excludes reports whether two symbols of one name cannot be in one scope.
func (c *context) excludes(a, b *Symbol) bool {
	return a.isVariable() == b.isVariable() || !c.rules.SeparateVariables
}

// reportClash reports a top-level name that the unit or the language has already taken, and tells whether it did.
func (c *context) reportClash(s *Symbol, at source.Span) bool {
	for _, old := range c.top.levels[c.level].meanings(s.Name) {
		if old == nil || !c.pass.isOwn(old) || !c.excludes(s, old) {
			continue
		}
		// Definitions are entered before variables, but it is the later in the text that is at fault.
		if old.Span.Start > s.Span.Start {
			c.reportRedeclared(old.Span, s, old)
		} else {
			c.reportRedeclared(at, old, s)
		}
		return true
	}
	if !c.rules.BuiltinsAreFixed {
		return false
	}
	builtin := c.rules.builtinNamed(s.Name)
	if builtin == nil || !c.excludes(s, builtin) {
		return false
	}
	c.errorAt(at, diag.M("redefined-builtin", s.Name)).Helped(diag.M("choose-another-name"))
	return true
}

func (c *context) reportRedeclared(at source.Span, first, second *Symbol) {
	message := diag.M("redefined", first.Name)
	if first.isVariable() {
		message = diag.M("redeclared", first.Name)
	}
	d := c.errorAt(at, message).Helped(diag.M("declared-at", first.Name).About(first.Span))
	c.mendRedeclared(d, first, second)
}

// declareBound declares the constant that a loop or an arm binds for its body.
func (c *context) declareBound(name *ast.Ident, t *types.Type, body ast.Stmt) *ir.Var {
	v := &ir.Var{Name: name.Name, Type: t, Span: name.At, Constant: true}
	s := c.declareLocal(name, v, nil, name.At)
	c.recordVisible(s, body.Span().Start)
	return v
}
