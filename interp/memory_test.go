package interp

import (
	"errors"
	"math"
	"testing"
)

func TestMemoryLimitFitsTheLeastRoom(t *testing.T) {
	gives := func(bytes uint64) func() (uint64, error) {
		return func() (uint64, error) { return bytes, nil }
	}
	fails := func() (uint64, error) { return 0, errors.ErrUnsupported }
	for _, c := range []struct {
		room        uint64
		asked, want int64
	}{
		{leastRoom(fails, gives(math.MaxUint64), gives(24<<30)), 0, DefaultMaxMemory},
		{leastRoom(gives(24<<30), gives(512<<20), fails), 0, 256 << 20},
		{leastRoom(gives(0)), 0, 8 << 20},
		{leastRoom(fails), 100 << 30, 100 << 30},
		{24 << 30, 20 << 30, 20 << 30},
		{24 << 30, 100 << 30, 21 << 30},
		{24 << 30, 1 << 20, 1 << 20},
	} {
		if got := limitWithin(c.room, c.asked); got != c.want {
			t.Errorf("asking for %d of %d gives %d, want %d", c.asked, c.room, got, c.want)
		}
	}
}
