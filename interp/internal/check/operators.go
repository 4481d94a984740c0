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

// longestRun is how many operations of a chain go into one tree. A longer chain
// is cut into statements, so that no later stage recurses as deep as it is long.
const longestRun = 64

// binaryChain checks an operation with all those down its left side, in a loop, since they may be very many.
func (c *context) binaryChain(e *ast.Binary, hint *types.Type) ir.Expr {
	chain := []*ast.Binary{e}
	for {
		left, ok := chain[len(chain)-1].Left.(*ast.Binary)
		if !ok {
			break
		}
		chain = append(chain, left)
	}
	slices.Reverse(chain)

	// Only in a sum of lists do the operands have the type of the whole.
	if hint != nil && (hint.Kind != types.ListKind || e.Op != ast.Add) {
		hint = nil
	}
	var stmts []ir.Stmt
	x := c.untypedExpr(chain[0].Left, hint)
	for i, link := range chain {
		if (i+1)%longestRun == 0 {
			x = c.evalOnce(&stmts, c.requireType(x))
		}
		right := c.untypedExpr(link.Right, rightHint(x, hint))
		x = c.binary(link, x, right)
		if link != e { // which the caller records, if it is in the text
			c.info.recordType(link, x.Type())
		}
	}
	if stmts == nil || isInvalid(x) {
		return x
	}
	return sequence(stmts, x, e.At)
}

// rightHint returns the hint for a right operand: the left one's type, unless that may itself be converted.
func rightHint(left ir.Expr, chainHint *types.Type) *types.Type {
	_, isLiteral := left.(*ir.Make)
	t := left.Type()
	if !isLiteral && !t.IsScalar() && t != types.Void {
		return t
	}
	return chainHint
}

// binary checks one operation, whose operands have been checked.
func (c *context) binary(e *ast.Binary, left, right ir.Expr) ir.Expr {
	if isInvalid(left) || isInvalid(right) {
		return invalid(e.At)
	}
	at := c.operationBlame(e.At, e.OpAt)
	if right.Type() == types.Float && c.isWideningLiteral(left, e.Left) {
		left = c.native(lib.IntToFloat, types.Float, at, left)
	} else if left.Type() == types.Float && c.isWideningLiteral(right, e.Right) {
		right = c.native(lib.IntToFloat, types.Float, at, right)
	}
	if x := c.binaryOperation(e, left, right, at); x != nil {
		c.watch.noteOperation(e, left, right, x)
		return x
	}
	c.reportBadOperands(e, left.Type(), right.Type(), at)
	return invalid(e.At)
}

func (c *context) reportBadOperands(e *ast.Binary, left, right *types.Type, at source.Span) {
	d := c.errorAt(at, c.badOperands(e, left, right))
	if c.rules.BlamesWholeOperations { // the caret does not show which operator it is
		d.Labelled(diag.M("not-defined-for", e.OpAt.Text(), c.typeString(left), c.typeString(right)))
	}
	c.mendOperands(d, e, left, right)
	say := &c.rules.Phrases
	addsStrings := e.Op == ast.Add && left == types.String && right == types.String
	mixesNumbers := left != right && isNumber(left) && isNumber(right)
	switch {
	case left == types.Void || right == types.Void:
		d.Helped(diag.M("returns-nothing"))
	case left.Outdated || right.Outdated:
		d.Helped(diag.M("outdated-type"))
	case addsStrings && say.join() != ast.Add:
		d.Helped(diag.M("write-instead", say.operator(ast.Join)))
	case mixesNumbers && !isLogical(e.Op) && say.Cast != "":
		d.Helped(diag.M("convert-one-side", say.Cast))
	}
}

func (c *context) badOperands(e *ast.Binary, left, right *types.Type) diag.Message {
	if types.Identical(left, right) {
		return diag.M("bad-operands", e.OpAt.Text(), c.typeString(left), c.typeString(right))
	}
	return diag.M("mixed-operands", e.OpAt.Text(), c.typeString(left), c.typeString(right), quoted(e.At))
}

func isLogical(op ast.Op) bool { return op == ast.And || op == ast.Or }

// binaryOperation returns nil if the language has no such operation.
func (c *context) binaryOperation(e *ast.Binary, left, right ir.Expr, at source.Span) ir.Expr {
	switch {
	case isLogical(e.Op):
		return c.logicalOperation(e, left, right, at)
	case left.Type() == types.Any || right.Type() == types.Any:
		return c.dynamicBinary(e, left, right, at)
	case left.Type().IsScalar() && right.Type().IsScalar():
		return c.scalarOperation(e, left, right, at)
	}
	return c.compositeOperation(e.Op, left, right, at)
}

