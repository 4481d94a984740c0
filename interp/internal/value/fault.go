package value

import (
	"context"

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

// Stopped returns the fault of a run whose context has ended.
func Stopped(ctx context.Context) *Fault {
	if message, ok := context.Cause(ctx).(diag.Message); ok {
		return &Fault{Message: message, Err: ctx.Err()}
	}
	return &Fault{Message: diag.M("interrupted"), Err: ctx.Err()}
}
