package lib

import (
	"strconv"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// A Site is one place that calls a Func, with the types that it has there.
type Site struct {
	Func   *Func
	Types  []*types.Type // of the arguments
	Result *types.Type
	Style  *value.Style // of the caller's language
}

// A Call is a Func at work.
type Call struct {
	*World
	*Site
	Args []value.Value
}

// none is the result of a void function.
var none value.Value

// These read an argument, whose type the checker has made sure of.

func (c *Call) int(i int) int64        { return c.Args[i].Int() }
func (c *Call) float(i int) float64    { return c.Args[i].Float() }
func (c *Call) str(i int) string       { return c.Args[i].Str() }
func (c *Call) list(i int) *value.List { return c.Args[i].List() }

// text returns an argument as print shows it.
func (c *Call) text(i int) string { return c.Text(c.Args[i], c.Types[i], c.Style) }

// Shown returns an argument as a message shows it.
func (c *Call) Shown(i int) string {
	const limit = 200 // bytes
	return c.Literal(c.Args[i], c.Types[i], c.Style, limit)
}

// count reads an argument that must not be negative.
func (c *Call) count(i int) int {
	if c.int(i) < 0 {
		fail(diag.M("negative-count", strconv.FormatInt(c.int(i), 10)))
	}
	return int(c.int(i))
}

func fail(message diag.Message) { panic(value.Fail(message)) }

// Failing returns a function that always fails with the message.
func Failing(message diag.Message) *Func {
	return &Func{Form: Ending, Do: func(*Call) value.Value { panic(value.Fail(message)) }}
}
