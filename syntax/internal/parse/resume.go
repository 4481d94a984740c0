package parse

import (
	"slices"

	"penta/syntax/internal/scan"
)

// A trail lets a text that has grown be parsed again without going over all of it.
//
// A text is long because of the grammar's loops: statements, items, operators, branches. Until the parser
// has seen the end of the text, it does what it will do with any longer one. So each loop marks the latest
// round that it began before then, and the next parse jumps there. That parse meets the same loops in the
// same order, which is how each finds its mark. Its tree lacks the rounds between, but its verdict is the same.
type trail struct {
	marks []mark
	// met counts the loops that this parse has met, without those of rounds that are over.
	met int
	// sawEnd is set once this parse has scanned the end of the text.
	sawEnd bool
	// unfinished says that an open string or comment stands in the place of that end.
	unfinished bool
}

// A mark is a place in the tokens.
type mark struct {
	previous, next scan.Token
	ahead          []scan.Token
	scanner        scan.Place
}

// A Loop is one run of a loop of the grammar that can go on for any number of lines.
type Loop struct {
	// number is its place among the trail's marks, from 1.
	number int
}

// Round must be called at the start of each round of a loop. It may skip to the start of a later one.
func (p *Parser) Round(loop *Loop) {
	if p.trail != nil {
		p.followTrail(loop)
	}
}

func (p *Parser) followTrail(loop *Loop) {
	t := p.trail
	if loop.number == 0 {
		t.met++
		loop.number = t.met
		if loop.number <= len(t.marks) {
			p.jump(&t.marks[loop.number-1])
			return
		}
	}
	if !t.sawEnd {
		here := mark{previous: p.previous, next: p.Token, ahead: slices.Clone(p.ahead), scanner: p.scanner.Place()}
		t.marks = append(t.marks[:loop.number-1], here)
		t.met = loop.number
	}
}

func (p *Parser) jump(to *mark) {
	p.previous = to.previous
	p.Token = to.next
	p.ahead = slices.Clone(to.ahead)
	p.scanner.MoveTo(to.scanner)
}

// reachEnd notes that the parser has been given the last token.
func (t *trail) reachEnd(end *scan.Token) {
	if t.unfinished && !t.sawEnd {
		end.Kind = scan.Invalid
		end.Fault = &scan.Fault{Start: end.Start, End: end.End, Unfinished: true}
	}
	t.sawEnd = true
}
