package value

import (
	"context"
	"runtime"
	"runtime/metrics"
	"strconv"
	"sync/atomic"
	"time"

	"penta/syntax/diag"
)

// A Fault is a run-time error without its place. Code that cannot return an
// error panics with one, and the machine recovers it.
type Fault struct {
	Message, Label diag.Message
	Err            error // the cause, if Go gave one
	// Inner puts the fault at the first of two operations that one instruction does.
	Inner bool
}

// Error returns the message in English.
func (f *Fault) Error() string { return f.Message.Error() }

// Unwrap returns the cause.
func (f *Fault) Unwrap() error { return f.Err }

// Fail returns a fault with the given message.
func Fail(message diag.Message) *Fault { return &Fault{Message: message} }

// Limits stop a run that is cancelled or takes too much memory.
type Limits struct {
	// Alarm is raised by other goroutines. Loops and calls test it, and then Attend.
	Alarm     atomic.Bool
	MaxMemory int64 // 0 for no limit
	// Relieve frees memory that the session can do without, and reports whether it had any.
	Relieve func() bool
	// Pulse is called now and then during a long run, to pass on its output.
	Pulse func()

	ctx     context.Context
	indexes indexes // which give way when memory is short
}

// Watch applies the limits until the returned function is called.
func (l *Limits) Watch(ctx context.Context) (stop func()) {
	const pulse = 10 * time.Millisecond
	around := l.ctx // a function in Go may start a run of its own
	l.ctx = ctx
	l.Alarm.Store(ctx.Err() != nil)
	stopContext := context.AfterFunc(ctx, func() { l.Alarm.Store(true) })
	done := make(chan struct{})
	// Most entries end before the first pulse, and start no goroutine.
	timer := time.AfterFunc(pulse, func() {
		for tick := time.Tick(pulse); ; {
			select {
			case <-done:
				return
			case <-tick:
				l.Alarm.Store(true)
			}
		}
	})
	return func() {
		stopContext()
		timer.Stop()
		close(done)
		l.ctx = around
	}
}

// Context returns the context of the present run.
func (l *Limits) Context() context.Context { return l.ctx }

// Poll stops long work if a limit was reached.
func (l *Limits) Poll() {
	if l.Alarm.Load() {
		l.Attend()
	}
}

// Attend answers the alarm: it panics with a fault unless the run may go on.
func (l *Limits) Attend() {
	l.Alarm.Store(false)
	if l.ctx == nil {
		return
	}
	if l.ctx.Err() != nil {
		panic(Stopped(l.ctx))
	}
	l.require(0)
	l.Pulse()
}

// Stopped returns the fault of a run whose context has ended.
func Stopped(ctx context.Context) *Fault {
	if message, ok := context.Cause(ctx).(diag.Message); ok {
		return &Fault{Message: message, Err: ctx.Err()}
	}
	return &Fault{Message: diag.M("interrupted"), Err: ctx.Err()}
}

// Reserve panics with a fault unless count items of the given size fit in memory.
func (l *Limits) Reserve(count, size int) {
	const unnoticed = 1 << 16 // smaller requests are left to the watch
	if count >= unnoticed/Size || size >= unnoticed {
		l.reserve(count, size)
	}
}

func (l *Limits) reserve(count, size int) {
	if l.MaxMemory == 0 {
		return
	}
	if size > 0 && int64(count) > l.MaxMemory/int64(size) {
		panic(l.outOfMemory())
	}
	l.Poll()
	if bytes := int64(count) * int64(size); bytes >= 1<<20 {
		l.require(bytes)
	}
}

func (l *Limits) require(bytes int64) {
	for collected := false; !l.hasRoom(bytes); collected = true {
		if collected && (l.Relieve == nil || !l.Relieve()) {
			panic(l.outOfMemory())
		}
		l.outwait()
		l.indexes = indexes{}
		l.await(runtime.GC)
	}
}

func (l *Limits) hasRoom(bytes int64) bool { return MemoryInUse()+bytes <= l.MaxMemory }

func (l *Limits) outOfMemory() *Fault {
	return Fail(diag.M("out-of-memory", strconv.FormatFloat(float64(l.MaxMemory)/(1<<20), 'g', 6, 64)))
}

// MemoryInUse returns the bytes of the process's heap, garbage included.
func MemoryInUse() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
