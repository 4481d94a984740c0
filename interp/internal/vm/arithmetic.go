package vm

import (
	"fmt"
	"math"
	"math/bits"
	"strconv"
	"unsafe"

	"penta/interp/internal/lib"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// sumWraps reports whether x + y overflows, which gives it a sign that neither has.
func sumWraps(x, y int64) bool { return (x+y^x)&(x+y^y) < 0 }

// differenceWraps reports whether x - y overflows: their signs differ, and it has that of y.
func differenceWraps(x, y int64) bool { return (x^y)&(x-y^x) < 0 }

// product returns the two halves of the unsigned product of x and y.
func product(x, y int64) (high, low uint64) { return bits.Mul64(uint64(x), uint64(y)) }

// productWraps reports whether the signed product of x and y, given its unsigned halves, overflows.
// A negative factor has added the other one to the high half, which must otherwise only extend the low half's sign.
func productWraps(x, y int64, high, low uint64) bool {
	return int64(high)-x>>63&y-y>>63&x != int64(low)>>63
}

// calculate does the int arithmetic that the inner loop has passed on, and says what is wrong with it.
func calculate(in *Instr, fp unsafe.Pointer) int64 {
	b := *integer(fp, in.B)
	k := in.K.Int()
	c := func() int64 { return *integer(fp, in.C) } // C is not always a register
	switch in.Real {
	case Add:
		return exactly('+', b, c(), 64)
	case AddK:
		return exactly('+', b, k, 64)
	case Sub:
		return exactly('-', b, c(), 64)
	case SubFromK:
		return exactly('-', k, b, 64)
	case Mul:
		return exactly('*', b, c(), 64)
	case MulK:
		return exactly('*', b, k, 64)
	case MulAdd:
		return exactly('+', firstOfTwo(b, c()), *integer(fp, int32(k)), 64)
	case MulKAddK:
		return exactly('+', firstOfTwo(b, k), int64(in.C), 64)
	case Div:
		return exactly('/', b, c(), 64)
	case Rem:
		return exactly('%', b, c(), 64)
	case Negate, Abs: // the loop takes every absolute value that exists
		return exactly('-', 0, b, 64)
	case Add32:
		return exactly('+', b, c(), 32)
	case AddK32:
		return exactly('+', b, k, 32)
	case Sub32:
		return exactly('-', b, c(), 32)
	case Mul32:
		return exactly('*', b, c(), 32)
	case MulK32:
		return exactly('*', b, k, 32)
	}
	panic(lib.Overflow(strconv.FormatInt(b, 10), 32)) // Check32
}

// firstOfTwo is the product within a fused instruction. Its fault belongs to the multiplication.
func firstOfTwo(x, y int64) int64 {
	high, low := product(x, y)
	if productWraps(x, y, high, low) {
		fault := lib.Overflow(fmt.Sprintf("%d * %d", x, y), 64)
		fault.Inner = true
		panic(fault)
	}
	return x * y
}

// exactly returns `x op y`, or panics if that has no value of the given width.
func exactly(op byte, x, y int64, width int) int64 {
	var z int64
	var wrong bool
	switch op {
	case '+':
		z = x + y
		wrong = sumWraps(x, y)
	case '-':
		z = x - y
		wrong = differenceWraps(x, y)
	case '*':
		high, low := product(x, y)
		z = int64(low)
		wrong = productWraps(x, y, high, low)
	default:
		if y == 0 {
			panic(value.Fail(diag.M("division-by-zero")))
		}
		if op == '%' {
			return x % y
		}
		z = x / y
		wrong = x == math.MinInt64 && y == -1
	}
	if !wrong && (width == 64 || z == int64(int32(z))) {
		return z
	}
	if op == '+' && y < 0 && y != math.MinInt64 { // the compiler adds -k to subtract k
		op = '-'
		y = -y
	}
	panic(lib.Overflow(fmt.Sprintf("%d %c %d", x, op, y), width))
}
