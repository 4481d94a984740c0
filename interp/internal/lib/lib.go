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
	"strings"

	"penta/interp/internal/value"
)

// A Func is a function written in Go.
type Func struct {
	Signature string
	Doc       string // empty if it is that of the row above
	Form      Form
	Do        func(*Call) value.Value // nil if the Form leaves nothing to do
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
		{"Output", outputFuncs},
		{"Input", inputFuncs},
		{"Files", fileFuncs},
		{"Process", processFuncs},
		{"Checks", checkFuncs},
		{"Numbers", numberFuncs},
		{"Strings", stringFuncs},
		{"Lists", listFuncs},
		{"Maps", mapFuncs},
		{"Functions", functionFuncs},
	}
}

var functionFuncs = []*Func{
	{"func bind(f, values…)", "Gives f with its first arguments fixed to copies of the values.", Binding, nil},
	{"func sample(f)", "Gives f with every argument fixed to a random int, float, bool or string.", Sampling, nil},
}
