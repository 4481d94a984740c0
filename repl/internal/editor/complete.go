package editor

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// newMenu returns nil if there is nothing to offer.
func (e *edit) newMenu() *menu {
	start, candidates := e.hooks.Complete(e.Draft)
	startIsValid := 0 <= start && start <= e.Cursor && utf8.ValidString(e.Text[start:e.Cursor])
	if len(candidates) == 0 || !startIsValid {
		return nil
	}
	m := &menu{
		start:      start,
		typed:      e.Text[start:e.Cursor],
		following:  e.Text[e.Cursor:],
		candidates: slices.Clone(candidates),
		selected:   noSelection,
	}

	// Find how much of the text after the cursor belongs to the word.
	if e.wordGoesOn(start) {
		m.rest = wordLength(m.following)
	}
	for i := range m.candidates {
		c := &m.candidates[i]
		c.Text = normalize(c.Text)
		m.rest = max(m.rest, repeatedLength(m.added(c.Text), m.following))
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
	startAtEnd, candidates := e.hooks.Complete(atEnd)
	return startAtEnd == start && len(candidates) > 0
}

// complete writes as much as the candidates agree on, and offers the rest.
func (e *edit) complete() {
	m := e.newMenu()
	switch {
	case m == nil:
	case len(m.candidates) == 1:
		e.fillIn(m, m.candidates[0].Text)
	default:
		e.extendWord(m, commonPrefix(m.candidates))
		e.menu = m
	}
}

// extendWord lengthens what was typed to a prefix, as if the user had typed that.
func (e *edit) extendWord(m *menu, prefix string) {
	added := m.added(prefix)
	if added == "" {
		return
	}
	// In mid-word, the new characters take the place of as many after the cursor.
	overwritten := runesLength(m.following[:m.rest], utf8.RuneCountInString(added))
	e.replace(m.start, e.Cursor+overwritten, prefix)
	m.typed = prefix
	m.following = m.following[overwritten:]
	m.rest -= overwritten
}

// fillIn puts a candidate in place of the word, on both sides of the cursor.
func (e *edit) fillIn(m *menu, candidate string) {
	after := m.following[m.rest:]
	after = after[closingLength(m.added(candidate), after):]
	e.Text = e.Text[:m.start] + candidate + after
	e.Cursor = m.start + len(candidate)
}

// restore takes back what fillIn did.
func (e *edit) restore(m *menu) {
	e.Text = e.Text[:m.start] + m.typed + m.following
	e.Cursor = m.start + len(m.typed)
}

// added returns the part of a candidate that goes beyond what was typed.
// It counts runes, because the candidate may have accents that the typed text lacks.
func (m *menu) added(candidate string) string {
	typedRunes := utf8.RuneCountInString(m.typed)
	return candidate[runesLength(candidate, typedRunes):]
}

// repeatedLength measures the start of following that added would repeat: all of added, or whole words of it.
func repeatedLength(added, following string) int {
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

// closingLength measures the whole words and signs at the start of following
// that added ends with, such as a closing quote.
func closingLength(added, following string) int {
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
	cutsWord := inWord(last) && wordLength(text[n:]) > 0
	return utf8.RuneStart(text[n]) && !cutsWord
}

// wordLength measures the word that starts a text, if one does.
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

func commonPrefix(candidates []Candidate) string {
	prefix := candidates[0].Text
	for _, c := range candidates[1:] {
		for !strings.HasPrefix(c.Text, prefix) {
			_, size := utf8.DecodeLastRuneInString(prefix)
			prefix = prefix[:len(prefix)-size]
		}
	}
	return prefix
}
