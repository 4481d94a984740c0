//go:build linux || darwin

package files

import (
	"io/fs"
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

// openBothEnds opens a named pipe without waiting. It returns nil for any other file, or if that fails.
func openBothEnds(path string) *os.File {
	info, err := os.Stat(path)
	if err != nil || info.Mode().Type() != fs.ModeNamedPipe {
		return nil
	}
	file, _ := os.OpenFile(path, os.O_RDWR|unix.O_NONBLOCK, 0)
	return file
}

func hasOtherNames(file *os.File) bool {
	var stat unix.Stat_t
	err := unix.Fstat(int(file.Fd()), &stat)
	return err != nil || stat.Nlink > 1
}

// copyAttributes gives a file another's owner and extended attributes, among which are Linux's access lists.
func copyAttributes(to, from *os.File) error {
	var stat unix.Stat_t
	if err := unix.Fstat(int(from.Fd()), &stat); err != nil {
		return err
	}
	if err := to.Chown(int(stat.Uid), int(stat.Gid)); err != nil {
		return err
	}
	size, err := unix.Flistxattr(int(from.Fd()), nil)
	if err != nil || size == 0 {
		return nil // it has none, or its file system knows none
	}
	const maxSize = 64 << 10 // Linux's limit, for the list and for a value
	buffer := make([]byte, maxSize)
	size, err = unix.Flistxattr(int(from.Fd()), buffer)
	if err != nil {
		return err
	}
	names := strings.FieldsFunc(string(buffer[:size]), func(r rune) bool { return r == 0 })
	for _, name := range names {
		size, err := unix.Fgetxattr(int(from.Fd()), name, buffer)
		if err != nil {
			return err
		}
		if err := unix.Fsetxattr(int(to.Fd()), name, buffer[:size], 0); err != nil {
			return err
		}
	}
	return nil
}
