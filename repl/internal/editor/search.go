package editor

import "regexp"

// A search looks through the history as its query is typed.
type search struct {
	query string
	// origin is the position of the walk when the search began.
	origin int
	// match is where the entry in sight holds the query.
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
	s := e.search
	switch k.action {
	case keyText, keyPaste:
		s.query += k.text
		e.findFromHere()
	case keyBackspace:
		s.query = s.query[:previousCharacter(s.query, len(s.query))]
		e.rewindSearch()
		if s.query != "" {
			e.findFromHere()
		}
	case keySearchOlder:
		e.find(e.recall.position-1, older, e.Text)
	case keySearchNewer:
		e.find(e.recall.position+1, newer, e.Text)
	case keyCancel:
		e.rewindSearch()
		e.search = nil
	default:
		e.search = nil
		return k.action == keyEscape || k.action == keyTab // these only end the search
	}
	return true
}

// rewindSearch goes back to the draft from which the search began.
func (e *edit) rewindSearch() {
	s := e.search
	e.Draft = e.recall.visited[s.origin]
	e.recall.position = s.origin
	s.match = Span{}
	s.failed = false
}

// findFromHere searches backwards for a changed query, which the entry in sight may still hold.
func (e *edit) findFromHere() {
	newest := len(e.recall.history) - 1
	e.find(min(e.recall.position, newest), older, "")
}

// find shows the first entry from a position on that holds the query in
// either case, and differs from the one that was already seen.
func (e *edit) find(from int, step direction, seen string) {
	s := e.search
	r := &e.recall
	s.failed = true // until an entry is found
	pattern, err := regexp.Compile("(?i)" + regexp.QuoteMeta(s.query))
	if err != nil {
		return // the query is too long
	}
	for i := from; 0 <= i && i < len(r.history); i += int(step) {
		entry := r.history[i]
		match := pattern.FindStringIndex(entry.Text)
		if match == nil || entry.Text == seen {
			continue
		}
		e.Draft = Draft{Text: entry.Text, Cursor: match[0], Tag: entry.Tag}
		r.position = i
		s.match = Span{Start: match[0], End: match[1], Style: selectedStyle}
		s.failed = false
		return
	}
}

func (s *search) status() string {
	if s.failed {
		return "search (no match): " + s.query
	}
	return "search: " + s.query
}
