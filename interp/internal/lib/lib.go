// Package lib holds the functions that are written in Go: penta's library,
// the other languages' built-ins, and every conversion between types.
//
// A [Func] is one row of a table. Its signature, written as penta would
// declare it, serves the checker, :help and the manual alike. In a signature,
// T, U, K and V stand for any type, N for int or float, O for a type that `<`
// orders and E for one that `==` compares.
//
// A function borrows its arguments and gives its caller a hold on the result.
// One with a ref parameter gets that object as its own to change, and with it
// the holds on the other arguments. It reports an error by panicking with a
// *value.Fault.
package lib

import (
	"strconv"
	"strings"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// A Func is a function written in Go.
type Func struct {
	Signature string
	Doc       string
	Form      Form
	Do        func(*Call) value.Value
}

// A Form tells the checker or the compiler that a function is more than a call of Do.
type Form uint8

// The forms.
const (
	Plain    Form = iota
	Variadic      // takes any number of values of any type
	Constant      // is a value, not a function
	Ending        // never returns
	Filling       // takes its element type from where the result goes

	// The checker writes these out, since they call function values.
	Mapping
	Filtering
	AnyOf
	AllOf
	Folding
	SortingBy
	Binding
	Sampling

	// The machine has instructions for these.
	Length
	SquareRoot
	Absolute
	Minimum
	Maximum
	Pushing
	HavingKey
	GettingKey
	Ordinal
	Widening   // int to float
	Truncating // float to int
	Retyping   // keeps the bits
)

// Name returns the name in the signature.
func (f *Func) Name() string {
	head, _, _ := strings.Cut(f.Signature, "(")
	return head[strings.LastIndexByte(head, ' ')+1:]
}

// A Group is a part of the library.
type Group struct {
	Title string
	Funcs []*Func
}

// Library returns penta's library. A name with several rows is overloaded.
func Library() []Group {
	return []Group{
		{"Output", outputFuncs}, {"Input", inputFuncs}, {"Files", fileFuncs}, {"Process", processFuncs},
		{"Checks", checkFuncs}, {"Numbers", numberFuncs}, {"Strings", stringFuncs}, {"Lists", listFuncs},
		{"Maps", mapFuncs}, {"Functions", functionFuncs},
	}
}

// A Site is one place that calls a Func, with the types that it has there.
type Site struct {
	Func   *Func
	Types  []*types.Type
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

func (c *Call) int(i int) int64        { return c.Args[i].Int() }
func (c *Call) float(i int) float64    { return c.Args[i].Float() }
func (c *Call) str(i int) string       { return c.Args[i].Str() }
func (c *Call) list(i int) *value.List { return c.Args[i].List() }
func (c *Call) text(i int) string      { return c.Text(c.Args[i], c.Types[i], c.Style) }

// Shown returns an argument as a message shows it.
func (c *Call) Shown(i int) string {
	const limit = 200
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
