package check

import (
	"slices"
	"strings"

	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// This file proposes repairs for arguments that are in the wrong order, too many or too few.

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
			m.suggest(diag.Likely, message, swap(e, other)...)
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
		if len(site.args) == 1 && count == 2 && m.say.Folded != "" { // as in max(xs)
			folded := fill(m.say.Folded, site.name, operand(site.args[0]))
			m.rewrite(diag.Possible, diag.M("call-twice"), call, folded)
		}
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
		message := diag.M("pass-missing", strings.Join(missing, ", "))
		m.rewrite(diag.Possible, message, call, m.withArguments(call, args...))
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
			list := "[" + strings.Join(args, ", ") + "]"
			m.rewrite(diag.Possible, diag.M("put-in-list"), call, m.withArguments(call, list))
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
