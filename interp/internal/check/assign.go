package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// assignStmt checks an assignment, and appends what it does.
func (c *context) assignStmt(out []ir.Stmt, s *ast.Assign) []ir.Stmt {
	if a := c.assignedSwitch(s); a != nil {
		return c.assignSwitch(out, s, a)
	}
	if c.mayAssignRecord(s) {
		return append(out, c.assignThroughRecord(s))
	}
	place := c.place(s.Target, c.nameBlame(s, s.Target.Span()))
	out = append(out, c.assignTo(place, s))
	if isInvalid(place) && c.fn.ir.Name != "" && nameOf(s.Target) == c.fn.ir.Name {
		out = append(out, &ir.Eval{X: place}) // it was meant to give the result, so that is not missed too
	}
	return out
}

// place checks an expression that is to be changed. An unknown name is reported at unknownAt.
func (c *context) place(e ast.Expr, unknownAt source.Span) ir.Expr {
	name, isName := unparen(e).(*ast.Ident)
	if !isName {
		return c.requirePlace(c.expr(e, nil), e.Span())
	}
	s := c.resolve(reference{node: name, name: name.Name, at: unknownAt}, c.valuePreference(), asTarget)
	switch {
	case s == nil:
		return invalid(name.At)
	case s.isVariable():
		return c.requirePlace(c.load(s.Var, name.At), name.At)
	case c.rules.SeparateVariables:
		c.mendAssignedFunction(c.errorAt(unknownAt, asTarget.unknown(name.Name)), name, s)
	default:
		c.mendAssignedFunction(c.errorAt(name.At, diag.M("not-a-variable", name.Name)), name, s)
	}
	return invalid(name.At)
}

// requirePlace returns x if it is a place that may be changed, and notes that it is.
func (c *context) requirePlace(x ir.Expr, at source.Span) ir.Expr {
	if isInvalid(x) {
		return x
	}
	root := ir.Root(x)
	if root == nil {
		return c.badExpr(at, diag.M("not-a-place"))
	}
	if index, ok := x.(*ir.Index); ok && index.X.Type() == types.String {
		c.mendStringElement(c.errorAt(at, diag.M("string-is-immutable")).Helped(diag.M("build-new-string")))
		return invalid(at)
	}
	if root.Constant {
		c.mendConstant(c.errorAt(at, diag.M("assigned-constant", root.Name)), root)
		return invalid(at)
	}
	c.facts.mark(root, &root.Assigned)
	c.noteMayChange(root)
	c.watch.noteChange(root)
	return x
}

// howToMakeMutable returns help for an assigned constant, in the language that declared it.
func (c *context) howToMakeMutable(constant *ir.Var) diag.Message {
	whereDeclared := diag.M("declared-at", constant.Name).About(constant.Span)
	s := c.lookup(constant.Name, (*Symbol).isVariable)
	if s == nil || s.Var != constant {
		return whereDeclared
	}
	_, isDeclared := s.Decl.(*ast.VarDecl)
	isParam := !isGlobal(constant) && slices.Contains(constant.Func.Params, constant)
	if !isDeclared && !isParam {
		// The variable of a loop or an arm, or a nested function: no word would help.
		return whereDeclared
	}
	say := &RulesOf(s.Language).Phrases
	if say.Mutable != "" {
		return diag.M("add-word", say.Mutable).About(constant.Span)
	}
	return diag.M("remove-word", say.Constant).About(constant.Span)
}

// assignTo checks the value of an assignment whose place has been checked.
func (c *context) assignTo(place ir.Expr, s *ast.Assign) ir.Stmt {
	t := place.Type()
	assign := &ir.Assign{Place: place}

	// An update reads its place too. The way to an element or a field must be evaluated only once.
	current := place
	_, isVariable := place.(*ir.Load)
	if s.Op != ast.NoOp && !isVariable && !isInvalid(place) {
		current = &ir.Current{Typed: typed(t, place.Span())}
		assign.Updates = true
	}
	assign.Value = c.exprAs(c.storedValue(s, current, t), t, c.storeBlame(s, s.Target.Span()))

	root := ir.Root(place)
	if root != nil && root.Narrow && t == types.Int && !c.rules.NarrowInts {
		assign.Value = narrowed(assign.Value, s.At)
	}

	// Adding to a list in place keeps a loop of `xs += [x]` linear.
	if join, ok := assign.Value.(*ir.Native); ok && join.Func == lib.JoinLists {
		list := join.Args[0]
		more := join.Args[1]
		if isSamePlace(list, current) && !ir.Acts(more) {
			return c.changeInPlace(lib.Extend, join.At, place, more)
		}
	}
	return assign
}

func isSamePlace(a, b ir.Expr) bool {
	if a == b {
		return true
	}
	loadA, ok := a.(*ir.Load)
	if !ok {
		return false
	}
	loadB, ok := b.(*ir.Load)
	return ok && loadA.Var == loadB.Var
}

// storedValue returns the value that an assignment stores, given what its place holds:
// the right side or, for an update such as `x += 1` or `x++`, the operation that it stands for.
func (c *context) storedValue(s *ast.Assign, current ir.Expr, hint *types.Type) ast.Expr {
	if s.Op == ast.NoOp {
		return s.Value
	}
	operand := s.Value
	if operand == nil {
		t := current.Type()
		if t != types.Int && t != types.Float && t != types.Invalid {
			c.errorAt(s.OpAt, diag.M("bad-operand", s.OpAt.Text(), c.typeString(t)))
			return madeUp(invalid(s.OpAt), s.At)
		}
		operand = madeUp(intConst(1, s.OpAt), s.OpAt)
	}
	operation := &ast.Binary{
		Extent: ast.Extent{At: s.Target.Span().To(operand.Span())},
		Op:     s.Op,
		OpAt:   s.OpAt,
		Left:   madeUp(current, s.Target.Span()),
		Right:  operand,
	}
	return checked(operation, c.binaryChain(operation, hint))
}
