package diag

import (
	"cmp"
	"embed"
	"io/fs"
	"slices"
	"strconv"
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
	if name := cmp.Or(getenv("LC_ALL"), getenv("LC_MESSAGES"), getenv("LANG")); strings.HasPrefix(name, "pl") {
		return Polish
	}
	return English
}

// An entry of the catalogue is a code on a line of its own, then an indented
// "en" line and a "pl" line. The code "tkom/x" words x for tkom alone.
//
//go:embed catalogue/*.txt
var catalogueFiles embed.FS

var catalogue = sync.OnceValue(func() map[string]*[2]string {
	entries := map[string]*[2]string{}
	names, _ := fs.Glob(catalogueFiles, "catalogue/*.txt") // the pattern is fixed
	for _, name := range names {
		text, _ := catalogueFiles.ReadFile(name) // embedded, so it cannot fail
		var entry *[2]string
		for line := range strings.Lines(string(text)) {
			line = strings.TrimRight(line, "\r\n")
			if english, ok := strings.CutPrefix(line, "  en "); ok {
				entry[English] = english
			} else if polish, ok := strings.CutPrefix(line, "  pl "); ok {
				entry[Polish] = polish
			} else if line != "" && line[0] != '#' {
				entry = new([2]string)
				entries[line] = entry
			}
		}
	}
	return entries
})

// Text returns the message in the given locale.
func (m Message) Text(locale Locale) string { return m.in("", locale) }

// in words the message as the named programming language does.
func (m Message) in(language string, locale Locale) string {
	if m.Cause != nil {
		m.Args = append(slices.Clip(m.Args), m.Cause.in(language, locale))
	}
	entry := catalogue()[language+"/"+m.Code]
	if entry == nil {
		entry = catalogue()[m.Code]
	}
	if entry == nil {
		return strings.Join(append([]string{m.Code}, m.Args...), " ")
	}
	places := make([]string, 0, 2*len(m.Args))
	for i, arg := range m.Args {
		places = append(places, "{"+strconv.Itoa(i+1)+"}", arg)
	}
	return strings.NewReplacer(places...).Replace(entry[locale])
}
