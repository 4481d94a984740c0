package interp

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/interp/internal/lib"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A saved session is the entries that are in effect, to be run again. docs/formats.md describes it.
const (
	directive    = "#: "
	savedHeader  = directive + "penta session "
	savedVersion = "1"
	// escape goes before a line of text that would look like a directive.
	escape = "#:|"
)

// A record is one step that built the session.
type record struct {
	kind     recordKind
	language syntax.Language
	// text is that of an entry, or the name that was dropped.
	text         string
	quiet, again bool
	// files holds every file that it read, and roots the paths of those that it loaded.
	files []*source.File
	roots []string
	// What it took from outside, so that it can take the same again.
	taken   *lib.Tape
	chance  *rand.PCG
	altered bool
}

type recordKind string

const (
	entryRecord recordKind = "entry"
	loadRecord  recordKind = "load"
	dropRecord  recordKind = "drop"
	enterRecord recordKind = "enter"
	leaveRecord recordKind = "leave"
	mainRecord  recordKind = "run"
)

// keep logs the job that is about to run.
func (s *Session) keep(t *transaction, r *record) {
	if world := &s.machine.World; !s.options.Script {
		journal.Set(&s.machine.Journal, &s.log, append(s.log, r))
		r.taken, r.chance = new(lib.Tape), new(world.Chance)
		t.record, world.Tape = r, r.taken
	}
}

// complete notes in its record what a job has taken from outside.
func (s *Session) complete(t *transaction) {
	if r, world := t.record, &s.machine.World; r != nil {
		if r.altered = t.altered; world.Chance == *r.chance {
			r.chance = nil
		}
	}
	s.reconnect()
}

// reconnect ends a recording or a replay.
func (s *Session) reconnect() {
	world := &s.machine.World
	world.In, world.Tape, world.Replay = s.in, nil, nil
}

// IsSavedSession reports whether a text starts as Save writes.
func IsSavedSession(text string) bool { return strings.HasPrefix(text, savedHeader) }

// Save writes the entries and files that are in effect, so that loading the
// text rebuilds the session. It reports whether that is exact: assignments made
// in the debugger are left out, and so is what an entry read beyond 4 MiB.
func (s *Session) Save(w io.Writer) (exact bool, err error) {
	out := bufio.NewWriter(w)
	line := func(words ...string) { fmt.Fprintln(out, strings.TrimSpace(directive+strings.Join(words, " "))) }
	text := func(text string) {
		for part := range strings.SplitSeq(text, "\n") {
			if strings.HasPrefix(part, "#:") {
				out.WriteString(escape)
			}
			out.WriteString(part + "\n")
		}
	}
	flag := func(set bool, word string) string { return map[bool]string{true: word}[set] }
	out.WriteString(savedHeader + savedVersion + "\n")
	for _, r := range s.log {
		for _, file := range r.files {
			line("file", file.Language, strconv.Quote(file.Name))
			text(file.Text)
		}
		if len(r.taken.Input) > 0 {
			line("input", strconv.QuoteToASCII(string(r.taken.Input)))
		}
		for _, answer := range r.taken.Answers {
			line("answer", strconv.QuoteToASCII(answer))
		}
		if r.chance != nil {
			state, _ := r.chance.MarshalBinary() // never fails
			line("chance", hex.EncodeToString(state))
		}
		switch r.kind {
		case entryRecord:
			line("entry", r.language.String(), flag(r.quiet, "quiet"))
			text(r.text)
		case loadRecord:
			words := []string{flag(r.again, "re") + "load"}
			for _, root := range r.roots {
				words = append(words, strconv.Quote(root))
			}
			line(words...)
		default:
			line(string(r.kind), r.text)
		}
	}
	line("end")
	return !slices.ContainsFunc(s.log, func(r *record) bool { return r.altered || r.taken.Full }), out.Flush()
}

// A section is a directive of a saved session, and the text under it.
type section struct {
	at    source.Span
	words []string
	body  *source.File
}

func sectionsOf(saved *source.File) (sections []section, bad source.Span) {
	var body []string
	finish := func() {
		if len(sections) > 0 {
			sections[len(sections)-1].body.Text, body = strings.Join(body, "\n"), nil
		}
	}
	offset, number := 0, 0
	for line := range strings.Lines(saved.Text) {
		at := saved.Span(offset, offset+len(strings.TrimSuffix(line, "\n")))
		offset, number = offset+len(line), number+1
		rest, isDirective := strings.CutPrefix(at.Text(), directive)
		if !isDirective {
			body = append(body, strings.TrimPrefix(at.Text(), escape))
			continue
		}
		finish()
		words, ok := splitWords(rest)
		if !ok {
			return nil, at
		}
		sections = append(sections, section{at, words, &source.File{Name: saved.Name, LinesBefore: number}})
	}
	finish()
	return sections, source.Span{}
}

