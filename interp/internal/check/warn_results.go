package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file warns of a function that can end without its result, where the language lets it.

// noteBody is told of each function whose statements have been checked.
func (w *watch) noteBody(fn *function, body ast.Stmt) {
	if w == nil || w.hasFailed() {
		return
	}
	f := fn.ir
	if f.Holder != nil {
		w.effects.hold(f.Holder, f)
	}
	w.warnOfLostChanges(fn)

	result := w.declaredResult(fn)
	// The status of a main that just ends is 0.
	mayJustEnd := f.Name == mainName && result == types.Int && w.rules.Main != NoMain
	if result != types.Void && !mayJustEnd && w.rules.MissingReturn != RefusedBeforeRun && !w.returns(f.Body) {
		w.warnOfMissingResult(fn, body, result)
	}
}

// declaredResult returns the result type that is written, which a function that returns no value may not have.
func (w *watch) declaredResult(fn *function) *types.Type {
	if decl := w.declarationOf(fn); decl != nil && w.rules.VoidUnlessReturned && fn.ir.Type.Result == types.Void {
		return w.typeOf(decl.Result)
	}
	return fn.ir.Type.Result
}

// declarationOf returns the declaration of a top-level function, and nil for any other.
func (w *watch) declarationOf(fn *function) *ast.FuncDecl {
	if w.owner == nil || w.owner.body() != fn.ir {
		return nil
	}
	decl, _ := w.owner.Decl.(*ast.FuncDecl)
	return decl
}

// returns is isTerminating that also trusts the reasoning which a writer may have relied on.
func (w *watch) returns(stmt ir.Stmt) bool {
	switch s := stmt.(type) {
	case *ir.Block:
		return w.listReturns(s.Stmts, nil)
	case *ir.If:
		return w.listReturns([]ir.Stmt{s}, nil)
	case *ir.Match:
		return !slices.ContainsFunc(s.Arms, func(arm ir.Arm) bool { return !w.returns(arm.Body) })
	case *ir.Count:
		// Where there is no other loop, a great many rounds stand for an endless one.
		const greatMany = 1000
		rounds := knownValue(s.To)
		if rounds == nil || rounds.Value.Int() < 1 {
			return false
		}
		return w.returns(s.Body) || (rounds.Value.Int() >= greatMany && hasReturn(s.Body))
	case *ir.Loop:
		return w.stops(s) || (w.isSpinning(s) && hasReturn(s.Body))
	}
	return w.fn.isTerminating(stmt)
}

// isSpinning reports whether a loop tests a flag that nothing changes.
func (w *watch) isSpinning(loop *ir.Loop) bool {
	flag, ok := loop.Cond.(*ir.Load)
	return ok && !flag.Var.Assigned && !w.fn.brokenLoops[loop] && !slices.Contains(w.fn.ir.Params, flag.Var)
}

// listReturns is returns for a list. Branches that return count together, if their conditions leave no case out.
// Leaving holds the conditions of those before the list.
func (w *watch) listReturns(stmts []ir.Stmt, leaving []ir.Expr) bool {
	if len(stmts) > 0 {
		if _, endsInReturn := stmts[len(stmts)-1].(*ir.Return); endsInReturn {
			return true
		}
	}
	for _, stmt := range stmts {
		chain, isIf := stmt.(*ir.If)
		if !isIf {
			if w.returns(stmt) {
				return true
			}
			continue
		}
		for i, body := range chain.Bodies {
			isElse := i == len(chain.Conds)
			if isElse && w.listReturns(body.Stmts, leaving) {
				return true
			}
			if isElse || !w.returns(body) {
				break
			}
			leaving = append(leaving, withoutStop(chain.Conds[i]))
		}
	}
	return coversAllCases(leaving)
}

func hasReturn(body *ir.Block) bool {
	found := false
	walker := ir.Walker{Expr: func(ir.Expr) bool { return false }}
	walker.Stmt = func(stmt ir.Stmt) bool {
		_, isReturn := stmt.(*ir.Return)
		found = found || isReturn
		return !found
	}
	walker.WalkStmt(body)
	return found
}

