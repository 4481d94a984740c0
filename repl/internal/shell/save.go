package shell

import (
	"context"
	"errors"
	"io"
	"os"
	"regexp"

	"penta/interp"
	"penta/syntax/diag"
	"penta/syntax/source"
	"penta/syntax/source/files"
)

// forceFlag lets :save replace a file that is no saved session.
const forceFlag = "-f"

var (
	forceOption = regexp.MustCompile(`^` + forceFlag + `(\s+|$)`)
	// strayOption finds what was more likely meant as an option than as part of a file's name.
	strayOption = regexp.MustCompile(`^(-\w?|--[\w-]*)(\s|$)|\s` + forceFlag + `$`)
)

func (sh *Shell) save(argument string) error {
	force := forceOption.FindString(argument)
	argument = argument[len(force):]
	path := pathOf(argument)
	usage := diag.M("usage", findCommand("save").usage())
	switch {
	case path == "":
		return failure(diag.M("missing-argument", ":save"), usage)
	case strayOption.MatchString(argument):
		return failure(diag.M("option-as-file", argument), usage)
	case sh.session.Paused():
		return failure(diag.M("not-while-paused"), diag.M("continue-or-abort"))
	case isSpecialFile(path):
		return failure(diag.M("cannot-write-file", path).Because(diag.M("not-a-regular-file")))
	case force == "" && hasContent(path) && !isSavedSession(path):
		return failure(diag.M("would-overwrite", path), diag.M("write-instead", ":save "+forceFlag+" "+argument))
	}
	return sh.saveTo(path)
}

func (sh *Shell) saveTo(path string) error {
	const private = 0o600 // it may hold what the session read
	ctx := sh.Context()
	var exact bool
	err := files.Replace(ctx, path, private, func(w io.Writer) (err error) {
		exact, err = sh.session.Save(w)
		return err
	})
	if err != nil {
		return failure(diag.M("cannot-write-file", path).Because(reasonFor(ctx, path, err)))
	}
	sh.confirm("saved to " + path)
	if !exact {
		sh.warn(diag.M("saved-inexactly"))
	}
	return nil
}

// reasonFor words an error that came of reading or writing a path.
func reasonFor(ctx context.Context, path string, err error) diag.Message {
	if cause := context.Cause(ctx); cause != nil {
		return Reason(cause)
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