// splitWords cuts a directive at spaces, and unquotes the words in quotes.
func splitWords(line string) (words []string, ok bool) {
	for line = strings.TrimSpace(line); line != ""; line = strings.TrimSpace(line) {
		word, rest, _ := strings.Cut(line, " ")
		if line[0] == '"' {
			quoted, err := strconv.QuotedPrefix(line)
			if err != nil {
				return nil, false
			}
			word, _ = strconv.Unquote(quoted) // QuotedPrefix has checked it
			rest = line[len(quoted):]
		}
		words, line = append(words, word), rest
	}
	return words, words != nil
}

// restoreJobs returns the jobs that rebuild a saved session.
func (s *Session) restoreJobs(t *transaction, saved *source.File) (jobs []job) {
	refuse := func(at source.Span, message diag.Message) []job {
		t.Diagnostics = append(t.Diagnostics, &diag.Diagnostic{Stage: diag.Parsing, Span: at, Message: message})
		return nil
	}
	header, _ := saved.Line(1)
	if version := strings.TrimPrefix(header.Text(), savedHeader); version != savedVersion {
		return refuse(header, diag.M("saved-version", version, savedVersion))
	}
	sections, bad := sectionsOf(saved)
	if bad.File != nil {
		return refuse(bad, diag.M("saved-damaged"))
	}
	if last := sections[len(sections)-1]; last.words[0] != "end" {
		return refuse(last.at, diag.M("saved-cut-off"))
	}
	s.checker.Live = true
	next := replay{files: map[string]*source.File{}}
	for _, section := range sections[1 : len(sections)-1] {
		step, ok := s.readSection(section, &next)
		if !ok {
			return refuse(section.at, diag.M("saved-damaged"))
		}
		if step != nil {
			jobs, next = append(jobs, s.replayJob(next, step)), replay{files: map[string]*source.File{}}
		}
	}
	return append(jobs, func(t *transaction) *ir.Func {
		t.embedded = nil
		s.reconnect()
		return nil
	})
}

// A replay is what a step of a saved session took from outside.
type replay struct {
	files  map[string]*source.File
	tape   lib.Tape
	chance *rand.PCG
}

// readSection returns the job for a section, or nil if it only adds to what the next one takes.
func (s *Session) readSection(section section, next *replay) (job, bool) {
	words := append(section.words, "", "")
	language, isLanguage := syntax.LanguageNamed(words[1])
	switch kind := recordKind(words[0]); kind {
	case "file":
		next.files[words[2]] = &source.File{Text: section.body.Text, Language: words[1]}
		return nil, isLanguage
	case "input":
		next.tape.Input = []byte(words[1])
		return nil, true
	case "answer":
		next.tape.Answers = append(next.tape.Answers, words[1])
		return nil, true
	case "chance":
		state, err := hex.DecodeString(words[1])
		next.chance = new(rand.PCG)
		return nil, err == nil && next.chance.UnmarshalBinary(state) == nil
	case entryRecord:
		return s.entryJob(section.body, language, words[2] == "quiet"), isLanguage
	case loadRecord, "re" + loadRecord:
		var files []File
		for _, path := range section.words[1:] {
			if next.files[path] == nil || IsSavedSession(next.files[path].Text) {
				return nil, false
			}
			files = append(files, File{Path: path})
		}
		return s.loadJob(files, kind != loadRecord), true
	case dropRecord, enterRecord, leaveRecord:
		return s.commandJob(record{kind: kind, text: words[1]}), true
	case mainRecord:
		return s.mainJob(true), true
	}
	return nil, false
}

func (s *Session) replayJob(taken replay, step job) job {
	return func(t *transaction) *ir.Func {
		t.embedded, t.read = taken.files, nil
		s.machine.World.In, s.machine.World.Replay = bufio.NewReader(bytes.NewReader(taken.tape.Input)), &taken.tape
		if taken.chance != nil {
			s.machine.World.Chance = *taken.chance
		}
		return step(t)
	}
}
