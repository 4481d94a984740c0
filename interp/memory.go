package interp

import (
	"math"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// MemoryLimit returns the limit that a session with these options keeps to: MaxMemory or else
// DefaultMaxMemory, but less if the process, its container or the machine cannot give that.
func (o Options) MemoryLimit() int64 {
	if o.MaxMemory != 0 {
		return limitWithin(systemRoom(), o.MaxMemory)
	}
	// Go keeps the addresses of what it has freed, and a growing list leaves holes that are all too small
	// for its next array. Those count against the process's limits, which therefore need a wider margin.
	return min(limitWithin(systemRoom(), 0), usable(mappableRoom()/3))
}

// systemRoom returns how many bytes the process can have.
var systemRoom = sync.OnceValue(func() uint64 {
	return min(mappableRoom(), leastRoom(memlimit.FromCgroup, memlimit.FromSystem))
})

// mappableRoom returns how many bytes the process may map, whether it uses them or not.
var mappableRoom = sync.OnceValue(func() uint64 { return leastRoom(processRoom) })

// leastRoom returns the tightest of some bounds. A source that fails sets none.
func leastRoom(sources ...memlimit.Provider) uint64 {
	least := uint64(math.MaxInt64)
	for _, source := range sources {
		if room, err := source(); err == nil {
			least = min(least, room)
		}
	}
	return least
}

// limitWithin returns the limit that fits in the room, given the one that was asked for, or 0.
func limitWithin(room uint64, asked int64) int64 {
	// The rest of the room is for garbage, for the gaps between objects, and for Go's runtime.
	// Whoever asks for a limit gets a thinner margin.
	if asked == 0 {
		return min(DefaultMaxMemory, usable(room/2))
	}
	return min(asked, usable(room-room/8))
}

// usable rounds down to whole mebibytes, but to no fewer than a session needs to start.
func usable(bytes uint64) int64 {
	const (
		mebibyte = 1 << 20
		least    = 8 << 20
	)
	return int64(max(bytes-bytes%mebibyte, least))
}
