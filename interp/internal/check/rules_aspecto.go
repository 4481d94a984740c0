package check

import (
	"maps"

	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

func aspectoRules() *Rules {
	implicit := table(map[string]conversion{
		"if": by(lib.IntToFloat), "fi": by(lib.WholeToInt), "is fs bs": toText, "ib": by(lib.BitToBool), "sb": by(lib.TextToBool(nil)),
	})
	numeral := lib.Numeral{Int: `-?[0-9]+`, Float: `-?([0-9]+\.?[0-9]*|\.[0-9]+)`}
	casts := table(map[string]conversion{"si": by(numeral.To(types.Int)), "sf": by(numeral.To(types.Float))})
	maps.Copy(casts, implicit)
	spelling := *types.Plain
	spelling.Void, spelling.String = "null", "str"
	return &Rules{
		Style:    &value.Style{Float: lib.Shortest(1e16), True: "true", False: "false", Spelling: &spelling},
		Implicit: implicit, Casts: casts, CastWord: "as",
		Binary: rows(
			row{ops: numeric, pairs: "ii", as: "i"},
			row{ops: numeric, pairs: "ff if fi", as: "f"},
			row{ops: only(ast.Add), pairs: "ss si is sf fs sb bs", as: "s"},
			row{ops: equality, pairs: "ss", as: "s"},
			row{ops: equality, pairs: "bb", as: "b"},
		),
		Unary:      negation(row{ops: only(ast.Sub), pairs: "b", as: "b", means: ast.Not}),
		Attributes: true, RecordsCalls: true,

		SeparateVariables: true, CallsSkipVariables: true, BuiltinsAreFixed: true,
		RedeclaringAssigns: true, SeesAllGlobals: true, GlobalsStartZero: true,
		VoidReturn: DroppedWithWarning, Main: NoMain,

		MakeMutable: diag.M("remove-word", "const"),
		Foreign:     map[string]string{"println": "print", "True": "true", "False": "false"},
		Builtins: func() []*builtin {
			return []*builtin{printer("void print(values…)", "Writes the values with nothing between them, and ends the line.", "\n")}
		},
	}
}
