package files

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// Replace gives a file the bytes that write produces, or leaves it as it was if anything fails.
// A new file gets perm, less the umask. An old one keeps its links, mode and owner, and is refused
// if it is read-only. A pipe or device is simply written to.
func Replace(ctx context.Context, path string, perm fs.FileMode, write func(io.Writer) error) error {
	to, err := examine(path)
	switch {
	case err != nil:
		return err
	case to.isStream():
		return to.stream(ctx, write)
	case to.isDescriptor:
		return overwrite(ctx, to.path, write)
	case to.info == nil:
		return create(ctx, to.path, perm, write)
	}

	// A complete copy that is renamed over the file is the safest way, since even a crash leaves one
	// of the two. It will not do if the folder takes no new file, or the copy cannot pass for the file.
	twin, err := createTwin(to.path, to.info)
	if errors.Is(err, syscall.ENOSPC) {
		return err // on some file systems overwriting needs room too, and so would undoing it
	}
	if err != nil {
		return overwrite(ctx, to.path, write)
	}
	defer os.Remove(twin.Name())
	_, err = writeTo(ctx, twin, write)
	if err == nil && to.info.Size() > 0 {
		err = syncFile(ctx, twin)
	}
	if err := cmp.Or(err, twin.Close()); err != nil {
		return err
	}
	if err := os.Rename(twin.Name(), to.path); err != nil {
		// The file is mounted on its own, as in a container, or Windows has it open.
		return overwrite(ctx, to.path, contentOf(twin.Name()))
	}
	return nil
}

// Append is like [Replace], but adds to the end of the file.
func Append(ctx context.Context, path string, perm fs.FileMode, write func(io.Writer) error) error {
	to, err := examine(path)
	if err != nil {
		return err
	}
	if to.isStream() {
		return to.stream(ctx, write)
	}
	file, err := os.OpenFile(to.path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, perm)
	if err != nil {
		return err
	}
	written, err := writeTo(ctx, file, write)
	err = cmp.Or(err, file.Close())
	if err != nil {
		to.takeBack(written)
	}
	return err
}

// A target is what a path to be written leads to.
type target struct {
	path string
	// info is nil if there is no such file yet.
	info fs.FileInfo
	// isDescriptor marks a path such as /dev/stdout, which names a file that the process has open.
	isDescriptor bool
}

// examine finds a path's target, and refuses one that may not be written.
func examine(path string) (target, error) {
	path = Find(path)
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return followLinks(path, nil), nil
	case err != nil:
		return target{}, err
	case info.IsDir():
		return target{}, &fs.PathError{Op: "open", Path: path, Err: syscall.EISDIR}
	case !info.Mode().IsRegular():
		return target{path: path, info: info}, nil
	case info.Mode().Perm()&0o222 == 0:
		// The system would let root write it, and anyone rename another file over it.
		return target{}, &fs.PathError{Op: "open", Path: path, Err: fs.ErrPermission}
	}
	return followLinks(path, info), nil
}

// followLinks goes to the end of a chain of symbolic links, even if no file is there yet.
func followLinks(path string, info fs.FileInfo) target {
	const maxLinks = 255 // more than any system follows
	for range maxLinks {
		if strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/") {
			return target{path: path, info: info, isDescriptor: info != nil}
		}
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(next) {
			// Joining would clean the path, which goes wrong for a ".." after a linked folder.
			folder, _ := filepath.Split(path)
			next = folder + next
		}
		path = next
	}
	return target{path: path, info: info}
}

// isStream reports whether the target has no content to replace.
func (t target) isStream() bool {
	return t.info != nil && !t.info.Mode().IsRegular() || t.standardStream() != nil
}

// standardStream returns standard output or error, if the target names it and it is sent to a file.
// Opening that file again would give it a second position, and the two would write over each other.
func (t target) standardStream() *os.File {
	if !t.isDescriptor {
		return nil
	}
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		info, err := stream.Stat()
		if err == nil && os.SameFile(info, t.info) {
			return stream
		}
	}
	return nil
}

func (t target) stream(ctx context.Context, write func(io.Writer) error) error {
	if stream := t.standardStream(); stream != nil {
		_, err := writeTo(ctx, stream, write)
		return err
	}
	device, err := openDevice(ctx, t.path, os.O_WRONLY)
	if err != nil {
		return err
	}
	_, err = writeTo(ctx, device, write)
	return cmp.Or(err, device.Close())
}

// takeBack removes the bytes of an append that failed, unless someone else has appended too.
func (t target) takeBack(written int64) {
	var before int64
	if t.info != nil {
		before = t.info.Size()
	}
	after, err := os.Stat(t.path)
	if err != nil || after.Size() != before+written {
		return
	}
	if t.info == nil {
		os.Remove(t.path)
	} else {
		os.Truncate(t.path, before)
	}
}

// create makes a file that is not there yet. It gets its name only when it is complete.
func create(ctx context.Context, path string, perm fs.FileMode, write func(io.Writer) error) error {
	file, err := createBeside(path, perm)
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	_, err = writeTo(ctx, file, write)
	if err := cmp.Or(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

// createBeside makes a temporary file in a path's folder. Unlike [os.CreateTemp] it takes a mode.
func createBeside(path string, perm fs.FileMode) (*os.File, error) {
	folder, _ := filepath.Split(path)
	return os.OpenFile(folder+".penta-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
}

var errLinked = errors.New("the file has other names")

// createTwin makes an empty file that can take the place of another without anyone noticing.
func createTwin(path string, info fs.FileInfo) (*os.File, error) {
	// Renaming asks only the folder's permission, so the file's is asked here.
	original, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	defer original.Close()
	if hasOtherNames(original) {
		return nil, errLinked
	}
	twin, err := createBeside(path, 0o600)
	if err != nil {
		return nil, err
	}
	// The owner comes first, because changing it clears bits of the mode.
	if err := cmp.Or(copyAttributes(twin, original), twin.Chmod(info.Mode())); err != nil {
		twin.Close()
		os.Remove(twin.Name())
		return nil, err
	}
	return twin, nil
}

// syncFile waits until a file is on the disk, or ctx ends.
func syncFile(ctx context.Context, file *os.File) error {
	var err error
	done := inBackground(func() { err = file.Sync() })
	select {
	case <-done:
	case <-ctx.Done():
		return ctx.Err()
	}
	if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) {
		return nil // not every file system can
	}
	return err
}

func contentOf(path string) func(io.Writer) error {
	return func(w io.Writer) error {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		_, err = io.Copy(w, file)
		return err
	}
}

// overwrite replaces a file's content in place. If that fails, it puts back what it wrote over.
func overwrite(ctx context.Context, path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	var content bytes.Buffer
	if _, err := writeTo(ctx, &content, write); err != nil {
		return err
	}
	size := int64(content.Len())
	covered := readStart(ctx, path, min(size, info.Size()))

	written, err := writeTo(ctx, file, func(w io.Writer) error {
		_, err := content.WriteTo(w)
		return err
	})
	if err == nil && size < info.Size() {
		err = file.Truncate(size)
	}
	if err != nil {
		// These bytes have just been written once, so there is room for them.
		file.Truncate(info.Size())
		file.WriteAt(covered[:min(written, int64(len(covered)))], 0)
		return err
	}
	return file.Close()
}

// readStart returns as many of a file's first bytes as can be read. A file may be write-only.
func readStart(ctx context.Context, path string, size int64) []byte {
	file, err := Open(ctx, path)
	if err != nil {
		return nil
	}
	defer file.Close()
	start := make([]byte, size)
	n, _ := io.ReadFull(file, start)
	return start[:n]
}
