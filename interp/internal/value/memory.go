package value

import (
	"runtime"
	"runtime/metrics"
	"strconv"
	"unsafe"

	"penta/syntax/diag"
)

// Reserve panics with a fault unless count items of the given size fit in memory.
func (l *Limits) Reserve(count, size int) {
	const small = 64 << 10 // smaller requests are left to the next tick
	// The product could overflow, so each factor is tested alone.
	if count >= small/Size || size >= small {
		l.reserve(count, size)
	}
}

// reserve is the part of Reserve that is not inlined.
func (l *Limits) reserve(count, size int) {
	const worthMeasuring = 1 << 20
	if l.MaxMemory == 0 {
		return
	}
	if size > 0 && int64(count) > l.MaxMemory/int64(size) {
		panic(l.outOfMemory())
	}
	l.Poll()
	if bytes := int64(count) * int64(size); bytes >= worthMeasuring {
		l.require(bytes)
	}
}

// require panics with a fault unless that many more bytes fit, once all that can be freed has been.
func (l *Limits) require(bytes int64) {
	if l.hasRoom(bytes) {
		return
	}
	l.collect()
	for !l.hasRoom(bytes) {
		freed := l.Reclaim != nil && l.Reclaim()
		if !freed {
			panic(l.outOfMemory())
		}
		l.collect()
	}
}

// collect frees what no program can reach.
func (l *Limits) collect() {
	l.indexes = indexCache{}
	l.detach(runtime.GC)
}

func (l *Limits) hasRoom(bytes int64) bool { return MemoryInUse()+bytes <= l.MaxMemory }

func (l *Limits) outOfMemory() *Fault {
	mebibytes := float64(l.MaxMemory) / (1 << 20)
	return Fail(diag.M("out-of-memory", strconv.FormatFloat(mebibytes, 'g', 6, 64)))
}

// MemoryInUse returns the bytes of the process's heap, garbage included.
func MemoryInUse() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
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
	copyInChunks(l, copied, items)
	return copied
}

func sizeOf[T any]() int { return int(unsafe.Sizeof(*new(T))) }

func address[T any](place *T) uintptr { return uintptr(unsafe.Pointer(place)) }
