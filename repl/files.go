package repl

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"penta/history"
	"penta/interp"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// pathOf reads a command's argument as one path. Spaces need no quotes, but may have them or a backslash.
func pathOf(argument string) string {
	if _, err := os.Lstat(argument); err == nil {
		return argument
	}
	if n := len(argument); n >= 2 && strings.Contains(`"'`, argument[:1]) && argument[n-1] == argument[0] {
		argument = argument[1 : n-1]
	} else if runtime.GOOS != "windows" {
		argument = strings.NewReplacer(`\ `, " ", `\'`, "'", `\"`, `"`).Replace(argument)
	}
	return expandHome(argument)
}

func expandHome(path string) string {
	rest, ok := strings.CutPrefix(path, "~")
	if home, err := os.UserHomeDir(); ok && err == nil && (rest == "" || os.IsPathSeparator(rest[0])) {
		return home + rest
	}
	return path
}

func (sh *shell) load(files ...interp.File) *interp.Result {
	result := sh.run(func(ctx context.Context) *interp.Result { return sh.session.Load(ctx, files...) })
	sh.confirmLoad("loaded "+files[len(files)-1].Path, result)
	return result
}

func (sh *shell) confirmLoad(what string, result *interp.Result) {
	if len(result.Declared) > 0 {
		what += ": " + joinNames(result.Declared)
	}
	if result.Err() == nil && result.Pause == nil && !result.Exited {
		sh.confirm(what)
	}
}

func (sh *shell) loadCommand(argument string) { sh.load(interp.File{Path: pathOf(argument)}) }

func (sh *shell) reload(string) { sh.confirmLoad("reloaded", sh.run(sh.session.Reload)) }

func (sh *shell) runCommand(argument string) {
	do := sh.session.RunMain
	if argument != "" {
		do = func(ctx context.Context) *interp.Result {
			return sh.session.Run(ctx, interp.File{Path: pathOf(argument)})
		}
	}
	if result := sh.run(do); result.Status != 0 && !result.Exited {
		sh.confirm("main returned " + strconv.Itoa(result.Status))
	}
}

func (sh *shell) save(argument string) {
	argument, forced := strings.CutPrefix(argument, "-f ")
	path := pathOf(strings.TrimSpace(argument))
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	info, err := os.Stat(path)
	switch {
	case sh.session.Paused():
		sh.fail(diag.M("not-while-paused"), diag.M("continue-or-abort"))
		return
	case err != nil:
	case !info.Mode().IsRegular():
		sh.fail(diag.M("cannot-write-file", path, "not a regular file"))
		return
	case info.Size() > 0 && !forced && !isSavedSession(path):
		sh.fail(diag.M("would-overwrite", path), diag.M("write-instead", ":save -f "+argument))
		return
	}
	var exact bool
	err = writeAtomically(path, func(w io.Writer) (err error) {
		exact, err = sh.session.Save(w)
		return err
	})
	if err != nil {
		sh.fail(diag.M("cannot-write-file", path, cmp.Or(errors.Unwrap(err), err).Error()))
		return
	}
	if sh.confirm("saved to " + path); !exact {
		sh.warn(diag.M("saved-inexactly"))
	}
}

func isSavedSession(path string) bool {
	text, err := source.Read(path, "")
	return err == nil && interp.IsSavedSession(text)
}

// writeAtomically replaces a file with a new one that is complete, or leaves it as it is.
func writeAtomically(path string, write func(io.Writer) error) error {
	mode := fs.FileMode(0o600)
	if info, err := os.Stat(path); err == nil {
		mode = info.Mode().Perm()
	}
	f, err := os.CreateTemp(filepath.Dir(path), ".penta-save-*")
	if err != nil {
		return err
	}
	defer os.Remove(f.Name())
	f.Chmod(mode) // some file systems have no modes
	if err := cmp.Or(write(f), f.Sync(), f.Close()); err != nil {
		return err
	}
	return os.Rename(f.Name(), path)
}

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
