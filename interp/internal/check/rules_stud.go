package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

func studRules() *Rules {
	numeral := lib.Numeral{Int: lib.SignedInt, Float: lib.Decimal}
	spelling := *types.Plain
	spelling.Ref = "var "
	return &Rules{
		Style: &value.Style{
			Float: lib.Positional, True: "true", False: "false", Spelling: &spelling,
			Tags: map[types.Kind]string{types.IntKind: "integer", types.FloatKind: "float", types.BoolKind: "boolean", types.StringKind: "string"},
		},
		Casts: table(map[string]conversion{
			"if": by(lib.IntToFloat), "fi": by(lib.Floor), "is fs bs": toText,
			"si": by(numeral.To(types.Int)), "sf": by(numeral.To(types.Float)),
		}),
		CastWord: "as",
		Binary: rows(
			row{ops: append(only(ast.Rem), numeric...), pairs: "ii", as: "i"},
			row{ops: append(only(ast.Rem), numeric...), pairs: "ff", as: "f"},
			row{ops: only(ast.Add), pairs: "ss", as: "s"},
		),
		Unary:         negation(row{ops: only(ast.Not), pairs: "b", as: "b"}),
		LiteralsWiden: true, CastTakesLastTerm: true, AnythingIsText: true,

		Params:         [3]parameter{ast.Unmarked: {ir.Shared, true}, ast.Mutable: {Passing: ir.ByRef}},
		RefTakesValues: true, ViewsPassOn: true,
		SeparateVariables: true, CallsSkipVariables: true, BuiltinsAreFixed: true, AllowsDeadCases: true,
		Main: MainReturnsZero,

		MakeMutable: diag.M("add-word", "var"),
		Foreign:     map[string]string{"double": "float", "str": "string", "long": "int", "printf": "print"},
		Builtins: func() []*builtin {
			return []*builtin{
				printer("void print(T value)", "Writes a value of any type.", ""),
				printer("void println(T value)", "Writes a value of any type, and ends the line.", "\n"),
			}
		},
	}
}
