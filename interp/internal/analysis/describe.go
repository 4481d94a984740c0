package analysis

import (
	"strings"

	"penta/interp/internal/check"
	"penta/interp/internal/types"
	"penta/syntax"
	"penta/syntax/ast"
)

// This file puts objects into the words of a text's language.

// TypeString returns a type as the text's language writes it.
func (t *Text) TypeString(typ *types.Type) string {
	return check.RulesOf(t.Language).Style.Spelling.Of(typ)
}

// Summary returns an object's type or, if it has none, the kind of thing that it is. For an attribute it is empty.
func (t *Text) Summary(object *check.Object) string {
	switch {
	case object.Kind == check.StructObject:
		return "struct"
	case object.Kind == check.VariantObject:
		return "variant"
	case object.Kind == check.AspectObject:
		return "aspect"
	case object.Kind == check.AttributeObject:
		return ""
	case object.Type == nil: // a built-in that takes any arguments
		return "func(…)"
	}
	return t.TypeString(object.Type)
}

// Signatures returns the ways to call an object.
func (t *Text) Signatures(object *check.Object) []string {
	switch {
	case object.Kind == check.BuiltinObject && !object.Constant:
		var signatures []string
		for _, f := range object.Overloads() {
			signatures = append(signatures, f.Signature)
		}
		return signatures
	case object.Kind == check.StructObject:
		var fields []string
		for _, field := range object.Type.Fields {
			if field.Name != "" { // else it is still being written
				fields = append(fields, t.TypeString(field.Type)+" "+field.Name)
			}
		}
		return []string{object.Name + "(" + strings.Join(fields, ", ") + ")"}
	case object.Kind == check.FunctionObject && object.Language == t.Language:
		return []string{header(object.Decl.(*ast.FuncDecl), t.Language)}
	case object.Type != nil && object.Type.Kind == types.FuncKind:
		return []string{object.Name + " : " + t.TypeString(object.Type)}
	}
	return nil
}

// header returns a function's text up to its body, without comments, and with one space wherever there was a gap.
func header(decl *ast.FuncDecl, language syntax.Language) string {
	text := decl.At.File.Text[decl.At.Start:decl.Body.Span().Start]
	var line strings.Builder
	end := 0
	for token := range syntax.Tokens(text, language) {
		if token.Kind == syntax.Comment {
			continue
		}
		if token.Start > end && line.Len() > 0 {
			line.WriteByte(' ')
		}
		line.WriteString(text[token.Start:token.End])
		end = token.End
	}
	return line.String()
}
