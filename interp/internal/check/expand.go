package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// loopExpansions writes out the library's functions that call function values, as
// loops. So such calls use no Go stack, and the debugger can step into them.
var loopExpansions = map[lib.Form]expansion{
	lib.Mapping:   expandMap,
	lib.Filtering: expandFilter,
	lib.Folding:   expandFold,
	lib.SortingBy: expandSortedBy,
	lib.AnyOf:     expandSearch(true),
	lib.AllOf:     expandSearch(false),
}

// A listLoop is a loop that calls a function for each element of a list, and builds a result.
type listLoop struct {
	at     source.Span
	setUp  []ir.Stmt
	list   ir.Expr
	f      ir.Expr
	elem   *ir.Load
	result *ir.Load
}

// newListLoop evaluates the list, the starting result and the function, in that order.
func (c *context) newListLoop(list, start, f ir.Expr, at source.Span) *listLoop {
	c.noteValueCall()
	l := &listLoop{at: at, f: f}
	l.list = c.evalOnce(&l.setUp, list)
	l.result = c.evalOnce(&l.setUp, start)
	l.result.Var.Constant = false
	l.result.Var.Assigned = true
	if closure, ok := f.(*ir.Closure); ok {
		closure.Func.Transient = true
	}
	if slotOf(f) == nil { // a top-level function is called directly
		l.f = c.evalOnce(&l.setUp, f)
	}
	l.elem = ir.LoadOf(c.newTemp(list.Type().Elem, at), at)
	return l
}

// call calls the loop's function.
func (l *listLoop) call(args ...ir.Expr) ir.Expr {
	call := &ir.Call{Typed: typed(l.f.Type().Result, l.at), Slot: slotOf(l.f), Callee: l.f}
	for _, x := range args {
		call.Args = append(call.Args, ir.Arg{X: x})
	}
	return call
}

// build runs a statement for each element, and then gives x.
func (l *listLoop) build(round ir.Stmt, x ir.Expr) ir.Expr {
	each := &ir.Each{Elem: l.elem.Var, X: l.list, Body: blockOf(round)}
	return sequence(append(l.setUp, each), x, l.at)
}

// expandMap writes out map(list, f).
func expandMap(c *context, args []ir.Expr, result *types.Type, at source.Span) ir.Expr {
	l := c.newListLoop(args[0], zero(result, at), args[1], at)
	push := c.changeInPlace(lib.Push, at, l.result, l.call(l.elem))
	return l.build(push, l.result)
}

// expandFilter writes out filter(list, f).
func expandFilter(c *context, args []ir.Expr, result *types.Type, at source.Span) ir.Expr {
	l := c.newListLoop(args[0], zero(result, at), args[1], at)
	push := c.changeInPlace(lib.Push, at, l.result, l.elem)
	return l.build(ifThen(l.call(l.elem), push), l.result)
}

// expandFold writes out fold(list, start, f).
func expandFold(c *context, args []ir.Expr, _ *types.Type, at source.Span) ir.Expr {
	l := c.newListLoop(args[0], args[1], args[2], at)
	step := &ir.Assign{Place: l.result, Value: l.call(l.result, l.elem)}
	return l.build(step, l.result)
}

// expandSortedBy writes out sortedBy(list, key), which works out each key once and then sorts.
func expandSortedBy(c *context, args []ir.Expr, result *types.Type, at source.Span) ir.Expr {
	noKeys := zero(types.ListOf(args[1].Type().Result), at)
	l := c.newListLoop(args[0], noKeys, args[1], at)
	pushKey := c.changeInPlace(lib.Push, at, l.result, l.call(l.elem))
	return l.build(pushKey, c.native(lib.SortByKeys, result, at, l.list, l.result))
}

// expandSearch writes out any(list, f) or all(list, f), which stop at the first decisive answer.
func expandSearch(decisive bool) expansion {
	return func(c *context, args []ir.Expr, _ *types.Type, at source.Span) ir.Expr {
		l := c.newListLoop(args[0], boolConst(!decisive, at), args[1], at)
		found := comparison(ast.Eq, l.call(l.elem), boolConst(decisive, at), at)
		decide := &ir.Assign{Place: l.result, Value: boolConst(decisive, at)}
		return l.build(ifThen(found, decide, new(ir.Break)), l.result)
	}
}
