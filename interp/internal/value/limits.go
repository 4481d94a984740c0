package value

import (
	"context"
	"sync/atomic"
	"time"
)

// Limits stop a run that is cancelled or takes too much memory.
type Limits struct {
	// Alarm is raised by other goroutines. Loops and calls test it, and then call HandleAlarm.
	Alarm     atomic.Bool
	MaxMemory int64 // 0 for no limit
	// Reclaim frees memory that the session can do without, and reports whether it had any.
	Reclaim func() bool
	// OnTick is called now and then during a long run, to pass on its output.
	OnTick func()

	ctx     context.Context // nil between runs
	indexes indexCache      // which gives way when memory is short
}

// tickInterval is how often the alarm is raised in any case, so that memory is measured.
const tickInterval = 10 * time.Millisecond

// Watch applies the limits until the returned function is called.
func (l *Limits) Watch(ctx context.Context) (stop func()) {
	l.ctx = ctx
	l.Alarm.Store(ctx.Err() != nil)
	stopAlarm := context.AfterFunc(ctx, func() { l.Alarm.Store(true) })
	done := make(chan struct{})
	// Most entries end before the first tick, and start no goroutine.
	timer := time.AfterFunc(tickInterval, func() { l.tickUntil(done) })
	return func() {
		stopAlarm()
		timer.Stop()
		close(done)
		l.ctx = nil
	}
}

func (l *Limits) tickUntil(done <-chan struct{}) {
	ticks := time.Tick(tickInterval)
	for {
		select {
		case <-done:
			return
		case <-ticks:
			l.Alarm.Store(true)
		}
	}
}

// Context returns the context of the present run.
func (l *Limits) Context() context.Context { return l.ctx }

// Poll stops long work if a limit was reached.
func (l *Limits) Poll() {
	if l.Alarm.Load() {
		l.HandleAlarm()
	}
}

// HandleAlarm lowers the alarm, and panics with a fault unless the run may go on.
func (l *Limits) HandleAlarm() {
	l.Alarm.Store(false)
	if l.ctx == nil {
		return
	}
	if l.ctx.Err() != nil {
		panic(Stopped(l.ctx))
	}
	l.require(0) // small allocations are checked only here
	l.OnTick()
}
