package files

import (
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Find returns a path as it is spelt on disk. Source text has composed accents
// and macOS writes names with decomposed ones, so each part of the path is
// looked for in any form. A part that is there as given, or not at all, is unchanged.
func Find(path string) string {
	if isASCII(path) || exists(path) {
		return path
	}
	found := filepath.VolumeName(path)
	rest := path[len(found):]
	for {
		end := strings.IndexAny(rest, "/"+string(filepath.Separator))
		if end < 0 {
			return found + findName(found, rest)
		}
		found += findName(found, rest[:end]) + rest[end:end+1]
		rest = rest[end+1:]
	}
}

// findName returns the spelling of a name in a folder, whose path is empty or ends in a separator.
func findName(folder, name string) string {
	if isASCII(name) {
		return name
	}
	composed := norm.NFC.String(name)
	decomposed := norm.NFD.String(name)
	for _, spelling := range []string{name, composed, decomposed} {
		if exists(folder + spelling) {
			return spelling
		}
	}
	// A name may mix the two forms. A folder that cannot be listed has no such name to offer.
	entries, _ := os.ReadDir(folder + ".")
	for _, entry := range entries {
		if norm.NFC.String(entry.Name()) == composed {
			return entry.Name()
		}
	}
	return name
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}
