package console

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"runtime"
	"syscall"
	"time"
)

const (
	// piece is how much is written between two looks at the context.
	piece = 1 << 16
	// grace is how long writing goes on after its context has ended, so that a stopped run's last words get out.
	grace = 25 * time.Millisecond
)

// An output is a stream that the shell and its programs write to. It remembers a write that failed.
// A wait for a full pipe can be given up: that piece is written in the background, before any later one.
type output struct {
	sink io.Writer
	// activity gives the context of the writes that bring none.
	activity func() context.Context
	// midLine says that the last line is unfinished.
	midLine bool
	// watch, if set, is told of all that is written.
	watch func([]byte)
	// err is the first error that the sink gave.
	err error
	// cut is why the latest write was given up.
	cut error

	// mayBlock says that the sink is a pipe or a socket, whose reader may never read.
	mayBlock bool
	// leaving is set while a write of the buffer is under way.
	leaving chan error
	buffer  []byte

	// late is the latest context that was found to have ended, and deadline the end of its grace.
	late     context.Context
	deadline time.Time
}

func newOutput(sink io.Writer, activity func() context.Context) *output {
	o := &output{sink: cmp.Or(sink, io.Discard), activity: activity}
	if file, ok := sink.(*os.File); ok {
		info, err := file.Stat()
		o.mayBlock = err == nil && info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0
	}
	return o
}

func (o *output) Write(p []byte) (int, error) {
	ctx := o.activity()
	n, err := o.WriteContext(ctx, p)
	if err != nil && err == ctx.Err() {
		o.cut = context.Cause(ctx)
	}
	return n, err
}

// WriteContext makes an output an interp.ContextWriter.
func (o *output) WriteContext(ctx context.Context, p []byte) (written int, err error) {
	for written < len(p) {
		if ctx.Err() != nil && o.graceLeft(ctx) <= 0 {
			return written, ctx.Err()
		}
		next := p[written:min(written+piece, len(p))]
		if o.watch != nil {
			o.watch(next)
		}
		if err := o.writePiece(ctx, next); err != nil {
			return written, err
		}
		written += len(next)
		o.midLine = next[len(next)-1] != '\n'
	}
	return written, nil
}

func (o *output) writePiece(ctx context.Context, p []byte) error {
	if !o.mayBlock {
		_, err := o.sink.Write(p)
		return o.note(err)
	}
	if err := o.await(ctx); err != nil {
		return err
	}
	o.buffer = append(o.buffer[:0], p...) // the write may outlive the caller's bytes
	o.leaving = make(chan error, 1)
	go func(leaving chan<- error) {
		_, err := o.sink.Write(o.buffer)
		leaving <- err
	}(o.leaving)
	return o.await(ctx)
}

// await waits for the write that is under way, if there is one.
func (o *output) await(ctx context.Context) error {
	if o.leaving == nil {
		return nil
	}
	var err error
	select {
	case err = <-o.leaving:
	case <-ctx.Done():
		select {
		case err = <-o.leaving:
		case <-time.After(o.graceLeft(ctx)):
			return ctx.Err()
		}
	}
	o.leaving = nil
	return o.note(err)
}

// graceLeft returns how much longer writing may go on under a context that has ended.
func (o *output) graceLeft(ctx context.Context) time.Duration {
	if o.late != ctx {
		o.late = ctx
		o.deadline = time.Now().Add(grace)
		return grace
	}
	return time.Until(o.deadline)
}

// note remembers an error of the sink, and returns it. A closed pipe is EPIPE on every system.
func (o *output) note(err error) error {
	if runtime.GOOS == "windows" && isClosedWindowsPipe(err) {
		err = syscall.EPIPE
	}
	o.err = cmp.Or(o.err, err)
	return err
}

func isClosedWindowsPipe(err error) bool {
	const (
		brokenPipe       = syscall.Errno(109)
		noData           = syscall.Errno(232)
		pipeNotConnected = syscall.Errno(233)
	)
	return errors.Is(err, brokenPipe) || errors.Is(err, noData) || errors.Is(err, pipeNotConnected)
}
