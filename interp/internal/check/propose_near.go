package check

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"penta/syntax/diag"
)

// This file measures how near one name is to another.

// A nearness is the number of slips that turn one name into another, or one of these.
type nearness int

const (
	sameWord nearness = 0 // but for case, underscores and Polish letters
	akin     nearness = 4 // one is short for the other, or they are numbered differently
	unlike   nearness = 5
)

var plainLetters = strings.NewReplacer(
	"_", "", "ą", "a", "ć", "c", "ę", "e", "ł", "l", "ń", "n", "ó", "o", "ś", "s", "ź", "z", "ż", "z",
)

func plainWord(name string) string { return plainLetters.Replace(strings.ToLower(name)) }

// nearnessOf compares two plain words.
func nearnessOf(written, meant string) nearness {
	const longest = 64 // longer names are not typed
	switch {
	case written == meant:
		return sameWord
	case len(written) > longest || len(meant) > longest:
		return unlike
	case strings.TrimRightFunc(written, unicode.IsDigit) == strings.TrimRightFunc(meant, unicode.IsDigit):
		return akin
	case isSwapped(written, meant):
		return 1
	}
	allowed := min(max(len(written), len(meant))/3, 3)
	if gap := len(written) - len(meant); max(gap, -gap) <= allowed {
		if slips := levenshtein.ComputeDistance(written, meant); slips <= allowed {
			return nearness(slips)
		}
	}
	if isShortFor(written, meant) || isShortFor(meant, written) {
		return akin
	}
	return unlike
}

// isSwapped reports whether two different words differ only in the order of two neighbouring letters.
func isSwapped(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	i := 0
	for a[i] == b[i] {
		i++
	}
	return i+1 < len(a) && a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
}

// isShortFor reports whether a word is the end of a longer one, or its first letter and some others in order.
func isShortFor(short, long string) bool {
	const shortest = 3
	if len(short) < shortest || len(long) <= len(short) {
		return false
	}
	matched := 0
	for i := 0; i < len(long) && matched < len(short); i++ {
		if long[i] == short[matched] {
			matched++
		}
	}
	return strings.HasSuffix(long, short) || (short[0] == long[0] && matched == len(short))
}

// A guess is a name that another may stand for.
type guess struct {
	name       string
	nearness   nearness
	confidence diag.Confidence
}

// guesses returns the few names that are nearest to a written one. Only one that is close, and has no rival, is likely.
func guesses(written string, names []string) []guess {
	const most = 3
	plain := plainWord(written)
	var found []guess
	for _, name := range names {
		if n := nearnessOf(plain, plainWord(name)); n != unlike && name != written {
			found = append(found, guess{name: name, nearness: n})
		}
	}
	slices.SortFunc(found, func(a, b guess) int {
		return cmp.Or(cmp.Compare(a.nearness, b.nearness), cmp.Compare(a.name, b.name))
	})
	found = slices.Compact(found)
	found = found[:min(len(found), most)]

	if len(found) == 0 || (len(found) > 1 && found[1].nearness == found[0].nearness) {
		return found
	}
	switch best := &found[0]; {
	case best.nearness == sameWord:
		best.confidence = diag.Sure
	case len(plain) <= 3 && len(best.name) <= 3 && !isSwapped(plain, plainWord(best.name)):
		// Short words are one letter apart by chance.
	case best.nearness == 1, best.nearness == 2 && len(plain) > 5:
		best.confidence = diag.Likely
	}
	return found
}
