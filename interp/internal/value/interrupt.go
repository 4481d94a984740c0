package value

import (
	"iter"
	"sync/atomic"
	"time"
	"unicode/utf8"
)

// A run must stop soon after its context ends, however large its data. So work on much data either
// goes in chunks, with a poll between them, or is Detached, if it is one step that cannot be cut up.

// ChunkSize is how many bytes may be worked on between two polls.
const ChunkSize = 256 << 10

// PollAfterChunk is Poll for a loop that spends its time copying, comparing or searching bytes.
//
// Go's runtime does that in assembly, where it cannot preempt a goroutine. Such a loop would hold up a
// collection, and with it the goroutines that raise the alarm. A real call lets the scheduler in.
//
//go:noinline
func (l *Limits) PollAfterChunk() { l.Poll() }

// Chunks yields a text in parts of about ChunkSize bytes, each of whole characters, and polls between them.
func (l *Limits) Chunks(s string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for len(s) > ChunkSize {
			end := ChunkSize
			for !utf8.RuneStart(s[end]) {
				end--
			}
			if !yield(s[:end]) {
				return
			}
			s = s[end:]
			l.PollAfterChunk()
		}
		yield(s)
	}
}

// copyInChunks is copy, but polls. The slices may overlap.
func copyInChunks[T any](l *Limits, to, from []T) {
	count := min(len(to), len(from))
	perChunk := ChunkSize / sizeOf[T]()
	if count <= perChunk {
		copy(to, from)
		return
	}
	// A move to higher addresses starts from the end, or it would overwrite what it has yet to copy.
	backwards := address(&to[0]) > address(&from[0])
	for done := 0; done < count; done += perChunk {
		length := min(perChunk, count-done)
		start := done
		if backwards {
			start = count - done - length
		}
		copy(to[start:start+length], from[start:start+length])
		l.PollAfterChunk()
	}
}

// Detached returns the result of work, but does not wait for it once the run is stopped.
// The work then goes on alone to its end, so it must touch nothing that can change.
func Detached[T any](l *Limits, work func() T) T {
	if l.ctx == nil {
		return work()
	}
	l.waitForAbandoned()
	var result T
	ended := make(chan any, 1) // gets the cause of a panic, or nil
	go func() {
		defer func() { ended <- recover() }()
		result = work()
	}()
	select {
	case <-l.ctx.Done():
		abandoned.Add(1)
		go func() {
			<-ended
			abandoned.Add(-1)
		}()
		panic(Stopped(l.ctx))
	case cause := <-ended:
		if cause != nil {
			panic(cause)
		}
		return result
	}
}

// abandoned counts the detached goroutines that nobody waits for.
// Like the memory that they hold, they belong to the process and not to a session.
var abandoned atomic.Int32

// waitForAbandoned waits until no abandoned work is left. Such work holds memory that a collection
// should free and, if it piled up, would take the processors from the next interrupt.
func (l *Limits) waitForAbandoned() {
	for abandoned.Load() > 0 {
		if l.ctx.Err() != nil {
			panic(Stopped(l.ctx))
		}
		time.Sleep(time.Millisecond)
	}
}

// detach runs work that has no result as Detached does.
func (l *Limits) detach(work func()) {
	Detached(l, func() struct{} {
		work()
		return struct{}{}
	})
}
