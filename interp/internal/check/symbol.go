package check

import (
	"cmp"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Symbol is what a name means: a variable, a built-in, or a definition,
// which is a top-level function, struct, variant or aspect.
type Symbol struct {
	Name     string
	Language syntax.Language
	Span     source.Span // of the name in its declaration
	Decl     ast.Stmt    // nil for a parameter, a built-in, and the variable of a loop or an arm
	Level    int         // of a top-level name

	// One of these is set, once a definition's header has been checked.
	Var      *ir.Var
	Slot     *ir.Slot
	Type     *types.Type
	Aspect   *ir.Aspect
	builtins []*builtin // its overloads

	// Waits lists the names that a definition needs and that do not exist yet.
	Waits []string
	// Fault is the first error of a definition that waits, or that a later entry has broken.
	Fault *diag.Diagnostic

	// order is the time on the top level's clock at which the name was entered.
	order uint64
	// unusable marks a type or function whose own type is not known.
	unusable bool
	// uses holds the top-level names that a definition depends on.
	uses map[string]bool
	// gaps is set for a definition that waits for very many names.
	gaps *gaps
	// optIns lists the aspects that a definition's functions declare enabled.
	optIns []*ir.Aspect
	// mentioned marks a variable that some code has named.
	mentioned bool
}

func olderFirst(a, b *Symbol) int { return cmp.Compare(a.order, b.order) }

func (s *Symbol) isVariable() bool { return s.Var != nil }

func (s *Symbol) isNotVariable() bool { return s.Var == nil }

// mayBeCalled is false for a variable that is known to hold no function.
func (s *Symbol) mayBeCalled() bool {
	return s.Var == nil || s.Var.Type.Kind == types.FuncKind || s.Var.Type == types.Invalid
}

// isType reports whether s is a struct or a variant, even before it has its Type.
func (s *Symbol) isType() bool {
	switch s.Decl.(type) {
	case *ast.StructDecl, *ast.VariantDecl:
		return true
	}
	return false
}

// body returns the code of a function or an aspect, and nil for any other symbol.
func (s *Symbol) body() *ir.Func {
	switch {
	case s.Slot != nil:
		return s.Slot.Func
	case s.Aspect != nil:
		return s.Aspect.Body.Func
	}
	return nil
}
