package check

import (
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

func polangRules() *Rules {
	numeral := lib.Numeral{Int: lib.SignedInt, Float: `[+-]?([0-9]+[,.]?[0-9]*|[,.][0-9]+)([eE][+-]?[0-9]+)?`, Trim: lib.TrimLeadingSpace}
	spelling := &types.Spelling{
		Void: "nic", Int: "numer", Float: "ułamek", Bool: "fakt", String: "wyraz", Ref: "ref ",
		Func: func(params []string, result string, _ bool) string {
			return "praca (" + strings.Join(params, " i ") + ") dająca " + result
		},
	}
	return &Rules{
		Style: &value.Style{Float: lib.WithComma(lib.SixDigits), True: "prawda", False: "fałsz", Spelling: spelling, FuncAsType: true},
		Casts: table(map[string]conversion{
			"if": by(lib.IntToFloat), "fi": by(lib.Truncate), "ib fb": nonZero, "bi": by(lib.Retype), "bf": viaInt(by(lib.IntToFloat)),
			"is bs": toText, "fs": by(lib.FloatToText(lib.WithComma(lib.SixDecimals))),
			"si": by(numeral.To(types.Int)), "sf": by(numeral.To(types.Float)), "sb": by(lib.TextToBool(nil)),
		}),
		CastWord: "na",
		Binary: rows(
			row{ops: numeric, pairs: "ii", as: "i"},
			row{ops: only(ast.Div), pairs: "ii", as: "f"},
			row{ops: append(append(only(), arithmetic...), ordering...), pairs: "ff", as: "f"},
			row{ops: append(only(ast.Join), equality...), pairs: "ss", as: "s"},
			row{ops: equality, pairs: "bb", as: "b"},
		),
		Unary:  rows(row{ops: only(ast.Not), pairs: "b", as: "b"}),
		Narrow: true,

		Params:         [3]parameter{ast.Unmarked: {Passing: ir.Shared}, ast.ReadOnly: {ir.Shared, true}},
		FunctionValues: true,
		ParamsOwnScope: true, SeesAllGlobals: true, GlobalsStartZero: true,
		AtEnd: FailsAtName, Main: NoMain,

		BlamesStatements: true, BlamesCastWords: true,
		MakeMutable: diag.M("remove-word", "stały"),
		Foreign:     map[string]string{"print": "wypisz", "true": "prawda", "false": "fałsz"},
		Builtins: func() []*builtin {
			const doc = "Writes the values with nothing between them, and ends the line."
			return []*builtin{printer("void wypisz(values…)", doc, "\n"), printer("void Wypisz(values…)", doc, "\n")}
		},
	}
}
