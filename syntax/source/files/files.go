// Package files opens and writes the files that a user names.
//
// It keeps three promises for every command and function that takes a path:
//
//   - A name finds its file whether its accents are composed or not ([Find]).
//   - A wait for a named pipe or a device ends when the context does.
//   - A write to a regular file happens whole or not at all ([Replace], [Append]).
//
// Errors are the system's, or else the context's.
package files

import (
	"context"
	"io"
	"io/fs"
	"os"
	"syscall"
)

// Open opens a file, pipe or device for reading. Both it and the reads fail soon after ctx ends.
func Open(ctx context.Context, path string) (io.ReadCloser, error) {
	path = Find(path)
	info, err := os.Stat(path)
	if err == nil && info.IsDir() {
		return nil, &fs.PathError{Op: "open", Path: path, Err: syscall.EISDIR}
	}
	if err == nil && !info.Mode().IsRegular() {
		return openDevice(ctx, path, os.O_RDONLY)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	return regularReader{ctx, file}, nil
}

// blockSize is the most bytes that are read or written between two looks at the context.
const blockSize = 1 << 20

// A regularReader reads a regular file, which never makes it wait.
type regularReader struct {
	ctx  context.Context
	file *os.File
}

func (r regularReader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.file.Read(p[:min(len(p), blockSize)])
}

func (r regularReader) Close() error { return r.file.Close() }

// A blockWriter writes in blocks, and stops between them if its context has ended.
type blockWriter struct {
	ctx context.Context
	to  io.Writer
	// written counts the bytes that arrived, also those of a write that failed.
	written int64
	// err is the first failure. It is kept in case the caller overlooks it.
	err error
}

func (w *blockWriter) Write(p []byte) (int, error) {
	done := 0
	for done < len(p) && w.err == nil {
		w.err = w.ctx.Err()
		if w.err == nil {
			var n int
			n, w.err = w.to.Write(p[done:min(len(p), done+blockSize)])
			done += n
		}
	}
	w.written += int64(done)
	return done, w.err
}

// writeTo lets write send its bytes to w, and returns how many arrived.
func writeTo(ctx context.Context, w io.Writer, write func(io.Writer) error) (int64, error) {
	blocks := &blockWriter{ctx: ctx, to: w}
	err := write(blocks)
	if err == nil {
		err = blocks.err
	}
	return blocks.written, err
}
