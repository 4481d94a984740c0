package check

import (
	"slices"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file warns of statements that do nothing, and of functions that are named and not called.

func (w *watch) noteExprStmt(s *ast.ExprStmt, code ir.Stmt) {
	eval, ok := code.(*ir.Eval)
	if !ok {
		return
	}
	x := eval.X
	if native, ok := x.(*ir.Native); ok && native.Changes && native.T == types.Void {
		countStore(ir.Root(native.Args[0]))
	}
	if x.Type() == types.Void {
		return
	}
	if w.dropped == nil {
		w.dropped = map[*ast.ExprStmt]ir.Expr{}
	}
	w.dropped[s] = x

	does := w.effects.summarize(nil, eval)
	if does.acts || slices.ContainsFunc(does.callees, w.effects.actsItself) || isCutFraction(s) {
		return
	}
	found := w.warnOfIdle(s, x)
	found.lost = x.Type()
	if len(does.callees) == 0 {
		w.distrust(w.fn.ir)
		return
	}
	found.unless = func() bool { return w.readsClock || w.effects.anyActs(does.callees) }
}

// isCutFraction reports whether a statement is the end of `2.5.`, which is two where a point ends one.
// The parser warns of that.
func isCutFraction(s *ast.ExprStmt) bool {
	const digits = "0123456789"
	text := s.At.File.Text
	before, followsPoint := strings.CutSuffix(text[:s.At.Start], ".")
	return followsPoint && strings.TrimRight(before, digits) != before && strings.IndexAny(textOf(s), digits) == 0
}

// distrust notes that a function may have been meant to change something.
// Then it is no second slip to drop its result, or to wait for that change.
func (w *watch) distrust(f *ir.Func) {
	w.effects.setActing(f, true)
	w.hasLostChange = w.hasLostChange || f.Role != ir.TopLevel
}

// warnOfIdle warns of an expression statement that changes nothing.
func (w *watch) warnOfIdle(s *ast.ExprStmt, x ir.Expr) *warning {
	at := s.X.Span()
	switch e := unparen(s.X).(type) {
	case *ast.Call:
		return w.warnOfDroppedResult(e, x.Type(), at)
	case *ast.Ident, *ast.Selector, *ast.Index:
		if x.Type().Kind == types.FuncKind {
			return w.warnOfUncalled(at, x.Type(), diag.Sure)
		}
	}

	found := w.warn(at, diag.M("no-effect"), diag.M("use-the-value"))
	switch e := unparen(s.X).(type) {
	case *ast.Binary:
		w.offerStore(found, e, at)
	case *ast.Unary:
		w.offerUnaryStore(found, e, at)
	case *ast.Cast:
		w.offerStoreBack(found, e.X, at, diag.Possible)
	case *ast.Bind:
		found.Help = []diag.Message{diag.M("binding-is-no-call")}
		if arrow, isLonger := strings.CutSuffix(e.OpAt.Text(), ">>"); isLonger {
			found.offer(diag.Likely, diag.M("call-with", arrow+">"), replace(e.OpAt, arrow+">"))
		}
	}
	return found
}

// offerStore proposes the store that an operation was meant as, or meant for.
func (w *watch) offerStore(found *warning, e *ast.Binary, at source.Span) {
	if isLogical(e.Op) {
		return
	}
	if !e.Op.Compares() {
		first := e.Left
		for link, ok := first.(*ast.Binary); ok; link, ok = first.(*ast.Binary) {
			first = link.Left
		}
		w.offerStoreBack(found, first, at, diag.Likely)
		return
	}

	offer := func(target, value ast.Expr) {
		if isPlaceAsWritten(target) {
			store := w.rules.Phrases.assign(textOf(target), textOf(value))
			found.Help = []diag.Message{diag.M("compares-only", e.OpAt.Text(), shortened(store))}
			found.offer(diag.Likely, found.Help[0], replace(at, store))
		}
	}
	// `>=` is `=>` the wrong way round.
	if w.rules.Phrases.storesRightwards() && (e.Op == ast.Eq || e.Op == ast.Ge) {
		offer(e.Right, e.Left)
	}
	if e.Op == ast.Eq && found.fixes == nil {
		offer(e.Left, e.Right)
	}
}

// offerUnaryStore is offerStore for a prefix. Without such operators, `++n` and `--n` are two signs.
func (w *watch) offerUnaryStore(found *warning, e *ast.Unary, at source.Span) {
	inner, isDoubled := e.X.(*ast.Unary)
	if !isDoubled {
		w.offerStoreBack(found, e.X, at, diag.Likely)
		return
	}
	if inner.Op == e.Op && e.Op != ast.Not && isPlaceAsWritten(inner.X) {
		place := textOf(inner.X)
		store := w.rules.Phrases.assign(place, place+" "+e.OpAt.Text()+" 1")
		found.Help = []diag.Message{diag.M("signs-are-no-step", e.OpAt.Text(), shortened(store))}
		found.offer(diag.Sure, found.Help[0], replace(at, store))
	}
}

// offerStoreBack proposes to store the value at a span in the operand that it was made from.
func (w *watch) offerStoreBack(found *warning, operand ast.Expr, at source.Span, confidence diag.Confidence) {
	if isPlaceAsWritten(operand) {
		store := w.rules.Phrases.assign(textOf(operand), at.Text())
		found.offer(confidence, diag.M("store-it-back", shortened(store)), replace(at, store))
	}
}

func isPlaceAsWritten(e ast.Expr) bool {
	for {
		switch x := e.(type) {
		case *ast.Ident:
			return true
		case *ast.Index:
			e = x.X
		case *ast.Selector:
			e = x.X
		default:
			return false
		}
	}
}

func (w *watch) warnOfDroppedResult(call *ast.Call, result *types.Type, at source.Span) *warning {
	callee := ast.Node(call.Func)
	args := call.Args
	if method, ok := call.Func.(*ast.Selector); ok {
		callee = method.Name
		args = []ast.Expr{method.X}
	}
	found := w.warn(at, diag.M("dropped-result", shortTextOf(callee)), diag.M("use-the-result"))
	if name := w.waitingVariable(result); name != "" {
		store := w.rules.Phrases.assign(name, at.Text())
		found.offer(diag.Likely, diag.M("store-it-back", shortened(store)), replace(at, store))
	}
	if len(args) == 0 {
		return found
	}
	// In a chain such as `s.trim().upper()`, it is the first receiver that was meant to change.
	subject := unparen(args[0])
	for inner, ok := subject.(*ast.Call); ok; inner, ok = subject.(*ast.Call) {
		method, isMethod := inner.Func.(*ast.Selector)
		if !isMethod {
			break
		}
		subject = method.X
	}
	if w.couldHold(subject, result) {
		w.offerStoreBack(found, subject, at, diag.Likely)
	}
	return found
}

// waitingVariable returns the name of a variable of a type that was just declared
// with a mere placeholder for a value, and has not been used since. Else it is "".
func (w *watch) waitingVariable(t *types.Type) string {
	if len(w.stores) == w.firstStore {
		return ""
	}
	latest := w.stores[len(w.stores)-1]
	v := latest.variable
	k, isLiteral := latest.value.(*ir.Const)
	if !isLiteral || k.Value.N != 0 || v.Constant || !types.Identical(v.Type, t) {
		return ""
	}
	if s := w.lookup(v.Name, w.valuePreference()); s == nil || s.Var != v || s.mentioned {
		return ""
	}
	return v.Name
}

// couldHold reports whether a place may have the very type of a value.
// The check of a fix would not tell in a language that converts everything.
func (w *watch) couldHold(place ast.Expr, t *types.Type) bool {
	name, isName := place.(*ast.Ident)
	if !isName {
		return true
	}
	s := w.lookup(name.Name, w.valuePreference())
	return s != nil && s.isVariable() && types.Identical(s.Var.Type, t)
}

// warnOfUncalled warns of a function that stands where its call was meant.
func (w *watch) warnOfUncalled(at source.Span, t *types.Type, confidence diag.Confidence) *warning {
	name := shortened(at.Text())
	found := w.warn(at, diag.M("not-called", name))
	if len(t.Params) > 0 {
		found.Helped(diag.M("give-the-arguments", w.typeString(t)))
		return found
	}
	call := w.rules.Phrases.call(at.Text())
	found.Helped(diag.M("add-call-parentheses", shortened(call)))
	found.offer(confidence, found.Help[0], replace(at, call))
	return found
}

// warnOfPrintedFunctions is given values that become text, and warns of those that name a function with a result.
func (w *watch) warnOfPrintedFunctions(values []ir.Expr) {
	for _, x := range values {
		if text, ok := x.(*ir.Native); ok && text.Func == lib.ToText && text.At == text.Args[0].Span() {
			x = text.Args[0]
		}
		t := x.Type()
		if t.Kind != types.FuncKind || t.Result == types.Void || !w.namesFunction(x) {
			continue
		}
		// Where a function is printed as its type, that can be wanted.
		if len(t.Params) == 0 || !w.rules.Style.FuncAsType {
			w.warnOfUncalled(x.Span(), t, diag.Likely)
		}
	}
}

// namesFunction reports whether x is the name of a function, or of a variable for one that needs no arguments.
func (w *watch) namesFunction(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Named:
		return true
	case *ir.Load:
		return w.effects.held[x.Var] != nil || (len(x.T.Params) == 0 && !w.rules.Style.FuncAsType)
	}
	return false
}

