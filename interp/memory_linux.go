package interp

import (
	"fmt"
	"math"
	"os"

	"golang.org/x/sys/unix"
)

// processRoom returns how many more bytes the process may map under `ulimit -v` and `ulimit -d`.
func processRoom() (uint64, error) {
	var addresses, data unix.Rlimit
	if err := unix.Getrlimit(unix.RLIMIT_AS, &addresses); err != nil {
		return 0, err
	}
	if err := unix.Getrlimit(unix.RLIMIT_DATA, &data); err != nil {
		return 0, err
	}
	if addresses.Cur == unix.RLIM_INFINITY && data.Cur == unix.RLIM_INFINITY {
		return math.MaxUint64, nil
	}
	addressesUsed, dataUsed := mapped()
	// The heap takes addresses 64 MiB at a time, and each thread that starts later needs a stack.
	const (
		arena  = 64 << 20
		stacks = 32 << 20
	)
	addressesLeft := left(addresses.Cur, addressesUsed+arena+stacks)
	dataLeft := left(data.Cur, dataUsed+stacks)
	return min(addressesLeft, dataLeft), nil
}

func left(limit, used uint64) uint64 { return limit - min(used, limit) }

// mapped returns the bytes that count against each of the two limits already.
// Go's runtime reserves over a gigabyte of addresses before any program runs.
func mapped() (addresses, data uint64) {
	const (
		usualAddresses = 1600 << 20
		usualData      = 100 << 20
	)
	statm, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		return usualAddresses, usualData
	}
	// The first field is all pages that are mapped, and the sixth those of data and stack.
	var other uint64
	if _, err := fmt.Sscan(string(statm), &addresses, &other, &other, &other, &other, &data); err != nil {
		return usualAddresses, usualData
	}
	page := uint64(os.Getpagesize())
	return addresses * page, data * page
}
