package recovery

import (
	"slices"
	"strings"

	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// holeAround returns the edit of the copy that takes away the faulty statement: the
// innermost one that holds the error and its mend, and without which the parser gets further.
func (r *recoverer) holeAround(stop *parse.Trace, fault *Fault) *diag.Edit {
	const mostLevels = 4
	switch {
	case fault.Diagnostic.Message.Code == "nested-too-deep":
		return r.holeToEnd(stop)
	case stop.LacksBlockEnd(r.grammar):
		return r.holeToRest(stop)
	}
	var starts []int
	for _, level := range slices.Backward(stop.Open) {
		if len(starts) < 2*mostLevels || level == stop.Open[0] {
			starts = append(starts, level.Start, level.Previous)
		}
	}
	for _, start := range slices.Compact(starts) {
		if r.copy.originalStart(start) > int(fault.Diagnostic.Span.Start) {
			continue
		}
		// A statement may be missing before the end of its block, which must stay.
		isBlockEnd := stop.Blocks > 0 && strings.HasPrefix(r.copy.text[start:], r.grammar.Close)
		if empty := holeBetween(start, start); isBlockEnd && r.getsFurther(stop, empty) {
			return empty
		}
		// First as far as the layout says, and then at least to the error.
		for _, through := range []int{start, stop.Reached} {
			hole := holeBetween(start, r.statementEnd(start, through))
			if r.getsFurther(stop, hole) {
				return hole
			}
		}
	}
	return r.holeToRest(stop)
}

// holeToEnd takes away the top-level statement that has the error, and all after it.
func (r *recoverer) holeToEnd(stop *parse.Trace) *diag.Edit {
	return holeBetween(stop.Open[0].Start, len(r.copy.text))
}

// holeToRest is holeToEnd that keeps what comes before the error, and closes the blocks that are open, if that parses.
func (r *recoverer) holeToRest(stop *parse.Trace) *diag.Edit {
	hole := holeBetween(stop.Open[len(stop.Open)-1].Start, len(r.copy.text))
	if stop.LacksBlockEnd(r.grammar) {
		hole = holeBetween(len(r.copy.text), len(r.copy.text))
		hole.Text = ""
	}
	hole.Text += strings.Repeat("\n"+r.grammar.Close, stop.Blocks)
	if r.probe(r.copy.text[r.from:hole.Span.Start]+hole.Text).Fault != nil {
		return r.holeToEnd(stop)
	}
	return hole
}

func holeBetween(start, end int) *diag.Edit {
	return &diag.Edit{Span: source.Span{Start: int32(start), End: int32(end)}, Text: " " + parse.Hole + " "}
}

// getsFurther reports whether the parser, with a hole, meets no error before the statement after it and the error.
func (r *recoverer) getsFurther(stop *parse.Trace, hole *diag.Edit) bool {
	const lookAhead = 1 << 10
	text := r.copy.text
	start := int(hole.Span.Start)
	end := int(hole.Span.End)

	// As in a window, only the heads of the statements around it count.
	before := ""
	from := stop.Open[0].Start
	for _, level := range stop.Open[1:] {
		if level.Start > start && level.Previous > start || level.First > start {
			break
		}
		before += text[from:level.First]
		from = min(level.Start, start)
	}
	before += text[min(from, start):start] + hole.Text

	limit := lineEnd(text, min(max(end, stop.Reached)+lookAhead, len(text)))
	after := r.probe(before + text[end:limit])
	if after.Fault == nil || after.Incomplete && limit < len(text) || after.LacksBlockEnd(r.grammar) {
		return true
	}
	reached := after.Reached - len(before) + end
	if reached <= stop.Reached || reached < end {
		return false
	}
	if strings.TrimSpace(text[end:reached]) == "" {
		return !r.continuesStatement(text, reached)
	}
	return after.Open[len(after.Open)-1].Start >= len(before) || reached > lineEnd(text, end)
}

// continuesStatement reports whether the token at an offset could only follow a part of a statement.
func (r *recoverer) continuesStatement(text string, offset int) bool {
	tokens := tokensOf(text, offset, lineEnd(text, offset), r.grammar)
	return len(tokens) > 0 && (tokens[0].Kind == scan.Symbol || r.goesOn(&tokens[0]))
}

// goesOn reports whether a line that starts with a token belongs to the statement above, if it is as deep as that.
func (r *recoverer) goesOn(first *scan.Token) bool {
	g := r.grammar
	return slices.ContainsFunc(append([]string{g.Open, g.Close, ")", "]"}, g.ElseWords...), first.Is)
}

// statementEnd returns where a faulty statement ends, going by indentation and
// blocks. That is not before the end of the line of through, unless a block around it ends.
func (r *recoverer) statementEnd(start, through int) (end int) {
	text := r.copy.text
	depth := depthAt(text, start)
	blocks := 0
	end = start
	// Each line is scanned by itself, so that a missing quote spoils only one.
	for from := start; from < len(text) && r.ctx.Err() == nil; from = lineEnd(text, from) + 1 {
		tokens := tokensOf(text, from, lineEnd(text, from), r.grammar)
		if len(tokens) == 0 {
			continue
		}
		first := &tokens[0]
		lineDepth := depthAt(text, first.Start)
		isInside := lineDepth > depth || lineDepth == depth && (blocks > 0 || r.goesOn(first))
		if from > through && !isInside {
			break
		}
		for _, t := range tokens {
			switch {
			case t.Is(r.grammar.Open):
				blocks++
			case t.Is(r.grammar.Close) && blocks > 0:
				blocks--
			case t.Is(r.grammar.Close) && t.Start > start && !(t.NewLine && lineDepth == depth && depth > 0):
				return end
			}
			end = t.End
		}
	}
	return end
}
