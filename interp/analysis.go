package interp

import (
	"context"

	"penta/interp/internal/analysis"
	"penta/interp/internal/check"
	"penta/interp/internal/load"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// An Analysis is what a check has learnt about a file. It answers questions
// about positions, which are byte offsets in Source.Text.
//
// It answers around wrong syntax, names and types, but has only Diagnostics if the
// file cannot be read or an import has an error. It stays
// usable whatever the session does next. Like the session, it is not safe for concurrent use.
type Analysis struct {
	Diagnostics diag.List
	// Source is the file's text as it was decoded, or nil if it could not be read.
	Source   *source.File
	Language syntax.Language

	text analysis.Text
}

// A Symbol is what a name means, in the words of the language that was analysed.
type Symbol struct {
	Name string
	// Type is its type, or else "struct", "variant" or "aspect". It is empty for an attribute.
	Type string
	// Signatures has the ways to call it.
	Signatures []string
	// Place is the name in its declaration, which may be in another file. It is zero if no program declares it.
	Place source.Span
}

// Analyze checks a file and its imports as Load would, among the session's names. It runs and changes nothing.
func (s *Session) Analyze(ctx context.Context, f File) *Analysis {
	inspected := s.driver.Loader.Inspect(ctx, load.File(f), s.Language)
	return &Analysis{
		Diagnostics: inspected.Diagnostics,
		Source:      inspected.Source,
		Language:    inspected.Language,
		text:        analysis.Text{File: inspected.Source, Language: inspected.Language, Info: inspected.Info},
	}
}

// TypeAt returns the type of the innermost name, expression or written type at an offset, and where that is.
// The type is empty if there is none, or an error has made it unknown.
func (a *Analysis) TypeAt(offset int) (string, source.Span) {
	t, at := a.text.TypeAt(offset)
	if t == nil {
		return "", at
	}
	return a.text.TypeString(t), at
}

// DefinitionAt returns what the name at an offset declares or refers to, if there is such a name.
func (a *Analysis) DefinitionAt(offset int) (Symbol, bool) {
	object, _ := a.text.ObjectAt(offset)
	if object == nil {
		return Symbol{}, false
	}
	return a.symbol(object), true
}

// NamesAt returns the names in scope at an offset, built-ins included, in the order of the alphabet.
func (a *Analysis) NamesAt(offset int) []Symbol { return a.symbols(a.text.NamesAt(offset)) }

// MembersAt returns what could stand in place of the name of `x.name` that is at an offset: the fields
// and attributes of x, and the functions that could take it first. They are in the order of the alphabet.
func (a *Analysis) MembersAt(offset int) []Symbol {
	members, _ := a.text.MembersAt(offset)
	return a.symbols(members)
}

func (a *Analysis) symbols(objects []*check.Object) []Symbol {
	var symbols []Symbol
	for _, object := range objects {
		symbols = append(symbols, a.symbol(object))
	}
	return symbols
}

func (a *Analysis) symbol(object *check.Object) Symbol {
	return Symbol{
		Name:       object.Name,
		Type:       a.text.Summary(object),
		Signatures: a.text.Signatures(object),
		Place:      object.Span,
	}
}
