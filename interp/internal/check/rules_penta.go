package check

import (
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax"
	"penta/syntax/ast"
)

// The signatures of all built-ins are written as penta's function headers.
const signatureLanguage = syntax.Penta

// signatureRules is as much of penta's rules as a header needs.
var signatureRules = &Rules{MutableParam: paramRule{Passing: ir.ByRef}}

func pentaRules() *Rules {
	return &Rules{
		Style: &value.Style{Float: lib.Shortest(1e21), True: "true", False: "false", Spelling: types.Plain},

		Implicit: conversions(map[string]conversion{"if": by(lib.IntToFloat)}),
		Casts: conversions(map[string]conversion{
			"if":       by(lib.IntToFloat),
			"fi":       by(lib.Truncate),
			"ib":       nonZero,
			"bi":       by(lib.Retype),
			"is fs bs": asPrinted,
			"si":       by(lib.PentaNumeral.To(types.Int)),
			"sf":       by(lib.PentaNumeral.To(types.Float)),
			"sb":       by(lib.TextToBool(strings.TrimSpace)),
		}),
		CastsAnythingToText: true,
		CastsToAnyType:      true,

		Binary: operators(
			row{ops: with(numeric, ast.Rem), on: "ii", as: "i"},
			row{ops: with(numeric, ast.Rem), on: "ff if fi", as: "f"},
			row{ops: only(ast.Add), on: "ss si is sf fs sb bs", as: "s"},
			row{ops: comparing, on: "ss", as: "s"},
			row{ops: equality, on: "bb", as: "b"},
		),
		Unary: operators(
			row{ops: only(ast.Sub), on: "i", as: "i"},
			row{ops: only(ast.Sub), on: "f", as: "f"},
			row{ops: only(ast.Not), on: "b", as: "b"},
		),
		CompositeOperators:  true,
		StringsHaveElements: true,

		MutableParam:   signatureRules.MutableParam,
		FunctionValues: true,
		MethodCalls:    true,
		MissingReturn:  RefusedBeforeRun,
		Aspects:        true,

		Phrases: Phrases{
			Assign:       "$1 = $2",
			Call:         "$1($2)",
			Separator:    ", ",
			Return:       "return",
			Point:        ".",
			Cast:         "as",
			Constant:     "const",
			Inferred:     "var",
			Count:        "0..$1",
			Length:       "len($1)",
			Repeated:     "$1.repeated($2)",
			Folded:       "$2.fold($2[0], $1)",
			Counterparts: map[string]string{"contains": "has", "has": "contains"},
		},

		Builtins:        pentaBuiltins,
		GenericBuiltins: true,
	}
}

func pentaBuiltins() []*builtin {
	var all []*builtin
	for _, group := range lib.Library() {
		for _, f := range group.Funcs {
			all = append(all, newBuiltin(f, nil))
		}
	}
	return all
}
