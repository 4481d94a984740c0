package lib

import (
	"context"
	"io"
	"io/fs"
	"os"
	"slices"
	"strconv"

	"penta/interp/internal/value"
	"penta/syntax/diag"
	"penta/syntax/source"
	"penta/syntax/source/files"
)

var fileFuncs = []*Func{
	{"string readFile(string path)", "Reads a text file, decoded as source files are.", Plain, readFile},
	{"string readFile(string path, string encoding)", "Reads a text file in the named encoding.", Plain, readFile},
	{"void writeFile(string path, string text)", "Creates or replaces a file.", Plain, writing(files.Replace)},
	{
		"void appendFile(string path, string text)", "Adds to the end of a file, creating it if need be.",
		Plain, writing(files.Append),
	},
	{"bool exists(string path)", "Tells whether a file or folder is there.", Plain, exists},
}

func readFile(c *Call) value.Value {
	return c.LongStr(c.answer(c.readText))
}

// readText returns the text of the file that a call of readFile names.
func (c *Call) readText() string {
	encoding := c.Encoding
	if len(c.Args) > 1 {
		encoding = c.str(1)
	}
	if !source.KnownEncoding(encoding) {
		unknown := diag.M("unknown-encoding", encoding, source.EncodingNames)
		fail(diag.M("cannot-read-file", c.Shown(0)).Because(unknown))
	}

	data := c.readBytes()
	c.Reserve(len(data), 1)
	type outcome struct {
		source.Decoded
		err error
	}
	decode := func() outcome {
		decoded, err := source.DecodeData(data, encoding)
		return outcome{decoded, err}
	}
	var got outcome
	if len(data) <= value.ChunkSize {
		got = decode()
	} else {
		got = value.Detached(&c.Limits, decode)
	}
	if got.err != nil {
		panic(&value.Fault{Message: diag.M("cannot-decode-file", c.Shown(0)), Label: diag.MessageOf(got.err)})
	}
	if got.Doubt != nil {
		c.Warn(diag.M("doubtful-data", c.Shown(0)).Because(diag.MessageOf(got.Doubt)))
	}
	return got.Text
}

func (c *Call) readBytes() []byte {
	c.Flush() // a pipe or terminal may be waiting for the question
	file, err := files.Open(c.Context(), c.str(0))
	if err != nil {
		c.failOnFile(diag.M("cannot-read-file", c.Shown(0)), err)
	}
	defer file.Close()

	// A device or pipe may never end, so the bytes are gathered within the limit on memory.
	data := make([]byte, 0, 4<<10)
	for {
		if len(data) == cap(data) {
			data = c.doubled(data)
		}
		n, err := file.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		if err == io.EOF {
			return data
		}
		if err != nil {
			c.failOnFile(diag.M("cannot-read-file", c.Shown(0)), err)
		}
	}
}

// doubled returns a copy of some bytes with room for as many again.
func (c *Call) doubled(data []byte) []byte {
	larger := value.Allocate[byte](&c.Limits, 0, 2*len(data))
	for chunk := range slices.Chunk(data, value.ChunkSize) {
		larger = append(larger, chunk...)
		c.PollAfterChunk()
	}
	return larger
}

// A fileWriter is [files.Replace] or [files.Append].
type fileWriter func(ctx context.Context, path string, perm fs.FileMode, write func(io.Writer) error) error

func writing(writeFile fileWriter) func(*Call) value.Value {
	return func(c *Call) value.Value {
		if c.Replay != nil {
			return none
		}
		c.Flush() // the file may be standard output
		err := writeFile(c.Context(), c.str(0), 0o666, func(w io.Writer) error {
			// In chunks, so that a long text is not copied whole.
			for text := c.str(1); text != ""; {
				n, err := io.WriteString(w, text[:min(len(text), value.ChunkSize)])
				if err != nil {
					return err
				}
				text = text[n:]
			}
			return nil
		})
		if err != nil {
			c.failOnFile(diag.M("cannot-write-file", c.Shown(0)), err)
		}
		return none
	}
}

// failOnFile fails with a message and the system's reason for it, unless the reason is that the run was stopped.
func (c *Call) failOnFile(message diag.Message, err error) {
	if c.Context().Err() != nil {
		panic(value.Stopped(c.Context()))
	}
	fail(message.Because(diag.MessageOf(source.SystemError(c.str(0), err))))
}

func exists(c *Call) value.Value {
	answer := c.answer(func() string {
		_, err := os.Stat(files.Find(c.str(0)))
		return strconv.FormatBool(err == nil)
	})
	return value.Bool(answer == "true")
}
