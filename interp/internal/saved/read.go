package saved

import (
	"bufio"
	"cmp"
	"encoding/hex"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"penta/interp/internal/lib"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Session is a saved session that has been read.
type Session struct {
	Steps []*Step
	// MayLackPauses is set if the file's version cannot hold what entries changed while a run was paused.
	MayLackPauses bool
}

// Read returns a saved session, or why it cannot be loaded. It does not add the steps to the log.
func (l *Log) Read(name string, r io.Reader) (*Session, *diag.Diagnostic) {
	sections := newSectionScanner(name, r, l.poll)
	version := strings.TrimPrefix(sections.line, header)
	n, err := strconv.Atoi(version)
	if err != nil || n < firstVersion || n > lastVersion {
		return nil, refusal(sections.place(), diag.M("saved-version", startOf(version), strconv.Itoa(lastVersion)))
	}

	reader := reader{log: l}
	for isHeader := true; ; isHeader = false {
		section, fault := sections.next()
		switch {
		case fault != nil:
			return nil, fault
		case sections.atEnd && section.word(0) != "end":
			return nil, refusal(section.at, diag.M("saved-cut-off"))
		case sections.atEnd:
			return &Session{Steps: reader.steps, MayLackPauses: n == firstVersion}, nil
		case isHeader:
		case !reader.add(section):
			return nil, damaged(section.at)
		case reader.tapeSize > source.MaxSize:
			return nil, sections.unreadable(bufio.ErrTooLong)
		}
	}
}

// A reader builds steps from sections.
type reader struct {
	log   *Log
	steps []*Step

	// These wait for the next step.
	files  []File
	pauses []Pause
	// These wait for the next step or paused entry.
	tape     lib.Tape
	tapeSize int
	random   *rand.PCG
}

// add takes in a section, and reports whether it is sound.
func (r *reader) add(s section) bool {
	switch word := s.word(0); word {
	case "file":
		return r.addFile(s)
	case "pause":
		return r.addPause(s)
	case "chance":
		state, err := hex.DecodeString(s.word(1))
		r.random = new(rand.PCG)
		return err == nil && r.random.UnmarshalBinary(state) == nil
	case string(PausedEntry):
		return r.addPausedEntry(s)
	case string(Entry), string(Load), string(Reload), string(Drop), string(Enter), string(Leave), string(Main):
		return r.addStep(s)
	}
	r.tapeSize += s.size
	return addToTape(&r.tape, s.directive)
}

func (r *reader) addFile(s section) bool {
	language, isLanguage := syntax.LanguageNamed(s.word(1))
	path := s.word(2)
	file := &source.File{Name: cmp.Or(s.word(3), path), Language: language.String(), Text: s.text.Text}
	r.files = append(r.files, File{path, file})
	return isLanguage
}

func (r *reader) addPause(s section) bool {
	checksum, err := strconv.ParseUint(s.word(1), 16, 32)
	start, hasStart := s.number(2)
	end, hasEnd := s.number(3)
	kind := StopKind(s.word(4))
	hits, hasHits := s.number(5)
	r.pauses = append(r.pauses, Pause{Stop: Stop{uint32(checksum), int32(start), int32(end), kind}, Hits: hits})

	isKind := kind == BeforeStatement || kind == BeforeRound || kind == AtBlockEnd
	return err == nil && hasStart && hasEnd && isKind && hasHits
}

func (r *reader) addPausedEntry(s section) bool {
	language, isLanguage := syntax.LanguageNamed(s.word(1))
	frame, hasFrame := s.number(2)
	if !isLanguage || !hasFrame || r.pauses == nil {
		return false
	}
	entry := r.newStep(s)
	entry.Source = s.text
	entry.Language = language
	entry.Frame = frame

	pause := &r.pauses[len(r.pauses)-1]
	pause.Entries = append(pause.Entries, entry)
	return true
}

func (r *reader) addStep(s section) (sound bool) {
	step := r.newStep(s)
	step.Files = r.files
	step.Pauses = r.pauses
	r.files = nil
	r.pauses = nil
	r.steps = append(r.steps, step)

	switch step.Kind {
	case Entry:
		step.Source = s.text
		step.Quiet = s.word(2) == "quiet"
		step.Language, sound = syntax.LanguageNamed(s.word(1))
		return sound
	case Load, Reload:
		step.Roots = s.directive[1:]
		return !slices.ContainsFunc(step.Roots, step.lacksFile)
	case Drop:
		step.Name = s.word(1)
	}
	return true
}

func (s *Step) lacksFile(path string) bool {
	return !slices.ContainsFunc(s.Files, func(f File) bool { return f.Path == path && !Begins(f.Source.Text) })
}

// newStep returns a step that has taken what was waiting for it.
func (r *reader) newStep(s section) *Step {
	step := &Step{Kind: Kind(s.word(0)), At: s.at, tape: r.log.store(&r.tape), random: r.random}
	r.tape = lib.Tape{}
	r.tapeSize = 0
	r.random = nil
	return step
}
