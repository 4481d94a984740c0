// Package grammar holds the syntax of the six languages, a file for each.
//
// A grammar is a lexicon, a table of operators, and the few functions that
// say how its statements and operands are put together from the parser kit.
// It knows nothing of types or scopes.
//
// This file has what several grammars share.
package grammar

import (
	"maps"
	"strings"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/parse"
)

// operators gives each spelling its operator. A word that is not here is a cast.
var operators = map[string]ast.Op{
	"+": ast.Add, "plus": ast.Add,
	"-": ast.Sub, "minus": ast.Sub,
	"*": ast.Mul, "razy": ast.Mul,
	"/": ast.Div, "przez": ast.Div,
	"%": ast.Rem,

	"złącz": ast.Join,

	"==": ast.Eq, "równe": ast.Eq,
	"!=": ast.Ne, "nierówne": ast.Ne,
	"<": ast.Lt, "mniejsze_niż": ast.Lt,
	">": ast.Gt, "większe_niż": ast.Gt,
	"<=": ast.Le,
	">=": ast.Ge,

	"&&": ast.And, "and": ast.And, "oraz": ast.And,
	"||": ast.Or, "or": ast.Or, "lub": ast.Or,
}

const comparisons = "== != < <= > >="

// A level is the operators of one precedence, parted by spaces.
type level struct {
	words          string
	nonAssociative bool
}

// left returns a level whose operators group from the left.
func left(words string) level { return level{words: words} }

// nonAssociative returns a level whose operators do not chain.
func nonAssociative(words string) level { return level{words: words, nonAssociative: true} }

// byPrecedence returns the operators of the levels, which come loosest first.
func byPrecedence(levels ...level) map[string]parse.Operator {
	table := map[string]parse.Operator{}
	for i, level := range levels {
		for word := range strings.FieldsSeq(level.words) {
			table[word] = parse.Operator{
				Op:             operators[word],
				Precedence:     parse.LowestPrecedence + i,
				NonAssociative: level.nonAssociative,
			}
		}
	}
	return table
}

// cLike fills in what the five languages with braces have in common.
func cLike(g parse.Grammar) *parse.Grammar {
	g.Open = "{"
	g.Close = "}"
	g.Separator = ","
	g.Terminator = ";"
	g.True = "true"
	g.False = "false"
	g.ElseWords = append(g.ElseWords, "else")
	hints := map[string]diag.Message{"} ;": diag.M("no-terminator-after", "}", ";")}
	maps.Copy(hints, g.Hints)
	g.Hints = hints

	// A name counts only in a language whose lexicon makes it a keyword.
	types := map[string]ast.Basic{
		"void": ast.Void, "int": ast.Int, "float": ast.Float, "bool": ast.Bool, "string": ast.String,
	}
	maps.Copy(types, g.BasicTypes)
	g.BasicTypes = types
	return &g
}

// The ways in which the languages with braces write an if.
var (
	ifElse     = parse.IfForm{Condition: (*parse.Parser).Condition, Else: "else"}
	ifElseIf   = parse.IfForm{Condition: (*parse.Parser).Condition, Else: "else", ElseIf: acceptElseIf}
	ifElifElse = parse.IfForm{Condition: (*parse.Parser).Condition, Else: "else", ElseIf: accepting("elif")}
)

func acceptElseIf(p *parse.Parser) bool {
	found := p.At("else") && p.Peek(1).Is("if")
	if found {
		p.Consume()
		p.Consume()
	}
	return found
}

// accepting returns a function that consumes a word if it comes next.
func accepting(word string) func(*parse.Parser) bool {
	return func(p *parse.Parser) bool { return p.Accept(word) }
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

// unmarkedParamType reads the type of a parameter in a language that has one way to pass them.
func unmarkedParamType(p *parse.Parser) *ast.Param { return p.ParamType("", ast.Unmarked) }

// breakOrContinue reads one of those two statements.
func breakOrContinue(p *parse.Parser) ast.Stmt {
	if p.At("break") {
		return p.Terminate(p.Consume(), new(ast.Break))
	}
	return p.Terminate(p.Consume(), new(ast.Continue))
}

// firedCall reads the `func` that, before a point, means the call that fired an aspect.
func firedCall(p *parse.Parser) ast.Expr {
	call := &ast.Ident{Name: "func"}
	call.At = p.Consume()
	if p.Lacks(".") {
		p.Fail(diag.M("expected-token", "."))
	}
	return call
}
