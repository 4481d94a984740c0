package check

import (
	"maps"

	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
)

func aspectoRules() *Rules {
	spelling := *types.Plain
	spelling.Void = "null"
	spelling.String = "str"

	implicit := conversions(map[string]conversion{
		"if":       by(lib.IntToFloat),
		"fi":       by(lib.WholeToInt),
		"ib":       by(lib.BitToBool),
		"is fs bs": asPrinted,
		"sb":       by(lib.TextToBool(nil)),
	})
	// Only a cast reads a number from a string.
	numeral := lib.Numeral{Int: `-?[0-9]+`, Float: `-?([0-9]+\.?[0-9]*|\.[0-9]+)`}
	casts := conversions(map[string]conversion{
		"si": by(numeral.To(types.Int)),
		"sf": by(numeral.To(types.Float)),
	})
	maps.Copy(casts, implicit)

	return &Rules{
		Style: &value.Style{Float: lib.Shortest(1e16), True: "true", False: "false", Spelling: &spelling},

		Implicit: implicit,
		Casts:    casts,

		Binary: operators(
			row{ops: numeric, on: "ii", as: "i"},
			row{ops: numeric, on: "ff if fi", as: "f"},
			row{ops: only(ast.Add), on: "ss si is sf fs sb bs", as: "s"},
			row{ops: equality, on: "ss", as: "s"},
			row{ops: equality, on: "bb", as: "b"},
		),
		Unary: operators(
			row{ops: only(ast.Sub), on: "i", as: "i"},
			row{ops: only(ast.Sub), on: "f", as: "f"},
			row{ops: only(ast.Sub), on: "b", as: "b", means: ast.Not},
		),

		ValueInVoid:    DroppedWithWarning,
		Main:           NoMain,
		Aspects:        true,
		RemembersCalls: true,

		SeparateVariables:  true,
		CallsSkipVariables: true,
		BuiltinsAreFixed:   true,
		RedeclaringAssigns: true,
		SeesAllGlobals:     true,
		GlobalsStartZero:   true,

		Phrases: Phrases{
			Assign:    "$1 = $2",
			Call:      "$1($2)",
			Separator: ", ",
			End:       ";",
			Return:    "return",
			Point:     ".",
			Operators: map[ast.Op]string{ast.Not: "-"},
			Cast:      "as",
		},

		Builtins: aspectoBuiltins,
	}
}

func aspectoBuiltins() []*builtin {
	const doc = "Writes the values with nothing between them, and ends the line."
	return []*builtin{printer("void print(values…)", doc, "\n")}
}
