package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// argument checks an argument for a parameter that is not ByRef. If that may be Shared, use says which it is.
func (c *context) argument(e ast.Expr, want *types.Type, use *ir.SharedUse, b blame) ir.Arg {
	x := c.untypedExpr(e, want)
	arg := ir.Arg{X: c.exprAs(checked(e, x), want, b)}
	// Call records show an argument as it was written, with its variable's name.
	if x.Type().IsScalar() && arg.X.Type() != x.Type() {
		arg.Written = x
	}
	load := plainVariable(e, x)
	if load == nil {
		return arg
	}
	arg.Name = load.Var.Name

	isConverted := arg.X != x
	if use != nil && !isConverted && c.canShare(load.Var, *use) {
		arg.X = load
		arg.IsPlace = true
		c.noteShared(load.Var, *use)
	}
	return arg
}

// canShare reports whether a variable itself, and not its value, goes to a Shared parameter.
func (c *context) canShare(v *ir.Var, use ir.SharedUse) bool {
	if !v.Constant {
		return true
	}
	// A constant Shared parameter is a view of a variable that others may change.
	isView := v.Passing == ir.Shared
	goesToView := use.Slot != nil && use.Slot.Func.Params[use.Param].Constant
	return c.rules.ViewsPassOn && isView && goesToView
}

// refArgument checks an argument for a ByRef parameter, by the rules of the callee's language.
func (c *context) refArgument(e ast.Expr, want *types.Type, callee *Rules, b blame) ir.Arg {
	x := c.untypedExpr(e, want)
	arg := ir.Arg{X: x, IsPlace: true}
	if load := plainVariable(e, x); load != nil {
		arg.X = load
		arg.Name = load.Var.Name
	} else if callee.RefTakesValues {
		return ir.Arg{X: c.exprAs(checked(e, x), want, b)}
	}
	if !isInvalid(arg.X) && want != types.Invalid {
		c.requireReferable(e, arg.X, want, b)
	}
	return arg
}

// requireReferable reports an argument that a reference of the wanted type cannot lead to, or notes that one does.
func (c *context) requireReferable(e ast.Expr, x ir.Expr, want *types.Type, b blame) {
	root := ir.Root(x)
	switch {
	case root == nil:
		c.errorAt(e.Span(), diag.M("ref-needs-place")).Helped(diag.M("store-it-first"))
	case !types.Identical(x.Type(), want):
		d := c.mismatchError(e, c.typeString(x.Type()), c.typeString(want), b)
		c.mendReferredType(d.Helped(diag.M("ref-needs-exact-type")), e, want)
	case root.Constant && c.rules.ConstancyIsPartOfType:
		d := c.mismatchError(e, c.typeString(x.Type()), c.typeString(want), b)
		c.mendConstant(d.Labelled(diag.M("assigned-constant", root.Name)), root)
	default:
		// Languages with ByRef parameters have wide ints.
		if root.Narrow && root.Name != "" {
			c.facts.allowWideWrites()
		}
		if !isInvalid(c.requirePlace(x, e.Span())) {
			c.facts.mark(root, &root.Referenced)
		}
	}
}

// plainVariable returns the reading of a variable that an argument e, checked as x, just names. Else it is nil.
func plainVariable(e ast.Expr, x ir.Expr) *ir.Load {
	if check, ok := x.(*ir.Narrowed); ok {
		x = check.X
	}
	load, ok := x.(*ir.Load)
	if !ok {
		return nil
	}
	// A cast that changes nothing is checked as a reading too, but does not name the variable.
	_, isName := unparen(asWritten(e)).(*ast.Ident)
	isMadeUp := load.Var.Name == ""
	if isName || isMadeUp {
		return load
	}
	return nil
}
