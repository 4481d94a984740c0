package editor

import (
	"maps"
	"regexp"
	"slices"
	"strings"
)

// A direction is a step through the history.
type direction int

const (
	older direction = -1
	newer direction = +1
)

// A recall is a walk through the history. The position after the newest entry
// stands for the text that the user began with.
type recall struct {
	history  []Entry
	position int
	// visited keeps the drafts that were walked away from, edits included.
	visited map[int]Draft
}

// withEntry adds an entry to a history, unless it is blank or repeats the newest.
func withEntry(history []Entry, entry Entry) []Entry {
	if n := len(history); trimEnd(entry.Text) == "" || n > 0 && history[n-1] == entry {
		return history
	}
	return append(history, entry)
}

// unsaved returns the drafts that are in no history: those that were walked away from, then the one in sight.
func (e *edit) unsaved() []Draft {
	r := &e.recall
	var drafts []Draft
	add := func(position int, d Draft) {
		if position == len(r.history) || d.Text != r.history[position].Text {
			drafts = append(drafts, d)
		}
	}
	for _, position := range slices.Sorted(maps.Keys(r.visited)) {
		if position != r.position {
			add(position, r.visited[position])
		}
	}
	add(r.position, e.Draft)
	return drafts
}

// recallEntry shows the next entry that starts with what the user had typed.
func (e *edit) recallEntry(step direction) {
	r := &e.recall
	r.visited[r.position] = e.Draft
	own := len(r.history)
	prefix := r.visited[own].Text
	for i := r.position + int(step); 0 <= i && i <= own; i += int(step) {
		inSight := Entry{Text: e.Text, Tag: e.Tag}
		if i < own && (!strings.HasPrefix(r.history[i].Text, prefix) || r.history[i] == inSight) {
			continue
		}
		draft, visited := r.visited[i]
		if !visited {
			draft = Draft{Text: r.history[i].Text, Tag: r.history[i].Tag}
		}
		draft.Cursor = len(draft.Text)
		e.Draft, r.position, e.goalColumn = draft, i, -1
		return
	}
}

// A search looks through the history as its query is typed.
type search struct {
	query string
	// origin is the position of the walk when the search began.
	origin int
	match  Span
	failed bool
}

func (e *edit) startSearch() {
	e.recall.visited[e.recall.position] = e.Draft
	e.search = &search{origin: e.recall.position}
}

// pressInSearch reports whether the search used the key. Any other key ends
// the search and acts on the entry that was found.
func (e *edit) pressInSearch(k key) bool {
	s, r := e.search, &e.recall
	switch k.action {
	case keyText, keyPaste:
		s.query += k.text
		e.find(min(r.position, len(r.history)-1), older, "")
	case keyBackspace:
		s.query = s.query[:previousCharacter(s.query, len(s.query))]
		e.rewindSearch()
		if s.query != "" {
			e.find(min(r.position, len(r.history)-1), older, "")
		}
	case keySearchOlder:
		e.find(r.position-1, older, e.Text)
	case keySearchNewer:
		e.find(r.position+1, newer, e.Text)
	case keyCancel:
		e.rewindSearch()
		e.search = nil
	default:
		e.search = nil
		return k.action == keyEscape || k.action == keyTab
	}
	return true
}

func (e *edit) rewindSearch() {
	s := e.search
	e.Draft, e.recall.position = e.recall.visited[s.origin], s.origin
	s.match, s.failed = Span{}, false
}

// find shows the first entry from a position on that holds the query in
// either case, and differs from the one that was already seen.
func (e *edit) find(from int, step direction, seen string) {
	s, r := e.search, &e.recall
	s.failed = true
	pattern, err := regexp.Compile("(?i)" + regexp.QuoteMeta(s.query))
	if err != nil {
		return // the query is too long
	}
	for i := from; 0 <= i && i < len(r.history); i += int(step) {
		entry := r.history[i]
		if at := pattern.FindStringIndex(entry.Text); at != nil && entry.Text != seen {
			e.Draft, r.position = Draft{Text: entry.Text, Cursor: at[0], Tag: entry.Tag}, i
			s.match, s.failed = Span{at[0], at[1], selectedStyle}, false
			return
		}
	}
}

func (s *search) status() string {
	if s.failed {
		return "search (no match): " + s.query
	}
	return "search: " + s.query
}
