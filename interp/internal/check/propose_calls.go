package check

import (
	"maps"
	"slices"
	"strings"

	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// This file proposes repairs for calls:
// one that is missing, one of what is no function, and one of the wrong function.

// argumentsComeFirst reports whether a call is written `a -> f`.
func argumentsComeFirst(call *ast.Call) bool { return call.OpAt.Start < call.Func.Span().Start }

// mendUncalled is for a function or a struct whose name stands for a value.
func (c *context) mendUncalled(d *diag.Diagnostic, name *ast.Ident, s *Symbol) {
	who := c.noteHiddenStranger(d, name, s, asValue)
	c.proposeLater(d, func(m *mender) {
		if uses, all := m.sightings(who); len(uses) > 0 {
			m.proposeVariable(name.Name, uses, all, true)
		}
		switch parent := m.parentOf(name).(type) {
		case *ast.Index:
			m.rewrite(diag.Likely, diag.M("call-with-parentheses"), parent, m.say.call(name.Name, textOf(parent.Index)))
			return
		case *ast.Selector: // `Point.x`
			for _, v := range firstFew(m.variables(), func(v *Symbol) bool { return v.Var.Type == s.Type }) {
				m.rewrite(diag.Possible, diag.M("write-instead"), parent, v.Name+"."+parent.Name.Name)
			}
			return
		}
		switch {
		case s.Slot != nil:
			m.proposeCall(name, s.Slot.Func.Type)
		case s.builtins != nil, s.Type != nil && s.Type.Kind == types.StructKind && len(s.Type.Fields) == 0:
			m.rewriteAsCall(diag.Likely, name)
		}
		m.proposeNearNames(name.Name, []sighting{{node: name}}, nil)
	})
}

// noteHiddenStranger records the misuse of a built-in such as `sum`, which may stand for an unknown variable.
func (c *context) noteHiddenStranger(d *diag.Diagnostic, name *ast.Ident, s *Symbol, use usage) stranger {
	who := stranger{name: name.Name}
	if s.builtins != nil && c.rules.GenericBuiltins {
		c.noteStranger(who, sighting{node: name, usage: use, fault: d})
	}
	return who
}

// proposeCall calls a function that stands where its result is wanted.
func (m *mender) proposeCall(e ast.Expr, t *types.Type) {
	if len(t.Params) == 0 {
		m.rewriteAsCall(diag.Likely, e)
		return
	}
	if m.takesText(nameOf(e)) {
		m.rewriteAsCall(diag.Likely, e, `""`)
		return
	}
	// Its arguments may be the variables that are named as its parameters are.
	decl := m.calledDecl(&ast.Call{Func: e})
	if decl == nil {
		return
	}
	var names []string
	for _, param := range decl.Params {
		names = append(names, param.Name.Name)
	}
	if !holds(decl.At, e.Span()) {
		m.rewriteAsCall(diag.Possible, e, names...)
	}
	m.advise(diag.M("call-with-arguments", m.say.call(textOf(e), names...)))
}

func (m *mender) rewriteAsCall(confidence diag.Confidence, callee ast.Expr, args ...string) {
	call := m.say.call(operand(callee), args...)
	// Only a name or a literal can stand before an arrow without parentheses.
	if outer, ok := innermost[*ast.Call](m.pathTo(callee.Span())); ok && argumentsComeFirst(outer) {
		if outer.At.Start == callee.Span().Start {
			call = "(" + call + ")"
		}
	}
	m.rewrite(confidence, diag.M("call-it"), callee, call)
}

// proposeUncalled passes a function itself where it was called for nothing.
func (m *mender) proposeUncalled(e ast.Expr) {
	if call, isCall := unparen(e).(*ast.Call); isCall {
		m.rewrite(diag.Possible, diag.M("pass-uncalled"), e, textOf(call.Func))
	}
}

// mendNotCallable is for the call of a value that is no function.
func (c *context) mendNotCallable(d *diag.Diagnostic, t *types.Type) {
	c.proposeLater(d, func(m *mender) {
		call, ok := innermost[*ast.Call](m.pathTo(d.Span))
		if !ok {
			return
		}
		callee := textOf(call.Func)
		if hidden := m.lookup(callee, (*Symbol).mayBeCalled); hidden != nil && !hidden.isVariable() {
			if s := m.variableOf(call.Func); s != nil {
				if decl, isDeclared := s.Decl.(*ast.VarDecl); isDeclared {
					m.proposeNewName(s, decl)
				}
				m.advise(diag.M("variable-hides-function", callee).About(s.Span))
				return
			}
		}
		_, _, hasElements := m.elementTypes(t)
		switch {
		case len(call.Args) == 0:
			m.rewrite(diag.Likely, diag.M("remove-call"), call, callee)
		case len(call.Args) > 1:
		case argumentsComeFirst(call):
			m.proposeStore(call)
		case hasElements:
			m.rewrite(diag.Likely, diag.M("index-with-brackets"), call, callee+"["+textOf(call.Args[0])+"]")
		case isNumber(t):
			product := m.say.operation(callee, ast.Mul, call.OpAt.To(call.At).Text())
			m.rewrite(diag.Likely, diag.M("multiply-with", m.say.operator(ast.Mul)), call, product)
		}
	})
}

// mendBuiltVariant is for the call of a variant's name, around a struct that converts by itself.
func (c *context) mendBuiltVariant(d *diag.Diagnostic) {
	c.proposeLater(d, func(m *mender) {
		if call, ok := innermost[*ast.Call](m.pathTo(d.Span)); ok && len(call.Args) == 1 {
			m.rewrite(diag.Likely, diag.M("variant-is-not-built"), call, textOf(call.Args[0]))
		}
	})
}

// proposeSibling names another form of a built-in, such as the one that gives its result and changes nothing.
func (m *mender) proposeSibling(callee ast.Expr) {
	name := nameOf(callee)
	if s := m.lookup(name, nil); s == nil || s.builtins == nil {
		return
	}
	for _, other := range slices.Sorted(maps.Keys(m.rules.builtinSymbols())) {
		if strings.HasPrefix(other, name+"_") {
			m.rewrite(diag.Likely, diag.M("changes-in-place", name), callee, other)
		} else if strings.HasPrefix(name, other+"_") {
			m.rewrite(diag.Likely, diag.M("changes-nothing", name), callee, other)
		}
	}
}

// proposeCounterpart names the built-in that does the same job for the type of an argument.
func (m *mender) proposeCounterpart(argument ast.Expr) {
	call, ok := innermost[*ast.Call](m.pathTo(argument.Span()))
	if !ok || m.calledDecl(call) != nil {
		return
	}
	callee := call.Func
	if method, isMethod := callee.(*ast.Selector); isMethod {
		callee = method.Name
	}
	if other := m.say.Counterparts[nameOf(callee)]; other != "" {
		m.rewrite(diag.Likely, diag.M("write-instead"), callee, other)
	}
}

// mendCounterUpdate is for a function that cannot change the counter of its loop.
func (c *context) mendCounterUpdate(d *diag.Diagnostic, update ast.Expr, wanted *types.Type) {
	c.proposeLater(d, func(m *mender) {
		m.proposeSibling(update)
		m.advise(diag.M("update-changes-counter", m.typeString(wanted)))
	})
}

// storeArrow returns the operator of an assignment.
func (m *mender) storeArrow() string { return strings.TrimSpace(m.say.assign("", "")) }

// proposeStore takes `a -> x` for `a => x`.
func (m *mender) proposeStore(call *ast.Call) {
	message := diag.M("store-with", m.storeArrow(), call.OpAt.Text())
	arrow := replace(call.OpAt, m.storeArrow())
	m.suggest(diag.Sure, message, arrow)
	if s := m.variableOf(call.Func); s != nil && s.Var.Constant {
		if unlock, ok := m.mutableEdit(s); ok {
			m.suggest(diag.Likely, message, arrow, unlock)
		}
	}
}

// proposeNewStore takes `a -> x`, where x is read afterwards, for its declaration.
func (m *mender) proposeNewStore(ref reference) {
	call, ok := m.parentOf(ref.node).(*ast.Call)
	if !ok || !argumentsComeFirst(call) || len(call.Args) != 1 {
		return
	}
	isRead := func(use sighting) bool { return use.usage == asValue }
	t := m.typeOfExpr(call.Args[0])
	if slices.ContainsFunc(m.pass.strangers[stranger{name: ref.name}], isRead) && isWritable(t) {
		store := m.storeArrow() + " " + m.slotOf(t, true)
		m.suggest(diag.Likely, diag.M("store-with", store, call.OpAt.Text()), replace(call.OpAt, store))
	}
}

// mendAssignedFunction is for a value that is stored in a function's name.
func (c *context) mendAssignedFunction(d *diag.Diagnostic, name *ast.Ident, s *Symbol) {
	who := c.noteHiddenStranger(d, name, s, asTarget)
	c.proposeLater(d, func(m *mender) {
		if uses, all := m.sightings(who); len(uses) > 0 {
			m.proposeVariable(name.Name, uses, all, false)
		}
		store, ok := m.parentOf(name).(*ast.Assign)
		if !ok || store.Op != ast.NoOp {
			return
		}
		if decl := m.enclosingDecl(); decl != nil && decl.Name.Name == name.Name {
			code := m.say.Return + " " + textOf(store.Value)
			m.suggest(diag.Likely, diag.M("return-it", m.say.Return, code), replace(m.withoutEnd(store), code))
			return
		}
		call := m.say.call(name.Name, textOf(unparen(store.Value)))
		m.suggest(diag.Likely, diag.M("call-not-store", call), replace(m.withoutEnd(store), call))
		m.proposeDeclaration(store, []sighting{{node: name}}, nil)
	})
}

// mendNotType is for `print x`, which reads as a declaration.
func (c *context) mendNotType(d *diag.Diagnostic, ref reference) {
	c.proposeLater(d, func(m *mender) {
		decl, ok := innermost[*ast.VarDecl](m.pathTo(ref.at))
		if ok && decl.Vars[0].Type == ref.node && decl.Vars[0].Value == nil {
			var args []string
			for _, v := range decl.Vars {
				args = append(args, v.Name.Name)
			}
			call := m.say.call(ref.name, args...)
			m.suggest(diag.Likely, diag.M("call-with-parentheses", call), replace(m.withoutEnd(decl), call))
		}
		uses := []sighting{{node: ref.node, usage: asType}}
		m.proposeNearNames(ref.name, uses, nil)
		m.proposeTypeOfValue(ref, uses)
	})
}
