package check

import (
	"fmt"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

func tpjRules() *Rules {
	numeral := lib.Numeral{Int: lib.SignedInt, Float: lib.Decimal, Trim: lib.TrimLeadingSpace, Prefix: true, OrZero: true}
	weak := table(map[string]conversion{
		"if": by(lib.IntToFloat), "fi": by(lib.Truncate), "ib fb sb": nonZero,
		"is": toText, "fs": by(lib.FloatToText(lib.SixDecimals)), "bs": viaInt(toText),
		"bi": by(lib.Retype), "bf": viaInt(by(lib.IntToFloat)), "si": by(numeral.To(types.Int)), "sf": by(numeral.To(types.Float)),
	})
	return &Rules{
		Style:    &value.Style{Float: lib.SixDigits, True: "true", False: "false", Spelling: types.Plain},
		Implicit: weak, Casts: weak,
		Binary: rows( // the left operand decides
			row{ops: numeric, pairs: "ii if ib is", as: "i"},
			row{ops: numeric, pairs: "fi ff fb fs", as: "f"},
			row{ops: comparing, pairs: "bi bf bb bs", as: "b"},
			row{ops: only(ast.Add), pairs: "bi bf bb bs", as: "b", means: ast.Or},
			row{ops: append(only(ast.Add), comparing...), pairs: "si sf sb ss", as: "s"},
		),
		Unary: negation(
			row{ops: only(ast.Sub), pairs: "b", as: "b", means: ast.Not},
			row{ops: only(ast.Not), pairs: "i f b s", as: "b"},
			row{ops: only(ast.Add), pairs: "i", as: "i"}, row{ops: only(ast.Add), pairs: "f", as: "f"},
			row{ops: only(ast.Add), pairs: "b", as: "b"}, row{ops: only(ast.Add), pairs: "s", as: "s"},
		),
		EagerLogic: true,

		BuiltinsAreFixed: true, VisibleInOwnValue: true, GlobalsStartZero: true,
		AtEnd: FailsAtCall,

		MakeMutable: diag.M("remove-word", "const"),
		Foreign:     map[string]string{"print": "printSTRING", "printf": "printSTRING"},
		Builtins:    tpjBuiltins,
	}
}

func tpjBuiltins() []*builtin {
	printInt := printer("void printINT(int n)", "Writes the digits, and ends the line.", "\n")
	all := []*builtin{
		printInt,
		printer("void printFLOAT(float x)", "Writes six significant digits, and ends the line.", "\n"),
		printer("void printSTRING(string text)", "Writes the text, and ends the line.", "\n"),
		newBuiltin(&lib.Func{Signature: "void printBOOL(bool b)", Doc: "Writes 1 or 0, and ends the line."},
			func(c *context, args []ir.Expr, result *types.Type, at source.Span) ir.Expr {
				return c.native(printInt.Func, result, at, c.native(lib.Retype, types.Int, at, args...))
			}),
	}
	cast := func(c *context, args []ir.Expr, result *types.Type, at source.Span) ir.Expr {
		x, _ := c.apply(c.rules.Casts, args[0], result, at)
		return x
	}
	initial := func(t *types.Type) string { return strings.ToUpper(t.String()[:1]) }
	for _, from := range types.Scalars {
		for _, to := range types.Scalars {
			if signature := fmt.Sprintf("%v cast%s2%s(%v x)", to, initial(from), initial(to), from); from != to {
				all = append(all, newBuiltin(&lib.Func{Signature: signature, Doc: "Converts as an assignment would."}, cast))
			}
		}
	}
	return all
}
