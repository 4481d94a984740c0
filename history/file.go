package history

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

const (
	// tailSize is how much of the file a shell reads, and how much a trim keeps.
	tailSize = 1 << 20
	// trimSize is the size at which the file is trimmed.
	trimSize = 4 * tailSize
	// maxLineSize keeps one entry from pushing all others out of the tail.
	maxLineSize = tailSize / 2

	// A shell that is stopped while it holds the lock must not hang the others.
	lockPatience = 5 * time.Second
	lockRetry    = time.Millisecond

	privateFile   = 0o600
	privateFolder = 0o700
)

var errTooLong = errors.New("this entry is too long to be saved in the history")

// A logFile is the history on disk. It holds nothing open between calls.
type logFile struct {
	path               string
	tailSize, trimSize int64
}

func (l *logFile) load() ([]Entry, error) {
	f, size, err := l.open(os.O_RDONLY)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	defer f.Close()
	lines, err := l.tail(f, size)
	return decode(lines), err
}

// open opens the file if it is one that this version may use. The size is 0
// if the file has no header yet.
func (l *logFile) open(flag int) (f *os.File, size int64, err error) {
	// Opening a named pipe would wait for ever.
	if info, err := os.Stat(l.path); err == nil && !info.Mode().IsRegular() {
		return nil, 0, fmt.Errorf("%s: not a regular file", l.path)
	}
	f, err = os.OpenFile(l.path, flag, privateFile)
	if err != nil {
		return nil, 0, err
	}
	size, err = measure(f)
	if err != nil {
		f.Close()
		return nil, 0, fmt.Errorf("%s: %w", l.path, err)
	}
	return f, size, nil
}

func measure(f *os.File) (size int64, err error) {
	start, err := io.ReadAll(io.LimitReader(f, maxHeaderSize))
	if err != nil {
		return 0, err
	}
	if present, err := checkHeader(start); !present {
		return 0, err
	}
	return f.Seek(0, io.SeekEnd)
}

// tail returns the whole lines among the file's last bytes. The first line
// read is always dropped: it is either the header or the end of an entry.
func (l *logFile) tail(f *os.File, size int64) ([]byte, error) {
	data := make([]byte, min(size, l.tailSize))
	if _, err := f.ReadAt(data, size-int64(len(data))); err != nil {
		return nil, err
	}
	_, lines, _ := bytes.Cut(data, []byte("\n"))
	return lines, nil
}

func (l *logFile) add(entry Entry) error {
	line, err := encode(entry)
	if err != nil {
		return err
	}
	if len(line) > maxLineSize {
		return errTooLong
	}
	if err := os.MkdirAll(filepath.Dir(l.path), privateFolder); err != nil {
		return err
	}
	// A trim must replace the file that a link leads to, and not the link.
	if target, err := filepath.EvalSymlinks(l.path); err == nil {
		l.path = target
	}
	lock := flock.New(l.path+".lock", flock.SetPermissions(privateFile))
	ctx, cancel := context.WithTimeout(context.Background(), lockPatience)
	defer cancel()
	if _, err := lock.TryLockContext(ctx, lockRetry); errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("%s: locked by another shell", l.path)
	} else if err != nil {
		return err
	}
	defer lock.Unlock()

	kept, err := l.append(line)
	if err != nil || kept == nil {
		return err
	}
	return l.replace(kept)
}

// append writes a line. If the file has grown too large, it returns the lines
// that a trim should keep.
func (l *logFile) append(line []byte) (kept []byte, err error) {
	f, size, err := l.open(os.O_RDWR | os.O_CREATE)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	f.Chmod(privateFile) // for a file made by other means; some file systems have no modes

	lead := header
	if size > 0 {
		last := make([]byte, 1)
		if _, err := f.ReadAt(last, size-1); err != nil {
			return nil, err
		}
		lead = ""
		if last[0] != '\n' {
			lead = "\n" // a torn line must not take this one with it
		}
	}
	n, err := f.WriteAt(append([]byte(lead), line...), size)
	if err != nil {
		return nil, err
	}
	size += int64(n)
	if err := f.Sync(); err != nil || size <= l.trimSize {
		return nil, err
	}
	return l.tail(f, size)
}

// replace swaps the file for one with the given lines, whole or not at all.
func (l *logFile) replace(lines []byte) error {
	// The lock makes a fixed name safe, and so a crash leaves one stray at most.
	f, err := os.OpenFile(l.path+".new", os.O_WRONLY|os.O_CREATE|os.O_TRUNC, privateFile)
	if err != nil {
		return err
	}
	_, err = f.Write(append([]byte(header), lines...))
	if err = errors.Join(err, f.Sync(), f.Close()); err == nil {
		err = os.Rename(f.Name(), l.path)
	}
	if err != nil {
		os.Remove(f.Name())
	}
	return err
}
