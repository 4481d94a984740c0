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

	"penta/syntax/source/files"
)

const (
	// tailSize is how much of the file a shell reads, and how much a trim keeps.
	tailSize = 1 << 20
	// trimSize is the size at which the file is trimmed.
	trimSize = 4 * tailSize
	// maxLineSize keeps one entry from pushing all others out of the tail.
	maxLineSize = tailSize / 2

	privateFile   = 0o600
	privateFolder = 0o700
)

// A logFile is the history on disk. It holds nothing open between calls.
type logFile struct {
	path string

	// Tests change these.
	tailSize, trimSize int64
	tryLock            func(*flock.Flock) (bool, error)
}

// An openLog is the file while it is in use.
type openLog struct {
	*os.File
	size int64
	// hasHeader is false for a file that is empty, or was cut off while it was made.
	hasHeader bool
}

func (l *logFile) load() ([]Entry, error) {
	log, err := l.open(os.O_RDONLY)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	defer log.Close()
	lines, err := log.tail(l.tailSize)
	return decode(lines), err
}

// open opens the file if it is one that this version may use.
func (l *logFile) open(flag int) (*openLog, error) {
	if isSpecial(l.path) {
		return nil, fmt.Errorf("%s: not a regular file", l.path)
	}
	file, err := os.OpenFile(l.path, flag, privateFile)
	if err != nil {
		return nil, err
	}
	log := &openLog{File: file}
	if err := log.measure(); err != nil {
		file.Close()
		return nil, fmt.Errorf("%s: %w", l.path, err)
	}
	return log, nil
}

// isSpecial reports whether a path names a folder, pipe or device. Opening a pipe would wait for ever.
func isSpecial(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}

func (log *openLog) measure() error {
	start, err := io.ReadAll(io.LimitReader(log, maxHeaderSize))
	if err != nil {
		return err
	}
	log.size = int64(len(start))
	log.hasHeader, err = checkHeader(start)
	if log.hasHeader {
		log.size, err = log.Seek(0, io.SeekEnd)
	}
	return err
}

// tail returns the whole lines among the file's last bytes. The first line
// read is always dropped: it is either the header or the end of an entry.
func (log *openLog) tail(size int64) ([]byte, error) {
	data := make([]byte, min(size, log.size))
	if _, err := log.ReadAt(data, log.size-int64(len(data))); err != nil {
		return nil, err
	}
	_, lines, _ := bytes.Cut(data, []byte("\n"))
	return lines, nil
}

// lead returns what must be written before a new line can be.
func (log *openLog) lead() (string, error) {
	if !log.hasHeader {
		return header[log.size:], nil
	}
	last := make([]byte, 1)
	if _, err := log.ReadAt(last, log.size-1); err != nil {
		return "", err
	}
	if last[0] != '\n' {
		return "\n", nil // a torn line must not take the new one with it
	}
	return "", nil
}

// add writes lines at the end of the file, and trims it if it has grown too large.
func (l *logFile) add(lines []byte, patience time.Duration) error {
	if err := os.MkdirAll(filepath.Dir(l.path), privateFolder); err != nil {
		return err
	}
	unlock, err := l.lock(patience)
	if err != nil {
		return err
	}
	defer unlock()

	kept, err := l.append(lines)
	if err != nil || kept == nil {
		return err
	}
	return files.Replace(context.Background(), l.path, privateFile, func(w io.Writer) error {
		_, err := w.Write(append([]byte(header), kept...))
		return err
	})
}

// lock takes the writers' turn, or fails with [ErrLocked]. Where no lock is to be had, as on some network
// file systems, it succeeds without one: appends do not mix, so only a trim can then cost another shell's entry.
func (l *logFile) lock(patience time.Duration) (unlock func() error, err error) {
	// Shells that reach one file by different links must agree on its lock.
	path := l.path
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	lock := flock.New(path+".lock", flock.SetPermissions(privateFile))
	deadline := time.Now().Add(patience)
	for !isSpecial(lock.Path()) {
		locked, err := l.tryLock(lock)
		if locked || err != nil {
			break
		}
		if !time.Now().Before(deadline) {
			return nil, fmt.Errorf("%s: %w", l.path, ErrLocked)
		}
		time.Sleep(time.Millisecond)
	}
	return lock.Unlock, nil // which does nothing to a lock that is not held
}

// append writes lines. If the file has grown too large, it returns those that a trim should keep.
func (l *logFile) append(lines []byte) (kept []byte, err error) {
	log, err := l.open(os.O_RDWR | os.O_CREATE | os.O_APPEND)
	if err != nil {
		return nil, err
	}
	defer log.Close()
	log.Chmod(privateFile) // for a file made by other means; some file systems have no modes

	lead, err := log.lead()
	if err != nil {
		return nil, err
	}
	n, err := log.Write(append([]byte(lead), lines...))
	if err != nil {
		return nil, err
	}
	if err := log.Sync(); err != nil {
		return nil, err
	}
	log.size += int64(n)
	if log.size <= l.trimSize {
		return nil, nil
	}
	return log.tail(l.tailSize)
}
