package editor

import (
	"maps"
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
	blank := trimEnd(entry.Text) == ""
	repeat := len(history) > 0 && history[len(history)-1] == entry
	if blank || repeat {
		return history
	}
	return append(history, entry)
}

// unsaved returns the drafts that are in no history: those that were walked away from, then the one in sight.
func (e *edit) unsaved() []Draft {
	r := &e.recall
	var drafts []Draft
	add := func(position int, d Draft) {
		saved := position < len(r.history) && d.Text == r.history[position].Text
		if !saved {
			drafts = append(drafts, d)
		}
	}
	for _, position := range slices.Sorted(maps.Keys(r.visited)) {
		if position != r.position { // the draft in sight may have changed since its last visit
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
	own := len(r.history) // the position of the user's own text, which is never skipped
	prefix := r.visited[own].Text
	inSight := Entry{Text: e.Text, Tag: e.Tag}
	for i := r.position + int(step); 0 <= i && i <= own; i += int(step) {
		if i < own && (!strings.HasPrefix(r.history[i].Text, prefix) || r.history[i] == inSight) {
			continue
		}
		draft, visited := r.visited[i]
		if !visited {
			draft = Draft{Text: r.history[i].Text, Tag: r.history[i].Tag}
		}
		draft.Cursor = len(draft.Text)
		e.Draft = draft
		e.goalColumn = noColumn
		r.position = i
		return
	}
}
