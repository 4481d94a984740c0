package load

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"penta/interp/internal/engine"
	"penta/interp/internal/saved"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
	"penta/syntax/source/files"
)

// An Opened is a file that has been found: a source, or else a saved session.
type Opened struct {
	File
	Source *source.File
	// Session is not yet read, since it may be far larger than a source. The caller closes it.
	Session io.ReadCloser

	doubt *source.Error // about the encoding
}

// Open reads a source or opens a saved session. If that fails, so does the transaction, and the result is nil.
func (b *Batch) Open(f File) *Opened {
	opened, fault := b.open(f, true)
	if fault != nil {
		b.transaction.Add(fault)
		return nil
	}
	if opened.Source != nil && saved.Begins(opened.Source.Text) {
		return &Opened{File: f, Session: io.NopCloser(strings.NewReader(opened.Source.Text))}
	}
	return opened
}

// Peek reads a file as a source and works out its language, but changes nothing.
func (l *Loader) Peek(
	ctx context.Context, f File, preferred syntax.Language,
) (file *source.File, language syntax.Language, diagnostics diag.List) {
	report := l.engine.Rehearse(ctx, func(t *engine.Transaction) {
		b := l.NewBatch(t, Options{Preferred: preferred})
		opened, fault := b.open(f, false)
		if fault != nil {
			t.Add(fault)
			return
		}
		var notes diag.List
		file = opened.Source
		language, notes = b.languageOf(opened)
		t.Add(opened.doubts(language)...)
		t.Add(notes...)
	})
	return file, language, report.Diagnostics
}

func (b *Batch) open(f File, mayBeSession bool) (*Opened, *diag.Diagnostic) {
	switch {
	case f.Text != nil:
		return &Opened{File: f, Source: &source.File{Name: f.Path, Text: source.Normalize(*f.Text)}}, nil
	case b.options.Copies != nil:
		return b.options.Copies.takeRoot(f.Path), nil
	}
	return b.read(f, source.Span{}, mayBeSession)
}

// read takes a file from the disk. An error is placed at the given import, if there is one.
func (b *Batch) read(f File, at source.Span, mayBeSession bool) (*Opened, *diag.Diagnostic) {
	stream, err := files.Open(b.transaction.Context(), f.Path)
	if err != nil {
		return nil, b.unreadable(f.Path, at, err)
	}
	content := bufio.NewReader(stream)
	if mayBeSession && startsSession(content) {
		return &Opened{File: f, Session: readCloser{content, stream}}, nil
	}
	defer stream.Close()
	decoded, err := decode(b.transaction.Context(), content, b.loader.encoding)
	if err != nil {
		return nil, b.unreadable(f.Path, at, err)
	}
	return &Opened{File: f, Source: &source.File{Name: f.Path, Text: decoded.Text}, doubt: decoded.Doubt}, nil
}

// decode is [source.DecodeSource], but does not wait for a large file once ctx has ended.
func decode(ctx context.Context, r io.Reader, encoding string) (source.Decoded, error) {
	data, err := readInBlocks(io.LimitReader(r, source.MaxSize+1))
	if err != nil {
		return source.Decoded{}, err
	}
	var decoded source.Decoded
	done := make(chan struct{})
	go func() {
		defer close(done)
		decoded, err = source.DecodeSource(data, encoding)
	}()
	select {
	case <-done:
		return decoded, err
	case <-ctx.Done():
		return source.Decoded{}, ctx.Err()
	}
}

// readInBlocks takes all of a stream. [io.ReadAll] would end with one long copy, which nothing can stop.
func readInBlocks(r io.Reader) (io.Reader, error) {
	const blockSize = 1 << 20
	var blocks []io.Reader
	for {
		block, err := io.ReadAll(io.LimitReader(r, blockSize))
		if err != nil {
			return nil, err
		}
		blocks = append(blocks, bytes.NewReader(block))
		if len(block) < blockSize {
			return io.MultiReader(blocks...), nil
		}
	}
}

type readCloser struct {
	io.Reader
	io.Closer
}

// startsSession looks at the bytes, since a saved session is UTF-8 whatever the encoding of sources is.
func startsSession(content *bufio.Reader) bool {
	const enough = 32
	start, _ := content.Peek(enough) // an error comes again with the next read
	return saved.Begins(strings.TrimPrefix(string(start), "\uFEFF"))
}

func (b *Batch) unreadable(path string, at source.Span, err error) *diag.Diagnostic {
	b.transaction.Poll() // an interrupt ends a read with an error too
	reason := diag.MessageOf(source.SystemError(path, err))
	d := &diag.Diagnostic{Span: at, Message: diag.M("cannot-read", path).Because(reason)}
	if at.File != nil {
		d.Stage = diag.Checking
	}
	if near := nearestFile(path); near != "" {
		d.Helped(diag.M("did-you-mean", near))
	}
	return d
}

// doubts returns the warning about a guessed encoding, unless the text proves the guess right.
func (o *Opened) doubts(language syntax.Language) diag.List {
	if o.doubt == nil || syntax.ConfirmsEncoding(o.Source.Text, language) {
		return nil
	}
	line, _ := o.Source.Line(o.doubt.Line)
	return diag.List{{Warning: true, Span: line, Message: diag.MessageOf(o.doubt)}}
}

// nearestFile returns a file that a path which does not exist may have meant, or "".
func nearestFile(path string) string {
	if exists(path) {
		return ""
	}
	folder, name := filepath.Split(path)
	entries, _ := os.ReadDir(cmp.Or(folder, ".")) // no folder, no suggestion
	var names []string
	for _, entry := range entries {
		if entry.Name() == name { // a link that leads nowhere
			return ""
		}
		if strings.TrimSuffix(entry.Name(), filepath.Ext(entry.Name())) == name {
			return folder + entry.Name()
		}
		names = append(names, entry.Name())
	}
	if near := diag.Nearest(name, slices.Values(names)); near != "" {
		return folder + near
	}
	return ""
}
