package value

import (
	"iter"
	"sync/atomic"
	"time"
	"unicode/utf8"
	"unsafe"
)

// A run must stop soon after its context ends, however large its data. So work on much data either
// goes in strides, with a Poll between them, or is Detached, if it is one step that cannot be cut up.

// Stride is how many bytes may be worked on between two polls.
const Stride = 256 << 10

// Pieces yields a text in parts of about a Stride, each of whole characters, and polls between them.
func (l *Limits) Pieces(s string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for len(s) > Stride {
			end := Stride
			for !utf8.RuneStart(s[end]) {
				end--
			}
			if !yield(s[:end]) {
				return
			}
			s = s[end:]
			l.Poll()
		}
		yield(s)
	}
}

// Detached returns the result of work, but does not wait for it once the run is stopped.
// The work then goes on alone to its end, so it must touch nothing that can change.
func Detached[T any](l *Limits, work func() T) T {
	if l.ctx == nil {
		return work()
	}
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

// abandoned counts the detached works that nobody waits for. Like the memory that they hold, they are the process's.
var abandoned atomic.Int32

// outwait waits until no abandoned work is left, so that its memory can be freed.
func (l *Limits) outwait() {
	for abandoned.Load() > 0 {
		if l.ctx != nil && l.ctx.Err() != nil {
			panic(Stopped(l.ctx))
		}
		time.Sleep(time.Millisecond)
	}
}

// await runs work that has no result as Detached does.
func (l *Limits) await(work func()) {
	Detached(l, func() struct{} {
		work()
		return struct{}{}
	})
}

// Allocate is make, within the limits.
func Allocate[T any](l *Limits, length, capacity int) []T {
	const slowToClear = 8 << 20
	size := sizeOf[T]()
	l.Reserve(capacity, size)
	if capacity*size < slowToClear {
		return make([]T, length, capacity)
	}
	return Detached(l, func() []T { return make([]T, length, capacity) })
}

// resized returns a copy of items with room for the given number.
func resized[T any](l *Limits, items []T, capacity int) []T {
	copied := Allocate[T](l, len(items), capacity)
	copyInStrides(l, copied, items)
	return copied
}

// copyInStrides is copy. The slices may overlap.
func copyInStrides[T any](l *Limits, to, from []T) {
	count, stride := min(len(to), len(from)), Stride/sizeOf[T]()
	if count <= stride {
		copy(to, from)
		return
	}
	backwards := address(&to[0]) > address(&from[0])
	for done := 0; done < count; done += stride {
		start, end := done, min(done+stride, count)
		if backwards {
			start, end = count-end, count-start
		}
		copy(to[start:end], from[start:end])
		l.Poll()
	}
}

func sizeOf[T any]() int { return int(unsafe.Sizeof(*new(T))) }

func address[T any](place *T) uintptr { return uintptr(unsafe.Pointer(place)) }
