package editor

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// newMenu returns nil if there is nothing to offer.
func (e *edit) newMenu() *menu {
	start, candidates := e.hooks.Complete(e.Draft)
	if len(candidates) == 0 || start < 0 || start > e.Cursor || !utf8.ValidString(e.Text[start:e.Cursor]) {
		return nil
	}
	m := &menu{
		start:      start,
		typed:      e.Text[start:e.Cursor],
		following:  e.Text[e.Cursor:],
		candidates: slices.Clone(candidates),
		selected:   -1,
	}
	if e.wordGoesOn(start) {
		m.rest = wordLength(m.following)
	}
	for i := range m.candidates {
		c := &m.candidates[i]
		c.Text = normalize(c.Text)
		m.rest = max(m.rest, repeated(m.added(c.Text), m.following))
	}
	return m
}

// wordGoesOn reports whether the word from start is still the beginning of a candidate
// when it is read past the cursor. The hook is the judge, as it may overlook accents.
func (e *edit) wordGoesOn(start int) bool {
	atEnd := e.Draft
	atEnd.Cursor += wordLength(e.Text[e.Cursor:])
	if atEnd.Cursor == e.Cursor {
		return false
	}
	sameStart, candidates := e.hooks.Complete(atEnd)
	return sameStart == start && len(candidates) > 0
}

// complete writes as much as the candidates agree on, and offers the rest.
func (e *edit) complete() {
	m := e.newMenu()
	switch {
	case m == nil:
	case len(m.candidates) == 1:
		e.fillIn(m, m.candidates[0].Text)
	default:
		shared := sharedPrefix(m.candidates)
		if added := m.added(shared); added != "" {
			passed := runesLength(m.following[:m.rest], utf8.RuneCountInString(added))
			e.replace(m.start, e.Cursor+passed, shared)
			m.typed = shared
			m.following = m.following[passed:]
			m.rest -= passed
		}
		e.menu = m
	}
}

// fillIn puts a candidate in place of the word, on both sides of the cursor.
func (e *edit) fillIn(m *menu, candidate string) {
	after := m.following[m.rest:]
	after = after[ending(m.added(candidate), after):]
	e.Text = e.Text[:m.start] + candidate + after
	e.Cursor = m.start + len(candidate)
}

// restore takes back what fillIn did.
func (e *edit) restore(m *menu) {
	e.Text = e.Text[:m.start] + m.typed + m.following
	e.Cursor = m.start + len(m.typed)
}

// added returns the part of a candidate that goes beyond what was typed.
func (m *menu) added(candidate string) string {
	return candidate[runesLength(candidate, utf8.RuneCountInString(m.typed)):]
}

// repeated measures the start of following that added would repeat: all of added, or whole words of it.
func repeated(added, following string) int {
	if strings.HasPrefix(following, added) {
		return len(added)
	}
	for n := min(len(added), len(following)); n > 0; n-- {
		if added[:n] == following[:n] && endsWord(following, n) {
			return n
		}
	}
	return 0
}

// ending measures the whole words and signs at the start of following that added ends with, such as a closing quote.
func ending(added, following string) int {
	for n := min(len(added), len(following)); n > 0; n-- {
		if strings.HasSuffix(added, following[:n]) && endsWord(following, n) {
			return n
		}
	}
	return 0
}

// endsWord reports whether a text can be cut after n bytes without cutting a word or a character.
func endsWord(text string, n int) bool {
	if n == len(text) {
		return true
	}
	last, _ := utf8.DecodeLastRuneInString(text[:n])
	return utf8.RuneStart(text[n]) && (!inWord(last) || wordLength(text[n:]) == 0)
}

func wordLength(text string) int { return len(text) - len(strings.TrimLeftFunc(text, inWord)) }

// runesLength measures the first runes of a text, or all of one that has fewer.
func runesLength(text string, count int) int {
	for offset := range text {
		if count == 0 {
			return offset
		}
		count--
	}
	return len(text)
}

func sharedPrefix(candidates []Candidate) string {
	shared := candidates[0].Text
	for _, c := range candidates[1:] {
		for !strings.HasPrefix(c.Text, shared) {
			_, size := utf8.DecodeLastRuneInString(shared)
			shared = shared[:len(shared)-size]
		}
	}
	return shared
}
