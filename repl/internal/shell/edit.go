package shell

import (
	"cmp"
	"os"
	"strings"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
	"penta/syntax/source/files"
)

// edit opens the last entry or a definition in the user's editor. One that was loaded is edited in its file.
func (sh *Shell) edit(name string) error {
	if name == "" {
		if sh.latest == nil {
			return sh.editEntry("", sh.Language())
		}
		return sh.editEntry(sh.latest.Text, sh.latest.Language)
	}
	found, err := sh.session.Lookup(name)
	if err != nil {
		return err
	}
	definition := found[len(found)-1]
	path := files.Find(definition.Place.File.Name)
	if !isEditable(path) {
		return sh.editEntry(definition.Source.Text(), definition.Language)
	}
	if err := sh.front.Edit(path); err != nil {
		return err
	}
	return sh.reload("")
}

// isEditable reports whether a path names a file of source that is still there.
func isEditable(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && !isSavedSession(path)
}

// editEntry lets the user change a text, and runs the result.
func (sh *Shell) editEntry(text string, language syntax.Language) error {
	edited, err := sh.editText(text, language)
	if err != nil || isBlank(edited) {
		return err
	}
	entry := interp.Entry{Text: strings.TrimSpace(edited), Language: language}
	sh.Remember(entry)
	sh.Enter(entry)
	return nil
}

// editText returns what the user makes of a text.
func (sh *Shell) editText(text string, language syntax.Language) (string, error) {
	path, err := writeDraft(text, language)
	if err != nil {
		return "", err
	}
	if err := sh.front.Edit(path); err != nil {
		os.Remove(path)
		return "", err
	}
	decoded, err := readDraft(path)
	if err != nil {
		// The file stays, since it is all there is of what the user wrote.
		return "", failure(diag.M("cannot-read", path).Because(diag.MessageOf(source.SystemError(path, err))))
	}
	os.Remove(path)
	if decoded.Doubt != nil && !syntax.ConfirmsEncoding(decoded.Text, language) {
		sh.warn(diag.MessageOf(decoded.Doubt))
	}
	return decoded.Text, nil
}

// writeDraft puts a text in a temporary file, whose extension tells the editor its language.
func writeDraft(text string, language syntax.Language) (path string, err error) {
	file, err := os.CreateTemp("", "entry-*."+language.String())
	if err != nil {
		return "", err
	}
	_, err = file.WriteString(text + "\n")
	if err := cmp.Or(err, file.Close()); err != nil {
		os.Remove(file.Name())
		return "", err
	}
	return file.Name(), nil
}

// readDraft ignores --encoding, because the draft was written as UTF-8.
func readDraft(path string) (source.Decoded, error) {
	file, err := os.Open(path)
	if err != nil {
		return source.Decoded{}, err
	}
	defer file.Close()
	return source.DecodeSource(file, "")
}
