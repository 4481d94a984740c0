package check

import (
	"maps"
	"slices"

	"penta/interp/internal/aspect"
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// This file checks the uses of call records and their items, which are read and changed by native functions.

// A recordAttribute is something after the point of a call record or of one of its items.
type recordAttribute struct {
	typ *types.Type
	get *lib.Func
	set *lib.Func // nil if assigning it assigns the item
}

var recordAttributes = map[*types.Type]map[string]recordAttribute{
	types.Record: {
		"count": {typ: types.Int, get: aspect.Count, set: aspect.SetCount},
	},
	types.RecordItem: {
		"name":  {typ: types.String, get: aspect.Name, set: aspect.SetName},
		"type":  {typ: types.String, get: aspect.Type, set: aspect.SetType},
		"value": {typ: types.Any, get: aspect.Value},
	},
}

func recordAttributeNames(t *types.Type) []string {
	return slices.Sorted(maps.Keys(recordAttributes[t]))
}

// readAttribute returns the attribute that x reads and the record or item that it reads it of, if x is such a reading.
func readAttribute(x ir.Expr) (attribute recordAttribute, of ir.Expr, ok bool) {
	read, isNative := x.(*ir.Native)
	if !isNative || len(read.Args) != 1 {
		return recordAttribute{}, nil, false
	}
	of = read.Args[0]
	for _, attribute := range recordAttributes[of.Type()] {
		if attribute.get == read.Func {
			return attribute, of, true
		}
	}
	return recordAttribute{}, nil, false
}

// mayAssignRecord reports whether the target of an assignment could be a part of a call record.
func (c *context) mayAssignRecord(s *ast.Assign) bool {
	if !c.rules.Aspects {
		return false
	}
	name, isName := unparen(s.Target).(*ast.Ident)
	if !isName {
		return true
	}
	symbol := c.lookup(name.Name, c.valuePreference())
	return symbol != nil && symbol.isVariable() && symbol.Var.Type == types.RecordItem
}

// assignThroughRecord checks an assignment whose target may be a part of a call record, or an ordinary place.
func (c *context) assignThroughRecord(s *ast.Assign) ir.Stmt {
	target := c.baseExpr(s.Target)
	if target.Type() == types.RecordItem {
		return c.assignItem(target, s)
	}
	if attribute, of, ok := readAttribute(target); ok {
		if attribute.set == nil {
			return c.assignItem(of, s)
		}
		x := c.exprAs(c.storedValue(s, target, attribute.typ), attribute.typ, c.storeBlame(s, s.Target.Span()))
		return &ir.Eval{X: c.native(attribute.set, types.Void, s.At, of, x)}
	}
	selector, isSelector := s.Target.(*ast.Selector)
	isNoPlace := ir.Root(target) == nil && !isInvalid(target)
	if isSelector && isNoPlace && slices.Contains(firedCallAttributes, selector.Name.Name) {
		target = c.badExpr(selector.At, diag.M("attribute-is-read-only", selector.Name.Name))
	}
	return c.assignTo(c.requirePlace(target, s.Target.Span()), s)
}

// assignItem converts a value to the type that an item was declared with, which is known only in the run.
func (c *context) assignItem(target ir.Expr, s *ast.Assign) ir.Stmt {
	c.facts.allowWideWrites() // the item may be a narrow function's argument
	block := new(ir.Block)
	item := c.evalOnce(&block.Stmts, target)
	e := c.storedValue(s, item, nil)
	x := c.evalOnce(&block.Stmts, c.valueExpr(e))
	at := e.Span()

	choice := new(ir.If)
	for _, t := range types.Scalars {
		converted, ok := c.coerce(x, t, at)
		if !ok {
			converted = c.native(lib.Refuse, t, at, x)
		}
		declared := c.native(aspect.DeclaredKind, types.Int, at, item)
		store := c.native(aspect.SetValue, types.Void, at, item, converted)
		choice.Conds = append(choice.Conds, isKind(declared, t, at))
		choice.Bodies = append(choice.Bodies, blockOf(&ir.Eval{X: store}))
	}
	fail := c.native(lib.Failing(diag.M("entry-takes-no-value")), types.Void, at)
	choice.Bodies = append(choice.Bodies, blockOf(&ir.Eval{X: fail}))
	block.Stmts = append(block.Stmts, choice)
	return block
}

// forRecordItems checks a loop over the items that a record shows when the loop starts.
func (c *context) forRecordItems(s *ast.ForIn, x ir.Expr) ir.Stmt {
	block := new(ir.Block)
	record := c.evalOnce(&block.Stmts, x)
	index := c.newTemp(types.Int, s.At)
	declareItem := &ir.Declare{
		Var:   c.declareBound(s.Names[0], types.RecordItem, s.Body),
		Value: c.native(aspect.Passed, types.RecordItem, s.At, record, ir.LoadOf(index, s.At)),
	}
	body, _ := c.loopStmtList(s.Body)
	body.Stmts = append([]ir.Stmt{declareItem}, body.Stmts...)

	count := c.native(aspect.Count, types.Int, s.At, record)
	loop := &ir.Count{Span: s.At, Var: index, From: intConst(0, s.At), To: count, Body: body}
	block.Stmts = append(block.Stmts, loop)
	return block
}
