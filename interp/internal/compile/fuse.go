package compile

import (
	"math"
	"math/bits"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// The fuse files are where faster instructions are chosen. Each function in them either finds its
// pattern or declines, and declines always if the compiler is Plain. One named fuse… emits code unless it declines.

// constant returns the value of a scalar that is known before the run.
func (u *unit) constant(e ir.Expr) (value.Value, bool) {
	if u.Plain || !e.Type().IsScalar() {
		return value.Value{}, false
	}
	switch e := e.(type) {
	case *ir.Const:
		return e.Value, true
	case *ir.Load:
		v := e.Var
		// A function may be called before a global's declaration has run, and must then fail.
		if v.Literal != nil && (v.Func != nil || u.topLevel || u.isDeclared(v)) {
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
	k, ok = u.constant(e.Right)
	if !ok {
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

func (u *unit) fuseArithmetic(e *ir.Binary, to register) bool {
	if u.Plain || e.T == types.Bool {
		return false
	}
	if u.fuseScaledSum(e, to) {
		return true
	}
	if x, op, k, ok := u.asConstantOp(e); ok {
		u.emitAt(e.At, vm.Instr{Op: op, A: to, B: u.operand(x), K: k})
		return true
	}
	switch {
	case e.Op == ast.Add:
		return u.fuseProductAndSum(e, floatOr(e.T, vm.MulAddFloat, vm.MulAdd), to)
	case e.Op == ast.Sub && e.T == types.Float:
		return u.fuseProductAndSum(e, vm.MulSubFloat, to)
	}
	return false
}

// asConstantOp matches arithmetic for which there is an operation on a register and a constant.
func (u *unit) asConstantOp(e *ir.Binary) (x ir.Expr, op vm.Op, k value.Value, ok bool) {
	isFloat := e.T == types.Float
	x, operator, k, ok := u.withConstant(e)
	// These divisions test nothing, so they take only divisors that cannot fail.
	switch {
	case !ok:
	case operator == ast.Add:
		return x, floatOr(e.T, vm.AddFloatK, vm.AddK), k, true
	case operator == ast.Mul:
		return x, floatOr(e.T, vm.MulFloatK, vm.MulK), k, true
	case operator == ast.Div && isFloat && k.Float() != 0:
		return x, vm.DivFloatK, k, true
	case isFloat:
	case operator == ast.Div && isPowerOfTwo(k):
		return x, vm.DivPower, value.Int(int64(bits.TrailingZeros64(k.N))), true
	case operator == ast.Div && k.Int() > 0:
		return x, vm.DivK, k, true
	case operator == ast.Rem && k.Int() > 0:
		return x, vm.RemK, k, true
	}
	k, ok = u.constant(e.Left)
	return e.Right, floatOr(e.T, vm.SubFromFloatK, vm.SubFromK), k, ok && e.Op == ast.Sub
}

func fits32(k value.Value) bool { return k.Int() == int64(int32(k.N)) }

// fuseScaledSum matches x*factor + addend, for small constant ints.
func (u *unit) fuseScaledSum(sum *ir.Binary, to register) bool {
	const factorLimit = 1 << 13 // as MulKAddK assumes
	term, operator, addend, ok := u.withConstant(sum)
	if !ok || operator != ast.Add || sum.T == types.Float || !fits32(addend) {
		return false
	}
	product, ok := asProduct(term)
	if !ok {
		return false
	}
	x, _, factor, ok := u.withConstant(product)
	if !ok || factor.Int() <= -factorLimit || factor.Int() >= factorLimit {
		return false
	}
	u.emitFused(sum, product, vm.Instr{Op: vm.MulKAddK, A: to, B: u.operand(x), C: int32(addend.N), K: factor})
	return true
}

// asVariableProduct matches a product without a constant factor.
func (u *unit) asVariableProduct(e ir.Expr) (*ir.Binary, bool) {
	product, ok := asProduct(e)
	if !ok {
		return nil, false
	}
	_, _, _, isScaled := u.withConstant(product)
	return product, !isScaled
}

// fuseProductAndSum matches c + a*b and c - a*b, and a*b + c if c has no effect that an overflow should prevent.
func (u *unit) fuseProductAndSum(e *ir.Binary, op vm.Op, to register) bool {
	if product, ok := u.asVariableProduct(e.Right); ok {
		r := u.operands(e.Left, product.Left, product.Right)
		u.emitFused(e, product, vm.Instr{Op: op, A: to, B: r[1], C: r[2], K: value.Int(int64(r[0]))})
		return true
	}
	product, ok := u.asVariableProduct(e.Left)
	_, addsVariable := e.Right.(*ir.Load)
	if !ok || e.Op != ast.Add || !addsVariable && e.T != types.Float {
		return false
	}
	r := u.operands(product.Left, product.Right, e.Right)
	u.emitFused(e, product, vm.Instr{Op: op, A: to, B: r[0], C: r[1], K: value.Int(int64(r[2]))})
	return true
}

// emitFused emits an instruction that does two operations, so that a fault of either has its own place.
func (u *unit) emitFused(outer, inner *ir.Binary, in vm.Instr) {
	if u.Inner == nil {
		u.Inner = map[int]source.Span{}
	}
	i := u.emitAt(outer.At, in)
	u.Inner[i] = inner.At
}

// These give the instructions for arithmetic that check for 32 bits themselves.
var (
	narrowOps         = map[ast.Op]vm.Op{ast.Add: vm.Add32, ast.Sub: vm.Sub32, ast.Mul: vm.Mul32}
	narrowConstantOps = map[ast.Op]vm.Op{ast.Add: vm.AddK32, ast.Mul: vm.MulK32}
)

// fuseNarrowing matches arithmetic whose result must fit in 32 bits.
func (u *unit) fuseNarrowing(e *ir.Narrowed, to register) bool {
	inner, ok := e.X.(*ir.Binary)
	if u.Plain || !ok {
		return false
	}
	op, ok := narrowOps[inner.Op]
	if !ok {
		return false
	}
	x, operator, k, hasConstant := u.withConstant(inner)
	if constantOp, exists := narrowConstantOps[operator]; hasConstant && exists {
		u.emitAt(e.At, vm.Instr{Op: constantOp, A: to, B: u.operand(x), K: k})
		return true
	}
	r := u.operands(inner.Left, inner.Right)
	u.emitAt(e.At, vm.Instr{Op: op, A: to, B: r[0], C: r[1]})
	return true
}

// fuseTest matches a comparison with a constant, and returns the instruction that jumps.
func (u *unit) fuseTest(e *ir.Binary, want bool) (vm.Instr, bool) {
	x := e.Left
	op := e.Op
	k, ok := u.constant(e.Right)
	if !ok {
		x = e.Right
		op = mirrored[op]
		k, ok = u.constant(e.Left)
	}
	if !ok {
		return vm.Instr{}, false
	}
	if op == ast.Ne {
		op = ast.Eq
		want = !want
	}
	if dividend, mask, ok := u.asLowBits(x); ok && op == ast.Eq && k.N == 0 {
		return vm.Instr{Op: vm.IfMultipleK, A: u.operand(dividend), K: mask, Flag: want}, true
	}
	in, ok := constantTest(x.Type(), op, k, want)
	if ok {
		in.A = u.operand(x)
	}
	return in, ok
}

// asLowBits matches the remainder of an int by a power of two, which is zero if the bits of the mask are.
func (u *unit) asLowBits(e ir.Expr) (dividend ir.Expr, mask value.Value, ok bool) {
	remainder, ok := e.(*ir.Binary)
	if !ok || remainder.Op != ast.Rem || remainder.T == types.Float {
		return nil, mask, false
	}
	divisor, ok := u.constant(remainder.Right)
	return remainder.Left, value.Int(divisor.Int() - 1), ok && isPowerOfTwo(divisor)
}

var floatConstantTests = map[ast.Op]vm.Op{ast.Lt: vm.IfLessFloatK, ast.Le: vm.IfAtMostFloatK, ast.Gt: vm.IfMoreFloatK}

// constantTest returns the instruction for `A op k`, if there is one. The caller fills in A.
func constantTest(t *types.Type, op ast.Op, k value.Value, want bool) (vm.Instr, bool) {
	switch {
	case t == types.String:
		return vm.Instr{Op: vm.IfEqualStringK, K: k, Flag: want}, op == ast.Eq
	case t == types.Float:
		test, ok := floatConstantTests[op]
		return vm.Instr{Op: test, K: k, Flag: want}, ok
	case op == ast.Lt || op == ast.Ge:
		return testBelow(0, k.Int(), want == (op == ast.Lt)), true
	case op == ast.Le || op == ast.Gt:
		return testBelow(0, k.Int()+1, want == (op == ast.Le)), k.Int() != math.MaxInt64
	case want:
		return vm.Instr{Op: vm.IfEqualK, K: k, Flag: want}, true
	}
	return vm.Instr{Op: vm.IfUnequalK, K: k}, true
}
