//go:build unix

package editor

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"runtime"
	"time"

	"github.com/chzyer/readline"
	"golang.org/x/sys/unix"
)

const hasJobControl = true

// A device is the part of the terminal that differs between systems.
type device struct {
	// A byte in this pipe ends a wait for input.
	wakeReader, wakeWriter *os.File
	// changes gets the signals of a resize and of a resumption.
	changes chan os.Signal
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

// closeForExit is close for a process that is about to end. It leaves the pipe, which a read may be using.
func (d *device) closeForExit() {}

func (d *device) makeRaw() error {
	_, err := readline.MakeRaw(unix.Stdin)
	return err
}

// allowSignals makes Ctrl-C a signal again after makeRaw.
func (d *device) allowSignals() error {
	modes, err := unix.IoctlGetTermios(unix.Stdin, getModes)
	if err != nil {
		return err
	}
	modes.Lflag |= unix.ISIG
	return unix.IoctlSetTermios(unix.Stdin, setModes, modes)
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
	unix.Kill(0, unix.SIGTSTP) // the whole process group, as the key would
	select {
	case <-resumed:
	case <-time.After(200 * time.Millisecond): // without job control nothing stops
	}
}

func (d *device) ready() bool {
	readable, _, err := await(unix.Stdin, int(d.wakeReader.Fd()), false)
	return err == nil && readable
}

// read starts to read only once there is input, so that giving up leaves no
// read behind to take the input of a child.
func (d *device) read(ctx context.Context, p []byte) (int, error) {
	stopWaking := context.AfterFunc(ctx, func() { d.wakeWriter.Write([]byte{0}) })
	defer stopWaking()

	for ctx.Err() == nil {
		readable, woken, err := await(unix.Stdin, int(d.wakeReader.Fd()), true)
		switch {
		case err == unix.EINTR:
		case err != nil:
			return 0, err
		case woken: // perhaps by the context of an earlier read, so the loop looks at this one's
			d.wakeReader.Read(make([]byte, readSize))
		case readable:
			n, err := unix.Read(unix.Stdin, p)
			switch {
			case err == unix.EINTR, err == unix.EAGAIN:
				continue
			case err != nil:
				return 0, err
			case n == 0:
				return 0, io.EOF
			}
			return n, nil
		}
	}
	return 0, ctx.Err()
}

// await reports which of the terminal and the wake pipe can be read, or would
// fail at once. Even if it may block, it can return with neither.
func await(terminal, wake int, block bool) (readable, woken bool, err error) {
	if runtime.GOOS == "darwin" { // where poll does not work on a terminal
		return awaitBySelect(terminal, wake, block)
	}
	timeout := 0
	if block {
		timeout = -1 // for ever
	}
	watched := []unix.PollFd{
		{Fd: int32(terminal), Events: unix.POLLIN},
		{Fd: int32(wake), Events: unix.POLLIN},
	}
	_, err = unix.Poll(watched, timeout)
	return watched[0].Revents != 0, watched[1].Revents != 0, err
}

// awaitBySelect does without a wake pipe whose number is beyond select's set, and returns often instead.
func awaitBySelect(terminal, wake int, block bool) (readable, woken bool, err error) {
	const (
		setSize  = 1024
		interval = 20 * time.Millisecond
	)
	var watched unix.FdSet
	watched.Set(terminal)
	highest := terminal
	fits := wake < setSize
	if fits {
		watched.Set(wake)
		highest = max(terminal, wake)
	}

	timeout := new(unix.Timeval)
	switch {
	case block && fits:
		timeout = nil // for ever
	case block:
		*timeout = unix.NsecToTimeval(interval.Nanoseconds())
	}
	_, err = unix.Select(highest+1, &watched, nil, nil, timeout)
	return watched.IsSet(terminal), fits && watched.IsSet(wake), err
}
