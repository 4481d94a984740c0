package diag

import (
	"cmp"
	"slices"
	"strings"

	"penta/syntax/source"
)

// An Edit replaces a span of a text. An empty span inserts, and an empty Text deletes.
type Edit = source.Edit

// A Fix is a way to mend the fault of a diagnostic.
type Fix struct {
	// Message says what to do, and can stand alone as a line of help.
	Message Message
	// Edits do it. They are in one file, and do not overlap.
	Edits      []Edit
	Confidence Confidence
}

// Confidence says how far a fix can be trusted to keep what the writer meant.
type Confidence uint8

// The degrees, from the least.
const (
	Possible Confidence = iota // it guesses at something, such as a type or a name
	Likely                     // it is the usual mend for such a fault
	Sure                       // nothing else can have been meant, so it may be applied unseen
)

// Apply returns a text with edits made to it. Insertions at one place keep their order.
// An edit that overlaps an earlier one is left out.
func Apply(text string, edits []Edit) string {
	var out strings.Builder
	done := 0
	for _, edit := range Sorted(edits) {
		if int(edit.Span.Start) < done {
			continue
		}
		out.WriteString(text[done:edit.Span.Start])
		out.WriteString(edit.Text)
		done = int(edit.Span.End)
	}
	out.WriteString(text[done:])
	return out.String()
}

// Sorted returns a copy of some edits in the order of the text.
func Sorted(edits []Edit) []Edit {
	return slices.SortedStableFunc(slices.Values(edits), func(a, b Edit) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Span.End, b.Span.End))
	})
}
