//go:build linux || darwin

package files_test

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"penta/syntax/source/files"
)

func check(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// text returns a function that writes s.
func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	if string(got) != want || err != nil {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func TestFindTakesEachPartInAnyForm(t *testing.T) {
	t.Chdir(t.TempDir())
	const folder = "cafe\u0301"    // decomposed
	const mixed = "e\u0301t\u00e9" // in neither normal form
	check(t, os.Mkdir(folder, 0o700), os.WriteFile(folder+"/"+mixed, []byte("found"), 0o600))
	wantContent(t, files.Find("caf\u00e9/\u00e9t\u00e9"), "found")
	wantContent(t, files.Find("./caf\u00e9/../caf\u00e9/e\u0301te\u0301"), "found")
	if got := files.Find("n\u00e9e/e\u0301"); got != "n\u00e9e/e\u0301" {
		t.Errorf("a path that is not there became %+q", got)
	}
}

func TestReplaceKeepsLinksAndModes(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t,
		os.WriteFile("file", []byte("the old text"), 0o600),
		os.Chmod("file", 0o751),
		os.Symlink("file", "soft"),
		os.WriteFile("first", []byte("the old text"), 0o600),
		os.Link("first", "second"),
		os.Mkdir("sub", 0o700),
		os.Symlink("../later", "sub/dangling"),
	)
	for written, seen := range map[string]string{"soft": "file", "first": "second", "sub/dangling": "later"} {
		check(t, files.Replace(t.Context(), written, 0o600, text("new")))
		wantContent(t, seen, "new")
	}
	for path, want := range map[string]fs.FileMode{"file": 0o751, "later": 0o600} {
		info, err := os.Stat(path)
		check(t, err)
		if info.Mode() != want {
			t.Errorf("%s has the mode %v, want %v", path, info.Mode(), want)
		}
	}
}

func TestReplaceKeepsExtendedAttributes(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("file", []byte("old"), 0o600))
	if err := unix.Setxattr("file", "user.tag", []byte("red"), 0); err != nil {
		t.Skip("this file system has none:", err)
	}
	check(t, files.Replace(t.Context(), "file", 0o600, text("new")))
	tag := make([]byte, 3)
	_, err := unix.Getxattr("file", "user.tag", tag)
	if string(tag) != "red" {
		t.Errorf("the attribute is %q (%v)", tag, err)
	}
}

func TestAWriteThatFailsOrIsStoppedChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t,
		os.WriteFile("plain", []byte("old"), 0o600),
		os.WriteFile("linked", []byte("old"), 0o600),
		os.Link("linked", "twin"),
	)
	type writeFunc = func(context.Context, string, fs.FileMode, func(io.Writer) error) error
	for _, path := range []string{"plain", "linked", "absent"} {
		for _, write := range []writeFunc{files.Replace, files.Append} {
			ctx, cancel := context.WithCancel(t.Context())
			err := write(ctx, path, 0o600, func(w io.Writer) error {
				io.WriteString(w, "the first half")
				cancel()
				io.WriteString(w, "the second half")
				return nil // the failure must count even so
			})
			cancel()
			if !errors.Is(err, context.Canceled) {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
	wantContent(t, "plain", "old")
	wantContent(t, "linked", "old")
	if left, _ := os.ReadDir("."); len(left) != 3 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestAWaitForAPipeEndsWithItsContextAndLeavesThePipeFree(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, unix.Mkfifo("pipe", 0o600))
	soon := func() context.Context {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		t.Cleanup(cancel)
		return ctx
	}
	read := func(ctx context.Context) (string, error) {
		pipe, err := files.Open(ctx, "pipe")
		if err != nil {
			return "", err
		}
		defer pipe.Close()
		data, err := io.ReadAll(pipe)
		return string(data), err
	}

	if _, err := read(soon()); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("without a writer: %v", err)
	}
	if err := files.Replace(soon(), "pipe", 0, text("lost")); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("without a reader: %v", err)
	}

	silent, err := os.OpenFile("pipe", os.O_RDWR, 0)
	check(t, err)
	if _, err := read(soon()); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("with a silent writer: %v", err)
	}
	silent.Close()

	written := make(chan error)
	go func() { written <- files.Replace(t.Context(), "pipe", 0, text("kept")) }()
	got, err := read(t.Context())
	check(t, err, <-written)
	if got != "kept" {
		t.Errorf("read %q", got)
	}
}
