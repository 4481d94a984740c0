package check

import (
	"fmt"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/source"
)

func tpjRules() *Rules {
	// Every scalar converts to every other, wherever one is wanted. Text that is no number is 0.
	numeral := lib.Numeral{
		Int:    lib.SignedInt,
		Float:  lib.Decimal,
		Trim:   lib.TrimLeadingSpace,
		Prefix: true,
		OrZero: true,
	}
	weak := conversions(map[string]conversion{
		"if":       by(lib.IntToFloat),
		"fi":       by(lib.Truncate),
		"ib fb sb": nonZero,
		"bi":       by(lib.Retype),
		"bf":       viaInt(by(lib.IntToFloat)),
		"is":       asPrinted,
		"fs":       by(lib.FloatToText(lib.SixDecimals)),
		"bs":       viaInt(asPrinted),
		"si":       by(numeral.To(types.Int)),
		"sf":       by(numeral.To(types.Float)),
	})
	return &Rules{
		Style: &value.Style{Float: lib.SixDigits, True: "true", False: "false", Spelling: types.Plain},

		Implicit: weak,
		Casts:    weak,

		Binary: operators( // the left operand decides
			row{ops: numeric, on: "ii if ib is", as: "i"},
			row{ops: numeric, on: "fi ff fb fs", as: "f"},
			row{ops: comparing, on: "bi bf bb bs", as: "b"},
			row{ops: only(ast.Add), on: "bi bf bb bs", as: "b", means: ast.Or},
			row{ops: with(comparing, ast.Add), on: "si sf sb ss", as: "s"},
		),
		Unary: operators(
			row{ops: only(ast.Add, ast.Sub), on: "i", as: "i"},
			row{ops: only(ast.Add, ast.Sub), on: "f", as: "f"},
			row{ops: only(ast.Add), on: "b", as: "b"},
			row{ops: only(ast.Add), on: "s", as: "s"},
			row{ops: only(ast.Sub), on: "b", as: "b", means: ast.Not},
			row{ops: only(ast.Not), on: "i f b s", as: "b"},
		),
		EagerLogic: true,

		MissingReturn: FailsAtCall,

		BuiltinsAreFixed:  true,
		VisibleInOwnValue: true,
		GlobalsStartZero:  true,

		Phrases: Phrases{
			Assign:    "$1 = $2",
			Call:      "$1($2)",
			Separator: ", ",
			End:       ";",
			Return:    "return",
			Point:     ".",
			Printers: map[*types.Type]string{
				types.Int:    "printINT",
				types.Float:  "printFLOAT",
				types.Bool:   "printBOOL",
				types.String: "printSTRING",
			},
		},

		Builtins: tpjBuiltins,
	}
}

func tpjBuiltins() []*builtin {
	printInt := printer("void printINT(int n)", "Writes the digits, and ends the line.", "\n")
	printAsInt := func(c *context, args []ir.Expr, result *types.Type, at source.Span) ir.Expr {
		return c.native(printInt.fn, result, at, c.native(lib.Retype, types.Int, at, args...))
	}
	printBool := &lib.Func{Signature: "void printBOOL(bool b)", Doc: "Writes 1 or 0, and ends the line."}
	all := []*builtin{
		printInt,
		printer("void printFLOAT(float x)", "Writes six significant digits, and ends the line.", "\n"),
		printer("void printSTRING(string text)", "Writes the text, and ends the line.", "\n"),
		newBuiltin(printBool, printAsInt),
	}
	for _, from := range types.Scalars {
		for _, to := range types.Scalars {
			if from != to {
				all = append(all, tpjCast(from, to))
			}
		}
	}
	return all
}

// tpjCast returns a built-in such as castI2F.
func tpjCast(from, to *types.Type) *builtin {
	initial := func(t *types.Type) string { return strings.ToUpper(t.String()[:1]) }
	f := &lib.Func{
		Signature: fmt.Sprintf("%v cast%s2%s(%v x)", to, initial(from), initial(to), from),
		Doc:       "Converts as an assignment would.",
	}
	return newBuiltin(f, func(c *context, args []ir.Expr, result *types.Type, at source.Span) ir.Expr {
		x, _ := c.convertBy(c.rules.Casts, args[0], result, at) // the table has every pair
		return x
	})
}
