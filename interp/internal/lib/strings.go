package lib

import (
	"iter"
	"strings"
	"unicode/utf8"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

var stringFuncs = []*Func{
	{"int len(string s)", "Counts the characters.", Length, nil},
	{"string upper(string s)", "Gives the text in upper case.", Plain, ofString(strings.ToUpper)},
	{"string lower(string s)", "Gives the text in lower case.", Plain, ofString(strings.ToLower)},
	{"string trim(string s)", "Removes white space from both ends.", Plain, ofString(strings.TrimSpace)},
	{"list<string> split(string s, string separator)", "Cuts at each separator and keeps empty parts; \"\" gives the characters.", Plain,
		func(c *Call) value.Value { return c.strings(strings.SplitSeq(c.str(0), c.str(1))) }},
	{"list<string> words(string s)", "Gives the runs between white space.", Plain,
		func(c *Call) value.Value { return c.strings(strings.FieldsSeq(c.str(0))) }},
	{"list<string> lines(string s)", "Gives the lines, without their LF or CRLF.", Plain, lines},
	{"bool contains(string s, string part)", "Tells whether the part occurs in s.", Plain, ofTwoStrings(strings.Contains)},
	{"bool startsWith(string s, string start)", "Tells whether s starts so.", Plain, ofTwoStrings(strings.HasPrefix)},
	{"bool endsWith(string s, string end)", "Tells whether s ends so.", Plain, ofTwoStrings(strings.HasSuffix)},
	{"int indexOf(string s, string part)", "Gives where the part first occurs, or -1.", Plain, indexOfPart},
	{"string replace(string s, string old, string new)", "Replaces every old with new.", Plain, replace},
	{"string repeated(string s, int n)", "Gives s n times over.", Plain, Repeat.Do},
	{"string padLeft(string s, int width)", "Puts spaces before s to reach the width.", Plain,
		func(c *Call) value.Value { return value.Str(c.padding() + c.str(0)) }},
	{"string padRight(string s, int width)", "Puts spaces after s to reach the width.", Plain,
		func(c *Call) value.Value { return value.Str(c.str(0) + c.padding()) }},
	{"int ord(string character)", "Gives the code point of one character.", Ordinal, ord},
	{"string chr(int code)", "Gives the character of a code point.", Plain, chr},
	{"bool isInt(string s)", "Tells whether `s as int` would work.", Plain, readsAs(types.Int)},
	{"bool isFloat(string s)", "Tells whether `s as float` would work.", Plain, readsAs(types.Float)},
	{"bool matches(string s, string regex)", "Tells whether the RE2 pattern is found in s.", Plain,
		func(c *Call) value.Value { return value.Bool(c.pattern(c.str(1)).MatchString(c.str(0))) }},
}

func ofString(f func(string) string) func(*Call) value.Value {
	return func(c *Call) value.Value { return value.Str(f(c.str(0))) }
}

func ofTwoStrings(f func(a, b string) bool) func(*Call) value.Value {
	return func(c *Call) value.Value { return value.Bool(f(c.str(0), c.str(1))) }
}

func readsAs(t *types.Type) func(*Call) value.Value {
	read := PentaNumeral.reader(t)
	return func(c *Call) value.Value {
		_, ok := read(c.str(0))
		return value.Bool(ok)
	}
}

func (c *Call) strings(parts iter.Seq[string]) value.Value {
	list := c.NewList(c.Result, 0)
	for part := range parts {
		c.Poll()
		c.Push(list, value.Str(part))
	}
	return value.Of(list)
}

func lines(c *Call) value.Value {
	return c.strings(func(yield func(string) bool) {
		for line := range strings.Lines(c.str(0)) {
			if text, ok := strings.CutSuffix(line, "\n"); ok {
				line = strings.TrimSuffix(text, "\r")
			}
			if !yield(line) {
				return
			}
		}
	})
}

func indexOfPart(c *Call) value.Value {
	at := strings.Index(c.str(0), c.str(1))
	if at > 0 {
		at = utf8.RuneCountInString(c.str(0)[:at])
	}
	return value.Int(int64(at))
}

func replace(c *Call) value.Value {
	if growth := len(c.str(2)) - len(c.str(1)); growth > 0 {
		c.Reserve(strings.Count(c.str(0), c.str(1)), growth)
	}
	return value.Str(strings.ReplaceAll(c.str(0), c.str(1), c.str(2)))
}

// Repeat repeats a string. The count may be either argument.
var Repeat = &Func{Do: func(c *Call) value.Value {
	text, count := 0, 1
	if c.Types[0] == types.Int {
		text, count = 1, 0
	}
	c.Reserve(c.count(count), len(c.str(text)))
	return value.Str(strings.Repeat(c.str(text), c.count(count)))
}}

func (c *Call) padding() string {
	missing := max(c.count(1)-int(c.Args[0].Chars()), 0)
	c.Reserve(missing, 2)
	return strings.Repeat(" ", missing)
}

func ord(c *Call) value.Value {
	if c.Args[0].Chars() != 1 {
		fail(diag.M("not-one-character", c.Shown(0)))
	}
	r, _ := utf8.DecodeRuneInString(c.str(0))
	return value.Int(int64(r))
}

func chr(c *Call) value.Value {
	if c.Args[0].N > utf8.MaxRune || !utf8.ValidRune(rune(c.int(0))) {
		fail(diag.M("not-a-code-point", c.Shown(0)))
	}
	if c.int(0) < utf8.RuneSelf {
		return value.Char(byte(c.int(0)))
	}
	return value.Str(string(rune(c.int(0))))
}
