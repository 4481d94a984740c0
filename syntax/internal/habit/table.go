package habit

import (
	"embed"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"sync"

	"penta/syntax/diag"
	"penta/syntax/internal/grammar"
	"penta/syntax/internal/parse"
)

// The notation of the tables is described in table/README.md.
//
//go:embed table/*.txt
var tableFiles embed.FS

// A table is all that is known of habits.
type table struct {
	languages map[string]*language
	meanings  map[string]*meaning
	// forms holds the forms that are looked for in a text, by their key.
	forms map[string][]*form
	// types holds the meaning of each word that names a type.
	types map[string]*meaning
}

// A language is what the matcher needs to know of one of the six.
type language struct {
	name                               string
	open, close, separator, terminator string
	point                              byte
	keywords, symbols                  set
	lineComments                       []string
	blockComments                      bool
}

func (l *language) startsComment(text string) bool {
	return slices.ContainsFunc(l.lineComments, func(mark string) bool { return strings.HasPrefix(text, mark) })
}

func (l *language) accepts(word string) bool { return l.keywords[word] || l.symbols[word] }

// between returns what stands between two arguments.
func (l *language) between() string {
	if l.keywords[l.separator] {
		return " " + l.separator + " "
	}
	return l.separator + " "
}

// A meaning is one thing that a writer may want to say.
type meaning struct {
	name       string
	confidence diag.Confidence
	message    string // a code of the catalogue
	// isDoubtful marks a meaning whose forms may be correct code, so that only a fault on them suggests it.
	isDoubtful bool
	// isPart marks a meaning that only serves the spelling of others.
	isPart    bool
	isType    bool
	place     place
	forms     []*form
	spellings map[string][]spelling // by language
}

// A place is where the forms of a meaning may start.
type place uint8

const (
	anywhere place = iota
	infix          // after an operand
	prefix         // not after an operand
)

// A form is one way to write a meaning: a row of items, or a regular expression.
type form struct {
	meaning     *meaning
	order       int // in the whole table
	items       []item
	pattern     *regexp.Regexp
	isStatement bool
	// key is the token that the form is filed under. It is empty if the form has no token of its own.
	key string
	// except names a language in which the form is no habit.
	except string
	// given holds the text of the holes that the form lacks and its meaning's spellings use.
	given map[string]string
}

// An item is a token or, if it has a kind, a hole.
type item struct {
	text   string
	kind   *holeKind
	breaks bool // it may start a line
}

func (it item) isSameHole(other item) bool { return other.kind != nil && other.text == it.text }

// A spelling is how one language writes a meaning, or what it advises instead.
type spelling struct {
	template   string
	confidence diag.Confidence
	message    string
	guards     []guard
	isAdvice   bool
}

var (
	loadOnce sync.Once
	loaded   *table
)

func habits() *table {
	loadOnce.Do(func() {
		var err error
		loaded, err = load(tableFiles)
		if err != nil {
			panic(err) // the tables are embedded, and every test reads them
		}
	})
	return loaded
}

// typeNamed returns the meaning of a word that names a type in some language, or "".
func typeNamed(word string) string {
	if m := habits().types[word]; m != nil {
		return m.name
	}
	return ""
}

// A loader reads the tables line by line.
type loader struct {
	*table
	holeKinds map[string]*holeKind
	guards    map[string]guard
	current   *meaning
	count     int // of forms
}

func load(files fs.FS) (*table, error) {
	t := &table{
		languages: map[string]*language{},
		meanings:  map[string]*meaning{},
		forms:     map[string][]*form{},
		types:     map[string]*meaning{},
	}
	for _, g := range []*parse.Grammar{
		grammar.Penta, grammar.Tkom, grammar.Stud, grammar.Tpj, grammar.Aspecto, grammar.Polang,
	} {
		t.languages[g.Name] = &language{
			name: g.Name, open: g.Open, close: g.Close, separator: g.Separator, terminator: g.Terminator,
			point:         g.Lexicon.Numbers.Point,
			keywords:      setOf(g.Lexicon.Keywords),
			symbols:       setOf(g.Lexicon.Symbols),
			lineComments:  strings.Fields(g.Lexicon.LineComments),
			blockComments: g.Lexicon.BlockComments,
		}
	}

	l := &loader{table: t, holeKinds: holeKinds(), guards: guards()}
	names, _ := fs.Glob(files, "table/*.txt") // the pattern is fixed
	for _, name := range names {
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return nil, err
		}
		for i, line := range strings.Split(string(text), "\n") {
			if err := l.readLine(strings.TrimRight(line, " \r")); err != nil {
				return nil, fmt.Errorf("%s:%d: %w", name, i+1, err)
			}
		}
	}
	return t, nil
}

func (l *loader) readLine(line string) error {
	if line == "" || line[0] == '#' {
		return nil
	}
	if line[0] != ' ' {
		return l.startMeaning(line)
	}
	heads, rest, ok := strings.Cut(strings.TrimSpace(line), ": ")
	if !ok || l.current == nil {
		return fmt.Errorf("expected 'forms:' or languages under a meaning")
	}
	var entries []string
	for entry := range strings.SplitSeq(rest, "  ") {
		if entry != "" {
			entries = append(entries, expand(strings.TrimSpace(entry))...)
		}
	}
	if heads != "forms" {
		return l.addSpellings(strings.Fields(heads), entries)
	}
	for _, entry := range entries {
		if err := l.addForm(entry); err != nil {
			return err
		}
	}
	return nil
}

