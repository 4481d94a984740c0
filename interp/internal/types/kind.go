package types

// A Kind is the outermost form of a type. The order of the kinds means nothing: [kindProperties] classes them.
type Kind uint8

// The kinds.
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
	AnyKind         // a box whose type is known only at run time
	RecordKind      // the arguments of a call, as aspects see them
	RecordItemKind  // one argument, or the result, of such a call
	PlaceholderKind // a type parameter in a library signature
	kindCount
)

// A property is something that holds for all types of a kind.
type property uint8

const (
	scalar     property = 1 << iota // every language has it, and its tables say how it converts
	word                            // a value is a machine word with no pointer
	counted                         // a value can be changed in place, and so counts its holders
	collection                      // a value holds any number of others
	composite                       // the type has elements, fields or members
	hasZero                         // a variable can start without a value
	ordered                         // `<` applies to it
	hashable                        // it can be the key of a map, if its parts can
)

// kindProperties has a row for each kind. Invalid has what it takes to cause no second error.
var kindProperties = [kindCount]property{
	InvalidKind:     hasZero | hashable,
	VoidKind:        hasZero | hashable,
	IntKind:         scalar | word | hasZero | ordered | hashable,
	FloatKind:       scalar | word | hasZero | ordered,
	BoolKind:        scalar | word | hasZero | hashable,
	StringKind:      scalar | hasZero | ordered | hashable,
	ListKind:        composite | collection | counted | hasZero | hashable,
	MapKind:         composite | collection | counted | hasZero,
	StructKind:      composite | counted | hashable,
	VariantKind:     composite,
	FuncKind:        0,
	AnyKind:         0,
	RecordKind:      0,
	RecordItemKind:  0,
	PlaceholderKind: 0,
}

func (t *Type) is(p property) bool { return kindProperties[t.Kind]&p != 0 }

// IsScalar reports whether t is int, float, bool or string.
func (t *Type) IsScalar() bool { return t.is(scalar) }

// IsWord reports whether a value of t is a machine word with no pointer.
func (t *Type) IsWord() bool { return t.is(word) }

// IsCollection reports whether t is a list or a map.
func (t *Type) IsCollection() bool { return t.is(collection) }

// IsCounted reports whether values of t can be changed in place, and so count their holders.
func (t *Type) IsCounted() bool { return t.is(counted) }

// IsReleased reports whether a holder of t's values says when it lets go.
// Flat structs do not: a needless copy of one costs less than the bookkeeping.
func (t *Type) IsReleased() bool { return t.is(collection) || t.Deep }

// HasZero reports whether a variable of t can start without a value.
func (t *Type) HasZero() bool { return t.is(hasZero) }

// IsOrdered reports whether `<` applies to t. Lists are ordered by their elements.
func (t *Type) IsOrdered() bool {
	for t.Kind == ListKind {
		t = t.Elem
	}
	return t.is(ordered)
}

// IsComparable reports whether `==` applies to t.
func (t *Type) IsComparable() bool {
	return !t.Holds(func(part *Type) bool { return part.Kind == FuncKind })
}

// IsKey reports whether t can be the key of a map.
func (t *Type) IsKey() bool {
	return !t.Holds(func(part *Type) bool { return !part.is(hashable) })
}

// Holds reports whether t, or a type whose values its values can contain, passes the test.
func (t *Type) Holds(test func(*Type) bool) bool {
	if !t.is(composite) {
		return test(t)
	}
	// Types can be recursive, and chains of them longer than Go's stack should be.
	seen := map[*Type]bool{}
	todo := []*Type{t}
	for len(todo) > 0 {
		part := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if part == nil || seen[part] {
			continue
		}
		if test(part) {
			return true
		}
		seen[part] = true
		todo = append(todo, part.Key, part.Elem)
		todo = append(todo, part.Members...)
		for _, field := range part.Fields {
			todo = append(todo, field.Type)
		}
	}
	return false
}
