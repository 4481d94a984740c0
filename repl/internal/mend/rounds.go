package mend

import (
	"penta/syntax/diag"
	"penta/syntax/source"
)

// mostRounds bounds the work on one file. A round takes the fixes of up to [diag.MaxErrors] errors.
const mostRounds = 100

// A Check returns the diagnostics of a text of the file that is being mended.
type Check func(text string) diag.List

// An Outcome is a file after its sure fixes.
type Outcome struct {
	Stored *source.Stored
	// Applied lists the diagnostics whose best fixes were applied. Each speaks of the text of its own round.
	Applied diag.List
	// Left lists the diagnostics of Stored.
	Left diag.List
}

// File applies the sure fixes of a file until none is left. The path is its name in the diagnostics.
// After an error, which says that its bytes cannot take a fix, the outcome is the file as it was.
func File(path string, stored *source.Stored, check Check) (Outcome, error) {
	original := Outcome{Stored: stored, Left: check(stored.Text)}
	now := original
	seen := map[string]bool{stored.Text: true}
	for range mostRounds {
		chosen := sureFixes(path, now)
		if len(chosen.edits) == 0 {
			break
		}
		edited, err := now.Stored.Edited(diag.Sorted(chosen.edits))
		if err != nil {
			return original, err
		}
		left := check(edited.Text)
		spoilsIt := left.Failed() && !now.Left.Failed()
		if spoilsIt || seen[edited.Text] {
			break
		}
		seen[edited.Text] = true
		now = Outcome{Stored: edited, Applied: append(now.Applied, chosen.diagnostics...), Left: left}
	}
	return now, nil
}

// sureFixes chooses among the fixes of the file itself, and not of what it imports.
func sureFixes(path string, now Outcome) (chosen selection) {
	for _, d := range now.Left {
		file := EditedBy(d)
		if IsSure(d) && file.Name == path && file.Text == now.Stored.Text {
			chosen.add(d) // one that is in the way waits for the next round
		}
	}
	return chosen
}
