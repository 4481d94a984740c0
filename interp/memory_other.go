//go:build !linux

package interp

import "errors"

// processRoom sets no bound: only on Linux is it known how much of its limits the process has used.
func processRoom() (uint64, error) { return 0, errors.ErrUnsupported }
