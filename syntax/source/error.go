package source

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"penta/syntax/source/files"
)

// An Error says why bytes are no usable text, as a message of the catalogue in package diag.
type Error struct {
	Code string
	Args []string
	// Line is the line that the message speaks of, or 0.
	Line int
}

func (e *Error) Error() string { return strings.Join(append([]string{e.Code}, e.Args...), " ") }

func fault(code string, args ...string) *Error { return &Error{Code: code, Args: args} }

// at returns the error with the line that it is on, which becomes its first argument.
func (e *Error) at(line int) *Error {
	args := append([]string{strconv.Itoa(line)}, e.Args...)
	return &Error{Code: e.Code, Args: args, Line: line}
}

// SystemError words the failure to open, read or write a path. It leaves out the path, which the
// message around it shows. An error that is already an [Error] is returned as it is.
func SystemError(path string, err error) *Error {
	if worded, ok := errors.AsType[*Error](err); ok {
		return worded
	}
	if errors.Is(err, fs.ErrNotExist) {
		return notFound(path)
	}
	// Each system has its own error for a folder.
	if info, err := os.Stat(files.Find(path)); err == nil && info.IsDir() {
		return fault("is-a-folder")
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	} else if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkError.Err
	}
	return fault("system-says", err.Error())
}

// notFound also names a missing folder, without which "no such file" would puzzle someone who is making one.
func notFound(path string) *Error {
	folder := filepath.Dir(path)
	if _, err := os.Stat(files.Find(folder)); errors.Is(err, fs.ErrNotExist) {
		return fault("no-such-folder", folder)
	}
	return fault("no-such-file")
}
