package lib

import (
	"regexp"
	"regexp/syntax"
	"strings"

	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// A pattern is a compiled regular expression, or the reason why a text is none.
type pattern struct {
	*regexp.Regexp
	err error
	// steps is the most work that one character of a text can cost.
	steps int
	// prefix starts every match. If literal is set, it is all of the match.
	prefix  string
	literal bool
}

// patterns holds the regular expressions that were compiled lately.
type patterns map[string]*pattern

// pattern returns a compiled regular expression, or fails.
func (w *World) pattern(text string) *pattern {
	const (
		maxCached    = 64
		bytesPerChar = 256 // about what compiling takes
	)
	w.Reserve(len(text), bytesPerChar)
	if p := w.patterns[text]; p != nil {
		return p
	}
	text = strings.Clone(text) // it may be a slice of a long text
	p := value.Detached(&w.Limits, func() *pattern { return compile(text) })
	if p.err != nil {
		fail(diag.M("bad-pattern", text, strings.TrimPrefix(p.err.Error(), "error parsing regexp: ")))
	}
	if w.patterns == nil || len(w.patterns) >= maxCached {
		w.patterns = patterns{}
	}
	w.patterns[text] = p
	return p
}

func compile(text string) *pattern {
	// A Regexp does not tell the size of its program, so that is compiled apart.
	tree, err := syntax.Parse(text, syntax.Perl)
	if err != nil {
		return &pattern{err: err}
	}
	program, err := syntax.Compile(tree.Simplify())
	if err != nil {
		return &pattern{err: err}
	}
	p := &pattern{steps: len(program.Inst)}
	p.prefix, p.literal = program.Prefix()
	p.Regexp, p.err = regexp.Compile(text)
	return p
}

func matches(c *Call) value.Value {
	const quick = 1 << 20 // steps that take a few milliseconds
	s := c.str(0)
	p := c.pattern(c.str(1))
	if len(s) <= quick/p.steps {
		return value.Bool(p.MatchString(s))
	}
	// A match from a reader can be stopped, but does not skip to the prefix by itself.
	at := c.index(s, p.prefix)
	if at < 0 || p.literal {
		return value.Bool(at >= 0)
	}
	return value.Bool(p.MatchReader(&pollingReader{strings.NewReader(s[at:]), &c.Limits}))
}

// A pollingReader lets a limit stop a match between two characters.
type pollingReader struct {
	text   *strings.Reader
	limits *value.Limits
}

func (r *pollingReader) ReadRune() (char rune, size int, err error) {
	r.limits.Poll()
	return r.text.ReadRune()
}
