package shell

// The commands that change the session or the shell itself.

import (
	"context"
	"slices"
	"strings"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
)

// change takes a step, and confirms it if it succeeds.
func (sh *Shell) change(do step, confirmation string) {
	result := sh.run(do)
	if result.Err() == nil {
		sh.confirm(confirmation)
	}
}

func (sh *Shell) openScope(string) error {
	sh.change(sh.session.OpenScope, "opened a scope; :leave closes it")
	return nil
}

func (sh *Shell) closeScope(string) error {
	sh.change(sh.session.CloseScope, "closed the scope")
	return nil
}

func (sh *Shell) drop(name string) error {
	sh.change(func(ctx context.Context) *interp.Result { return sh.session.Drop(ctx, name) }, "dropped "+name)
	return nil
}

func (sh *Shell) undo(string) error {
	title, err := sh.session.Undo()
	if err != nil {
		return err
	}
	sh.confirm("undid " + title)
	return nil
}

func (sh *Shell) reset(string) error {
	sh.session.Reset()
	sh.confirm("the session is empty")
	return nil
}

func (sh *Shell) setLanguage(name string) error {
	if name == "" {
		sh.show(Line{Text: sh.Language().String()})
		return nil
	}
	if language, ok := syntax.LanguageNamed(name); ok {
		sh.session.Language = language
		return nil
	}
	names := languageNames()
	unknown := diag.M("unknown-language", name, strings.Join(names, ", "))
	if near := diag.Nearest(name, slices.Values(names)); near != "" {
		return failure(unknown, diag.M("did-you-mean", near))
	}
	return failure(unknown)
}

func languageNames() (names []string) {
	for _, language := range syntax.Languages() {
		names = append(names, language.String())
	}
	return names
}

func (sh *Shell) clear(string) error {
	sh.show(Clear{})
	return nil
}

func (sh *Shell) quit(string) error {
	sh.ended = true
	sh.show(Quit{})
	return nil
}
