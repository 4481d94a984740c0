//go:build !linux && !darwin && !windows

package files

import (
	"errors"
	"os"
)

// Nothing is known of this system's links and owners, so its files are overwritten in place.

func openBothEnds(string) *os.File { return nil }

func hasOtherNames(*os.File) bool { return true }

func copyAttributes(to, from *os.File) error { return errors.ErrUnsupported }
