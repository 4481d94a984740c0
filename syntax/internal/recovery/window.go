package recovery

import (
	"slices"
	"strings"

	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// A window is a short text in which the parser meets the same error as in the whole.
// Trying an edit on it costs little, however long the whole is.
//
// It has the heads of the statements that are open at the error, and then the
// zone, which runs from a few statements before the faulty one to some lines after it.
type window struct {
	*recoverer
	file *source.File
	// zone is the offset at which the zone starts. Adding shift to an offset in it gives that in the copy.
	zone, shift int
	// isCut is set if the copy goes on after the window.
	isCut bool

	stop *parse.Trace
	// tokens holds those of the zone, and at is the index of the first that the parser did not take.
	tokens []scan.Token
	at     int
}

func (r *recoverer) windowAround(stop *parse.Trace) *window {
	const lookBack, lookAhead = 1 << 10, 2 << 10
	text := r.copy.text

	// A statement that has ended has no bearing on how those after it are parsed.
	var heads strings.Builder
	zone := r.from
	for i, level := range stop.Open {
		if i > 0 {
			heads.WriteString(text[zone:level.First])
		}
		zone = level.Start
	}
	zone = stop.Open[len(stop.Open)-1].Near
	// The heads that nothing was cut from are part of the zone.
	kept := heads.String()
	for len(kept) > 0 && zone > 0 && kept[len(kept)-1] == text[zone-1] && stop.Reached-zone < lookBack {
		kept = kept[:len(kept)-1]
		zone--
	}
	if kept == "" && startsLine(text, zone) {
		zone = lineStart(text, zone)
	}

	end := lineEnd(text, min(stop.Reached+lookAhead, len(text)))
	w := &window{recoverer: r, zone: len(kept), shift: zone - len(kept), isCut: end < len(text)}
	w.setText(kept + text[zone:end])
	return w
}

func (w *window) setText(text string) {
	w.file = &source.File{Text: text}
	w.stop = w.probe(text)
	// The zone may start in the middle of a token.
	for _, t := range tokensOf(text, 0, len(text), w.grammar) {
		if t.Start >= w.zone {
			w.tokens = append(w.tokens, t)
		}
	}
	for w.at < len(w.tokens) && w.tokens[w.at].End <= w.stop.Reached {
		w.at++
	}
}

// after returns the window as it is after a patch of its text.
func (w *window) after(edited *patch) *window {
	next := &window{recoverer: w.recoverer, zone: w.zone, isCut: w.isCut}
	next.setText(edited.text)
	return next
}

// probe parses a text at the cost of the budget.
func (r *recoverer) probe(text string) *parse.Trace {
	const overhead = 200
	trace := parse.Probe(r.ctx, text, r.grammar, r.options)
	r.budget -= overhead + trace.Reached + len(text)/64 // the last for making the text
	return trace
}

func (r *recoverer) canTry() bool { return r.budget > 0 && r.ctx.Err() == nil }

// An outcome is how the parser fares after some edits.
type outcome struct {
	edited *patch
	// reached is where it stops, as an offset before the edits.
	reached int
	// mends is set if it finishes the faulty statement, and any error that it meets is another one.
	mends bool
}

// try parses the window after some edits, which are to mend an error at the given offset.
func (w *window) try(edits []diag.Edit, fault int) outcome {
	edited := newPatch(w.file, edits)
	stop := w.probe(edited.text)
	whole := outcome{edited: edited, reached: len(w.file.Text) + 1, mends: true}
	if stop.Fault == nil || stop.Incomplete && w.isCut && !isUnclosedText(stop.Fault) {
		return whole
	}
	result := outcome{edited: edited, reached: edited.originalStart(stop.Reached)}
	if stop.LacksBlockEnd(w.grammar) {
		result.mends = !w.stop.LacksBlockEnd(w.grammar)
		return result
	}
	editsEnd := edited.edits[len(edited.edits)-1].end
	isLaterStatement := func(level parse.Level) bool {
		start := edited.originalStart(level.Start)
		startsAtFault := start >= fault && startsLine(edited.text, level.Start) && stop.Reached > level.Start
		isOnLaterLine := start > lineEnd(w.file.Text, fault) || startsAtFault
		return level.Start >= editsEnd && isOnLaterLine
	}
	// Fields and arms are no statements, so there only the distance tells.
	isFarOn := strings.Count(w.file.Text[fault:max(fault, result.reached)], "\n") >= 2 && stop.Reached > editsEnd
	result.mends = result.reached > fault && (isFarOn || slices.ContainsFunc(stop.Open, isLaterStatement))
	return result
}

func isUnclosedText(d *diag.Diagnostic) bool { return d.Stage == diag.Scanning }

// token returns a token of the zone by its distance from the one at fault. Outside the zone it is an EOF.
func (w *window) token(distance int) *scan.Token {
	if i := w.at + distance; 0 <= i && i < len(w.tokens) {
		return &w.tokens[i]
	}
	return &scan.Token{Kind: scan.EOF, Start: len(w.file.Text), End: len(w.file.Text)}
}

func (w *window) textOf(t *scan.Token) string { return w.file.Text[t.Start:t.End] }

// dropFalseHelp removes the parser's guess that a bracket is not closed, if the error's line closes it.
func (w *window) dropFalseHelp(d *diag.Diagnostic) {
	d.Help = slices.DeleteFunc(d.Help, func(help diag.Message) bool {
		if help.Code != "still-open" || !help.At.File.SameLine(int(help.At.Start), int(d.Span.Start)) {
			return false
		}
		text := w.file.Text
		line := text[lineStart(text, w.stop.Reached):lineEnd(text, w.stop.Reached)]
		return strings.Count(line, help.Args[0]) <= strings.Count(line, w.expected())
	})
}
