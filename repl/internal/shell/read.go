package shell

import (
	"bytes"
	"context"
	"io"
	"slices"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// headerSize is enough bytes to tell a saved session by.
const headerSize = 256

// ReadText fills in a file's text from a stream. An error has been reported when it is returned.
// If it is that of a context, the stream is still being read, and of no further use.
func (sh *Shell) ReadText(f *interp.File, stream io.Reader, encoding string) error {
	ctx, stop := sh.Bounded()
	defer stop()
	decoded, err := decodeWithin(ctx, stream, encoding)
	if err != nil {
		sh.reportError(failure(diag.M("cannot-read", f.Path).Because(reasonFor(ctx, "", err))))
		return err
	}
	f.Text = &decoded.Text

	// Unless its language is given, any that it may turn out to be in can confirm a guessed encoding.
	candidates := syntax.Languages()
	if f.Language != nil {
		candidates = []syntax.Language{*f.Language}
	}
	confirms := func(language syntax.Language) bool { return syntax.ConfirmsEncoding(decoded.Text, language) }
	if decoded.Doubt != nil && !slices.ContainsFunc(candidates, confirms) {
		sh.warn(diag.MessageOf(decoded.Doubt))
	}
	return nil
}

// decodeWithin leaves the reading behind if the context ends first.
func decodeWithin(ctx context.Context, stream io.Reader, encoding string) (source.Decoded, error) {
	var decoded source.Decoded
	done := make(chan error, 1)
	go func() {
		var err error
		decoded, err = decodeSourceOrSession(stream, encoding)
		done <- err
	}()
	select {
	case err := <-done:
		return decoded, err
	case <-ctx.Done():
		return source.Decoded{}, ctx.Err()
	}
}

// decodeSourceOrSession reads a saved session as UTF-8, whatever the encoding of sources is.
func decodeSourceOrSession(r io.Reader, encoding string) (source.Decoded, error) {
	start, err := io.ReadAll(io.LimitReader(r, headerSize))
	if err != nil {
		return source.Decoded{}, err
	}
	if interp.IsSavedSession(string(start)) {
		encoding = "utf-8"
	}
	whole := io.Reader(bytes.NewReader(start))
	if len(start) == headerSize { // or else it has ended, and a terminal would want a second Ctrl-D
		whole = io.MultiReader(whole, r)
	}
	return source.DecodeSource(whole, encoding)
}