func (w *watch) warnOfMissingResult(fn *function, body ast.Stmt, result *types.Type) {
	f := fn.ir
	word := w.rules.Phrases.Return
	message := diag.M("may-lack-result", f.Name, w.typeString(result))

	// Values that end a path only lack the word.
	if values := w.lastValues(body, result); values != nil {
		w.forget(values)
		found := w.warn(values[0].X.Span(), message, diag.M("return-this-value", word))
		found.lost = result
		var edits []diag.Edit
		for _, s := range values {
			edits = append(edits, insertBefore(s.At, word+" "))
		}
		found.offer(diag.Likely, found.Help[0], edits...)
		return
	}

	found := w.warn(fn.nameAt, message, diag.M("return-on-every-path", word))
	found.lost = result
	found.reach = f.Span
	// A value that is dropped may be the one to return, and a wrong test may leave the case out.
	found.isCause = func(other *warning) bool { return other.lost != nil }
	if hasReturn(f.Body) {
		return
	}
	void := w.typeString(types.Void)
	found.Message = diag.M("lacks-result", f.Name, w.typeString(result))
	found.Help[0] = diag.M("return-or-declare-void", word, void)

	answer := likelyAnswer(f, result)
	offerReturn := func(confidence diag.Confidence) {
		stmt := word + " " + answer.Name
		if edit, ok := w.appendTo(body, stmt); ok {
			found.offer(confidence, diag.M("add-at-end", stmt), edit)
		}
	}
	if answer != nil && isUnread(answer) {
		offerReturn(diag.Likely)
	}
	if decl := w.declarationOf(fn); decl != nil && w.effects.summarize(f, f.Body).acts {
		found.offer(diag.Likely, diag.M("has-nothing-to-return", void), replace(decl.Result.Span(), void))
	}
	if answer != nil && !isUnread(answer) {
		offerReturn(diag.Possible)
	}
}

// lastValues returns the expression statements of a type that a body can end with.
func (w *watch) lastValues(body ast.Stmt, t *types.Type) (values []*ast.ExprStmt) {
	switch s := body.(type) {
	case *ast.ExprStmt:
		if x := w.dropped[s]; x != nil && fitsResult(x.Type(), t) {
			values = append(values, s)
		}
	case *ast.Block:
		if len(s.Stmts) > 0 {
			values = w.lastValues(s.Stmts[len(s.Stmts)-1], t)
		}
	case *ast.If:
		for _, branch := range s.Branches {
			values = append(values, w.lastValues(branch.Body, t)...)
		}
		values = append(values, w.lastValues(s.Else, t)...)
	case *ast.Match:
		for _, arm := range s.Arms {
			values = append(values, w.lastValues(arm.Body, t)...)
		}
	}
	return values
}

func fitsResult(t, result *types.Type) bool {
	return types.Identical(t, result) || result.HasMember(t) || (t == types.Int && result == types.Float)
}

// forget drops the warnings that some statements have no effect.
func (w *watch) forget(stmts []*ast.ExprStmt) {
	gone := map[source.Span]bool{}
	for _, s := range stmts {
		gone[s.X.Span()] = true
	}
	// They are among the latest, which are those of the present function.
	first := len(w.warnings)
	for first > 0 && w.warnings[first-1].Span.Start >= w.fn.ir.Span.Start {
		first--
	}
	kept := slices.DeleteFunc(w.warnings[first:], func(found *warning) bool { return gone[found.Span] })
	w.warnings = w.warnings[:first+len(kept)]
}

// likelyAnswer returns the last variable of a type in a function's outermost block, or nil.
func likelyAnswer(f *ir.Func, t *types.Type) *ir.Var {
	var answer *ir.Var
	for _, stmt := range f.Body.Stmts {
		d, ok := stmt.(*ir.Declare)
		if !ok || d.Var.Name == "" || !types.Identical(d.Var.Type, t) {
			continue
		}
		// One that nothing reads is likelier than a counter that comes after it.
		if answer == nil || isUnread(d.Var) || !isUnread(answer) {
			answer = d.Var
		}
	}
	return answer
}
