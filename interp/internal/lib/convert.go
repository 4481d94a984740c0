package lib

import (
	"math"
	"strings"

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
	ToText     = &Func{Do: toText}
	Refuse     = &Func{Do: refuse}
	BitToBool  = &Func{Do: bitToBool}
	Box        = &Func{Do: box}
	Unbox      = &Func{Do: unbox}
)

// FloatToText returns a conversion that writes floats otherwise than print does.
func FloatToText(format func(float64) string) *Func {
	return &Func{Do: func(c *Call) value.Value { return value.Str(format(c.float(0))) }}
}

func (c *Call) unconvertible() *value.Fault {
	return value.Fail(diag.M("bad-conversion", c.Shown(0), c.Style.Spelling.Of(c.Result)))
}

func toText(c *Call) value.Value { return c.LongStr(c.text(0)) }

func refuse(c *Call) value.Value { panic(c.unconvertible()) }

func box(c *Call) value.Value {
	t := c.Types[0]
	return value.Boxed(value.Retained(c.Args[0], t), t)
}

func unbox(c *Call) value.Value { return value.As[value.Box](c.Args[0]).Value }

// wholeToInt takes only a float without a fraction.
func wholeToInt(c *Call) value.Value {
	if c.float(0) != math.Trunc(c.float(0)) {
		panic(c.unconvertible())
	}
	return Truncate.Do(c)
}

// bitToBool takes only 0 and 1.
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
			word = readText(c, trim)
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

// readText gives what a reader that cannot poll makes of the first argument.
func readText[T any](c *Call, read func(string) T) T {
	text := c.str(0)
	if len(text) <= value.ChunkSize {
		return read(text)
	}
	return value.Detached(&c.Limits, func() T { return read(text) })
}
