package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// longestRun is how many operations of a chain go into one tree. A longer chain
// is cut into statements, so that no later stage recurses as deep as it is long.
const longestRun = 64

func (c *context) chain(e *ast.Binary, want *types.Type) ir.Expr {
	spine := []*ast.Binary{e}
	for left, ok := e.Left.(*ast.Binary); ok; left, ok = left.Left.(*ast.Binary) {
		spine = append(spine, left)
	}
	slices.Reverse(spine)
	if want != nil && (want.Kind != types.ListKind || e.Op != ast.Add) {
		want = nil
	}
	var stmts []ir.Stmt
	x := c.loose(spine[0].Left, want)
	for i, link := range spine {
		if i%longestRun == longestRun-1 {
			x = c.stash(&stmts, c.whole(x))
		}
		hint := x.Type()
		if _, isLiteral := x.(*ir.Make); isLiteral || hint.IsScalar() || hint == types.Void {
			hint = want
		}
		x = c.binary(link, x, c.loose(link.Right, hint))
	}
	if stmts == nil || isInvalid(x) {
		return x
	}
	return &ir.Seq{Typed: ir.Typed{T: x.Type(), At: e.At}, Stmts: stmts, Value: x}
}

func (c *context) operatorAt(whole, operator source.Span) source.Span {
	if c.rules.BlamesOperations {
		return whole
	}
	return operator
}

func (c *context) binary(e *ast.Binary, left, right ir.Expr) ir.Expr {
	if isInvalid(left) || isInvalid(right) {
		return invalid(e.At)
	}
	at := c.operatorAt(e.At, e.OpAt)
	if right.Type() == types.Float && c.adapts(left, e.Left) {
		left = c.native(lib.IntToFloat, types.Float, at, left)
	} else if left.Type() == types.Float && c.adapts(right, e.Right) {
		right = c.native(lib.IntToFloat, types.Float, at, right)
	}
	if x := c.operation(e, left, right, at); x != nil {
		return x
	}
	l, r := left.Type(), right.Type()
	d := c.errorAt(at, c.badOperands(e, l, r))
	if c.rules.BlamesOperations {
		d.Labelled(diag.M("not-defined-for", e.OpAt.Text(), c.spell(l), c.spell(r)))
	}
	switch {
	case l == types.Void || r == types.Void:
		d.Helped(diag.M("returns-nothing"))
	case l.Outdated || r.Outdated:
		d.Helped(diag.M("outdated-type"))
	case e.Op == ast.Add && l == types.String && r == l:
		d.Helped(diag.M("write-instead", "złącz"))
	case l != r && l.IsScalar() && r.IsScalar() && c.rules.CastWord != "" && e.Op != ast.And && e.Op != ast.Or:
		d.Helped(diag.M("convert-one-side", c.rules.CastWord))
	}
	return invalid(e.At)
}

func (c *context) badOperands(e *ast.Binary, l, r *types.Type) diag.Message {
	if types.Identical(l, r) {
		return diag.M("bad-operands", e.OpAt.Text(), c.spell(l), c.spell(r))
	}
	return diag.M("mixed-operands", e.OpAt.Text(), c.spell(l), c.spell(r), quoted(e.At))
}

// operation returns nil if the language has no such operation.
func (c *context) operation(e *ast.Binary, left, right ir.Expr, at source.Span) ir.Expr {
	l, r := left.Type(), right.Type()
	switch {
	case e.Op == ast.And || e.Op == ast.Or:
		return c.logic(e, left, right, at)
	case l == types.Any || r == types.Any:
		return c.dynamic(e, left, right, at)
	case !l.IsScalar() || !r.IsScalar():
		return c.structural(e.Op, left, right, at)
	}
	rule, ok := c.rules.Binary[operands{e.Op, l.Kind, r.Kind}]
	if !ok {
		return nil
	}
	left, _ = c.apply(c.rules.Casts, left, rule.left, e.Left.Span())
	right, _ = c.apply(c.rules.Casts, right, rule.right, e.Right.Span())
	typed := ir.Typed{T: rule.left, At: at}
	switch {
	case rule.do != nil:
		return c.native(rule.do, types.String, at, left, right)
	case rule.op.Compares():
		return comparison(rule.op, left, right, at)
	case rule.left == types.String:
		return &ir.Concat{Typed: typed, Parts: appendText(appendText(nil, left), right)}
	}
	return c.entering(&ir.Binary{Typed: typed, Op: rule.op, Left: left, Right: right}, false)
}

func (c *context) logic(e *ast.Binary, left, right ir.Expr, at source.Span) ir.Expr {
	left, leftFits := c.fit(left, types.Bool, e.Left.Span())
	right, rightFits := c.fit(right, types.Bool, e.Right.Span())
	if !leftFits || !rightFits {
		return nil
	}
	typed := ir.Typed{T: types.Bool, At: at}
	if c.rules.EagerLogic && !c.isHarmless(right) {
		return &ir.Binary{Typed: typed, Op: e.Op, Left: left, Right: right}
	}
	return &ir.Logic{Typed: typed, Op: e.Op, Left: left, Right: right}
}

