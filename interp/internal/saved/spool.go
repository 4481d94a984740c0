package saved

import (
	"bytes"
	"io"
	"os"
)

// A spool keeps long texts out of memory, in a temporary file that has no name.
// The file is made on first use, and goes when the spool is collected or the process ends.
type spool struct {
	file *os.File
	size int64
}

// keep returns a reader of the data. If no file can take it, it stays in memory.
func (s *spool) keep(data []byte) *io.SectionReader {
	const short = 4 << 10
	length := int64(len(data))
	if length <= short || s.write(data) != nil {
		return io.NewSectionReader(bytes.NewReader(bytes.Clone(data)), 0, length)
	}
	s.size += length
	return io.NewSectionReader(s.file, s.size-length, length)
}

func (s *spool) write(data []byte) (err error) {
	if s.file == nil {
		s.file, err = createUnnamed()
		if err != nil {
			return err
		}
	}
	_, err = s.file.WriteAt(data, s.size)
	return err
}
