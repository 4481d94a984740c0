package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/interp/internal/types"
	"penta/syntax/ast"
)

// This file decides what a redefinition keeps of its predecessor.
// Layout, comments and the language's spelling do not count as differences.

// redefine passes on to a definition what it can keep of the one that it replaces.
func (p *pass) redefine(s, old *Symbol) {
	_, isFunction := s.Decl.(*ast.FuncDecl)
	_, isAspect := s.Decl.(*ast.AspectDecl)
	switch {
	case isFunction && old.Slot != nil && !old.unusable:
		s.Slot = old.Slot
		s.optIns = old.optIns // to be taken off their counts
		if old.Language == s.Language {
			return // its header will tell whether anything has changed
		}
		// Calls that were checked before, in stored function literals, assume the other width.
		if RulesOf(old.Language).NarrowInts != p.root.rules.NarrowInts {
			p.facts.allowWideWrites()
		}
	case isAspect && old.Aspect != nil:
		s.Aspect = old.Aspect // for its place in the order
	default:
		p.retire(old)
	}
	p.noteChanged(s.Name)
}

// keepType lets a struct or a variant that is declared as before stay the same type,
// so that loading a file again does not outdate its values.
func (p *pass) keepType(s, old *Symbol) {
	s.Type = old.Type
	for name := range old.uses {
		p.addDependency(s, name)
	}
	if p.unit.Info != nil {
		p.keptTypes = append(p.keptTypes, s)
	}
}

// recordKeptType puts the declaration of a kept type in the Info, as a check of it would have.
func (p *pass) recordKeptType(s *Symbol) {
	c := p.newContext(s.Language, s.Level)
	c.info = p.unit.Info
	switch decl := s.Decl.(type) {
	case *ast.StructDecl:
		for _, field := range decl.Fields {
			c.typeOf(field.Type)
		}
		c.info.recordFieldDefs(decl, s.Type)
	case *ast.VariantDecl:
		for _, member := range decl.Members {
			c.typeOf(member)
		}
	}
}

// canTakeOver reports whether a new global can live in the place of the one that it replaces.
func (p *pass) canTakeOver(v, old *ir.Var) bool {
	// A function value may outlive its definition, and would go on changing the constant.
	mayStillChange := !old.Constant && (old.ChangedByFunc || p.facts.session.Escaping)
	return types.Identical(old.Type, v.Type) && !(v.Constant && mayStillChange)
}

// takeOver makes an old global what a new declaration says.
func (p *pass) takeOver(v, old *ir.Var) {
	journal.Save(p.journal, old)
	changesConstancy := old.Constant != v.Constant
	changesWidth := old.Narrow != v.Narrow
	if changesConstancy || changesWidth {
		p.noteChanged(v.Name)
	}
	if changesWidth && v.Type == types.Int && (old.Captured || p.facts.session.Escaping) {
		p.facts.allowWideWrites()
	}
	// The old value holds until the declaration runs, so neither can be folded into code.
	losesLiteral := old.Literal != nil && (v.Literal == nil || !isSameScalar(v.Literal, old.Literal))
	if losesLiteral {
		old.Literal = nil
	}
	if old.Captured && (losesLiteral || changesConstancy) {
		p.facts.outdateCode()
	}
	old.Span = v.Span
	old.Constant = v.Constant
	old.Narrow = v.Narrow
}

func isSameScalar(a, b *ir.Const) bool {
	if a.T == types.String {
		return a.Value.Str() == b.Value.Str()
	}
	return a.Value.N == b.Value.N
}

// declareSameType reports whether two statements declare a struct or a variant with the same parts.
// The names of other types are compared as names: a type is made anew whenever one that it names is.
func declareSameType(a, b ast.Stmt) bool {
	switch a := a.(type) {
	case *ast.StructDecl:
		b, ok := b.(*ast.StructDecl)
		return ok && slices.EqualFunc(a.Fields, b.Fields, isSameField)
	case *ast.VariantDecl:
		b, ok := b.(*ast.VariantDecl)
		return ok && slices.EqualFunc(a.Members, b.Members, isSameType)
	}
	return false
}

func isSameField(a, b ast.Field) bool {
	return a.Name.Name == b.Name.Name && isSameType(a.Type, b.Type)
}

func isSameParam(a, b *ast.Param) bool { return a.Passing == b.Passing && isSameType(a.Type, b.Type) }

func isSameType(a, b ast.Type) bool {
	if isVoid(a) || isVoid(b) {
		return isVoid(a) == isVoid(b)
	}
	switch a := a.(type) {
	case *ast.BasicType:
		b, ok := b.(*ast.BasicType)
		return ok && a.Kind == b.Kind
	case *ast.NamedType:
		b, ok := b.(*ast.NamedType)
		return ok && a.Name == b.Name
	case *ast.ListType:
		b, ok := b.(*ast.ListType)
		return ok && isSameType(a.Elem, b.Elem)
	case *ast.MapType:
		b, ok := b.(*ast.MapType)
		return ok && isSameType(a.Key, b.Key) && isSameType(a.Elem, b.Elem)
	case *ast.FuncType:
		b, ok := b.(*ast.FuncType)
		return ok && isSameType(a.Result, b.Result) && slices.EqualFunc(a.Params, b.Params, isSameParam)
	}
	return false
}

// isVoid reports whether a result type is void, or left out.
func isVoid(t ast.Type) bool {
	basic, isBasic := t.(*ast.BasicType)
	return t == nil || (isBasic && basic.Kind == ast.Void)
}

// passAlike reports whether two functions of one type take their arguments in the same way.
func passAlike(a, b *ir.Func) bool {
	return slices.EqualFunc(a.Params, b.Params, func(p, q *ir.Var) bool {
		return p.Passing == q.Passing && p.Constant == q.Constant
	})
}
