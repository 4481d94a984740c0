package interp

import (
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// MemoryLimit returns the limit that a session with these options keeps to. Unless MaxMemory sets
// it, it is DefaultMaxMemory, or less if the process, its container or the machine cannot give that.
func (o Options) MemoryLimit() int64 {
	if o.MaxMemory != 0 {
		return o.MaxMemory
	}
	return defaultMemoryLimit()
}

var defaultMemoryLimit = sync.OnceValue(func() int64 {
	return limitWithin(processRoom, memlimit.FromCgroup, memlimit.FromSystem)
})

// limitWithin returns the default limit, given the sources that say how many bytes can be had.
// A source that fails sets no bound.
func limitWithin(sources ...memlimit.Provider) int64 {
	const mebibyte, least = 1 << 20, 8 << 20
	limit := uint64(DefaultMaxMemory)
	for _, source := range sources {
		if room, err := source(); err == nil {
			// The other half is for garbage, for the gaps between objects, and for Go's runtime.
			limit = min(limit, room/2)
		}
	}
	return int64(max(limit-limit%mebibyte, least))
}
