package parse

import (
	"context"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// Hole is the name that stands for a statement which recovery has taken away, if [Options.Holes] is set.
const Hole = "ǂhole"

// A Trace says where and how a parse has stopped. Its offsets are in the text that was parsed.
type Trace struct {
	// Fault is nil if the text has parsed.
	Fault      *diag.Diagnostic
	Incomplete bool
	// Reached is the offset of the first token that the parser did not take.
	Reached int
	// Open lists the statements that the fault is in, outermost first. There is at least one.
	Open []Level
	// Blocks counts the blocks that were open.
	Blocks int
	// TopLevel holds the offsets of the top-level statements so far.
	TopLevel []int

	// ended is the last statement to have ended, and endedAt its end.
	ended   Level
	endedAt int
}

// A Level is a statement within its block.
type Level struct {
	// These are the offsets of the statement, of the one before it, and of the first. They may be the same.
	Start, Previous, First int
	// Near is that of one before it, which is as far back as is cheap to parse again.
	Near int
}

func levelAt(offset int) Level { return Level{offset, offset, offset, offset} }

// Probe parses a text to learn how far that gets.
func Probe(ctx context.Context, text string, grammar *Grammar, options Options) *Trace {
	p := newParser(ctx, &source.File{Text: text}, grammar, options)
	trace := &Trace{endedAt: -1}
	p.trace = trace
	result := p.parse()
	trace.Fault = result.Diagnostics.FirstError()
	trace.Incomplete = result.Incomplete
	trace.Reached = p.Tok.Start
	trace.Blocks = p.blocks
	if trace.Fault != nil && len(trace.Open) == 0 {
		trace.Open = []Level{levelAt(trace.Reached)}
	}
	return trace
}

// LacksBlockEnd reports whether the text has ended where only the ends of blocks were due.
func (t *Trace) LacksBlockEnd(grammar *Grammar) bool {
	if t.Fault == nil || !t.Incomplete || t.Blocks == 0 {
		return false
	}
	message := t.Fault.Message
	return message.Code == "expected-token" && message.Args[0] == grammar.Close
}

// Shift adds to all offsets.
func (t *Trace) Shift(by int) {
	t.Reached += by
	for i, level := range t.Open {
		t.Open[i] = Level{level.Start + by, level.Previous + by, level.First + by, level.Near + by}
	}
	for i := range t.TopLevel {
		t.TopLevel[i] += by
	}
}

// tracedStatement reads a statement, and leaves it in the trace if that fails.
func (p *Parser) tracedStatement() ast.Stmt {
	t := p.trace
	start := p.Tok.Start
	level := levelAt(start)
	if t.endedAt == p.previous.End {
		level.Previous = t.ended.Start
		level.First = t.ended.First
		const near = 600
		for _, earlier := range []int{t.ended.Start, t.ended.Previous, t.ended.Near} {
			if start-earlier <= near {
				level.Near = min(level.Near, earlier)
			}
		}
	}
	if len(t.Open) == 0 {
		t.TopLevel = append(t.TopLevel, start)
	}
	t.Open = append(t.Open, level)
	stmt := p.statementOrHole()
	t.Open = t.Open[:len(t.Open)-1]
	t.ended = level
	t.endedAt = p.previous.End
	return stmt
}

func (p *Parser) statementOrHole() ast.Stmt {
	if p.Options.Holes && p.Tok.IsName(Hole) {
		return &ast.BadStmt{Extent: ast.Extent{At: p.Consume()}}
	}
	return p.Grammar.Statement(p)
}
