package diag

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate that a misspelt name most likely means, or "".
func Nearest(name string, candidates iter.Seq[string]) string {
	const longest = 64 // longer names are not typed
	length := utf8.RuneCountInString(name)
	if length > longest {
		return ""
	}
	name = strings.ToLower(name)

	// One edit is allowed for every three characters, up to three.
	allowed := min(length/3, 3)
	best := ""
	bestDistance := allowed + 1
	for candidate := range candidates {
		// The distance is at least the difference in length, which is quicker to find.
		gap := utf8.RuneCountInString(candidate) - length
		if max(gap, -gap) > bestDistance {
			continue
		}
		distance := levenshtein.ComputeDistance(name, strings.ToLower(candidate))
		if distance == 2 && length > 2 && sameLetters(name, candidate) {
			distance = 1 // two letters swapped
		}
		// Candidates may come in any order, so a tie goes by the alphabet.
		winsTie := distance == bestDistance && candidate < best
		if distance < bestDistance || winsTie {
			best = candidate
			bestDistance = distance
		}
	}
	return best
}

func sameLetters(a, b string) bool { return slices.Equal(sortedLetters(a), sortedLetters(b)) }

func sortedLetters(s string) []rune {
	letters := []rune(s)
	slices.Sort(letters)
	return letters
}
