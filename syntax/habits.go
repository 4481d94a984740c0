package syntax

import (
	"penta/syntax/diag"
	"penta/syntax/internal/habit"
	"penta/syntax/source"
)

// Habits returns proposals for a fault that may come from the habits of another language, best first.
// They have not been tried. One without edits is advice in words.
func Habits(file *source.File, language Language, fault source.Span) []diag.Fix {
	return habit.Propose(file, language.String(), fault)
}
