package repl

import (
	"context"

	"penta/syntax/diag"
)

// An activity is something that Ctrl-C can stop. Of several that are nested, it stops the innermost.
type activity struct {
	ctx    context.Context
	cancel context.CancelFunc
}

// interruptible starts an activity, which lasts until stop is called.
func (sh *shell) interruptible() (ctx context.Context, stop context.CancelFunc) {
	return sh.begin(context.WithCancel(context.Background()))
}

// stoppable starts an activity that --timeout ends too.
func (sh *shell) stoppable() (ctx context.Context, stop context.CancelFunc) {
	return sh.begin(sh.bounded(context.Background()))
}

func (sh *shell) begin(ctx context.Context, cancel context.CancelFunc) (context.Context, context.CancelFunc) {
	outer := sh.activity.Swap(&activity{ctx, cancel})
	return ctx, func() {
		sh.activity.Store(outer)
		cancel()
	}
}

// bounded applies --timeout.
func (sh *shell) bounded(ctx context.Context) (context.Context, context.CancelFunc) {
	if sh.Timeout <= 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, sh.Timeout, diag.M("timeout", sh.Timeout.String()))
}

// context returns the context of the present activity.
func (sh *shell) context() context.Context {
	if present := sh.activity.Load(); present != nil {
		return present.ctx
	}
	return context.Background()
}

func (sh *shell) forwardInterrupts(done <-chan struct{}) {
	for {
		select {
		case <-done:
			return
		case <-sh.Interrupts:
			sh.interrupt()
		}
	}
}

// interrupt does what Ctrl-C asks for.
func (sh *shell) interrupt() {
	if present := sh.activity.Load(); present != nil {
		present.cancel()
	}
}

// reasonOf words the cause of a context's end.
func reasonOf(cause error) diag.Message {
	if cause == context.Canceled {
		return diag.M("interrupted")
	}
	return diag.MessageOf(cause)
}
