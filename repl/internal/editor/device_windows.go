package editor

import (
	"context"
	"errors"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/chzyer/readline"
	"golang.org/x/sys/windows"
	"golang.org/x/term"
)

const hasJobControl = false

// A device is the part of the terminal that differs between systems. The
// console is asked to speak the escape sequences of a Unix terminal.
type device struct {
	// outputMode is the mode that the console's output was found in.
	outputMode uint32
	// half holds the first half of a surrogate pair whose second is yet to be read.
	half []uint16
}

func openDevice() (*device, error) {
	d := new(device)
	if err := windows.GetConsoleMode(windows.Stdout, &d.outputMode); err != nil {
		return nil, err
	}
	withSequences := d.outputMode | windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING
	if err := windows.SetConsoleMode(windows.Stdout, withSequences); err != nil {
		return nil, err
	}
	return d, nil
}

func (d *device) close() error {
	return windows.SetConsoleMode(windows.Stdout, d.outputMode)
}

// closeForExit is close for a process that is about to end.
func (d *device) closeForExit() { d.close() }

func (d *device) makeRaw() error {
	if _, err := readline.MakeRaw(readline.GetStdin()); err != nil {
		return err
	}
	return addInputMode(windows.ENABLE_VIRTUAL_TERMINAL_INPUT)
}

// allowSignals makes Ctrl-C a signal again after makeRaw.
func (d *device) allowSignals() error { return addInputMode(windows.ENABLE_PROCESSED_INPUT) }

func addInputMode(added uint32) error {
	var mode uint32
	if err := windows.GetConsoleMode(windows.Stdin, &mode); err != nil {
		return err
	}
	return windows.SetConsoleMode(windows.Stdin, mode|added)
}

// watch calls changed after each resize, until stop is closed. No signal
// tells of one, so it polls.
func (d *device) watch(stop <-chan struct{}, changed func()) {
	ticker := time.NewTicker(200 * time.Millisecond)
	defer ticker.Stop()
	columns, rows, _ := term.GetSize(int(windows.Stdout)) // if it fails, the first size that is known is a change
	for {
		select {
		case <-stop:
			return
		case <-ticker.C:
			newColumns, newRows, err := term.GetSize(int(windows.Stdout))
			if err == nil && (newColumns != columns || newRows != rows) {
				columns = newColumns
				rows = newRows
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
	stopCancelling := context.AfterFunc(ctx, func() { cancelReadUntil(done) })
	defer stopCancelling()

	for ctx.Err() == nil {
		n, err := d.readConsole(p)
		// Wine reports a cancelled read with another error than Windows does.
		cancelled := errors.Is(err, windows.ERROR_OPERATION_ABORTED) || ctx.Err() != nil
		failed := err != nil && !cancelled
		if n > 0 || failed {
			return n, err
		}
	}
	return 0, ctx.Err()
}

// cancelReadUntil cancels the console's read until done is closed. Once is not enough: the read may not have begun.
func cancelReadUntil(done <-chan struct{}) {
	for {
		select {
		case <-done:
			return
		case <-time.After(5 * time.Millisecond):
			windows.CancelIoEx(windows.Stdin, nil)
		}
	}
}

// readConsole goes round os.Stdin, which takes Ctrl-Z for the end of the input.
func (d *device) readConsole(p []byte) (int, error) {
	units := make([]uint16, min(len(p), readSize)/utf8.UTFMax) // so that they fit in p as UTF-8
	var count uint32
	if err := windows.ReadConsole(windows.Stdin, &units[0], uint32(len(units)), &count, nil); err != nil {
		return 0, err
	}
	units = append(d.half, units[:count]...)
	d.half = nil
	last := len(units) - 1
	if last >= 0 && isHighSurrogate(units[last]) {
		d.half = []uint16{units[last]}
		units = units[:last]
	}
	return copy(p, string(utf16.Decode(units))), nil
}

// isHighSurrogate reports whether a unit of UTF-16 is the first half of a pair.
func isHighSurrogate(unit uint16) bool { return 0xd800 <= unit && unit < 0xdc00 }
