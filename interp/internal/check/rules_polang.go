package check

import (
	"slices"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
)

func polangRules() *Rules {
	spelling := &types.Spelling{
		Void:   "nic",
		Int:    "numer",
		Float:  "ułamek",
		Bool:   "fakt",
		String: "wyraz",
		Ref:    "ref ",
		Func: func(params []string, result string, _ bool) string {
			return "praca (" + strings.Join(params, " i ") + ") dająca " + result
		},
	}
	numeral := lib.Numeral{
		Int:   lib.SignedInt,
		Float: `[+-]?([0-9]+[,.]?[0-9]*|[,.][0-9]+)([eE][+-]?[0-9]+)?`,
		Trim:  lib.TrimLeadingSpace,
	}
	return &Rules{
		Style: &value.Style{
			Float:      lib.WithComma(lib.SixDigits),
			True:       "prawda",
			False:      "fałsz",
			Spelling:   spelling,
			FuncAsType: true,
		},

		Casts: conversions(map[string]conversion{
			"if":    by(lib.IntToFloat),
			"fi":    by(lib.Truncate),
			"ib fb": nonZero,
			"bi":    by(lib.Retype),
			"bf":    viaInt(by(lib.IntToFloat)),
			"is bs": asPrinted,
			"fs":    by(lib.FloatToText(lib.WithComma(lib.SixDecimals))),
			"si":    by(numeral.To(types.Int)),
			"sf":    by(numeral.To(types.Float)),
			"sb":    by(lib.TextToBool(nil)),
		}),

		Binary: operators(
			row{ops: numeric, on: "ii", as: "i"},
			row{ops: only(ast.Div), on: "ii", as: "f"},
			row{ops: slices.Concat(arithmetic, ordering), on: "ff", as: "f"},
			row{ops: with(equality, ast.Join), on: "ss", as: "s"},
			row{ops: equality, on: "bb", as: "b"},
		),
		Unary:      operators(row{ops: only(ast.Not), on: "b", as: "b"}),
		NarrowInts: true,

		PlainParam:     paramRule{Passing: ir.Shared},
		ReadOnlyParam:  paramRule{Passing: ir.Shared, Constant: true},
		FunctionValues: true,
		MissingReturn:  FailsAtName,
		Main:           NoMain,

		ParamsOwnScope:   true,
		SeesAllGlobals:   true,
		GlobalsStartZero: true,

		BlamesStoreStatements: true,
		BlamesWholeParams:     true,
		BlamesCastWords:       true,

		Phrases: Phrases{
			Assign:    "$1 to $2",
			Call:      "$1($2)",
			Separator: " i ",
			End:       ".",
			Return:    "zwróć",
			Point:     ",",
			Operators: map[ast.Op]string{
				ast.Add:  "plus",
				ast.Sub:  "minus",
				ast.Mul:  "razy",
				ast.Div:  "przez",
				ast.Join: "złącz",
				ast.Eq:   "równe",
				ast.Ne:   "nierówne",
				ast.Lt:   "mniejsze_niż",
				ast.Gt:   "większe_niż",
				ast.And:  "oraz",
				ast.Or:   "lub",
				ast.Not:  "nie",
			},
			Nothing:  " nic",
			Cast:     "na",
			Constant: "stały",
		},

		Builtins: polangBuiltins,
	}
}

func polangBuiltins() []*builtin {
	const doc = "Writes the values with nothing between them, and ends the line."
	return []*builtin{
		printer("void wypisz(values…)", doc, "\n"),
		printer("void Wypisz(values…)", doc, "\n"),
	}
}
