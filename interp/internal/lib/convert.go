package lib

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// The conversions that a language's table of rules chooses from.
var (
	Retype     = &Func{Form: Retyping}
	IntToFloat = &Func{Form: Widening}
	Truncate   = &Func{Form: Truncating, Do: rounding(math.Trunc)}
	Floor      = &Func{Do: rounding(math.Floor)}
	WholeToInt = &Func{Do: wholeToInt}
	ToText     = &Func{Do: func(c *Call) value.Value { return c.LongStr(c.text(0)) }}
	Refuse     = &Func{Do: func(c *Call) value.Value { panic(c.unconvertible()) }}
	BitToBool  = &Func{Do: bitToBool}
	Box        = &Func{Do: func(c *Call) value.Value { return value.Boxed(value.Retained(c.Args[0], c.Types[0]), c.Types[0]) }}
	Unbox      = &Func{Do: func(c *Call) value.Value { return value.As[value.Box](c.Args[0]).Value }}
)

// FloatToText returns a conversion that writes floats otherwise than print does.
func FloatToText(format func(float64) string) *Func {
	return &Func{Do: func(c *Call) value.Value { return value.Str(format(c.float(0))) }}
}

func (c *Call) unconvertible() *value.Fault {
	return value.Fail(diag.M("bad-conversion", c.Shown(0), c.Style.Spelling.Of(c.Result)))
}

func wholeToInt(c *Call) value.Value {
	if c.float(0) != math.Trunc(c.float(0)) {
		panic(c.unconvertible())
	}
	return Truncate.Do(c)
}

func bitToBool(c *Call) value.Value {
	if c.Args[0].N > 1 {
		panic(c.unconvertible())
	}
	return c.Args[0]
}

// TextToBool returns a conversion that takes the language's two words, less what trim removes.
func TextToBool(trim func(string) string) *Func {
	return &Func{Do: func(c *Call) value.Value {
		word := c.str(0)
		if trim != nil {
			word = scanned(c, trim)
		}
		if word != c.Style.True && word != c.Style.False {
			panic(c.unconvertible())
		}
		return value.Bool(word == c.Style.True)
	}}
}

const asciiSpace = " \t\n\v\f\r"

// TrimLeadingSpace removes ASCII white space from the start.
func TrimLeadingSpace(s string) string { return strings.TrimLeft(s, asciiSpace) }

// A Numeral is how a language reads a number from text.
type Numeral struct {
	// Int and Float are regular expressions for the number.
	Int, Float string
	Trim       func(string) string // applied first, if set
	Prefix     bool                // what follows the number is ignored
	OrZero     bool                // text that is no number gives 0, not an error
}

// Common parts of a Numeral.
const (
	SignedInt = `[+-]?[0-9]+`
	Decimal   = `[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?`
)

// PentaNumeral is how penta's `as`, isInt and isFloat read numbers.
var PentaNumeral = Numeral{Int: SignedInt, Float: `[+-]?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?`, Trim: strings.TrimSpace}

// To returns the conversion from text to int or float.
func (n Numeral) To(t *types.Type) *Func {
	read := n.reader(t)
	return &Func{Do: func(c *Call) value.Value {
		number := scanned(c, read)
		if number.ok {
			return number.Value
		} else if !n.OrZero {
			panic(c.unconvertible())
		}
		return value.Value{}
	}}
}

// scanned gives what a reader that cannot poll makes of the first argument.
func scanned[T any](c *Call, read func(string) T) T {
	text := c.str(0)
	if len(text) <= value.Stride {
		return read(text)
	}
	return value.Detached(&c.Limits, func() T { return read(text) })
}

// A reading is a number, if the text was one.
type reading struct {
	value.Value
	ok bool
}

func (n Numeral) reader(t *types.Type) func(string) reading {
	pattern := n.Int
	if t == types.Float {
		pattern = n.Float
	}
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("^" + pattern) })
	return func(text string) reading {
		if n.Trim != nil {
			text = n.Trim(text)
		}
		number := text
		if strings.TrimLeft(text, "0123456789") != "" { // plain digits are a number to all
			number = compiled().FindString(text)
			if !n.Prefix && number != text {
				return reading{}
			}
		}
		if t == types.Int {
			i, err := strconv.ParseInt(number, 10, 64)
			return reading{value.Int(i), err == nil}
		}
		x, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
		return reading{value.Float(x), err == nil}
	}
}
