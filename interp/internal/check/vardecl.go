package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// declarator checks one variable of a declaration, and appends what gives it its value.
func (c *context) declarator(out []ir.Stmt, decl *ast.VarDecl, d *ast.Declarator) []ir.Stmt {
	v := &ir.Var{Name: d.Name.Name, Span: d.Name.At, Constant: decl.Constant, Narrow: c.rules.NarrowInts}
	if d.Type != nil {
		v.Type = c.typeOf(d.Type)
	}
	// Two names of which the second is a variable already, as in `retrun n`, are no declaration.
	if v.Type == types.Invalid && d.Value == nil && c.lookup(v.Name, nil) != nil {
		return append(out, &ir.Eval{X: invalid(decl.At)})
	}
	if old := c.reassigned(v); old != nil {
		c.info.recordUse(d.Name, old)
		c.facts.mark(old.Var, &old.Var.Assigned)
		return append(out, &ir.Assign{Place: ir.LoadOf(old.Var, v.Span), Value: c.initialValue(decl, d, v.Type)})
	}
	if c.rules.VisibleInOwnValue && d.Type != nil {
		return c.selfVisibleDeclarator(out, decl, d, v)
	}

	x := c.initialValue(decl, d, v.Type)
	if d.Type == nil {
		v.Type = x.Type()
	}
	isLocal := c.scope != nil
	switch x := x.(type) {
	case *ir.Const:
		// A global that starts as zero has two values in its life.
		if v.Constant && x.T.IsScalar() && (isLocal || !c.rules.GlobalsStartZero) {
			v.Literal = x
		}
	case *ir.Closure:
		if isLocal {
			x.Func.Holder = v
		}
	}
	s := c.declareVariable(d.Name, v, decl)
	c.recordVisible(s, declaratorEnd(d))
	return append(out, c.initialize(s.Var, x))
}

// declaratorEnd returns the offset after a declarator, whose value may stand before its name.
func declaratorEnd(d *ast.Declarator) int32 {
	if d.Value == nil {
		return d.Name.At.End
	}
	return max(d.Name.At.End, d.Value.Span().End)
}

// selfVisibleDeclarator is declarator for a variable that its own value can name. It is zero until then.
func (c *context) selfVisibleDeclarator(out []ir.Stmt, decl *ast.VarDecl, d *ast.Declarator, v *ir.Var) []ir.Stmt {
	s := c.declareVariable(d.Name, v, decl)
	c.recordVisible(s, d.Name.At.End)
	x := c.initialValue(decl, d, v.Type)

	// A function that the value calls may read a global.
	mayBeRead := s.mentioned || (isGlobal(s.Var) && ir.Acts(x))
	if !mayBeRead {
		return append(out, c.initialize(s.Var, x))
	}
	c.facts.mark(s.Var, &s.Var.Assigned)
	out = append(out, c.initialize(s.Var, zero(v.Type, d.Name.At)))
	return append(out, &ir.Assign{Place: ir.LoadOf(s.Var, d.Name.At), Value: x})
}

// reassigned returns the variable that a declaration only assigns, or nil if it declares a new one.
// That is one of the same name and type, which this unit has declared in the innermost scope.
func (c *context) reassigned(v *ir.Var) *Symbol {
	if !c.rules.RedeclaringAssigns || v.Type == nil {
		return nil
	}
	var old *Symbol
	if c.scope != nil {
		old = c.scope.names[v.Name]
	} else if global := c.top.levels[c.level].vars[v.Name]; global != nil && c.pass.isOwn(global) {
		old = global
	}
	if old == nil || !types.Identical(old.Var.Type, v.Type) {
		return nil
	}
	return old
}

// initialValue checks the value of a declarator, whose type t is nil if it is to be inferred.
func (c *context) initialValue(decl *ast.VarDecl, d *ast.Declarator, t *types.Type) ir.Expr {
	switch {
	case d.Value != nil && t != nil:
		return c.exprAs(d.Value, t, c.storeBlame(decl, d.Name.At))
	case d.Value != nil:
		return c.valueExpr(d.Value)
	case t == nil || decl.Constant || !t.HasZero():
		c.mendMissingValue(c.errorAt(d.Name.At, diag.M("no-initial-value", d.Name.Name)), d.Name, t)
		return invalid(d.Name.At)
	}
	return zero(t, d.Name.At)
}

// declareVariable enters a declared variable, as a local or a global.
// The symbol's Var is not v if that takes over an older global.
func (c *context) declareVariable(name *ast.Ident, v *ir.Var, decl *ast.VarDecl) *Symbol {
	clashAt := c.nameBlame(decl, v.Span)
	if c.scope != nil {
		return c.declareLocal(name, v, decl, clashAt)
	}
	s := &Symbol{Name: v.Name, Language: c.language, Span: v.Span, Decl: decl, Var: v}
	c.info.recordDef(name, s)
	if !c.reportClash(s, clashAt) {
		c.declareGlobal(s)
	}
	return s
}

// initialize returns the statement that gives a variable its first value.
func (c *context) initialize(v *ir.Var, x ir.Expr) ir.Stmt {
	isNewGlobal := isGlobal(v) && v.Global >= c.pass.firstOwn
	if !isNewGlobal || !c.rules.GlobalsStartZero {
		return &ir.Declare{Var: v, Value: x}
	}
	c.pass.presets = append(c.pass.presets, &ir.Declare{Var: v, Value: presetOf(v)})
	return &ir.Assign{Place: ir.LoadOf(v, v.Span), Value: x}
}

// presetOf returns what a global holds before its declaration has run.
func presetOf(v *ir.Var) ir.Expr {
	if v.Type.Kind != types.FuncKind {
		return zero(v.Type, v.Span)
	}
	// Functions have no zero, so it is one that fails when it is called.
	unset := &ir.Func{Type: v.Type, Unfit: &diag.Diagnostic{Message: diag.M("not-yet-declared", v.Name)}}
	return &ir.Closure{Typed: typed(v.Type, v.Span), Func: unset}
}
