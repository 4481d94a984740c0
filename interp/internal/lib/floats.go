package lib

import (
	"math"
	"strconv"
	"strings"
)

// The ways in which languages write a float.

// formatFloat is C's printf for one float.
func formatFloat(x float64, verb byte, precision int) string {
	switch {
	case math.IsNaN(x):
		return "nan"
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	}
	return strconv.FormatFloat(x, verb, precision, 64)
}

// SixDecimals writes a float as C's %f does.
func SixDecimals(x float64) string { return formatFloat(x, 'f', 6) }

// SixDigits writes a float as C's %g does.
func SixDigits(x float64) string { return formatFloat(x, 'g', 6) }

// Shortest writes the fewest digits that read back, with a point or, below
// 0.0001 and from the limit up, an exponent.
func Shortest(limit float64) func(float64) string {
	return func(x float64) string {
		size := math.Abs(x)
		positional := x == 0 || 1e-4 <= size && size < limit // which NaN and the infinities are not
		if !positional {
			return formatFloat(x, 'e', -1)
		}
		text := formatFloat(x, 'f', -1)
		if !strings.Contains(text, ".") {
			text += ".0"
		}
		return text
	}
}

// Positional writes the fewest digits that read back, never with an exponent.
func Positional(x float64) string {
	switch {
	case x == 0:
		return "0" // for -0.0 too
	case math.IsInf(x, 1):
		return "Infinity"
	case math.IsInf(x, -1):
		return "-Infinity"
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// WithComma puts a comma for the decimal point.
func WithComma(format func(float64) string) func(float64) string {
	return func(x float64) string { return strings.Replace(format(x), ".", ",", 1) }
}
