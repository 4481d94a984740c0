package load

import (
	"cmp"
	"slices"
	"strings"

	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// defaultLanguage is that of a file which says nothing of its own.
const defaultLanguage = syntax.Penta

// languageOf works out a source's language: from what the caller says, else its extension, else its content.
func (b *Batch) languageOf(opened *Opened) (syntax.Language, diag.List) {
	if opened.Language != nil {
		return *opened.Language, nil
	}
	if language, ok := syntax.LanguageNamed(opened.Source.Language); ok {
		return language, nil
	}
	if language, ok := syntax.LanguageOfPath(opened.Path); ok {
		return language, nil
	}
	// A trial checks a file's imports too, so trying each file of a chain would double the time with each link.
	if language, ok := b.soleParser(opened); ok {
		return language, nil
	}
	return b.detect(opened)
}

// soleParser returns the language whose grammar accepts a source, if there is just one.
func (b *Batch) soleParser(opened *Opened) (sole syntax.Language, ok bool) {
	for _, language := range syntax.Languages() {
		if b.transaction.Parse(opened.Source, language, opened.mode()).Program == nil {
			continue
		}
		if ok {
			return sole, false
		}
		sole = language
		ok = true
	}
	return sole, ok
}

// detect tries every language on a source.
func (b *Batch) detect(opened *Opened) (syntax.Language, diag.List) {
	file := opened.Source
	isDefaultEnough := strings.HasPrefix(file.Text, "#!") || strings.TrimSpace(file.Text) == ""

	var accepting []syntax.Language
	var furthest *diag.Diagnostic
	var best syntax.Language // the one that gets furthest
	for _, language := range syntax.Languages() {
		fault := b.firstErrorAs(language, opened)
		switch {
		case fault == nil && language == defaultLanguage && isDefaultEnough:
			return language, nil
		case fault == nil:
			accepting = append(accepting, language)
		case furthest == nil || compareProgress(fault, furthest, file) > 0:
			furthest = fault
			best = language
		}
	}

	switch {
	case len(accepting) == 0:
		return best, nil
	case len(accepting) == 1:
		return accepting[0], nil
	case accepting[0] == defaultLanguage:
		others := namesOf(accepting[1:])
		return defaultLanguage, diag.List{{Warning: true, Message: diag.M("also-valid-in", opened.Path, others)}}
	case slices.Contains(accepting, b.options.Preferred):
		return b.options.Preferred, nil
	}
	return best, diag.List{{Stage: diag.Checking, Message: diag.M("language-tie", opened.Path, namesOf(accepting))}}
}

func (b *Batch) firstErrorAs(language syntax.Language, opened *Opened) (first *diag.Diagnostic) {
	trial := *b
	trial.trial = true
	trial.Files = nil
	trial.info = nil
	b.loader.engine.Tentatively(func() {
		_, diagnostics := trial.checkAs(language, opened, false)
		first = diagnostics.FirstError()
	})
	return first
}

// compareProgress compares how far two readings of a file got: one that parses is further than one that does not.
func compareProgress(a, b *diag.Diagnostic, file *source.File) int {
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
