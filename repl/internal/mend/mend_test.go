package mend

import (
	"strings"
	"testing"

	"penta/syntax/diag"
	"penta/syntax/source"
)

// fixing returns an error whose sure fix replaces some bytes of a file.
func fixing(file *source.File, stage diag.Stage, start, end int, text string) *diag.Diagnostic {
	edit := diag.Edit{Span: file.Span(start, end), Text: text}
	fix := diag.Fix{Edits: []diag.Edit{edit}, Confidence: diag.Sure}
	return &diag.Diagnostic{Stage: stage, Span: edit.Span, Fixes: []diag.Fix{fix}}
}

func TestAnEntryGetsTheFixesThatGoTogether(t *testing.T) {
	file := &source.File{Text: "{{ int n = abc"}
	overlapping := fixing(file, diag.Checking, 12, 14, "x")
	elsewhere := fixing(&source.File{Text: "other"}, diag.Checking, 0, 1, "x")
	mended, left := Text(file, diag.List{
		fixing(file, diag.Checking, 3, 3, "var "),
		fixing(file, diag.Checking, 3, 3, "var "),
		fixing(file, diag.Checking, 11, 14, "1"),
		overlapping,
		elsewhere,
		fixing(file, diag.Parsing, 14, 14, "}"),
		fixing(file, diag.Parsing, 14, 14, "}"),
	})
	if mended != "{{ var int n = 1}}" || len(left) != 2 || left[0] != overlapping || left[1] != elsewhere {
		t.Errorf("got %q, and %d left", mended, len(left))
	}
}

// A rule is a fault that a test's check finds: the first place where a text reads old.
type rule struct {
	old, new string
	warning  bool
	unsure   bool
}

func checkBy(rules []rule) Check {
	return func(text string) (found diag.List) {
		file := &source.File{Name: "file", Text: text}
		for _, r := range rules {
			if at := strings.Index(text, r.old); at >= 0 {
				d := fixing(file, diag.Checking, at, at+len(r.old), r.new)
				d.Warning = r.warning
				if r.unsure {
					d.Fixes[0].Confidence = diag.Likely
				}
				found = append(found, d)
			}
		}
		return found
	}
}

func TestAFileIsMendedInRounds(t *testing.T) {
	for _, test := range []struct {
		name    string
		rules   []rule
		want    string
		refused bool
	}{
		{name: "a fix that brings up another", rules: []rule{{old: "a", new: "b"}, {old: "b", new: "c"}}, want: "c"},
		{name: "a fix that is not sure", rules: []rule{{old: "a", new: "b", unsure: true}}, want: "a"},
		{name: "fixes that undo each other", rules: []rule{{old: "a", new: "b"}, {old: "b", new: "a"}}, want: "b"},
		{name: "fixes without end", rules: []rule{{old: "a", new: "aa"}}, want: strings.Repeat("a", 1+mostRounds)},
		{
			name:  "a warning's fix that causes an error",
			rules: []rule{{old: "a", new: "b", warning: true}, {old: "b", new: "c"}},
			want:  "a",
		},
		{
			name:    "a later fix that the encoding cannot hold",
			rules:   []rule{{old: "a", new: "b"}, {old: "b", new: "ż"}},
			want:    "a",
			refused: true,
		},
	} {
		stored, _ := source.DecodeStored([]byte("a"), "latin1")
		outcome, err := File("file", stored, checkBy(test.rules))
		if got := string(outcome.Stored.Bytes); got != test.want || (err != nil) != test.refused {
			t.Errorf("%s: got %q and the error %v, want %q", test.name, got, err, test.want)
		}
	}
}
