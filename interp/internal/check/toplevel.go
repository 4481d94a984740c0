package check

import (
	"maps"
	"slices"

	"penta/interp/internal/journal"
)

// A topLevel is the table of a session's top-level names.
type topLevel struct {
	journal *journal.Journal
	// levels holds the global scope, and then those opened at the prompt.
	levels []*level
	// host holds the functions of the embedding program, which lie outside all levels.
	host map[string]*Symbol
	// clock numbers symbols and types. Only their order counts, so it is never turned back.
	clock uint64
}

// A level is one scope of the top level.
// Some languages let a variable and a definition share a name, so they are kept apart.
type level struct {
	vars map[string]*Symbol
	defs map[string]*Symbol
}

func newTopLevel(j *journal.Journal) *topLevel {
	return &topLevel{journal: j, levels: []*level{newLevel()}, host: map[string]*Symbol{}}
}

func newLevel() *level {
	return &level{vars: map[string]*Symbol{}, defs: map[string]*Symbol{}}
}

// meanings returns the variable and the definition of a name. Either may be nil.
func (l *level) meanings(name string) [2]*Symbol { return [2]*Symbol{l.vars[name], l.defs[name]} }

func (t *topLevel) tick() uint64 {
	t.clock++
	return t.clock
}

// innermost returns the level that new names go to.
func (t *topLevel) innermost() int { return len(t.levels) - 1 }

func (t *topLevel) pushLevel() {
	// Clipped, so that the slice which the journal keeps is not written to.
	journal.Set(t.journal, &t.levels, append(slices.Clip(t.levels), newLevel()))
}

func (t *topLevel) popLevel() {
	journal.Set(t.journal, &t.levels, t.levels[:t.innermost()])
}

// tableOf returns the map that a symbol belongs in.
func (t *topLevel) tableOf(s *Symbol) map[string]*Symbol {
	if s.isVariable() {
		return t.levels[s.Level].vars
	}
	return t.levels[s.Level].defs
}

func (t *topLevel) insert(s *Symbol) { journal.Put(t.journal, t.tableOf(s), s.Name, s) }

func (t *topLevel) delete(s *Symbol) { journal.Put(t.journal, t.tableOf(s), s.Name, nil) }

// contains reports whether a symbol has been neither replaced nor dropped.
func (t *topLevel) contains(s *Symbol) bool {
	return s.Level < len(t.levels) && t.tableOf(s)[s.Name] == s
}

// symbols returns the names of one level, oldest first.
func (t *topLevel) symbols(level int) []*Symbol {
	symbols := slices.Collect(maps.Values(t.levels[level].vars))
	symbols = slices.AppendSeq(symbols, maps.Values(t.levels[level].defs))
	slices.SortFunc(symbols, olderFirst)
	return symbols
}

// lookup returns the variable and the definition of a name, from the innermost level that has either.
func (t *topLevel) lookup(name string) []*Symbol {
	var symbols []*Symbol
	for _, l := range slices.Backward(t.levels) {
		for _, s := range l.meanings(name) {
			if s != nil {
				symbols = append(symbols, s)
			}
		}
		if symbols != nil {
			break
		}
	}
	return symbols
}

// exists reports whether a program or the host has given a name a meaning that a level sees.
func (t *topLevel) exists(name string, level int) bool {
	for _, l := range t.levels[:level+1] {
		if l.vars[name] != nil || l.defs[name] != nil {
			return true
		}
	}
	return t.host[name] != nil
}

// tablesFrom returns the maps of all names that a level sees, innermost first.
func (t *topLevel) tablesFrom(level int) []map[string]*Symbol {
	var tables []map[string]*Symbol
	for _, l := range slices.Backward(t.levels[:level+1]) {
		tables = append(tables, l.vars, l.defs)
	}
	return append(tables, t.host)
}
