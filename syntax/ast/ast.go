// Package ast is the one tree that all six grammars parse into.
//
// The tree records what was written, not what it means: spellings are gone
// (tkom's `e => x` and Polang's `x to e` are both an [Assign]), but types,
// conversions and scopes are left to the checker and its table of rules.
// Chains of binary operators lean left and may be of any length, so code that
// walks the tree follows Binary.Left in a loop, not by recursion.
package ast

import "penta/syntax/source"

// A Node is any part of the tree.
type Node interface{ Span() source.Span }

// Extent is the text that a node covers, from its first token to its last.
type Extent struct{ At source.Span }

// Span returns the text that the node covers.
func (e Extent) Span() source.Span { return e.At }

// Cover sets the text that the node covers.
func (e *Extent) Cover(span source.Span) { e.At = span }

// A Program is a file or an entry.
type Program struct {
	File  *source.File
	Stmts []Stmt
}

// A Type is a type as written.
type Type interface {
	Node
	typeNode()
}

// A Basic is one of the types that every language has, however it spells it.
type Basic uint8

// The basic types. Void is also aspecto's `null` and Polang's `nic` as a result.
const (
	Void Basic = iota
	Int
	Float
	Bool
	String
)

// Passing is how a parameter is marked.
type Passing uint8

// The marks. The language's rules say what each means.
const (
	Unmarked Passing = iota
	Mutable          // penta's ref, tkom's mut, stud's var
	ReadOnly         // Polang's stały
)

// A Param is a parameter of a function or of a function type.
type Param struct {
	Extent
	Passing Passing
	Type    Type   // nil where a function literal leaves it out
	Name    *Ident // nil in a function type
}

type (
	// BasicType is int, float, bool, string or void.
	BasicType struct {
		Extent
		Kind Basic
	}
	// NamedType is a struct or a variant.
	NamedType struct {
		Extent
		Name string
	}
	// ListType is list<Elem>.
	ListType struct {
		Extent
		Elem Type
	}
	// MapType is map<Key, Elem>.
	MapType struct {
		Extent
		Key, Elem Type
	}
	// FuncType is the type of a function value. A nil Result is void.
	FuncType struct {
		Extent
		Params []*Param
		Result Type
	}
)

func (*BasicType) typeNode() {}
func (*NamedType) typeNode() {}
func (*ListType) typeNode()  {}
func (*MapType) typeNode()   {}
func (*FuncType) typeNode()  {}
