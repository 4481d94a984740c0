package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/syntax/ast"
)

// This file tells whether a redefinition means what its predecessor did.
// Layout, comments and the language's spelling do not count.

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
	return t == nil || isBasic && basic.Kind == ast.Void
}

// passAlike reports whether two functions of one type take their arguments in the same way.
func passAlike(a, b *ir.Func) bool {
	return slices.EqualFunc(a.Params, b.Params, func(p, q *ir.Var) bool {
		return p.Passing == q.Passing && p.Constant == q.Constant
	})
}
