package shell_test

import (
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"penta/interp"
	"penta/repl/internal/shell"
	"penta/syntax"
	"penta/syntax/source"
)

// A user is a front end that keeps the replies, and draws nothing.
type user struct {
	*shell.Shell
	replies []shell.Reply
	// edit stands in for a text editor.
	edit func(path string) error
	// printed is told of the programs' output.
	printed func(string)
}

func newUser() *user { return newUserWith(shell.Options{}) }

func newUserWith(options shell.Options) *user {
	u := &user{printed: func(string) {}}
	options.Stdout = u
	u.Shell = shell.New(u, options)
	return u
}

func (u *user) Show(reply shell.Reply) { u.replies = append(u.replies, reply) }
func (u *user) Flush()                 {}
func (u *user) Edit(path string) error { return u.edit(path) }

func (u *user) Write(p []byte) (int, error) {
	u.printed(string(p))
	return len(p), nil
}

// says runs a text, and returns the replies to it.
func (u *user) says(text string) []shell.Reply {
	u.replies = nil
	u.DoAll(text)
	return u.replies
}

func ofType[R shell.Reply](replies []shell.Reply) (some []R) {
	for _, reply := range replies {
		if r, ok := reply.(R); ok {
			some = append(some, r)
		}
	}
	return some
}

// only expects one reply, of the given type.
func only[R shell.Reply](t *testing.T, replies []shell.Reply) R {
	t.Helper()
	some := ofType[R](replies)
	if len(replies) != 1 || len(some) != 1 {
		t.Fatalf("want one %T, got %#v", *new(R), replies)
	}
	return some[0]
}

// expect takes spans with the same text for the same.
func expect[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmp.Transformer("text", source.Span.Text)); diff != "" {
		t.Errorf("want (-), got (+):\n%s", diff)
	}
}

func values(replies []shell.Reply) (texts []string) {
	for _, v := range ofType[shell.Value](replies) {
		texts = append(texts, v.String())
	}
	return texts
}

func codes(replies []shell.Reply) (all []string) {
	for _, diagnostics := range ofType[shell.Diagnostics](replies) {
		for _, d := range diagnostics.List {
			all = append(all, d.Message.Code)
		}
	}
	return all
}

// texts gives each row as its cells between bars, after a > for each level of its depth.
func texts(table shell.Table) (rows []string) {
	for _, row := range table.Rows {
		var cells []string
		for _, cell := range row.Cells {
			cells = append(cells, cell.Text)
		}
		rows = append(rows, strings.Repeat(">", row.Depth)+strings.Join(cells, "|"))
	}
	return rows
}

func TestAnExpressionGivesItsValue(t *testing.T) {
	value := only[shell.Value](t, newUser().says(`"a\u{1B}" + "b"`))
	expect(t, value.Text(), "a\x1bb")
	expect(t, value.Type(), "string")
}

func TestDeclarationsAreEchoedWithTheirState(t *testing.T) {
	expect(t, newUser().says("int x = 6\nint f() { return g() }\nint g() { return x }"), []shell.Reply{
		shell.Echo{Declaration: shell.Declaration{Name: "x", Type: "int", Value: "6"}},
		shell.Echo{Declaration: shell.Declaration{Name: "f", Type: "func(): int", State: "waits for g"}},
		shell.Echo{Declaration: shell.Declaration{Name: "g", Type: "func(): int"}},
		shell.Notice{Text: "f can be used now"},
	})
}

func TestAnErrorComesWithItsEntryAndItsPlace(t *testing.T) {
	u := newUser()
	u.says("int n = 0")
	reply := only[shell.Diagnostics](t, u.says("\n\n7 / n"))
	span := reply.List[0].Span
	expect(t, span.Text(), "/")
	expect(t, span.Position().Line, 3)
	expect(t, span.File == reply.Entry, true)
}

