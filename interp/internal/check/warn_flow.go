package check

import (
	"cmp"
	"slices"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file warns of a `;` that empties a body, and of code that cannot be reached.

// An emptyBody is a lone `;` as the body of a branch or a loop.
type emptyBody struct {
	at   source.Span
	head source.Span // the statement that it belongs to
	// mayBeMeant tells that the head does something by itself.
	mayBeMeant bool
	// next is the statement after it, if there is one in the same block.
	next ast.Stmt
}

func (w *watch) noteEmptyBodies(stmt ast.Stmt, code []ir.Stmt) {
	var body ast.Stmt
	switch s := stmt.(type) {
	case *ast.If:
		// In `if (a); else b`, nothing else can be meant, so only the last body counts.
		body = cmp.Or(s.Else, s.Branches[len(s.Branches)-1].Body)
	case *ast.While:
		body = s.Body
	case *ast.For:
		body = s.Body
	case *ast.ForRange:
		body = s.Body
	case *ast.ForIn:
		body = s.Body
	case *ast.Repeat:
		body = s.Body
	}
	// One on a line of its own is there on purpose.
	if body == nil || !isLoneSemicolon(body) || startsItsLine(body.Span()) {
		return
	}
	empty := &emptyBody{at: body.Span(), head: stmt.Span()}
	switch s := stmt.(type) {
	case *ast.If:
		empty.mayBeMeant = s.Else != nil
	case *ast.While:
		loop := code[len(code)-1].(*ir.Loop)
		empty.mayBeMeant = loop.Cond == nil || !isSteady(loop.Cond)
	case *ast.For:
		empty.mayBeMeant = true
	}
	w.emptyBodies = append(w.emptyBodies, empty)
}

func isLoneSemicolon(body ast.Stmt) bool {
	block, ok := body.(*ast.Block)
	return ok && len(block.Stmts) == 0 && block.At.Text() == ";"
}

// findMeantBodies tells the empty bodies that end statements of a list what follows them.
func (w *watch) findMeantBodies(stmts []ast.Stmt) {
	if len(w.emptyBodies) == 0 {
		return
	}
	for i, stmt := range stmts[:len(stmts)-1] {
		byEnd := func(empty *emptyBody, end int32) int { return cmp.Compare(empty.at.End, end) }
		index, isEmpty := slices.BinarySearchFunc(w.emptyBodies, stmt.Span().End, byEnd)
		if isEmpty && !isDefinition(stmts[i+1]) {
			w.emptyBodies[index].next = stmts[i+1]
		}
	}
}

// nextLooksLikeBody reports whether the next statement is a block, or is indented under the head.
func (e *emptyBody) nextLooksLikeBody() bool {
	if e.next == nil {
		return false
	}
	_, isBlock := e.next.(*ast.Block)
	next := e.next.Span()
	return isBlock || (startsItsLine(next) && len(marginOf(next)) > len(marginOf(e.head)))
}

func (e *emptyBody) removal(confidence diag.Confidence) diag.Fix {
	edit := diag.Edit{Span: e.at}
	// The words on either side must stay apart.
	if e.next.Span().Start == e.at.End {
		edit.Text = " "
	}
	return diag.Fix{Message: diag.M("remove-semicolon"), Edits: []diag.Edit{edit}, Confidence: confidence}
}

func (w *watch) warnOfEmptyBodies() {
	for _, empty := range w.emptyBodies {
		isSure := empty.nextLooksLikeBody()
		if empty.mayBeMeant && !isSure {
			continue
		}
		found := w.warn(empty.at, diag.M("empty-body"), diag.M("remove-semicolon"))
		switch {
		case isSure:
			found.fixes = []diag.Fix{empty.removal(diag.Sure)}
		case empty.next != nil:
			found.fixes = []diag.Fix{empty.removal(diag.Likely)}
		default:
			found.Help[0] = diag.M("write-a-body")
		}
	}
}

// blameEmptyBodies offers to remove a `;` for the errors in what was meant as a body, which lacks the loop's names.
func (w *watch) blameEmptyBodies() {
	for _, empty := range w.emptyBodies[:min(len(w.emptyBodies), diag.MaxErrors)] {
		if !empty.nextLooksLikeBody() {
			continue
		}
		for _, d := range slices.Concat(w.report.list, w.report.unknowns) {
			if !d.Warning && holds(empty.next.Span(), d.Span) {
				fix := empty.removal(diag.Sure)
				fix.Message = diag.M("remove-semicolon-at").About(empty.at)
				w.propose(d, fix)
			}
		}
	}
}

// warnOfUnreachable warns of the first statement of a list that follows one which control never gets past.
func (w *watch) warnOfUnreachable(stmts []ast.Stmt, code []ir.Stmt) {
	file := stmts[0].Span().File
	var current source.Span // the statement that the code belongs to
	for _, stmt := range code {
		switch s := stmt.(type) {
		case *ir.Stop:
			current = s.Span
			continue
		case *ir.Block:
			if s.Kind == ir.Braces {
				current = s.Span
			}
		}
		if current.File == file && w.stops(stmt) { // else it is an import's
			w.warnOfRest(stmts, current, stmt)
			return
		}
	}
}

func (w *watch) warnOfRest(stmts []ast.Stmt, end source.Span, code ir.Stmt) {
	first := len(stmts)
	for first > 0 && stmts[first-1].Span() != end {
		first--
	}
	rest := slices.DeleteFunc(slices.Clone(stmts[first:]), func(s ast.Stmt) bool { return definedName(s) != nil })
	if first == 0 || len(rest) == 0 {
		return
	}
	// One more jump at the end is a habit from languages that ask for it.
	_, followsReturn := code.(*ir.Return)
	switch rest[0].(type) {
	case *ast.Return:
		if len(rest) == 1 && !followsReturn {
			return
		}
	case *ast.Break:
		if len(rest) == 1 {
			return
		}
	}

	help := diag.M("move-before", shortened(strings.TrimRight(end.Text(), ";."))).About(end)
	switch code.(type) {
	case *ir.If, *ir.Match:
		help = diag.M("every-branch-leaves").About(end)
	case *ir.Loop:
		help = diag.M("loop-never-ends").About(end)
	case *ir.Block:
		help = diag.M("never-gets-past").About(end)
	}
	found := w.warn(firstLineOf(rest[0].Span()), diag.M("unreachable"), help)
	found.reach = stmts[0].Span().To(end)
	found.isCause = func(other *warning) bool { return other.Message.Code == "empty-body" }
}

// stops reports whether control never gets past a statement.
// Only the end of a block is looked at, since anything that stops earlier has its own warning.
func (w *watch) stops(stmt ir.Stmt) bool {
	switch s := stmt.(type) {
	case *ir.Return, *ir.Break, *ir.Continue:
		return true
	case *ir.Eval:
		native, ok := s.X.(*ir.Native)
		return ok && native.Func.Form == lib.Ending
	case *ir.Block:
		return len(s.Stmts) > 0 && w.stops(s.Stmts[len(s.Stmts)-1])
	case *ir.If:
		goesOn := func(body *ir.Block) bool { return !w.stops(body) }
		return len(s.Bodies) > len(s.Conds) && !slices.ContainsFunc(s.Bodies, goesOn)
	case *ir.Match:
		goesOn := func(arm ir.Arm) bool { return !w.stops(arm.Body) }
		return !slices.ContainsFunc(s.Arms, goesOn)
	case *ir.Loop:
		return (s.Cond == nil || isTrueNumber(s.Cond)) && !w.fn.brokenLoops[s]
	}
	return false
}

// isTrueNumber reports whether a condition is an int literal that converts to true, as in `while (1)`.
func isTrueNumber(condition ir.Expr) bool {
	k := convertedConstant(condition)
	return k != nil && k.T == types.Int && k.Value.Int() != 0
}
