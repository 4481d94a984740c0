package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/value"
	"penta/syntax"
)

// This file has the changes to the top level that no text asks for.

// Drop forgets top-level names. The result's code lets go of their values.
func (c *Checker) Drop(symbols []*Symbol) *Result {
	p := c.newPass(Unit{Since: c.Clock()})
	for _, s := range symbols {
		// Its dependents are checked again from its own level inwards.
		p.root.level = min(p.root.level, s.Level)
		p.remove(s)
	}
	return p.finish()
}

// OpenLevel opens a scope at the top level.
func (c *Checker) OpenLevel() { c.top.pushLevel() }

// CloseLevel closes the scope that OpenLevel opened.
func (c *Checker) CloseLevel() *Result {
	result := c.Drop(c.top.symbols(c.top.innermost()))
	c.top.popLevel()
	return result
}

// DeclareIt makes the value that an entry has returned the variable `it`.
func (c *Checker) DeclareIt(entry *Result, v value.Value, language syntax.Language) *Result {
	at := entry.shownStmt.X.Span()
	it := &Symbol{Name: "it", Language: language, Span: at, Decl: entry.shownStmt}
	it.Var = &ir.Var{Name: it.Name, Type: entry.Shown, Span: at}

	p := c.newPass(Unit{Language: language, Since: c.Clock()})
	p.root.declareGlobal(it)
	p.result.Declared = nil // the entry has shown it
	p.result.Func.Span = at
	p.result.Func.Body.Stmts = []ir.Stmt{&ir.Declare{Var: it.Var, Value: ir.ConstOf(v, entry.Shown, at)}}
	return p.finish()
}
