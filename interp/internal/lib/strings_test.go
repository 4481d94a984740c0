package lib

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
)

// The string functions work in chunks. These tests give them texts of every size round a chunk,
// and compare with Go's functions, which take a text whole.

func call(do func(*Call) value.Value, args ...string) value.Value {
	c := &Call{World: &World{Heap: new(value.Heap)}, Site: &Site{Result: &types.Type{Elem: types.String}}}
	c.MaxMemory = 1 << 40
	for _, arg := range args {
		c.Args = append(c.Args, value.Str(arg))
	}
	return do(c)
}

func texts(list value.Value) (all []string) {
	for _, elem := range list.List().Values() {
		all = append(all, elem.Str())
	}
	return all
}

func randomText(random *rand.Rand, bytes int, alphabet ...string) string {
	var text strings.Builder
	for text.Len() < bytes {
		text.WriteString(alphabet[random.IntN(len(alphabet))])
	}
	return text.String()
}

var sizes = []int{0, 1, 2, 7, 300, 20_000, value.ChunkSize - 1, value.ChunkSize + 1, 2*value.ChunkSize + 5}

func TestSearchingAgreesWithGo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, size := range sizes {
		s := randomText(random, size, "a", "b", "ż", "😀", " ", "\u2003")
		chars := []rune(s)
		last := func(count int) string { return string(chars[max(len(chars)-count, 0):]) }
		for _, part := range []string{"", "a", "żb", "absent", last(20), last(400), last(400) + "a", s} {
			want := strings.Index(s, part)
			if want > 0 {
				want = len([]rune(s[:want]))
			}
			if got := call(indexOfPart, s, part).Int(); got != int64(want) {
				t.Errorf("size %d: indexOf %.20q is %d, want %d", size, part, got, want)
			}
			if !slices.Equal(texts(call(split, s, part)), strings.Split(s, part)) {
				t.Errorf("size %d: split at %.20q differs", size, part)
			}
			if call(replace, s, part, "ó").Str() != strings.ReplaceAll(s, part, "ó") {
				t.Errorf("size %d: replacing %.20q differs", size, part)
			}
		}
		if !slices.Equal(texts(call(words, s)), strings.Fields(s)) {
			t.Errorf("size %d: words differ", size)
		}
	}
}

func TestSearchingAcrossStrides(t *testing.T) {
	for at := value.ChunkSize - 7; at <= value.ChunkSize+1; at++ {
		if got := call(indexOfPart, strings.Repeat("-", at)+"needle-", "needle").Int(); got != int64(at) {
			t.Errorf("found at %d, want %d", got, at)
		}
	}
}

func TestLongMatchesAgreeWithGo(t *testing.T) {
	s := "x" + strings.Repeat("ab ż\n", 100_000) + "end"
	patterns := []string{
		"", "end", "^end", "(?m)^end$", "^x", "^ab$", `b\b`, `\Bab ż\nx`,
		"ż\n+e", "(?i)END", "no",
	}
	for _, pattern := range patterns {
		if got := call(matches, s, pattern).Bool(); got != regexp.MustCompile(pattern).MatchString(s) {
			t.Errorf("%q gives %v", pattern, got)
		}
	}
}

func TestCaseOfLongText(t *testing.T) {
	// Over so many phrases, the ends of pieces and of buffers fall at every place in one.
	const phrase, lowered = "ΟΔΟΣ ΣΑΣ'Α Α'Σ Σ ß.ΐ!", "οδος σασ'α α'ς σ ß.ΐ!"
	lower := lower
	upper := upper
	for _, count := range []int{1, 1000, 50_000} {
		s := strings.Repeat(phrase+" ", count)
		if call(lower, s).Str() != strings.Repeat(lowered+" ", count) {
			t.Errorf("lower of %d phrases differs", count)
		}
		if call(upper, s).Str() != strings.Repeat(cases.Upper(language.Und).String(phrase+" "), count) {
			t.Errorf("upper of %d phrases differs", count)
		}
	}
}