func TestAWarningComesBeforeTheOutputOfItsCode(t *testing.T) {
	u := newUserWith(shell.Options{Options: interp.Options{Language: syntax.Stud}})
	warnings := 0
	u.printed = func(string) { warnings = len(codes(u.replies)) }
	u.Do(interp.Entry{Text: "int a = 1\nprint(\"x\");", Language: syntax.Stud})
	expect(t, warnings, 1)
}

func TestVariablesAreATableWithNothingCut(t *testing.T) {
	u := newUser()
	long := strings.Repeat("x", 70)
	u.says("const s = \"" + long + "\"\nint n = 1")
	table := only[shell.Table](t, u.says(":vars"))
	expect(t, table.Columns, []string{"name", "type", "value", "notes"})
	expect(t, texts(table), []string{`s|string|"` + long + `"|constant`, "n|int|1|mutable"})
	expect(t, table.Rows[1].Cells[2].Role, shell.ValueRole)
	expect(t, table.Rows[1].Span.Text(), "n")
	expect(t, u.says(":vars q"), []shell.Reply{shell.Notice{Text: "no variables"}})
}

func TestScopesHoldTablesWithDeeperRowsForCaptures(t *testing.T) {
	u := newUser()
	u.says("func(): int make(int k) { return func() => k }\nint n = 1\n:enter\nvar n = make(5)")
	scopes := ofType[shell.Scope](u.says(":scopes"))
	expect(t, len(scopes), 2)
	expect(t, scopes[0].Kind, interp.OpenedScope)
	expect(t, texts(scopes[0].Table)[1:], []string{">k|int|5|mutable"})
	expect(t, scopes[1].Table.Rows[0].Cells[0], shell.Cell{Text: "n", Role: shell.HiddenRole})
}

func TestTokensTreesAndInstructionsPointIntoTheSource(t *testing.T) {
	u := newUser()
	var tokens []string
	for token := range only[shell.Tokens](t, u.says(":tokens żółw + 1")).All {
		tokens = append(tokens, token.Kind.String()+" "+token.Span.Text())
		expect(t, token.Position, token.Span.Position())
	}
	expect(t, tokens, []string{"name żółw", "symbol +", "int 1"})

	var nodes []string
	for node := range only[shell.Tree](t, u.says(":ast a * (b - 1)")).Nodes {
		if strings.HasPrefix(node.Label, "Binary") {
			nodes = append(nodes, node.Span.Text())
		}
	}
	expect(t, nodes, []string{"a * (b - 1)", "b - 1"})

	u.says("int twice(int n) { return 2 * n }")
	expect(t, only[shell.Table](t, u.says(":dis twice")).Rows[0].Span.Text(), "return 2 * n")
}

func TestTheDebuggerGivesLocationsAndAStack(t *testing.T) {
	u := newUser()
	u.says("int g(int n) { return n + 1 }\nint f() { return g(1) * 2 }\n:break g")
	paused := only[shell.Location](t, u.says("f()"))
	expect(t, paused.Title, "Breakpoint 1")
	expect(t, paused.Frame.Span.Text(), "return n + 1")
	prompt, continuation := u.Prompt(u.Language())
	expect(t, prompt, "penta paused> ")
	expect(t, continuation, "         ...> ")

	expect(t, only[shell.Location](t, u.says(":up")).Frame.Function, "f")
	stack := only[shell.Stack](t, u.says(":where"))
	expect(t, []int{stack.First, stack.Chosen, stack.Depth}, []int{0, 1, 3})
	expect(t, texts(only[shell.Table](t, u.says(":break"))), []string{"1|g|hits: 1"})
	expect(t, values(u.says(":continue")), []string{"4"})
}

func TestACommandIsFoundByAUniquePrefix(t *testing.T) {
	u := newUser()
	expect(t, u.says(":la"), []shell.Reply{shell.Line{Text: "penta"}})
	expect(t, u.says(":type 1.5"), []shell.Reply{shell.Line{Text: "float"}}) // though :types starts so too
	for line, code := range map[string]string{
		":l":       "ambiguous-command",
		":exit":    "unknown-command",
		":load":    "missing-argument",
		":save":    "missing-argument",
		":undo it": "needless-argument",
		":help xq": "unknown-topic",
	} {
		expect(t, codes(u.says(line)), []string{code})
	}
}

