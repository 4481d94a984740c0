package habit

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// This file reads the many ways to put values into a text, and writes each language's own.

// A segment is a piece of text as it stands between double quotes, or else a value.
type segment struct {
	text  string
	value phrase
	// digits is how many decimals a format asks for.
	digits string
}

func (s segment) isValue() bool { return s.value.scanner != nil }

// placeholder finds {x}, ${x}, {x:.2f} and {}. formatVerb finds those of printf too.
var (
	placeholder = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\$?\{([^{}:]*)(?::\.(\d+)f?)?\}`) })
	formatVerb  = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`%(?:\.(\d+))?l{0,2}[diufgscvb]|%[%n]|\{(\d*)\}`)
	})
)

func isTemplate(t token) bool {
	if t.kind != stringToken {
		return false
	}
	return t.text[0] == '`' && strings.Contains(t.text, "${") || strings.IndexByte("fF$", t.text[0]) >= 0
}

func isForeignString(t token) bool {
	return t.kind == stringToken && t.text[0] != '"' && !isTemplate(t)
}

// contentOf returns what is between the quotes of a string, and its offset.
func contentOf(t token) (string, int) {
	open := strings.IndexAny(t.text, "\"'`") + 1
	return t.text[open : len(t.text)-1], t.start + open
}

var requoter = strings.NewReplacer(`\\`, `\\`, `\"`, `\"`, `"`, `\"`, `\'`, `'`)

func textSegment(content string) segment { return segment{text: requoter.Replace(content)} }

// segments returns the text that a match puts together, whichever hole holds it.
func (m *match) segments() ([]segment, bool) {
	if p, ok := m.hole("format"); ok {
		arguments := p.split(",")
		return formatSegments(arguments[0], arguments[1:])
	}
	if format, ok := m.hole("pattern"); ok {
		p, _ := m.hole("args", "a")
		return formatSegments(format, p.split(","))
	}
	if p, ok := m.hole("sum"); ok {
		var all []segment
		for _, term := range p.split("+") {
			all = append(all, segmentsOf(term)...)
		}
		return all, true
	}
	if p, ok := m.hole("stream"); ok {
		return valueSegments(p.split("<<"), ""), true
	}
	p, ok := m.hole("values", "bare", "template", "quoted", "x", "a")
	if !ok {
		return nil, false
	}
	if p.isParenthesised() {
		p = p.slice(p.from+1, p.to-1)
	}
	const mostValues = 64
	values := p.split(",", p.language.separator)
	if len(values) > mostValues {
		return nil, false
	}
	return valueSegments(values, " "), true
}

// valueSegments puts a gap between the values, unless a blank is there already.
func valueSegments(values []phrase, gap string) []segment {
	var all []segment
	for _, value := range values {
		next := segmentsOf(value)
		if gap != "" && len(all) > 0 && len(next) > 0 && !all[len(all)-1].endsBlank() && !next[0].startsBlank() {
			all = append(all, segment{text: gap})
		}
		all = append(all, next...)
	}
	return merged(all)
}

func (s segment) endsBlank() bool {
	return strings.HasSuffix(s.text, " ") || strings.HasSuffix(s.text, `\n`) || strings.HasSuffix(s.text, "=")
}

func (s segment) startsBlank() bool {
	return s.text != "" && (strings.IndexByte(" !?.,:", s.text[0]) >= 0 || strings.HasPrefix(s.text, `\n`))
}

func segmentsOf(value phrase) []segment {
	first := value.at(value.from)
	if value.at(value.to-1).text == "endl" {
		return []segment{{text: `\n`}}
	}
	if first.kind != stringToken || value.to-value.from > 1 {
		return []segment{{value: value}}
	}
	content, offset := contentOf(first)
	if !isTemplate(first) {
		return []segment{textSegment(content)}
	}
	var all []segment
	done := 0
	for _, found := range placeholder().FindAllStringSubmatchIndex(content, -1) {
		inside := phraseAt(value.language, value.text[:offset+found[3]], offset+found[2])
		end := untilCloser(inside, 0)[0]
		if end == 0 {
			continue
		}
		inside.text = value.text // the value's names are looked up in all of it
		start := found[0]
		if content[start] == '$' && first.text[0] != '`' {
			start++ // a dollar sign, as in f"${price}"
		}
		s := segment{value: inside.slice(0, end)}
		if found[4] >= 0 {
			s.digits = content[found[4]:found[5]]
		}
		all = append(all, textSegment(content[done:start]), s)
		done = found[1]
	}
	return merged(append(all, textSegment(content[done:])))
}

