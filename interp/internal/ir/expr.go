package ir

import (
	"slices"

	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// An Expr is an expression. A Load, and a Field or Index of a place, is also a place.
type Expr interface {
	Type() *types.Type
	// Span is where a run-time error of this very node is shown.
	Span() source.Span
}

// Typed is the part that all expressions have.
type Typed struct {
	T  *types.Type
	At source.Span
}

// Type returns the type of the expression.
func (t Typed) Type() *types.Type { return t.T }

// Span returns where a run-time error of the expression is shown.
func (t Typed) Span() source.Span { return t.At }

type (
	// Const is a value that is known before the run.
	Const struct {
		Typed
		Value value.Value
	}

	// Load reads a variable.
	Load struct {
		Typed
		Var *Var
		// Narrow marks an int that fits in 32 bits, unless the session MayWiden.
		Narrow bool
	}

	// Current is what the place of the enclosing Assign holds.
	Current struct{ Typed }

	// Named is a top-level function as a value: the present definition, not a later one.
	Named struct {
		Typed
		Slot *Slot
	}

	// Closure makes a function value.
	Closure struct {
		Typed
		Func *Func
	}

	// Unary is a negation (Sub) or Not.
	Unary struct {
		Typed
		Op ast.Op
		X  Expr
	}

	// Binary is arithmetic or a comparison, or And or Or with both sides evaluated.
	Binary struct {
		Typed
		Op          ast.Op
		Left, Right Expr
	}

	// Logic is And or Or whose right side runs only if it decides.
	Logic struct {
		Typed
		Op          ast.Op
		Left, Right Expr
	}

	// Narrowed is an int that must fit in 32 bits.
	Narrowed struct {
		Typed
		X Expr
	}

	// Concat joins strings and the digits of ints.
	Concat struct {
		Typed
		Parts []Expr
	}

	// Choice is `Cond ? Then : Else`.
	Choice struct {
		Typed
		Cond, Then, Else Expr
	}

	// ToVariant puts a struct in a variant.
	ToVariant struct {
		Typed
		X Expr
	}

	// Make builds a struct, a list, or a map from keys and elements in turn.
	Make struct {
		Typed
		Parts []Expr
	}

	// Field is a field of a struct.
	Field struct {
		Typed
		X     Expr
		Index int
	}

	// Index is an element of a list or map, or a character of a string.
	Index struct {
		Typed
		X, Index Expr
	}

	// Call calls a named function (if Slot is set) or a function value.
	Call struct {
		Typed
		Slot   *Slot
		Callee Expr
		Args   []Arg
		// Dropped marks a call whose result nobody needs.
		Dropped bool
		// Narrow is as for a Load.
		Narrow bool
	}

	// Native calls a function that is written in Go.
	Native struct {
		Typed
		Func  *lib.Func
		Style *value.Style
		Args  []Expr
		// Changes marks that the first argument is a place, whose object Func changes.
		Changes bool
	}

	// Seq runs statements in a scope of their own, then gives a value, which is nil for void.
	Seq struct {
		Typed
		Stmts []Stmt
		Value Expr
	}
)

// An Arg is an argument of a call.
type Arg struct {
	X Expr
	// IsPlace marks that X itself, not its value, goes to a ByRef or Shared parameter.
	IsPlace bool
	// Name is the variable's, if the argument is just a variable.
	Name string
	// Written, if set, is the part of X that the user wrote, which X converts.
	Written Expr
}

// Root returns the variable that a place is part of, or nil if e is no place.
func Root(e Expr) *Var {
	for {
		switch x := e.(type) {
		case *Load:
			return x.Var
		case *Field:
			e = x.X
		case *Index:
			e = x.X
		default:
			return nil
		}
	}
}

// Acts reports whether evaluating e may change a variable.
func Acts(e Expr) bool {
	switch e := e.(type) {
	case *Call, *Seq:
		return true
	case *Native:
		return e.Changes || AnyActs(e.Args)
	case *Unary:
		return Acts(e.X)
	case *Narrowed:
		return Acts(e.X)
	case *ToVariant:
		return Acts(e.X)
	case *Field:
		return Acts(e.X)
	case *Binary:
		// Chains lean left, so the short side is tried first.
		return Acts(e.Right) || Acts(e.Left)
	case *Logic:
		return Acts(e.Right) || Acts(e.Left)
	case *Index:
		return Acts(e.Index) || Acts(e.X)
	case *Choice:
		return Acts(e.Cond) || Acts(e.Then) || Acts(e.Else)
	case *Concat:
		return AnyActs(e.Parts)
	case *Make:
		return AnyActs(e.Parts)
	}
	return false
}

// AnyActs reports whether evaluating one of the expressions may change a variable.
func AnyActs(list []Expr) bool { return slices.ContainsFunc(list, Acts) }

// LoadOf returns a reading of v.
func LoadOf(v *Var, at source.Span) *Load {
	return &Load{Typed: Typed{T: v.Type, At: at}, Var: v}
}

// ConstOf returns a constant.
func ConstOf(v value.Value, t *types.Type, at source.Span) *Const {
	return &Const{Typed: Typed{T: t, At: at}, Value: v}
}
