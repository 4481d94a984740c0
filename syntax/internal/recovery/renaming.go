package recovery

import (
	"penta/syntax/diag"
	"penta/syntax/internal/scan"
)

// A keyword that is used as a name is one mistake, however often the name is used.

// renamings tries another name, if the parser has met a keyword where a name was due.
func (w *window) renamings() []candidate {
	code := w.stop.Fault.Message.Code
	if code != "keyword-as-name" && code != "reserved-word" || !w.token(1).Is("=") && w.token(0).NewLine {
		return nil
	}
	keyword := w.textOf(w.token(0))
	edits := w.renamingFrom(0, keyword)
	return []candidate{slip(wrongToken, diag.Likely, diag.M("fix-rename", keyword, keyword+"_"), edits...)}
}

// renamingFrom renames a keyword from a token, given by its distance from the error, to the end of the error's line.
func (w *window) renamingFrom(distance int, keyword string) (edits []diag.Edit) {
	for ; w.token(distance).Kind != scan.EOF && (distance <= 0 || !w.token(distance).NewLine); distance++ {
		if t := w.token(distance); w.textOf(t) == keyword {
			edits = append(edits, diag.Edit{Span: w.file.Span(t.Start, t.End), Text: keyword + "_"})
		}
	}
	return edits
}

func (r *recoverer) noteRenaming(fault *Fault) {
	if len(fault.Proposals) > 0 && fault.Proposals[0].Message.Code == "fix-rename" {
		fault.Proposals = fault.Proposals[:1]
		r.renamed[fault.Proposals[0].Message.Args[0]] = fault
	}
}

// extendRenaming mends an error by renaming one more use of such a name, and reports whether it could.
func (r *recoverer) extendRenaming(w *window) bool {
	for distance, t := range w.nearFault() {
		fault := r.renamed[w.textOf(t)]
		if fault == nil || fault.Proposals == nil {
			continue
		}
		edits := w.renamingFrom(-distance, w.textOf(t))
		original, ok := r.copy.back(edits, w.shift)
		if !ok || !w.try(edits, w.stop.Reached).mends {
			continue
		}
		fix := &fault.Proposals[0]
		fix.Edits = append(fix.Edits, original...)
		fault.Fallback = fix.Edits
		r.copy = newPatch(r.file, r.guesses())
		return true
	}
	return false
}
