package parse

import (
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// The parser and all that walk its trees recurse, so the depth of a tree is bounded here.

// MaxNesting is how deep brackets, blocks and prefixes may nest.
const MaxNesting = 1000

// Nested runs read one level deeper.
func Nested[T ast.Node](p *Parser, read func(*Parser) T) T {
	p.enter()
	node := read(p)
	p.leave()
	return node
}

func (p *Parser) enter() {
	p.depth++
	if p.depth > MaxNesting {
		p.FailAt(p.Here(), diag.M("nested-too-deep"))
	}
}

func (p *Parser) leave() { p.depth-- }

// CountLink counts the nth link of a chain such as a.b().c(). Chains make the tree
// deep without nesting, so all long ones in a file share one generous limit.
func (p *Parser) CountLink(n int) {
	const (
		shortChain = 16
		maxLinks   = 100_000
	)
	if n <= shortChain {
		return
	}
	p.chainLinks++
	if p.chainLinks > maxLinks {
		p.FailAt(p.Here(), diag.M("chain-too-long"))
	}
}

// AtTopLevel reports whether the parser is outside every block and body.
func (p *Parser) AtTopLevel() bool { return p.depth == 0 }

// RequireTopLevel fails at the start of a definition, unless one may stand here.
func (p *Parser) RequireTopLevel(start source.Span) {
	if !p.AtTopLevel() {
		p.FailAt(start, diag.M("only-at-top-level"), diag.M("missing-close-above", p.Grammar.Close))
	}
}
