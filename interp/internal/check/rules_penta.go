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

var pentaParams = [3]parameter{ast.Mutable: {Passing: ir.ByRef}}

func pentaRules() *Rules {
	return &Rules{
		Style:    &value.Style{Float: lib.Shortest(1e21), True: "true", False: "false", Spelling: types.Plain},
		Implicit: table(map[string]conversion{"if": by(lib.IntToFloat)}),
		Casts: table(map[string]conversion{
			"if": by(lib.IntToFloat), "fi": by(lib.Truncate), "is fs bs": toText, "bi": by(lib.Retype), "ib": nonZero,
			"si": by(lib.PentaNumeral.To(types.Int)), "sf": by(lib.PentaNumeral.To(types.Float)), "sb": by(lib.TextToBool(strings.TrimSpace)),
		}),
		CastWord: "as",
		Binary: rows(
			row{ops: append(only(ast.Rem), numeric...), pairs: "ii", as: "i"},
			row{ops: append(only(ast.Rem), numeric...), pairs: "ff if fi", as: "f"},
			row{ops: only(ast.Add), pairs: "ss si is sf fs sb bs", as: "s"},
			row{ops: comparing, pairs: "ss", as: "s"},
			row{ops: equality, pairs: "bb", as: "b"},
		),
		Unary:          negation(row{ops: only(ast.Not), pairs: "b", as: "b"}),
		AnythingIsText: true, Collections: true, Attributes: true,

		Params: pentaParams, FunctionValues: true,
		AtEnd: RefusedBeforeRun,

		MakeMutable: diag.M("remove-word", "const"),
		Foreign: map[string]string{
			"println": "print", "printf": "print", "double": "float", "str": "string", "long": "int", "char": "string",
			"let": "var", "True": "true", "False": "false", "length": "len", "size": "len", "append": "push", "elif": "else if",
		},
		Builtins: func() (all []*builtin) {
			for _, group := range lib.Library() {
				for _, f := range group.Funcs {
					all = append(all, newBuiltin(f, nil))
				}
			}
			return all
		},
	}
}
