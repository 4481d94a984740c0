package repl

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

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
