package compile

import (
	"math"
	"math/bits"
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// This file is where faster instructions are chosen. Each function here either
// finds its pattern or declines, and declines always if the compiler is Plain.

// constant returns the value of a scalar that is known before the run.
func (u *unit) constant(e ir.Expr) (value.Value, bool) {
	if u.Plain || !e.Type().IsScalar() {
		return value.Value{}, false
	}
	switch e := e.(type) {
	case *ir.Const:
		return e.Value, true
	case *ir.Load:
		if v := e.Var; v.Literal != nil && (v.Func != nil || u.topLevel || u.isDeclared(v)) {
			return v.Literal.Value, true
		}
	case *ir.Native:
		if e.Func.Form == lib.Widening {
			k, ok := u.constant(e.Args[0])
			return value.Float(float64(k.Int())), ok
		}
	}
	return value.Value{}, false
}

// withConstant matches `x op k`, and `k op x` if the order does not count. Subtracting becomes adding.
func (u *unit) withConstant(e *ir.Binary) (x ir.Expr, op ast.Op, k value.Value, ok bool) {
	if k, ok = u.constant(e.Right); !ok {
		k, ok = u.constant(e.Left)
		return e.Right, e.Op, k, ok && (e.Op == ast.Add || e.Op == ast.Mul)
	}
	switch {
	case e.Op == ast.Sub && e.T == types.Float:
		return e.Left, ast.Add, value.Float(-k.Float()), true
	case e.Op == ast.Sub && k.Int() != math.MinInt64:
		return e.Left, ast.Add, value.Int(-k.Int()), true
	}
	return e.Left, e.Op, k, true
}

func asProduct(e ir.Expr) (*ir.Binary, bool) {
	product, ok := e.(*ir.Binary)
	return product, ok && product.Op == ast.Mul
}

func isPowerOfTwo(k value.Value) bool { return k.Int() > 0 && bits.OnesCount64(k.N) == 1 }

func (u *unit) fusedArithmetic(e *ir.Binary, to register) bool {
	if u.Plain || e.T == types.Bool {
		return false
	}
	in, x := vm.Instr{A: to}, ir.Expr(nil)
	isFloat := e.T == types.Float
	pick := func(forInt, forFloat vm.Op) vm.Op {
		if isFloat {
			return forFloat
		}
		return forInt
	}
	left, op, k, hasConstant := u.withConstant(e)
	switch first, firstIsConstant := u.constant(e.Left); {
	case hasConstant && op == ast.Add && !isFloat && u.scaledPlusConstant(e, left, k.Int(), to):
		return true
	case hasConstant && op == ast.Add:
		in.Op, x, in.K = pick(vm.AddK, vm.AddFloatK), left, k
	case hasConstant && op == ast.Mul:
		in.Op, x, in.K = pick(vm.MulK, vm.MulFloatK), left, k
	case hasConstant && op == ast.Div && !isFloat && isPowerOfTwo(k):
		in.Op, x, in.K = vm.DivPower, left, value.Int(int64(bits.TrailingZeros64(k.N)))
	case hasConstant && op == ast.Div && (isFloat && k.Float() != 0 || !isFloat && k.Int() > 0):
		in.Op, x, in.K = pick(vm.DivK, vm.DivFloatK), left, k
	case hasConstant && op == ast.Rem && !isFloat && k.Int() > 0:
		in.Op, x, in.K = vm.RemK, left, k
	case firstIsConstant && e.Op == ast.Sub:
		in.Op, x, in.K = pick(vm.SubFromK, vm.SubFromFloatK), e.Right, first
	case e.Op == ast.Add:
		return u.productAndSum(e, pick(vm.MulAdd, vm.MulAddFloat), to)
	default:
		return e.Op == ast.Sub && isFloat && u.productAndSum(e, vm.MulSubFloat, to)
	}
	in.B = u.operand(x)
	u.emitAt(e.At, in)
	return true
}

// scaledPlusConstant matches x*k + addend, for small constants.
func (u *unit) scaledPlusConstant(sum *ir.Binary, term ir.Expr, addend int64, to register) bool {
	product, ok := asProduct(term)
	if !ok || addend != int64(int32(addend)) {
		return false
	}
	x, _, k, ok := u.withConstant(product)
	if ok = ok && -1<<13 < k.Int() && k.Int() < 1<<13; ok {
		u.fused(sum, product, vm.Instr{Op: vm.MulKAddK, A: to, B: u.operand(x), C: int32(addend), K: k})
	}
	return ok
}

// productAndSum matches c + a*b and c - a*b, and a*b + c if c has no effect that an overflow should prevent.
func (u *unit) productAndSum(e *ir.Binary, op vm.Op, to register) bool {
	plain := func(e ir.Expr) (*ir.Binary, bool) {
		product, ok := asProduct(e)
		if ok {
			_, _, _, scaled := u.withConstant(product)
			ok = !scaled
		}
		return product, ok
	}
	if product, ok := plain(e.Right); ok {
		r := u.operands(e.Left, product.Left, product.Right)
		u.fused(e, product, vm.Instr{Op: op, A: to, B: r[1], C: r[2], K: value.Int(int64(r[0]))})
		return true
	}
	product, ok := plain(e.Left)
	if _, isVariable := e.Right.(*ir.Load); !ok || e.Op != ast.Add || !isVariable && e.T != types.Float {
		return false
	}
	r := u.operands(product.Left, product.Right, e.Right)
	u.fused(e, product, vm.Instr{Op: op, A: to, B: r[0], C: r[1], K: value.Int(int64(r[2]))})
	return true
}

func (u *unit) fused(outer, inner *ir.Binary, in vm.Instr) {
	if u.Inner == nil {
		u.Inner = map[int]source.Span{}
	}
	u.Inner[u.emitAt(outer.At, in)] = inner.At
}

// narrowOps has the instructions for arithmetic that check for 32 bits themselves.
var narrowOps = map[ast.Op]vm.Op{ast.Add: vm.Add32, ast.Sub: vm.Sub32, ast.Mul: vm.Mul32}

// fusedNarrowing matches arithmetic whose result must fit in 32 bits.
func (u *unit) fusedNarrowing(e *ir.Narrowed, to register) bool {
	inner, ok := e.X.(*ir.Binary)
	if u.Plain || !ok {
		return false
	}
	narrowOp, ok := narrowOps[inner.Op]
	if !ok {
		return false
	}
	if x, op, k, ok := u.withConstant(inner); ok {
		u.emitAt(e.At, vm.Instr{Op: map[ast.Op]vm.Op{ast.Add: vm.AddK32, ast.Mul: vm.MulK32}[op], A: to, B: u.operand(x), K: k})
		return true
	}
	r := u.operands(inner.Left, inner.Right)
	u.emitAt(e.At, vm.Instr{Op: narrowOp, A: to, B: r[0], C: r[1]})
	return true
}

// fusedTest matches a comparison with a constant.
func (u *unit) fusedTest(e *ir.Binary, want bool) (vm.Instr, bool) {
	x, op := e.Left, e.Op
	k, ok := u.constant(e.Right)
	if !ok {
		x, op = e.Right, mirrored[op]
		k, ok = u.constant(e.Left)
	}
	if op == ast.Ne {
		op, want = ast.Eq, !want
	}
	in := vm.Instr{K: k, Flag: want}
	switch t := x.Type(); {
	case !ok:
	case t == types.String:
		in.Op, ok = vm.IfEqualStringK, op == ast.Eq
	case t == types.Float:
		in.Op, ok = map[ast.Op]vm.Op{ast.Lt: vm.IfLessFloatK, ast.Le: vm.IfAtMostFloatK, ast.Gt: vm.IfMoreFloatK}[op]
	case op == ast.Lt || op == ast.Ge:
		in = testBelow(0, k.Int(), want == (op == ast.Lt))
	case op != ast.Eq:
		in, ok = testBelow(0, k.Int()+1, want == (op == ast.Le)), k.Int() != math.MaxInt64
	default:
		in.Op = map[bool]vm.Op{true: vm.IfEqualK, false: vm.IfUnequalK}[want]
		if remainder, isBinary := x.(*ir.Binary); isBinary && remainder.Op == ast.Rem && k.N == 0 {
			if divisor, known := u.constant(remainder.Right); known && isPowerOfTwo(divisor) {
				in.Op, in.K.N, x = vm.IfMultipleK, divisor.N-1, remainder.Left
			}
		}
	}
	if ok {
		in.A = u.operand(x)
	}
	return in, ok
}

// splitOffset matches an index of the form i + k.
func (u *unit) splitOffset(index ir.Expr) (ir.Expr, int64) {
	if sum, ok := index.(*ir.Binary); ok {
		// A small offset cannot wrap an index around into the list.
		if x, op, k, ok := u.withConstant(sum); ok && op == ast.Add && k.Int() == int64(int32(k.N)) {
			return x, k.Int()
		}
	}
	return index, 0
}

// readStep returns the instruction for the first steps of a path, and how many it takes.
func (u *unit) readStep(steps []step, container register) (vm.Instr, int) {
	if s := steps[0]; !u.Plain && len(steps) > 1 && s.container.Kind == types.ListKind && s.offset == 0 &&
		s.part.Kind == types.StructKind && steps[1].part.IsWord() {
		return vm.Instr{Op: vm.ElemField, B: container, C: s.index, K: value.Int(int64(steps[1].index))}, 2
	}
	return steps[0].reading(container), 1
}

// updatesInPlace reports whether e can be evaluated while a place is claimed: it neither
// acts nor takes a hold, and cannot see a key that claiming has added on the way.
func (u *unit) updatesInPlace(place path, e ir.Expr) bool {
	all := func(list ...ir.Expr) bool {
		return !slices.ContainsFunc(list, func(e ir.Expr) bool { return !u.updatesInPlace(place, e) })
	}
	switch e := e.(type) {
	case *ir.Const, *ir.Current:
		return !u.Plain
	case *ir.Load:
		// By type, since a reference may give the map another name.
		return !u.Plain && !e.T.Holds(place.leadsThroughMap)
	case *ir.Unary:
		return all(e.X)
	case *ir.Field:
		return all(e.X)
	case *ir.Index:
		return all(e.X, e.Index)
	case *ir.Binary:
		return all(e.Left, e.Right)
	case *ir.Concat:
		return all(e.Parts...)
	case *ir.Native:
		return e.T.IsScalar() && !e.Changes && all(e.Args...)
	}
	return false
}

// loneJump matches `if (c) break` and `if (c) continue` on one line, and returns where they go.
func (u *unit) loneJump(s *ir.If) *label {
	if u.Plain || len(s.Bodies) != 1 || len(s.Bodies[0].Stmts) != 2 || u.loop == nil || len(u.held) > u.loop.held {
		return nil
	}
	stop, ok := s.Bodies[0].Stmts[0].(*ir.Stop)
	switch jump := s.Bodies[0].Stmts[1]; jump.(type) {
	case *ir.Break, *ir.Continue:
		if ok && stop.Span.File.SameLine(int(s.Conds[0].Span().Start), int(stop.Span.Start)) {
			return u.loop.target(jump)
		}
	}
	return nil
}

// countedLoop matches a loop that ends by adding to a variable, and tests that
// variable against a limit. It returns the rest of the body, and what emits both.
func (u *unit) countedLoop(s *ir.Loop) (*ir.Block, func(top *label)) {
	body, last := s.Body, s.Post
	if n := len(body.Stmts); len(last) == 0 && n >= 2 && !s.Continued {
		last, body = body.Stmts[n-2:], &ir.Block{Kind: body.Kind, Span: body.Span, Stmts: body.Stmts[:n-2]}
	}
	test, ok := s.Cond.(*ir.Binary)
	if u.Plain || !ok || test.Op != ast.Lt && test.Op != ast.Le || test.Left.Type() != types.Int || len(last) != 2 {
		return s.Body, nil
	}
	stop, _ := last[0].(*ir.Stop)
	assign, _ := last[1].(*ir.Assign)
	counter, ok := u.inRegister(test.Left)
	if !ok || stop == nil || assign == nil {
		return s.Body, nil
	}
	isCounter := func(e ir.Expr) bool {
		load, ok := e.(*ir.Load)
		return ok && load.Var == ir.Root(test.Left)
	}
	sum, ok := assign.Value.(*ir.Binary)
	if !ok || sum.Op != ast.Add || !isCounter(assign.Place) || !isCounter(sum.Left) || !u.isSimpleLimit(test.Right) || isCounter(test.Right) {
		return s.Body, nil
	}
	k, isConstant := u.constant(sum.Right)
	if !isConstant && !u.isOutside(sum.Right) {
		return s.Body, nil
	}
	limit, isFixed := u.constant(test.Right)
	in := vm.Instr{Op: map[ast.Op]vm.Op{ast.Lt: vm.StepLess, ast.Le: vm.StepAtMost}[test.Op], A: counter, K: k}
	if isFixed {
		in.B = u.temp()
		u.constantInto(limit, types.Int, in.B)
	}
	u.willWrite(ir.Root(test.Left))
	return body, func(top *label) {
		u.stop(stop.Span, len(s.Post) > 0)
		u.stop(s.Span, true)
		if !isFixed {
			in.B = u.operand(test.Right)
		}
		if !isConstant {
			in.Op, in.Flag, in.K = vm.StepBy, test.Op == ast.Le, value.Int(int64(u.operand(sum.Right)))
		}
		u.at = sum.At
		u.jump(top, in)
	}
}

// isOutside reports whether e is a variable that is declared before the loop being compiled.
func (u *unit) isOutside(e ir.Expr) bool {
	load, ok := e.(*ir.Load)
	if ok && load.Var.Func != nil {
		_, ok = u.locations[load.Var]
	}
	return ok
}

// isSimpleLimit reports whether a limit is the same before and after the counter's step.
func (u *unit) isSimpleLimit(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Const:
		return true
	case *ir.Native:
		return e.Func.Form == lib.Length && u.isOutside(e.Args[0])
	case *ir.Load:
		return u.locate(e.Var).Storage != vm.BehindRef && u.locate(e.Var).Storage != vm.InCell
	}
	return false
}
