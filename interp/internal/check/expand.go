package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// expansions writes out the library's functions that call function values, as
// loops. So such calls use no Go stack, and the debugger can step into them.
var expansions = map[lib.Form]expansion{
	lib.Mapping: expandMap, lib.Filtering: expandFilter, lib.Folding: expandFold, lib.SortingBy: expandSortedBy,
	lib.AnyOf: expandSearch(true), lib.AllOf: expandSearch(false),
}

// A walk is a loop over a list that builds a result.
type walk struct {
	*context
	at           source.Span
	stmts        []ir.Stmt
	list, f      ir.Expr
	elem, result *ir.Load
}

// newWalk evaluates the list, the starting result and the function, in that order.
func (c *context) newWalk(list, start, f ir.Expr, at source.Span) *walk {
	c.noteValueCall()
	w := &walk{context: c, at: at, f: f}
	w.list, w.result = c.stash(&w.stmts, list), c.stash(&w.stmts, start)
	w.result.Var.Constant, w.result.Var.Assigned = false, true
	if closure, ok := f.(*ir.Closure); ok {
		closure.Func.Transient = true
	}
	if asNamed(f) == nil {
		w.f = c.stash(&w.stmts, f)
	}
	w.elem = ir.LoadOf(c.hidden(list.Type().Elem, at), at)
	return w
}

func (w *walk) apply(args ...ir.Expr) ir.Expr {
	call := &ir.Call{Typed: ir.Typed{T: w.f.Type().Result, At: w.at}, Slot: asNamed(w.f), Callee: w.f}
	for _, x := range args {
		call.Args = append(call.Args, ir.Arg{X: x})
	}
	return call
}

func (w *walk) push(x ir.Expr) ir.Stmt {
	push := w.native(lib.Push, types.Void, w.at, w.result, x)
	push.Changes = true
	return &ir.Eval{X: push}
}

func when(condition ir.Expr, then ...ir.Stmt) ir.Stmt {
	return &ir.If{Conds: []ir.Expr{condition}, Bodies: []*ir.Block{{Stmts: then}}}
}

// finish runs a statement for each element, and then gives x.
func (w *walk) finish(round ir.Stmt, x ir.Expr) ir.Expr {
	each := &ir.Each{Elem: w.elem.Var, X: w.list, Body: &ir.Block{Stmts: []ir.Stmt{round}}}
	return &ir.Seq{Typed: ir.Typed{T: x.Type(), At: w.at}, Stmts: append(w.stmts, each), Value: x}
}

func expandMap(c *context, args []ir.Expr, result *types.Type, at source.Span) ir.Expr {
	w := c.newWalk(args[0], zero(result, at), args[1], at)
	return w.finish(w.push(w.apply(w.elem)), w.result)
}

func expandFilter(c *context, args []ir.Expr, result *types.Type, at source.Span) ir.Expr {
	w := c.newWalk(args[0], zero(result, at), args[1], at)
	return w.finish(when(w.apply(w.elem), w.push(w.elem)), w.result)
}

func expandFold(c *context, args []ir.Expr, _ *types.Type, at source.Span) ir.Expr {
	w := c.newWalk(args[0], args[1], args[2], at)
	return w.finish(&ir.Assign{Place: w.result, Value: w.apply(w.result, w.elem)}, w.result)
}

func expandSortedBy(c *context, args []ir.Expr, result *types.Type, at source.Span) ir.Expr {
	w := c.newWalk(args[0], zero(types.ListOf(args[1].Type().Result), at), args[1], at)
	return w.finish(w.push(w.apply(w.elem)), c.native(lib.SortByKeys, result, at, w.list, w.result))
}

// expandSearch stops at the first element for which the function gives the decisive answer.
func expandSearch(decisive bool) expansion {
	return func(c *context, args []ir.Expr, _ *types.Type, at source.Span) ir.Expr {
		answer := func(b bool) ir.Expr { return ir.ConstOf(value.Bool(b), types.Bool, at) }
		w := c.newWalk(args[0], answer(!decisive), args[1], at)
		found := comparison(ast.Eq, w.apply(w.elem), answer(decisive), at)
		return w.finish(when(found, &ir.Assign{Place: w.result, Value: answer(decisive)}, new(ir.Break)), w.result)
	}
}
