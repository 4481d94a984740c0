package check

import (
	"iter"

	"penta/interp/internal/ir"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// A blockScope holds the local names of a block, a function's parameters or a loop's head.
type blockScope struct {
	outer *blockScope
	fn    *function
	names map[string]*Symbol
	// recorded is its counterpart in the Info, if there is one.
	recorded *Scope
}

func (s *blockScope) insert(symbol *Symbol) {
	if s.names == nil {
		s.names = map[string]*Symbol{}
	}
	s.names[symbol.Name] = symbol
}

// openScope opens a scope that covers the given text.
func (c *context) openScope(span source.Span) {
	c.scope = &blockScope{outer: c.scope, fn: c.fn, recorded: c.recordScope(span)}
}

func (c *context) closeScope() {
	if c.scope.names != nil {
		c.closed = append(c.closed, c.scope)
	}
	c.scope = c.scope.outer
}

// meanings yields what a name could mean here, innermost first.
// If the search gets as far as the top level, the definition being checked depends on the name.
func (c *context) meanings(name string) iter.Seq[*Symbol] {
	return func(yield func(*Symbol) bool) {
		stopsAt := func(s *Symbol) bool { return s != nil && !yield(s) }
		for scope := c.scope; scope != nil; scope = scope.outer {
			if stopsAt(scope.names[name]) {
				return
			}
		}
		if c.owner != nil {
			c.pass.addDependency(c.owner, name)
		}
		for i := c.level; i >= 0; i-- {
			level := c.top.levels[i]
			variable := level.vars[name]
			if variable != nil && c.isNotYetImported(variable.Var) {
				variable = nil
			}
			if stopsAt(variable) || stopsAt(level.defs[name]) {
				return
			}
		}
		if !stopsAt(c.top.host[name]) {
			stopsAt(c.rules.builtinNamed(name))
		}
	}
}

// isNotYetImported reports whether a top-level statement stands above the import of a global.
func (c *context) isNotYetImported(global *ir.Var) bool {
	return c.fn != nil && c.fn.isTopLevel() && c.pass.isUnrun(global)
}

// A preference picks among the meanings of a name. The nil preference takes the innermost.
type preference func(*Symbol) bool

// valuePreference is for a name that stands where a value is wanted.
func (c *context) valuePreference() preference {
	if c.rules.CallsSkipVariables {
		return (*Symbol).isVariable
	}
	return nil
}

// calleePreference is for a name that is called.
func (c *context) calleePreference() preference {
	if c.rules.CallsSkipVariables {
		return (*Symbol).isNotVariable
	}
	return nil
}

// typePreference is for a name that stands where a type is wanted.
func (c *context) typePreference() preference {
	if c.rules.SeparateVariables {
		return (*Symbol).isNotVariable
	}
	return nil
}

// lookup returns the innermost meaning of a name that is preferred. If none is, it returns the innermost of all.
func (c *context) lookup(name string, preferred preference) *Symbol {
	var innermost *Symbol
	for s := range c.meanings(name) {
		if preferred == nil || preferred(s) {
			return s
		}
		if innermost == nil {
			innermost = s
		}
	}
	return innermost
}

// A reference is a name where it is used.
type reference struct {
	node ast.Node // an Ident or a NamedType
	name string
	at   source.Span // where errors about it are shown
}

func referenceOf(name *ast.Ident) reference {
	return reference{node: name, name: name.Name, at: name.At}
}

// resolve is lookup that reports a name which is unknown or cannot be used yet, and then returns nil.
func (c *context) resolve(ref reference, preferred preference, use usage) *Symbol {
	s := c.lookup(ref.name, preferred)
	if s == nil {
		c.info.recordUnresolved(ref.node)
		c.reportUnknown(ref, use)
		return nil
	}
	c.info.recordUse(ref.node, s)
	if s.unusable {
		c.reportUnusable(ref, s)
		return nil
	}
	if s.isVariable() { // built-ins are shared by all sessions, and must not be written to
		s.mentioned = true
	}
	return s
}

// visibleTables returns the maps of all names in scope, innermost first.
func (c *context) visibleTables() []map[string]*Symbol {
	var tables []map[string]*Symbol
	for scope := c.scope; scope != nil; scope = scope.outer {
		tables = append(tables, scope.names)
	}
	tables = append(tables, c.top.tablesFrom(c.level)...)
	return append(tables, c.rules.builtinSymbols())
}
