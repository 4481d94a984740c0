package lib

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
)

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
var PentaNumeral = Numeral{
	Int:   SignedInt,
	Float: `[+-]?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?`,
	Trim:  strings.TrimSpace,
}

// To returns the conversion from text to int or float.
func (n Numeral) To(t *types.Type) *Func {
	parse := n.parser(t)
	return &Func{Do: func(c *Call) value.Value {
		number := readText(c, parse)
		switch {
		case number.ok:
			return number.Value
		case n.OrZero:
			return value.Value{}
		}
		panic(c.unconvertible())
	}}
}

// readsAs returns a function that tells whether penta's conversion of a text to the type would work.
func readsAs(t *types.Type) func(*Call) value.Value {
	parse := PentaNumeral.parser(t)
	return func(c *Call) value.Value { return value.Bool(readText(c, parse).ok) }
}

// A parsedNumber is a number, if the text was one.
type parsedNumber struct {
	value.Value
	ok bool
}

func (n Numeral) parser(t *types.Type) func(string) parsedNumber {
	pattern := n.Int
	if t == types.Float {
		pattern = n.Float
	}
	// Compiling every language's patterns would slow each start.
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("^" + pattern) })
	return func(text string) parsedNumber {
		if n.Trim != nil {
			text = n.Trim(text)
		}
		onlyDigits := strings.TrimLeft(text, "0123456789") == ""
		if onlyDigits {
			return parseNumber(text, t) // every pattern takes these, so none need run
		}
		number := compiled().FindString(text)
		if !n.Prefix && number != text {
			return parsedNumber{}
		}
		return parseNumber(number, t)
	}
}

// parseNumber reads what a pattern has matched. That fails if it is empty or out of range.
func parseNumber(text string, t *types.Type) parsedNumber {
	if t == types.Int {
		i, err := strconv.ParseInt(text, 10, 64)
		return parsedNumber{value.Int(i), err == nil}
	}
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return parsedNumber{value.Float(x), err == nil}
}
