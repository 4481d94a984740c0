package ast

// A Type is a type as written.
type Type interface {
	Node
	typeNode()
}

// A Basic is one of the types that every language has, however it spells it.
type Basic uint8

// The basic types. Void is also aspecto's `null` and Polang's `nic` as a result.
const (
	Void Basic = iota
	Int
	Float
	Bool
	String
)

var basicNames = [...]string{Void: "void", Int: "int", Float: "float", Bool: "bool", String: "string"}

// String returns the type as penta spells it.
func (b Basic) String() string { return basicNames[b] }

// Passing is how a parameter is marked.
type Passing uint8

// The marks. The language's rules say what each means.
const (
	Unmarked Passing = iota
	Mutable          // penta's ref, tkom's mut, stud's var
	ReadOnly         // Polang's stały
)

var passingNames = [...]string{Unmarked: "", Mutable: "mutable", ReadOnly: "read-only"}

// String returns the mark in a word.
func (p Passing) String() string { return passingNames[p] }

// A Param is a parameter of a function or of a function type.
type Param struct {
	Extent
	Passing Passing
	Type    Type   // nil where a function literal leaves it out
	Name    *Ident // nil in a function type
}

type (
	// BasicType is int, float, bool, string or void.
	BasicType struct {
		Extent
		Kind Basic
	}

	// NamedType is a struct or a variant.
	NamedType struct {
		Extent
		Name string
	}

	// ListType is list<Elem>.
	ListType struct {
		Extent
		Elem Type
	}

	// MapType is map<Key, Elem>.
	MapType struct {
		Extent
		Key, Elem Type
	}

	// FuncType is the type of a function value. A nil Result is void.
	FuncType struct {
		Extent
		Params []*Param
		Result Type
	}
)

func (*BasicType) typeNode() {}
func (*NamedType) typeNode() {}
func (*ListType) typeNode()  {}
func (*MapType) typeNode()   {}
func (*FuncType) typeNode()  {}
