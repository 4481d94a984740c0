package termtest

import "golang.org/x/sys/unix"

// getModes is the request that reads a terminal's modes.
const getModes = unix.TCGETS
