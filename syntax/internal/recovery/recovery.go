// Package recovery finds all the syntax errors of a text, and ways to mend them.
//
// The parser stops at its first error. Recovery edits a copy of the text until
// the parser gets past that error, and then lets it find the next. It tries, in turn:
//
//   - the block brackets that the indentation says are missing or stray (layout.go);
//   - habits from other languages, and slips of a token or a quote (search.go);
//   - a hole in place of the statement (holes.go).
//
// The edits that let the parser go on are only proposals, since whether the
// text then makes sense is for the checker to say. The tree is that of the copy,
// with its spans led back to the text as it was written (patch.go).
package recovery

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"penta/syntax/diag"
	"penta/syntax/internal/parse"
	"penta/syntax/source"
)

// A Fault is one syntax error; syntax.Fault describes the fields.
type Fault struct {
	Diagnostic *diag.Diagnostic
	Proposals  []diag.Fix
	Fallback   []diag.Edit
	Statement  source.Span
	EndsBlock  bool
}

// guess returns the edits with which recovery went on after a fault.
func (f *Fault) guess() []diag.Edit {
	if len(f.Proposals) > 0 && f.Proposals[0].Edits != nil {
		return f.Proposals[0].Edits
	}
	return f.Fallback
}

// A recoverer is the work on one text.
type recoverer struct {
	ctx     context.Context
	file    *source.File
	grammar *parse.Grammar
	options parse.Options

	faults []*Fault
	// copy is the text with the guess of each fault applied.
	copy *patch
	// from is an offset in the copy at which a top-level statement starts, and before which all is settled.
	from int
	// budget is how many more bytes may be parsed to try proposals.
	budget int
	// renamed holds the keywords that were found in use as names.
	renamed map[string]*Fault
	// calledNames is made when it is first needed.
	calledNames map[string]bool
}

// Recover returns the syntax errors of a text in their order, and the edits after which [Parse] gives a tree.
func Recover(ctx context.Context, file *source.File, grammar *parse.Grammar, options parse.Options) (
	faults []Fault, edits []diag.Edit,
) {
	const budget = 5 << 20
	options.Holes = true
	r := &recoverer{
		ctx:     ctx,
		file:    file,
		grammar: grammar,
		options: options,
		copy:    newPatch(file, nil),
		budget:  budget,
		renamed: map[string]*Fault{},
	}
	edits = r.run()
	r.keepInnerFaultsVisible()
	for _, fault := range r.faults {
		message := fault.Diagnostic.Message
		fault.EndsBlock = message.Code == "expected-token" && message.Args[0] == grammar.Close
		faults = append(faults, *fault)
	}
	slices.SortStableFunc(faults, func(a, b Fault) int {
		return cmp.Compare(a.Diagnostic.Span.Start, b.Diagnostic.Span.Start)
	})
	return faults, edits
}

// Parse parses a text as it would be after some edits. The spans are those of the text without them.
func Parse(ctx context.Context, file *source.File, grammar *parse.Grammar, options parse.Options,
	edits []diag.Edit,
) parse.Result {
	edited := newPatch(file, edits)
	options.Holes = true
	options.Origin = edited.original
	result := parse.Parse(ctx, &source.File{Text: edited.text}, grammar, options)
	if result.Program != nil {
		result.Program.File = file
	}
	return result
}

func (r *recoverer) run() []diag.Edit {
	// A round that only extends an earlier fault adds none, so the rounds are counted too.
	const mostRounds = 5 * diag.MaxErrors
	for round := 1; r.ctx.Err() == nil; round++ {
		stop := r.nextStop()
		switch {
		case stop.Fault == nil:
			r.mendCancelledBrackets()
			return r.guesses()
		case stop.Fault.Span.File == nil: // the context has ended
		case len(r.faults) >= diag.MaxErrors || round == mostRounds || r.isOnHugeLine(stop):
			r.add(&Fault{Diagnostic: stop.Fault}, r.holeToRest(stop))
			return r.guesses()
		default:
			r.getPast(stop)
		}
	}
	return nil
}

// isOnHugeLine reports whether an error is on a line that nobody has typed. Each try would read all of that line.
func (r *recoverer) isOnHugeLine(stop *parse.Trace) bool {
	const huge = 32 << 10
	return lineEnd(r.copy.text, stop.Reached)-lineStart(r.copy.text, stop.Reached) > huge
}

// nextStop parses the copy up to its first error, and moves r.from towards that.
func (r *recoverer) nextStop() *parse.Trace {
	options := r.options
	from := r.from
	options.Origin = func(start, end int) source.Span { return r.copy.original(from+start, from+end) }
	stop := parse.Probe(r.ctx, r.copy.text[from:], r.grammar, options)
	stop.Shift(from)
	if len(stop.Open) == 0 {
		return stop
	}
	// A block that has lost its opening ends too early, so the statements before may be its rest.
	for _, start := range stop.TopLevel {
		if start < stop.Open[0].Start && startsUnindentedLine(r.copy.text, start) {
			r.from = start
		}
	}
	return stop
}

