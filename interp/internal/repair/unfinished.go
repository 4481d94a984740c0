package repair

// An entry is reported as soon as a line of it is wrong, so the blocks
// that are open at its end are no mistakes: their rest is still to be typed.

import (
	"slices"

	"penta/syntax"
	"penta/syntax/diag"
)

// withoutOpenBlocks parts the faults of a text into its mistakes, and the edits that close the blocks at its end.
func withoutOpenBlocks(text Text, faults []syntax.Fault) (mistakes []syntax.Fault, closers []diag.Edit) {
	if text.Mode != syntax.Entry {
		return faults, nil
	}
	for _, f := range faults {
		if len(mistakes) > 0 && closesAtEnd(f) {
			closers = append(closers, f.Fallback...)
		} else {
			mistakes = append(mistakes, f)
		}
	}
	return mistakes, closers
}

// closesAtEnd reports whether a fault is only that the text ends too soon.
func closesAtEnd(f syntax.Fault) bool {
	isAtEnd := func(edit diag.Edit) bool { return int(edit.Span.Start) == len(edit.Span.File.Text) }
	return len(f.Fallback) == 1 && isAtEnd(f.Fallback[0])
}

// parse parses the text after some edits, with as many closers as it then needs. A hole may have taken an opener.
func (w *workshop) parse(edits []diag.Edit) (parsed syntax.Result) {
	for skipped := range len(w.closers) + 1 {
		all := slices.Concat(edits, w.closers[skipped:])
		parsed = syntax.ParseEdited(w.ctx, w.text.File, w.text.Language, w.text.Mode, all)
		if parsed.Program != nil {
			break
		}
	}
	return parsed
}

// awaitsRest reports whether the rest of an unfinished entry could do away with a diagnostic.
func (w *workshop) awaitsRest(d *diag.Diagnostic) bool {
	return len(w.closers) > 0 && (d.Warning || d.Message.Code == "not-all-paths-return")
}
