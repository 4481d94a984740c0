package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
)

func studRules() *Rules {
	spelling := *types.Plain
	spelling.Ref = "var "
	numeral := lib.Numeral{Int: lib.SignedInt, Float: lib.Decimal}
	return &Rules{
		Style: &value.Style{
			Float:    lib.Positional,
			True:     "true",
			False:    "false",
			Spelling: &spelling,
			Tags: map[types.Kind]string{
				types.IntKind:    "integer",
				types.FloatKind:  "float",
				types.BoolKind:   "boolean",
				types.StringKind: "string",
			},
		},

		Casts: conversions(map[string]conversion{
			"if":       by(lib.IntToFloat),
			"fi":       by(lib.Floor),
			"is fs bs": asPrinted,
			"si":       by(numeral.To(types.Int)),
			"sf":       by(numeral.To(types.Float)),
		}),
		LiteralsWiden:       true,
		CastTakesLastTerm:   true,
		CastsAnythingToText: true,

		Binary: operators(
			row{ops: with(numeric, ast.Rem), on: "ii", as: "i"},
			row{ops: with(numeric, ast.Rem), on: "ff", as: "f"},
			row{ops: only(ast.Add), on: "ss", as: "s"},
		),
		Unary: operators(
			row{ops: only(ast.Sub), on: "i", as: "i"},
			row{ops: only(ast.Sub), on: "f", as: "f"},
			row{ops: only(ast.Not), on: "b", as: "b"},
		),

		PlainParam:     paramRule{Passing: ir.Shared, Constant: true},
		MutableParam:   paramRule{Passing: ir.ByRef},
		RefTakesValues: true,
		ViewsPassOn:    true,
		Main:           MainReturnsZero,

		SeparateVariables:  true,
		CallsSkipVariables: true,
		BuiltinsAreFixed:   true,
		AllowsDeadCases:    true,

		Phrases: Phrases{
			Assign:    "$1 = $2",
			Call:      "$1($2)",
			Separator: ", ",
			End:       ";",
			Return:    "return",
			Point:     ".",
			Operators: map[ast.Op]string{ast.And: "and", ast.Or: "or"},
			Cast:      "as",
			Mutable:   "var",
		},

		Builtins: studBuiltins,
	}
}

func studBuiltins() []*builtin {
	return []*builtin{
		printer("void print(T value)", "Writes a value of any type.", ""),
		printer("void println(T value)", "Writes a value of any type, and ends the line.", "\n"),
	}
}
