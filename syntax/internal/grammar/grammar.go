// Package grammar holds the syntax of the six languages, a file for each.
//
// A grammar is a lexicon, a table of operators, and the few functions that
// say how its statements and operands are put together from the parser kit.
// It knows nothing of types or scopes.
package grammar

import (
	"maps"
	"strings"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/parse"
)

// A row is the operators of one level of precedence, parted by spaces.
type row struct {
	words string
	alone bool // they do not chain
}

// meanings gives each spelling its operator. The others are casts.
var meanings = map[string]ast.Op{
	"+": ast.Add, "-": ast.Sub, "*": ast.Mul, "/": ast.Div, "%": ast.Rem,
	"==": ast.Eq, "!=": ast.Ne, "<": ast.Lt, "<=": ast.Le, ">": ast.Gt, ">=": ast.Ge,
	"&&": ast.And, "||": ast.Or, "and": ast.And, "or": ast.Or,
	"plus": ast.Add, "minus": ast.Sub, "razy": ast.Mul, "przez": ast.Div, "złącz": ast.Join, "oraz": ast.And, "lub": ast.Or,
	"równe": ast.Eq, "nierówne": ast.Ne, "mniejsze_niż": ast.Lt, "większe_niż": ast.Gt,
}

const comparisons = "== != < <= > >="

// precedence returns the operators of the rows, which come loosest first.
func precedence(rows ...row) map[string]parse.Operator {
	operators := map[string]parse.Operator{}
	for i, row := range rows {
		for word := range strings.FieldsSeq(row.words) {
			operators[word] = parse.Operator{Op: meanings[word], Level: i + 1, Alone: row.alone}
		}
	}
	return operators
}

var cBasics = map[string]ast.Basic{"void": ast.Void, "int": ast.Int, "float": ast.Float, "bool": ast.Bool, "string": ast.String}

// cLike fills in what the five languages with braces have in common.
func cLike(g parse.Grammar) *parse.Grammar {
	g.Open, g.Close, g.Separator, g.Terminator, g.True, g.False = "{", "}", ",", ";", "true", "false"
	g.ElseWords = append(g.ElseWords, "else")
	g.Slips["} ;"] = diag.M("no-terminator-after", "}", ";")
	basics := maps.Clone(cBasics)
	maps.Copy(basics, g.Basics)
	g.Basics = basics
	return &g
}

// declaration returns the declaration of one variable.
func declaration(constant bool, t ast.Type, name *ast.Ident, value ast.Expr) *ast.VarDecl {
	return &ast.VarDecl{Constant: constant, Vars: []*ast.Declarator{{Name: name, Type: t, Value: value}}}
}

// initialValue reads an = and a value, if they come next.
func initialValue(p *parse.Parser) ast.Expr {
	if p.Accept("=") {
		return p.Expr()
	}
	return nil
}

// jump reads break or continue.
func jump(p *parse.Parser) ast.Stmt {
	if p.Is("break") {
		return p.End(p.Take(), new(ast.Break))
	}
	return p.End(p.Take(), new(ast.Continue))
}
