package ast

import "penta/syntax/source"

// An Expr is an expression.
type Expr interface {
	Node
	exprNode()
}

// A MapEntry is one `key: value` of a map literal.
type MapEntry struct{ Key, Value Expr }

type (
	// Ident is a name. Aspecto's `func` before a dot is the name "func".
	Ident struct {
		Extent
		Name string
	}

	// IntLit is an int literal. Only Polang's can be negative.
	IntLit struct {
		Extent
		Value int64
	}

	// FloatLit is a float literal.
	FloatLit struct {
		Extent
		Value float64
	}

	// BoolLit is true or false.
	BoolLit struct {
		Extent
		Value bool
	}

	// StringLit is a string literal with its escapes resolved.
	StringLit struct {
		Extent
		Value string
	}

	// NullLit is aspecto's `null`, an expression of type void.
	NullLit struct{ Extent }

	// EmptyLit is Polang's `nic` as an initial or assigned value.
	// (`zwróć nic` is a Return without a value.)
	EmptyLit struct{ Extent }

	// Interpolation is a string with ${…} in it. Its plain text is StringLits.
	Interpolation struct {
		Extent
		Parts []Expr
	}

	// ListLit is [a, b].
	ListLit struct {
		Extent
		Elems []Expr
	}

	// MapLit is {k: v}.
	MapLit struct {
		Extent
		Entries []MapEntry
	}

	// FuncLit is a function literal, with either a Body or, after =>, a Value.
	FuncLit struct {
		Extent
		Params []*Param
		Result Type // nil if none is written
		Body   *Block
		Value  Expr
	}

	// Paren is an expression in grouping parentheses.
	Paren struct {
		Extent
		X Expr
	}

	// Unary is a prefix operation.
	Unary struct {
		Extent
		Op   Op
		OpAt source.Span
		X    Expr
	}

	// Binary is an infix operation.
	Binary struct {
		Extent
		Op          Op
		OpAt        source.Span
		Left, Right Expr
	}

	// Conditional is `Cond ? Then : Else`.
	Conditional struct {
		Extent
		Cond, Then, Else Expr
	}

	// Cast is `X as Type`.
	Cast struct {
		Extent
		X    Expr
		OpAt source.Span
		Type Type
	}

	// Call is a call or a struct's construction. For `x.f(a)`, Func is a Selector.
	Call struct {
		Extent
		Func Expr
		Args []Expr
		OpAt source.Span // tkom's arrow; elsewhere the opening parenthesis
	}

	// Bind fixes the first arguments of Func: tkom's `->>` and Polang's `skrócona_o`.
	Bind struct {
		Extent
		Func Expr
		Args []Expr
		OpAt source.Span
	}

	// Decorate is `Func @ Decorator`.
	Decorate struct {
		Extent
		Func, Decorator Expr
		OpAt            source.Span
	}

	// Sample is Polang's `przykład Func`.
	Sample struct {
		Extent
		Func Expr
	}

	// Index is X[Index].
	Index struct {
		Extent
		X, Index Expr
	}

	// Slice is X[From..To]; either end may be nil.
	Slice struct {
		Extent
		X, From, To Expr
	}

	// Selector is X.Name: a field, an attribute, or the callee of `x.f(a)`.
	Selector struct {
		Extent
		X    Expr
		Name *Ident
	}
)

func (*Ident) exprNode()         {}
func (*IntLit) exprNode()        {}
func (*FloatLit) exprNode()      {}
func (*BoolLit) exprNode()       {}
func (*StringLit) exprNode()     {}
func (*NullLit) exprNode()       {}
func (*EmptyLit) exprNode()      {}
func (*Interpolation) exprNode() {}
func (*ListLit) exprNode()       {}
func (*MapLit) exprNode()        {}
func (*FuncLit) exprNode()       {}
func (*Paren) exprNode()         {}
func (*Unary) exprNode()         {}
func (*Binary) exprNode()        {}
func (*Conditional) exprNode()   {}
func (*Cast) exprNode()          {}
func (*Call) exprNode()          {}
func (*Bind) exprNode()          {}
func (*Decorate) exprNode()      {}
func (*Sample) exprNode()        {}
func (*Index) exprNode()         {}
func (*Slice) exprNode()         {}
func (*Selector) exprNode()      {}
