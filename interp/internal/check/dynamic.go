package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// The value of an argument in a call record is an `any`, whose type is known
// only when the program runs. This file writes out a use of one as a choice
// among the scalar types, each with the code that the rules give for it.

// switchOnType looks at what an `any` holds. For each scalar type it has
// the code that use makes of the held value; all others are seen as null.
func (c *context) switchOnType(box ir.Expr, result *types.Type, at source.Span, use func(ir.Expr) ir.Expr) ir.Expr {
	var stmts []ir.Stmt
	box = c.evalOnce(&stmts, box)
	x := use(zero(types.Void, at))
	for _, t := range types.Scalars {
		kind := c.native(lib.Retype, types.Int, at, box) // a box's word is its kind
		held := c.native(lib.Unbox, t, at, box)
		x = &ir.Choice{Typed: typed(result, at), Cond: isKind(kind, t, at), Then: use(held), Else: x}
	}
	return sequence(stmts, x, at)
}

// convertAny converts an `any` to a scalar by a table. Where the table has no way, the run fails.
func (c *context) convertAny(table conversionTable, box ir.Expr, want *types.Type, at source.Span) ir.Expr {
	return c.switchOnType(box, want, at, func(held ir.Expr) ir.Expr {
		if converted, ok := c.convertBy(table, held, want, at); ok {
			return converted
		}
		return c.native(lib.Refuse, want, at, held)
	})
}

// dynamicUnary is a prefix operation on an `any`.
func (c *context) dynamicUnary(e *ast.Unary, box ir.Expr, at source.Span) ir.Expr {
	return c.switchOnType(box, types.Any, at, func(held ir.Expr) ir.Expr {
		return c.dynamicResult(c.unaryOperation(e.Op, held, at), types.Any, c.badOperand(e, held.Type()), at)
	})
}

// dynamicBinary is an operation with an `any` on one side or both. It returns nil if it could never succeed.
func (c *context) dynamicBinary(e *ast.Binary, left, right ir.Expr, at source.Span) ir.Expr {
	for _, t := range []*types.Type{left.Type(), right.Type()} {
		if t != types.Any && !t.IsScalar() {
			return nil
		}
	}
	// Beside a string, even a list or a struct in the box is joined as its text.
	joinsText := func(l, r ir.Expr) bool {
		return e.Op == ast.Add && (l.Type() == types.String || r.Type() == types.String)
	}
	if joinsText(left, right) {
		return c.binaryOperation(e, c.text(left, at), c.text(right, at), at)
	}

	result := types.Any
	if e.Op.Compares() {
		result = types.Bool
	}
	var stmts []ir.Stmt
	left = c.evalOnce(&stmts, left)
	right = c.evalOnce(&stmts, right)
	withHeld := func(x ir.Expr, use func(ir.Expr) ir.Expr) ir.Expr {
		if x.Type() != types.Any {
			return use(x)
		}
		return c.switchOnType(x, result, at, use)
	}
	x := withHeld(left, func(l ir.Expr) ir.Expr {
		return withHeld(right, func(r ir.Expr) ir.Expr {
			if joinsText(l, r) {
				l = c.text(left, at)
				r = c.text(right, at)
			}
			return c.dynamicResult(c.binaryOperation(e, l, r, at), result, c.badOperands(e, l.Type(), r.Type()), at)
		})
	})
	return sequence(stmts, x, at)
}

// dynamicResult gives x as the result of an operation with an `any`. If x is nil, the run fails with the message.
func (c *context) dynamicResult(x ir.Expr, result *types.Type, failure diag.Message, at source.Span) ir.Expr {
	switch {
	case x == nil:
		return c.native(lib.Failing(failure), result, at)
	case result == types.Any:
		return c.native(lib.Box, result, at, x)
	}
	return x
}
