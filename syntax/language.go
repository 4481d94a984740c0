package syntax

import (
	"path/filepath"
	"strings"

	"penta/syntax/internal/grammar"
	"penta/syntax/internal/parse"
)

// A Language is one of the six. The zero Language is penta.
type Language uint8

// The languages.
const (
	Penta Language = iota
	Tkom
	Stud
	Tpj
	Aspecto
	Polang
)

// grammars is the one table of the languages. Flags, commands, help and file extensions all take their names from it.
var grammars = [...]*parse.Grammar{
	Penta:   grammar.Penta,
	Tkom:    grammar.Tkom,
	Stud:    grammar.Stud,
	Tpj:     grammar.Tpj,
	Aspecto: grammar.Aspecto,
	Polang:  grammar.Polang,
}

// Languages returns all the languages, penta first.
func Languages() []Language {
	all := make([]Language, len(grammars))
	for i := range all {
		all[i] = Language(i)
	}
	return all
}

// String returns the language's name, which is also the extension of its files.
func (l Language) String() string { return grammars[l].Name }

// Keywords returns the language's reserved words, in their usual spelling.
func (l Language) Keywords() []string { return strings.Fields(grammars[l].Lexicon.Keywords) }

// A Notation is what a tool that reads tokens must know of a language. What the language lacks is empty.
type Notation struct {
	// Terminator ends a statement.
	Terminator string
	// CallArrow stands between arguments and function, where calls have no parentheses.
	CallArrow string
	// Import is the word before the path of another file.
	Import string
}

// Notation returns the language's notation.
func (l Language) Notation() Notation {
	g := grammars[l]
	return Notation{Terminator: g.Terminator, CallArrow: g.CallArrow, Import: g.Import}
}

// LanguageNamed finds a language by its name, in any case.
func LanguageNamed(name string) (Language, bool) {
	for i, g := range grammars {
		if strings.EqualFold(g.Name, name) {
			return Language(i), true
		}
	}
	return Penta, false
}

// LanguageOfPath finds the language that a file's extension names.
func LanguageOfPath(path string) (Language, bool) {
	return LanguageNamed(strings.TrimPrefix(filepath.Ext(path), "."))
}
