package lib

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

var stringFuncs = []*Func{
	{"int len(string s)", "Counts the characters.", Length, nil},
	{"string upper(string s)", "Gives the text in upper case.", Plain, upper},
	{"string lower(string s)", "Gives the text in lower case.", Plain, lower},
	{"string trim(string s)", "Removes white space from both ends.", Plain, trim},
	{
		"list<string> split(string s, string separator)",
		"Cuts at each separator and keeps empty parts; \"\" gives the characters.",
		Plain, split,
	},
	{"list<string> words(string s)", "Gives the runs between white space.", Plain, words},
	{"list<string> lines(string s)", "Gives the lines, without their LF, CRLF or CR.", Plain, lines},
	{"bool contains(string s, string part)", "Tells whether the part occurs in s.", Plain, containsPart},
	{"bool startsWith(string s, string start)", "Tells whether s starts so.", Plain, startsWith},
	{"bool endsWith(string s, string end)", "Tells whether s ends so.", Plain, endsWith},
	{"int indexOf(string s, string part)", "Gives where the part first occurs, or -1.", Plain, indexOfPart},
	{"string replace(string s, string old, string new)", "Replaces every old with new.", Plain, replace},
	{"string repeated(string s, int n)", "Gives s n times over.", Plain, repeated},
	{"string padLeft(string s, int width)", "Puts spaces before s to reach the width.", Plain, padLeft},
	{"string padRight(string s, int width)", "Puts spaces after s to reach the width.", Plain, padRight},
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
	return c.LongStr(value.CloneIfSmall(c.str(0), trimmed))
}

func containsPart(c *Call) value.Value { return value.Bool(c.index(c.str(0), c.str(1)) >= 0) }

func startsWith(c *Call) value.Value {
	s := c.str(0)
	start := c.str(1)
	return value.Bool(len(s) >= len(start) && c.EqualText(s[:len(start)], start))
}

func endsWith(c *Call) value.Value {
	s := c.str(0)
	end := c.str(1)
	return value.Bool(len(s) >= len(end) && c.EqualText(s[len(s)-len(end):], end))
}

func indexOfPart(c *Call) value.Value {
	at := c.index(c.str(0), c.str(1))
	if at < 0 {
		return value.Int(-1)
	}
	before := c.LongStr(c.str(0)[:at])
	return value.Int(int64(before.Chars()))
}

func replace(c *Call) value.Value {
	s := c.str(0)
	old := c.str(1)
	replacement := c.str(2)
	// The matches are counted first, so that the result is allocated once. There is one fewer of them than of parts.
	count := -1
	for range c.between(s, old) {
		count++
	}
	if count == 0 {
		return c.Args[0]
	}
	text := c.NewBuilder(1, len(s)+count*(len(replacement)-len(old)))
	separator := "" // none before the first part
	for part := range c.between(s, old) {
		text.Add(separator)
		text.Add(part)
		separator = replacement
	}
	return text.Value()
}

// Repeat repeats a string. The count may be either argument.
var Repeat = &Func{Do: repeated}

func repeated(c *Call) value.Value {
	textArg := 0
	countArg := 1
	if c.Types[0] == types.Int {
		textArg, countArg = countArg, textArg
	}
	s := c.str(textArg)
	count := c.count(countArg)
	text := c.NewBuilder(count, len(s))
	text.Repeat(s, count)
	return text.Value()
}

func padLeft(c *Call) value.Value  { return c.padded(c.missingWidth(), 0) }
func padRight(c *Call) value.Value { return c.padded(0, c.missingWidth()) }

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
	// The word is tested first, since a conversion to rune drops its high bits.
	if c.Args[0].N > utf8.MaxRune || !utf8.ValidRune(rune(c.int(0))) {
		fail(diag.M("not-a-code-point", c.Shown(0)))
	}
	if c.int(0) < utf8.RuneSelf {
		return value.Char(byte(c.int(0)))
	}
	return value.Str(string(rune(c.int(0))))
}
