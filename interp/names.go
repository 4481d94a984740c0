package interp

import (
	"fmt"
	"slices"
	"strings"

	"penta/interp/internal/check"
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Kind is what a name stands for.
type Kind uint8

// The kinds.
const (
	Variable Kind = iota
	Function
	Struct
	Variant
	Aspect
)

// A Name describes a variable or a definition, in the session's language.
type Name struct {
	Name     string
	Kind     Kind
	Language syntax.Language
	// Type is the type of a variable or function, the parts of a struct or variant, or when an aspect fires.
	Type string
	// Place is the name in its declaration, and Source the whole declaration.
	Place, Source source.Span

	// Value is a variable's value, cut if it is long, or whether an aspect is on. It is empty if there is none.
	Value    string
	Constant bool
	// Hidden marks a variable that an inner one of the same name hides.
	Hidden bool
	// IsReference marks a parameter that is another variable. RefersTo names that one, if it has a name.
	IsReference bool
	RefersTo    string
	// Holds lists what a function value has captured or bound.
	Holds []Name

	// Matches lists the functions that an aspect applies to.
	Matches []string
	// Waits lists the names that a definition still needs. Fault is its first error, if it cannot be used.
	Waits []string
	Fault *diag.Diagnostic
}

// Names returns the top-level names that are not hidden, oldest first.
func (s *Session) Names() (names []Name) {
	for symbol := range s.engine.Symbols {
		if s.engine.IsVisible(symbol) {
			names = append(names, s.name(symbol))
		}
	}
	return names
}

// Lookup describes what a name means where the next entry would run: a variable, a definition or both.
func (s *Session) Lookup(name string) ([]Name, error) {
	if s.InFrame() {
		variables := s.Variables()
		if i := slices.IndexFunc(variables, func(v Name) bool { return v.Name == name }); i >= 0 {
			return variables[i : i+1], nil
		}
	}
	if symbols := s.engine.Checker.Lookup(name); symbols != nil {
		return s.names(symbols), nil
	}
	return nil, s.engine.UnknownName(name)
}

func (s *Session) names(symbols []*check.Symbol) []Name {
	names := make([]Name, len(symbols))
	for i, symbol := range symbols {
		names[i] = s.name(symbol)
	}
	return names
}

func (s *Session) name(symbol *check.Symbol) (n Name) {
	switch decl := symbol.Decl.(type) {
	case *ast.FuncDecl:
		n = Name{Kind: Function, Type: s.spell(symbol.Slot.Func.Type)}
	case *ast.StructDecl:
		n = Name{Kind: Struct, Type: "struct " + s.parts(symbol.Type)}
	case *ast.VariantDecl:
		n = Name{Kind: Variant, Type: "variant " + s.parts(symbol.Type)}
	case *ast.AspectDecl:
		n = s.aspect(symbol.Aspect, decl)
	default:
		v, declared := s.engine.Machine.Global(symbol.Var)
		n = s.variable(symbol.Var, v, declared, holdsDepth)
	}
	n.Name = symbol.Name
	n.Language = symbol.Language
	n.Place = symbol.Span
	n.Source = symbol.Decl.Span()
	n.Waits = symbol.Waits
	n.Fault = symbol.Fault
	return n
}

func (s *Session) parts(t *types.Type) string {
	var parts []string
	for _, field := range t.Fields {
		parts = append(parts, s.spell(field.Type)+" "+field.Name)
	}
	for _, member := range t.Members {
		parts = append(parts, s.spell(member))
	}
	if parts == nil {
		return "{}"
	}
	return "{ " + strings.Join(parts, ", ") + " }"
}

func (s *Session) aspect(a *ir.Aspect, decl *ast.AspectDecl) Name {
	event := "start"
	if a.OnEnd {
		event = "end"
	}
	n := Name{Kind: Aspect, Type: fmt.Sprintf("aspect on %s like %q", event, decl.Pattern.Value), Value: "off"}
	if a.Switch.On() {
		n.Value = "on"
	}
	for symbol := range s.engine.Symbols {
		if symbol.Slot == nil || !a.Pattern.MatchString(symbol.Name) {
			continue
		}
		enabled, declared := symbol.Slot.Func.Enabled[a]
		if enabled || !declared && a.Switch.On() {
			n.Matches = append(n.Matches, symbol.Name)
		}
	}
	return n
}

// holdsDepth is how far the captures of captured functions are followed.
const holdsDepth = 3

func (s *Session) variable(v *ir.Var, content value.Value, hasValue bool, depth int) Name {
	n := Name{Name: v.Name + v.Label, Type: s.spell(v.Type), Place: v.Span, Constant: v.Constant}
	if v.Span.File != nil {
		n.Language, _ = syntax.LanguageNamed(v.Span.File.Language)
	}
	switch {
	case !hasValue:
	case v.Type.Kind != types.FuncKind:
		n.Value = s.engine.Machine.Literal(content, v.Type, s.style(), brief)
	case content.P != nil:
		n.Value, n.Holds = s.functionValue(content, depth)
	}
	return n
}

// functionValue returns the text of a function value, and what it holds.
func (s *Session) functionValue(v value.Value, depth int) (text string, holds []Name) {
	closure := value.As[vm.Closure](v)
	f := closure.Function.Slot.Func
	for i, captured := range f.Captures {
		content, exists := s.engine.Machine.ReadCell(closure.Cells[i])
		isItself := content.P == v.P
		if depth > 0 && !isItself {
			holds = append(holds, s.variable(captured, content, exists, depth-1))
		}
	}
	if f.Name == "" {
		return "<func>", holds
	}
	return "<func " + f.Name + ">", holds
}
