package terminal

import (
	"penta/repl/internal/editor"
	"penta/repl/internal/shell"
	"penta/syntax"
)

// hooks puts the editor's questions to the shell.
func (t *Terminal) hooks() editor.Hooks {
	return editor.Hooks{
		Prompt:     func(d editor.Draft) (string, string) { return t.shell.Prompt(t.draft(d).Language) },
		IsComplete: func(d editor.Draft) bool { return t.draft(d).IsComplete() },
		FirstEnd:   func(d editor.Draft) int { return t.draft(d).FirstEnd() },
		Indent:     func(d editor.Draft, lineStart int) int { return t.draft(d).Indent(lineStart) },
		Hint:       func(d editor.Draft) string { return t.shell.Hint(t.draft(d)) },
		Highlight:  t.highlight,
		Complete:   t.complete,
	}
}

// draft reads the editor's tag as a language: a recalled entry keeps the one that it was first written in.
func (t *Terminal) draft(d editor.Draft) shell.Draft {
	language, known := syntax.LanguageNamed(d.Tag)
	if !known { // the history may come from a later version
		language = t.shell.Language()
	}
	return shell.Draft{Text: d.Text, Cursor: d.Cursor, Language: language, Pasted: d.Pasted}
}

var styles = map[shell.Class]editor.Style{
	shell.KeywordClass:  editor.Keyword,
	shell.TypeClass:     editor.Type,
	shell.FunctionClass: editor.Function,
	shell.NumberClass:   editor.Number,
	shell.StringClass:   editor.String,
	shell.CommentClass:  editor.Comment,
	shell.CommandClass:  editor.Command,
	shell.InvalidClass:  editor.Invalid,
	shell.MatchClass:    editor.Match,
}

func (t *Terminal) highlight(d editor.Draft) (spans []editor.Span) {
	for _, h := range t.draft(d).Highlights() {
		spans = append(spans, editor.Span{Start: h.Start, End: h.End, Style: styles[h.Class]})
	}
	return spans
}

func (t *Terminal) complete(d editor.Draft) (start int, menu []editor.Candidate) {
	start, candidates := t.shell.Complete(t.draft(d))
	for _, candidate := range candidates {
		menu = append(menu, editor.Candidate(candidate))
	}
	return start, menu
}
