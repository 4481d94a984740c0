package console

import (
	"context"
	"strings"
	"testing"
	"time"
)

func TestEachStoppedActivityGetsItsLastWordsOut(t *testing.T) {
	var sink strings.Builder
	out := newOutput(&sink, context.Background)
	for range 2 {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := out.WriteContext(ctx, []byte("stopped\n")); err != nil {
			t.Fatal(err)
		}
		out.deadline = time.Time{} // its grace is over
	}
	if sink.String() != "stopped\nstopped\n" {
		t.Errorf("wrote %q", &sink)
	}
}
