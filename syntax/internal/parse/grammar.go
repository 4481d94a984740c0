package parse

import (
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/scan"
)

// A Grammar describes the syntax of one language.
type Grammar struct {
	Name    string
	Lexicon *scan.Lexicon

	// Statement reads a statement or definition. It may return nil for an empty one.
	Statement func(*Parser) ast.Stmt
	// Operand reads what binary operators stand between.
	Operand func(*Parser) ast.Expr
	// Expression, if set, reads a whole expression where that is more than binary operations.
	Expression func(*Parser) ast.Expr
	// Type reads a type, void included.
	Type func(*Parser) ast.Type

	Operators  map[string]Operator
	BasicTypes map[string]ast.Basic

	Open, Close string // of a block
	Separator   string // between arguments
	Terminator  string // after a simple statement
	True, False string
	// CallArrow stands between arguments and function, in a language whose calls have no parentheses.
	CallArrow string
	// Import is the word before the path of another file, in a language that has imports.
	Import string
	// ElseWords can continue an if on a later line.
	ElseWords []string

	TerminatorRule TerminatorRule
	// BlamesNextToken shows a missing terminator at the token after it, even on a later line.
	BlamesNextToken bool
	// Braceless lets any statement be a body.
	Braceless bool
	// TrailingSeparator lets a separator follow a list's last item.
	TrailingSeparator bool

	// Hints gives help for a token that does not fit, or for two, parted by a space. It is for what no habit explains.
	Hints map[string]diag.Message
	// Increment is how to add 1 to n, in a language without ++ and +=.
	Increment string
}

// A TerminatorRule says when a terminator may be left out.
type TerminatorRule uint8

// The rules. A line's end is also before a closing brace or an else.
const (
	Required TerminatorRule = iota
	OptionalAtLineEnd
	WarnedAtLineEnd // optional there, with a warning
)

// An Operator is a binary operator or, without an Op, a cast.
type Operator struct {
	Op ast.Op
	// Precedence is higher for one that binds tighter, and at least LowestPrecedence.
	Precedence int
	// NonAssociative forbids chains such as a < b < c.
	NonAssociative bool
	// NotBefore is a token that, coming next, makes the word no operator.
	NotBefore string
	// Regroup, if set, may rearrange the operation.
	Regroup func(*ast.Binary) ast.Expr
}

// LowestPrecedence is that of a language's loosest operators.
const LowestPrecedence = 1
