package history

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gofrs/flock"
)

func open(t *testing.T, path string) *History {
	t.Helper()
	h, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func fileWith(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "history")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

var sample = []Entry{{"penta", "int twice(int n) {\n    return 2 * n\n}"}, {"polang", `wypisz("żółw").`}}

// A file in each format that was ever released must keep opening.
func TestFormat1IsReadAndWritten(t *testing.T) {
	const fixture = "../testdata/formats/history-1.txt"
	if got := open(t, fixture).Entries(); !slices.Equal(got, sample) {
		t.Errorf("read %q", got)
	}
	path := filepath.Join(t.TempDir(), "new", "history")
	for _, entry := range sample {
		if err := open(t, path).Add(entry); err != nil {
			t.Fatal(err)
		}
	}
	got, _ := os.ReadFile(path)
	want, _ := os.ReadFile(fixture)
	if string(got) != string(want) {
		t.Errorf("wrote %s", got)
	}
	info, _ := os.Stat(path)
	if runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the mode is %v", info.Mode())
	}
}

func TestATornLineCostsOnlyItself(t *testing.T) {
	path := fileWith(t, header+`{"language":"penta","text":"1"}`+"\n"+`{"language":"pen`)
	if err := open(t, path).Add(sample[0]); err != nil {
		t.Fatal(err)
	}
	if got := open(t, path).Entries(); !slices.Equal(got, []Entry{{"penta", "1"}, sample[0]}) {
		t.Errorf("read %q", got)
	}
}

func TestAFileOfAnotherKindOrVersionIsLeftAlone(t *testing.T) {
	for _, content := range []string{"my notes\n", `{"format":"penta-history","version":2}` + "\n"} {
		path := fileWith(t, content)
		h, err := Open(path)
		h.Add(sample[0])
		after, _ := os.ReadFile(path)
		if err == nil || string(after) != content || len(h.Entries()) != 1 {
			t.Errorf("%q became %q, with the error %v", content, after, err)
		}
	}
}

func TestAPlaceThatCannotBeWrittenCostsOneWarning(t *testing.T) {
	path := filepath.Join(t.TempDir(), "folder", "history")
	h := open(t, path)
	os.WriteFile(filepath.Dir(path), nil, 0o600) // unlike a mode, this stops root too
	first := h.Add(sample[0])
	second := h.Add(sample[1])
	if first == nil || second != nil || len(h.Entries()) != 2 {
		t.Errorf("the errors are %v and %v", first, second)
	}
}

func TestShellsAtOnceLoseNothingWhileTrimming(t *testing.T) {
	const shells = 3
	const each = 40
	old := strings.Repeat(`{"language":"penta","text":"old"}`+"\n", 1000)
	path := fileWith(t, header+old)
	var all sync.WaitGroup
	for shell := range shells {
		h := open(t, path)
		h.file.tailSize = 8000
		h.file.trimSize = 8200 // so that most entries trim
		all.Go(func() {
			for i := range each {
				// The others may keep the lock busy for longer than Add waits.
				err := h.Add(Entry{"penta", fmt.Sprint(shell, " ", i)})
				if err != nil && !errors.Is(err, ErrLocked) {
					t.Error(err)
				}
			}
			err := h.Flush()
			for errors.Is(err, ErrLocked) {
				err = h.Flush()
			}
		})
	}
	all.Wait()
	entries := open(t, path).Entries()
	kept := slices.DeleteFunc(slices.Clone(entries), func(e Entry) bool { return e.Text == "old" })
	if len(kept) != shells*each || len(entries) > 300 {
		t.Errorf("%d of %d new entries are left, among %d", len(kept), shells*each, len(entries))
	}
}

// holdLock takes a history's lock as another process would.
func holdLock(t *testing.T, path string) *flock.Flock {
	lock := flock.New(path + ".lock")
	if err := lock.Lock(); err != nil {
		t.Fatal(err)
	}
	return lock
}

