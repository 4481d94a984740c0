package shell

import (
	"context"

	"penta/syntax/diag"
)

// An activity is something that can be interrupted. Activities nest, but their contexts do not:
// Ctrl-C in the text editor that :edit has started must not stop the entry that comes of it.
type activity struct {
	ctx    context.Context
	cancel context.CancelFunc
}

// Interrupt stops the innermost activity, if there is one. It is what Ctrl-C asks for.
func (sh *Shell) Interrupt() {
	if current := sh.activity.Load(); current != nil {
		current.cancel()
	}
}

// Interruptible starts an activity, such as a wait for input, which lasts until stop is called.
func (sh *Shell) Interruptible() (ctx context.Context, stop context.CancelFunc) {
	return sh.begin(context.WithCancel(context.Background()))
}

// Bounded starts an activity that the timeout ends too.
func (sh *Shell) Bounded() (ctx context.Context, stop context.CancelFunc) {
	return sh.begin(sh.withTimeout(context.Background()))
}

// Context returns the context of the innermost activity.
func (sh *Shell) Context() context.Context {
	if current := sh.activity.Load(); current != nil {
		return current.ctx
	}
	return context.Background()
}

func (sh *Shell) begin(ctx context.Context, cancel context.CancelFunc) (context.Context, context.CancelFunc) {
	outer := sh.activity.Swap(&activity{ctx, cancel})
	return ctx, func() {
		sh.activity.Store(outer)
		cancel()
	}
}

func (sh *Shell) withTimeout(ctx context.Context) (context.Context, context.CancelFunc) {
	if sh.timeout <= 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, sh.timeout, diag.M("timeout", sh.timeout.String()))
}

// Reason words the cause of an activity's end.
func Reason(cause error) diag.Message {
	if cause == context.Canceled {
		return diag.M("interrupted")
	}
	return diag.MessageOf(cause)
}
