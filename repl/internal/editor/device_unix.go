//go:build unix

package editor

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"time"

	"github.com/chzyer/readline"
	"golang.org/x/sys/unix"
)

// A device is the part of the terminal that differs between systems.
type device struct {
	// A byte in this pipe ends a wait for input.
	wakeReader, wakeWriter *os.File
	changes                chan os.Signal
}

func openDevice() (*device, error) {
	r, w, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	d := &device{wakeReader: r, wakeWriter: w, changes: make(chan os.Signal, 1)}
	signal.Notify(d.changes, unix.SIGWINCH, unix.SIGCONT)
	return d, nil
}

func (d *device) close() error {
	signal.Stop(d.changes)
	return errors.Join(d.wakeReader.Close(), d.wakeWriter.Close())
}

// abandon is close for a process that is about to end. It leaves the pipe, which a read may be using.
func (d *device) abandon() {}

func (d *device) makeRaw() error {
	_, err := readline.MakeRaw(unix.Stdin)
	return err
}

// watch calls changed after each resize or resumption, until stop is closed.
func (d *device) watch(stop <-chan struct{}, changed func()) {
	for {
		select {
		case <-stop:
			return
		case <-d.changes:
			changed()
		}
	}
}

// suspend stops the job as Ctrl-Z would, and returns when it is resumed.
func (d *device) suspend() {
	resumed := make(chan os.Signal, 1)
	signal.Notify(resumed, unix.SIGCONT)
	defer signal.Stop(resumed)
	unix.Kill(0, unix.SIGTSTP)
	select {
	case <-resumed:
	case <-time.After(200 * time.Millisecond): // without job control nothing stops
	}
}

func (d *device) ready() bool {
	var readable unix.FdSet
	readable.Set(unix.Stdin)
	n, err := unix.Select(unix.Stdin+1, &readable, nil, nil, &unix.Timeval{})
	return err == nil && n > 0
}

// read starts to read only once there is input, so that giving up leaves no
// read behind to take the input of a child. It uses select because poll does
// not work on a macOS terminal.
func (d *device) read(ctx context.Context, p []byte) (int, error) {
	defer context.AfterFunc(ctx, func() { d.wakeWriter.Write([]byte{0}) })()
	wake := int(d.wakeReader.Fd())
	for ctx.Err() == nil {
		var readable unix.FdSet
		readable.Set(unix.Stdin)
		readable.Set(wake)
		_, err := unix.Select(wake+1, &readable, nil, nil, nil)
		switch {
		case err == unix.EINTR:
		case err != nil:
			return 0, err
		case readable.IsSet(wake):
			d.wakeReader.Read(make([]byte, 1))
		default:
			n, err := unix.Read(unix.Stdin, p)
			if err == unix.EINTR || err == unix.EAGAIN {
				continue
			}
			if err == nil && n == 0 {
				err = io.EOF
			}
			return max(n, 0), err
		}
	}
	return 0, ctx.Err()
}
