package check

import (
	"cmp"
	"slices"

	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// This file proposes repairs for a value of the wrong type. Either the value is at fault or the type
// that was declared for it, and a cast is the answer only where it loses nothing that was meant.

func (c *context) mendMismatch(d *diag.Diagnostic, e ast.Expr, got, want *types.Type, b blame) {
	c.proposeLater(d, func(m *mender) {
		e := asWritten(e)
		switch {
		case got == types.Void:
			m.proposeForVoid(e, want)
		case got.Kind == types.FuncKind && want.Kind != types.FuncKind:
			m.proposeSwap(e, want)
			m.proposeCall(e, got)
		case want.Kind == types.FuncKind && got.Kind != types.FuncKind:
			m.proposeSwap(e, want)
			m.proposeUncalled(e)
		case b.role == asCondition:
			m.proposeComparison(e, got)
		case m.isElementAsIndex(e):
			m.rewrite(diag.Likely, diag.M("element-is-no-index"), m.parentOf(e), textOf(e))
		default:
			m.proposeSwap(e, want)
			m.proposeCounterpart(e)
			m.proposeOtherLiteral(e, want)
			m.proposeConversion(e, got, want)
		}
	})
}

// isElementAsIndex reports whether an expression is the x of `xs[x]`, in a loop `for (x in xs)`.
func (m *mender) isElementAsIndex(e ast.Expr) bool {
	element, isIndex := m.parentOf(e).(*ast.Index)
	return isIndex && slices.ContainsFunc(m.around(e), func(node ast.Node) bool {
		loop, ok := node.(*ast.ForIn)
		return ok && loop.Names[len(loop.Names)-1].Name == nameOf(e) && textOf(loop.X) == textOf(element.X)
	})
}

// proposeOtherLiteral is for a value that is built with the wrong brackets.
func (m *mender) proposeOtherLiteral(e ast.Expr, want *types.Type) {
	list, isList := e.(*ast.ListLit)
	switch {
	case want.IsCollection() && (textOf(e) == "[]" || textOf(e) == "{}"):
		m.rewrite(diag.Likely, diag.M("write-instead"), e, m.zeroText(want))
	case isList && want.Kind == types.StructKind:
		m.rewrite(diag.Likely, diag.M("build-it"), e, m.say.call(want.Name, textsOf(list.Elems)...))
	}
}

// proposeConversion reconciles a value with the type that is wanted of it.
func (m *mender) proposeConversion(e ast.Expr, got, want *types.Type) {
	if literal := m.unquoted(e, want); literal != "" {
		m.rewrite(diag.Likely, diag.M("remove-quotes", m.typeString(want)), e, literal)
	}
	switch {
	case got == types.Int && want == types.Float:
		m.proposeWidening(e)
	case got == types.Float && want == types.Int:
		m.proposeNarrowing(e)
	case got == types.String && isNumber(want):
		m.proposeNumberFromText(e, want)
	case want == types.String:
		// A function has other callers, and a body that was written for its parameter's type.
		if _, isArgument := m.parentOf(e).(*ast.Call); !isArgument {
			m.proposeRetyping(diag.Likely, e, got, want)
		}
		if isLiteral(e) && got.IsScalar() {
			m.rewrite(diag.Likely, diag.M("quote-or-convert", m.castWords(want)), e, `"`+textOf(e)+`"`)
		}
		m.proposeCast(diag.Likely, e, got, want)
	case want == types.Bool && got == types.Int && (textOf(e) == "0" || textOf(e) == "1"):
		m.rewrite(diag.Likely, diag.M("write-instead"), e, m.truth(textOf(e) == "1"))
		m.proposeRetyping(diag.Likely, e, got, want)
	case want == types.Bool && isNumber(got) && !isLiteral(e):
		// Nothing tells which way the test was meant.
		m.rewrite(diag.Possible, diag.M("compare-so"), e, m.zeroTest(e, got, ast.Eq))
		m.rewrite(diag.Possible, diag.M("compare-so"), e, m.zeroTest(e, got, ast.Ne))
	case want.Kind == types.ListKind && types.Identical(want.Elem, got):
		m.proposeRetyping(diag.Possible, e, got, want)
		m.rewrite(diag.Possible, diag.M("put-in-list"), e, "["+textOf(e)+"]")
	case want == types.Int && got.IsCollection() && m.isBound(e):
		m.rewrite(diag.Likely, diag.M("use-its-length"), e, fill(m.say.Length, textOf(e), ""))
	default:
		m.proposeRetyping(diag.Likely, e, got, want)
		m.proposeCast(diag.Possible, e, got, want)
	}
}

// isBound reports whether an expression tells how far a loop counts.
func (m *mender) isBound(e ast.Expr) bool {
	switch m.parentOf(e).(type) {
	case *ast.ForRange, *ast.Repeat:
		return true
	}
	return false
}

func (m *mender) truth(value bool) string {
	if value {
		return m.rules.Style.True
	}
	return m.rules.Style.False
}

func (m *mender) proposeCast(confidence diag.Confidence, e ast.Expr, got, want *types.Type) {
	if m.canCast(got, want) {
		m.suggest(confidence, diag.M("convert-with", m.castWords(want)), replace(e.Span(), m.converted(e, want)))
	}
}

// proposeWidening is for an int where a float is wanted. A quotient is meant to keep its fraction.
func (m *mender) proposeWidening(e ast.Expr) {
	if quotient, ok := unparen(e).(*ast.Binary); ok && quotient.Op == ast.Div {
		left := m.grouped(m.converted(quotient.Left, types.Float))
		right := m.grouped(m.converted(quotient.Right, types.Float))
		m.rewrite(diag.Likely, diag.M("convert-so", m.castWords(types.Float)), e, m.say.operation(left, ast.Div, right))
		return
	}
	if isLiteral(e) {
		m.rewrite(diag.Sure, diag.M("write-as-float", m.castWords(types.Float)), e, m.converted(e, types.Float))
	} else {
		m.proposeCast(diag.Likely, e, types.Int, types.Float)
	}
}

// proposeDecimalMark is for `2.5` where the point ends a statement. It reports whether the error's statement is cut so.
func (m *mender) proposeDecimalMark() bool {
	stmt, ok := innermost[ast.Stmt](m.pathTo(m.fault.Span))
	if !ok || m.say.End != "." {
		return false
	}
	at := stmt.Span()
	if at.End < 2 || int(at.End) >= len(at.File.Text) || !isNumeral(at.File.Text[at.End-2:at.End+1], types.Float) {
		return false
	}
	at.Start = at.End - 1
	m.suggest(diag.Sure, diag.M("decimal-mark", m.say.Point), replace(at, m.say.Point))
	return true
}

// proposeNarrowing is for a float where an int is wanted. A cast cuts off its fraction, so it comes last.
func (m *mender) proposeNarrowing(e ast.Expr) {
	// Where the quotient of two ints is a float, one who stores it in an int expects it to be whole.
	if m.isQuotientOfInts(e) {
		if quotient := unparen(e).(*ast.Binary); m.isCastTooNarrow(quotient, types.Int) {
			m.proposeWholeCast(quotient)
		}
		m.rewrite(diag.Likely, diag.M("quotient-is-float", m.typeString(types.Float), m.castWords(types.Int)),
			e, m.converted(e, types.Int))
	}
	if m.isPowerOfInts(e) {
		m.proposeCast(diag.Likely, e, types.Float, types.Int)
	}
	if _, isArgument := m.parentOf(e).(*ast.Call); isArgument && !isLiteral(e) {
		m.proposeCast(diag.Possible, e, types.Float, types.Int)
		m.proposeRetyping(diag.Possible, e, types.Float, types.Int)
		return
	}
	m.proposeRetyping(diag.Likely, e, types.Float, types.Int)
	m.proposeCast(diag.Possible, e, types.Float, types.Int)
}

func (m *mender) isQuotientOfInts(e ast.Expr) bool {
	quotient, ok := unparen(e).(*ast.Binary)
	return ok && quotient.Op == ast.Div &&
		m.typeOfExpr(quotient.Left) == types.Int && m.typeOfExpr(quotient.Right) == types.Int
}

// isPowerOfInts reports whether a float is whole, since it is the library's power of two ints.
func (m *mender) isPowerOfInts(e ast.Expr) bool {
	call, ok := unparen(e).(*ast.Call)
	isFloat := func(arg ast.Expr) bool { return m.typeOfExpr(arg) != types.Int }
	return ok && nameOf(call.Func) == "pow" && m.calledDecl(call) == nil && !slices.ContainsFunc(call.Args, isFloat)
}

// proposeNumberFromText is for a string where a number is wanted.
func (m *mender) proposeNumberFromText(e ast.Expr, want *types.Type) {
	// In `text + 1`, to convert the whole would join the digits.
	if sum, ok := unparen(e).(*ast.Binary); ok {
		var edits []diag.Edit
		for _, term := range termsOf(sum) {
			if m.typeOfExpr(term) != types.String {
				continue
			}
			if !m.mayBeNumeral(term) {
				edits = nil
				break
			}
			edits = append(edits, replace(term.Span(), m.asNumber(term, want)))
		}
		m.suggest(diag.Likely, diag.M("convert-with", m.castWords(want)), edits...)
		m.proposeRetyping(diag.Likely, e, types.String, want)
		return
	}
	if m.mayBeNumeral(e) && !isLiteral(e) {
		m.proposeCast(diag.Likely, e, types.String, want)
	}
	if want == types.Int && m.unquoted(e, want) == "" && m.unquoted(e, types.Float) != "" {
		return // neither the type nor the value can stay
	}
	m.proposeRetyping(diag.Likely, e, types.String, want)
}

// asNumber returns a string as an operand of the type t.
func (m *mender) asNumber(e ast.Expr, t *types.Type) string {
	if literal := m.unquoted(e, t); literal != "" {
		return literal
	}
	return m.grouped(m.converted(e, t))
}

// mayBeNumeral is false for a string that is known to hold something other than a number.
func (m *mender) mayBeNumeral(e ast.Expr) bool {
	switch e := m.firstValue(e).(type) {
	case *ast.StringLit:
		return isNumeral(e.Value, types.Float)
	case *ast.Interpolation, *ast.Binary:
		return false
	}
	return true
}

// firstValue returns the initial value of a variable that nothing assigns, and any other expression as it is.
func (m *mender) firstValue(e ast.Expr) ast.Expr {
	if s := m.variableOf(e); s != nil && !s.Var.Assigned {
		if d := declaratorOf(s); d != nil && d.Value != nil {
			return unparen(d.Value)
		}
	}
	return unparen(asWritten(e))
}

// proposeRetyping changes the declared type of the variable, parameter, field or result that a value goes to.
func (m *mender) proposeRetyping(confidence diag.Confidence, e ast.Expr, got, want *types.Type) {
	name, written := m.destination(e)
	if written == nil || !isWritable(got) {
		return
	}
	_, isResult := m.parentOf(e).(*ast.Return)
	message := diag.M("declare-as", name, m.typeString(got))
	switch {
	case isResult:
		message = diag.M("change-result", name, m.typeString(got))
	case m.canCast(got, want) && (got != types.String || m.mayBeNumeral(e)):
		message = diag.M("declare-as-or-convert", name, m.typeString(got), m.castWords(want))
	}
	m.suggest(confidence, message, replace(written.Span(), m.typeString(got)))
}

// destination returns the name of what a value goes to, and the type that is written for that, or nil.
func (m *mender) destination(e ast.Expr) (string, ast.Type) {
	switch parent := m.parentOf(e).(type) {
	case *ast.VarDecl:
		for _, d := range parent.Vars {
			if d.Value != nil && holds(d.Value.Span(), e.Span()) {
				return d.Name.Name, d.Type
			}
		}
	case *ast.Assign:
		if s := m.variableOf(parent.Target); s != nil {
			return s.Name, cmp.Or(m.writtenType(s), m.inferringWord(s))
		}
	case *ast.Return:
		if decl := m.enclosingDecl(); decl != nil {
			return decl.Name.Name, decl.Result
		}
	case *ast.ListLit:
		if name, written := m.destination(parent); written != nil {
			if list, isList := written.(*ast.ListType); isList {
				return name + "[…]", list.Elem
			}
		}
	case *ast.Call:
		i := slices.IndexFunc(parent.Args, func(arg ast.Expr) bool { return holds(arg.Span(), e.Span()) })
		if _, isMethod := parent.Func.(*ast.Selector); isMethod {
			i++
		}
		if params := m.writtenParams(parent); 0 <= i && i < len(params) {
			return params[i].Name.Name, params[i].Type
		}
	}
	return "", nil
}

// inferringWord returns the word that stands for the type in a variable's declaration, or nil.
func (m *mender) inferringWord(s *Symbol) ast.Type {
	decl, ok := s.Decl.(*ast.VarDecl)
	if !ok || decl.Constant || len(decl.Vars) > 1 {
		return nil
	}
	word := decl.At
	word.End = min(word.End, word.Start+int32(len(m.say.Inferred)))
	return &ast.NamedType{Extent: ast.Extent{At: word}}
}

// writtenParams returns the parameters of the function, or the fields of the struct, that a call names.
func (m *mender) writtenParams(call *ast.Call) []ast.Field {
	var params []ast.Field
	if decl := m.calledDecl(call); decl != nil {
		for _, param := range decl.Params {
			params = append(params, ast.Field{Type: param.Type, Name: param.Name})
		}
	} else if s := m.lookup(nameOf(call.Func), m.calleePreference()); s != nil {
		if decl, isStruct := s.Decl.(*ast.StructDecl); isStruct {
			params = decl.Fields
		}
	}
	return params
}

// proposeComparison makes a condition of a value that other languages would take for true or false.
func (m *mender) proposeComparison(e ast.Expr, got *types.Type) {
	if literal := m.unquoted(e, types.Bool); literal != "" {
		m.rewrite(diag.Likely, diag.M("remove-quotes", m.typeString(types.Bool)), e, literal)
		return
	}
	if textOf(e) == "1" || textOf(e) == "0" {
		m.rewrite(diag.Likely, diag.M("write-instead"), e, m.truth(textOf(e) == "1"))
		return
	}
	if value := m.firstValue(e); m.unquoted(value, types.Bool) != "" {
		m.rewrite(diag.Likely, diag.M("compare-so"), e, m.say.operation(textOf(e), ast.Eq, textOf(value)))
		return
	}
	if test := m.zeroTest(e, got, ast.Ne); test != "" {
		m.rewrite(diag.Likely, diag.M("compare-so"), e, test)
	}
}

// zeroTest returns the comparison of a number with zero, or of a string or collection with an empty one, or "".
func (m *mender) zeroTest(e ast.Expr, t *types.Type, op ast.Op) string {
	switch {
	case t.IsCollection() && m.say.Length != "":
		return m.say.operation(fill(m.say.Length, textOf(e), ""), op, "0")
	case isNumber(t) || t == types.String:
		return m.say.operation(comparand(e), op, m.zeroText(t))
	}
	return ""
}

// mendBadCast is for a cast that the language does not have.
func (c *context) mendBadCast(d *diag.Diagnostic, e ast.Expr, got, want *types.Type) {
	c.proposeLater(d, func(m *mender) {
		cast, ok := innermost[*ast.Cast](m.pathTo(d.Span))
		switch {
		case !ok:
		case got.Kind == types.FuncKind:
			m.proposeCall(asWritten(e), got)
		case want == types.Bool && isNumber(got):
			m.rewrite(diag.Likely, diag.M("compare-so"), cast, "("+m.zeroTest(e, got, ast.Ne)+")")
		case got == types.Bool && isNumber(want):
			m.advise(diag.M("choose-with-if"))
		}
	})
}

// mendReferredType gives a variable the type of the parameter that it is passed to by reference.
func (c *context) mendReferredType(d *diag.Diagnostic, e ast.Expr, want *types.Type) {
	c.proposeLater(d, func(m *mender) {
		s := m.variableOf(e)
		if s == nil || m.writtenType(s) == nil || !isWritable(want) {
			return
		}
		// To give up a fraction, or a text, would change the meaning.
		confidence := diag.Possible
		if s.Var.Type == types.Int && want == types.Float {
			confidence = diag.Likely
		}
		message := diag.M("declare-as", s.Name, m.typeString(want))
		m.suggest(confidence, message, replace(m.writtenType(s).Span(), m.typeString(want)))
		m.proposeRetyping(diag.Possible, asWritten(e), s.Var.Type, s.Var.Type) // or the parameter is wrong
	})
}

// mendMissingValue builds a struct from zeros, for a variable that has no initial value.
func (c *context) mendMissingValue(d *diag.Diagnostic, name *ast.Ident, t *types.Type) {
	c.proposeLater(d, func(m *mender) {
		if t == nil || t.Kind != types.StructKind {
			return
		}
		var zeros []string
		for _, field := range t.Fields {
			zeros = append(zeros, m.zeroText(field.Type))
		}
		m.rewrite(diag.Likely, diag.M("build-it"), name, m.say.assign(name.Name, m.say.call(t.Name, zeros...)))
	})
}

// mendBranches is for a conditional of which one branch is text.
func (c *context) mendBranches(d *diag.Diagnostic, e *ast.Conditional, then, otherwise *types.Type) {
	c.proposeLater(d, func(m *mender) {
		if then == types.String {
			m.proposeCast(diag.Likely, e.Else, otherwise, types.String)
		} else if otherwise == types.String {
			m.proposeCast(diag.Likely, e.Then, then, types.String)
		}
	})
}
