package lib

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

var stringFuncs = []*Func{
	{"int len(string s)", "Counts the characters.", Length, nil},
	{"string upper(string s)", "Gives the text in upper case.", Plain, recasing(strings.ToUpper, cases.Upper)},
	{"string lower(string s)", "Gives the text in lower case.", Plain, recasing(strings.ToLower, cases.Lower)},
	{"string trim(string s)", "Removes white space from both ends.", Plain, trim},
	{"list<string> split(string s, string separator)", "Cuts at each separator and keeps empty parts; \"\" gives the characters.",
		Plain, split},
	{"list<string> words(string s)", "Gives the runs between white space.", Plain, words},
	{"list<string> lines(string s)", "Gives the lines, without their LF, CRLF or CR.", Plain, lines},
	{"bool contains(string s, string part)", "Tells whether the part occurs in s.", Plain,
		func(c *Call) value.Value { return value.Bool(c.index(c.str(0), c.str(1)) >= 0) }},
	{"bool startsWith(string s, string start)", "Tells whether s starts so.", Plain, startsWith},
	{"bool endsWith(string s, string end)", "Tells whether s ends so.", Plain, endsWith},
	{"int indexOf(string s, string part)", "Gives where the part first occurs, or -1.", Plain, indexOfPart},
	{"string replace(string s, string old, string new)", "Replaces every old with new.", Plain, replace},
	{"string repeated(string s, int n)", "Gives s n times over.", Plain, Repeat.Do},
	{"string padLeft(string s, int width)", "Puts spaces before s to reach the width.", Plain,
		func(c *Call) value.Value { return c.padded(c.missingWidth(), 0) }},
	{"string padRight(string s, int width)", "Puts spaces after s to reach the width.", Plain,
		func(c *Call) value.Value { return c.padded(0, c.missingWidth()) }},
	{"int ord(string character)", "Gives the code point of one character.", Ordinal, ord},
	{"string chr(int code)", "Gives the character of a code point.", Plain, chr},
	{"bool isInt(string s)", "Tells whether `s as int` would work.", Plain, readsAs(types.Int)},
	{"bool isFloat(string s)", "Tells whether `s as float` would work.", Plain, readsAs(types.Float)},
	{"bool matches(string s, string regex)", "Tells whether the RE2 pattern is found in s.", Plain, matches},
}

func trim(c *Call) value.Value {
	trimmed := strings.TrimFunc(c.str(0), func(r rune) bool {
		c.Poll()
		return unicode.IsSpace(r)
	})
	return c.LongStr(value.Part(c.str(0), trimmed))
}

func startsWith(c *Call) value.Value {
	s, start := c.str(0), c.str(1)
	return value.Bool(len(s) >= len(start) && c.EqualText(s[:len(start)], start))
}

func endsWith(c *Call) value.Value {
	s, end := c.str(0), c.str(1)
	return value.Bool(len(s) >= len(end) && c.EqualText(s[len(s)-len(end):], end))
}

func readsAs(t *types.Type) func(*Call) value.Value {
	read := PentaNumeral.reader(t)
	return func(c *Call) value.Value { return value.Bool(scanned(c, read).ok) }
}

func indexOfPart(c *Call) value.Value {
	at := c.index(c.str(0), c.str(1))
	if at < 0 {
		return value.Int(-1)
	}
	return value.Int(int64(c.LongStr(c.str(0)[:at]).Chars()))
}

func replace(c *Call) value.Value {
	s, old, replacement := c.str(0), c.str(1), c.str(2)
	count := -1
	for range c.between(s, old) {
		count++
	}
	if count == 0 {
		return c.Args[0]
	}
	text := c.NewBuilder(1, len(s)+count*(len(replacement)-len(old)))
	before := ""
	for part := range c.between(s, old) {
		text.Add(before)
		text.Add(part)
		before = replacement
	}
	return text.Value()
}

// Repeat repeats a string. The count may be either argument.
var Repeat = &Func{Do: func(c *Call) value.Value {
	text, count := 0, 1
	if c.Types[0] == types.Int {
		text, count = 1, 0
	}
	repeated := c.NewBuilder(c.count(count), len(c.str(text)))
	repeated.Repeat(c.str(text), c.count(count))
	return repeated.Value()
}}

func (c *Call) missingWidth() int { return max(c.count(1)-int(c.Args[0].Chars()), 0) }

// padded returns the first argument between spaces.
func (c *Call) padded(before, after int) value.Value {
	c.Reserve(before+after, 1) // so that the sum below cannot overflow
	text := c.NewBuilder(1, before+len(c.str(0))+after)
	text.Repeat(" ", before)
	text.Add(c.str(0))
	text.Repeat(" ", after)
	return text.Value()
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
