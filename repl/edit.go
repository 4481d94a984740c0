package repl

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/kballard/go-shellquote"

	"penta/history"
	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
	"penta/syntax/source/files"
)

// edit opens the last entry or a definition in the user's editor. One that was loaded is edited in its file.
func (sh *shell) edit(name string) {
	if name == "" {
		sh.editEntry(sh.last)
		return
	}
	found, err := sh.session.Lookup(name)
	if sh.failOn(err) {
		return
	}
	definition := found[len(found)-1]
	path := files.Find(definition.Place.File.Name)
	if !isEditable(path) {
		sh.editEntry(history.Entry{Language: definition.Language.String(), Text: definition.Source.Text()})
		return
	}
	edited := sh.openEditor(path)
	if edited {
		sh.reload("")
	}
}

// isEditable reports whether a path names a file of source that is still there.
func isEditable(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && !isSavedSession(path)
}

// editEntry lets the user change a text, and runs the result.
func (sh *shell) editEntry(draft history.Entry) {
	language := sh.session.Language
	if draft.Language != "" {
		language = sh.languageOf(draft.Language)
	}
	text := strings.TrimSpace(sh.editText(draft.Text, language))
	if text != "" {
		sh.remember(text, language)
		sh.enter(interp.Entry{Text: text, Language: language})
	}
}

// editText returns what the user makes of a text, or "" after it has reported a failure.
func (sh *shell) editText(text string, language syntax.Language) string {
	path, err := writeDraft(text, language)
	if sh.failOn(err) {
		return ""
	}
	edited := sh.openEditor(path)
	if !edited {
		os.Remove(path)
		return ""
	}
	decoded, err := readDraft(path)
	if err != nil {
		// The file stays, since it is all there is of what the user wrote.
		sh.fail(diag.M("cannot-read", path).Because(diag.MessageOf(source.SystemError(path, err))))
		return ""
	}
	os.Remove(path)
	if decoded.Doubt != nil && !syntax.ConfirmsEncoding(decoded.Text, language) {
		sh.warn(diag.MessageOf(decoded.Doubt))
	}
	return decoded.Text
}

// writeDraft puts a text in a temporary file, whose extension tells the editor its language.
func writeDraft(text string, language syntax.Language) (path string, err error) {
	file, err := os.CreateTemp("", "entry-*."+language.String())
	if err != nil {
		return "", err
	}
	_, err = file.WriteString(text + "\n")
	if err := cmp.Or(err, file.Close()); err != nil {
		os.Remove(file.Name())
		return "", err
	}
	return file.Name(), nil
}

// readDraft ignores --encoding, because the draft was written as UTF-8.
func readDraft(path string) (source.Decoded, error) {
	file, err := os.Open(path)
	if err != nil {
		return source.Decoded{}, err
	}
	defer file.Close()
	return source.DecodeSource(file, "")
}

// openEditor runs the user's editor on a file, and reports whether it succeeded.
func (sh *shell) openEditor(path string) bool {
	setting := editorSetting()
	err := sh.runEditor(setting, path)
	if err != nil {
		sh.fail(diag.M("editor-failed", setting, err.Error()), diag.M("set-editor"))
	}
	return err == nil
}

// runEditor uses no shell, so that nothing in the file's name can be taken for a command.
func (sh *shell) runEditor(setting, path string) error {
	words, err := splitEditor(setting)
	if err != nil {
		return err
	}
	if absolute, err := filepath.Abs(path); err == nil { // so that it cannot look like an option
		path = absolute
	}
	cmd := exec.Command(expandHome(words[0]), append(words[1:], path)...)
	cmd.Stdout = sh.Stdout
	cmd.Stderr = sh.Stderr
	if sh.editor != nil {
		return sh.editor.Run(cmd)
	}
	// Piped input is not the editor's to take: it holds the entries that follow.
	if terminal, ok := sh.Stdin.(*os.File); ok && sh.Interactive {
		cmd.Stdin = terminal
	}
	return cmd.Run()
}

func editorSetting() string {
	for _, name := range []string{"VISUAL", "EDITOR"} {
		setting := strings.TrimSpace(os.Getenv(name))
		if setting != "" {
			return setting
		}
	}
	if runtime.GOOS == "windows" {
		return "notepad"
	}
	return "vi"
}

// splitEditor cuts an editor's command into words as a shell does. It gives at least one.
func splitEditor(setting string) ([]string, error) {
	if _, err := exec.LookPath(setting); err == nil { // a path with spaces, and no arguments
		return []string{setting}, nil
	}
	if runtime.GOOS == "windows" { // where a backslash parts folders
		setting = strings.ReplaceAll(setting, `\`, `\\`)
	}
	words, err := shellquote.Split(setting)
	if err == nil && len(words) == 0 {
		err = exec.ErrNotFound
	}
	return words, err
}
