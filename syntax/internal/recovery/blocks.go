package recovery

import (
	"slices"
	"strings"

	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// longRegion is how many bytes are too many to read again for each error.
const longRegion = 16 << 10

// layoutFaults returns the faults of blocks' brackets that explain why the parser has stopped, if any do.
func (r *recoverer) layoutFaults(stop *parse.Trace) []*Fault {
	const mostTries = 6
	isLong := stop.Reached-r.from > longRegion
	if isLong && !r.concernsBlocks(stop) {
		return nil
	}
	end := r.regionEnd(stop.Reached)
	likely, doubtful := r.suspects(stop, end)
	if isLong && len(likely) > 1 {
		if faults := r.allAtOnce(stop, likely, end); faults != nil {
			return faults
		}
	}

	suspects := append(likely, doubtful...)
	for _, m := range suspects[:min(len(suspects), mostTries)] {
		fault := r.faultOf(m, func(edits []diag.Edit) bool { return r.explains(stop, edits, end) })
		if fault == nil {
			continue
		}
		// Where the parser has seen it at once, its own words and place stand.
		if m.opener != nil && m.next == nil && stop.LacksBlockEnd(r.grammar) {
			fault.Diagnostic = stop.Fault
		}
		// Without indentation, the end of the text is only one of the places where the block could end.
		if m.opener != nil && m.isUnindented {
			fault.Proposals[0].Confidence = diag.Possible
			fault.Statement = r.copy.original(stop.Open[0].Start, m.last.End)
		}
		return []*Fault{fault}
	}
	return nil
}

// concernsBlocks reports whether an error is of a kind that a bracket far above could cause.
func (r *recoverer) concernsBlocks(stop *parse.Trace) bool {
	text := r.copy.text
	tokens := tokensOf(text, stop.Reached, lineEnd(text, stop.Reached), r.grammar)
	message := stop.Fault.Message
	lacksOpener := message.Code == "expected-token" && message.Args[0] == r.grammar.Open
	if len(tokens) == 0 || lacksOpener || message.Code == "only-at-top-level" {
		return true
	}
	startsStatement := stop.Open[len(stop.Open)-1].Start == stop.Reached
	return startsStatement && r.goesOn(&tokens[0])
}

// suspects returns the mismatches before where the parser has stopped. It reads up to end.
func (r *recoverer) suspects(stop *parse.Trace, end int) (likely, doubtful []mismatch) {
	mismatches := mismatchesIn(r.copy.text, r.from, end, r.grammar)
	r.budget -= end - r.from
	for i, m := range mismatches {
		// A line that is only indented wrongly shows as an unclosed block and a closer without one.
		isPaired := slices.ContainsFunc(mismatches[max(i-1, 0):min(i+2, len(mismatches))], func(other mismatch) bool {
			return other.depth == m.depth && (other.opener == nil) != (m.opener == nil)
		})
		switch {
		case m.offset() > stop.Reached:
		case isPaired:
			doubtful = append(doubtful, m)
		default:
			likely = append(likely, m)
		}
	}
	return likely, doubtful
}

// allAtOnce returns the faults of several mismatches, if mending them all explains why the parser has stopped.
func (r *recoverer) allAtOnce(stop *parse.Trace, mismatches []mismatch, end int) (faults []*Fault) {
	var edits []diag.Edit
	for _, m := range mismatches[:min(len(mismatches), diag.MaxErrors-len(r.faults))] {
		fault := r.faultOf(m, func([]diag.Edit) bool { return true })
		if fault == nil {
			return nil
		}
		faults = append(faults, fault)
		edits = append(edits, r.mendsOf(m)[0].Edits...)
	}
	if !r.explains(stop, edits, end) {
		return nil
	}
	return faults
}

// regionEnd returns the end of the first line after an offset's that starts a new top-level statement, by its looks.
func (r *recoverer) regionEnd(offset int) int {
	text := r.copy.text
	for end := lineEnd(text, offset); end < len(text); {
		start := end + 1
		end = lineEnd(text, start)
		if depthAt(text, start) > 0 {
			continue
		}
		tokens := tokensOf(text, start, end, r.grammar)
		if len(tokens) > 0 && !r.goesOn(&tokens[0]) {
			return end
		}
	}
	return len(text)
}

// explains reports whether some edits of the copy get the parser past where it stopped. It parses up to end.
func (r *recoverer) explains(stop *parse.Trace, edits []diag.Edit, end int) bool {
	if !r.canTry() {
		return false
	}
	for i := range edits {
		edits[i].Span.Start -= int32(r.from)
		edits[i].Span.End -= int32(r.from)
	}
	region := newPatch(&source.File{Text: r.copy.text[r.from:end]}, edits)
	after := r.probe(region.text)
	switch {
	case after.Fault == nil:
		return true
	case stop.LacksBlockEnd(r.grammar):
		return after.LacksBlockEnd(r.grammar) && after.Blocks < stop.Blocks
	case after.Incomplete:
		getsFurther := r.from+region.originalEnd(after.Reached) > stop.Reached
		return !stop.Incomplete && (getsFurther || after.LacksBlockEnd(r.grammar))
	}
	return r.from+region.originalStart(after.Reached) > lineEnd(r.copy.text, stop.Reached)
}

// faultOf returns the fault that a mismatch stands for, with those of its mends that work. It is nil if none does.
func (r *recoverer) faultOf(m mismatch, works func([]diag.Edit) bool) *Fault {
	const mostProposals = 4
	fault := new(Fault)
	for _, fix := range r.mendsOf(m) {
		original, ok := r.inOriginal(fix, 0)
		if ok && len(fault.Proposals) < mostProposals && works(slices.Clone(fix.Edits)) {
			fault.Proposals = append(fault.Proposals, original)
		}
	}
	if fault.Proposals == nil {
		return nil
	}

	edit := fault.Proposals[0].Edits[0]
	d := &diag.Diagnostic{Stage: diag.Parsing, Language: r.grammar.Name, Span: edit.Span}
	switch {
	case m.doubled != nil:
		d.Span = r.copy.original(m.doubled.Start, m.doubled.End)
		d.Message = diag.M("out-of-place", r.grammar.Open)
	case m.opener != nil:
		d.Message = diag.M("expected-token", r.grammar.Close)
		d.Label = diag.M("block-ends-by-layout")
		d.Helped(diag.M("still-open", r.grammar.Open).About(r.copy.original(m.opener.Start, m.opener.End)))
	case m.followsEarlyCloser(r.grammar) && edit.Span.End <= r.copy.original(m.next.Start, m.next.End).Start:
		d.Span = r.copy.original(m.last.Start, m.last.End)
		d.Message = diag.M("out-of-place", r.grammar.Close)
	case fault.Proposals[0].Message.Code == "fix-remove":
		d.Span = r.copy.original(m.closer.Start, m.closer.End)
		d.Message = diag.M("closes-nothing", r.grammar.Close)
	default:
		d.Message = diag.M("expected-token", r.grammar.Open)
		d.Helped(diag.M("never-opened", r.grammar.Close).About(r.copy.original(m.closer.Start, m.closer.End)))
	}
	fault.Diagnostic = d
	return fault
}

// mendsOf returns the fixes of the copy that would do away with a mismatch.
func (r *recoverer) mendsOf(m mismatch) (fixes []diag.Fix) {
	file := &source.File{Text: r.copy.text}
	open := r.grammar.Open
	close := r.grammar.Close
	add := func(message diag.Message, confidence diag.Confidence, edit diag.Edit) {
		fixes = append(fixes, diag.Fix{Message: message, Edits: []diag.Edit{edit}, Confidence: confidence})
	}
	if m.doubled != nil {
		add(diag.M("fix-remove", open), diag.Sure, deletion(file, m.doubled.Start, m.doubled.End))
		return fixes
	}
	if m.opener != nil {
		message := diag.M("fix-close-block", close, open).About(file.Span(m.opener.Start, m.opener.End))
		confidence := diag.Sure
		if m.isInline && !file.SameLine(m.opener.Start, m.last.Start) { // its lines are laid out by no rule
			confidence = diag.Likely
		}
		add(message, confidence, r.closerFor(file, m))
		if next := m.next; next != nil && (next.Is(")") || next.Is("]")) {
			add(diag.M("fix-replace", next.Text, close), diag.Sure, replacement(file, next.Start, next.End, close))
		}
		if last := m.last; last.Is(r.grammar.Terminator) || last.Is(")") { // a literal, whose statement goes on
			add(message, diag.Possible, replacement(file, last.Start, last.Start, close))
		}
		return fixes
	}

	message := diag.M("fix-open-block", open, close).About(file.Span(m.closer.Start, m.closer.End))
	removal := diag.Likely
	if m.followsEarlyCloser(r.grammar) {
		add(diag.M("fix-remove", close), diag.Likely, deletion(file, m.last.Start, m.last.End))
		removal = diag.Possible
	} else if m.last != nil && m.next != m.closer {
		confidence := diag.Sure
		if m.last.Is(r.grammar.Terminator) { // then the head itself is missing
			confidence = diag.Possible
		}
		add(message, confidence, insertion(file, m.last.End, " "+open))
		removal = diag.Possible
	}
	for i, t := range m.line {
		mayEndHead := t.Kind.IsFixed() || i+1 == len(m.line) || m.line[i+1].Kind != scan.Symbol
		if mayEndHead && !t.Is(close) {
			add(message, diag.Possible, insertion(file, t.End, " "+open))
			removal = diag.Possible
		}
	}
	add(diag.M("fix-remove", close), removal, deletion(file, m.closer.Start, m.closer.End))
	if m.last != nil && m.next == m.closer { // an empty block
		add(message, diag.Possible, insertion(file, m.last.End, " "+open))
	}
	return fixes
}

// closerFor writes the closer of an unclosed block as the text around it is laid out.
func (r *recoverer) closerFor(file *source.File, m mismatch) diag.Edit {
	text := file.Text
	close := r.grammar.Close
	if file.SameLine(m.opener.Start, m.last.Start) && m.last != m.opener {
		return insertion(file, m.last.End, " "+close)
	}
	next := m.next
	if next != nil && depthAt(text, next.Start) == m.depth+1 && r.followsBlock(next) {
		return insertion(file, next.Start-1, close)
	}
	if next != nil && depthAt(text, next.Start) == m.depth && r.followsBlock(next) {
		if next.Kind == scan.Symbol && len(next.Text) == 1 {
			return insertion(file, next.Start, close)
		}
		return insertion(file, next.Start, close+" ")
	}
	indent := strings.Repeat(" ", m.depth)
	if depthAt(text, m.opener.Start) == m.depth {
		indent = indentation(text, m.opener.Start)
	}
	end := lineEnd(text, m.last.End)
	if end == len(text) {
		return insertion(file, end, "\n"+indent+close)
	}
	return insertion(file, end+1, indent+close+"\n")
}

// followsBlock reports whether a token is one that people write right after a block's closer.
func (r *recoverer) followsBlock(t *scan.Token) bool {
	return slices.ContainsFunc(append([]string{")", ",", ";", "->"}, r.grammar.ElseWords...), t.Is)
}

// mendCancelledBrackets finds an unclosed block and an unopened one that hide each other from the parser.
// It looks only in a text that has other errors, since one without is legal, however it is indented.
func (r *recoverer) mendCancelledBrackets() {
	text := r.copy.text
	if len(r.faults) == 0 || len(r.faults)+2 > diag.MaxErrors || r.budget < len(text) {
		return
	}
	pair := mismatchesIn(text, 0, len(text), r.grammar)
	if len(pair) != 2 || (pair[0].opener == nil) == (pair[1].opener == nil) {
		return
	}
	// One line that is indented wrongly gives such a pair too, but that line is a whole statement and no head.
	head := pair[0].last
	if pair[0].opener != nil {
		head = pair[1].last
	}
	if head == nil || !r.probe(text[lineStart(text, head.Start):head.End]).Incomplete {
		return
	}
	var faults []*Fault
	var edits []diag.Edit
	for _, m := range pair {
		fault := r.faultOf(m, func([]diag.Edit) bool { return true })
		if fault == nil {
			return
		}
		fault.Proposals = nil // neither is a repair without the other
		fault.Fallback, _ = r.copy.back(r.mendsOf(m)[0].Edits, 0)
		faults = append(faults, fault)
		edits = append(edits, r.mendsOf(m)[0].Edits...)
	}
	if r.probe(diag.Apply(text, edits)).Fault == nil {
		r.faults = append(r.faults, faults...)
	}
}