// getPast edits the copy so that the parser comes further than it did.
func (r *recoverer) getPast(stop *parse.Trace) {
	if faults := r.layoutFaults(stop); faults != nil {
		for _, fault := range faults {
			r.add(fault, nil)
		}
		return
	}
	w := r.windowAround(stop)
	if r.extendRenaming(w) {
		return
	}
	fault := &Fault{Diagnostic: stop.Fault}
	for _, found := range w.search() {
		if fix, ok := r.inOriginal(found.Fix, w.shift); ok {
			fault.Proposals = append(fault.Proposals, fix)
		}
	}
	w.dropFalseHelp(fault.Diagnostic)
	r.relocate(fault)
	r.noteRenaming(fault)
	r.add(fault, r.holeAround(stop, fault))
}

// add notes a fault and applies its guess. A hole, if it has one, is given as an edit of the copy.
func (r *recoverer) add(fault *Fault, hole *diag.Edit) {
	if hole == nil {
		fault.Fallback = fault.guess()
	} else {
		taken := r.copy.original(int(hole.Span.Start), int(hole.Span.End))
		fault.Fallback = []diag.Edit{{Span: taken, Text: hole.Text}}
		// The parser may have ended a statement too early on that line.
		fault.Statement = r.file.Span(lineStart(r.file.Text, int(taken.Start)), int(taken.End))
		if len(fault.Proposals) == 0 || fault.Proposals[0].Edits == nil {
			r.forgetEditsIn(taken)
		}
		// A hole would leave broken what the guess mends further on.
		if slices.ContainsFunc(fault.guess(), func(edit diag.Edit) bool { return edit.Span.Start > taken.End }) {
			fault.Fallback = fault.guess()
		}
	}
	r.faults = append(r.faults, fault)
	r.copy = newPatch(r.file, r.guesses())
}

// forgetEditsIn keeps, of the faults whose text a hole takes away, only the diagnostic.
func (r *recoverer) forgetEditsIn(hole source.Span) {
	for _, fault := range r.faults {
		if slices.ContainsFunc(fault.guess(), func(edit diag.Edit) bool { return within(edit.Span, hole) }) {
			fault.Proposals = nil
			fault.Fallback = nil
			r.from = 0 // its other edits may have been before there
		}
	}
}

// keepInnerFaultsVisible has a fault fall back on its guess, if its hole would take away another fault.
func (r *recoverer) keepInnerFaultsVisible() {
	for _, outer := range r.faults {
		holdsEdits := func(inner *Fault) bool {
			isInside := func(edit diag.Edit) bool { return within(edit.Span, outer.Statement) }
			return inner != outer && slices.ContainsFunc(inner.guess(), isInside)
		}
		if slices.ContainsFunc(r.faults, holdsEdits) {
			outer.Fallback = outer.guess()
		}
	}
}

func (r *recoverer) guesses() (edits []diag.Edit) {
	for _, fault := range r.faults {
		edits = append(edits, fault.guess()...)
	}
	return edits
}

// inOriginal returns a fix of the copy, whose offsets are too small by shift, as one of the original.
// There is none if it changes what an earlier guess has put in.
func (r *recoverer) inOriginal(fix diag.Fix, shift int) (diag.Fix, bool) {
	edits, ok := r.copy.back(fix.Edits, shift)
	fix.Edits = edits
	if at := fix.Message.At; at.File != nil {
		fix.Message.At = r.copy.original(shift+int(at.Start), shift+int(at.End))
	}
	return fix, ok
}

// relocate moves a diagnostic up to the line that its best proposal mends.
func (r *recoverer) relocate(fault *Fault) {
	edits := diag.Sorted(fault.guess())
	d := fault.Diagnostic
	if len(edits) == 0 || edits[0].Span.Start > d.Span.Start {
		return
	}
	isOnItsLine := func(edit diag.Edit) bool { return r.file.SameLine(int(edit.Span.Start), int(d.Span.Start)) }
	if slices.ContainsFunc(edits, isOnItsLine) || r.grammar.BlamesNextToken && edits[0].Text == r.grammar.Terminator {
		return
	}
	d.Span = edits[0].Span
	d.Label = diag.Message{}
	written := strings.Fields(d.Span.Text())
	added := strings.Fields(edits[0].Text)
	switch {
	case len(written) > 0:
		d.Message = diag.M("out-of-place", written[0])
	case edits[0].Text == `"`:
		d.Message = diag.M("unclosed-string")
		d.Help = nil
	case len(added) > 0:
		d.Message = diag.M("expected-token", added[0])
	}
}

// within reports whether a span lies in another, and is not just an empty one at its edge.
func within(inner, outer source.Span) bool { return inner.End > outer.Start && inner.Start < outer.End }
