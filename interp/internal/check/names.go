package check

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/interp/internal/types"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Symbol is what a name means. One of Var, Slot, Type, Aspect and builtins is set.
type Symbol struct {
	Name     string
	Language syntax.Language
	Span     source.Span // of the name in its declaration
	Decl     ast.Stmt
	Level    int

	Var      *ir.Var
	Slot     *ir.Slot
	Type     *types.Type
	Aspect   *ir.Aspect
	builtins []*builtin

	// Waits lists the names that a definition needs and that do not exist yet.
	Waits []string
	// Fault is the first error of a definition that waits or no longer fits.
	Fault *diag.Diagnostic

	order uint64
	// unusable marks a type or function whose own type is not known.
	unusable bool
	// uses holds the top-level names that it depends on.
	uses map[string]bool
	// gaps is set for a definition that waits for very many names.
	gaps   *gaps
	optIns []*ir.Aspect
	used   bool
}

// A level is a scope of the top level: the global one, or one opened at the prompt.
// Some languages let a variable and a definition share a name, so they are kept apart.
type level struct{ vars, defs map[string]*Symbol }

func newLevel() *level { return &level{map[string]*Symbol{}, map[string]*Symbol{}} }

func (l *level) table(s *Symbol) map[string]*Symbol {
	if s.Var != nil {
		return l.vars
	}
	return l.defs
}

// Levels returns how many scopes the top level has.
func (c *Checker) Levels() int { return len(c.levels) }

// Symbols returns the names of one level, oldest first.
func (c *Checker) Symbols(level int) []*Symbol {
	symbols := slices.AppendSeq(slices.Collect(maps.Values(c.levels[level].vars)), maps.Values(c.levels[level].defs))
	slices.SortFunc(symbols, func(a, b *Symbol) int { return cmp.Compare(a.order, b.order) })
	return symbols
}

// Lookup returns the variable and the definition of a name, from the innermost level that has either.
func (c *Checker) Lookup(name string) (symbols []*Symbol) {
	for i := len(c.levels) - 1; i >= 0 && symbols == nil; i-- {
		for _, s := range []*Symbol{c.levels[i].vars[name], c.levels[i].defs[name]} {
			if s != nil {
				symbols = append(symbols, s)
			}
		}
	}
	return symbols
}

func (c *Checker) isLive(s *Symbol) bool {
	return s.Level < len(c.levels) && c.levels[s.Level].table(s)[s.Name] == s
}

// A scope is a block.
type scope struct {
	outer *scope
	fn    *function
	names map[string]*Symbol
}

func (s *scope) put(symbol *Symbol) {
	if s.names == nil {
		s.names = map[string]*Symbol{}
	}
	s.names[symbol.Name] = symbol
}

// open opens a scope, and returns what closes it.
func (c *context) open() (close func()) {
	outer := c.scope
	c.scope = &scope{outer: outer, fn: c.fn}
	return func() {
		if c.scope.names != nil {
			c.ended = append(c.ended, c.scope)
		}
		c.scope = outer
	}
}

// visible yields what a name could mean here, innermost first.
func (c *context) visible(name string) iter.Seq[*Symbol] {
	return func(yield func(*Symbol) bool) {
		offer := func(s *Symbol) bool { return s == nil || yield(s) }
		for s := c.scope; s != nil; s = s.outer {
			if !offer(s.names[name]) {
				return
			}
		}
		c.noteUse(name)
		for i := c.level; i >= 0; i-- {
			if v := c.levels[i].vars[name]; v != nil && !c.isNotYetImported(v.Var) && !yield(v) || !offer(c.levels[i].defs[name]) {
				return
			}
		}
		_ = offer(c.host[name]) && offer(c.rules.builtin(name))
	}
}

func (c *context) isNotYetImported(global *ir.Var) bool {
	return c.fn != nil && c.fn.Role == ir.TopLevel && c.notYetRun <= global.Global && global.Global < c.firstOwn
}

// lookup returns the innermost meaning of a name that suits. If none does, it returns the innermost of all.
func (c *context) lookup(name string, suits func(*Symbol) bool) (first *Symbol) {
	for s := range c.visible(name) {
		if suits == nil || suits(s) {
			return s
		}
		first = cmp.Or(first, s)
	}
	return first
}

func isVariable(s *Symbol) bool  { return s.Var != nil }
func notVariable(s *Symbol) bool { return s.Var == nil }

func isCallable(s *Symbol) bool {
	return s.Var == nil || s.Var.Type.Kind == types.FuncKind || s.Var.Type == types.Invalid
}

// resolve is lookup that reports a name which is unknown or cannot be used yet, and then returns nil.
func (c *context) resolve(name *ast.Ident, suits func(*Symbol) bool, unknown func(string) diag.Message) *Symbol {
	if name.Name == syntax.Cursor {
		c.offerNames()
	}
	s := c.lookup(name.Name, suits)
	switch {
	case s == nil:
		c.unknown(name, unknown(name.Name))
	case !s.unusable:
		if s.Var != nil { // built-ins are shared by all sessions
			s.used = true
		}
		return s
	case s.order > c.start && !c.Entry: // its own error says enough
	case s.Waits != nil:
		c.missing(c.diagnostic(name.At, waitsFor(s)), s.Waits...)
	default:
		c.errorAt(name.At, diag.M("broken", s.Name))
	}
	return nil
}

// allNames yields the names in scope, some more than once.
func (c *context) allNames(yield func(*Symbol) bool) {
	tables := []map[string]*Symbol{}
	for s := c.scope; s != nil; s = s.outer {
		tables = append(tables, s.names)
	}
	for i := c.level; i >= 0; i-- {
		tables = append(tables, c.levels[i].vars, c.levels[i].defs)
	}
	for _, table := range append(tables, c.host, c.rules.builtins()) {
		for _, s := range table {
			if !yield(s) {
				return
			}
		}
	}
}

