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
	decoded, err := within(ctx, func() (source.Decoded, error) { return decodeSourceOrSession(stream, encoding) })
	if err != nil {
		sh.reportError(failure(diag.M("cannot-read", f.Path).Because(reasonFor(ctx, "", err))))
		return err
	}
	f.Text = &decoded.Text
	if decoded.Doubt != nil && !confirmsEncoding(decoded.Text, f.Language) {
		sh.warn(diag.MessageOf(decoded.Doubt))
	}
	return nil
}

// confirmsEncoding reports whether a text bears out a guessed encoding. Unless its language is given, any may do so.
func confirmsEncoding(text string, language *syntax.Language) bool {
	candidates := syntax.Languages()
	if language != nil {
		candidates = []syntax.Language{*language}
	}
	return slices.ContainsFunc(candidates, func(l syntax.Language) bool { return syntax.ConfirmsEncoding(text, l) })
}

// within leaves a read behind if the context ends first.
func within[T any](ctx context.Context, read func() (T, error)) (T, error) {
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = read()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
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
