package check

import (
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/source"
)

func tkomRules() *Rules {
	spelling := &types.Spelling{
		Void:   "void",
		Int:    "int",
		Float:  "flt",
		Bool:   "bool",
		String: "string",
		Ref:    "mut ",
		Func: func(params []string, result string, _ bool) string {
			return "[" + result + "::" + strings.Join(params, ", ") + "]"
		},
	}
	// Every scalar converts to every other, wherever one is wanted.
	numeral := lib.Numeral{Int: lib.SignedInt, Float: lib.Decimal, Trim: lib.TrimLeadingSpace, Prefix: true}
	weak := conversions(map[string]conversion{
		"if":       by(lib.IntToFloat),
		"fi":       by(lib.Floor),
		"ib fb sb": nonZero,
		"bi":       by(lib.Retype),
		"bf":       viaInt(by(lib.IntToFloat)),
		"is fs bs": asPrinted,
		"si":       by(numeral.To(types.Int)),
		"sf":       by(numeral.To(types.Float)),
	})
	return &Rules{
		Style: &value.Style{Float: lib.SixDecimals, True: "true", False: "false", Spelling: spelling},

		Implicit: weak,
		Casts:    weak,

		Binary: operators(
			row{ops: numeric, on: "ii ib bi bb", as: "i"},
			row{ops: numeric, on: "ff fi if fb bf", as: "f"},
			row{ops: only(ast.Add), on: "bb", as: "b", means: ast.Or},
			row{ops: only(ast.Mul), on: "bb", as: "b", means: ast.And},
			row{ops: only(ast.Add), on: "ss si is sf fs sb bs", as: "s"},
			row{ops: only(ast.Mul), on: "ss si sb", as: "si", native: lib.Repeat},
			row{ops: only(ast.Mul), on: "is bs", as: "is", native: lib.Repeat},
			row{ops: comparing, on: "ss", as: "s"},
		),
		Unary: operators(
			row{ops: only(ast.Add, ast.Sub), on: "i b", as: "i"},
			row{ops: only(ast.Add, ast.Sub), on: "f", as: "f"},
			row{ops: only(ast.Not), on: "i f b s", as: "b"},
		),
		EagerLogic: true,

		PlainParam:         paramRule{Constant: true},
		MutableParam:       paramRule{Passing: ir.ByRef},
		RefTakesValues:     true,
		FunctionValues:     true,
		VoidUnlessReturned: true,
		ValueInVoid:        Dropped,
		Main:               MainConverts,

		SeparateVariables: true,
		NoShadowing:       true,

		BlamesStoreStatements:    true,
		BlamesStatementsForNames: true,
		BlamesWholeParams:        true,
		BlamesCallOperators:      true,
		BlamesWholeOperations:    true,
		ConstancyIsPartOfType:    true,

		Phrases: Phrases{
			Assign:       "$2 => $1",
			Call:         "($2) -> $1",
			Separator:    ", ",
			End:          ";",
			Return:       "ret",
			Point:        ".",
			BeforeParams: "::",
			Mutable:      "mut",
		},

		Builtins: tkomBuiltins,
	}
}

func tkomBuiltins() []*builtin {
	stdin := &lib.Func{
		Signature: "string stdin(string prompt)",
		Doc:       "Writes the prompt, and reads one word.",
		Do:        lib.ReadWord,
	}
	sqrt := &lib.Func{Signature: "float sqrt_v(float x)", Doc: "Gives the square root.", Form: lib.SquareRoot}

	plusOne := func(_ *context, args []ir.Expr, _ *types.Type, at source.Span) ir.Expr {
		return &ir.Binary{Typed: typed(types.Int, at), Op: ast.Add, Left: args[0], Right: intConst(1, at)}
	}
	squareRoot := func(c *context, args []ir.Expr, _ *types.Type, at source.Span) ir.Expr {
		return c.native(sqrt, types.Float, at, args...)
	}
	return []*builtin{
		printer("void stdout(string text)", "Writes the text, and no line break.", ""),
		newBuiltin(stdin, nil),
		newBuiltin(&lib.Func{Signature: "void increment(ref int n)", Doc: "Adds 1 in place."}, plusOne),
		newBuiltin(&lib.Func{Signature: "int increment_v(int n)", Doc: "Gives n plus 1."}, plusOne),
		newBuiltin(&lib.Func{Signature: "void sqrt(ref float x)", Doc: "Takes the square root in place."}, squareRoot),
		newBuiltin(sqrt, nil),
	}
}
