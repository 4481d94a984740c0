package repl

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
	"penta/syntax/source/files"
)

// headerSize is enough bytes to tell a saved session by.
const headerSize = 256

// pathOf reads a command's argument as one path. Spaces need no quotes, but may have them or a backslash.
func pathOf(argument string) string {
	if _, err := os.Lstat(files.Find(argument)); err == nil {
		return argument
	}
	if isQuoted(argument) {
		argument = argument[1 : len(argument)-1]
	} else if runtime.GOOS != "windows" { // where a backslash parts folders
		argument = unescapeArgument.Replace(argument)
	}
	return expandHome(argument)
}

func isQuoted(argument string) bool {
	if len(argument) < 2 {
		return false
	}
	quote := argument[0]
	return (quote == '"' || quote == '\'') && argument[len(argument)-1] == quote
}

// expandHome replaces a leading ~ with the home folder.
func expandHome(path string) string {
	rest, ok := strings.CutPrefix(path, "~")
	if !ok || rest != "" && !os.IsPathSeparator(rest[0]) {
		return path
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return path
	}
	return home + rest
}

func (sh *shell) load(sources ...interp.File) *interp.Result {
	result := sh.run(func(ctx context.Context) *interp.Result { return sh.session.Load(ctx, sources...) })
	sh.confirmLoad("loaded "+sources[len(sources)-1].Path, result)
	return result
}

// readStdinAsFile returns all of standard input as source, or else reports why not and returns the exit status.
func (sh *shell) readStdinAsFile() (text string, status int) {
	ctx, stop := sh.stoppable()
	defer stop()
	var decoded source.Decoded
	done := make(chan error, 1)
	go func() { // it is left behind if the context ends, and then the process ends too
		var err error
		decoded, err = decodeSourceOrSession(sh.Stdin, sh.Encoding)
		done <- err
	}()
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		err = ctx.Err()
	}
	if err != nil {
		sh.fail(diag.M("cannot-read", "<stdin>").Because(reasonFor(ctx, "", err)))
	}
	switch {
	case errors.Is(err, context.Canceled):
		return "", statusInterrupted
	case errors.Is(err, context.DeadlineExceeded):
		return "", statusError
	case err != nil:
		return "", StatusUsage
	}

	// Its language is not known yet, so any that it may turn out to be in can confirm a guess.
	candidates := syntax.Languages()
	if sh.ForceLanguage {
		candidates = []syntax.Language{sh.Language}
	}
	confirms := func(language syntax.Language) bool { return syntax.ConfirmsEncoding(decoded.Text, language) }
	if decoded.Doubt != nil && !slices.ContainsFunc(candidates, confirms) {
		sh.warn(diag.MessageOf(decoded.Doubt))
	}
	return decoded.Text, 0
}

// decodeSourceOrSession reads a saved session as UTF-8, whatever the encoding of sources is.
func decodeSourceOrSession(r io.Reader, encoding string) (source.Decoded, error) {
	start, err := io.ReadAll(io.LimitReader(r, headerSize))
	if err != nil {
		return source.Decoded{}, err
	}
	if interp.IsSavedSession(string(start)) {
		encoding = "utf-8"
	}
	whole := io.Reader(bytes.NewReader(start))
	if len(start) == headerSize { // or else it has ended, and a terminal would want a second Ctrl-D
		whole = io.MultiReader(whole, r)
	}
	return source.DecodeSource(whole, encoding)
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
	result := sh.run(do)
	if result.Status != 0 && !result.Exited {
		sh.confirm("main returned " + strconv.Itoa(result.Status))
	}
}

var (
	forceOption = regexp.MustCompile(`^-f(\s+|$)`)
	// strayOption finds what was more likely meant as an option than as part of a file's name.
	strayOption = regexp.MustCompile(`^(-\w?|--[\w-]*)(\s|$)|\s-f$`)
)

func (sh *shell) save(argument string) {
	force := forceOption.FindString(argument)
	argument = argument[len(force):]
	path := pathOf(argument)
	usage := diag.M("usage", ":save [-f] FILE")
	switch {
	case path == "":
		sh.fail(diag.M("missing-argument", ":save"), usage)
	case strayOption.MatchString(argument):
		sh.fail(diag.M("option-as-file", argument), usage)
	case sh.session.Paused():
		sh.fail(diag.M("not-while-paused"), diag.M("continue-or-abort"))
	case isSpecialFile(path):
		sh.fail(diag.M("cannot-write-file", path).Because(diag.M("not-a-regular-file")))
	case force == "" && hasContent(path) && !isSavedSession(path):
		sh.fail(diag.M("would-overwrite", path), diag.M("write-instead", ":save -f "+argument))
	default:
		sh.saveTo(path)
	}
}

func (sh *shell) saveTo(path string) {
	const private = 0o600 // it may hold what the session read
	ctx := sh.context()
	var exact bool
	err := files.Replace(ctx, path, private, func(w io.Writer) (err error) {
		exact, err = sh.session.Save(w)
		return err
	})
	if err != nil {
		sh.fail(diag.M("cannot-write-file", path).Because(reasonFor(ctx, path, err)))
		return
	}
	sh.confirm("saved to " + path)
	if !exact {
		sh.warn(diag.M("saved-inexactly"))
	}
}

// reasonFor words an error that came of reading or writing a path.
func reasonFor(ctx context.Context, path string, err error) diag.Message {
	switch cause := context.Cause(ctx); cause {
	case nil:
	case context.Canceled:
		return diag.M("interrupted")
	default:
		return diag.MessageOf(cause)
	}
	if message, ok := errors.AsType[diag.Message](err); ok {
		return message
	}
	return diag.MessageOf(source.SystemError(path, err))
}

// isSpecialFile reports whether a path names a folder, pipe or device.
func isSpecialFile(path string) bool {
	info, err := os.Stat(files.Find(path))
	return err == nil && !info.Mode().IsRegular()
}

func hasContent(path string) bool {
	info, err := os.Stat(files.Find(path))
	return err == nil && info.Size() > 0
}

// isSavedSession looks only at the start of a regular file, since a saved session may be of any size.
func isSavedSession(path string) bool {
	file, err := files.Open(context.Background(), path)
	if err != nil {
		return false
	}
	defer file.Close()
	start, _ := io.ReadAll(io.LimitReader(source.NewStream(file, ""), headerSize)) // later lines may be damaged
	return interp.IsSavedSession(string(start))
}
