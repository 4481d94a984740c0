package check

import (
	"cmp"
	"strings"

	"penta/interp/internal/types"
	"penta/syntax/ast"
)

// Phrases is how a language writes the code that help and proposals are made of.
// In a pattern, $1 and $2 stand for the parts.
type Phrases struct {
	Assign    string // the pattern of storing $2 in $1
	Call      string // the pattern of calling $1 with the arguments $2
	Separator string // between arguments
	End       string // after a statement that ends its line
	Return    string
	Point     string // the decimal mark
	// Operators holds those that are not spelt as in penta.
	Operators map[ast.Op]string

	// The rest are empty if the language has no such thing.

	BeforeParams string // stands between a function's name and its parameters, in place of parentheses
	Nothing      string // follows Return where there is no value, with the blank before it
	Cast         string // the keyword of a cast
	Mutable      string // lets a variable change
	Constant     string // keeps it from changing
	Inferred     string // stands for the type of a variable's value
	Count        string // the pattern of a range to loop over $1 times
	Length       string // the pattern of the length of $1
	Repeated     string // the pattern of the string $1, $2 times
	Folded       string // the pattern of applying $1, which takes two values, to all of the list $2
	// Counterparts pairs the built-ins that do one job for different types.
	Counterparts map[string]string
	// Printers names the built-in that writes each scalar, if no single one writes them all.
	Printers map[*types.Type]string
}

func fill(pattern, first, second string) string {
	return strings.NewReplacer("$1", first, "$2", second).Replace(pattern)
}

func (p *Phrases) assign(target, value string) string { return fill(p.Assign, target, value) }

func (p *Phrases) call(callee string, args ...string) string {
	return fill(p.Call, callee, strings.Join(args, p.Separator))
}

func (p *Phrases) operator(op ast.Op) string { return cmp.Or(p.Operators[op], op.String()) }

func (p *Phrases) operation(left string, op ast.Op, right string) string {
	return left + " " + p.operator(op) + " " + right
}

// join returns the operator that joins strings.
func (p *Phrases) join() ast.Op {
	if p.Operators[ast.Join] != "" {
		return ast.Join
	}
	return ast.Add
}

// slot returns a type with the word, if one is needed, that lets its variable change.
func (p *Phrases) slot(typeName string, changes bool) string {
	if changes && p.Mutable != "" {
		return p.Mutable + " " + typeName
	}
	return typeName
}
