package check

import (
	"slices"

	"penta/interp/internal/aspect"
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// This file checks what stands after the point of a name that is no value:
// a function, an aspect, or `func`, which is the call that fired an aspect.

// The attributes of each. Some have two spellings.
var (
	functionAttributes  = []string{"name", "returnType", "intab", "arguments", "retval", "returnValue"}
	firedCallAttributes = append(slices.Clip(functionAttributes), "callCount")
	aspectAttributes    = []string{"enabled"}
)

func isSwitchName(name *ast.Ident) bool { return name.Name == "enabled" || name.Name == "enable" }

// namedAttribute checks an attribute of a function, an aspect or the call that fired one, if e is that.
func (c *context) namedAttribute(e *ast.Selector) (ir.Expr, bool) {
	name, isName := e.X.(*ast.Ident)
	if !isName || !c.rules.Aspects {
		return nil, false
	}
	subject := c.attributeSubject(name)
	isFiredCall := c.meansFiredCall(name.Name)

	var x ir.Expr
	var known []string
	switch {
	case isFiredCall && c.enclosingAspect() == nil:
		c.mendFiredCall(c.errorAt(name.At, diag.M("func-outside-aspect")), name)
		return invalid(name.At), true
	case isFiredCall:
		x = c.firedCallAttribute(e)
		known = firedCallAttributes
	case subject == nil:
		return nil, false
	case subject.Slot != nil:
		x = c.functionAttribute(subject.Slot, e)
		known = functionAttributes
	default:
		x = c.aspectAttribute(subject.Aspect, e)
		known = aspectAttributes
	}
	c.info.recordAttributes(e, known)
	if x != nil {
		return x, true
	}

	d := c.errorAt(e.Name.At, diag.M("no-such-attribute", name.Name, e.Name.Name))
	c.mendNoMember(d, e, nil, known)
	if near := diag.Nearest(e.Name.Name, slices.Values(known)); near != "" {
		d.Helped(diag.M("did-you-mean", near))
	}
	return invalid(e.At), true
}

// attributeSubject returns the function or aspect that a name before a point means, or nil.
func (c *context) attributeSubject(name *ast.Ident) *Symbol {
	var preferred preference
	if c.rules.SeparateVariables {
		// Of variables, only an item of a call record has attributes.
		preferred = func(s *Symbol) bool { return !s.isVariable() || s.Var.Type == types.RecordItem }
	}
	s := c.lookup(name.Name, preferred)
	if s == nil || s.body() == nil || s.unusable {
		return nil
	}
	c.info.recordUse(name, s)
	return s
}

// meansFiredCall reports whether a name before a point is `func`, or its synonym `function`.
// That is not reserved, so it yields to a program's own name, unless that is hidden or useless in an aspect.
func (c *context) meansFiredCall(name string) bool {
	if name != "function" {
		return name == "func"
	}
	s := c.lookup(name, nil)
	if s == nil {
		return true
	}
	return c.enclosingAspect() != nil && (!s.isVariable() || s.Var.Type.IsScalar())
}

// enclosingAspect returns the body of the aspect that the code is in, or nil.
func (c *context) enclosingAspect() *function {
	f := c.fn
	for f != nil && f.aspect == nil {
		f = f.outer
	}
	return f
}

// firedCallAttribute returns nil if there is no such attribute.
func (c *context) firedCallAttribute(e *ast.Selector) ir.Expr {
	body := c.enclosingAspect()
	firing := c.load(body.ir.Params[0], e.At)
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
			c.mendEarlyResult(c.errorAt(e.Name.At, diag.M("retval-before-end")))
			return invalid(e.Name.At)
		}
		return c.native(aspect.Result, types.RecordItem, e.At, record)
	}
	return nil
}

// functionAttribute returns nil if there is no such attribute.
func (c *context) functionAttribute(slot *ir.Slot, e *ast.Selector) ir.Expr {
	f := slot.Func
	switch e.Name.Name {
	case "name":
		return stringConst(f.Name, e.At)
	case "returnType":
		return stringConst(c.typeString(f.Type.Result), e.At)
	case "intab", "arguments":
		c.facts.raise(&slot.Recorded)
		return c.native(aspect.LatestRecord, types.Record, e.At, opaqueConst(f.History, e.At))
	case "retval", "returnValue":
		c.facts.raise(&slot.Recorded)
		return c.native(aspect.LatestResult, types.RecordItem, e.At, opaqueConst(f.History, e.At))
	}
	return nil
}

// aspectAttribute returns nil if there is no such attribute.
func (c *context) aspectAttribute(a *ir.Aspect, e *ast.Selector) ir.Expr {
	if !isSwitchName(e.Name) {
		return nil
	}
	// A function that declares the aspect enabled or disabled sees what it declares.
	if enabled, isDeclared := c.fn.ir.Enabled[a]; isDeclared {
		return boolConst(enabled, e.At)
	}
	return c.native(aspect.IsOn, types.Bool, e.At, opaqueConst(&a.Switch, e.At))
}

// assignedSwitch returns the aspect of a statement `aspect.enabled = x`, and nil for any other.
func (c *context) assignedSwitch(s *ast.Assign) *ir.Aspect {
	target, ok := s.Target.(*ast.Selector)
	if !ok || !c.rules.Aspects || s.Op != ast.NoOp || !isSwitchName(target.Name) {
		return nil
	}
	name, ok := target.X.(*ast.Ident)
	if !ok {
		return nil
	}
	subject := c.attributeSubject(name)
	if subject == nil || subject.Aspect == nil {
		return nil
	}
	c.info.recordAttributes(target, aspectAttributes)
	return subject.Aspect
}

// findAspectDecls notes what a function declares about aspects. Among the outermost statements
// of its body, the first `aspect.enabled = true` or `false` for each holds for all of its calls.
func (c *context) findAspectDecls(stmts []ast.Stmt) {
	fn := c.fn
	if fn.aspect != nil {
		return
	}
	for _, stmt := range stmts {
		s, ok := stmt.(*ast.Assign)
		if !ok {
			continue
		}
		a := c.assignedSwitch(s)
		literal, isLiteral := s.Value.(*ast.BoolLit)
		_, isRepeated := fn.ir.Enabled[a]
		if a == nil || !isLiteral || isRepeated {
			continue
		}
		if fn.ir.Enabled == nil {
			fn.ir.Enabled = map[*ir.Aspect]bool{}
			fn.aspectDecls = map[*ast.Assign]bool{}
		}
		fn.ir.Enabled[a] = literal.Value
		fn.aspectDecls[s] = true
		if literal.Value {
			c.optIns = append(c.optIns, a)
		}
	}
}

// assignSwitch checks `aspect.enabled = x`. At the top level and in an aspect, that turns the switch.
// In a function it must be one of the declarations, which do nothing when they are reached.
func (c *context) assignSwitch(out []ir.Stmt, s *ast.Assign, a *ir.Aspect) []ir.Stmt {
	if c.fn.isTopLevel() || c.fn.aspect != nil {
		on := c.exprAs(s.Value, types.Bool, c.storeBlame(s, s.Target.Span()))
		return append(out, &ir.Eval{X: c.native(aspect.Turn, types.Void, s.At, opaqueConst(&a.Switch, s.At), on)})
	}
	if !c.fn.aspectDecls[s] {
		c.errorAt(s.At, diag.M("bad-aspect-declaration", a.Name)).Helped(diag.M("aspect-declaration-form", a.Name))
	}
	return out
}