func TestEveryCommandAndLanguageHasHelpAndCompletes(t *testing.T) {
	u := newUser()
	var listed, completed []string
	for _, row := range ofType[shell.Table](u.says(":help"))[0].Rows {
		name, _, _ := strings.Cut(row.Cells[0].Text, " ")
		listed = append(listed, name)
		expect(t, only[shell.Section](t, u.says(":help "+name)).Title.Text, row.Cells[0].Text)
	}
	_, candidates := u.Complete(shell.Draft{Text: ":", Cursor: 1})
	for _, candidate := range candidates {
		completed = append(completed, candidate.Text)
	}
	expect(t, completed, listed)

	for _, language := range syntax.Languages() {
		only[shell.Page](t, u.says(":help "+language.String()))
	}
}

func TestATextIsCutIntoEntriesInTheLanguageOfEach(t *testing.T) {
	replies := newUser().says(`var n = 1
  + 2
if (n < 0) n = 0
// a comment leaves the if open
else n = n * 2
n
1 / 0
:lang polang
n razy 2.`)
	expect(t, values(replies), []string{"6", "12"})
	expect(t, codes(replies), []string{"division-by-zero"})
}

func TestExitAndQuitEndATextButNotTheShell(t *testing.T) {
	u := newUser()
	expect(t, u.says("exit(3)\n1"), []shell.Reply{shell.Exit{Status: 3}})
	expect(t, u.says(":quit\n1"), []shell.Reply{shell.Quit{}})
	expect(t, values(u.says("1")), []string{"1"})
}

func TestFinishCallsMain(t *testing.T) {
	u := newUser()
	u.says("int main() { return 4 }\n:break main")
	u.replies = nil
	u.Finish()
	expect(t, u.replies, []shell.Reply{shell.Returned{Status: 4}})
}

func TestAnInterruptOrTheTimeoutStopsOneEntry(t *testing.T) {
	u := newUser()
	u.printed = func(string) { u.Interrupt() }
	replies := u.says("int n = 1\nwhile (true) { n++; print(n) }\nn")
	expect(t, ofType[shell.Diagnostics](replies)[0].Interrupted, true)
	expect(t, values(replies), []string{"1"})

	u = newUserWith(shell.Options{Options: interp.Options{Timeout: 10 * time.Millisecond}})
	expect(t, codes(u.says("while (true) {}")), []string{"timeout"})
}

func TestAPanicBecomesADiagnostic(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	u := newUser()
	u.edit = func(string) error { panic("no") }
	replies := u.says(":edit\n1")
	expect(t, codes(replies), []string{"internal-error"})
	expect(t, values(replies), []string{"1"})
}

func TestEditRunsWhatTheFrontEndHasWritten(t *testing.T) {
	u := newUser()
	u.says(":lang polang\n2 razy 3.\n:lang penta")
	u.edit = func(path string) error {
		u.Interrupt() // Ctrl-C in the editor is not meant for the entry
		text, err := os.ReadFile(path)
		return errors.Join(err, os.WriteFile(path, []byte(strings.Replace(string(text), "2", "7", 1)), 0o600))
	}
	replies := u.says(":edit")
	expect(t, replies[0], shell.Reply(shell.Remembered{Text: "7 razy 3.", Language: syntax.Polang}))
	expect(t, values(replies), []string{"21"})
}

func TestHistoryNamesOtherLanguages(t *testing.T) {
	u := newUser()
	for _, line := range []string{"1", ":lang tkom", "2", ":history"} {
		u.Submit(shell.Draft{Text: line, Language: u.Language()})
	}
	expect(t, ofType[shell.PastEntry](u.replies), []shell.PastEntry{
		{Number: 1, Text: "1", Language: "penta"},
		{Number: 2, Text: ":lang tkom"},
		{Number: 3, Text: "2"},
	})
}
