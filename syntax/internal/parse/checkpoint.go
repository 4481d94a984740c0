package parse

import (
	"slices"

	"penta/syntax/internal/scan"
)

// A replay lets a text that has grown be parsed again without going over all of it.
//
// A text is long because of the grammar's loops: statements, items, operators, branches. Until the parser
// has seen the end of the text, it does what it will do with any longer one. So each loop saves a checkpoint
// at the latest iteration that it began before then, and the next parse jumps there. That parse meets the same
// loops in the same order, which is how each finds its checkpoint. Its tree lacks the iterations between, but
// its verdict is the same.
type replay struct {
	checkpoints []checkpoint // one for each open loop, outermost first
	// loops counts those that this parse has met, without the ones inside iterations that are over.
	loops int
	// sawEOF is set once this parse has scanned the end of the text.
	sawEOF bool
	// unfinished says that an open string or comment stands in the place of that end.
	unfinished bool
}

// A checkpoint is a place in the tokens.
type checkpoint struct {
	previous, next scan.Token
	ahead          []scan.Token
	scanner        scan.State
}

// A Loop is one run of a loop of the grammar that can go on for any number of lines.
type Loop struct {
	// number is that of its checkpoint, from 1. It is 0 before the first iteration.
	number int
}

// Checkpoint must be called at the start of each iteration of a loop. It may skip to the start of a later one.
func (p *Parser) Checkpoint(loop *Loop) {
	if p.replay != nil {
		p.restoreOrSave(loop)
	}
}

func (p *Parser) restoreOrSave(loop *Loop) {
	r := p.replay
	if loop.number == 0 {
		r.loops++
		loop.number = r.loops
		if loop.number <= len(r.checkpoints) {
			p.restore(&r.checkpoints[loop.number-1])
			return
		}
	}
	if !r.sawEOF {
		// Later checkpoints belong to loops inside the iteration that is over.
		r.checkpoints = append(r.checkpoints[:loop.number-1], p.save())
		r.loops = loop.number
	}
}

func (p *Parser) save() checkpoint {
	return checkpoint{previous: p.previous, next: p.Tok, ahead: slices.Clone(p.ahead), scanner: p.scanner.Save()}
}

func (p *Parser) restore(c *checkpoint) {
	p.previous = c.previous
	p.Tok = c.next
	p.ahead = slices.Clone(c.ahead)
	p.scanner.Restore(c.scanner)
}

// reachEOF notes that the parser is about to get the end of the text. It turns
// that token into the open string or comment, if there is one.
func (r *replay) reachEOF(eof *scan.Token) {
	if r.unfinished && !r.sawEOF {
		eof.Kind = scan.Invalid
		eof.Err = &scan.Error{Start: eof.Start, End: eof.End, Unfinished: true}
	}
	r.sawEOF = true
}