func (w *watch) noteAssignment(s *ast.Assign, code ir.Stmt) {
	assign, ok := code.(*ir.Assign)
	if !ok {
		return
	}
	root := ir.Root(assign.Place)
	if root == nil {
		return
	}
	w.describeStore(root, s, assign)
	countStore(root)
	if s.Op != ast.NoOp {
		return
	}
	if feedsItself(assign) {
		countStore(root)
	}
	if isPlaceAsWritten(unparen(s.Value)) && alike(assign.Place, assign.Value) {
		at := s.Target.Span().To(s.Value.Span())
		if w.rules.Phrases.storesRightwards() {
			at = s.Value.Span().To(s.Target.Span())
		}
		found := w.warn(at, diag.M("assigned-to-itself", shortTextOf(s.Target)), diag.M("assign-another-value"))
		found.lost = assign.Value.Type()
		if !isGlobal(root) && slices.Contains(root.Func.Params, root) && w.top.exists(root.Name, w.level) {
			found.Help = []diag.Message{diag.M("parameter-hides", root.Name)}
		}
		w.distrust(w.fn.ir)
	}
}

// feedsItself reports whether an assignment is like `n = n + 1`, which reads its variable only to change it.
func feedsItself(assign *ir.Assign) bool {
	operation, ok := unchecked(assign.Value).(*ir.Binary)
	return ok && isSamePlace(unchecked(operation.Left), assign.Place)
}

// unchecked returns an expression without the check of its width.
func unchecked(x ir.Expr) ir.Expr {
	if check, ok := x.(*ir.Narrowed); ok {
		return check.X
	}
	return x
}
