package interp

import (
	"fmt"
	"slices"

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
	for symbol := range s.symbols {
		if !s.isHidden(symbol) {
			names = append(names, s.name(symbol))
		}
	}
	return names
}

// symbols yields the top-level names, hidden ones too: the outermost level first, and in each the oldest.
func (s *Session) symbols(yield func(*check.Symbol) bool) {
	for level := range s.checker.Levels() {
		for _, symbol := range s.checker.Symbols(level) {
			if !yield(symbol) {
				return
			}
		}
	}
}

func (s *Session) isHidden(symbol *check.Symbol) bool {
	return !slices.Contains(s.checker.Lookup(symbol.Name), symbol)
}

// Lookup describes what a name means where the next entry would run: a variable, a definition or both.
func (s *Session) Lookup(name string) ([]Name, error) {
	if s.InFrame() {
		variables := s.Variables()
		if i := slices.IndexFunc(variables, func(v Name) bool { return v.Name == name }); i >= 0 {
			return variables[i : i+1], nil
		}
	}
	if symbols := s.checker.Lookup(name); symbols != nil {
		return s.names(symbols), nil
	}
	return nil, s.unknownName(name)
}

func (s *Session) unknownName(name string) *diag.Diagnostic {
	d := &diag.Diagnostic{Message: diag.M("unknown-name", name)}
	near := diag.Nearest(name, func(yield func(string) bool) {
		for symbol := range s.symbols {
			yield(symbol.Name)
		}
	})
	if near != "" {
		d.Helped(diag.M("did-you-mean", near))
	}
	return d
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
		v, declared := s.machine.Global(symbol.Var)
		n = s.variable(symbol.Var, v, declared, holdsDepth)
	}
	n.Name, n.Language, n.Place, n.Source = symbol.Name, symbol.Language, symbol.Span, symbol.Decl.Span()
	n.Waits, n.Fault = symbol.Waits, symbol.Fault
	return n
}

func (s *Session) parts(t *types.Type) string {
	text := ""
	for _, field := range t.Fields {
		text += ", " + s.spell(field.Type) + " " + field.Name
	}
	for _, member := range t.Members {
		text += ", " + s.spell(member)
	}
	if text == "" {
		return "{}"
	}
	return "{" + text[1:] + " }"
}

func (s *Session) aspect(a *ir.Aspect, decl *ast.AspectDecl) Name {
	event := map[bool]string{false: "start", true: "end"}[a.OnEnd]
	n := Name{Kind: Aspect, Type: fmt.Sprintf("aspect on %s like %q", event, decl.Pattern.Value), Value: "off"}
	if a.Switch.On() {
		n.Value = "on"
	}
	for symbol := range s.symbols {
		if symbol.Slot == nil || !a.Pattern.MatchString(symbol.Name) {
			continue
		}
		if enabled, declared := symbol.Slot.Func.Enabled[a]; enabled || !declared && a.Switch.On() {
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
	if !hasValue || v.Type.Kind == types.FuncKind && content.P == nil {
		return n
	}
	if n.Value = s.machine.Literal(content, v.Type, s.style(), brief); v.Type.Kind != types.FuncKind {
		return n
	}
	closure := value.As[vm.Closure](content)
	f := closure.Function.Slot.Func
	if n.Value = "<func>"; f.Name != "" {
		n.Value = "<func " + f.Name + ">"
	}
	for i, captured := range f.Captures {
		if cell := closure.Cells[i]; depth > 0 && cell.At.P != content.P {
			n.Holds = append(n.Holds, s.variable(captured, *cell.At, true, depth-1))
		}
	}
	return n
}

// An Instruction is one line of a function's code.
type Instruction struct {
	// Statement is set if a statement starts here.
	Statement           source.Span
	Operation, Operands string
}

// slotOf finds the function, or the body of the aspect, that a name means.
func (s *Session) slotOf(name string) (*ir.Slot, error) {
	symbols := s.checker.Lookup(name)
	if symbols == nil {
		return nil, s.unknownName(name)
	}
	switch last := symbols[len(symbols)-1]; {
	case last.Aspect != nil:
		return &last.Aspect.Body, nil
	case last.Slot != nil:
		return last.Slot, nil
	}
	return nil, diag.M("no-code", name)
}

// Disassemble returns the code of a function, as it would run now.
func (s *Session) Disassemble(name string) ([]Instruction, error) {
	slot, err := s.slotOf(name)
	if err != nil {
		return nil, err
	}
	if slot.Func.Unfit != nil {
		return nil, slot.Func.Unfit
	}
	code := s.compiler.Function(slot).Code(vm.Values)
	listing := make([]Instruction, len(code.Instrs))
	for i := range listing {
		listing[i].Operation, listing[i].Operands = code.Describe(i)
	}
	for _, stop := range slices.Backward(code.Stops) {
		listing[stop.At].Statement = stop.Span
	}
	return listing, nil
}
