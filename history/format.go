package history

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	formatName    = "penta-history"
	formatVersion = 1
	header        = `{"format":"penta-history","version":1}` + "\n"

	// maxHeaderSize leaves room for the longer header of a later version.
	maxHeaderSize = 4096
	// maxLoaded is the most entries that a shell starts with.
	maxLoaded = 1000
)

// checkHeader judges the first bytes of a file. It reports whether the file
// has a header; one that has none is empty, or was cut off while it was made.
func checkHeader(start []byte) (present bool, err error) {
	if len(start) < len(header) && strings.HasPrefix(header, string(start)) {
		return false, nil
	}
	var found struct {
		Format  string
		Version int
	}
	line, _, _ := bytes.Cut(start, []byte("\n"))
	line = bytes.TrimPrefix(line, []byte("\uFEFF")) // an editor may have added a byte-order mark
	if err := json.Unmarshal(line, &found); err != nil || found.Format != formatName {
		return false, errors.New("not a history file of penta")
	}
	if found.Version != formatVersion {
		const message = "written in format version %d, but this penta knows only version %d"
		return false, fmt.Errorf(message, found.Version, formatVersion)
	}
	return true, nil
}

// encode returns the line of an entry.
func encode(entry Entry) ([]byte, error) {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false) // code is full of <, > and &, and should stay easy to search
	err := encoder.Encode(entry)
	return line.Bytes(), err
}

// decode returns the newest entries in some lines, oldest first.
func decode(lines []byte) []Entry {
	var entries []Entry
	for len(lines) > 0 && len(entries) < maxLoaded {
		end := bytes.LastIndexByte(lines, '\n')
		if entry, ok := decodeLine(lines[end+1:]); ok {
			entries = append(entries, entry)
		}
		lines = lines[:max(end, 0)]
	}
	slices.Reverse(entries)
	return entries
}

func decodeLine(line []byte) (entry Entry, ok bool) {
	if !utf8.Valid(line) { // package json would give other letters in silence
		return Entry{}, false
	}
	err := json.Unmarshal(line, &entry)
	return entry, err == nil && entry.Text != ""
}
