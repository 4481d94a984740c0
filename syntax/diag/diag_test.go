package diag

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"penta/syntax/source"
)

func TestTheCatalogueHasBothLanguagesForJustTheCodesInUse(t *testing.T) {
	used := map[string]bool{}
	code := regexp.MustCompile(`(?:\b(?:M|fault)\("|~(?:say|none)\()([a-z0-9-]+)[")]`)
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		isCode := strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go")
		isTable, _ := filepath.Match(filepath.FromSlash("../../syntax/internal/habit/table/*.txt"), path)
		if err != nil || !isCode && !isTable {
			return err
		}
		text, err := os.ReadFile(path)
		for _, found := range code.FindAllSubmatch(text, -1) {
			name := string(found[1])
			used[name] = true
			if catalogue()[name] == nil {
				t.Errorf("%s uses %s, which the catalogue lacks", path, name)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	places := func(text string) []string {
		return slices.Compact(slices.Sorted(slices.Values(regexp.MustCompile(`\{\d\}`).FindAllString(text, -1))))
	}
	for name, entry := range catalogue() {
		if !used[name[strings.IndexByte(name, '/')+1:]] {
			t.Errorf("nothing uses %s", name)
		}
		if entry[English] == "" || entry[Polish] == "" || !slices.Equal(places(entry[English]), places(entry[Polish])) {
			t.Errorf("%s: %q and %q do not match", name, entry[English], entry[Polish])
		}
	}
}

func TestTheCaretStandsUnderItsCharacter(t *testing.T) {
	long := strings.Repeat("a", 5000) + " HERE " + strings.Repeat("b", 5000)
	for line, want := range map[string][2]string{
		"\ta\tHERE":          {"    a   HERE", "        ^^^^"},
		"漢字🐢 HERE":           {"漢字🐢 HERE", "       ^^^^"},
		"q\u0307\u0323 HERE": {"q\u0307\u0323 HERE", "  ^^^^"},
		"\x1b[2J\u202e HERE": {`\u{1B}[2J\u{202E} HERE`, "                  ^^^^"},
		long:                 {"…aaaaaaaaaaaaaaa HERE bbbbbbbbbb…", "                 ^^^^"},
	} {
		at := strings.Index(line, "HERE")
		got := (&Printer{Width: 40}).Excerpt((&source.File{Text: line}).Span(at, at+4), "", 0)
		if got != "> 1 | "+want[0]+"\n    | "+want[1]+"\n" {
			t.Errorf("got\n%swant\n      %s\n      %s", got, want[0], want[1])
		}
	}
}

func TestNoCodeIsInTheCatalogueTwice(t *testing.T) {
	seen := map[string]string{}
	names, _ := fs.Glob(catalogueFiles, "catalogue/*.txt")
	for _, name := range names {
		text, _ := catalogueFiles.ReadFile(name)
		for _, code := range regexp.MustCompile(`(?m)^[a-z]\S*`).FindAllString(string(text), -1) {
			if seen[code] != "" {
				t.Errorf("%s is in %s and in %s", code, seen[code], name)
			}
			seen[code] = name
		}
	}
}
