package vm_test

import (
	"bufio"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"penta/interp/internal/driver"
	"penta/interp/internal/engine"
	"penta/interp/internal/load"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax"
)

// A watcher stops before every instruction, and compares what the one before has written with the table.
type watcher struct {
	t      *testing.T
	engine *engine.Engine
	// stop ends the run, after steps have reached a limit.
	stop  context.CancelFunc
	steps int
	seen  map[string]bool

	previous  vm.Frame
	registers []value.Value
}

func (w *watcher) Arm() bool {
	w.engine.Instrument(func(code *vm.Code) {
		for i := range code.Instrs {
			code.SetBreak(i, true)
		}
	})
	return false
}

func (w *watcher) ShouldPause(*engine.Transaction) bool {
	const mostSteps = 2000
	var frame vm.Frame
	for frame = range w.engine.Machine.Frames() {
		break
	}
	registers := frame.Registers()
	if w.previous.Code != nil && w.previous.Code.Instrs[w.previous.At].StaysInFrame() {
		w.compare(registers)
	}
	w.previous = frame
	w.registers = registers

	w.steps++
	if w.steps == mostSteps {
		w.stop()
	}
	return false
}

func (w *watcher) compare(after []value.Value) {
	in := &w.previous.Code.Instrs[w.previous.At]
	name, operands := w.previous.Code.Describe(w.previous.At)
	w.seen[name] = true
	for i := range after {
		if after[i] != w.registers[i] && !in.MayWrite(int32(i)*vm.RegisterSize) {
			w.t.Errorf("%s %s has written r%d", name, operands, i)
		}
	}
}

func watch(t *testing.T, file txtar.File, seen map[string]bool) {
	discard := func(_ context.Context, p []byte) (int, error) { return len(p), nil }
	d := driver.New(engine.Config{
		In:        bufio.NewReader(strings.NewReader("")),
		Stdout:    discard,
		Stderr:    discard,
		MaxDepth:  1000,
		MaxMemory: 1 << 30,
		Script:    true,
	})
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	d.Engine.Debugger = &watcher{t: t, engine: d.Engine, stop: stop, seen: seen}
	d.Engine.Transact(ctx, file.Name, func(transaction *engine.Transaction) {
		job := d.NewJob(transaction, syntax.Penta)
		job.Load([]load.File{{Path: file.Name, Text: new(string(file.Data))}})
		job.MainIfDue()
	})
}

// filesIn returns the files under some folders of testdata, and those in their archives.
func filesIn(t *testing.T, folders ...string) (files []txtar.File) {
	for _, folder := range folders {
		err := filepath.WalkDir("../../../testdata/"+folder, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			data, err := os.ReadFile(path)
			files = append(files, txtar.File{Name: entry.Name(), Data: data})
			files = append(files, txtar.Parse(data).Files...)
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return files
}

func TestInstructionsWriteOnlyTheRegistersThatTheTableSays(t *testing.T) {
	files := filesIn(t, "conformance", "programs", "examples", "bench")
	t.Chdir(t.TempDir()) // programs may write files
	seen := map[string]bool{}
	for _, file := range files {
		if _, isProgram := syntax.LanguageOfPath(file.Name); isProgram {
			watch(t, file, seen)
		}
	}
	if len(seen) < 100 {
		t.Errorf("the programs used only %d kinds of instruction", len(seen))
	}
}
