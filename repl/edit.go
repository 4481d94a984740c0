package repl

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"penta/history"
	"penta/interp"
	"penta/syntax/diag"
	"penta/syntax/source"
)

func (sh *shell) edit(name string) {
	draft := sh.last
	if draft.Language == "" {
		draft.Language = sh.session.Language.String()
	}
	if name != "" {
		names, err := sh.session.Lookup(name)
		if sh.failOn(err) {
			return
		}
		n := names[len(names)-1]
		if _, err := os.Stat(n.Place.File.Name); err == nil && !isSavedSession(n.Place.File.Name) {
			if sh.openEditor(n.Place.File.Name) {
				sh.reload("")
			}
			return
		}
		draft = history.Entry{Language: n.Language.String(), Text: n.Source.Text()}
	}
	text, ok := sh.editText(draft)
	if text = strings.TrimSpace(text); ok && text != "" {
		language := sh.languageOf(draft.Language)
		sh.remember(text, language)
		sh.enter(interp.Entry{Text: text, Language: language})
	}
}

func (sh *shell) editText(draft history.Entry) (text string, ok bool) {
	f, err := os.CreateTemp("", "entry-*."+draft.Language)
	if sh.failOn(err) {
		return "", false
	}
	defer os.Remove(f.Name())
	_, err = f.WriteString(draft.Text + "\n")
	if sh.failOn(cmp.Or(err, f.Close())) || !sh.openEditor(f.Name()) {
		return "", false
	}
	text, err = source.Read(f.Name(), "")
	return text, !sh.failOn(err)
}

// openEditor runs the user's editor on a file, without a shell, and reports whether it succeeded.
func (sh *shell) openEditor(path string) bool {
	fallback := map[bool]string{false: "vi", true: "notepad"}[runtime.GOOS == "windows"]
	setting := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")), fallback)
	words := splitWords(setting)
	if _, err := exec.LookPath(setting); err == nil { // a path with spaces
		words = []string{setting}
	}
	if abs, err := filepath.Abs(path); err == nil { // so that it cannot look like an option
		path = abs
	}
	cmd := exec.Command(words[0], append(words[1:], path)...)
	run := cmd.Run
	if cmd.Stdout, cmd.Stderr = sh.Stdout, sh.Stderr; sh.editor != nil {
		run = func() error { return sh.editor.Run(cmd) }
	} else if typed, ok := sh.Stdin.(*os.File); ok && sh.Interactive {
		cmd.Stdin = typed
	}
	err := run()
	if err != nil {
		sh.fail(diag.M("editor-failed", setting, err.Error()), diag.M("set-editor"))
	}
	return err == nil
}

// splitWords cuts a command at the spaces that are outside quotes. It gives at least one word.
func splitWords(command string) []string {
	words := []string{""}
	var quote rune
	for _, r := range command {
		switch last := len(words) - 1; {
		case r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote = r
		case quote != 0 || r != ' ':
			words[last] += string(r)
		case words[last] != "":
			words = append(words, "")
		}
	}
	return words
}
