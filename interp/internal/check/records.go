package check

import (
	"maps"
	"slices"

	"penta/interp/internal/aspect"
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// An attribute is something after the point of a call record's table or entry.
type attribute struct {
	t        *types.Type
	get, set *lib.Func
}

var attributes = map[*types.Type]map[string]*attribute{
	types.Record: {"count": {types.Int, aspect.Count, aspect.SetCount}},
	types.RecordItem: {
		"name": {types.String, aspect.Name, aspect.SetName}, "type": {types.String, aspect.Type, aspect.SetType},
		"value": {t: types.Any, get: aspect.Value},
	},
}

func memberNames(t *types.Type) []string {
	names := slices.Sorted(maps.Keys(attributes[t]))
	for _, field := range t.Fields {
		names = append(names, field.Name)
	}
	return names
}

var callAttributes = []string{"name", "returnType", "intab", "arguments", "retval", "returnValue", "callCount"}

func isSwitch(name *ast.Ident) bool { return name.Name == "enabled" || name.Name == "enable" }

func opaque(v value.Value, at source.Span) ir.Expr { return ir.ConstOf(v, types.Any, at) }

// subject returns the function or aspect that is named before a point, or nil.
func (c *context) subject(e *ast.Selector) *Symbol {
	name, ok := e.X.(*ast.Ident)
	if !ok || !c.rules.Attributes {
		return nil
	}
	s := c.lookup(name.Name, func(s *Symbol) bool {
		return !c.rules.SeparateVariables || s.Var == nil || s.Var.Type == types.RecordItem
	})
	if s == nil || s.Slot == nil && s.Aspect == nil || s.unusable {
		return nil
	}
	return s
}

// namedAttribute checks an attribute of a function, an aspect or the call that fired one, if e is that.
func (c *context) namedAttribute(e *ast.Selector) (ir.Expr, bool) {
	s := c.subject(e)
	name, _ := e.X.(*ast.Ident)
	isFired := name != nil && c.rules.Attributes && c.meansFiredCall(name.Name)
	known := callAttributes
	var x ir.Expr
	switch {
	case isFired && c.firing() == nil:
		return c.wrong(name.At, diag.M("func-outside-aspect")), true
	case isFired:
		x = c.firedAttribute(e)
	case s == nil:
		return nil, false
	case s.Slot != nil:
		x, known = c.functionAttribute(s, e), known[:len(known)-1]
	case isSwitch(e.Name):
		if enabled, declared := c.fn.Enabled[s.Aspect]; declared {
			return ir.ConstOf(value.Bool(enabled), types.Bool, e.At), true
		}
		x = c.native(aspect.IsOn, types.Bool, e.At, opaque(value.Of(&s.Aspect.Switch), e.At))
	default:
		known = []string{"enabled"}
	}
	if x != nil {
		return x, true
	}
	for _, attribute := range known {
		if e.Name.Name == syntax.Cursor {
			c.result.Candidates = append(c.result.Candidates, Candidate{Name: attribute})
		}
	}
	d := c.errorAt(e.Name.At, diag.M("no-such-attribute", name.Name, e.Name.Name))
	if near := diag.Nearest(e.Name.Name, slices.Values(known)); near != "" {
		d.Helped(diag.M("did-you-mean", near))
	}
	return invalid(e.At), true
}

// meansFiredCall reports whether a name before a point is `func` or its synonym, which is not reserved.
func (c *context) meansFiredCall(name string) bool {
	if name != "function" {
		return name == "func"
	}
	s := c.lookup(name, nil)
	return s == nil || c.firing() != nil && (s.Var == nil || s.Var.Type.IsScalar())
}

// firing returns the body of the aspect that the code is in, or nil.
func (c *context) firing() *function {
	f := c.fn
	for f != nil && f.aspect == nil {
		f = f.outer
	}
	return f
}

func (c *context) firedAttribute(e *ast.Selector) ir.Expr {
	body := c.firing()
	firing := c.use(body.Params[0], e.At)
	record := c.native(aspect.FiredRecord, types.Record, e.At, firing)
	switch e.Name.Name {
	case "name":
		return c.native(aspect.FunctionName, types.String, e.At, record)
	case "returnType":
		return c.native(aspect.ResultType, types.String, e.At, record)
	case "callCount":
		return c.native(aspect.CallCount, types.Int, e.At, firing)
	case "intab", "arguments":
		return record
	case "retval", "returnValue":
		if !body.aspect.OnEnd {
			return c.wrong(e.Name.At, diag.M("retval-before-end"))
		}
		return c.native(aspect.Result, types.RecordItem, e.At, record)
	}
	return nil
}

func (c *context) functionAttribute(s *Symbol, e *ast.Selector) ir.Expr {
	f := s.Slot.Func
	history := opaque(value.Of(f.History), e.At)
	switch e.Name.Name {
	case "name":
		return stringConst(f.Name, e.At)
	case "returnType":
		return stringConst(c.spell(f.Type.Result), e.At)
	case "intab", "arguments":
		c.raise(&s.Slot.Recorded)
		return c.native(aspect.LatestRecord, types.Record, e.At, history)
	case "retval", "returnValue":
		c.raise(&s.Slot.Recorded)
		return c.native(aspect.LatestResult, types.RecordItem, e.At, history)
	}
	return nil
}

// switchOf returns the aspect whose switch a statement assigns, or nil.
func (c *context) switchOf(s *ast.Assign) *ir.Aspect {
	if target, ok := s.Target.(*ast.Selector); ok && isSwitch(target.Name) && s.Op == ast.NoOp {
		if subject := c.subject(target); subject != nil {
			return subject.Aspect
		}
	}
	return nil
}

// findDeclarations notes what the statements of a function's body declare about aspects.
func (c *context) findDeclarations(stmts []ast.Stmt) {
	for _, stmt := range stmts {
		s, ok := stmt.(*ast.Assign)
		if !ok || c.fn.aspect != nil {
			continue
		}
		literal, isLiteral := s.Value.(*ast.BoolLit)
		a := c.switchOf(s)
		if _, repeated := c.fn.Enabled[a]; a == nil || !isLiteral || repeated {
			continue
		}
		if c.fn.Enabled == nil {
			c.fn.Enabled, c.fn.declarations = map[*ir.Aspect]bool{}, map[*ast.Assign]bool{}
		}
		if c.fn.Enabled[a], c.fn.declarations[s] = literal.Value, true; literal.Value {
			c.optIns = append(c.optIns, a)
		}
	}
}

// assignAttribute checks an assignment to a switch or to a part of a call record, if s is that.
func (c *context) assignAttribute(s *ast.Assign) (ir.Stmt, bool) {
	if !c.rules.Attributes {
		return nil, false
	}
	if a := c.switchOf(s); a != nil {
		if c.fn.Role == ir.TopLevel || c.fn.aspect != nil {
			on := c.convert(s.Value, types.Bool, c.storeBlame(s, s.Target.Span()))
			return &ir.Eval{X: c.native(aspect.Turn, types.Void, s.At, opaque(value.Of(&a.Switch), s.At), on)}, true
		}
		if !c.fn.declarations[s] {
			c.errorAt(s.At, diag.M("bad-aspect-declaration", a.Name)).Helped(diag.M("aspect-declaration-form", a.Name))
		}
		return nil, true
	}
	if name, isName := unparen(s.Target).(*ast.Ident); isName {
		if symbol := c.lookup(name.Name, c.valueFilter()); symbol == nil || symbol.Var == nil || symbol.Var.Type != types.RecordItem {
			return nil, false
		}
	}
	target := c.part(s.Target)
	if target.Type() == types.RecordItem {
		return c.assignEntry(target, s), true
	}
	if read, ok := target.(*ir.Native); ok && len(read.Args) == 1 {
		for _, a := range attributes[read.Args[0].Type()] {
			if a.get == read.Func && a.set == nil {
				return c.assignEntry(read.Args[0], s), true
			} else if a.get == read.Func {
				x := c.convert(c.assigned(s, target), a.t, c.storeBlame(s, s.Target.Span()))
				return &ir.Eval{X: c.native(a.set, types.Void, s.At, read.Args[0], x)}, true
			}
		}
	}
	if selector, ok := s.Target.(*ast.Selector); ok && ir.Root(target) == nil && slices.Contains(callAttributes, selector.Name.Name) && !isInvalid(target) {
		target = c.wrong(selector.At, diag.M("attribute-is-read-only", selector.Name.Name))
	}
	return c.assignTo(c.changeable(target, s.Target.Span()), s), true
}

// assignEntry converts a value to the type that an entry was declared with, which is known only in the run.
func (c *context) assignEntry(target ir.Expr, s *ast.Assign) ir.Stmt {
	c.raise(&c.WideWrites)
	block := new(ir.Block)
	entry := c.stash(&block.Stmts, target)
	e := c.assigned(s, entry)
	x, at := c.stash(&block.Stmts, c.value(e)), e.Span()
	choice := new(ir.If)
	for _, t := range types.Scalars {
		converted, ok := c.fit(x, t, at)
		if !ok {
			converted = c.native(lib.Refuse, t, at, x)
		}
		choice.Conds = append(choice.Conds, comparison(ast.Eq, c.native(aspect.DeclaredKind, types.Int, at, entry), intConst(int64(t.Kind), at), at))
		choice.Bodies = append(choice.Bodies, &ir.Block{Stmts: []ir.Stmt{&ir.Eval{X: c.native(aspect.SetValue, types.Void, at, entry, converted)}}})
	}
	choice.Bodies = append(choice.Bodies, &ir.Block{Stmts: []ir.Stmt{&ir.Eval{X: c.native(lib.Failing(diag.M("entry-takes-no-value")), types.Void, at)}}})
	block.Stmts = append(block.Stmts, choice)
	return block
}

// forEntries checks a loop over the entries that a table shows.
func (c *context) forEntries(s *ast.ForIn, x ir.Expr) ir.Stmt {
	block := new(ir.Block)
	table, index := c.stash(&block.Stmts, x), c.hidden(types.Int, s.At)
	entry := &ir.Declare{Var: c.constantNamed(s.Names[0], types.RecordItem), Value: c.native(aspect.Passed, types.RecordItem, s.At, table, ir.LoadOf(index, s.At))}
	body, _ := c.round(s.Body)
	body.Stmts = append([]ir.Stmt{entry}, body.Stmts...)
	count := c.native(aspect.Count, types.Int, s.At, table)
	block.Stmts = append(block.Stmts, &ir.Count{Span: s.At, Var: index, From: intConst(0, s.At), To: count, Body: body})
	return block
}
