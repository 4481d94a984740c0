package check

import (
	"slices"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// This file has the notation that rules are written in.
// Its tables have a letter for each scalar: i for int, f for float, b for bool and s for string.

var scalarsByLetter = map[byte]*types.Type{
	'i': types.Int,
	'f': types.Float,
	'b': types.Bool,
	's': types.String,
}

// A conversion writes out the converting of x.
type conversion func(c *context, x ir.Expr, to *types.Type, at source.Span) ir.Expr

// A conversionTable holds conversions between scalars.
type conversionTable map[conversionKey]conversion

type conversionKey struct{ from, to types.Kind }

// find returns nil if the table has no such conversion.
func (t conversionTable) find(from, to *types.Type) conversion {
	return t[conversionKey{from: from.Kind, to: to.Kind}]
}

// conversions makes a table from keys such as "if", for int to float. A key may list several pairs.
func conversions(byPairs map[string]conversion) conversionTable {
	table := conversionTable{}
	for pairs, convert := range byPairs {
		for pair := range strings.FieldsSeq(pairs) {
			key := conversionKey{from: scalarsByLetter[pair[0]].Kind, to: scalarsByLetter[pair[1]].Kind}
			table[key] = convert
		}
	}
	return table
}

// by converts with a function of the library.
func by(f *lib.Func) conversion {
	return func(c *context, x ir.Expr, to *types.Type, at source.Span) ir.Expr {
		return c.native(f, to, at, x)
	}
}

// viaInt converts a bool to 0 or 1, and that on.
func viaInt(next conversion) conversion {
	return func(c *context, x ir.Expr, to *types.Type, at source.Span) ir.Expr {
		return next(c, c.native(lib.Retype, types.Int, at, x), to, at)
	}
}

// nonZero converts to true what is not its type's zero value.
func nonZero(_ *context, x ir.Expr, _ *types.Type, at source.Span) ir.Expr {
	return comparison(ast.Ne, x, ir.ConstOf(value.Value{}, x.Type(), at), at)
}

// asPrinted converts to the text that the language prints.
func asPrinted(c *context, x ir.Expr, _ *types.Type, at source.Span) ir.Expr { return c.text(x, at) }

// An operatorTable holds the operations on scalars.
type operatorTable map[operands]operation

// operands are an operator with the kinds that it is applied to. A prefix has only the left.
type operands struct {
	op          ast.Op
	left, right types.Kind
}

// An operation is what an operator does, once its operands are converted to the given types.
type operation struct {
	op          ast.Op
	left, right *types.Type
	native      *lib.Func // if set, does the work, and gives a string
}

// A row gives the meaning of some operators for some operands.
type row struct {
	ops []ast.Op
	// on lists pairs of operands, such as "if fi", or for a prefix single letters.
	on string
	// as has the letter that both operands are converted to, or one for each.
	as string
	// means or native, if set, is what is done instead.
	means  ast.Op
	native *lib.Func
}

// The sets of operators that rows share.
var (
	arithmetic = []ast.Op{ast.Add, ast.Sub, ast.Mul, ast.Div}
	equality   = []ast.Op{ast.Eq, ast.Ne}
	ordering   = []ast.Op{ast.Lt, ast.Le, ast.Gt, ast.Ge}
	comparing  = slices.Concat(equality, ordering)
	numeric    = slices.Concat(arithmetic, comparing)
)

func only(ops ...ast.Op) []ast.Op { return ops }

// with returns a set of operators and one more.
func with(ops []ast.Op, more ast.Op) []ast.Op { return append(slices.Clip(ops), more) }

// operators makes a table. Where rows overlap, the later one holds.
func operators(rows ...row) operatorTable {
	table := operatorTable{}
	for _, r := range rows {
		for letters := range strings.FieldsSeq(r.on) {
			for _, op := range r.ops {
				key := operands{op: op, left: scalarsByLetter[letters[0]].Kind}
				if len(letters) == 2 {
					key.right = scalarsByLetter[letters[1]].Kind
				}
				table[key] = r.operation(op)
			}
		}
	}
	return table
}

func (r row) operation(op ast.Op) operation {
	if r.means != ast.NoOp {
		op = r.means
	}
	return operation{
		op:     op,
		left:   scalarsByLetter[r.as[0]],
		right:  scalarsByLetter[r.as[len(r.as)-1]],
		native: r.native,
	}
}

// printer returns a built-in that writes its arguments, and then a fixed text.
func printer(signature, doc, after string) *builtin {
	form := lib.Plain
	if strings.Contains(signature, "…") {
		form = lib.Variadic
	}
	return newBuiltin(&lib.Func{Signature: signature, Doc: doc, Form: form, Do: lib.Printing("", after)}, nil)
}
