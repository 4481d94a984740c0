package check

import (
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

func tkomRules() *Rules {
	numeral := lib.Numeral{Int: lib.SignedInt, Float: lib.Decimal, Trim: lib.TrimLeadingSpace, Prefix: true}
	weak := table(map[string]conversion{
		"if": by(lib.IntToFloat), "fi": by(lib.Floor), "is fs bs": toText, "ib fb sb": nonZero,
		"bi": by(lib.Retype), "bf": viaInt(by(lib.IntToFloat)), "si": by(numeral.To(types.Int)), "sf": by(numeral.To(types.Float)),
	})
	spelling := &types.Spelling{
		Void: "void", Int: "int", Float: "flt", Bool: "bool", String: "string", Ref: "mut ",
		Func: func(params []string, result string, _ bool) string {
			return "[" + result + "::" + strings.Join(params, ", ") + "]"
		},
	}
	return &Rules{
		Style:    &value.Style{Float: lib.SixDecimals, True: "true", False: "false", Spelling: spelling},
		Implicit: weak, Casts: weak,
		Binary: rows(
			row{ops: numeric, pairs: "ii ib bi bb", as: "i"},
			row{ops: numeric, pairs: "ff fi if fb bf", as: "f"},
			row{ops: only(ast.Add), pairs: "bb", as: "b", means: ast.Or},
			row{ops: only(ast.Mul), pairs: "bb", as: "b", means: ast.And},
			row{ops: only(ast.Add), pairs: "ss si is sf fs sb bs", as: "s"},
			row{ops: only(ast.Mul), pairs: "ss si sb", as: "si", do: lib.Repeat},
			row{ops: only(ast.Mul), pairs: "is bs", as: "is", do: lib.Repeat},
			row{ops: comparing, pairs: "ss", as: "s"},
		),
		Unary: rows(
			row{ops: only(ast.Add, ast.Sub), pairs: "i b", as: "i"},
			row{ops: only(ast.Add, ast.Sub), pairs: "f", as: "f"},
			row{ops: only(ast.Not), pairs: "i f b s", as: "b"},
		),
		EagerLogic: true,

		Params:         [3]parameter{ast.Unmarked: {Constant: true}, ast.Mutable: {Passing: ir.ByRef}},
		RefTakesValues: true, FunctionValues: true,
		SeparateVariables: true, NoShadowing: true,
		VoidUnlessReturned: true, VoidReturn: Dropped, Main: MainConverts,

		BlamesStatements: true, BlamesArrows: true, BlamesOperations: true,
		MakeMutable: diag.M("add-word", "mut"),
		Foreign:     map[string]string{"print": "stdout", "println": "stdout", "input": "stdin"},
		Builtins:    tkomBuiltins,
	}
}

func tkomBuiltins() []*builtin {
	plusOne := func(_ *context, args []ir.Expr, _ *types.Type, at source.Span) ir.Expr {
		return &ir.Binary{Typed: ir.Typed{T: types.Int, At: at}, Op: ast.Add, Left: args[0], Right: intConst(1, at)}
	}
	root := &lib.Func{Signature: "float sqrt_v(float x)", Doc: "Gives the square root.", Form: lib.SquareRoot}
	return []*builtin{
		printer("void stdout(string text)", "Writes the text, and no line break.", ""),
		newBuiltin(&lib.Func{Signature: "string stdin(string prompt)", Doc: "Writes the prompt, and reads one word.", Do: lib.ReadWord}, nil),
		newBuiltin(&lib.Func{Signature: "void increment(ref int n)", Doc: "Adds 1 in place."}, plusOne),
		newBuiltin(&lib.Func{Signature: "int increment_v(int n)", Doc: "Gives n plus 1."}, plusOne),
		newBuiltin(&lib.Func{Signature: "void sqrt(ref float x)", Doc: "Takes the square root in place."},
			func(c *context, args []ir.Expr, _ *types.Type, at source.Span) ir.Expr {
				return c.native(root, types.Float, at, args...)
			}),
		newBuiltin(root, nil),
	}
}