// use returns a reading of a variable, and notes the captures that this takes.
func (c *context) use(v *ir.Var, at source.Span) *ir.Load {
	if v.Func == nil {
		if c.fn.Role != ir.TopLevel {
			c.note(v, &v.Captured)
		}
		return ir.LoadOf(v, at)
	}
	v.Reads++
	switch {
	case v.Func == c.fn.Func:
	case v.Passing == ir.ByRef:
		c.errorAt(at, diag.M("captured-ref", v.Name)).Helped(diag.M("copy-it-first"))
	default:
		if v.Captured = true; v.Passing == ir.Shared {
			c.raise(&c.Escaping)
		}
		for f := c.fn; f.Func != v.Func && !f.captures[v]; f = f.outer {
			if f.captures == nil {
				f.captures = map[*ir.Var]bool{}
			}
			f.captures[v], f.Captures, v.CapturedBy = true, append(f.Captures, v), append(v.CapturedBy, f.Func)
		}
	}
	return ir.LoadOf(v, at)
}

// note sets a flag on how a variable is used. Only a global outlives a check that is taken back.
func (c *context) note(v *ir.Var, flag *bool) {
	if v.Func == nil && !*flag {
		journal.Save(c.journal, flag)
	}
	*flag = true
}

// noteChanger is told of each variable that the code being checked may change.
func (c *context) noteChanger(v *ir.Var) {
	if c.fn.Role != ir.TopLevel {
		c.note(v, &v.ChangedByFunc)
	}
}

// raise sets a flag that compiled code depends on.
func (c *Checker) raise(flag *bool) {
	if !*flag {
		journal.Set(c.journal, flag, true)
		c.outdate()
	}
}

// install gives a top-level name a meaning, and returns the meaning of the same kind that it replaces.
func (c *context) install(s *Symbol) (replaced *Symbol) {
	c.poll()
	s.order, s.Level = c.tick(), c.level
	level := c.levels[c.level]
	for _, old := range []*Symbol{level.vars[s.Name], level.defs[s.Name]} {
		switch {
		case old == nil:
		case old.order > c.Since: // of the same program: hidden, and its users keep it
			if !c.rules.SeparateVariables || isVariable(old) == isVariable(s) {
				journal.Put(c.journal, level.table(old), s.Name, nil)
				c.unlist(old)
			}
		case isVariable(old) == isVariable(s):
			replaced = old
			c.unlist(old)
		case !c.rules.SeparateVariables:
			c.remove(old)
		}
	}
	journal.Put(c.journal, level.table(s), s.Name, s)
	c.result.Declared = append(c.result.Declared, s)
	return replaced
}

// clash reports whether a top-level name is already taken in this unit, and if so says so.
func (c *context) clash(s *Symbol, at source.Span) bool {
	level := c.levels[c.level]
	for _, old := range []*Symbol{level.vars[s.Name], level.defs[s.Name]} {
		if old != nil && old.order > c.start && (isVariable(old) == isVariable(s) || !c.rules.SeparateVariables) {
			if old.Span.Start > s.Span.Start { // definitions are entered first, but the later one is at fault
				at, old = old.Span, s
			}
			c.redeclared(at, old)
			return true
		}
	}
	if c.rules.BuiltinsAreFixed && c.rules.builtin(s.Name) != nil && !(isVariable(s) && c.rules.SeparateVariables) {
		c.errorAt(at, diag.M("redefined-builtin", s.Name)).Helped(diag.M("choose-another-name"))
		return true
	}
	return false
}

func (c *context) redeclared(at source.Span, old *Symbol) {
	message := diag.M("redefined", old.Name)
	if old.Var != nil {
		message = diag.M("redeclared", old.Name)
	}
	c.errorAt(at, message).Helped(diag.M("declared-at", old.Name).About(old.Span))
}

// declareLocal enters a variable in the innermost scope. A clash is reported at the given place.
func (c *context) declareLocal(v *ir.Var, decl ast.Stmt, at source.Span) *Symbol {
	c.poll()
	v.Func = c.fn.Func
	old := c.scope.names[v.Name]
	if old == nil && c.rules.NoShadowing {
		old = c.shadowed(v.Name)
	}
	if old != nil {
		c.redeclared(at, old)
	}
	s := &Symbol{Name: v.Name, Language: c.language, Span: v.Span, Var: v, Decl: decl}
	c.scope.put(s)
	return s
}

// shadowed returns a variable of the same function that a new one would hide.
func (c *context) shadowed(name string) *Symbol {
	for s := c.scope; s != nil && s.fn == c.fn; s = s.outer {
		if s.names[name] != nil {
			return s.names[name]
		}
	}
	global := c.levels[c.level].vars[name]
	if global != nil && c.fn.Role == ir.TopLevel && (global.order > c.start || c.Entry && global.Language == c.language) {
		return global
	}
	return nil
}

// hidden returns a variable that no program can name.
func (c *context) hidden(t *types.Type, at source.Span) *ir.Var {
	return &ir.Var{Type: t, Span: at, Func: c.fn.Func, Narrow: true}
}

// stash evaluates x into a hidden constant, and returns a reading of it.
func (c *context) stash(stmts *[]ir.Stmt, x ir.Expr) *ir.Load {
	v := c.hidden(x.Type(), x.Span())
	v.Constant = true
	*stmts = append(*stmts, &ir.Declare{Var: v, Value: x})
	return ir.LoadOf(v, x.Span())
}