// isHarmless reports whether nobody could tell if x is evaluated: it neither acts nor fails.
func (c *context) isHarmless(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Const:
		return true
	case *ir.Load:
		return x.Var.Func != nil && x.Var.Passing != ir.ByRef || c.fn.Role == ir.TopLevel
	case *ir.Unary:
		return x.T != types.Int && c.isHarmless(x.X)
	case *ir.Native:
		return x.Func == lib.IntToFloat && c.isHarmless(x.Args[0])
	case *ir.Logic:
		return c.isHarmless(x.Left) && c.isHarmless(x.Right)
	case *ir.Binary:
		return x.T != types.Int && x.Op != ast.Div && c.isHarmless(x.Left) && c.isHarmless(x.Right)
	}
	return false
}

// structural is an operation on lists, maps, structs or variants.
func (c *context) structural(op ast.Op, left, right ir.Expr, at source.Span) ir.Expr {
	t := commonType(left.Type(), right.Type())
	both, ok := c.fitAll([]ir.Expr{left, right}, t)
	switch {
	case !ok || !c.rules.Collections || t == types.Void:
	case op == ast.Add && t.Kind == types.ListKind:
		return c.native(lib.JoinLists, t, at, both...)
	case hasHole(t):
		return c.whole(both[0])
	case (op == ast.Eq || op == ast.Ne) && t.IsComparable(), op.Compares() && t.IsOrdered():
		return comparison(op, both[0], both[1], at)
	}
	return nil
}

// dynamic is an operation with an `any`, which follows the table for the type that it holds.
func (c *context) dynamic(e *ast.Binary, left, right ir.Expr, at source.Span) ir.Expr {
	for _, t := range []*types.Type{left.Type(), right.Type()} {
		if t != types.Any && !t.IsScalar() {
			return nil
		}
	}
	if e.Op == ast.Add && (left.Type() == types.String || right.Type() == types.String) {
		return c.operation(e, toText(c, left, nil, at), toText(c, right, nil, at), at)
	}
	result := types.Any
	if e.Op.Compares() {
		result = types.Bool
	}
	var stmts []ir.Stmt
	left, right = c.stash(&stmts, left), c.stash(&stmts, right)
	held := func(x ir.Expr, use func(ir.Expr) ir.Expr) ir.Expr {
		if x.Type() == types.Any {
			return c.unboxed(x, result, at, use)
		}
		return use(x)
	}
	x := held(left, func(l ir.Expr) ir.Expr {
		return held(right, func(r ir.Expr) ir.Expr {
			if e.Op == ast.Add && (l.Type() == types.String || r.Type() == types.String) {
				l, r = toText(c, left, nil, at), toText(c, right, nil, at)
			}
			return c.boxed(c.operation(e, l, r, at), result, c.badOperands(e, l.Type(), r.Type()), at)
		})
	})
	return &ir.Seq{Typed: ir.Typed{T: result, At: at}, Stmts: stmts, Value: x}
}

// boxed gives x as the result of an operation with an `any`. If x is nil, the operation fails.
func (c *context) boxed(x ir.Expr, result *types.Type, failure diag.Message, at source.Span) ir.Expr {
	switch {
	case x == nil:
		return c.native(lib.Failing(failure), result, at)
	case result == types.Any:
		return c.native(lib.Box, result, at, x)
	}
	return x
}

func (c *context) unary(e *ast.Unary) ir.Expr {
	x, at := c.expr(e.X, nil), c.operatorAt(e.At, e.OpAt)
	failure := func(x ir.Expr) diag.Message { return diag.M("bad-operand", e.OpAt.Text(), c.spell(x.Type())) }
	switch x.Type() {
	case types.Invalid:
		return x
	case types.Any:
		return c.unboxed(x, types.Any, at, func(held ir.Expr) ir.Expr {
			return c.boxed(c.prefixed(e.Op, held, at), types.Any, failure(held), at)
		})
	}
	if result := c.prefixed(e.Op, x, at); result != nil {
		return result
	}
	return c.wrong(at, failure(x))
}

func (c *context) prefixed(op ast.Op, x ir.Expr, at source.Span) ir.Expr {
	rule, ok := c.rules.Unary[operands{op: op, left: x.Type().Kind}]
	if !ok {
		return nil
	}
	x, _ = c.apply(c.rules.Casts, x, rule.left, at)
	switch k, isConstant := x.(*ir.Const); {
	case rule.op == ast.Add:
		// The sign changes nothing, but its operand is no longer a place.
		return c.native(lib.Retype, x.Type(), at, x)
	case rule.op == ast.Sub && isConstant && k.T == types.Float:
		return ir.ConstOf(value.Float(-k.Value.Float()), k.T, at)
	case rule.op == ast.Sub && isConstant:
		return intConst(-k.Value.Int(), at)
	}
	return &ir.Unary{Typed: ir.Typed{T: rule.left, At: at}, Op: rule.op, X: x}
}
