package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

func zero(t *types.Type, at source.Span) ir.Expr { return ir.ConstOf(value.Zero(t), t, at) }

// statementOr returns the statement's span in the languages that show errors there, and else the other.
func (c *context) statementOr(stmt ast.Stmt, other source.Span) source.Span {
	if c.rules.BlamesStatements {
		return stmt.Span()
	}
	return other
}

func (c *context) storeBlame(stmt ast.Stmt, target source.Span) blame {
	return blame{role: asStored, name: quoted(target), at: c.statementOr(stmt, source.Span{})}
}

func (c *context) declare(out []ir.Stmt, decl *ast.VarDecl, written *ast.Declarator) []ir.Stmt {
	name := written.Name
	v := &ir.Var{Name: name.Name, Span: name.At, Constant: decl.Constant, Narrow: c.rules.Narrow}
	if written.Type != nil {
		v.Type = c.typeOf(written.Type)
	}
	if old := c.sameScope(v.Name); old != nil && c.rules.RedeclaringAssigns && types.Identical(old.Type, v.Type) {
		c.note(old, &old.Assigned)
		return append(out, &ir.Assign{Place: ir.LoadOf(old, name.At), Value: c.initialValue(decl, written, v.Type)})
	}
	if !c.rules.VisibleInOwnValue {
		x := c.initialValue(decl, written, v.Type)
		if k, ok := x.(*ir.Const); ok && v.Constant && k.T.IsScalar() && (c.scope != nil || !c.rules.GlobalsStartZero) {
			v.Literal = k
		}
		if closure, ok := x.(*ir.Closure); ok && c.scope != nil {
			closure.Func.Holder = v
		}
		if written.Type == nil {
			v.Type = x.Type()
		}
		return append(out, c.starting(c.enter(v, decl).Var, x))
	}
	s := c.enter(v, decl)
	x := c.initialValue(decl, written, v.Type)
	if !s.used && (s.Var.Func != nil || !ir.Acts(x)) {
		return append(out, c.starting(s.Var, x))
	}
	c.note(s.Var, &s.Var.Assigned)
	return append(out, c.starting(s.Var, zero(v.Type, name.At)), &ir.Assign{Place: ir.LoadOf(s.Var, name.At), Value: x})
}

// starting returns the statement that gives a variable its first value.
func (c *context) starting(v *ir.Var, x ir.Expr) ir.Stmt {
	if v.Func != nil || !c.rules.GlobalsStartZero || v.Global < c.firstOwn {
		return &ir.Declare{Var: v, Value: x}
	}
	preset := zero(v.Type, v.Span)
	if v.Type.Kind == types.FuncKind { // one that fails when it is called
		unset := &ir.Func{Type: v.Type, Unfit: &diag.Diagnostic{Message: diag.M("not-yet-declared", v.Name)}}
		preset = &ir.Closure{Typed: ir.Typed{T: v.Type, At: v.Span}, Func: unset}
	}
	c.presets = append(c.presets, &ir.Declare{Var: v, Value: preset})
	return &ir.Assign{Place: ir.LoadOf(v, v.Span), Value: x}
}

// sameScope returns the variable of a name that this unit has declared in the innermost scope.
func (c *context) sameScope(name string) *ir.Var {
	s := c.levels[c.level].vars[name]
	if c.scope != nil {
		s = c.scope.names[name]
	}
	if s == nil || c.scope == nil && s.order <= c.start {
		return nil
	}
	return s.Var
}

func (c *context) initialValue(decl *ast.VarDecl, written *ast.Declarator, t *types.Type) ir.Expr {
	name := written.Name
	switch {
	case written.Value != nil && t != nil:
		return c.convert(written.Value, t, c.storeBlame(decl, name.At))
	case written.Value != nil:
		return c.value(written.Value)
	case t == nil || decl.Constant || !t.HasZero():
		return c.wrong(name.At, diag.M("no-initial-value", name.Name))
	}
	return zero(t, name.At)
}

func (c *context) enter(v *ir.Var, decl *ast.VarDecl) *Symbol {
	at := v.Span
	if c.rules.NoShadowing {
		at = decl.At
	}
	if c.scope != nil {
		return c.declareLocal(v, decl, at)
	}
	s := &Symbol{Name: v.Name, Language: c.language, Span: v.Span, Decl: decl, Var: v}
	if !c.clash(s, at) {
		c.declareGlobal(s)
	}
	return s
}

// declareGlobal enters a top-level variable. One that replaces its like takes
// over its place, so that even stored function literals see the new value.
func (c *context) declareGlobal(s *Symbol) {
	old := c.install(s)
	if old != nil && c.canTakeOver(s.Var, old.Var) {
		c.takeOver(s.Var, old.Var)
		s.Var = old.Var
		return
	}
	if old != nil {
		c.retire(old)
	}
	s.Var.Global = c.Globals
	journal.Set(c.journal, &c.Globals, c.Globals+1)
	c.change(s.Name)
}

// canTakeOver reports whether a new global can live in the place of the one that it replaces.
func (c *context) canTakeOver(v, old *ir.Var) bool {
	// A function value may outlive its definition, and would go on changing the constant.
	mayStillChange := !old.Constant && (old.ChangedByFunc || c.Escaping)
	return types.Identical(old.Type, v.Type) && !(v.Constant && mayStillChange)
}

