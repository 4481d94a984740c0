// Package analysis answers questions about positions in a text that has been checked.
//
// It only reads the [check.Info] that the check has filled, so a question runs
// nothing and needs no session. A position is a byte offset in the text. The
// answers are as good for a text with errors as the check could make them.
package analysis

import (
	"cmp"
	"slices"

	"penta/interp/internal/check"
	"penta/interp/internal/types"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// A Text is a file or an entry, with what its check has learnt.
type Text struct {
	File     *source.File
	Language syntax.Language
	// Info may also tell of other files, such as those that this one imports.
	Info *check.Info
}

// covers reports whether a node of this text holds the byte at an offset.
func (t *Text) covers(node ast.Node, offset int) bool {
	span := node.Span()
	return span.File == t.File && int(span.Start) <= offset && offset < int(span.End)
}

// ObjectAt returns what the name at an offset declares or refers to, and where that name is.
// The object is nil if there is no name, or it means nothing.
func (t *Text) ObjectAt(offset int) (*check.Object, source.Span) {
	for name, object := range t.Info.Defs {
		if t.covers(name, offset) {
			return object, name.At
		}
	}
	for name, object := range t.Info.Uses {
		if t.covers(name, offset) {
			return object, name.Span()
		}
	}
	return nil, source.Span{}
}

// IsUnresolvedAt reports whether there is a name at an offset that was looked up in vain.
func (t *Text) IsUnresolvedAt(offset int) bool {
	for name := range t.Info.Unresolved {
		if t.covers(name, offset) {
			return true
		}
	}
	return false
}

// TypeAt returns the type of the innermost name, expression or written type at an offset, and where that is.
// The type is nil if there is none, or an error has made it unknown.
func (t *Text) TypeAt(offset int) (*types.Type, source.Span) {
	if t.IsUnresolvedAt(offset) {
		return nil, source.Span{}
	}
	var found *types.Type
	var at source.Span
	for node, typ := range t.Info.Types {
		span := node.Span()
		if t.covers(node, offset) && (found == nil || span.End-span.Start < at.End-at.Start) {
			found = typ
			at = span
		}
	}
	// A name that is declared, called or assigned is no expression of its own.
	object, name := t.ObjectAt(offset)
	if object != nil && name != at {
		found = object.Type
		at = name
	}
	if found == nil || found == types.Invalid {
		return nil, source.Span{}
	}
	return found, at
}

// NamesAt returns what the names in scope at an offset mean, in the order of the alphabet.
func (t *Text) NamesAt(offset int) []*check.Object {
	return innermostOfEachName(t.visibleAt(offset))
}

// MembersAt returns what could stand after the point, for the name of `x.name` that is at an offset:
// the fields and attributes of x, and the functions that could take it first. They are in the order of the alphabet.
// If there is no such name at the offset, ok is false.
func (t *Text) MembersAt(offset int) (members []*check.Object, ok bool) {
	for selector, selection := range t.Info.Selections {
		if !t.covers(selector.Name, offset) {
			continue
		}
		members = selection.Members()
		for _, object := range t.visibleAt(offset) {
			if selection.IsMethod(object) {
				members = append(members, object)
			}
		}
		return innermostOfEachName(members), true
	}
	return nil, false
}

// visibleAt returns the objects in scope at an offset that can be used, innermost first, hidden ones too.
func (t *Text) visibleAt(offset int) []*check.Object {
	top := t.Info.Scopes[t.File]
	if top == nil { // the text was not checked
		return nil
	}
	var visible []*check.Object
	for object := range top.Innermost(offset).Visible(offset) {
		if object.Name != syntax.Cursor && (!object.Unusable || t.declaresType(object)) {
			visible = append(visible, object)
		}
	}
	return visible
}

// declaresType reports whether an object is a struct or a variant of this text.
// One that is faulty may be so only because it is being written, and may name itself.
func (t *Text) declaresType(object *check.Object) bool {
	isType := object.Kind == check.StructObject || object.Kind == check.VariantObject
	return isType && object.Span.File == t.File
}

// innermostOfEachName sorts objects by name, and keeps the first of those that share one.
func innermostOfEachName(objects []*check.Object) []*check.Object {
	slices.SortStableFunc(objects, func(a, b *check.Object) int { return cmp.Compare(a.Name, b.Name) })
	return slices.CompactFunc(objects, func(a, b *check.Object) bool { return a.Name == b.Name })
}
