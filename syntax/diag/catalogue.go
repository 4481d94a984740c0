package diag

import (
	"cmp"
	"embed"
	"io/fs"
	"strings"
	"sync"
)

// A Locale is a human language that messages are shown in.
type Locale uint8

// The locales of the catalogue.
const (
	English Locale = iota
	Polish
)

// LocaleFrom returns the locale that the environment asks for.
func LocaleFrom(getenv func(string) string) Locale {
	name := cmp.Or(getenv("LC_ALL"), getenv("LC_MESSAGES"), getenv("LANG"))
	if strings.HasPrefix(name, "pl") {
		return Polish
	}
	return English
}

// An entry is the words of one message, by locale.
type entry [2]string

// In these files an entry is a code on a line of its own, then an indented
// "en" line and a "pl" line. The code "tkom/x" words x for tkom alone.
//
//go:embed catalogue/*.txt
var catalogueFiles embed.FS

// catalogue returns the entries by their codes. Most runs need none, so they are read on first use.
var catalogue = sync.OnceValue(func() map[string]*entry {
	entries := map[string]*entry{}
	names, _ := fs.Glob(catalogueFiles, "catalogue/*.txt") // the pattern is fixed
	for _, name := range names {
		text, _ := catalogueFiles.ReadFile(name) // embedded, so it cannot fail
		readEntries(string(text), entries)
	}
	return entries
})

func readEntries(text string, entries map[string]*entry) {
	const english, polish = "  en ", "  pl "
	var current *entry
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, "\r\n")
		switch {
		case line == "", strings.HasPrefix(line, "#"):
			// A blank line or a comment.
		case strings.HasPrefix(line, english):
			current[English] = line[len(english):]
		case strings.HasPrefix(line, polish):
			current[Polish] = line[len(polish):]
		default:
			current = new(entry)
			entries[line] = current
		}
	}
}

// lookUp returns a language's own entry for a code, or else the common one, or else nil.
func lookUp(language, code string) *entry {
	return cmp.Or(catalogue()[language+"/"+code], catalogue()[code])
}
