package shell_test

import (
	"slices"
	"strings"
	"testing"

	"penta/repl/internal/shell"
	"penta/syntax"
)

// draft returns a draft whose cursor is at its end.
func draft(language syntax.Language, text string) shell.Draft {
	return shell.Draft{Text: text, Cursor: len(text), Language: language}
}

func TestADraftIsWholeWhenNothingIsOwed(t *testing.T) {
	for text, want := range map[string]bool{
		"1 +":                 false,
		"1 + )":               true, // no line could mend it
		":type (":             true,
		"if (a) b()":          true,
		"if (a) {\n}":         false,
		"if (a) {\n}\n":       true,
		"if (a) {\n}\nelse {": false,
		"if (a) {\n}\nmax(1,": true,
		"int f() {\n:vars":    true,
	} {
		if got := draft(syntax.Penta, text).IsComplete(); got != want {
			t.Errorf("%q is whole: %v", text, got)
		}
	}
}

func TestALineAfterAnIfBeginsTheNextDraft(t *testing.T) {
	u := newUser()
	u.says("int n")
	next := u.Submit(draft(syntax.Penta, "if (true) {\nn = 5 }\nmax(n,"))
	expect(t, next, "max(n,\n    ")
	expect(t, u.Submit(draft(syntax.Penta, next+"2)")), "")
	expect(t, values(u.replies), []string{"5"})
}

func TestIndentationFollowsEachLanguagesBrackets(t *testing.T) {
	for _, c := range []struct {
		language syntax.Language
		text     string
		want     int
	}{
		{syntax.Penta, "void f() {\n    if (a) {\n", 8},
		{syntax.Penta, "void f() {\n    if (a) {\n}", 4},
		{syntax.Penta, "var x = 1 +\n", 4},
		{syntax.Penta, "void f() { /* words\n", 0},
		{syntax.Polang, "praca f() daje nic robi od\n", 4},
		{syntax.Polang, "praca f() daje nic robi od\ndo", 0},
	} {
		got := draft(c.language, c.text).Indent(strings.LastIndexByte(c.text, '\n') + 1)
		if got != c.want {
			t.Errorf("the last line of %q gets %d spaces, want %d", c.text, got, c.want)
		}
	}
}

func TestHighlightsAreClassesOfText(t *testing.T) {
	type piece struct {
		Text  string
		Class shell.Class
	}
	pieces := func(text string) (all []piece) {
		for _, h := range draft(syntax.Penta, text).Highlights() {
			all = append(all, piece{text[h.Start:h.End], h.Class})
		}
		return all
	}
	expect(t, pieces(`:type f(1) as string`), []piece{
		{":type", shell.CommandClass},
		{"f", shell.FunctionClass},
		{"1", shell.NumberClass},
		{"as", shell.KeywordClass},
		{"string", shell.TypeClass},
	})
	expect(t, pieces(`[x]`), []piece{{"[", shell.MatchClass}, {"]", shell.MatchClass}})
	expect(t, pieces(`"open`), []piece{{`"open`, shell.StringClass}})
	expect(t, pieces(`:load "if"`), []piece{{":load", shell.CommandClass}})
}

func TestHintsFollowEachLanguagesCalls(t *testing.T) {
	u := newUser()
	u.says("int twice(int n) { return 2 * n }")
	for _, d := range []shell.Draft{draft(syntax.Penta, "1 + twice((1) + "), draft(syntax.Tkom, "1 -> twice")} {
		if hint := u.Hint(d); !strings.Contains(hint, "twice") {
			t.Errorf("%q has the hint %q", d.Text, hint)
		}
	}
	expect(t, u.Hint(draft(syntax.Penta, "twice(1)")), "")
	expect(t, u.Hint(draft(syntax.Penta, ":dr ")), ":drop NAME  forget a name")
}

func TestAPointHidesKeywordsUnlessItEndsAStatement(t *testing.T) {
	u := newUser()
	u.says("struct P { int width }\nvar p = P(1)")
	start, candidates := u.Complete(draft(syntax.Penta, "p.w"))
	expect(t, start, 2)
	expect(t, candidates, []shell.Candidate{{Text: "width", Detail: "int"}})

	_, candidates = u.Complete(draft(syntax.Polang, "wypisz(1).pra"))
	expect(t, slices.Contains(candidates, shell.Candidate{Text: "praca", Detail: "keyword"}), true)
}
