package files

import (
	"bytes"
	"context"
	"io"
	"os"
	"time"
)

// A device is an open pipe, terminal or other file that may keep its user waiting.
// Each call to the system runs in the background, so that the wait can be given up.
type device struct {
	ctx  context.Context
	file *os.File
	// stuck is set if a call that was given up is still under way.
	stuck bool
}

// openDevice opens a device. For a named pipe that means waiting for its other end.
func openDevice(ctx context.Context, path string, flag int) (io.ReadWriteCloser, error) {
	var file *os.File
	var err error
	done := inBackground(func() { file, err = os.OpenFile(path, flag, 0) })
	select {
	case <-done:
		if err != nil {
			return nil, err
		}
		return &device{ctx: ctx, file: file}, nil
	case <-ctx.Done():
	}

	// An open that was left waiting would take the pipe's next partner from whoever comes later.
	// Standing in for that partner lets it finish.
	partner := openBothEnds(path)
	released := inBackground(func() {
		<-done
		if err == nil {
			file.Close()
		}
	})
	if partner != nil {
		<-released
		partner.Close()
	}
	return nil, ctx.Err()
}

func (d *device) Read(p []byte) (int, error) {
	// A read that is given up may finish later, so it cannot have the caller's memory.
	const pipeSize = 64 << 10
	buffer := make([]byte, min(len(p), pipeSize))
	n, err := d.await(func() (int, error) { return d.file.Read(buffer) })
	return copy(p, buffer[:n]), err
}

func (d *device) Write(p []byte) (int, error) {
	buffer := bytes.Clone(p)
	return d.await(func() (int, error) { return d.file.Write(buffer) })
}

func (d *device) Close() error {
	if d.stuck {
		go d.file.Close() // it may wait for the call
		return nil
	}
	return d.file.Close()
}

// await makes a call on the file, and waits for it until the context ends.
func (d *device) await(call func() (int, error)) (int, error) {
	if err := d.ctx.Err(); err != nil {
		return 0, err
	}
	var n int
	var err error
	done := inBackground(func() { n, err = call() })
	select {
	case <-done:
		return n, err
	case <-d.ctx.Done():
	}
	// Where the system allows it the call is ended, so that it cannot take what is typed next.
	if err := d.file.SetDeadline(time.Now()); err != nil {
		d.stuck = true
	} else {
		<-done
	}
	return 0, d.ctx.Err()
}

// inBackground starts work, and returns a channel that is closed when it is done.
func inBackground(work func()) <-chan struct{} {
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	return done
}
