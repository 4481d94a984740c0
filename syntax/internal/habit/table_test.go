package habit

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestEveryLanguageSpellsEveryMeaningOrSaysThatItCannot(t *testing.T) {
	for name, m := range habits().meanings {
		if len(m.forms) == 0 && !m.isPart {
			t.Errorf("%s has no forms", name)
		}
		for language := range habits().languages {
			if m.spellings[language] == nil {
				t.Errorf("%s says nothing of %s", name, language)
			}
		}
	}
}

func TestAFaultInATableIsPlaced(t *testing.T) {
	for text, want := range map[string]string{
		"m\nm":                     "table/t.txt:2: a second meaning",
		"m ~odd":                   "table/t.txt:1: unknown flag",
		"m\n  forms: f($odd)":      "table/t.txt:2: unknown hole",
		"m\n  cobol: x":            "table/t.txt:2: unknown language",
		"m\n  penta: ~odd x":       "table/t.txt:2: unknown flag",
		"m\n  forms: ( matching (": "table/t.txt:2: error parsing regexp",
	} {
		_, err := load(fstest.MapFS{"table/t.txt": {Data: []byte(text)}})
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	for b.Loop() {
		if _, err := load(tableFiles); err != nil {
			b.Fatal(err)
		}
	}
}
