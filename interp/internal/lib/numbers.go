package lib

import (
	"math"
	"strconv"

	"penta/interp/internal/value"
	"penta/syntax/diag"
)

var numberFuncs = []*Func{
	{"float pi", "The ratio of a circle's circumference to its diameter.", Constant, pi},
	{"int abs(int x)", "Gives the distance from zero.", Absolute, nil},
	{"float abs(float x)", "", Absolute, nil},
	{"int min(int a, int b)", "Gives the smaller number.", Minimum, nil},
	{"float min(float a, float b)", "", Minimum, nil},
	{"int max(int a, int b)", "Gives the larger number.", Maximum, nil},
	{"float max(float a, float b)", "", Maximum, nil},
	{"float sqrt(float x)", "Gives the square root; NaN below zero.", SquareRoot, nil},
	{"float pow(float x, float y)", "Raises x to the power y.", Plain, ofTwoFloats(math.Pow)},
	{"float exp(float x)", "Raises e to the power x.", Plain, OfFloat(math.Exp)},
	{"float log(float x)", "Gives the natural logarithm.", Plain, OfFloat(math.Log)},
	{"float sin(float x)", "Gives the sine of an angle in radians.", Plain, OfFloat(math.Sin)},
	{"float cos(float x)", "Gives the cosine.", Plain, OfFloat(math.Cos)},
	{"float tan(float x)", "Gives the tangent.", Plain, OfFloat(math.Tan)},
	{"float atan2(float y, float x)", "Gives the angle of the point (x, y).", Plain, ofTwoFloats(math.Atan2)},
	{"int floor(float x)", "Rounds down.", Plain, rounding(math.Floor)},
	{"int ceil(float x)", "Rounds up.", Plain, rounding(math.Ceil)},
	{"int round(float x)", "Rounds to the nearest int, halves away from zero.", Plain, rounding(math.Round)},
	{"string fixed(float x, int digits)", "Writes x with that many digits after the point.", Plain, fixed},
	{"float random()", "Draws a number from 0 up to, but not including, 1.", Plain, randomFloat},
	{"int randomInt(int a, int b)", "Draws an int from a up to, but not including, b.", Plain, randomInt},
}

func pi(*Call) value.Value { return value.Float(math.Pi) }

// OfFloat returns f as a function of the library.
func OfFloat(f func(float64) float64) func(*Call) value.Value {
	return func(c *Call) value.Value { return value.Float(f(c.float(0))) }
}

func ofTwoFloats(f func(x, y float64) float64) func(*Call) value.Value {
	return func(c *Call) value.Value { return value.Float(f(c.float(0), c.float(1))) }
}

// rounding returns a function that makes an int of a float.
func rounding(round func(float64) float64) func(*Call) value.Value {
	return func(c *Call) value.Value {
		x := round(c.float(0))
		fits := -(1<<63) <= x && x < 1<<63 // which NaN does not
		if !fits {
			fail(diag.M("float-fits-no-int", c.Shown(0)))
		}
		return value.Int(int64(x))
	}
}

func fixed(c *Call) value.Value {
	const exact = 1074 // every float ends within this many digits
	x := c.float(0)
	digits := c.count(1)
	number := formatFloat(x, 'f', min(digits, exact))
	if digits <= exact || math.IsNaN(x) || math.IsInf(x, 0) {
		return value.Str(number)
	}
	c.Reserve(digits, 1) // so that the sum below cannot overflow
	text := c.NewBuilder(1, len(number)+digits-exact)
	text.Add(number)
	text.Repeat("0", digits-exact)
	return text.Value()
}

// Overflow returns the fault of a calculation whose result does not fit in the given bits.
func Overflow(calculation string, bits int) *value.Fault {
	return &value.Fault{Message: diag.M("overflow"), Label: diag.M("does-not-fit", calculation, strconv.Itoa(bits))}
}
