package termtest

import "golang.org/x/sys/unix"

const getModes = unix.TIOCGETA
