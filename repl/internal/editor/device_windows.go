package editor

import (
	"context"
	"os"
	"time"

	"github.com/chzyer/readline"
	"golang.org/x/sys/windows"
	"golang.org/x/term"
)

// A device is the part of the terminal that differs between systems. The
// console is asked to speak the escape sequences of a Unix terminal.
type device struct {
	outputMode uint32
}

func openDevice() (*device, error) {
	d := new(device)
	if err := windows.GetConsoleMode(windows.Stdout, &d.outputMode); err != nil {
		return nil, err
	}
	return d, windows.SetConsoleMode(windows.Stdout, d.outputMode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING)
}

func (d *device) close() error {
	return windows.SetConsoleMode(windows.Stdout, d.outputMode)
}

// abandon is close for a process that is about to end.
func (d *device) abandon() { d.close() }

func (d *device) makeRaw() error {
	if _, err := readline.MakeRaw(readline.GetStdin()); err != nil {
		return err
	}
	var mode uint32
	if err := windows.GetConsoleMode(windows.Stdin, &mode); err != nil {
		return err
	}
	return windows.SetConsoleMode(windows.Stdin, mode|windows.ENABLE_VIRTUAL_TERMINAL_INPUT)
}

// watch calls changed after each resize, until stop is closed. No signal
// tells of one, so it polls.
func (d *device) watch(stop <-chan struct{}, changed func()) {
	ticker := time.NewTicker(200 * time.Millisecond)
	defer ticker.Stop()
	var columns, rows int
	for {
		select {
		case <-stop:
			return
		case <-ticker.C:
			if c, r, err := term.GetSize(int(windows.Stdout)); err == nil && (c != columns || r != rows) {
				columns, rows = c, r
				changed()
			}
		}
	}
}

// suspend does nothing: Windows has no job control.
func (d *device) suspend() {}

// ready cannot tell keys from the console's other events, so it promises nothing.
func (d *device) ready() bool { return false }

func (d *device) read(ctx context.Context, p []byte) (int, error) {
	done := make(chan struct{})
	defer close(done)
	defer context.AfterFunc(ctx, func() {
		// The read may not have begun yet, so one cancellation is not enough.
		for {
			select {
			case <-done:
				return
			case <-time.After(5 * time.Millisecond):
				windows.CancelIoEx(windows.Stdin, nil)
			}
		}
	})()
	for {
		n, err := os.Stdin.Read(p)
		if n == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		if err != windows.ERROR_OPERATION_ABORTED {
			return n, err
		}
	}
}
