package check

import (
	"strings"

	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
)

// The tables are written with a letter for each scalar: int, float, bool, string.

func scalar(letter byte) *types.Type { return types.Scalars[strings.IndexByte("ifbs", letter)] }

// table makes conversions from keys such as "if", for int to float. A key may list several.
func table(ways map[string]conversion) conversions {
	all := conversions{}
	for keys, way := range ways {
		for key := range strings.FieldsSeq(keys) {
			all[kinds{scalar(key[0]).Kind, scalar(key[1]).Kind}] = way
		}
	}
	return all
}

type operands struct {
	op          ast.Op
	left, right types.Kind
}

// An operation is what an operator does, once its operands are converted to the given types.
type operation struct {
	op          ast.Op
	left, right *types.Type
	do          *lib.Func
}

type operators map[operands]operation

// A row gives the meaning of some operators for some pairs of operands, such as "if fi".
type row struct {
	ops   []ast.Op
	pairs string
	// as has the letter that both operands are converted to, or one for each.
	as string
	// means or do, if set, is what is done instead.
	means ast.Op
	do    *lib.Func
}

var (
	arithmetic = []ast.Op{ast.Add, ast.Sub, ast.Mul, ast.Div}
	equality   = []ast.Op{ast.Eq, ast.Ne}
	ordering   = []ast.Op{ast.Lt, ast.Le, ast.Gt, ast.Ge}
	comparing  = []ast.Op{ast.Eq, ast.Ne, ast.Lt, ast.Le, ast.Gt, ast.Ge}
	numeric    = []ast.Op{ast.Add, ast.Sub, ast.Mul, ast.Div, ast.Eq, ast.Ne, ast.Lt, ast.Le, ast.Gt, ast.Ge}
)

func only(ops ...ast.Op) []ast.Op { return ops }

// rows makes a table of operators. For a prefix, a pair is one letter.
func rows(all ...row) operators {
	made := operators{}
	for _, r := range all {
		for pair := range strings.FieldsSeq(r.pairs) {
			for _, op := range r.ops {
				key := operands{op: op, left: scalar(pair[0]).Kind}
				if len(pair) == 2 {
					key.right = scalar(pair[1]).Kind
				}
				if r.means != ast.NoOp {
					op = r.means
				}
				made[key] = operation{op, scalar(r.as[0]), scalar(r.as[len(r.as)-1]), r.do}
			}
		}
	}
	return made
}

// negation is the rows for prefix minus on numbers.
func negation(more ...row) operators {
	return rows(append(more, row{ops: only(ast.Sub), pairs: "i", as: "i"}, row{ops: only(ast.Sub), pairs: "f", as: "f"})...)
}

func printer(signature, doc, after string) *builtin {
	form := lib.Plain
	if strings.Contains(signature, "…") {
		form = lib.Variadic
	}
	return newBuiltin(&lib.Func{Signature: signature, Doc: doc, Form: form, Do: lib.Printing("", after)}, nil)
}
