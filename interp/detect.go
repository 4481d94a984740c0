package interp

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// languageOf works out a file's language: from what the caller says, else its extension, else its content.
func (l *loader) languageOf(f File, file *source.File) (syntax.Language, diag.List) {
	if f.Language != nil {
		return *f.Language, nil
	}
	if language, ok := syntax.LanguageNamed(file.Language); ok {
		return language, nil
	}
	if language, ok := syntax.LanguageOfPath(f.Path); ok {
		return language, nil
	}
	var accepting []syntax.Language
	var furthest *diag.Diagnostic
	var best syntax.Language
	for _, language := range syntax.Languages() {
		switch d := l.firstErrorAs(language, f, file); {
		case d == nil && language == syntax.Penta && (strings.HasPrefix(file.Text, "#!") || strings.TrimSpace(file.Text) == ""):
			return language, nil
		case d == nil:
			accepting = append(accepting, language)
		case furthest == nil || progress(d, furthest, file) > 0:
			furthest, best = d, language
		}
	}
	switch {
	case len(accepting) == 0:
		return best, nil
	case len(accepting) == 1:
		return accepting[0], nil
	case accepting[0] == syntax.Penta:
		return syntax.Penta, diag.List{{Warning: true, Message: diag.M("also-valid-in", f.Path, namesOf(accepting[1:]))}}
	case slices.Contains(accepting, l.Language):
		return l.Language, nil
	}
	return best, diag.List{{Stage: diag.Checking, Message: diag.M("language-tie", f.Path, namesOf(accepting))}}
}

func (l *loader) firstErrorAs(language syntax.Language, f File, file *source.File) (first *diag.Diagnostic) {
	trial := *l
	trial.dry = true
	l.tentatively(func() {
		_, diagnostics := trial.checkAs(language, f, file, false)
		first = diagnostics.FirstError()
	})
	return first
}

// progress compares how far two readings of a file got: one that parses is further than one that does not.
func progress(a, b *diag.Diagnostic, file *source.File) int {
	stage := func(d *diag.Diagnostic) diag.Stage {
		if d.Span.File != file { // in an import, so the file itself has parsed
			return diag.Checking
		}
		return max(d.Stage, diag.Parsing)
	}
	return cmp.Or(cmp.Compare(stage(a), stage(b)), cmp.Compare(a.Span.Start, b.Span.Start))
}

func namesOf(languages []syntax.Language) string {
	names := make([]string, len(languages))
	for i, language := range languages {
		names[i] = language.String()
	}
	return strings.Join(names, ", ")
}

// nearestFile returns a file that a path which does not exist may have meant, or "".
func nearestFile(path string) string {
	folder, name := filepath.Split(path)
	entries, _ := os.ReadDir(cmp.Or(folder, ".")) // no folder, no suggestion
	var names []string
	for _, entry := range entries {
		if entry.Name() == name {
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