// expand writes out the choices of an entry: "a‹b|c›" gives "ab" and "ac".
func expand(entry string) []string {
	before, rest, ok := strings.Cut(entry, "‹")
	if !ok {
		return []string{entry}
	}
	choices, after, _ := strings.Cut(rest, "›")
	var all []string
	for choice := range strings.SplitSeq(choices, "|") {
		all = append(all, expand(before+choice+after)...)
	}
	return all
}

// A flag is ~name or ~name(value).
type flag struct{ name, value string }

// cutFlags takes the flags off the start of an entry.
func cutFlags(entry string) (flags []flag, rest string) {
	for len(entry) > 1 && entry[0] == '~' && wordLength(entry[1:]) > 0 {
		var word string
		word, entry, _ = strings.Cut(entry[1:], " ")
		name, value, _ := strings.Cut(word, "(")
		flags = append(flags, flag{name, strings.TrimSuffix(value, ")")})
	}
	return flags, entry
}

func (l *loader) startMeaning(line string) error {
	name, rest, _ := strings.Cut(line, " ")
	if l.meanings[name] != nil {
		return fmt.Errorf("a second meaning %s", name)
	}
	m := &meaning{name: name, confidence: diag.Likely, spellings: map[string][]spelling{}}
	flags, _ := cutFlags(rest)
	for _, f := range flags {
		switch f.name {
		case "sure":
			m.confidence = diag.Sure
		case "say":
			m.message = f.value
		case "doubtful":
			m.isDoubtful = true
		case "part":
			m.isPart = true
		case "infix":
			m.place = infix
		case "prefix":
			m.place = prefix
		case "type":
			m.isType = true
		default:
			return fmt.Errorf("unknown flag ~%s", f.name)
		}
	}
	l.meanings[name] = m
	l.current = m
	return nil
}

func (l *loader) addForm(entry string) error {
	l.count++
	f := &form{meaning: l.current, order: l.count}
	flags, text := cutFlags(entry)
	for _, flag := range flags {
		if flag.name == "except" {
			f.except = flag.value
			continue
		}
		if f.given == nil {
			f.given = map[string]string{}
		}
		f.given[flag.name] = flag.value
	}
	text, f.isStatement = strings.CutPrefix(text, "^ ")

	var err error
	if key, pattern, ok := strings.Cut(text, " matching "); ok {
		f.key = key
		f.pattern, err = regexp.Compile(`^(?:` + pattern + `)`)
	} else {
		f.items, err = l.readItems(text)
		f.key = keyOf(f.items)
	}
	if err != nil {
		return err
	}

	l.current.forms = append(l.current.forms, f)
	if l.current.isType && len(f.items) == 1 && l.types[f.key] == nil {
		l.types[f.key] = l.current
	}
	if !l.current.isPart {
		l.forms[f.key] = append(l.forms[f.key], f)
	}
	return nil
}

func (l *loader) readItems(text string) ([]item, error) {
	var items []item
	p := phraseAt(&language{}, text, 0)
	depth := 0
	mayBreak := false
	for i := 0; p.at(i).kind != endToken; i++ {
		it := item{text: p.at(i).text}
		if it.text == "$" {
			i++
			it.text = p.at(i).text
			it.kind = l.holeKinds[it.text]
			if it.kind == nil {
				return nil, fmt.Errorf("unknown hole $%s", it.text)
			}
		}
		isOpen := it.kind != nil && it.kind.breaks
		it.breaks = mayBreak || isOpen || depth > 0 || it.text == "{" || it.text == "rest" || it.text == "statement"
		mayBreak = isOpen
		switch {
		case openers[it.text]:
			depth++
		case closers[it.text]:
			depth--
		}
		items = append(items, it)
	}
	if len(items) == 0 || len(items) > mostItems {
		return nil, fmt.Errorf("a form has from 1 to %d items", mostItems)
	}
	return items, nil
}

var punctuation = setOf("( ) [ ] , . ;")

// keyOf returns the first token of a form that is no mere punctuation, or else the first of all.
func keyOf(items []item) string {
	key := ""
	for _, it := range slices.Backward(items) {
		if it.kind == nil && (key == "" || punctuation[key] || !punctuation[it.text]) {
			key = it.text
		}
	}
	return key
}

func (l *loader) addSpellings(languages, entries []string) error {
	spellings := []spelling{}
	for _, entry := range entries {
		if entry == "~fine" {
			continue
		}
		s, err := l.readSpelling(entry)
		if err != nil {
			return err
		}
		spellings = append(spellings, s)
	}
	if languages[0] == "others" || languages[0] == "all" {
		languages = nil
		for name := range l.languages {
			if l.current.spellings[name] == nil {
				languages = append(languages, name)
			}
		}
	}
	for _, name := range languages {
		if l.languages[name] == nil {
			return fmt.Errorf("unknown language %s", name)
		}
		l.current.spellings[name] = slices.Concat(l.current.spellings[name], spellings)
		if len(spellings) == 0 {
			l.current.spellings[name] = spellings // empty and not nil: the language has spoken
		}
	}
	return nil
}

func (l *loader) readSpelling(entry string) (spelling, error) {
	flags, template := cutFlags(entry)
	s := spelling{template: template, confidence: l.current.confidence, message: l.current.message}
	for _, f := range flags {
		switch f.name {
		case "likely":
			s.confidence = diag.Likely
		case "maybe":
			s.confidence = diag.Possible
		case "say":
			s.message = f.value
		case "none":
			s.message = f.value
			s.isAdvice = true
		case "remove":
			s.template = ""
		default:
			g, ok := l.guards[f.name]
			if !ok {
				return s, fmt.Errorf("unknown flag ~%s", f.name)
			}
			s.guards = append(s.guards, g)
		}
	}
	return s, nil
}
