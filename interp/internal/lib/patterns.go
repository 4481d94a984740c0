package lib

import (
	"regexp"
	"strings"

	"penta/syntax/diag"
)

// patterns holds the regular expressions that were compiled lately.
type patterns map[string]*regexp.Regexp

func (w *World) pattern(text string) *regexp.Regexp {
	const remembered = 64
	if re := w.patterns[text]; re != nil {
		return re
	}
	re, err := regexp.Compile(text)
	if err != nil {
		fail(diag.M("bad-pattern", text, strings.TrimPrefix(err.Error(), "error parsing regexp: ")))
	}
	if w.patterns == nil || len(w.patterns) >= remembered {
		w.patterns = map[string]*regexp.Regexp{}
	}
	w.patterns[text] = re
	return re
}
