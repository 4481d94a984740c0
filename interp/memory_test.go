package interp

import (
	"errors"
	"math"
	"testing"
)

func TestDefaultLimitIsHalfOfTheLeastRoom(t *testing.T) {
	gives := func(bytes uint64) func() (uint64, error) { return func() (uint64, error) { return bytes, nil } }
	fails := func() (uint64, error) { return 0, errors.ErrUnsupported }
	for _, c := range []struct{ got, want int64 }{
		{limitWithin(fails, gives(math.MaxUint64), gives(24<<30)), DefaultMaxMemory},
		{limitWithin(gives(24<<30), gives(512<<20), fails), 256 << 20},
		{limitWithin(gives(0)), 8 << 20},
	} {
		if c.got != c.want {
			t.Errorf("the limit is %d, want %d", c.got, c.want)
		}
	}
}
