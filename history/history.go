// Package history keeps the entries typed at the prompt from one run to the next.
//
// The file is a log that any number of shells append to: a header that names
// the format's version, then one JSON object a line.
//
//	{"format":"penta-history","version":1}
//	{"language":"penta","text":"int twice(int n) {\n    return 2 * n\n}"}
//
// A writer holds a lock on a second file beside the log and opens the log anew
// for each entry, so it never writes to a log that another shell has trimmed
// and replaced. A reader needs no lock: it reads only the log's tail, and
// skips any line that it cannot understand.
//
// A shell that is stopped while it holds the lock must not hang the others. So
// a writer waits for it once, briefly, and then keeps its entries in a queue
// that is written in the background when the lock is free.
//
// No failure is worth more than a warning. A [History] always works in memory,
// whatever its errors say about the disk, and the package prints nothing.
package history

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/gofrs/flock"
)

// An Entry is one whole input, of any number of lines.
type Entry struct {
	Language string `json:"language"`
	Text     string `json:"text"`
}

// A History is the entries of earlier runs and of this one. The zero History
// is empty and lives in memory only. It is not safe for concurrent use, but
// any number of them may share a file.
type History struct {
	entries []Entry
	// file and queue are nil if nothing is to be written.
	file  *logFile
	queue *queue
	// failing is set while the file's trouble has already been reported.
	failing bool
}

// DefaultPath returns the place of the user's history: in XDG_STATE_HOME if
// that is set, or else where the system keeps such state.
func DefaultPath() (string, error) {
	folder, err := stateFolder()
	if err != nil {
		return "", fmt.Errorf("history has no place to be saved: %w", err)
	}
	return filepath.Join(folder, "penta", "history"), nil
}

func stateFolder() (string, error) {
	folder := os.Getenv("XDG_STATE_HOME")
	if filepath.IsAbs(folder) { // the standard says to ignore any other
		return folder, nil
	}
	switch runtime.GOOS {
	case "windows":
		return os.UserCacheDir() // %LocalAppData%
	case "darwin":
		return os.UserConfigDir() // ~/Library/Application Support
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state"), err
}

// Open loads the newest entries of the file at path, which need not exist yet.
// The History is usable even if there is an error; it then lives in memory
// only, and the file is left as it is.
func Open(path string) (*History, error) {
	file := &logFile{path: path, tailSize: tailSize, trimSize: trimSize, tryLock: (*flock.Flock).TryLock}
	entries, err := file.load()
	if err != nil {
		return new(History), fmt.Errorf("history is neither loaded nor saved: %w", err)
	}
	return &History{entries: entries, file: file, queue: &queue{file: file}}, nil
}

// Entries returns what Open loaded and what was added since, oldest first.
func (h *History) Entries() []Entry { return slices.Clone(h.entries) }

// ErrLocked says that entries are not on disk yet, because another process holds the file's lock.
var ErrLocked = errors.New("locked by another shell")

var errTooLong = errors.New("this entry is too long to be saved in the history")

// Add records an entry, unless it is blank or repeats the last one. The entry is on disk when Add
// returns, or else in memory only; after [ErrLocked] it is written once the lock is free. Of a run
// of failures to write, only the first returns an error, so each error deserves a warning.
func (h *History) Add(entry Entry) error {
	if strings.TrimSpace(entry.Text) == "" || h.endsWith(entry) {
		return nil
	}
	h.entries = append(h.entries, entry)
	if h.file == nil {
		return nil
	}
	line, err := encode(entry)
	if err != nil {
		return err
	}
	if len(line) > maxLineSize {
		return errTooLong
	}

	err = h.queue.add(line)
	reported := h.failing
	h.failing = err != nil
	if err == nil || reported {
		return nil
	}
	return fmt.Errorf("history is not being saved: %w", err)
}

func (h *History) endsWith(entry Entry) bool {
	return len(h.entries) > 0 && h.entries[len(h.entries)-1] == entry
}

// Flush makes a last brief attempt to write the entries that wait for the lock. A program calls it before it ends.
func (h *History) Flush() error {
	if h.file == nil {
		return nil
	}
	if err := h.queue.flush(); err != nil {
		return fmt.Errorf("the last entries are not saved in the history: %w", err)
	}
	return nil
}
