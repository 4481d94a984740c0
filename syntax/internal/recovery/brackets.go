package recovery

import (
	"slices"
	"strings"

	"penta/syntax/diag"
	"penta/syntax/internal/scan"
)

func (w *window) opening(bracket string, offset int) candidate {
	return slip(missingToken, diag.Sure, diag.M("fix-add", bracket), insertion(w.file, offset, bracket))
}

// missingBrackets tries a bracket that has no partner at every place before the error, the nearest first.
func (w *window) missingBrackets(open, close string) (found []candidate) {
	unopened, unclosed := w.unpaired(open, close)
	closeBy := w.endOfLineLeftOpen(open, close)
	for distance := 0; distance >= -min(reach, w.at); distance-- {
		t := w.token(distance)
		if unclosed && distance < 0 && t.End <= closeBy {
			found = append(found, w.adding(missingToken, close, t))
		}
		if unopened && t.Kind != scan.EOF {
			found = append(found, w.opening(open, t.Start))
		}
		if unopened && t.Kind == scan.Name {
			found = append(found, w.openingsAfterOrIn(open, t)...)
		}
	}
	return found
}

// endOfLineLeftOpen returns the end of a line that leaves a bracket open although the next line
// is not indented as its continuation. Without such a line before the error, it is that of the window.
func (w *window) endOfLineLeftOpen(open, close string) int {
	text := w.file.Text
	depth := 0
	for i := max(w.at-reach, 0); i < w.at; i++ {
		t := &w.tokens[i]
		if t.NewLine {
			depth = 0
		}
		switch {
		case t.Is(open):
			depth++
		case t.Is(close):
			depth = max(depth-1, 0)
		}
		next := w.token(i + 1 - w.at)
		isContinued := depthAt(text, next.Start) > depthAt(text, t.Start) || next.Is(close) || t.Is(open)
		if depth > 0 && next.NewLine && !isContinued {
			return t.End
		}
	}
	return len(text)
}

// openingsAfterOrIn tries the bracket of a call or an index, whose loss may have joined two names.
func (w *window) openingsAfterOrIn(open string, name *scan.Token) (found []candidate) {
	const longest = 40
	if next := w.file.Text[name.End:]; strings.HasPrefix(next, "\n") {
		found = append(found, w.opening(open, name.End))
	}
	if len(name.Text) > longest || w.isKnownName(name.Text) {
		return found
	}
	var doubtful []candidate
	for offset := range name.Text {
		c := w.opening(open, name.Start+offset)
		switch {
		case offset == 0:
		case w.isKnownName(name.Text[:offset]) || len(name.Text)-offset > 1 && w.isKnownName(name.Text[offset:]):
			found = append(found, c)
		case offset > 1:
			c.kind = longShot
			doubtful = append(doubtful, c)
		}
	}
	return append(found, doubtful...)
}

// isKnownName reports whether a word is a name elsewhere near the error, or is called anywhere.
func (w *window) isKnownName(word string) bool {
	isUse := func(t scan.Token) bool { return t.IsName(word) && !w.file.SameLine(t.Start, w.stop.Reached) }
	return slices.ContainsFunc(w.tokens, isUse) || len(word) > 2 && w.called()[word]
}

// called returns the names that stand before a parenthesis in the text.
func (r *recoverer) called() map[string]bool {
	if r.calledNames != nil {
		return r.calledNames
	}
	r.calledNames = map[string]bool{}
	for before := range strings.SplitSeq(r.file.Text, "(") {
		start := len(strings.TrimRightFunc(before, scan.IsNamePart))
		r.calledNames[before[start:]] = true
	}
	return r.calledNames
}

// unpaired reports whether the zone has a closing bracket too many, and whether one is open at the error.
func (w *window) unpaired(open, close string) (unopened, unclosed bool) {
	depth := 0
	for i, t := range w.tokens[:min(w.at+reach, len(w.tokens))] {
		if i == w.at {
			unclosed = depth > 0
		}
		switch {
		case t.Is(open):
			depth++
		case t.Is(close) && depth == 0:
			unopened = true
		case t.Is(close):
			depth--
		}
	}
	return unopened, unclosed || w.expected() == close || w.isAtEnd() && depth > 0
}

// wrongPairs tries other brackets in place of a pair that opens at or just before the error.
func (w *window) wrongPairs() (found []candidate) {
	pairs := [][2]string{{"(", ")"}, {"[", "]"}, {w.grammar.Open, w.grammar.Close}}
	for distance := 0; distance >= -2; distance-- {
		open := w.token(distance)
		written := slices.IndexFunc(pairs, func(pair [2]string) bool { return w.textOf(open) == pair[0] })
		if written < 0 {
			continue
		}
		close := w.partner(w.at+distance, pairs[written])
		for i, pair := range pairs {
			if i == written || close == nil {
				continue
			}
			message := diag.M("fix-replace", pairs[written][0]+"…"+pairs[written][1], pair[0]+"…"+pair[1])
			found = append(found, slip(longShot, diag.Possible, message,
				replacement(w.file, open.Start, open.End, pair[0]),
				replacement(w.file, close.Start, close.End, pair[1]),
			))
		}
	}
	return found
}

// partner returns the token that closes the bracket with the given index, or nil.
func (w *window) partner(open int, pair [2]string) *scan.Token {
	depth := 0
	for i := open; i < len(w.tokens); i++ {
		switch w.textOf(&w.tokens[i]) {
		case pair[0]:
			depth++
		case pair[1]:
			depth--
		}
		if depth == 0 {
			return &w.tokens[i]
		}
	}
	return nil
}
