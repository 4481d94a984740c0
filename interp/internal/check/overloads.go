package check

import (
	"slices"
	"strings"

	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// An overload is a signature of a built-in that the arguments so far have fitted.
type overload struct {
	builtin  *builtin
	bindings bindings
}

func (o *overload) paramType(i int) *types.Type {
	return o.bindings.substitute(o.builtin.typ().Params[i].Type)
}

func (o *overload) resultType() *types.Type {
	return o.bindings.substitute(o.builtin.typ().Result)
}

// chooseOverload checks the arguments in turn, and keeps the signatures that each fits. It returns
// the first one that is left, and the checked arguments. If none is, it reports that and returns nil.
func (c *context) chooseOverload(builtins []*builtin, site callSite) (*overload, []ast.Expr) {
	var candidates []overload
	for _, b := range builtins {
		if len(b.typ().Params) == len(site.args) {
			candidates = append(candidates, overload{builtin: b, bindings: bindingsFromHint(b, site)})
		}
	}
	if candidates == nil {
		first := builtins[0]
		c.badArity(site, len(first.typ().Params), c.describeBuiltin(first))
		return nil, nil
	}

	args := make([]ast.Expr, len(site.args))
	for i, e := range site.args {
		hint := hole
		if len(candidates) == 1 {
			hint = candidates[0].paramType(i)
		}
		arg := checked(e, c.untypedExpr(e, hint))
		var fitting []overload
		for _, o := range candidates {
			o.bindings.infer(o.builtin.typ().Params[i].Type, arg.x.Type())
			if _, fits := c.coerceWritten(arg.x, e, o.paramType(i)); fits {
				fitting = append(fitting, o)
			}
		}
		if fitting == nil {
			c.reportNoOverload(candidates, i, arg, site)
			c.discard(site.at, site.args[i+1:]...)
			return nil, nil
		}
		candidates = fitting
		args[i] = arg
	}
	return &candidates[0], args
}

// describeBuiltin returns help that shows how a built-in is called: its type where
// the language can write that, and else its signature.
func (c *context) describeBuiltin(b *builtin) diag.Message {
	if c.rules.FunctionValues && !c.rules.GenericBuiltins {
		return diag.M("its-type-is", c.typeString(b.typ()))
	}
	return signatureHelp(b)
}

// bindingsFromHint returns what the wanted type of a call says of its placeholders, where an argument cannot say it.
// In each such built-in, that argument is the second.
func bindingsFromHint(b *builtin, site callSite) bindings {
	known := bindings{}
	if site.hint == nil || site.hint == types.Invalid || len(site.args) < 2 {
		return known
	}
	kind, isOpen := openLiteral(site.args[1])
	var followsHint bool
	switch b.fn.Form {
	case lib.Filling:
		followsHint = true
	case lib.Mapping:
		followsHint = isOpen
	case lib.Folding:
		// A fold has the type of its start. A type of another kind, such as that of a cast, is not the start's.
		followsHint = isOpen && kind == site.hint.Kind
	}
	if followsHint {
		known.infer(b.typ().Result, site.hint)
	}
	return known
}

// openLiteral returns the kind of a literal that takes a part of its type from its use, if e is one.
func openLiteral(e ast.Expr) (kind types.Kind, ok bool) {
	switch e := unparen(e).(type) {
	case *ast.FuncLit:
		return types.FuncKind, e.Value != nil && e.Result == nil
	case *ast.ListLit:
		return types.ListKind, true
	case *ast.MapLit:
		return types.MapKind, true
	}
	return types.InvalidKind, false
}

// reportNoOverload reports that argument i fits none of the signatures that those before it did.
func (c *context) reportNoOverload(candidates []overload, i int, arg checkedExpr, site callSite) {
	if isInvalid(arg.x) {
		return
	}
	// An empty literal for a placeholder is not wrong, but of no known type.
	firstWanted := candidates[0].paramType(i)
	if hasHole(firstWanted) && isInvalid(c.requireType(arg.x)) {
		return
	}

	var wanted []string
	for _, o := range candidates {
		wanted = append(wanted, c.typeString(o.paramType(i)))
	}
	slices.Sort(wanted)
	anyWanted := strings.Join(slices.Compact(wanted), " | ")

	b := c.argumentBlame(site.operator)
	d := c.mismatchError(arg, c.typeString(arg.x.Type()), anyWanted, b)
	c.explainMismatch(d, arg, arg.x.Type(), firstWanted, b)
	if c.rules.GenericBuiltins {
		for _, o := range candidates {
			d.Helped(signatureHelp(o.builtin))
		}
	}
}
