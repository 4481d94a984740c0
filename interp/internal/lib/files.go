package lib

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strconv"

	"penta/interp/internal/value"
	"penta/syntax/diag"
	"penta/syntax/source"
)

var fileFuncs = []*Func{
	{"string readFile(string path)", "Reads a text file, decoded as source files are.", Plain, func(c *Call) value.Value {
		return value.Str(c.answer(c.readFile))
	}},
	{"void writeFile(string path, string text)", "Creates or replaces a file.", Plain, writing(os.O_TRUNC)},
	{"void appendFile(string path, string text)", "Adds to the end of a file, creating it if need be.", Plain, writing(os.O_APPEND)},
	{"bool exists(string path)", "Tells whether a file or folder is there.", Plain, func(c *Call) value.Value {
		return value.Bool(c.answer(func() string {
			_, err := os.Stat(c.str(0))
			return strconv.FormatBool(err == nil)
		}) == "true")
	}},
}

func (c *Call) readFile() string {
	file, err := os.Open(c.str(0))
	if err != nil {
		fail(diag.M("cannot-read-file", c.Shown(0), reason(err)))
	}
	defer file.Close()
	// A device or pipe may never end, so the limits are asked between blocks.
	var data []byte
	for block := make([]byte, 1<<16); ; {
		n, err := file.Read(block)
		if len(data)+n > cap(data) {
			c.Reserve(2*len(data), 1)
		}
		if data = append(data, block[:n]...); err == io.EOF {
			break
		} else if err != nil {
			fail(diag.M("cannot-read-file", c.Shown(0), reason(err)))
		}
	}
	text, err := source.DecodeText(data, c.Encoding)
	if err != nil {
		panic(&value.Fault{Message: diag.M("cannot-decode-file", c.Shown(0)), Label: diag.MessageOf(err)})
	}
	return text
}

func writing(mode int) func(*Call) value.Value {
	return func(c *Call) value.Value {
		if c.Replay != nil {
			return none
		}
		c.Flush() // the file may be standard output
		file, err := os.OpenFile(c.str(0), os.O_WRONLY|os.O_CREATE|mode, 0o666)
		if err == nil {
			_, err = file.WriteString(c.str(1))
			err = errors.Join(err, file.Close())
		}
		if err != nil {
			fail(diag.M("cannot-write-file", c.Shown(0), reason(err)))
		}
		return none
	}
}

// reason returns what the system said, without the path that the message shows anyway.
func reason(err error) string {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err.Error()
	}
	return err.Error()
}
