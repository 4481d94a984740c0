package recovery

import (
	"cmp"
	"slices"

	"penta/syntax/diag"
	"penta/syntax/internal/habit"
)

// A kind is a sort of mistake. Its value is its rank: a lower one is the likelier explanation.
type kind uint8

const (
	knownPattern kind = iota // a habit, or a phrase
	wrongCharacter
	missingTerminator // at the end of a line
	missingQuote
	wrongToken
	missingToken
	extraToken
	longShot
)

var kinds = [...]struct {
	// staysSure is set if rivals of a less likely kind cast no doubt on it.
	staysSure bool
	// beatsQuote is set if it is still considered when a missing quote would explain the error.
	beatsQuote bool
	// isLastResort is set if it is no step in a chain, and gives way to advice.
	isLastResort bool
}{
	knownPattern:      {staysSure: true, beatsQuote: true},
	wrongCharacter:    {staysSure: true, beatsQuote: true},
	missingTerminator: {staysSure: true},
	missingQuote:      {beatsQuote: true},
	extraToken:        {isLastResort: true},
	longShot:          {isLastResort: true},
}

// A candidate is a fix that may let the parser go on.
type candidate struct {
	diag.Fix
	kind kind
	// fault, if not 0, is where the text goes wrong, when that is long before the parser notices.
	fault int
	outcome
}

// search returns the fixes that mend a window's error, best first, and after them any advice in words.
func (w *window) search() []candidate {
	const longestChain, mostProposals = 3, 12
	if w.stop.Fault == nil || w.stop.Fault.Span.File == nil {
		return nil
	}
	found, advice := w.mend(longestChain)
	grade(found)
	return append(found[:min(len(found), mostProposals)], advice...)
}

// mend returns the candidates with which the parser gets furthest. Each is a chain of up to length steps.
func (w *window) mend(length int) (found, advice []candidate) {
	var partial []candidate
	seen := map[string]bool{w.file.Text: true}
	for _, c := range w.candidates() {
		if c.Edits == nil {
			advice = append(advice, c)
			continue
		}
		if !w.canTry() || diag.Sorted(c.Edits)[0].Span.Start < int32(w.zone) {
			continue
		}
		c.outcome = w.try(c.Edits, cmp.Or(c.fault, w.stop.Reached))
		switch {
		case seen[c.edited.text]:
		case c.mends:
			found = append(found, c)
		case !kinds[c.kind].isLastResort && (c.reached > w.stop.Reached || w.isAtEnd() || c.kind == knownPattern):
			partial = append(partial, c)
		}
		seen[c.edited.text] = true
	}

	isExplained := slices.ContainsFunc(found, func(c candidate) bool { return !kinds[c.kind].isLastResort })
	if length > 1 && !isExplained {
		found = append(found, w.chains(partial, length-1)...)
	}
	// What the table knows as a habit is no slip, even if the language has no way to say it.
	if advice != nil {
		found = slices.DeleteFunc(found, func(c candidate) bool { return kinds[c.kind].isLastResort })
	}
	// Other edits may get further than a quote, but only because the code after it is then one long string.
	if slices.ContainsFunc(found, func(c candidate) bool { return c.kind == missingQuote }) {
		found = slices.DeleteFunc(found, func(c candidate) bool { return !kinds[c.kind].beatsQuote })
	}
	return furthest(found), advice
}

func (w *window) isAtEnd() bool { return w.at == len(w.tokens) }

func (w *window) candidates() (all []candidate) {
	for _, fix := range habit.Propose(w.file, w.grammar.Name, w.faultSpan()) {
		all = append(all, candidate{Fix: fix, kind: knownPattern})
	}
	return slices.Concat(all, w.phrases(), w.slips(), w.quotes())
}

// chains goes on from the most promising of the candidates that mend only a part of the statement.
func (w *window) chains(partial []candidate, length int) (found []candidate) {
	const mostStarts = 4
	slices.SortStableFunc(partial, func(a, b candidate) int {
		if (a.kind == knownPattern) != (b.kind == knownPattern) {
			return cmp.Compare(a.kind, b.kind)
		}
		return cmp.Compare(b.reached, a.reached)
	})
	for _, first := range partial[:min(len(partial), mostStarts)] {
		if !w.canTry() {
			break
		}
		rest, _ := w.after(first.edited).mend(length)
		for _, next := range rest {
			if kinds[next.kind].isLastResort {
				continue
			}
			// The second step may only mend what the first has broken.
			both := joined(first, next)
			if w.try(both.Edits, cmp.Or(first.fault, w.stop.Reached)).mends {
				found = append(found, both)
			}
		}
	}
	return found
}

// joined returns two steps as one candidate.
func joined(first, next candidate) candidate {
	both := first
	both.Edits = first.edited.then(next.Edits)
	both.Confidence = min(first.Confidence, next.Confidence, diag.Likely)
	both.reached = first.edited.originalStart(next.reached)
	switch {
	case first.kind == knownPattern:
	case next.kind == knownPattern:
		both.Message = next.Message
		both.kind = knownPattern
	case first.Edits[0].Text == "(" && next.Edits[0].Text == ")":
		both.Message = diag.M("fix-parenthesize")
	case first.kind != next.kind:
		both.kind = longShot
	}
	return both
}

// furthest keeps the candidates with which the parser gets furthest, the likelier kinds first.
func furthest(found []candidate) []candidate {
	best := 0
	for _, c := range found {
		best = max(best, c.reached)
	}
	found = slices.DeleteFunc(found, func(c candidate) bool { return c.reached < best })
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(a.kind, b.kind) })
	return found
}

// grade lowers the confidence of the slips that have rivals: those of a likelier kind, or of their own.
func grade(found []candidate) {
	count := map[kind]int{}
	plausible := 0
	for _, c := range found {
		count[c.kind]++
		if !kinds[c.kind].isLastResort {
			plausible++
		}
	}
	for i := range found {
		c := &found[i]
		switch {
		case c.kind == knownPattern:
		case c.kind == longShot, count[c.kind] > 1:
			c.Confidence = diag.Possible
		case c.kind > found[0].kind:
			c.Confidence = diag.Possible
		case plausible > 1 && !kinds[c.kind].staysSure:
			c.Confidence = min(c.Confidence, diag.Likely)
		}
	}
}
