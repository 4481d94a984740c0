package text_test

import (
	"errors"
	"strings"
	"testing"

	"penta/repl/internal/shell"
	"penta/repl/internal/text"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

func variable(name, kind, value string, depth int) shell.Row {
	return shell.Row{Depth: depth, Cells: []shell.Cell{
		{Text: name, Role: shell.NameRole},
		{Text: kind, Role: shell.TypeRole},
		{Text: value, Role: shell.ValueRole},
	}}
}

func TestATableIsAlignedByWidthAndCutToTheWindow(t *testing.T) {
	var screen strings.Builder
	w := text.NewWriter(&screen, diag.Printer{})
	w.Fit(32)
	w.Draw(shell.Table{Rows: []shell.Row{
		variable("漢字", "string", strings.Repeat("ż", 17), 0),
		variable("k", "int", "", 1),
	}})
	const want = `漢字  : string = żżżżżżżżżżżżżżż…
  ↳ k : int    (no value)
`
	if screen.String() != want {
		t.Errorf("got\n%swant\n%s", &screen, want)
	}
}

func TestUsersTextCannotCommandTheTerminal(t *testing.T) {
	const clear = "\x1b[2J"
	span := (&source.File{Name: clear, Text: clear}).Span(0, len(clear))
	frame := diag.Frame{Function: clear, Span: span}
	for _, reply := range []shell.Reply{
		shell.Notice{Text: clear},
		shell.Line{Text: clear},
		shell.Page{Text: clear},
		shell.Code{Span: span},
		shell.Section{Title: shell.Line{Text: clear}, Body: []shell.Reply{shell.Line{Text: clear}}},
		shell.Declaration{Name: clear, Type: clear, Value: clear, State: clear},
		shell.Table{Rows: []shell.Row{variable(clear, clear, clear, 0)}},
		shell.Tokens{All: func(yield func(shell.Token) bool) { yield(shell.Token{Span: span}) }},
		shell.Stack{Frames: []diag.Frame{frame}},
		shell.Location{Frame: frame},
		shell.PastEntry{Text: clear, Language: clear},
	} {
		var screen strings.Builder
		text.NewWriter(&screen, diag.Printer{}).Draw(reply)
		if strings.Contains(screen.String(), "\x1b") || !strings.Contains(screen.String(), "[2J") {
			t.Errorf("a %T is drawn as %q", reply, &screen)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space") }

func TestALongReplyIsGivenUpWhenAWriteFails(t *testing.T) {
	const size = 1_000_000
	made := 0
	text.NewWriter(fullDisk{}, diag.Printer{}).Draw(shell.Tree{Nodes: func(yield func(ast.OutlineNode) bool) {
		for made < size && yield(ast.OutlineNode{Label: "Ident"}) {
			made++
		}
	}})
	if made == size {
		t.Error("the whole tree was drawn")
	}
}
