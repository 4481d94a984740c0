// Package types describes the static types that all six languages share.
//
// Structs and variants are equal only to themselves, so a redefined struct is
// another type and its old values cannot be misread. All other types are equal
// when their parts are. A language contributes only a [Spelling].
package types

import "slices"

// A Kind is the outermost form of a type.
type Kind uint8

// The kinds. Int to String are the scalars.
const (
	InvalidKind Kind = iota
	VoidKind
	IntKind
	FloatKind
	BoolKind
	StringKind
	ListKind
	MapKind
	StructKind
	VariantKind
	FuncKind
	AnyKind      // a box whose type is known only at run time
	TableKind    // the arguments of a call record
	EntryKind    // one argument or the result of a call record
	VariableKind // a placeholder in a library signature
	KindCount
)

// A Type is a static type.
type Type struct {
	Kind Kind
	Name string // of a struct, variant or placeholder

	Key, Elem *Type

	Params []Param
	Result *Type

	ID      uint64 // tells the members of a variant apart
	Fields  []Field
	Members []*Type
	// positions finds a field or a member by its name. [Type.AddField] and [Type.AddMember] keep it.
	positions map[string]int
	// Deep marks a struct that holds a list or map, directly or in a struct.
	Deep bool
	// Outdated marks a struct or variant whose name now means something else.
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
}

// The types without parts. Invalid stands for a mistake that was already
// reported, and fits everywhere so that one mistake gives one error.
var (
	Invalid = &Type{Kind: InvalidKind}
	Void    = &Type{Kind: VoidKind}
	Int     = &Type{Kind: IntKind}
	Float   = &Type{Kind: FloatKind}
	Bool    = &Type{Kind: BoolKind}
	String  = &Type{Kind: StringKind}
	Any     = &Type{Kind: AnyKind}
	Table   = &Type{Kind: TableKind}
	Entry   = &Type{Kind: EntryKind}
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
		return Identical(a.Result, b.Result) && slices.EqualFunc(a.Params, b.Params, func(p, q Param) bool {
			return p.Ref == q.Ref && Identical(p.Type, q.Type)
		})
	}
	return false
}

// IsScalar reports whether t is int, float, bool or string.
func (t *Type) IsScalar() bool { return IntKind <= t.Kind && t.Kind <= StringKind }

// IsWord reports whether a value of t is a machine word with no pointer.
func (t *Type) IsWord() bool { return IntKind <= t.Kind && t.Kind <= BoolKind }

// IsCounted reports whether values of t can be changed in place, and so count their holders.
func (t *Type) IsCounted() bool { return ListKind <= t.Kind && t.Kind <= StructKind }

// IsReleased reports whether a holder of t's values says when it lets go.
// Flat structs do not: a needless copy of one costs less than the bookkeeping.
func (t *Type) IsReleased() bool { return t.Kind == ListKind || t.Kind == MapKind || t.Deep }

// IsOrdered reports whether `<` applies to t.
func (t *Type) IsOrdered() bool {
	for t.Kind == ListKind {
		t = t.Elem
	}
	return t == Int || t == Float || t == String
}

// IsComparable reports whether `==` applies to t.
func (t *Type) IsComparable() bool {
	return !t.Holds(func(part *Type) bool { return part.Kind == FuncKind })
}

// IsKey reports whether t can be the key of a map.
func (t *Type) IsKey() bool {
	return !t.Holds(func(part *Type) bool {
		return part == Float || part.Kind == MapKind || part.Kind >= VariantKind
	})
}

// HasZero reports whether a variable of t can start without a value.
func (t *Type) HasZero() bool { return t.Kind <= MapKind }

// Holds reports whether t, or a type whose values its values can contain, passes the test.
func (t *Type) Holds(test func(*Type) bool) bool {
	if t.Kind <= StringKind {
		return test(t)
	}
	seen := map[*Type]bool{}
	for todo := []*Type{t}; len(todo) > 0; {
		part := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if part == nil || seen[part] {
			continue
		}
		if seen[part] = true; test(part) {
			return true
		}
		todo = append(append(todo, part.Key, part.Elem), part.Members...)
		for _, field := range part.Fields {
			todo = append(todo, field.Type)
		}
	}
	return false
}

// AddField gives a struct one more field.
func (t *Type) AddField(name string, of *Type) {
	t.notePosition(name, len(t.Fields))
	t.Fields = append(t.Fields, Field{name, of})
}

// AddMember gives a variant one more member.
func (t *Type) AddMember(member *Type) {
	t.notePosition(member.Name, len(t.Members))
	t.Members = append(t.Members, member)
}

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

// Lists reports whether t is a variant with the given member.
func (t *Type) Lists(member *Type) bool { return t.MemberNamed(member.Name) == member }