func TestAHeldLockCostsOneShortWaitAndNoEntry(t *testing.T) {
	path := fileWith(t, header)
	synctest.Test(t, func(t *testing.T) { // whose clock moves only by waiting
		lock := holdLock(t, path)
		h := open(t, path)
		start := time.Now()
		first := h.Add(sample[0])
		second := h.Add(sample[1])
		if !errors.Is(first, ErrLocked) || second != nil || time.Since(start) != lockPatience {
			t.Errorf("the errors are %v and %v, after %v", first, second, time.Since(start))
		}
		time.Sleep(time.Second)
		if got := open(t, path).Entries(); len(got) > 0 {
			t.Errorf("wrote %q in spite of the lock", got)
		}

		lock.Unlock()
		time.Sleep(time.Second)
		if got := open(t, path).Entries(); !slices.Equal(got, sample) {
			t.Errorf("read %q once the lock was free", got)
		}
	})
}

func TestFlushWritesWhatWaitsOrSaysThatItCannot(t *testing.T) {
	path := fileWith(t, header)
	lock := holdLock(t, path)
	h := open(t, path)
	h.Add(sample[0])
	if err := h.Flush(); !errors.Is(err, ErrLocked) {
		t.Errorf("while it is locked: %v", err)
	}
	lock.Unlock()
	err := h.Flush()
	got := open(t, path).Entries()
	if err != nil || !slices.Equal(got, sample[:1]) {
		t.Errorf("read %q, after the error %v", got, err)
	}
}

func TestAFileSystemWithoutLocksStillGetsTheEntries(t *testing.T) {
	for _, refusal := range []error{syscall.ENOLCK, syscall.ENOSYS, syscall.EOPNOTSUPP} {
		path := fileWith(t, "")
		h := open(t, path)
		h.file.tryLock = func(*flock.Flock) (bool, error) { return false, refusal }
		err := errors.Join(h.Add(sample[0]), h.Add(sample[1]))
		got := open(t, path).Entries()
		if err != nil || !slices.Equal(got, sample) {
			t.Errorf("with %v: read %q, after the error %v", refusal, got, err)
		}
	}
}

func TestAFileThatAnEditorSavedIsReadAsFarAsItIsUTF8(t *testing.T) {
	lines := header + `{"language":"penta","text":"1"}` + "\n" + `{"language":"penta","text":"` + "\xb3\"}\n"
	path := fileWith(t, "\uFEFF"+strings.ReplaceAll(lines, "\n", "\r\n"))
	if got := open(t, path).Entries(); !slices.Equal(got, []Entry{{"penta", "1"}}) {
		t.Errorf("read %q", got)
	}
}

func TestOnlyTheEndOfAHugeFileIsRead(t *testing.T) {
	path := fileWith(t, header)
	f, _ := os.OpenFile(path, os.O_WRONLY, 0)
	defer f.Close()
	// Writing far past the end makes a huge file that takes no room.
	if _, err := f.WriteAt([]byte("\n"+`{"language":"tpj","text":"last"}`+"\n"), 64<<20); err != nil {
		t.Fatal(err)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got := open(t, path).Entries()
	runtime.ReadMemStats(&after)
	allocated := after.TotalAlloc - before.TotalAlloc
	if !slices.Equal(got, []Entry{{"tpj", "last"}}) || allocated > 4*tailSize {
		t.Errorf("read %q, in %d bytes", got, allocated)
	}
}

func FuzzFile(f *testing.F) {
	f.Add(header + `{"language":"penta","text":"1"}` + "\n{")
	f.Add(header[:10])
	f.Fuzz(func(t *testing.T, content string) {
		path := fileWith(t, content)
		h, err := Open(path)
		if err != nil {
			return
		}
		if err := h.Add(sample[0]); err != nil {
			t.Fatal(err)
		}
		if got := open(t, path).Entries(); !slices.Equal(got, h.Entries()) {
			t.Errorf("read back %q, want %q", got, h.Entries())
		}
	})
}