func (c *context) scalarOperation(e *ast.Binary, left, right ir.Expr, at source.Span) ir.Expr {
	rule, ok := c.rules.Binary[operands{op: e.Op, left: left.Type().Kind, right: right.Type().Kind}]
	if !ok {
		return nil
	}
	// The table of operators asks only for conversions that the table of casts has.
	left, _ = c.convertBy(c.rules.Casts, left, rule.left, e.Left.Span())
	right, _ = c.convertBy(c.rules.Casts, right, rule.right, e.Right.Span())
	switch {
	case rule.native != nil:
		return c.native(rule.native, types.String, at, left, right)
	case rule.op.Compares():
		return comparison(rule.op, left, right, at)
	case rule.left == types.String:
		parts := appendText(nil, left)
		return &ir.Concat{Typed: typed(types.String, at), Parts: appendText(parts, right)}
	}
	return c.checkWidth(&ir.Binary{Typed: typed(rule.left, at), Op: rule.op, Left: left, Right: right}, false)
}

func (c *context) logicalOperation(e *ast.Binary, left, right ir.Expr, at source.Span) ir.Expr {
	left, leftFits := c.coerce(left, types.Bool, e.Left.Span())
	right, rightFits := c.coerce(right, types.Bool, e.Right.Span())
	if !leftFits || !rightFits {
		return nil
	}
	// Skipping the right side is faster, so it is done wherever nobody could tell.
	if c.rules.EagerLogic && !c.isUnobservable(right) {
		return &ir.Binary{Typed: typed(types.Bool, at), Op: e.Op, Left: left, Right: right}
	}
	return &ir.Logic{Typed: typed(types.Bool, at), Op: e.Op, Left: left, Right: right}
}

// isUnobservable reports whether evaluating x neither acts nor fails. Arithmetic on ints can overflow.
func (c *context) isUnobservable(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Const:
		return true
	case *ir.Load:
		// In a function, a global may not have its value yet, and a reference may lead to an element that is gone.
		return c.fn.isTopLevel() || (!isGlobal(x.Var) && x.Var.Passing != ir.ByRef)
	case *ir.Unary:
		return x.T != types.Int && c.isUnobservable(x.X)
	case *ir.Native:
		return x.Func == lib.IntToFloat && c.isUnobservable(x.Args[0])
	case *ir.Logic:
		return c.isUnobservable(x.Left) && c.isUnobservable(x.Right)
	case *ir.Binary:
		mayFail := x.T == types.Int || x.Op == ast.Div
		return !mayFail && c.isUnobservable(x.Left) && c.isUnobservable(x.Right)
	}
	return false
}

// compositeOperation is an operation on lists, maps, structs or variants.
func (c *context) compositeOperation(op ast.Op, left, right ir.Expr, at source.Span) ir.Expr {
	if !c.rules.CompositeOperators {
		return nil
	}
	t := commonType(left.Type(), right.Type())
	both, ok := c.coerceAll(t, left, right)
	if !ok || t == types.Void {
		return nil
	}
	isEquality := op == ast.Eq || op == ast.Ne
	switch {
	case op == ast.Add && t.Kind == types.ListKind:
		return c.native(lib.JoinLists, t, at, both...)
	case hasHole(t):
		return c.requireType(both[0]) // which fails
	case isEquality && t.IsComparable(), op.Compares() && t.IsOrdered():
		return comparison(op, both[0], both[1], at)
	}
	return nil
}

func (c *context) unary(e *ast.Unary) ir.Expr {
	x := c.expr(e.X, nil)
	at := c.operationBlame(e.At, e.OpAt)
	switch x.Type() {
	case types.Invalid:
		return x
	case types.Any:
		return c.dynamicUnary(e, x, at)
	}
	if result := c.unaryOperation(e.Op, x, at); result != nil {
		return result
	}
	c.mendOperand(c.errorAt(at, c.badOperand(e, x.Type())), e, x.Type())
	return invalid(at)
}

func (c *context) badOperand(e *ast.Unary, t *types.Type) diag.Message {
	return diag.M("bad-operand", e.OpAt.Text(), c.typeString(t))
}

// unaryOperation returns nil if the language has no such operation.
func (c *context) unaryOperation(op ast.Op, x ir.Expr, at source.Span) ir.Expr {
	rule, ok := c.rules.Unary[operands{op: op, left: x.Type().Kind}]
	if !ok {
		return nil
	}
	x, _ = c.convertBy(c.rules.Casts, x, rule.left, at)
	if rule.op == ast.Add {
		// The sign changes nothing, but its operand must not count as a place.
		return c.native(lib.Retype, x.Type(), at, x)
	}
	// A negative literal is a constant, as its digits are.
	if k, isConstant := x.(*ir.Const); isConstant && rule.op == ast.Sub {
		if k.T == types.Float {
			return floatConst(-k.Value.Float(), at)
		}
		return intConst(-k.Value.Int(), at)
	}
	return &ir.Unary{Typed: typed(rule.left, at), Op: rule.op, X: x}
}
