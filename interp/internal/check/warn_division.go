package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// This file warns of a division of ints whose result becomes a float.

// A division is one of ints, as it is written and as it runs.
type division struct {
	written *ast.Binary
	x       *ir.Binary
}

func (w *watch) noteDivision(e *ast.Binary, x ir.Expr) {
	operation, ok := x.(*ir.Binary)
	switch {
	case !ok || operation.T != types.Int:
	case e.Op == ast.Rem:
		w.remainders = append(w.remainders, operation)
	default:
		w.divisions = append(w.divisions, division{written: e, x: operation})
	}
}

// noteCast is told of each cast. That of a quotient to int says that it is meant to be whole.
func (w *watch) noteCast(x ir.Expr) {
	if last := len(w.divisions) - 1; last >= 0 && x == w.divisions[last].x {
		w.divisions = w.divisions[:last]
	}
}

// noteConversion is told of each conversion that the checker makes or tries.
func (w *watch) noteConversion(x ir.Expr, want *types.Type) {
	if w == nil || want != types.Float {
		return
	}
	switch x.(type) {
	case *ir.Binary, *ir.Unary:
		w.widensArithmetic = true
	}
}

// quotients finds the divisions of a context in its code.
type quotients struct {
	*watch
	written map[*ir.Binary]*ast.Binary
}

// warnOfDivisions searches the finished code, since the checker also converts on trial.
func (w *watch) warnOfDivisions(code []ir.Stmt) {
	if len(w.divisions) == 0 || !w.widensArithmetic {
		return
	}
	q := quotients{watch: w, written: map[*ir.Binary]*ast.Binary{}}
	for _, d := range w.divisions {
		q.written[d.x] = d.written
	}
	walker := ir.Walker{}
	walker.Expr = func(expr ir.Expr) bool {
		switch x := expr.(type) {
		case *ir.Closure:
			if x.Func.Body != nil {
				walker.WalkStmt(x.Func.Body)
			}
		case *ir.Native:
			if x.Func == lib.IntToFloat {
				q.warnOfFirstIn(x.Args[0])
			} else if dropsFraction(x) && widenedInt(x.Args[0]) != nil {
				walker.WalkExprs(widenedInt(x.Args[0]))
				return false
			}
		}
		return true
	}
	walker.WalkStmts(code)
}

// dropsFraction reports whether a call rounds a float down or toward zero.
func dropsFraction(x *ir.Native) bool {
	return x.Func == lib.Truncate || x.Func == lib.Floor || (x.T == types.Int && x.Func.Name() == "floor")
}

// warnOfFirstIn is given an int that becomes a float, and warns of the first division in its arithmetic.
func (q quotients) warnOfFirstIn(x ir.Expr) (found bool) {
	switch x := x.(type) {
	case *ir.Unary:
		return q.warnOfFirstIn(x.X)
	case *ir.Binary:
		if x.T != types.Int || x.Op == ast.Rem || roundsToMultiple(x) {
			return false
		}
		if q.warnOfFirstIn(x.Left) {
			return true
		}
		if e := q.written[x]; e != nil && !q.isMeantWhole(x) {
			q.warnOfQuotient(e)
			return true
		}
		return q.warnOfFirstIn(x.Right)
	}
	return false
}

// roundsToMultiple reports whether x is like `n / 10 * 10`.
func roundsToMultiple(x *ir.Binary) bool {
	quotient, ok := x.Left.(*ir.Binary)
	return ok && x.Op == ast.Mul && quotient.Op == ast.Div && alike(quotient.Right, x.Right)
}

// isMeantWhole reports whether a division has no remainder, or the code nearby takes care of that.
func (w *watch) isMeantWhole(x *ir.Binary) bool {
	dividend := constantOf(x.Left)
	divisor := constantOf(x.Right)
	if dividend != nil && divisor != nil {
		return divisor.Value.Int() == 0 || dividend.Value.Int()%divisor.Value.Int() == 0
	}
	if divisor != nil && divisor.Value.Int() == 2 && isProductOfNeighbours(x.Left) {
		return true
	}
	byPlace := func(remainder *ir.Binary, offset int32) int { return int(remainder.At.Start - offset) }
	next, _ := slices.BinarySearchFunc(w.remainders, x.At.Start, byPlace)
	nearby := w.remainders[max(0, next-mostTerms):min(len(w.remainders), next+mostTerms)]
	return slices.ContainsFunc(nearby, func(remainder *ir.Binary) bool {
		return alike(remainder.Left, x.Left) && alike(remainder.Right, x.Right)
	})
}

// isProductOfNeighbours reports whether x is like `n * (n + 1)`, which is even.
func isProductOfNeighbours(x ir.Expr) bool {
	product, ok := x.(*ir.Binary)
	if !ok || product.Op != ast.Mul {
		return false
	}
	neighbour, ok := product.Right.(*ir.Binary)
	if !ok || (neighbour.Op != ast.Add && neighbour.Op != ast.Sub) || !alike(product.Left, neighbour.Left) {
		return false
	}
	gap := constantOf(neighbour.Right)
	return gap != nil && gap.Value.Int() == 1
}

func (w *watch) warnOfQuotient(e *ast.Binary) {
	found := w.warn(e.At, diag.M("whole-quotient", shortTextOf(e)), diag.M("divide-floats"))
	left := textOf(e.Left)
	right := textOf(e.Right)

	_, leftIsLiteral := e.Left.(*ast.IntLit)
	_, rightIsLiteral := e.Right.(*ast.IntLit)
	switch {
	case rightIsLiteral && !leftIsLiteral && w.dividesAsFloats(types.Int, types.Float):
		right += ".0"
	case w.dividesAsFloats(types.Float, types.Int) || (rightIsLiteral && w.rules.LiteralsWiden):
		left = w.asFloat(e.Left)
	default:
		left = w.asFloat(e.Left)
		right = w.asFloat(e.Right)
	}
	mended := w.rules.Phrases.operation(left, ast.Div, right)
	found.Help[0] = diag.M("divide-floats-so", shortened(mended))
	found.offer(diag.Likely, found.Help[0], replace(e.At, mended))
}

func (w *watch) dividesAsFloats(left, right *types.Type) bool {
	rule, ok := w.rules.Binary[operands{op: ast.Div, left: left.Kind, right: right.Kind}]
	return ok && rule.left == types.Float
}

// asFloat returns the text of an int operand of a division, made a float.
func (w *watch) asFloat(e ast.Expr) string {
	text := textOf(e)
	if _, isLiteral := e.(*ast.IntLit); isLiteral {
		return text + ".0"
	}
	if w.rules.Phrases.Cast == "" {
		return "1.0 * " + text
	}
	if _, isOperation := e.(*ast.Binary); isOperation {
		text = "(" + text + ")"
	}
	return "(" + text + " " + w.rules.Phrases.Cast + " " + w.typeString(types.Float) + ")"
}
