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