// formatSegments fills a format with the values after it. It fails unless each has its place.
func formatSegments(format phrase, values []phrase) ([]segment, bool) {
	if format.to-format.from > 1 {
		return nil, false
	}
	content, _ := contentOf(format.at(format.from))
	var all []segment
	done := 0
	used := 0
	for _, found := range formatVerb().FindAllStringSubmatchIndex(content, -1) {
		all = append(all, textSegment(content[done:found[0]]))
		done = found[1]
		if escape, ok := map[string]string{"%%": "%", "%n": `\n`}[content[found[0]:found[1]]]; ok {
			all = append(all, segment{text: escape})
			continue
		}
		n := used
		if found[4] < found[5] {
			n, _ = strconv.Atoi(content[found[4]:found[5]]) // too many digits give too large a number
		}
		if n >= len(values) {
			return nil, false
		}
		s := segment{value: values[n]}
		if found[2] >= 0 {
			s.digits = content[found[2]:found[3]]
		}
		all = append(all, s)
		used++
	}
	return merged(append(all, textSegment(content[done:]))), used >= len(values)
}

// merged joins neighbouring texts, and drops empty ones.
func merged(segments []segment) []segment {
	var all []segment
	for _, s := range segments {
		last := len(all) - 1
		switch {
		case s.isValue():
			all = append(all, s)
		case last >= 0 && !all[last].isValue():
			all[last].text += s.text
		case s.text != "":
			all = append(all, s)
		}
	}
	return all
}

// cutLineEnd takes a line end off the last segment.
func cutLineEnd(segments []segment) ([]segment, bool) {
	if len(segments) == 0 {
		return nil, false
	}
	last := len(segments) - 1
	text, ok := strings.CutSuffix(segments[last].text, `\n`)
	if !ok {
		return segments, false
	}
	return merged(append(segments[:last:last], segment{text: text})), true
}

// writeText writes segments as one expression: a lone value as it is if isPrinted, and else a string.
func (w *writer) writeText(segments []segment, isPrinted bool) {
	if len(segments) == 0 {
		w.add(`""`)
		return
	}
	if isPrinted && len(segments) == 1 && segments[0].isValue() && segments[0].digits == "" {
		w.writeTranslated(segments[0].value)
		return
	}
	if inserted := w.part("inserted-value"); inserted != "" {
		w.add(`"`)
		for _, s := range segments {
			w.add(s.text)
			w.writeValue(s, inserted)
		}
		w.add(`"`)
		return
	}

	asText := w.part("value-as-text")
	if segments[0].isValue() && asText == "$(x)" && w.guesser.typeOf(segments[0].value) != "string" {
		w.add(`"" ` + w.part("join") + " ") // the operator converts only what is joined to a string
	}
	for i, s := range segments {
		if i > 0 {
			w.add(" " + w.part("join") + " ")
		}
		switch {
		case !s.isValue():
			w.add(`"` + s.text + `"`)
		case w.guesser.typeOf(s.value) == "string":
			w.writeValue(s, "$(x)")
		default:
			w.writeValue(s, asText)
		}
	}
}

// writeList writes segments as the arguments of a print that puts nothing between them.
func (w *writer) writeList(segments []segment) {
	for i, s := range segments {
		if i > 0 {
			w.add(w.language.between())
		}
		if s.isValue() {
			w.writeValue(s, "$x")
		} else {
			w.add(`"` + s.text + `"`)
		}
	}
}

// writeValue writes a segment's value, if it has one, by a template whose hole is $x.
func (w *writer) writeValue(s segment, template string) {
	if !s.isValue() {
		return
	}
	if s.digits != "" {
		template = w.part("rounded-value")
		w.failed = w.failed || template == ""
	}
	f := &form{items: []item{{text: "x", kind: &holeKind{}}}, given: map[string]string{"digits": s.digits}}
	w.writeTemplate(&match{form: f, around: s.value, found: s.value, starts: [mostItems]int{s.value.from}}, template)
}
