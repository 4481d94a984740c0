// Package types describes the static types that all six languages share.
//
// Structs and variants are equal only to themselves, so a redefined struct is
// another type and its old values cannot be misread. All other types are equal
// when their parts are. What can be done with a type follows from a table of
// its [Kind]'s properties. A language contributes only a [Spelling].
package types

import (
	"slices"

	"penta/syntax/source"
)

// A Type is a static type. Its Kind says which of the other fields are set.
type Type struct {
	Kind Kind
	Name string // of a struct, variant or placeholder

	Key  *Type // of a map
	Elem *Type // of a list or map

	Params []Param // of a function
	Result *Type

	ID      uint64  // of a struct; tells the members of a variant apart
	Fields  []Field // of a struct
	Members []*Type // of a variant
	// positions finds a field or a member by its name. [Type.AddField] and [Type.AddMember] keep it.
	positions map[string]int
	// Deep marks a struct that holds a list or map, directly or in a struct.
	Deep bool
	// Outdated marks a struct or variant whose name has been given another meaning.
	Outdated bool
}

// A Param is a parameter of a function type.
type Param struct {
	Type *Type
	Ref  bool
}

// A Field is a field of a struct.
type Field struct {
	Name string
	Type *Type
	Span source.Span // of the name in its declaration
}

// The types without parts. Invalid stands for a mistake that was already
// reported, and fits everywhere so that one mistake gives one error.
var (
	Invalid    = &Type{Kind: InvalidKind}
	Void       = &Type{Kind: VoidKind}
	Int        = &Type{Kind: IntKind}
	Float      = &Type{Kind: FloatKind}
	Bool       = &Type{Kind: BoolKind}
	String     = &Type{Kind: StringKind}
	Any        = &Type{Kind: AnyKind}
	Record     = &Type{Kind: RecordKind}
	RecordItem = &Type{Kind: RecordItemKind}
)

// Scalars lists the four types that every language has.
var Scalars = []*Type{Int, Float, Bool, String}

// ListOf returns list<elem>.
func ListOf(elem *Type) *Type { return &Type{Kind: ListKind, Elem: elem} }

// MapOf returns map<key, elem>.
func MapOf(key, elem *Type) *Type { return &Type{Kind: MapKind, Key: key, Elem: elem} }

// FuncOf returns a function type.
func FuncOf(params []Param, result *Type) *Type {
	return &Type{Kind: FuncKind, Params: params, Result: result}
}

// Identical reports whether a and b are one type.
func Identical(a, b *Type) bool {
	if a == b {
		return true
	}
	if a.Kind != b.Kind {
		return false
	}
	switch a.Kind {
	case ListKind:
		return Identical(a.Elem, b.Elem)
	case MapKind:
		return Identical(a.Key, b.Key) && Identical(a.Elem, b.Elem)
	case FuncKind:
		return Identical(a.Result, b.Result) && slices.EqualFunc(a.Params, b.Params, identicalParams)
	}
	return false
}

func identicalParams(a, b Param) bool { return a.Ref == b.Ref && Identical(a.Type, b.Type) }

// AddField gives a struct one more field.
func (t *Type) AddField(field Field) {
	t.notePosition(field.Name, len(t.Fields))
	t.Fields = append(t.Fields, field)
}

// AddMember gives a variant one more member.
func (t *Type) AddMember(member *Type) {
	t.notePosition(member.Name, len(t.Members))
	t.Members = append(t.Members, member)
}

// notePosition keeps the first position of a name that is repeated.
func (t *Type) notePosition(name string, position int) {
	if t.positions == nil {
		t.positions = map[string]int{}
	}
	if _, isRepeated := t.positions[name]; !isRepeated {
		t.positions[name] = position
	}
}

// FieldIndex returns the position of the named field, or -1.
func (t *Type) FieldIndex(name string) int {
	if i, ok := t.positions[name]; ok && t.Kind == StructKind {
		return i
	}
	return -1
}

// MemberNamed returns a variant's member of the given name, or nil.
func (t *Type) MemberNamed(name string) *Type {
	if i, ok := t.positions[name]; ok && t.Kind == VariantKind {
		return t.Members[i]
	}
	return nil
}

// HasMember reports whether t is a variant with the given member.
func (t *Type) HasMember(member *Type) bool { return t.MemberNamed(member.Name) == member }