// takeOver makes an old global what a new declaration says.
func (c *context) takeOver(v, old *ir.Var) {
	journal.Save(c.journal, old)
	if old.Constant != v.Constant || old.Narrow != v.Narrow {
		c.change(v.Name)
	}
	if old.Narrow != v.Narrow && v.Type == types.Int && (old.Captured || c.Escaping) {
		c.raise(&c.WideWrites)
	}
	// The old value holds until the declaration runs, so neither can be folded into code.
	losesLiteral := old.Literal != nil && (v.Literal == nil || !isSameScalar(v.Literal, old.Literal))
	if losesLiteral {
		old.Literal = nil
	}
	if old.Captured && (losesLiteral || old.Constant != v.Constant) {
		c.outdate()
	}
	old.Span = v.Span
	old.Constant = v.Constant
	old.Narrow = v.Narrow
}

func isSameScalar(a, b *ir.Const) bool {
	if a.T == types.String {
		return a.Value.Str() == b.Value.Str()
	}
	return a.Value.N == b.Value.N
}

// place checks an expression that is to be changed. An unknown name is reported at unknownAt.
func (c *context) place(e ast.Expr, unknownAt source.Span) ir.Expr {
	name, isName := unparen(e).(*ast.Ident)
	if !isName {
		return c.changeable(c.expr(e, nil), e.Span())
	}
	s := c.resolve(&ast.Ident{Extent: ast.Extent{At: unknownAt}, Name: name.Name}, c.valueFilter(), unknownTarget)
	switch {
	case s == nil:
		return invalid(name.At)
	case s.Var == nil && c.rules.SeparateVariables:
		return c.wrong(unknownAt, unknownTarget(name.Name))
	case s.Var == nil:
		return c.wrong(name.At, diag.M("not-a-variable", name.Name))
	}
	return c.changeable(c.use(s.Var, name.At), name.At)
}

// changeable returns x if it is a place that may be changed, and notes that it is.
func (c *context) changeable(x ir.Expr, at source.Span) ir.Expr {
	root := ir.Root(x)
	switch index, _ := x.(*ir.Index); {
	case isInvalid(x):
	case root == nil:
		return c.wrong(at, diag.M("not-a-place"))
	case index != nil && index.X.Type() == types.String:
		return c.wrong(at, diag.M("string-is-immutable"), diag.M("build-new-string"))
	case root.Constant:
		return c.wrong(at, diag.M("assigned-constant", root.Name), c.howToChange(root))
	default:
		c.note(root, &root.Assigned)
		c.noteChanger(root)
	}
	return x
}

func (c *context) howToChange(constant *ir.Var) diag.Message {
	language := c.language
	if s := c.lookup(constant.Name, isVariable); s != nil && s.Var == constant {
		if _, isDeclared := s.Decl.(*ast.VarDecl); !isDeclared && (s.Decl != nil || constant.Func == nil || !slices.Contains(constant.Func.Params, constant)) {
			return diag.M("declared-at", constant.Name).About(constant.Span)
		}
		language = s.Language
	}
	return RulesOf(language).MakeMutable.About(constant.Span)
}

func (c *context) assign(s *ast.Assign) ir.Stmt {
	if stmt, done := c.assignAttribute(s); done {
		return stmt
	}
	unknownAt := s.Target.Span()
	if c.rules.NoShadowing {
		unknownAt = s.At
	}
	return c.assignTo(c.place(s.Target, unknownAt), s)
}

func (c *context) assignTo(place ir.Expr, s *ast.Assign) ir.Stmt {
	t := place.Type()
	stmt := &ir.Assign{Place: place}
	current := place
	if _, isVariable := place.(*ir.Load); !isVariable && s.Op != ast.NoOp && !isInvalid(place) {
		current, stmt.Updates = &ir.Current{Typed: ir.Typed{T: t, At: place.Span()}}, true
	}
	stmt.Value = c.convert(c.assigned(s, current), t, c.storeBlame(s, s.Target.Span()))
	if root := ir.Root(place); root != nil && root.Narrow && t == types.Int && !c.rules.Narrow {
		stmt.Value = narrowed(stmt.Value, s.At)
	}
	// Adding to a list in place keeps a loop of `xs += [x]` linear.
	if join, ok := stmt.Value.(*ir.Native); ok && join.Func == lib.JoinLists && isSamePlace(join.Args[0], current) && !ir.Acts(join.Args[1]) {
		extend := c.native(lib.Extend, types.Void, join.At, place, join.Args[1])
		extend.Changes = true
		return &ir.Eval{X: extend}
	}
	return stmt
}

func isSamePlace(a, b ir.Expr) bool {
	x, isLoad := a.(*ir.Load)
	y, alsoLoad := b.(*ir.Load)
	return a == b || isLoad && alsoLoad && x.Var == y.Var
}

// assigned returns the value that an assignment stores, given what its place holds.
func (c *context) assigned(s *ast.Assign, current ir.Expr) ast.Expr {
	if s.Op == ast.NoOp {
		return s.Value
	}
	operand := s.Value
	if t := current.Type(); operand == nil {
		if operand = checked(intConst(1, s.OpAt), s.OpAt); t != types.Int && t != types.Float && t != types.Invalid {
			return checked(c.wrong(s.OpAt, diag.M("bad-operand", s.OpAt.Text(), c.spell(t))), s.At)
		}
	}
	left := checked(current, s.Target.Span())
	return &ast.Binary{Extent: ast.Extent{At: s.Target.Span().To(operand.Span())}, Op: s.Op, OpAt: s.OpAt, Left: left, Right: operand}
}
