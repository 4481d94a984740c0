package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// This file has shorthands for building the typed tree. None of them checks anything.

func typed(t *types.Type, at source.Span) ir.Typed { return ir.Typed{T: t, At: at} }

// invalid returns what stands for an expression whose error has been reported.
func invalid(at source.Span) ir.Expr { return &ir.Const{Typed: typed(types.Invalid, at)} }

func isInvalid(x ir.Expr) bool { return x.Type() == types.Invalid }

func zero(t *types.Type, at source.Span) ir.Expr { return ir.ConstOf(value.Zero(t), t, at) }

func intConst(n int64, at source.Span) ir.Expr { return ir.ConstOf(value.Int(n), types.Int, at) }

func floatConst(x float64, at source.Span) ir.Expr {
	return ir.ConstOf(value.Float(x), types.Float, at)
}

func boolConst(b bool, at source.Span) ir.Expr { return ir.ConstOf(value.Bool(b), types.Bool, at) }

func stringConst(s string, at source.Span) ir.Expr { return ir.ConstOf(value.Str(s), types.String, at) }

// opaqueConst returns a Go object as an argument for a native function.
func opaqueConst[T any](object *T, at source.Span) ir.Expr {
	return ir.ConstOf(value.Of(object), types.Any, at)
}

func comparison(op ast.Op, left, right ir.Expr, at source.Span) ir.Expr {
	return &ir.Binary{Typed: typed(types.Bool, at), Op: op, Left: left, Right: right}
}

// isKind compares an int that holds a [types.Kind] with the kind of t.
func isKind(kind ir.Expr, t *types.Type, at source.Span) ir.Expr {
	return comparison(ast.Eq, kind, intConst(int64(t.Kind), at), at)
}

// narrowed returns an int, checked to fit in 32 bits.
func narrowed(x ir.Expr, at source.Span) ir.Expr {
	return &ir.Narrowed{Typed: typed(x.Type(), at), X: x}
}

// sequence runs statements, and then gives x.
func sequence(stmts []ir.Stmt, x ir.Expr, at source.Span) ir.Expr {
	return &ir.Seq{Typed: typed(x.Type(), at), Stmts: stmts, Value: x}
}

// appendText adds a string to the parts of a Concat, or its own parts if it is a short one too.
func appendText(parts []ir.Expr, x ir.Expr) []ir.Expr {
	if inner, ok := x.(*ir.Concat); ok && len(inner.Parts) <= longestRun {
		return append(parts, inner.Parts...)
	}
	return append(parts, x)
}

func (c *context) native(f *lib.Func, result *types.Type, at source.Span, args ...ir.Expr) *ir.Native {
	return &ir.Native{Typed: typed(result, at), Func: f, Style: c.rules.Style, Args: args}
}

// changeInPlace calls a native function that changes its first argument, which is a place.
func (c *context) changeInPlace(f *lib.Func, at source.Span, place, operand ir.Expr) ir.Stmt {
	call := c.native(f, types.Void, at, place, operand)
	call.Changes = true
	return &ir.Eval{X: call}
}

// newTemp returns a variable that no program can name.
// It is marked narrow since what it holds has been checked, if it has to be.
func (c *context) newTemp(t *types.Type, at source.Span) *ir.Var {
	return &ir.Var{Type: t, Span: at, Func: c.fn.ir, Narrow: true}
}

// evalOnce appends the evaluation of x into a temporary constant, and returns a reading of that.
func (c *context) evalOnce(stmts *[]ir.Stmt, x ir.Expr) *ir.Load {
	v := c.newTemp(x.Type(), x.Span())
	v.Constant = true
	*stmts = append(*stmts, &ir.Declare{Var: v, Value: x})
	return ir.LoadOf(v, x.Span())
}

func stopAt(at source.Span) ir.Stmt { return &ir.Stop{Span: at} }

func blockOf(stmts ...ir.Stmt) *ir.Block { return &ir.Block{Stmts: stmts} }

func ifThen(condition ir.Expr, then ...ir.Stmt) ir.Stmt {
	return &ir.If{Conds: []ir.Expr{condition}, Bodies: []*ir.Block{blockOf(then...)}}
}

// resultStmt returns the statement that ends a function with the value of x, or without if the function is void.
func resultStmt(f *ir.Func, x ir.Expr) ir.Stmt {
	if f.Type.Result == types.Void {
		return &ir.Eval{X: x}
	}
	return &ir.Return{Span: x.Span(), Value: x}
}

// appendDropped appends the evaluation of an expression whose value is not needed.
func appendDropped(out []ir.Stmt, x ir.Expr) []ir.Stmt {
	switch x := x.(type) {
	case *ir.Call:
		x.Dropped = true
	case *ir.Seq:
		if x.Value == nil && len(x.Stmts) == 1 { // a statement in disguise
			return append(out, x.Stmts[0])
		}
	}
	return append(out, &ir.Eval{X: x})
}
