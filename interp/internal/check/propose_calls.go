package check

import (
	"maps"
	"slices"
	"strings"

	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// This file proposes repairs for calls: one that is missing, one of what is no function, and wrong arguments.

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

// noteHiddenStranger records the misuse of a built-in such as `sum`, which may stand for a variable that does not exist.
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

// proposeSwap exchanges an argument with a later one that has the wanted type.
func (m *mender) proposeSwap(e ast.Expr, want *types.Type) {
	parent := m.parentOf(e)
	if method, isReceiver := parent.(*ast.Selector); isReceiver {
		parent = m.parentOf(method)
	}
	call, ok := parent.(*ast.Call)
	if !ok {
		return
	}
	got := m.typeOfExpr(e)
	params := m.writtenParams(call)
	params = params[max(0, len(params)-len(call.Args)):] // the first may stand before a point
	for i, other := range call.Args {
		if other.Span().Start <= e.Span().Start {
			continue
		}
		t := m.typeOfExpr(other)
		fitsHere := t.Kind == want.Kind || (t == types.Int && want == types.Float)
		isInPlace := i < len(params) && types.Identical(m.typeOf(params[i].Type), t)
		if fitsHere && !isInPlace && t.Kind != got.Kind {
			message := diag.M("swap-arguments", textOf(other), textOf(e))
			m.suggest(diag.Likely, message, replace(e.Span(), textOf(other)), replace(other.Span(), textOf(e)))
			return
		}
	}
}

// mendArity is for a call with too many or too few arguments.
func (c *context) mendArity(d *diag.Diagnostic, site callSite, count int) {
	if !c.isScratch {
		c.pass.noteSurplus(site, count, c.placeOfCheck())
	}
	c.proposeLater(d, func(m *mender) {
		call, ok := innermost[*ast.Call](m.pathTo(site.at))
		if !ok {
			return
		}
		if site.hint != nil && site.hint.Kind == types.FuncKind && len(site.args) == 0 {
			m.rewrite(diag.Likely, diag.M("pass-uncalled"), call, textOf(call.Func))
		}
		if len(site.args) < count {
			m.proposeMoreArguments(call, site, count)
		} else {
			m.proposeFewerArguments(call, site, count)
		}
	})
}

// withArguments returns a call with other arguments in its parentheses.
func (m *mender) withArguments(call *ast.Call, args ...string) string {
	return m.say.call(textOf(call.Func), args...)
}

func textsOf(list []ast.Expr) []string {
	texts := make([]string, len(list))
	for i, e := range list {
		texts[i] = textOf(e)
	}
	return texts
}

func (m *mender) proposeMoreArguments(call *ast.Call, site callSite, count int) {
	args := textsOf(call.Args)
	// Where the comma is the decimal mark, `f(1,2)` has one argument.
	if m.say.Point == "," {
		var split []diag.Edit
		for _, arg := range call.Args {
			if _, isFraction := arg.(*ast.FloatLit); isFraction {
				split = append(split, replace(arg.Span(), strings.Replace(textOf(arg), ",", m.say.Separator, 1)))
			}
		}
		if split != nil {
			m.suggest(diag.Likely, diag.M("comma-makes-fraction", split[0].Span.Text()), split...)
			return
		}
	}

	params := m.writtenParams(call)
	if len(params) != count {
		if len(site.args) == 0 && count == 1 && m.takesText(site.name) {
			m.rewrite(diag.Likely, diag.M("pass-empty-text"), call, m.withArguments(call, `""`))
		}
		return
	}
	var missing []string
	for _, param := range params[len(site.args):] {
		args = append(args, param.Name.Name)
		missing = append(missing, textOf(param.Type)+" "+param.Name.Name)
	}
	// A variable that is named as the parameter is, and is not passed already, is the one that was left out.
	isNew := len(slices.Compact(slices.Sorted(slices.Values(args)))) == len(args)
	if isNew {
		m.rewrite(diag.Possible, diag.M("pass-missing", strings.Join(missing, ", ")), call, m.withArguments(call, args...))
	}
	m.advise(diag.M("add-argument", strings.Join(missing, ", ")))
}

// takesText reports whether a name is that of a built-in which writes its only argument.
func (m *mender) takesText(name string) bool {
	s := m.lookup(name, m.calleePreference())
	if s == nil || s.builtins == nil || m.rules.GenericBuiltins || s.builtins[0].fn.Form != lib.Plain {
		return false
	}
	return s.builtins[0].expand == nil || m.isPrinter(name)
}

// isPrinter reports whether a name is that of one of the built-ins that each write one type.
func (m *mender) isPrinter(name string) bool {
	for _, printer := range m.say.Printers {
		if printer == name {
			return true
		}
	}
	return false
}

func (m *mender) proposeFewerArguments(call *ast.Call, site callSite, count int) {
	args := textsOf(call.Args)
	if m.takesText(site.name) {
		m.proposeJoinedArguments(call)
		return
	}
	if m.writtenParams(call) == nil && m.calledDecl(call) == nil && len(args) == len(site.args) {
		if count == 1 {
			m.rewrite(diag.Possible, diag.M("put-in-list"), call, m.withArguments(call, "["+strings.Join(args, ", ")+"]"))
		}
		if count == 2 { // as in max(a, b, c)
			nested := args[0]
			for _, arg := range args[1:min(len(args), diag.MaxErrors)] {
				nested = m.withArguments(call, nested, arg)
			}
			m.rewrite(diag.Possible, diag.M("call-twice"), call, nested)
		}
		return
	}
	kept := len(args) - (len(site.args) - count)
	if kept >= 0 {
		m.rewrite(diag.Possible, diag.M("remove-arguments"), call, m.withArguments(call, args[:kept]...))
	}
}

// proposeJoinedArguments makes one string of several things to print.
func (m *mender) proposeJoinedArguments(call *ast.Call) {
	var parts []string
	for i, arg := range call.Args {
		t := m.typeOfExpr(arg)
		switch {
		case t == types.String && i == 0:
			parts = append(parts, comparand(arg))
		case !m.canJoin(t) && m.canCast(t, types.String):
			parts = append(parts, m.grouped(m.converted(arg, types.String)))
		case i == 0: // or the parts would be added up
			parts = append(parts, `""`, operand(arg))
		default:
			parts = append(parts, operand(arg))
		}
	}
	callee := textOf(call.Func)
	if m.isPrinter(callee) {
		callee = m.say.Printers[types.String]
	}
	join := m.say.operator(m.say.join())
	m.rewrite(diag.Likely, diag.M("join-arguments", join), call, m.say.call(callee, strings.Join(parts, " "+join+" ")))
}

// A surplus is the one argument too many in a call, with the place where it is checked.
type surplus struct {
	argument ast.Expr
	place    place
}

// noteSurplus records a call with one argument too many, since the function may lack a parameter.
func (p *pass) noteSurplus(site callSite, count int, where place) {
	if len(site.args) != count+1 {
		return
	}
	if p.surpluses == nil {
		p.surpluses = map[string]surplus{}
	}
	p.surpluses[site.name] = surplus{argument: site.args[count], place: where}
}

// proposeParameter makes an unknown name a parameter, if the function is called with an argument for it.
func (m *mender) proposeParameter(name string) {
	decl := m.enclosingDecl()
	if decl == nil {
		return
	}
	extra, ok := m.pass.surpluses[decl.Name.Name]
	if !ok {
		return
	}
	t := m.pass.menderAt(extra.place, m.fault).typeOfExpr(extra.argument)
	if !isWritable(t) {
		return
	}
	param := m.typeString(t) + " " + name
	message := diag.M("add-parameter", param, decl.Name.Name)
	if len(decl.Params) > 0 {
		m.suggest(diag.Likely, message, insertAfter(decl.Params[len(decl.Params)-1].At, m.say.Separator+param))
		return
	}
	header := decl.Name.At.To(decl.Body.Span())
	if open := strings.Index(upTo(header, decl.Body.Span()).Text(), "("); open >= 0 {
		header.End = header.Start + int32(open) + 1
		m.suggest(diag.Likely, message, insertAfter(header, param))
	} else {
		m.suggest(diag.Likely, message, insertAfter(decl.Name.At, " "+m.say.BeforeParams+" "+param))
	}
}
