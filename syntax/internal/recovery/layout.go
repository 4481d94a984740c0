package recovery

import (
	"slices"

	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
)

// A mismatch is a place where the brackets of blocks and the indentation disagree.
// People indent what they mean, so the brackets are suspected.
type mismatch struct {
	// Either a block is unclosed: opener starts it, and last is the last token that is indented as part of it.
	// Or closer has no block, and last, if set, ends the line that looks like the head of one.
	opener, closer, last *scan.Token
	// Or doubled is an opener that is written twice.
	doubled *scan.Token
	// next is the token after last, if there is one.
	next *scan.Token
	// line has the tokens before a closer that does not start its line.
	line  []scan.Token
	depth int
	// isUnindented marks an unclosed block that the layout says nothing about.
	isUnindented bool
	// isInline marks one whose first token follows its opener.
	isInline bool
}

// offset returns where the text has gone wrong.
func (m *mismatch) offset() int {
	switch {
	case m.doubled != nil:
		return m.doubled.Start
	case m.last != nil:
		return m.last.End
	case m.line != nil:
		return m.line[0].Start
	}
	return m.closer.Start
}

// followsEarlyCloser reports whether what looks like the head of a closer's block is a closer itself.
func (m *mismatch) followsEarlyCloser(grammar *parse.Grammar) bool {
	return m.closer != nil && m.last != nil && m.next != m.closer && m.last.Is(grammar.Close)
}

// A block is one that the layout has open.
type block struct {
	opener *scan.Token
	// depth is the indentation of its statement, and lineDepth that of its opener's line, which may continue it.
	depth, lineDepth int
	// bodyDepth is the indentation of its first line that is deeper than its statement, or 0.
	bodyDepth int
	// isInline is set if its first token follows the opener.
	isInline bool
	// parentheses counts those that were open around it.
	parentheses int
}

// endsBefore reports whether a line of the given indentation is outside the block.
func (b *block) endsBefore(depth int, startsWithCloser bool) bool {
	switch {
	case startsWithCloser:
		return depth < b.depth
	case b.bodyDepth > 0:
		return depth <= b.depth+1 && depth < b.bodyDepth // the space of `} else` may be left
	}
	return b.isInline && depth <= b.depth // else its body may just not be indented
}

// A line is the start of a statement, as far as the layout tells.
type line struct {
	first, depth int // the index of its first token, and its indentation
}

// A layout reads tokens, and compares their blocks with their indentation.
type layout struct {
	text    string
	grammar *parse.Grammar
	tokens  []scan.Token

	blocks      []block
	lines       []line
	parentheses int
	lineFirst   int // the index of the first token of the present line of text
	lineDepth   int // that line's indentation
	mismatches  []mismatch
}

// mismatchesIn returns the mismatches between two offsets, of which the first starts a top-level statement.
func mismatchesIn(text string, from, to int, grammar *parse.Grammar) []mismatch {
	l := &layout{text: text, grammar: grammar, tokens: tokensOf(text, from, to, grammar)}
	for i := range l.tokens {
		t := &l.tokens[i]
		if t.NewLine {
			l.startLine(i)
		}
		switch {
		case t.Is("("), t.Is("["):
			l.parentheses++
		case t.Is(")"), t.Is("]"):
			l.parentheses = max(l.parentheses-1, 0)
		case t.Is(grammar.Open):
			l.open(i)
		case t.Is(grammar.Close):
			l.close(i)
		}
	}
	for len(l.blocks) > 0 {
		l.abandon(len(l.tokens))
	}
	return l.mismatches
}

func (l *layout) innermost() *block { return &l.blocks[len(l.blocks)-1] }

// startLine ends the blocks that a line is not deep enough for.
func (l *layout) startLine(i int) {
	t := &l.tokens[i]
	depth := depthAt(l.text, t.Start)
	l.lineFirst = i
	l.lineDepth = depth
	for len(l.blocks) > 0 && l.innermost().endsBefore(depth, t.Is(l.grammar.Close)) {
		l.abandon(i)
	}
	if len(l.blocks) > 0 && l.innermost().bodyDepth == 0 && depth > l.innermost().depth && !t.Is(l.grammar.Close) {
		l.innermost().bodyDepth = depth
	}

	isContinued := l.parentheses > 0 && (depth > l.lines[len(l.lines)-1].depth || t.Is(")") || t.Is("]"))
	if !isContinued {
		l.parentheses = 0
		l.lines = append(l.lines, line{i, depth})
	}
}

// abandon ends the innermost block before a token, for want of its closer.
func (l *layout) abandon(next int) {
	b := l.innermost()
	m := mismatch{opener: b.opener, last: &l.tokens[next-1], depth: b.depth, isInline: b.isInline}
	m.isUnindented = b.bodyDepth == 0 && !b.isInline && m.last != b.opener
	if next < len(l.tokens) {
		m.next = &l.tokens[next]
	}
	l.mismatches = append(l.mismatches, m)
	l.blocks = l.blocks[:len(l.blocks)-1]
}

func (l *layout) open(i int) {
	endsLine := i+1 == len(l.tokens) || l.tokens[i+1].NewLine
	if endsLine && !l.tokens[i].NewLine && l.tokens[i-1].Is(l.grammar.Open) {
		l.mismatches = append(l.mismatches, mismatch{doubled: &l.tokens[i], depth: -1})
		l.innermost().isInline = false
		return
	}
	l.blocks = append(l.blocks, block{
		opener:      &l.tokens[i],
		depth:       l.lines[len(l.lines)-1].depth,
		lineDepth:   l.lineDepth,
		isInline:    i+1 < len(l.tokens) && !l.tokens[i+1].NewLine,
		parentheses: l.parentheses,
	})
	l.parentheses = 0
}

func (l *layout) close(i int) {
	t := &l.tokens[i]
	depth := l.lineDepth
	switch {
	case len(l.blocks) > 0 && l.closesInnermost(i, depth):
		l.parentheses = l.innermost().parentheses
		l.blocks = l.blocks[:len(l.blocks)-1]
	case t.NewLine:
		m := mismatch{closer: t, depth: depth}
		m.last, m.next = l.headAbove(depth)
		l.mismatches = append(l.mismatches, m)
	default:
		l.mismatches = append(l.mismatches, mismatch{closer: t, line: l.tokens[l.lineFirst:i], depth: depth})
	}
}

func (l *layout) closesInnermost(i, depth int) bool {
	b := l.innermost()
	if l.tokens[i].NewLine {
		return depth <= max(b.depth, b.lineDepth)
	}
	isOnThisLine := b.opener.Start >= l.tokens[l.lineFirst].Start
	return isOnThisLine || b.isInline || l.tokens[i-1].Is(l.grammar.Close) && depth <= b.lineDepth
}

// headAbove finds, before the present line, the last one of the given depth.
// It returns that line's last token and the one after, if what follows is indented.
func (l *layout) headAbove(depth int) (last, next *scan.Token) {
	above := l.lines[:len(l.lines)-1]
	for i, head := range slices.Backward(above) {
		if head.depth > depth {
			continue
		}
		if head.depth < depth || i == len(above)-1 && l.tokens[l.lineFirst-1].Is(l.grammar.Close) {
			break
		}
		body := l.lines[i+1].first
		return &l.tokens[body-1], &l.tokens[body]
	}
	return nil, nil
}
